//! What the path of an output stands for.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::cli::input_file::InputFile;
use crate::error::{Error, Result};
use crate::input::file_name;
use crate::system::files;

/// The longest chain of symbolic links that Linux follows.
const MAX_LINKS: usize = 40;

pub(super) enum Destination {
    /// A regular file, which need not exist, by its path at the end of any symbolic links.
    File(PathBuf),
    /// Anything else. A name such as `/dev/stdout` comes with the stream that it stands for.
    Device(Option<io::Result<File>>),
}

impl Destination {
    pub fn of(path: &Path) -> Self {
        let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
        let mut names: Vec<PathBuf> =
            std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS).collect();
        let is_special = path.metadata().map_or(names.len() == MAX_LINKS, |about| !about.is_file());
        let stream = names.iter().find_map(|name| files::open_stream(name));
        if is_special || stream.is_some() {
            Self::Device(stream)
        } else {
            Self::File(names.pop().unwrap_or_default())
        }
    }
}

/// Only a regular file has a partial file, from which a run can go on.
pub(in crate::cli) fn require_regular_file(path: Option<&Path>) -> Result<()> {
    match path.filter(|path| path.as_os_str() != "-").map(Destination::of) {
        Some(Destination::File(_)) => Ok(()),
        _ => Err(Error::option("--resume needs -o with the name of a regular file")),
    }
}

pub(super) fn refuse_input(path: &Path, inputs: &[InputFile<'_>]) -> Result<()> {
    let identity = |file: InputFile<'_>| Handle::from_file(file.regular_file()?).ok();
    let Some(own) = identity(InputFile(path)) else { return Ok(()) };
    if inputs.iter().any(|&input| identity(input).as_ref() == Some(&own)) {
        let name = file_name(path);
        return Err(Error::option(format_args!("refusing to overwrite {name}, which is an input")));
    }
    Ok(())
}
