//! Other ways to part a table's rows, for when the one that was taken gives little sense.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::record::Record;
use super::syntax::Syntax;
use crate::advice::{Message, Setting};
use crate::error::{Error, ErrorKind};
use crate::input::Line;
use crate::network::columns::is_number;

/// How many rows are tried, and how long each may be.
const TRIED_ROWS: usize = 50;
const LONGEST_ROW: usize = 4096;
/// How many characters are tried as the separator.
const TRIED_SEPARATORS: usize = 16;
/// These are more often part of a name or a number than between two.
const INSIDE_CELLS: &str = ".-+_'\"()[]{}";
/// The two columns of nodes make sense in any network.
const ENOUGH_SENSE: usize = 2;
/// With fewer rows, nodes need not come twice, so a reading may make no sense and still be right.
const FEWEST_ROWS: usize = 3;

/// A table's first rows, as they are written.
pub(super) struct FirstRows(Vec<String>);

impl FirstRows {
    pub fn new(preview: &[Line<'_>]) -> Self {
        let lines = preview.iter().map(Line::content).filter(|line| line.len() <= LONGEST_ROW);
        let rows = lines.filter(|line| !matches!(line.trim_ascii_start(), [] | [b'#' | b'%', ..]));
        Self(rows.take(TRIED_ROWS).map(|row| String::from_utf8_lossy(row).into_owned()).collect())
    }

    /// Points at a better separator or quote, if there is one, where reading by `syntax` has failed.
    pub fn explain(&self, fault: Error, syntax: Syntax) -> Error {
        if fault.kind() != ErrorKind::InvalidInput {
            return fault;
        }
        let single_quotes = Syntax { quote: Some('\''), ..syntax };
        match (self.sense(syntax), self.better_separator(syntax)) {
            (None, _) if self.sense(single_quotes).is_some() && !fault.advises(Setting::Quote) => {
                fault.advise("; if ' is the quote, say so with", Setting::Quote, "'")
            }
            // Any other advice would be about columns that are not there.
            (_, Some(separator)) => fault.reworded(|message| advise(message.without_advice(), separator)),
            _ => fault,
        }
    }

    /// The same where it has not failed.
    pub fn doubt(&self, syntax: Syntax) -> Option<Message> {
        if self.0.len() < FEWEST_ROWS || self.sense(syntax).is_none_or(|sense| sense >= ENOUGH_SENSE) {
            return None;
        }
        let doubt = Message::new(format_args!("cells are taken as parted by {:?}", syntax.separator));
        Some(advise(doubt, self.better_separator(syntax)?))
    }

    fn better_separator(&self, syntax: Syntax) -> Option<char> {
        let may_part = |&mark: &char| {
            let is_unseen = mark == char::REPLACEMENT_CHARACTER || (mark.is_control() && mark != '\t');
            !mark.is_alphanumeric() && !is_unseen && !INSIDE_CELLS.contains(mark)
        };
        let marks: BTreeSet<char> = self.0.last()?.chars().filter(may_part).collect();
        let rated = |separator| Some((self.sense(Syntax { separator, ..syntax })?, separator));
        let (sense, best) = marks.into_iter().take(TRIED_SEPARATORS).filter_map(rated).max()?;
        (sense >= ENOUGH_SENSE && Some(sense) > self.sense(syntax)).then_some(best)
    }

    /// How many columns hold numbers, or share a value with another as those of nodes do. `None`
    /// unless nearly all rows have the same number of cells, and more than one.
    fn sense(&self, syntax: Syntax) -> Option<usize> {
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

fn advise(message: Message, separator: char) -> Message {
    let name = match separator {
        ' ' => "space".to_owned(),
        '\t' => "tab".to_owned(),
        _ => separator.to_string(),
    };
    message.advise("; the rows make more sense with", Setting::Separator, &name)
}
