//! Parts lines into cells.

use crate::network::cell::{Cell, Row};

/// How cells are written.
#[derive(Clone, Copy)]
pub(super) struct Syntax {
    /// A space stands for any run of spaces and tabs.
    pub delimiter: u8,
    pub has_quotes: bool,
    pub has_comments: bool,
    /// A cell may be a Python tuple, such as `(0, 1)`.
    pub has_tuples: bool,
}

/// The cells of one row, which quotes may spread over several lines.
#[derive(Default)]
pub(crate) struct Record {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// The last cell's quote is still open.
    pub(super) is_open: bool,
    /// A quote that ran over a line end closed in the middle of a cell.
    pub(super) has_stray_quote: bool,
}

impl Record {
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

    /// Without the white space around it.
    #[inline]
    pub fn text(&self, column: usize) -> &[u8] {
        let Some(&end) = self.ends.get(column) else { return &[] };
        let cell = &self.bytes[column.checked_sub(1).map_or(0, |before| self.ends[before])..end];
        if cell
            .first()
            .zip(cell.last())
            .is_none_or(|(first, last)| first.is_ascii_graphic() && last.is_ascii_graphic())
        {
            return cell;
        }
        let is_blank =
            |character: char| character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}');
        str::from_utf8(cell).map_or(cell.trim_ascii(), |text| text.trim_matches(is_blank).as_bytes())
    }

    pub(super) fn strings(&self) -> Vec<String> {
        (0..self.filled()).map(|column| String::from_utf8_lossy(self.text(column)).into_owned()).collect()
    }

    #[inline]
    pub(super) fn push_line(&mut self, mut rest: &[u8], syntax: Syntax) {
        let is_spaced = syntax.delimiter == b' ';
        let is_blank = |byte: u8| byte == b' ' || (byte == b'\t' && syntax.delimiter != b'\t');
        let mut is_continued = self.is_open;
        if is_continued {
            self.bytes.push(b'\n');
        }
        loop {
            if !self.is_open {
                rest = &rest[rest.iter().take_while(|&&byte| is_blank(byte)).count()..];
                match rest {
                    [] if is_spaced => return,
                    [b'#', ..] if is_spaced && syntax.has_comments => return,
                    [b'"', inside @ ..] if syntax.has_quotes => (self.is_open, rest) = (true, inside),
                    _ => {}
                }
            }
            while self.is_open {
                let Some(quote) = memchr::memchr(b'"', rest) else {
                    return self.bytes.extend_from_slice(rest);
                };
                self.is_open = rest.get(quote + 1) == Some(&b'"');
                self.bytes.extend_from_slice(&rest[..quote + usize::from(self.is_open)]);
                rest = &rest[quote + 1 + usize::from(self.is_open)..];
            }
            let mut end = 0;
            while let Some(&byte) =
                rest.get(end).filter(|&&byte| byte != syntax.delimiter && !(is_spaced && is_blank(byte)))
            {
                end += if syntax.has_tuples && byte == b'(' { tuple_length(&rest[end..]).max(1) } else { 1 };
            }
            let (cell, after) = rest.split_at(end);
            self.has_stray_quote |= std::mem::take(&mut is_continued) && !cell.trim_ascii().is_empty();
            self.bytes.extend_from_slice(cell);
            self.ends.push(self.bytes.len());
            let [_, after @ ..] = after else { return };
            rest = after;
        }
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
}
