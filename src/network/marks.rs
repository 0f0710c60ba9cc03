//! Decimal points and commas. One cell such as `1,250` is ambiguous; a whole file seldom is.

use std::borrow::Cow;

use crate::advice::Message;
use crate::error::{Error, Result};
use crate::wording::quoted;

/// How one mark has been used.
#[derive(Default)]
struct Usage {
    first: Option<(u64, Vec<u8>)>,
    /// Somewhere it stood where no mark of thousands could.
    is_surely_decimal: bool,
}

impl Usage {
    fn record(&mut self, mark: u8, cell: &[u8], line: u64) -> Option<usize> {
        let at = cell.iter().position(|&byte| byte == mark)?;
        self.is_surely_decimal |= !(1..=3).contains(&at) || cell[0] == b'0' || cell.len() != at + 4;
        self.first.get_or_insert_with(|| (line, cell.to_vec()));
        Some(at)
    }
}

#[derive(Default)]
pub(super) struct DecimalMarks {
    points: Usage,
    commas: Usage,
}

impl DecimalMarks {
    /// The cell, with a point for its comma.
    pub fn with_point<'a>(&mut self, cell: &'a [u8], line: u64) -> Cow<'a, [u8]> {
        self.points.record(b'.', cell, line);
        match self.commas.record(b',', cell, line) {
            Some(comma) => [&cell[..comma], b".", &cell[comma + 1..]].concat().into(),
            None => cell.into(),
        }
    }

    /// Refuses commas that the file leaves in doubt, and gives a warning for such points.
    pub fn finish(self, points_may_group: bool) -> Result<Option<Message>> {
        let (line, cell, doubt) = match (self.commas.first, self.points.first) {
            (Some((line, cell)), Some(_)) => (line, cell, "other lengths have a point"),
            (Some((line, cell)), None) if !self.commas.is_surely_decimal => {
                (line, cell, "that could mark thousands")
            }
            (None, Some((line, cell))) if points_may_group && !self.points.is_surely_decimal => {
                return Ok(Some(Message::new(format_args!(
                    "the point in {} on line {line} is read as a decimal point",
                    quoted(cell)
                ))));
            }
            _ => return Ok(None),
        };
        let message =
            format!("the length {} has a comma, and {doubt}; write lengths as in 1234.5", quoted(cell));
        Err(Error::input(message).at_line(line))
    }
}
