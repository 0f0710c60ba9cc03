//! Hands the `csv` reader one line at a time. That keeps line numbers exact across comments and
//! every kind of line end, and lets it read aligned columns and NetworkX dictionaries.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::time::Duration;

use super::attributes;
use super::dialect::Dialect;
use crate::error::{Error, Result};
use crate::input::{FOREVER, Lines};

/// Whether a line is more than a comment, the fence of a copied code block, or delimiters.
pub(super) fn is_row(line: &[u8]) -> bool {
    !matches!(line.trim_ascii_start(), [b'#', ..] | [b'`', b'`', b'`', ..])
        && !line.iter().all(|byte| b" \t,;".contains(byte))
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    CellStart,
    Bare,
    Quoted,
    AfterQuote,
}

/// Drops what `csv` would take for content: blanks before a cell, and comments after a spaced row.
pub(super) struct Tidier {
    delimiter: u8,
    place: Place,
}

impl Tidier {
    pub fn new(delimiter: u8) -> Self {
        Self { delimiter, place: Place::CellStart }
    }

    pub fn push_line(&mut self, line: &[u8], out: &mut Vec<u8>) {
        let is_spaced = self.delimiter == b' ';
        for &byte in line {
            let is_blank = byte == b' ' || (byte == b'\t' && self.delimiter != b'\t');
            let is_delimiter = byte == self.delimiter || (is_spaced && is_blank);
            self.place = match (self.place, byte) {
                (Place::CellStart, _) if is_blank => continue,
                (Place::CellStart, b'#') if is_spaced => break,
                (Place::CellStart | Place::AfterQuote, b'"') => Place::Quoted,
                (Place::Quoted, b'"') => Place::AfterQuote,
                (Place::Quoted, _) => Place::Quoted,
                _ if is_delimiter => Place::CellStart,
                _ => Place::Bare,
            };
            out.push(if self.place == Place::CellStart { self.delimiter } else { byte });
        }
        if is_spaced && self.place == Place::CellStart {
            out.pop_if(|last| *last == b' ');
        }
        if self.place != Place::Quoted {
            self.place = Place::CellStart;
        }
        out.push(b'\n');
    }
}

pub(super) struct Feed<'a> {
    lines: Lines<'a>,
    dialect: Dialect,
    tidier: Tidier,
    pending: VecDeque<u8>,
    row_line: u64,
    failure: Option<Error>,
}

impl<'a> Feed<'a> {
    pub fn new(lines: Lines<'a>, dialect: Dialect) -> Self {
        let tidier = Tidier::new(dialect.delimiter);
        Self { lines, dialect, tidier, pending: VecDeque::new(), row_line: 0, failure: None }
    }

    pub fn raw_position(&self) -> u64 {
        self.lines.text().raw_position()
    }

    /// Passes headings, comments and blank lines. False on a stall.
    pub fn reach_row(&mut self, patience: Duration) -> Result<bool> {
        while self.lines.is_ready(patience)? {
            let last_heading = self.dialect.last_heading;
            if self.lines.peek()?.is_none_or(|line| line.number > last_heading && is_row(line.content())) {
                return Ok(true);
            }
            self.lines.next()?;
        }
        Ok(false)
    }

    /// The line on which the row just read began, or what stopped it.
    pub fn end_row(&mut self) -> Result<u64> {
        self.failure.take().map_or(Ok(self.row_line), Err)
    }

    fn load_line(&mut self) -> Result<()> {
        let in_cell = self.tidier.place == Place::Quoted;
        if !in_cell {
            while !self.reach_row(FOREVER)? {}
            self.row_line = self.lines.number() + 1;
        }
        let mut tidied = Vec::from(std::mem::take(&mut self.pending));
        match (self.lines.next()?, &self.dialect.attributes) {
            (None, _) if in_cell => {
                return Err(Error::input("a quote is never closed").at_line(self.row_line));
            }
            (None, _) => {}
            (Some(line), None) => self.tidier.push_line(line.content(), &mut tidied),
            (Some(line), Some(keys)) => {
                let cells = attributes::as_cells(line.content(), keys, self.dialect.delimiter);
                self.tidier.push_line(&cells.map_err(|error| error.at_line(line.number))?, &mut tidied);
            }
        }
        self.pending = tidied.into();
        Ok(())
    }
}

impl Read for Feed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.pending.is_empty() {
            self.failure = self.failure.take().or_else(|| self.load_line().err());
        }
        self.pending.read(buffer)
    }
}
