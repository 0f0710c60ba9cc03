//! Where results go: standard output, a device, or a file that appears only when it is whole.

use std::fs::{self, File, Metadata, OpenOptions, TryLockError};
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::{Path, PathBuf};

use rustix::event::{PollFd, PollFlags, poll};
use rustix::pipe::PIPE_BUF;

use super::signals;
use super::source::Source;
use crate::error::{Error, Result};
use crate::input::file_name;

struct Staging {
    partial: PathBuf,
    target: PathBuf,
    /// The length of the whole lines written.
    length: u64,
}

pub(super) struct Output {
    file: File,
    name: String,
    is_pipe: bool,
    staging: Option<Staging>,
}

impl Output {
    pub fn stdout() -> Result<Self> {
        let file =
            io::stdout().as_fd().try_clone_to_owned().map_err(|cause| Error::io("cannot write", cause))?;
        Ok(Self::direct(file.into(), "standard output".to_owned()))
    }

    fn direct(file: File, name: String) -> Self {
        let is_pipe =
            file.metadata().is_ok_and(|about| about.file_type().is_fifo() || about.file_type().is_socket());
        Self { file, name, is_pipe, staging: None }
    }

    /// Refuses to replace any of `inputs`.
    pub fn open(path: Option<&Path>, inputs: &[Source<'_>]) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else { return Self::stdout() };
        let cannot_create = |path: &Path, cause| Error::io("cannot create", cause).in_file(&file_name(path));
        refuse_input(path, inputs)?;
        let existing = path.metadata().ok();
        // These name a file that is open already, which a rename would not reach.
        let is_descriptor =
            ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| path.starts_with(name));
        if is_descriptor || existing.as_ref().is_some_and(|about| !about.is_file()) {
            let file =
                OpenOptions::new().append(true).open(path).map_err(|cause| cannot_create(path, cause))?;
            return Ok(Self::direct(file, file_name(path)));
        }
        let target =
            if path.is_symlink() { path.canonicalize().unwrap_or(path.to_owned()) } else { path.to_owned() };
        let mut partial = target.clone();
        partial.as_mut_os_string().push(".partial");
        refuse_input(&partial, inputs)?;
        let file = create_alone(&partial, existing).map_err(|cause| cannot_create(&partial, cause))?;
        let name = file_name(&partial);
        signals::set_farewell(format!("kpaths: interrupted; {}\n", whereabouts(&name)));
        Ok(Self { file, name, is_pipe: false, staging: Some(Staging { partial, target, length: 0 }) })
    }

    pub fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    /// Unbuffered, and no signal leaves half a line behind.
    pub fn write(&mut self, mut lines: &[u8]) -> Result<()> {
        while !lines.is_empty() {
            // A pipe takes a short write whole or not at all, even if its reader has stopped.
            let length = if self.is_pipe { first_lines(lines, PIPE_BUF) } else { lines.len() };
            let (piece, rest) = lines.split_at(length);
            let written = signals::deferred(|| self.write_piece(piece));
            written.map_err(|cause| Error::io(format_args!("cannot write to {}", self.name), cause))?;
            lines = rest;
        }
        Ok(())
    }

    fn write_piece(&mut self, piece: &[u8]) -> io::Result<()> {
        let mut done = 0;
        let mut outcome = Ok(());
        while done < piece.len() && outcome.is_ok() {
            match self.file.write(&piece[done..]) {
                Ok(0) => outcome = Err(io::ErrorKind::WriteZero.into()),
                Ok(count) => done += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                // Another process sharing the descriptor may have made it non-blocking.
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                    _ = poll(&mut [PollFd::new(&self.file, PollFlags::OUT)], None);
                }
                Err(error) => outcome = Err(error),
            }
        }
        if let Some(staging) = &mut self.staging {
            staging.length += memchr::memrchr(b'\n', &piece[..done]).map_or(0, |end| end as u64 + 1);
            if outcome.is_err() {
                // Half an answer could pass for a whole one.
                _ = self.file.set_len(staging.length);
            }
        }
        outcome
    }

    /// Puts the file in place if the run succeeded, and otherwise says where its answers are.
    pub fn finish(self, outcome: Result<()>) -> Result<()> {
        let Some(Staging { partial, target, .. }) = &self.staging else { return outcome };
        let put_in_place = |()| {
            let renamed = self.file.sync_data().and_then(|()| fs::rename(partial, target));
            renamed.map_err(|cause| Error::io(format_args!("cannot write to {}", file_name(target)), cause))
        };
        outcome.and_then(put_in_place).map_err(|error| error.with_note(whereabouts(&self.name)))
    }
}

fn whereabouts(partial: &str) -> String {
    format!("the answers so far are in {partial}")
}

/// The length of the whole lines that fit `limit`, or else of the first line.
fn first_lines(lines: &[u8], limit: usize) -> usize {
    let end =
        memchr::memrchr(b'\n', &lines[..limit.min(lines.len())]).or_else(|| memchr::memchr(b'\n', lines));
    end.map_or(lines.len(), |end| end + 1)
}

fn refuse_input(path: &Path, inputs: &[Source<'_>]) -> Result<()> {
    let identity = |about: Metadata| about.is_file().then(|| (about.dev(), about.ino()));
    let Some(own) = path.metadata().ok().and_then(identity) else { return Ok(()) };
    if inputs.iter().any(|input| input.metadata().ok().and_then(identity) == Some(own)) {
        return Err(Error::option(format_args!(
            "refusing to overwrite {}, which is an input",
            file_name(path)
        )));
    }
    Ok(())
}

/// Empties or creates a file, unless another run is writing it.
fn create_alone(path: &Path, replaced: Option<Metadata>) -> io::Result<File> {
    if path.is_symlink() {
        fs::remove_file(path)?;
    }
    let file = OpenOptions::new().write(true).create(true).truncate(false).open(path)?;
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(io::Error::other("another run is writing it"));
    }
    file.set_len(0)?;
    if let Some(replaced) = replaced {
        // Not every file system has permissions.
        _ = file.set_permissions(replaced.permissions());
    }
    Ok(file)
}
