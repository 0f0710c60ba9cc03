//! Where results go: standard output, a device, or a file that appears only when it is whole.

mod destination;
mod gzip;
mod name;
mod staging;
mod writer;

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Seek};
use std::ops::ControlFlow;
use std::path::Path;

pub(super) use destination::require_regular_file;
use destination::{Destination, refuse_input};
use gzip::OpenBlock;
use name::is_gzip;
pub(super) use name::{choose_format, require_plain_name};
use staging::Staging;
use writer::Writer;

use super::input_file::InputFile;
use crate::error::{Error, ErrorKind, Result};
use crate::input::file_name;
use crate::system::{files, termination};

/// The size of the pieces in which a partial file is read back.
const READ_BYTES: usize = 128 << 10;
const RESUME_ADVICE: &str = "run the command with --resume to go on";

enum Encoding {
    Plain,
    /// Gzip for a device or a pipe, where each write is a member.
    GzipStream,
    GzipFile(OpenBlock),
}

pub(super) struct Output {
    writer: Writer,
    name: String,
    encoding: Encoding,
    staging: Option<Staging>,
    is_resumable: bool,
}

impl Output {
    pub fn stdout() -> Result<Self> {
        let file = files::unbuffered(io::stdout()).map_err(|cause| Error::io("cannot write", cause))?;
        Ok(Self::new(file, "standard output".to_owned(), Encoding::Plain, None))
    }

    fn new(file: File, name: String, encoding: Encoding, staging: Option<Staging>) -> Self {
        Self { writer: Writer::new(file, staging.is_some()), name, encoding, staging, is_resumable: false }
    }

