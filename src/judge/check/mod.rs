//! The problem setter's validator, which checks every limit of the contest and the exact layout.
//!
//! Unlike the solver, it reads line by line and not as a stream of numbers. A missing or extra number
//! is therefore one violation, and does not shift what follows.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::RangeInclusive;

use super::fault::{Field, describe};
use super::words::{Word, Words};
use crate::error::{Error, Result};
use crate::input::{Line, Lines, Text};
use crate::wording::{counted, quoted};

const NODES: RangeInclusive<u64> = 2..=50;
const RANKS: RangeInclusive<u64> = 1..=200;
const LENGTHS: RangeInclusive<u64> = 1..=10_000;

/// The violations that one input holds, and its counts.
#[derive(Default)]
pub(crate) struct CheckSummary {
    pub violations: Vec<Error>,
    /// Whether checking stopped at the limit, with more violations to list.
    pub is_cut_short: bool,
    pub datasets: u64,
    pub arcs: u64,
    /// The largest n, m and k.
    pub largest: [u64; 3],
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
struct Checker {
    summary: CheckSummary,
    line: u64,
    dataset: Option<OpenDataset>,
    /// The line of each arc of the open dataset.
    arc_lines: HashMap<(u64, u64), u64>,
    saw_other_line_end: bool,
    terminated: bool,
}

/// Checks a whole input, and lists its first `limit` violations.
pub(crate) fn check(text: Text<'_>, limit: usize) -> Result<CheckSummary> {
    let mut lines = Lines::new(text);
    let mut checker = Checker { line: 1, ..Checker::default() };
    let mut is_whole = true;
    while is_whole && let Some(line) = lines.next()? {
        checker.line = line.number;
        if checker.terminated {
            checker.report("found more after 0 0 0 0 0, expected the end of the file");
            break;
        }
        checker.check_line(&line);
        is_whole = checker.summary.violations.len() <= limit;
    }
    if is_whole && !checker.terminated {
        checker.close_dataset();
        checker.report("found the end of the file, expected the final line 0 0 0 0 0");
    }
    if lines.text().ends_in_ctrl_z() {
        checker.line = lines.number() + 1;
        checker.report("found a Ctrl-Z, expected the end of the file");
    }
    if lines.text().was_transcoded() {
        checker.summary.violations.insert(0, Error::input("found UTF-16, expected ASCII").at_line(1));
    }
    let mut summary = checker.summary;
    summary.violations.sort_by_key(Error::line);
    summary.is_cut_short = summary.violations.len() > limit;
    summary.violations.truncate(limit);
    Ok(summary)
}

impl Checker {
    fn report(&mut self, message: impl Display) {
        self.summary.violations.push(Error::input(message).at_line(self.line));
    }

    fn check_line(&mut self, line: &Line<'_>) {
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
        let arcs =
            self.number(text, words[1], Field::Arcs, 0..=nodes.saturating_mul(nodes.saturating_sub(1)));
        let k = self.number(text, words[2], Field::Rank, RANKS);
        let start = self.number(text, words[3], Field::Start, 1..=nodes);
        let goal = self.number(text, words[4], Field::Goal, 1..=nodes);
        if let Some(node) = start.filter(|_| start == goal) {
            self.report(format_args!("found {node} as both start and goal, expected two different nodes"));
        }
        self.summary.datasets += 1;
        for (largest, number) in self.summary.largest.iter_mut().zip([Some(nodes), arcs, k]) {
            *largest = number.unwrap_or(0).max(*largest);
        }
        self.dataset = Some(OpenDataset { line: self.line, nodes, claimed_arcs: arcs, arcs: 0 });
    }

    fn check_arc(&mut self, text: &[u8], words: &[Word]) {
        let Some(open) = &mut self.dataset else { return };
        open.arcs += 1;
        let nodes = open.nodes;
        let [from, to] = [words[0], words[1]].map(|word| self.number(text, word, Field::Endpoint, 1..=nodes));
        self.number(text, words[2], Field::Length, LENGTHS);
        self.summary.arcs += 1;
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
