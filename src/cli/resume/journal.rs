//! The checkpoint file, to which a run only appends.
//!
//! Its first line names the format's version. Each further line is the XXH3 hash of an entry, in hexadecimal,
//! a space, and that entry in JSON. The first line that is torn or fails its hash ends the file.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;

use serde::{Deserialize, Serialize};
use twox_hash::XxHash3_64;

use super::digest::Digest;
use super::inputs::Fingerprint;
use super::options::Options;
use crate::batch::Milestone;

const SIGNATURE: &str = "kpaths checkpoint ";
/// `tests/stored/` has a run in each version, which must still resume.
pub(super) const VERSION: u64 = 1;

/// All that decides a run's output.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Identity {
    pub options: Options,
    pub inputs: Vec<Option<Fingerprint>>,
    /// A judge shard's range of the estimated work.
    pub part: Option<Range<u64>>,
}

/// The faults that a run went on after.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(in crate::cli) struct Faults {
    pub all: u64,
    /// The searches that reached their limit of time or memory.
    pub at_limit: u64,
}

/// The state of a run between two items.
#[derive(Clone, Serialize, Deserialize)]
pub(in crate::cli) struct Checkpoint {
    /// The fields of the [`Milestone`].
    pub item: u64,
    pub item_digest: u64,
    /// The digest of the output's text, before any compression.
    pub output: Digest,
    pub faults: Faults,
    /// The command's own counts.
    pub counts: Vec<u64>,
}

impl Checkpoint {
    pub fn milestone(&self) -> Milestone {
        Milestone { item: self.item, digest: self.item_digest }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Entry {
    /// A run begins or resumes.
    Run(Identity),
    /// More has been read of the input at this index.
    Input(usize, Fingerprint),
    Checkpoint(Checkpoint),
}

/// What the file says of the runs so far.
pub(super) struct History {
    /// The identity of the latest run.
    pub identity: Identity,
    /// Each checkpoint in order, with the offset at which its line ends.
    pub checkpoints: Vec<(Checkpoint, u64)>,
}

pub(super) enum Stored {
    /// The file is missing, or damaged from its start.
    Nothing,
    UnknownVersion(u64),
    History(History),
}

pub(super) fn read(path: &Path) -> io::Result<Stored> {
    let content = match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Stored::Nothing),
        content => content?,
    };
    let mut lines = content.split_inclusive(|&byte| byte == b'\n');
    let first_line = lines.next().unwrap_or_default();
    match parse_version(first_line) {
        None => return Ok(Stored::Nothing),
        Some(VERSION) => {}
        Some(version) => return Ok(Stored::UnknownVersion(version)),
    }
    let (mut identity, mut checkpoints) = (None, Vec::new());
    let mut end = first_line.len() as u64;
    for line in lines {
        end += line.len() as u64;
        match parse_entry(line) {
            None => break,
            Some(Entry::Run(run)) => identity = Some(run),
            Some(Entry::Input(index, fingerprint)) => {
                if let Some(input) = identity.as_mut().and_then(|run| run.inputs.get_mut(index)) {
                    *input = Some(fingerprint);
                }
            }
            Some(Entry::Checkpoint(checkpoint)) => checkpoints.push((checkpoint, end)),
        }
    }
    Ok(identity.map_or(Stored::Nothing, |identity| Stored::History(History { identity, checkpoints })))
}

fn parse_version(line: &[u8]) -> Option<u64> {
    str::from_utf8(line).ok()?.strip_prefix(SIGNATURE)?.strip_suffix('\n')?.parse().ok()
}

fn parse_entry(line: &[u8]) -> Option<Entry> {
    let (hash, json) = str::from_utf8(line).ok()?.strip_suffix('\n')?.split_once(' ')?;
    if hash != hash_of(json) {
        return None;
    }
    serde_json::from_str(json).ok()
}

fn hash_of(json: &str) -> String {
    format!("{:016x}", XxHash3_64::oneshot(json.as_bytes()))
}

pub(super) struct Journal {
    file: File,
    /// The total length of the whole lines.
    length: u64,
}

impl Journal {
    pub fn create(path: &Path, identity: Identity) -> io::Result<Self> {
        let mut journal = Self { file: File::create_new(path)?, length: 0 };
        journal.append_line(&format!("{SIGNATURE}{VERSION}\n"))?;
        journal.append(&Entry::Run(identity))?;
        Ok(journal)
    }

    /// Drops all but the first `length` bytes of the file, and goes on from there.
    pub fn resume(path: &Path, length: u64, identity: Identity) -> io::Result<Self> {
        let mut journal = Self { file: File::options().write(true).open(path)?, length };
        journal.file.set_len(length)?;
        journal.append(&Entry::Run(identity))?;
        Ok(journal)
    }

    pub fn append(&mut self, entry: &Entry) -> io::Result<()> {
        let json = serde_json::to_string(entry)?;
        self.append_line(&format!("{} {json}\n", hash_of(&json)))
    }

    /// If this fails, the next line overwrites whatever part was written.
    fn append_line(&mut self, line: &str) -> io::Result<()> {
        self.file.seek(SeekFrom::Start(self.length))?;
        self.file.write_all(line.as_bytes())?;
        self.length += line.len() as u64;
        Ok(())
    }
}
