//! Where results go: standard output, a device, or a file that appears only when it is whole.

mod name;
mod staging;

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
pub(super) use name::choose_format;
use name::is_gzip;
use same_file::Handle;
use staging::Staging;

use super::input_file::InputFile;
use crate::error::{Error, Result};
use crate::input::file_name;
use crate::system::{files, signals, termination};

/// The longest chain of symbolic links that Linux follows.
const MAX_LINKS: usize = 40;

pub(super) struct Output {
    file: File,
    name: String,
    /// The most bytes to write at once, if a signal could cut a longer write short.
    max_write_bytes: Option<usize>,
    is_gzipped: bool,
    staging: Option<Staging>,
}

impl Output {
    pub fn stdout() -> Result<Self> {
        let file = files::unbuffered(io::stdout()).map_err(|cause| Error::io("cannot write", cause))?;
        Ok(Self::direct(file, "standard output".to_owned()))
    }

    fn direct(file: File, name: String) -> Self {
        Self {
            max_write_bytes: files::whole_write_limit(&file),
            file,
            name,
            is_gzipped: false,
            staging: None,
        }
    }

    /// Opens `path`, or standard output if there is none or it is `-`. A regular file is written through
    /// [`Staging`], and a device or pipe directly. Refuses to replace any of `inputs`.
    pub fn open(path: Option<&Path>, inputs: &[InputFile<'_>]) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else { return Self::stdout() };
        let mut output = Self::open_file(path, inputs)?;
        if is_gzip(path) {
            output.is_gzipped = true;
            // A file of no bytes is not valid gzip, so start with an empty member.
            output.write(b"")?;
        }
        Ok(output)
    }

    fn open_file(path: &Path, inputs: &[InputFile<'_>]) -> Result<Self> {
        let cannot_create = |path: &Path, cause| Error::io("cannot create", cause).in_file(&file_name(path));
        refuse_input(path, inputs)?;
        let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
        let mut names: Vec<PathBuf> =
            std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS).collect();
        let is_special = path.metadata().map_or(names.len() == MAX_LINKS, |about| !about.is_file());
        let stream = names.iter().find_map(|name| files::open_stream(name));
        if let Some(file) = stream.or_else(|| is_special.then(|| File::options().append(true).open(path))) {
            return Ok(Self::direct(file.map_err(|cause| cannot_create(path, cause))?, file_name(path)));
        }
        let staging = Staging::new(names.pop().unwrap_or_default());
        refuse_input(&staging.partial, inputs)?;
        let file = staging.create().map_err(|cause| cannot_create(&staging.partial, cause))?;
        let name = file_name(&staging.partial);
        termination::set_exit_message(format!("kpaths: interrupted; {}\n", partial_file_note(&name)));
        Ok(Self { file, name, max_write_bytes: None, is_gzipped: false, staging: Some(staging) })
    }

    pub fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    /// Writes without buffering, and defers signals so that an interruption never leaves half a line.
    ///
    /// In gzip, each write is a member of its own. The file is then valid wherever the run ends, although
    /// a signal leaves no chance to finish a stream.
    pub fn write(&mut self, lines: &[u8]) -> Result<()> {
        let written = match self.is_gzipped {
            true => gzip_member(lines).and_then(|member| self.write_uninterrupted(&member)),
            false => self.write_lines(lines),
        };
        written.map_err(|cause| Error::io(format_args!("cannot write to {}", self.name), cause))
    }

    fn write_lines(&mut self, mut lines: &[u8]) -> io::Result<()> {
        while !lines.is_empty() {
            let length = self.max_write_bytes.map_or(lines.len(), |limit| first_lines(lines, limit));
            let (piece, rest) = lines.split_at(length);
            self.write_uninterrupted(piece)?;
            lines = rest;
        }
        Ok(())
    }

    fn write_uninterrupted(&mut self, piece: &[u8]) -> io::Result<()> {
        termination::with_signals_deferred(|| self.write_piece(piece), signals::die)
    }

    fn write_piece(&mut self, piece: &[u8]) -> io::Result<()> {
        let mut done = 0;
        let mut outcome = Ok(());
        while done < piece.len() && outcome.is_ok() {
            match files::write(&self.file, &piece[done..]) {
                Ok(0) => outcome = Err(io::ErrorKind::WriteZero.into()),
                Ok(count) => done += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => outcome = Err(error),
            }
        }
        if let Some(staging) = &mut self.staging {
            let complete = match self.is_gzipped {
                true if outcome.is_ok() => done,
                true => 0,
                false => memchr::memrchr(b'\n', &piece[..done]).map_or(0, |end| end + 1),
            };
            staging.length += complete as u64;
            if outcome.is_err() {
                // Cut off the unfinished line or member, because half an answer could pass for a whole one.
                _ = self.file.set_len(staging.length);
            }
        }
        outcome
    }

    /// Renames the partial file if the run succeeded. Otherwise adds the name of that file to the error.
    pub fn finish(self, outcome: Result<()>) -> Result<()> {
        let Some(staging) = &self.staging else { return outcome };
        let put_in_place = |()| {
            let renamed = staging.put_in_place(&self.file);
            renamed.map_err(|cause| {
                Error::io(format_args!("cannot write to {}", file_name(&staging.target)), cause)
            })
        };
        outcome.and_then(put_in_place).map_err(|error| error.with_note(partial_file_note(&self.name)))
    }
}

fn gzip_member(lines: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(lines)?;
    encoder.finish()
}

fn partial_file_note(partial: &str) -> String {
    format!("the answers so far are in {partial}")
}

/// The total length of the leading lines that fit within `limit`, or the length of the first line if even
/// that does not fit.
fn first_lines(lines: &[u8], limit: usize) -> usize {
    let end =
        memchr::memrchr(b'\n', &lines[..limit.min(lines.len())]).or_else(|| memchr::memchr(b'\n', lines));
    end.map_or(lines.len(), |end| end + 1)
}

fn refuse_input(path: &Path, inputs: &[InputFile<'_>]) -> Result<()> {
    let identity = |file: InputFile<'_>| Handle::from_file(file.regular_file()?).ok();
    let Some(own) = identity(InputFile(path)) else { return Ok(()) };
    if inputs.iter().any(|&input| identity(input).as_ref() == Some(&own)) {
        let name = file_name(path);
        return Err(Error::option(format_args!("refusing to overwrite {name}, which is an input")));
    }
    Ok(())
}
