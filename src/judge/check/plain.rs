//! The plain checker, which checks every limit of the contest and the exact layout.
//!
//! Unlike the solver, it reads line by line and not as a stream of numbers. A missing or extra number
//! is therefore one violation, and does not shift what follows.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use super::contest::{Counts, LENGTHS, NODES, RANKS, arc_counts};
use super::exact::ExactRun;
use crate::error::{Error, Result};
use crate::input::{Extent, Line};
use crate::judge::fault::{Field, describe};
use crate::judge::words::{Word, Words};
use crate::wording::{counted, quoted};

/// The violations that one input holds, and its counts.
#[derive(Default)]
pub(crate) struct CheckSummary {
    pub violations: Vec<Error>,
    /// Whether checking stopped at the limit, with more violations to list.
    pub is_cut_short: bool,
    pub counts: Counts,
}

/// The dataset whose arcs are being read.
struct OpenDataset {
    line: u64,
    nodes: u64,
    /// The header's m, unless that could not be read.
    claimed_arcs: Option<u64>,
    arcs: u64,
}

#[derive(Default)]
pub(super) struct Checker {
    /// The most violations to list.
    limit: usize,
    summary: CheckSummary,
    /// The number of the last line that was read or skipped.
    line: u64,
    /// The text of the last dataset, if it was skipped and no line has been read since.
    last_skipped: Vec<u8>,
    dataset: Option<OpenDataset>,
    /// The line of each arc of the open dataset.
    arc_lines: HashMap<(u64, u64), u64>,
    saw_other_line_end: bool,
    terminated: bool,
    saw_more_after_terminator: bool,
}

impl Checker {
    pub fn new(limit: usize) -> Self {
        Self { limit, ..Self::default() }
    }

    /// Whether the rest of the input is of no interest.
    pub fn has_stopped(&self) -> bool {
        self.saw_more_after_terminator || self.summary.violations.len() > self.limit
    }

    /// Whether a line end other than LF has been listed. All line ends are alike from then on.
    pub fn saw_other_line_end(&self) -> bool {
        self.saw_other_line_end
    }

    pub fn counts(&self) -> Counts {
        self.summary.counts
    }

    /// Checks the next whole lines of the input, until it stops.
    pub fn check_lines(&mut self, mut text: &[u8]) -> Result<()> {
        if !text.is_empty() {
            self.reopen_skipped()?;
        }
        while !self.has_stopped()
            && let Some(line) = Line::first_of(text, self.line + 1)?
        {
            self.check_line(&line);
            text = &text[line.raw.len() + line.end.len()..];
        }
        Ok(())
    }

    /// Has the effect of `check_lines` on a `run` of exact datasets in `text`, without reading them.
    pub fn skip(&mut self, text: &[u8], run: &ExactRun) -> Result<()> {
        if self.terminated || self.has_stopped() {
            return self.check_lines(&text[run.bytes.clone()]);
        }
        self.close_dataset();
        self.line += run.counts.datasets + run.counts.arcs;
        self.summary.counts += run.counts;
        self.last_skipped = text[run.last_start..run.bytes.end].to_vec();
        Ok(())
    }

    /// Reads the last skipped dataset after all, because the next line may be one more arc of it.
    fn reopen_skipped(&mut self) -> Result<()> {
        let text = std::mem::take(&mut self.last_skipped);
        if text.is_empty() || self.has_stopped() {
            return Ok(());
        }
        let counts = self.summary.counts;
        self.line -= Extent::of(&text).line_ends;
        self.check_lines(&text)?;
        self.summary.counts = counts;
        Ok(())
    }

    /// Checks how the input ends and how it was stored, and lists the first violations.
    pub fn finish(mut self, reached_ctrl_z: bool, is_utf16: bool) -> CheckSummary {
        let last_line = self.line;
        if !self.has_stopped() && !self.terminated {
            self.close_dataset();
            self.line = last_line.max(1);
            self.report("found the end of the file, expected the final line 0 0 0 0 0");
        }
        if reached_ctrl_z {
            self.line = last_line + 1;
            self.report("found a Ctrl-Z, expected the end of the file");
        }
        let mut summary = self.summary;
        if is_utf16 {
            summary.violations.insert(0, Error::input("found UTF-16, expected ASCII").at_line(1));
        }
        summary.violations.sort_by_key(Error::line);
        summary.is_cut_short = summary.violations.len() > self.limit;
        summary.violations.truncate(self.limit);
        summary
    }

    fn report(&mut self, message: impl Display) {
        self.summary.violations.push(Error::input(message).at_line(self.line));
    }

