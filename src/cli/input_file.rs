//! An input named on the command line: a path, or `-` for standard input.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::message::tell;
use crate::error::{Error, Result};
use crate::input::{self, Text};
use crate::system::files;

#[derive(Clone, Copy)]
pub(super) struct InputFile<'a>(pub &'a Path);

impl<'a> InputFile<'a> {
    /// The inputs for these `paths`. An empty list means standard input.
    pub fn list(paths: &'a [PathBuf]) -> Vec<Self> {
        match paths {
            [] => vec![Self(Path::new("-"))],
            _ => paths.iter().map(|path| Self(path)).collect(),
        }
    }

    pub fn is_stdin(self) -> bool {
        self.0.as_os_str() == "-"
    }

    /// Whether the input is being typed at a terminal.
    pub fn is_keyboard(self) -> bool {
        self.is_stdin() && io::stdin().is_terminal()
    }

    pub fn name(self) -> String {
        if self.is_stdin() { "<stdin>".to_owned() } else { input::file_name(self.0) }
    }

    /// Opens the input. If it is to be typed, this first says that the program is waiting for `what`.
    pub fn open(self, what: &str) -> Result<File> {
        if !self.is_stdin() {
            return input::open(self.0);
        }
        if self.is_keyboard() {
            tell(format_args!("waiting for {what} on standard input (Ctrl-D ends it; see --help)"));
        }
        files::unbuffered(io::stdin()).map_err(|cause| Error::io("cannot read", cause).in_file(&self.name()))
    }

    /// Opens the input as a stream and passes it to `read`. Any error gets the input's name.
    pub fn read<T>(self, what: &str, read: impl FnOnce(Text<'static>) -> Result<T>) -> Result<T> {
        read(Text::from_file(self.open(what)?)).map_err(|error| error.in_file(&self.name()))
    }

    /// Opens the input only if it is a regular file, since opening a FIFO may wait.
    pub fn regular_file(self) -> Option<File> {
        let file = if self.is_stdin() {
            files::unbuffered(io::stdin()).ok()
        } else {
            self.0.is_file().then(|| File::open(self.0).ok())?
        };
        file.filter(|file| files::size(file).is_some())
    }

    /// The size in bytes, which is known only for a regular file.
    pub fn size(self) -> Option<u64> {
        files::size(&self.regular_file()?)
    }

    /// A shard reads its input twice: once to measure it, once to do its part.
    pub fn require_rereadable(self) -> Result<()> {
        if self.is_stdin() || self.0.metadata().is_ok_and(|about| !about.is_file()) {
            let message =
                format!("--shard reads its input twice, so it needs a regular file, not {}", self.name());
            return Err(Error::option(message));
        }
        Ok(())
    }
}
