//! Tables, as spreadsheets, pandas, NetworkX and SNAP write them.

mod attributes;
mod dialect;
mod feed;
mod marks;
mod network;

use std::time::Duration;

use csv::ByteRecord;
use dialect::{Dialect, csv_reader};
use feed::Feed;
pub(crate) use network::read_network;

use crate::error::{Error, Result};
use crate::input::Lines;
use crate::network::columns::Columns;
use crate::wording::{counted, quoted};

/// How much of a file's start decides its format and dialect.
pub(crate) const PREVIEW_BYTES: usize = 64 << 10;

/// What tells a header from a row of data.
pub(crate) struct HeaderTest<'a> {
    pub has_known_names: &'a dyn Fn(&Columns) -> bool,
    /// Also takes a first row of words above rows of numbers.
    pub by_shape: bool,
}

pub(crate) struct Table<'a> {
    reader: csv::Reader<Feed<'a>>,
    record: ByteRecord,
    pub columns: Columns,
    /// The line of the header, or else of the first row.
    pub first_line: u64,
    delimiter: u8,
}

impl<'a> Table<'a> {
    /// Decides the dialect by the first line, and those that follow within `patience`.
    pub fn open(mut lines: Lines<'a>, header: &HeaderTest<'_>, patience: Duration) -> Result<Self> {
        let (dialect, columns, first_line) = loop {
            let preview = lines.preview(PREVIEW_BYTES, patience)?;
            if let Some(found) = dialect::detect(&preview, header)? {
                break found;
            }
            // Only comments so far.
            let comments = preview.len();
            if comments == 0 {
                break (Dialect::default(), Columns::unnamed(0), 1);
            }
            for _ in 0..comments {
                lines.next()?;
            }
        };
        let delimiter = dialect.delimiter;
        let reader = csv_reader(delimiter).from_reader(Feed::new(lines, dialect));
        Ok(Self { reader, record: ByteRecord::new(), columns, first_line, delimiter })
    }

    /// Whether `next_row` can start without waiting, after waiting about `patience` for that.
    pub fn is_ready(&mut self, patience: Duration) -> Result<bool> {
        self.reader.get_mut().reach_row(patience)
    }

    pub fn raw_position(&self) -> u64 {
        self.reader.get_ref().raw_position()
    }

    pub fn next_row(&mut self) -> Result<Option<Row<'_>>> {
        loop {
            let has_row = self.reader.read_byte_record(&mut self.record);
            let line = self.reader.get_mut().end_row()?;
            if !has_row.map_err(Error::input)? {
                return Ok(None);
            }
            let header = self.columns.header().iter().map(String::as_bytes);
            let filled = self.record.len()
                - self.record.iter().rev().take_while(|cell| cell.trim_ascii().is_empty()).count();
            // Files joined end to end repeat their header.
            if filled == 0 || self.record.iter().take(filled).map(<[u8]>::trim_ascii).eq(header) {
                continue;
            }
            if filled > self.columns.width
                || (self.delimiter == b' ' && self.record.len() < self.columns.width)
            {
                let (found, expected) = (counted(filled as u64, "cell"), self.columns.width);
                let message = format!("found {found}, expected {expected} as on line {}", self.first_line);
                return Err(Error::input(message).at_line(line));
            }
            return Ok(Some(Row { record: &self.record, columns: &self.columns, line }));
        }
    }
}

pub(crate) struct Row<'a> {
    record: &'a ByteRecord,
    columns: &'a Columns,
    pub line: u64,
}

impl Row<'_> {
    /// Without the white space around it.
    pub fn cell(&self, column: usize) -> &[u8] {
        let cell = self.record.get(column).unwrap_or_default();
        str::from_utf8(cell).map_or(cell.trim_ascii(), |text| trim(text).as_bytes())
    }

    pub fn name(&self, column: usize) -> Result<&str> {
        let problem = match str::from_utf8(self.cell(column)) {
            Ok("") => "found an empty cell, expected a node".to_owned(),
            Ok(name) if !name.contains('\0') => return Ok(name),
            _ => format!("found {}, expected text; save the file as UTF-8", quoted(self.cell(column))),
        };
        Err(Error::input(problem).about(self.columns.label(column)).at_line(self.line))
    }
}

fn trim(text: &str) -> &str {
    text.trim_matches(|character: char| {
        character.is_whitespace() || character == '\u{feff}' || character == '\u{200b}'
    })
}