    pub fn check_line(&mut self, line: &Line<'_>) {
        self.line = line.number;
        if self.terminated {
            self.saw_more_after_terminator = true;
            return self.report("found more after 0 0 0 0 0, expected the end of the file");
        }
        let text = line.content();
        if text.len() < line.raw.len() {
            self.report("found a byte-order mark, expected plain ASCII");
        }
        let words: Vec<Word> = Words::new(text, 0).take(6).collect();
        let expects_arc =
            self.dataset.as_ref().is_some_and(|open| open.claimed_arcs.is_some_and(|m| open.arcs < m));
        match (words.len(), expects_arc) {
            (0, _) => self.report("found a blank line, expected one record a line"),
            (5, _) => self.check_header(text, &words),
            (3, _) if self.dataset.is_some() => self.check_arc(text, &words),
            _ => {
                let found = counted(Words::new(text, 0).count() as u64, "word");
                let expected = if expects_arc { "an arc of 3 numbers" } else { "a header of 5 numbers" };
                self.report(format_args!("found {found} in {}, expected {expected}", quoted(text)));
                if expects_arc {
                    self.dataset.iter_mut().for_each(|open| open.arcs += 1);
                } else {
                    self.close_dataset();
                    let nodes = *NODES.end();
                    self.dataset = Some(OpenDataset { line: self.line, nodes, claimed_arcs: None, arcs: 0 });
                }
            }
        }
        if matches!(words.len(), 3 | 5) {
            self.check_spacing(text, &words);
        }
        match line.end {
            b"\n" => {}
            b"" => self.report("found no line end, expected LF after the last line"),
            _ if std::mem::replace(&mut self.saw_other_line_end, true) => {}
            end => self
                .report(format_args!("found the line end {}, expected LF (not listed again)", quoted(end))),
        }
    }

    fn check_spacing(&mut self, text: &[u8], words: &[Word]) {
        let mut gaps = words.windows(2).map(|pair| &text[pair[0].end..pair[1].start]);
        if let Some(gap) = gaps.find(|&gap| gap != b" ") {
            self.report(format_args!("found {} between numbers, expected a single space", quoted(gap)));
        }
        if words.first().is_some_and(|word| word.start > 0) {
            self.report("found white space at the start of the line, expected a number");
        }
        if words.last().is_some_and(|word| word.end < text.len()) {
            self.report("found white space at the end of the line, expected none");
        }
    }

    /// Checks that `word` is a plainly written number in `range`. Returns its value even if it is out
    /// of range.
    fn number(&mut self, text: &[u8], word: Word, field: Field, range: RangeInclusive<u64>) -> Option<u64> {
        let written = &text[word.start..word.end];
        if !word.value.is_some_and(|value| range.contains(&value)) {
            let (found, (low, high)) = (describe(written), range.into_inner());
            self.report(format_args!("found {found}, expected {field} from {low} to {high}"));
        } else if let [b'0', _, ..] = written {
            self.report(format_args!("found {}, expected no leading zero", quoted(written)));
        }
        word.value
    }

    fn check_header(&mut self, text: &[u8], words: &[Word]) {
        self.close_dataset();
        if words.iter().all(|word| word.value == Some(0)) {
            self.terminated = true;
            return words.iter().for_each(|&word| _ = self.number(text, word, Field::Nodes, 0..=0));
        }
        let nodes = self.number(text, words[0], Field::Nodes, NODES).unwrap_or(*NODES.end());
        let arcs = self.number(text, words[1], Field::Arcs, arc_counts(nodes));
        let k = self.number(text, words[2], Field::Rank, RANKS);
        let start = self.number(text, words[3], Field::Start, 1..=nodes);
        let goal = self.number(text, words[4], Field::Goal, 1..=nodes);
        if let Some(node) = start.filter(|_| start == goal) {
            self.report(format_args!("found {node} as both start and goal, expected two different nodes"));
        }
        let largest = [nodes, arcs.unwrap_or(0), k.unwrap_or(0)];
        self.summary.counts += Counts { datasets: 1, arcs: 0, largest };
        self.dataset = Some(OpenDataset { line: self.line, nodes, claimed_arcs: arcs, arcs: 0 });
    }

    fn check_arc(&mut self, text: &[u8], words: &[Word]) {
        let Some(open) = &mut self.dataset else { return };
        open.arcs += 1;
        let nodes = open.nodes;
        let [from, to] = [words[0], words[1]].map(|word| self.number(text, word, Field::Endpoint, 1..=nodes));
        self.number(text, words[2], Field::Length, LENGTHS);
        self.summary.counts.arcs += 1;
        let Some((from, to)) = from.zip(to) else { return };
        let first_line = *self.arc_lines.entry((from, to)).or_insert(self.line);
        if from == to {
            self.report(format_args!("found an arc from {from} to itself, expected two different nodes"));
        } else if first_line != self.line {
            self.report(format_args!(
                "found the arc from {from} to {to} of line {first_line} again, expected each arc once"
            ));
        }
    }

    fn close_dataset(&mut self) {
        self.arc_lines.clear();
        if let Some(OpenDataset { line, claimed_arcs: Some(m), arcs, .. }) = self.dataset.take()
            && arcs != m
        {
            let message = format!("found {} after this header, expected m = {m}", counted(arcs, "arc"));
            self.summary.violations.push(Error::input(message).at_line(line));
        }
    }
}
