//! Decides whether points and commas in a column of numbers are decimal separators.
//!
//! A single cell such as `1,250` is ambiguous, but a whole column seldom is.

use std::borrow::Cow;

use crate::advice::Message;
use crate::error::{Error, Result};
use crate::wording::quoted;

/// How one separator has been used so far.
#[derive(Default)]
struct Usage {
    /// The line and the text of the first cell that contains the separator.
    first: Option<(u64, Vec<u8>)>,
    /// In some cell, the separator stands where a thousands separator could not.
    is_surely_decimal: bool,
}

impl Usage {
    /// Records the separator's use in `cell`, and returns its position there.
    fn record(&mut self, separator: u8, cell: &[u8], line: u64) -> Option<usize> {
        let at = cell.iter().position(|&byte| byte == separator)?;
        self.is_surely_decimal |= !(1..=3).contains(&at) || cell[0] == b'0' || cell.len() != at + 4;
        self.first.get_or_insert_with(|| (line, cell.to_vec()));
        Some(at)
    }
}

#[derive(Default)]
pub(crate) struct DecimalSeparators {
    points: Usage,
    commas: Usage,
}

impl DecimalSeparators {
    /// Records the cell's separators, and returns the cell with a point in place of its comma.
    pub fn with_point<'a>(&mut self, cell: &'a [u8], line: u64) -> Cow<'a, [u8]> {
        self.points.record(b'.', cell, line);
        match self.commas.record(b',', cell, line) {
            Some(comma) => [&cell[..comma], b".", &cell[comma + 1..]].concat().into(),
            None => cell.into(),
        }
    }

    /// Returns an error if the commas are ambiguous. Ambiguous points only cause a warning, and only if
    /// the file comes from a locale in which points `may_group_digits`.
    pub fn finish(self, may_group_digits: bool) -> Result<Option<Message>> {
        let (line, cell, ambiguity) = match (self.commas.first, self.points.first) {
            (Some((line, cell)), Some(_)) => (line, cell, "other lengths have a point"),
            (Some((line, cell)), None) if !self.commas.is_surely_decimal => {
                (line, cell, "that could mark thousands")
            }
            (None, Some((line, cell))) if may_group_digits && !self.points.is_surely_decimal => {
                let warning =
                    format!("the point in {} on line {line} is read as a decimal point", quoted(cell));
                return Ok(Some(Message::new(warning)));
            }
            _ => return Ok(None),
        };
        let message =
            format!("the length {} has a comma, and {ambiguity}; write lengths as in 1234.5", quoted(cell));
        Err(Error::input(message).at_line(line))
    }
}
