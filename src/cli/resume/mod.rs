//! Lets a run that writes `FILE.partial` go on where an earlier one stopped.
//!
//! A run appends its identity, and then checkpoints, to a [`journal`] beside the partial file. Nothing is
//! synced, so nothing there is taken on trust. A resumed run changes no file until it has passed three checks:
//!
//! 1. Its [`options`] and the fingerprints of its [`inputs`] are those of the earlier run.
//! 2. The partial file has the digest that a checkpoint states. The last such checkpoint is used.
//! 3. The items that it reads and skips lead to that checkpoint's [`Milestone`]. This covers pipes too.

mod description;
mod digest;
mod earlier;
mod inputs;
mod journal;
mod options;
mod recorder;

use std::io;
use std::path::Path;

pub(super) use description::Description;
pub(super) use digest::{Digest, Digester};
use earlier::{ResumePoint, find_resume_point, matching_history, refusal};
pub(super) use inputs::Input;
pub(super) use journal::Checkpoint;
use journal::{Faults, History, Journal};
pub(super) use options::Options;
use recorder::Recorder;

use super::input_file::InputFile;
use super::message::tell;
use super::options::RunOptions;
use super::output::Output;
use super::progress::{Progress, Workload};
use crate::batch::Milestone;
use crate::error::{Error, Result};

/// How much input an ordinary run reads for its fingerprints before it begins, in about 10 ms. Reading all of
/// it could take a fifth as long as answering it, so the [`Recorder`] reads the rest little by little.
const FIRST_FINGERPRINT_BYTES: u64 = 64 << 20;

/// A run's checkpoints. By default it has none, and cannot be resumed.
#[derive(Default)]
pub(super) struct Checkpoints(State);

#[derive(Default)]
enum State {
    #[default]
    Off,
    /// The run is skipping the items that the earlier run finished, and has changed no file.
    Skipping(Box<ResumePoint>, Box<Description>),
    Recording(Box<Recorder>),
}

/// Opens the output of a run. If that is a regular file in a format whose parts can be joined, the run gets
/// checkpoints, and `describe` is called.
pub(super) fn open(
    args: &RunOptions,
    inputs: &[InputFile<'_>],
    is_joinable: bool,
    describe: impl FnOnce() -> Description,
) -> Result<(Output, Checkpoints)> {
    if !is_joinable {
        return Ok((Output::open(args.output.as_deref(), inputs)?, Checkpoints::default()));
    }
    let mut output = Output::open_unchanged(args.output.as_deref(), inputs)?;
    if output.staging().is_none() {
        output.start()?;
        return Ok((output, Checkpoints::default()));
    }
    let mut run = describe();
    let size = run.inputs.iter().map(Input::bytes_left).sum();
    let mut progress = Progress::for_stage(args.progress, "hashing", Workload::Bytes(Some(size)));
    let history = examine_inputs(args, &output, &mut run, &mut progress);
    progress.finish(false);
    let point = match history? {
        Some(history) => find_resume_point(&output, &history, args.progress)?,
        None => None,
    };
    let checkpoints = Checkpoints(match point {
        Some(point) => State::Skipping(Box::new(point), Box::new(run)),
        None => start(&mut output, run, args.resume)?,
    });
    output.set_ending(checkpoints.are_kept());
    Ok((output, checkpoints))
}

/// Takes the fingerprints of the inputs. Returns the history of the earlier run, if that is to be resumed.
fn examine_inputs(
    args: &RunOptions,
    output: &Output,
    run: &mut Description,
    progress: &mut Progress,
) -> Result<Option<History>> {
    let history = if args.resume { matching_history(output, run, progress)? } else { None };
    // A shard's datasets depend on all of the input.
    let needs_all = args.resume || args.shard.is_some();
    run.extend_fingerprints(if needs_all { u64::MAX } else { FIRST_FINGERPRINT_BYTES }, progress);
    Ok(history)
}

/// Starts at the beginning. A run without `--resume` does without a journal that it cannot create.
fn start(output: &mut Output, run: Description, was_to_resume: bool) -> Result<State> {
    if was_to_resume {
        tell(format_args!("nothing to resume in {}; starting at the beginning", output.name()));
    }
    output.start()?;
    match checkpoint_file(output).and_then(|path| Journal::create(path, run.identity())) {
        Ok(journal) => {
            let recorder = Recorder::new(journal, run.inputs, Digester::default(), Faults::default());
            Ok(State::Recording(Box::new(recorder)))
        }
        Err(cause) if was_to_resume => Err(cannot_record(output, cause)),
        Err(_) => Ok(State::Off),
    }
}

/// Cuts the journal and the partial file back to `point`.
fn resume(output: &mut Output, run: Description, point: ResumePoint) -> Result<State> {
    let journal = checkpoint_file(output)
        .and_then(|path| Journal::resume(path, point.journal_length, run.identity()))
        .map_err(|cause| cannot_record(output, cause))?;
    output.keep(point.checkpoint.output.bytes)?;
    let recorder = Recorder::new(journal, run.inputs, point.output, point.checkpoint.faults);
    Ok(State::Recording(Box::new(recorder)))
}

fn checkpoint_file(output: &Output) -> io::Result<&Path> {
    let staging = output.staging().ok_or(io::ErrorKind::Unsupported)?;
    Ok(&staging.checkpoints)
}

fn cannot_record(output: &Output, cause: io::Error) -> Error {
    Error::io(format_args!("cannot write the checkpoints of {}", output.name()), cause)
}

fn other_items(output: &Output, run: &Description) -> Error {
    refusal(output, format_args!("the input's {}s differ from those of the earlier run", run.noun))
}

impl Checkpoints {
    /// Whether the run must report its milestones.
    pub fn are_kept(&self) -> bool {
        !matches!(self.0, State::Off)
    }

    /// The checkpoint that the run must skip to, while it has not reached it.
    pub fn awaited(&self) -> Option<&Checkpoint> {
        if let State::Skipping(point, _) = &self.0 { Some(&point.checkpoint) } else { None }
    }

    /// Fails if the run is still skipping. Call this before output is written, and at the end of the input.
    pub fn require_resumed(&self, output: &Output) -> Result<()> {
        if let State::Skipping(_, run) = &self.0 { Err(other_items(output, run)) } else { Ok(()) }
    }

    /// Notes that all output up to `milestone` is written. A run that was skipping resumes here, and gets the
    /// message that says so.
    pub fn reach(
        &mut self,
        milestone: Milestone,
        counts: &[u64],
        output: &mut Output,
    ) -> Result<Option<String>> {
        match std::mem::take(&mut self.0) {
            State::Off => Ok(None),
            State::Recording(mut recorder) => {
                recorder.reach(milestone, counts);
                self.0 = State::Recording(recorder);
                Ok(None)
            }
            State::Skipping(point, run) if point.checkpoint.milestone() == milestone => {
                let message = format!("resuming {} after {} {}", output.name(), run.noun, milestone.item);
                self.0 = resume(output, *run, *point)?;
                Ok(Some(message))
            }
            State::Skipping(_, run) => Err(other_items(output, &run)),
        }
    }

    pub fn recorder(&mut self) -> Option<&mut Recorder> {
        if let State::Recording(recorder) = &mut self.0 { Some(recorder) } else { None }
    }
}
