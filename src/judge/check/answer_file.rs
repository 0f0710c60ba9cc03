//! The file of answers to check, whose line N answers dataset N.

use std::time::Duration;

use crate::batch::{Next, Producer};
use crate::error::{Error, Result};
use crate::input::{Line, Lines, Text};
use crate::judge::frame::Batch;

pub(super) struct AnswerFile<'a> {
    lines: Lines<'a>,
    name: &'a str,
}

/// The answer on a line. What an editor or a system may add unseen is no part of it.
fn answer_on<'a>(line: &Line<'a>) -> &'a [u8] {
    line.content().trim_ascii_end()
}

impl<'a> AnswerFile<'a> {
    pub fn new(text: Text<'a>, name: &'a str) -> Self {
        Self { lines: Lines::new(text), name }
    }

    /// Appends answers to `answers`, each with LF, up to line `last` or the end of the file. Returns `false`
    /// if the file stalls for about `timeout` before that.
    fn read_through(&mut self, last: u64, answers: &mut Vec<u8>, timeout: Duration) -> Result<bool> {
        while self.lines.number() < last {
            if !self.lines.is_ready(timeout)? {
                return Ok(false);
            }
            let Some(line) = self.lines.next()? else { break };
            answers.extend_from_slice(answer_on(&line));
            answers.push(b'\n');
        }
        Ok(true)
    }

    /// Reads on to the first line that is not blank, and returns its number and its answer.
    pub fn next_filled_line(&mut self) -> Result<Option<(u64, Vec<u8>)>> {
        while let Some(line) = self.lines.next().map_err(|error| error.in_file(self.name))? {
            if !answer_on(&line).is_empty() {
                return Ok(Some((line.number, answer_on(&line).to_vec())));
            }
        }
        Ok(None)
    }

    /// The warning of bytes that were left unread after a gzip stream, if there were any.
    pub fn warning(&self) -> Option<Error> {
        let message = self.lines.text().trailer()()?;
        Some(Error::from_message(message).in_file(self.name))
    }
}

/// A job of the solver, and the answers that are given for its datasets.
pub(super) struct AnsweredJob<J> {
    pub job: J,
    /// A line for each dataset, until the file ends.
    pub answers: Vec<u8>,
}

/// The producer that joins each of the splitter's jobs with its lines of the answer file.
pub(super) struct WithAnswers<'a, 'file, P: Producer> {
    splitter: P,
    file: &'file mut AnswerFile<'a>,
    /// The job whose answers have not all arrived.
    waiting: Option<AnsweredJob<P::Job>>,
}

impl<'a, 'file, P: Producer> WithAnswers<'a, 'file, P> {
    pub fn new(splitter: P, file: &'file mut AnswerFile<'a>) -> Self {
        Self { splitter, file, waiting: None }
    }
}

impl<'input, S: Send, P: Producer<Job = (Batch<'input>, S)>> Producer for WithAnswers<'_, '_, P> {
    type Job = AnsweredJob<P::Job>;

    fn next(&mut self, timeout: Duration) -> Result<Next<Self::Job>> {
        let mut answered = match self.waiting.take() {
            Some(answered) => answered,
            None => match self.splitter.next(timeout)? {
                Next::Job(job) => AnsweredJob { job, answers: Vec::new() },
                Next::Stalled => return Ok(Next::Stalled),
                Next::End => return Ok(Next::End),
            },
        };
        let (batch, _) = &answered.job;
        let last = batch.first_number + batch.frames.len() as u64 - 1;
        let is_whole = self.file.read_through(last, &mut answered.answers, timeout);
        if is_whole.map_err(|error| error.in_file(self.file.name))? {
            return Ok(Next::Job(answered));
        }
        self.waiting = Some(answered);
        Ok(Next::Stalled)
    }

    fn set_window(&mut self, window: usize) {
        self.splitter.set_window(window);
    }

    fn bytes(answered: &Self::Job) -> usize {
        P::bytes(&answered.job) + answered.answers.len()
    }
}
