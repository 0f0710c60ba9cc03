//! Reads a table's rows one at a time.

use std::time::Duration;

use super::dialect::{Dialect, DialectHints};
use super::networkx;
use super::record::Record;
use super::syntax::Syntax;
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::formats::fields::{PREVIEW_BYTES, unexpected};
use crate::import::LoadOptions;
use crate::input::{FOREVER, Lines, MAX_LINE_BYTES};
use crate::network::Columns;
use crate::number::is_number;
use crate::wording::counted;

const MAX_COMMENTS: usize = 100;

pub(crate) struct Table<'a> {
    pub lines: Lines<'a>,
    pub columns: Columns,
    /// The line of the header, or else of the first row.
    pub first_line: u64,
    pub(super) dialect: Dialect,
    /// The comments above the table, in lower case and with their leading `#` or `%`.
    pub(super) comments: Vec<String>,
    pub(super) record: Record,
    /// The inside of the row's NetworkX dictionary.
    pub(super) dictionary: Vec<u8>,
    /// The first line that was skipped as a comment, but looks like a row.
    first_commented_row: Option<u64>,
    /// The first line on which a quote seems to have absorbed the rows below it.
    first_swallowed_row: Option<u64>,
}

impl<'a> Table<'a> {
    /// Detects the dialect from the first line, and from the lines that arrive within `timeout`.
    pub fn open(
        mut lines: Lines<'a>,
        hints: &DialectHints<'_>,
        options: &LoadOptions,
        timeout: Duration,
    ) -> Result<Self> {
        let (mut dialect, mut comments) = (Dialect::new(options, hints)?, Vec::new());
        let (columns, first_line) = loop {
            let preview = lines.preview(PREVIEW_BYTES, timeout)?;
            let found = dialect.detect(&preview, hints)?;
            let above =
                preview.iter().take_while(|line| found.as_ref().is_none_or(|found| line.number < found.1));
            let texts = above.map(|line| String::from_utf8_lossy(line.content().trim_ascii()).to_lowercase());
            let found_comments = texts.filter(|text| text.starts_with(['#', '%']));
            comments.extend(found_comments.take(MAX_COMMENTS - comments.len()));
            match (found, preview.len()) {
                (Some(found), _) => break found,
                (None, 0) => break (Columns::unnamed(0), 1),
                (None, count) => (0..count).try_for_each(|_| lines.next().map(drop))?,
            }
        };
        let (record, dictionary, first_commented_row, first_swallowed_row) = Default::default();
        Ok(Self {
            lines,
            columns,
            first_line,
            dialect,
            comments,
            record,
            dictionary,
            first_commented_row,
            first_swallowed_row,
        })
    }

    /// Skips the preamble, comments and blank lines. Returns false if the input stalls for about
    /// `timeout`.
    #[inline]
    pub fn reach_row(&mut self, timeout: Duration) -> Result<bool> {
        while self.lines.is_ready(timeout)? {
            let Some(line) = self.lines.peek()? else { return Ok(true) };
            if line.number > self.dialect.last_preamble_line {
                if self.dialect.is_row(line.content()) {
                    return Ok(true);
                }
                if self.first_commented_row.is_none()
                    && is_commented_row(line.content(), &self.dialect, self.columns.width)
                {
                    self.first_commented_row = Some(line.number);
                }
            }
            self.lines.next()?;
        }
        Ok(false)
    }

    /// The next row, and the line on which it begins.
    #[inline]
    pub fn next_row(&mut self) -> Result<Option<(&Record, u64)>> {
        loop {
            while !self.reach_row(FOREVER)? {}
            let line = self.lines.number() + 1;
            if !self.read_record().map_err(|error| error.at_line(line))? {
                return Ok(None);
            }
            let (record, header, width) = (&self.record, self.columns.header(), self.columns.width);
            let filled = record.filled();
            // Concatenated files repeat their header.
            let is_header =
                (0..filled).map(|column| record.text(column)).eq(header.iter().map(String::as_bytes));
            if filled == 0 || is_header {
                continue;
            }
            let is_spaced = self.dialect.syntax.separator == ' ';
            if filled > width || (is_spaced && record.len() < width) {
                return Err(self.wrong_width().at_line(line));
            }
            return Ok(Some((&self.record, line)));
        }
    }

