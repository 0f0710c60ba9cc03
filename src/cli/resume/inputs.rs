//! Fingerprints of a run's inputs, which show whether any byte of them has changed.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::PathBuf;
use std::time::{Duration, UNIX_EPOCH};

use serde::{Deserialize, Serialize};

use super::digest::{Digest, Digester};
use crate::cli::input_file::InputFile;
use crate::cli::progress::Progress;

/// How much of a file is read in one step, which takes about a millisecond.
const STEP_BYTES: u64 = 4 << 20;
/// A buffer of this size stays in the processor's cache between reading and hashing.
const BUFFER_BYTES: usize = 128 << 10;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Fingerprint {
    size: u64,
    /// The digest of the input, or of its start if it has not all been read yet.
    digest: Digest,
    /// The time of the last change since 1970, which stands in for the part that has not been read.
    modified: Option<Duration>,
}

impl Fingerprint {
    fn is_complete(&self) -> bool {
        self.digest.bytes == self.size
    }
}

pub(in crate::cli) struct Input {
    path: PathBuf,
    /// This is `None` for an input that cannot be read ahead of the run, such as a pipe.
    pub(super) fingerprint: Option<Fingerprint>,
    /// The state behind a fingerprint that has been begun and is not complete.
    digester: Option<Box<Digester>>,
}

impl Input {
    /// An input that the run has yet to read.
    pub fn unread(file: InputFile<'_>) -> Self {
        let about = file.regular_file().and_then(|file| file.metadata().ok());
        let fingerprint = about.map(|about| Fingerprint {
            size: about.len(),
            digest: Digester::default().digest(),
            modified: about.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok()),
        });
        Self { path: file.0.to_owned(), fingerprint, digester: None }
    }

    /// An input that has been read to its end.
    pub fn read(file: InputFile<'_>, digest: Digest) -> Self {
        let fingerprint = Fingerprint { size: digest.bytes, digest, modified: None };
        Self { path: file.0.to_owned(), fingerprint: Some(fingerprint), digester: None }
    }

    fn file(&self) -> InputFile<'_> {
        InputFile(&self.path)
    }

    /// How many bytes the fingerprint lacks.
    pub(super) fn bytes_left(&self) -> u64 {
        self.fingerprint.map_or(0, |print| print.size - print.digest.bytes)
    }

    /// Extends the fingerprint by one step of at most `limit` bytes, and returns that step's length. An input
    /// that cannot be read loses its fingerprint, and the run itself then reports the cause.
    pub(super) fn step(&mut self, limit: u64) -> u64 {
        let count = limit.min(self.bytes_left()).min(STEP_BYTES);
        let mut digester = self.digester.take().unwrap_or_default();
        let is_read =
            self.file().regular_file().is_some_and(|file| read_on(&file, count, &mut digester).is_ok());
        let extended = |print| Fingerprint { digest: digester.digest(), ..print };
        self.fingerprint = self.fingerprint.filter(|_| is_read).map(extended);
        if self.bytes_left() > 0 {
            self.digester = Some(digester);
        }
        count
    }

    /// Extends the fingerprint by at most `limit` bytes, and returns by how many.
    pub(super) fn extend(&mut self, limit: u64, progress: &mut Progress) -> u64 {
        let mut done = 0;
        while done < limit && self.bytes_left() > 0 {
            let count = self.step(limit - done);
            done += count;
            progress.position += count;
            progress.tick();
        }
        done
    }

    /// Says how this input differs from the `earlier` one, if both have a fingerprint and it does.
    pub(super) fn difference(
        &mut self,
        earlier: Option<Fingerprint>,
        progress: &mut Progress,
    ) -> Option<String> {
        let (then, now) = (earlier?, self.fingerprint?);
        let name = self.file().name();
        if now.size == then.size {
            self.extend(then.digest.bytes, progress);
        }
        if now.size != then.size || self.fingerprint?.digest != then.digest {
            return Some(format!("{name} differs from the input of the earlier run"));
        }
        let is_rest_unchanged =
            then.is_complete() || (then.modified.is_some() && then.modified == now.modified);
        (!is_rest_unchanged).then(|| {
            format!("{name} has a new modification time, and the earlier run had not yet read all of it")
        })
    }
}

/// Gives `digester` the next `count` bytes of `file`. The file's offset is put back, because standard input
/// shares it.
fn read_on(mut file: &File, count: u64, digester: &mut Digester) -> io::Result<()> {
    let offset = file.stream_position()?;
    file.seek(SeekFrom::Start(digester.bytes()))?;
    let copied = io::copy(&mut BufReader::with_capacity(BUFFER_BYTES, file.take(count)), digester);
    file.seek(SeekFrom::Start(offset))?;
    if copied? == count { Ok(()) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
}
