//! Traces a fault back to a misaligned record: a header or an arc whose line has the wrong number of
//! words.
//!
//! The format is a stream of numbers, so a missing number or a wrong m causes no fault where it stands.
//! It shifts what follows until some number is out of range. In a file with one record on each line,
//! the real mistake is nearly always where the records stop lining up with the lines.

use std::fmt;

use super::words::Words;
use crate::input::Extent;
use crate::wording::counted;

#[derive(Clone, Copy, Debug)]
pub(super) struct MisalignedRecord {
    pub line: u64,
    /// The number of words on the line.
    found: u64,
    /// The number of words in the record that starts there: 5 for a header, and 3 for an arc.
    expected: u64,
    /// The line and the m of the last header before this record.
    header: Option<(u64, u64)>,
    headers_before: u64,
}

/// Finds the first misaligned record in `text`, which starts with a header on line `first_line`. Finds
/// none if most lines have neither 3 nor 5 words, because the layout is then free.
pub(super) fn find(text: &[u8], first_line: u64) -> Option<MisalignedRecord> {
    let (mut misaligned, mut suspect) = (None, None);
    let (mut lines, mut usual_lines) = (0_u64, 0);
    let mut reader = RecordReader::default();
    for (line, found, values) in lines_of(text, first_line) {
        lines += 1;
        usual_lines += u64::from(found == 3 || found == 5);
        if misaligned.is_some() {
            continue;
        }
        let began_inside = reader.read > 0;
        if !began_inside {
            let (expected, header, headers_before) = (reader.size(), reader.header, reader.headers);
            suspect = Some(MisalignedRecord { line, found, expected, header, headers_before });
        }
        let room = reader.size() - reader.read;
        values.for_each(|value| reader.take(value, line));
        // A record spread over lines, or a line of whole records, is only an unusual layout.
        if found > room && (began_inside || reader.read > 0) {
            misaligned = suspect;
        }
    }
    misaligned.filter(|_| 2 * usual_lines >= lines)
}

/// For each line that has words, yields the line's number, the count of its words, and their values.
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

/// Groups the stream of numbers into headers and arcs, as the splitter does.
#[derive(Default)]
struct RecordReader {
    /// How many words of the current record have been read.
    read: u64,
    arcs_left: u64,
    claimed_arcs: u64,
    header: Option<(u64, u64)>,
    headers: u64,
}

impl RecordReader {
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

impl MisalignedRecord {
    /// The first dataset whose answer may be wrong, counted from 0 in the text that was searched.
    pub fn dataset(&self) -> u64 {
        let is_an_arc = self.expected == 3 || self.found == 3;
        self.headers_before.saturating_sub(is_an_arc.into())
    }
}

impl fmt::Display for MisalignedRecord {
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
