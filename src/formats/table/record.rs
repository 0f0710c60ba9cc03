//! Splits lines into cells.

use std::hash::{Hash, Hasher};

use super::syntax::Syntax;
use crate::network::{Cell, Row};

/// The cells of one row, which quotes may spread over several lines.
#[derive(Default)]
pub(crate) struct Record {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// Whether the last cell's quote is still open.
    pub(super) is_open: bool,
    /// Whether a quote that spanned a line end closed in the middle of a cell.
    pub(super) has_stray_quote: bool,
}

impl Record {
    pub(super) fn of_line(line: &[u8], syntax: Syntax) -> Self {
        let mut record = Self::default();
        record.push_line(line, syntax);
        record.close();
        record
    }

    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
        (self.is_open, self.has_stray_quote) = (false, false);
    }

    pub(super) fn size(&self) -> usize {
        self.bytes.len() + self.ends.len()
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of cells, without the empty ones at the end.
    pub(super) fn filled(&self) -> usize {
        (0..self.len()).rfind(|&column| !self.text(column).is_empty()).map_or(0, |last| last + 1)
    }

    /// A cell's text, without the white space around it.
    #[inline]
    pub fn text(&self, column: usize) -> &[u8] {
        let Some(&end) = self.ends.get(column) else { return &[] };
        let cell = &self.bytes[column.checked_sub(1).map_or(0, |before| self.ends[before])..end];
        if cell.first().is_none_or(u8::is_ascii_graphic) && cell.last().is_none_or(u8::is_ascii_graphic) {
            return cell;
        }
        let is_blank =
            |character: char| character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}');
        str::from_utf8(cell).map_or(cell.trim_ascii(), |text| text.trim_matches(is_blank).as_bytes())
    }

    pub(super) fn strings(&self) -> Vec<String> {
        (0..self.filled()).map(|column| String::from_utf8_lossy(self.text(column)).into_owned()).collect()
    }

    /// Keeps the `end` of the line just pushed, as it is written, if it lies within quotes.
    pub(super) fn push_line_end(&mut self, end: &[u8]) {
        if self.is_open {
            self.bytes.extend_from_slice(end);
        }
    }

    #[inline]
    pub(super) fn push_line(&mut self, mut rest: &[u8], syntax: Syntax) {
        let (mut separator, mut quote) = ([0; 4], [0; 4]);
        let separator = syntax.separator.encode_utf8(&mut separator).as_bytes();
        let quote = syntax.quote.map_or(&[][..], |mark| mark.encode_utf8(&mut quote).as_bytes());
        let is_spaced = syntax.separator == ' ';
        let is_blank = |byte: u8| byte == b' ' || (byte == b'\t' && syntax.separator != '\t');
        let mut is_continued = self.is_open;
        loop {
            if !self.is_open {
                rest = &rest[rest.iter().take_while(|&&byte| is_blank(byte)).count()..];
                match rest {
                    [] if is_spaced => return,
                    [b'#', ..] if is_spaced && syntax.has_comments => return,
                    _ if starts_with(rest, quote) => (self.is_open, rest) = (true, &rest[quote.len()..]),
                    _ => {}
                }
            }
            if self.is_open {
                let Some(after) = self.push_quoted(rest, quote) else { return };
                rest = after;
            }
            let ends_cell = |text: &[u8]| starts_with(text, separator) || (is_spaced && text[0] == b'\t');
            let mut end = 0;
            while end < rest.len() && !ends_cell(&rest[end..]) {
                let is_tuple = syntax.has_tuples && rest[end] == b'(';
                end += if is_tuple { tuple_length(&rest[end..]).max(1) } else { 1 };
            }
            let (cell, after) = rest.split_at(end);
            self.has_stray_quote |= std::mem::take(&mut is_continued) && !cell.trim_ascii().is_empty();
            self.bytes.extend_from_slice(cell);
            self.ends.push(self.bytes.len());
            let Some(after) = after.get(separator.len()..) else { return };
            rest = after;
        }
    }

    /// Appends the text up to the closing quote, and returns what follows that. A doubled quote stands
    /// for one.
    fn push_quoted<'a>(&mut self, mut rest: &'a [u8], quote: &[u8]) -> Option<&'a [u8]> {
        loop {
            let Some(at) = memchr::memchr_iter(quote[0], rest).find(|&at| starts_with(&rest[at..], quote))
            else {
                self.bytes.extend_from_slice(rest);
                return None;
            };
            self.bytes.extend_from_slice(&rest[..at]);
            rest = &rest[at + quote.len()..];
            if !starts_with(rest, quote) {
                self.is_open = false;
                return Some(rest);
            }
            self.bytes.extend_from_slice(quote);
            rest = &rest[quote.len()..];
        }
    }

    /// Ends a cell whose quote is still open.
    pub(super) fn close(&mut self) {
        if std::mem::take(&mut self.is_open) {
            self.ends.push(self.bytes.len());
        }
    }
}

/// Whether `text` starts with a `mark` that is not empty. The mark is nearly always one byte, which is
/// compared without a function call.
#[inline(always)]
fn starts_with(text: &[u8], mark: &[u8]) -> bool {
    match (text.first(), mark) {
        (Some(byte), [first, others @ ..]) => byte == first && (others.is_empty() || text.starts_with(mark)),
        _ => false,
    }
}

/// The length of the tuple that `text` starts with, or 0.
pub(super) fn tuple_length(text: &[u8]) -> usize {
    const LONGEST: usize = 1024;
    let mut depth = 0;
    let closes = |&byte: &u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth <= 0
    };
    let end = text.iter().take(LONGEST).position(closes).filter(|&end| text[..end].contains(&b','));
    end.map_or(0, |end| end + 1)
}

impl Row for Record {
    #[inline]
    fn cell(&self, column: usize) -> Cell<'_> {
        Cell::Text(self.text(column))
    }

    #[inline]
    fn hash_cells(&self, _: &[usize], hasher: &mut impl Hasher) {
        (&self.bytes, &self.ends).hash(hasher);
    }
}
