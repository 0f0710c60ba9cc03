//! Tries other separators and quotes on a table's first rows, to give advice when the chosen ones fail
//! or give an implausible result.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::record::Record;
use super::syntax::Syntax;
use crate::advice::{Message, Setting, character_name};
use crate::error::{Error, ErrorKind};
use crate::input::Line;
use crate::number::is_number;

/// The number of rows that are tried, and the most bytes that each may have.
const TRIED_ROWS: usize = 50;
const LONGEST_ROW: usize = 4096;
/// How many characters are tried as the separator.
const TRIED_SEPARATORS: usize = 16;
/// These characters are more often part of a name or a number than a separator.
const INSIDE_CELLS: &str = ".-+_'\"()[]{}";
/// The source and target columns alone earn this score in any network.
const MIN_PLAUSIBLE_SCORE: usize = 2;
/// With fewer rows, no node need appear twice, so the right separator may still score low.
const MIN_ROWS: usize = 3;

/// A table's first rows, as they are written.
pub(super) struct FirstRows(Vec<String>);

impl FirstRows {
    pub fn new(preview: &[Line<'_>]) -> Self {
        let lines = preview.iter().map(Line::content).filter(|line| line.len() <= LONGEST_ROW);
        let rows = lines.filter(|line| !matches!(line.trim_ascii_start(), [] | [b'#' | b'%', ..]));
        Self(rows.take(TRIED_ROWS).map(|row| String::from_utf8_lossy(row).into_owned()).collect())
    }

    /// Adds advice on a better separator or quote, if there is one, to the `error` from reading with
    /// `syntax`.
    pub fn explain(&self, error: Error, syntax: Syntax) -> Error {
        if error.kind() != ErrorKind::InvalidInput {
            return error;
        }
        let single_quotes = Syntax { quote: Some('\''), ..syntax };
        match (self.score(syntax), self.better_separator(syntax)) {
            (None, _) if self.score(single_quotes).is_some() && !error.advises(Setting::Quote) => {
                error.advise("; if ' is the quote, say so with", Setting::Quote, "'")
            }
            // Any other advice would be about columns that are not there.
            (_, Some(separator)) => error.reworded(|message| advise(message.without_advice(), separator)),
            _ => error,
        }
    }

    /// Warns of a better separator, when reading with `syntax` succeeded but scores low.
    pub fn ambiguity(&self, syntax: Syntax) -> Option<Message> {
        if self.0.len() < MIN_ROWS || self.score(syntax).is_none_or(|score| score >= MIN_PLAUSIBLE_SCORE) {
            return None;
        }
        let ambiguity = Message::new(format_args!("cells are taken as parted by {:?}", syntax.separator));
        Some(advise(ambiguity, self.better_separator(syntax)?))
    }

    fn better_separator(&self, syntax: Syntax) -> Option<char> {
        let characters: BTreeSet<char> = self.0.last()?.chars().filter(|&mark| may_separate(mark)).collect();
        let rated = |separator| Some((self.score(Syntax { separator, ..syntax })?, separator));
        let (score, best) = characters.into_iter().take(TRIED_SEPARATORS).filter_map(rated).max()?;
        (score >= MIN_PLAUSIBLE_SCORE && Some(score) > self.score(syntax)).then_some(best)
    }

    /// Scores `syntax` by the number of columns that hold numbers, or that share a value with another
    /// column as source and target do. Returns `None` unless nearly all rows have the same number of
    /// cells, and at least two.
    fn score(&self, syntax: Syntax) -> Option<usize> {
        let mut rows: Vec<Record> =
            self.0.iter().map(|row| Record::of_line(row.as_bytes(), syntax)).collect();
        let width = rows.last()?.len();
        rows.retain(|row| row.len() == width);
        if width < 2 || 10 * rows.len() < 9 * self.0.len() {
            return None;
        }
        let mut first_columns: HashMap<&[u8], usize> = HashMap::default();
        let mut is_shared = vec![false; width];
        for (row, column) in rows.iter().flat_map(|row| (0..width).map(move |column| (row, column))) {
            let first = *first_columns.entry(row.text(column)).or_insert(column);
            if first != column && !row.text(column).is_empty() {
                (is_shared[first], is_shared[column]) = (true, true);
            }
        }
        // The first row may be a header.
        let below = &rows[usize::from(rows.len() > 1)..];
        let holds_numbers =
            |column| below.iter().all(|row| is_number(&String::from_utf8_lossy(row.text(column))));
        Some((0..width).filter(|&column| is_shared[column] || holds_numbers(column)).count())
    }
}

pub(super) fn may_separate(mark: char) -> bool {
    let is_unseen = mark == char::REPLACEMENT_CHARACTER || (mark.is_control() && mark != '\t');
    !mark.is_alphanumeric() && !is_unseen && !INSIDE_CELLS.contains(mark)
}

fn advise(message: Message, separator: char) -> Message {
    message.advise("; the rows make more sense with", Setting::Separator, &character_name(separator))
}