    /// Opens `path`, or standard output if there is none or it is `-`. A regular file is written through
    /// [`Staging`], and a device or pipe directly. Refuses to replace any of `inputs`.
    pub fn open(path: Option<&Path>, inputs: &[InputFile<'_>]) -> Result<Self> {
        let mut output = Self::open_unchanged(path, inputs)?;
        output.start()?;
        output.set_ending(false);
        Ok(output)
    }

    /// As [`open`](Self::open), but leaves a partial file as it is. Call [`start`](Self::start) or
    /// [`keep`](Self::keep) before any write.
    pub fn open_unchanged(path: Option<&Path>, inputs: &[InputFile<'_>]) -> Result<Self> {
        let Some(path) = path.filter(|path| path.as_os_str() != "-") else { return Self::stdout() };
        let cannot_create = |path: &Path, cause| Error::io("cannot create", cause).in_file(&file_name(path));
        refuse_input(path, inputs)?;
        let staging = match Destination::of(path) {
            Destination::File(target) => Staging::new(target),
            Destination::Device(opened) => {
                let file = opened.unwrap_or_else(|| File::options().append(true).open(path));
                let file = file.map_err(|cause| cannot_create(path, cause))?;
                let encoding = if is_gzip(path) { Encoding::GzipStream } else { Encoding::Plain };
                return Ok(Self::new(file, file_name(path), encoding, None));
            }
        };
        refuse_input(&staging.partial, inputs)?;
        refuse_input(&staging.checkpoints, inputs)?;
        let file = staging.open().map_err(|cause| cannot_create(&staging.partial, cause))?;
        let encoding = if is_gzip(path) { Encoding::GzipFile(OpenBlock::default()) } else { Encoding::Plain };
        Ok(Self::new(file, file_name(&staging.partial), encoding, Some(staging)))
    }

    /// Begins with no text, and drops whatever an earlier run left.
    pub fn start(&mut self) -> Result<()> {
        self.staging.iter().for_each(Staging::remove_checkpoints);
        self.empty().map_err(|cause| self.cannot_write(cause))
    }

    fn empty(&mut self) -> io::Result<()> {
        if self.staging.is_some() {
            self.writer.cut(0)?;
        }
        if !matches!(self.encoding, Encoding::Plain) {
            // A file of no bytes is not valid gzip, so start with an empty member.
            self.writer.write_whole(&gzip::final_member(b"")?)?;
        }
        if let Encoding::GzipFile(block) = &mut self.encoding {
            *block = OpenBlock::at(self.writer.length());
        }
        Ok(())
    }

    /// Passes the text of the partial file to `visit` in pieces, as far as it is intact.
    pub fn read_back(&self, visit: &mut dyn FnMut(&[u8]) -> ControlFlow<()>) -> Result<()> {
        self.try_read_back(visit).map_err(|cause| Error::io("cannot read", cause).in_file(&self.name))
    }

    fn try_read_back(&self, visit: &mut dyn FnMut(&[u8]) -> ControlFlow<()>) -> io::Result<()> {
        let mut reader = from_start(self.writer.file())?;
        if let Encoding::GzipFile(_) = self.encoding {
            while gzip::read_member(&mut reader)?.is_some_and(|member| visit(&member.text).is_continue()) {}
            return Ok(());
        }
        while !reader.fill_buf()?.is_empty() && visit(reader.buffer()).is_continue() {
            reader.consume(reader.buffer().len());
        }
        Ok(())
    }

    /// Cuts the partial file back to its first `text_bytes` bytes of text, which it must have.
    pub fn keep(&mut self, text_bytes: u64) -> Result<()> {
        self.try_keep(text_bytes).map_err(|cause| self.cannot_write(cause))
    }

    fn try_keep(&mut self, text_bytes: u64) -> io::Result<()> {
        let Encoding::GzipFile(block) = &mut self.encoding else { return self.writer.cut(text_bytes) };
        if text_bytes == 0 {
            return self.empty();
        }
        let kept = gzip::read_prefix(&mut from_start(self.writer.file())?, text_bytes)?;
        *block = kept.block;
        self.writer.cut(kept.length)?;
        self.try_write(&kept.rest)
    }

    /// Sets what is said of a partial file if the run is interrupted or fails. Call this once.
    pub fn set_ending(&mut self, is_resumable: bool) {
        self.is_resumable = is_resumable;
        if self.staging.is_some() {
            termination::set_exit_message(format!("kpaths: interrupted; {}\n", self.note(true)));
        }
    }

    /// `is_worth_retrying` is whether another run on the same input could get further.
    fn note(&self, is_worth_retrying: bool) -> String {
        match (self.is_resumable, is_worth_retrying) {
            (true, true) => format!("the answers so far are in {}; {RESUME_ADVICE}", self.name),
            (true, false) => format!("the answers so far are in {}", self.name),
            (false, _) => format!("the output so far is in {}", self.name),
        }
    }

    /// The name of the file that is being written, as messages show it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn staging(&self) -> Option<&Staging> {
        self.staging.as_ref()
    }

    pub fn is_terminal(&self) -> bool {
        self.writer.file().is_terminal()
    }

    /// Writes whole lines, without buffering. A gzipped file is valid after each write, since a signal leaves
    /// no chance to finish a stream.
    pub fn write(&mut self, lines: &[u8]) -> Result<()> {
        self.try_write(lines).map_err(|cause| self.cannot_write(cause))
    }

    fn try_write(&mut self, lines: &[u8]) -> io::Result<()> {
        match &mut self.encoding {
            Encoding::Plain => self.writer.write_lines(lines),
            Encoding::GzipStream => self.writer.write_whole(&gzip::final_member(lines)?),
            Encoding::GzipFile(block) => block.write(lines, &mut self.writer),
        }
    }

    fn cannot_write(&self, cause: io::Error) -> Error {
        Error::io(format_args!("cannot write to {}", self.name), cause)
    }

    /// Renames the partial file if the run succeeded. Otherwise adds the name of that file to the error.
    pub fn finish(mut self, outcome: Result<()>) -> Result<()> {
        if self.staging.is_none() {
            return outcome;
        }
        let outcome = match outcome {
            Ok(()) => self.close_block().and_then(|()| self.put_in_place()),
            // On a full disk, replacing the provisional members could lose them.
            Err(error) if error.kind() == ErrorKind::Io => Err(error),
            Err(error) => self.close_block().and(Err(error)),
        };
        outcome.map_err(|error| match error.kind() {
            // The run was refused, and has written nothing.
            ErrorKind::InvalidOption => error,
            ErrorKind::InvalidInput | ErrorKind::Overflow => error.with_note(self.note(false)),
            _ => error.with_note(self.note(true)),
        })
    }

    fn close_block(&mut self) -> Result<()> {
        let Encoding::GzipFile(block) = &mut self.encoding else { return Ok(()) };
        block.close(&mut self.writer).map_err(|cause| self.cannot_write(cause))
    }

    fn put_in_place(&self) -> Result<()> {
        let Some(staging) = &self.staging else { return Ok(()) };
        let renamed = staging.put_in_place(self.writer.file());
        renamed
            .map_err(|cause| Error::io(format_args!("cannot write to {}", file_name(&staging.target)), cause))
    }
}

fn from_start(mut file: &File) -> io::Result<BufReader<&File>> {
    file.rewind()?;
    Ok(BufReader::with_capacity(READ_BYTES, file))
}
