//! Traces a fault back to a line with the wrong count of numbers.
//!
//! The format is a stream of numbers, so a missing one, or a wrong m, is no fault where it stands:
//! it shifts what follows until something is out of range. In a file laid out a record to a line,
//! the place where records stop lining up with lines is nearly always the real mistake.

use std::fmt;

use super::words::Words;
use crate::input::Extent;
use crate::wording::counted;

#[derive(Clone, Copy, Debug)]
pub(super) struct Slip {
    pub line: u64,
    found: u64,
    /// 5 for a header, 3 for an arc.
    expected: u64,
    /// The line of the last header before it, and its m.
    header: Option<(u64, u64)>,
    headers_before: u64,
}

/// The first slip in `text`, which starts with a header on line `first_line`.
pub(super) fn trace(text: &[u8], first_line: u64) -> Option<Slip> {
    let (mut slip, mut suspect) = (None, None);
    let (mut lines, mut usual_lines) = (0_u64, 0);
    let mut reader = Records::default();
    for (line, found, values) in lines_of(text, first_line) {
        lines += 1;
        usual_lines += u64::from(found == 3 || found == 5);
        if slip.is_some() {
            continue;
        }
        let began_inside = reader.read > 0;
        if !began_inside {
            let (expected, header, headers_before) = (reader.size(), reader.header, reader.headers);
            suspect = Some(Slip { line, found, expected, header, headers_before });
        }
        let room = reader.size() - reader.read;
        values.for_each(|value| reader.take(value, line));
        // A record spread over lines, or a line of whole records, is only an unusual layout.
        if found > room && (began_inside || reader.read > 0) {
            slip = suspect;
        }
    }
    slip.filter(|_| 2 * usual_lines >= lines)
}

/// Each line that has words: its number, their count and their values.
fn lines_of(
    text: &[u8],
    first_line: u64,
) -> impl Iterator<Item = (u64, u64, impl Iterator<Item = Option<u64>>)> {
    let (mut line, mut counted_to, mut start) = (first_line, 0, 0);
    memchr::memchr2_iter(b'\n', b'\r', text).chain([text.len()]).filter_map(move |end| {
        let (begins, content) = (start, &text[start..end]);
        start = end + 1;
        let found = Words::new(content, 0).count() as u64;
        (found > 0).then(|| {
            line += Extent::of(&text[counted_to..begins]).line_ends;
            counted_to = begins;
            (line, found, Words::new(content, 0).map(|word| word.value))
        })
    })
}

/// Follows the stream of numbers as the splitter does.
#[derive(Default)]
struct Records {
    /// Words read of the current record.
    read: u64,
    arcs_left: u64,
    claimed_arcs: u64,
    header: Option<(u64, u64)>,
    headers: u64,
}

impl Records {
    fn size(&self) -> u64 {
        if self.arcs_left == 0 { 5 } else { 3 }
    }

    fn take(&mut self, value: Option<u64>, line: u64) {
        self.read += 1;
        match (self.size(), self.read) {
            (5, 2) => self.claimed_arcs = value.unwrap_or(0),
            (5, 5) => {
                (self.read, self.arcs_left) = (0, self.claimed_arcs);
                (self.header, self.headers) = (Some((line, self.claimed_arcs)), self.headers + 1);
            }
            (3, 3) => (self.read, self.arcs_left) = (0, self.arcs_left - 1),
            _ => {}
        }
    }
}

impl Slip {
    /// The first dataset that it spoils, counted from 0 in the text traced.
    pub fn dataset(&self) -> u64 {
        let is_an_arc = self.expected == 3 || self.found == 3;
        self.headers_before.saturating_sub(is_an_arc.into())
    }
}

impl fmt::Display for Slip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let record = if self.expected == 5 { "a header" } else { "an arc" };
        let found = counted(self.found, "number");
        write!(f, "line {} has {found} where {record} has {}", self.line, self.expected)?;
        match (self.header, self.found, self.expected) {
            (Some((line, arcs)), 3, 5) => write!(f, ", so m = {arcs} on line {line} may be too small"),
            (Some((line, arcs)), 5, 3) => write!(f, ", so m = {arcs} on line {line} may be too large"),
            _ => Ok(()),
        }
    }
}