    #[cold]
    fn wrong_width(&self) -> Error {
        let (filled, width, syntax) = (self.record.filled(), self.columns.width, self.dialect.syntax);
        let found = counted(filled as u64, "cell");
        let error =
            Error::input(format_args!("found {found}, expected {width} as on line {}", self.first_line));
        let opens_quote = |column| self.record.text(column).starts_with(b"'");
        if filled < width && syntax.has_comments {
            error.advise("; if a cell starts with #, read it with", Setting::NoComments, "")
        } else if filled > width && syntax.quote != Some('\'') && (0..filled).any(opens_quote) {
            error.advise("; if ' is the quote, say so with", Setting::Quote, "'")
        } else {
            error
        }
    }

    /// Reads the next row into `record`. Returns false at the end of the table.
    #[inline]
    fn read_record(&mut self) -> Result<bool> {
        let syntax = self.dialect.syntax;
        self.record.clear();
        let Some(line) = self.lines.next()? else { return Ok(false) };
        let (number, mut cells) = (line.number, line.content());
        if self.dialect.has_dictionaries {
            let parts = networkx::split(cells).ok_or_else(|| unexpected(cells, "two nodes and a {...}"))?;
            (cells, self.dictionary) = (parts.0, parts.1.to_vec());
        }
        self.record.push_line(cells, syntax);
        if !self.record.is_open {
            return Ok(true);
        }
        self.record.push_line_end(line.end);
        while self.record.is_open {
            let Some(line) = self.lines.next()?.filter(|_| self.record.size() <= MAX_LINE_BYTES) else {
                let error = Error::input("a quote is never closed");
                return Err(error.advise("; read quotes as text with", Setting::NoQuotes, ""));
            };
            self.record.push_line(line.content(), syntax);
            self.record.push_line_end(line.end);
        }
        // A cell that has absorbed the next row contains a whole row's separators.
        let holds_row = |cell: &[u8]| {
            let cell = String::from_utf8_lossy(cell).replace("\r\n", "\n").replace('\r', "\n");
            let parts = || cell.split([syntax.separator, '\n']);
            cell.contains('\n')
                && parts().count() > self.record.len()
                && (syntax.separator != ' ' || parts().any(is_number))
        };
        let mut cells = (0..self.record.len()).map(|column| self.record.text(column));
        if self.record.has_stray_quote || cells.any(holds_row) {
            self.first_swallowed_row.get_or_insert(number);
        }
        Ok(true)
    }

    /// Warnings about rows that may have been lost so far.
    pub fn warnings(&self) -> Vec<Message> {
        let commented = self.first_commented_row.map(|line| {
            let text = format!("line {line} is shaped like a row, but starts with # and is passed over");
            Message::new(text).advise("; read it with", Setting::NoComments, "")
        });
        let swallowed = self.first_swallowed_row.map(|line| {
            let text = format!("a quote on line {line} takes in what look like the rows below it");
            Message::new(text).advise("; read quotes as text with", Setting::NoQuotes, "")
        });
        commented.into_iter().chain(swallowed).collect()
    }
}

/// Whether a comment has the cells of a row, and a number where rows have one.
fn is_commented_row(line: &[u8], dialect: &Dialect, width: usize) -> bool {
    let line = line.trim_ascii_start();
    if !matches!(line, [b'#', next, ..] if *next != b' ') {
        return false;
    }
    let record = Record::of_line(line, Syntax { has_comments: false, ..dialect.syntax });
    let has_number = |cells: &[String]| cells.iter().skip(1).any(|cell| is_number(cell));
    let cells = record.strings();
    (width.min(3)..=width).contains(&cells.len())
        && (has_number(&cells) || !dialect.sample.first().is_some_and(|row| has_number(row)))
}
