//! Reads text one line at a time.

use std::time::Duration;

use memchr::memchr2;

use super::text::{FOREVER, Fill, Text};
use crate::error::{Error, Result};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
pub(crate) const MAX_LINE_BYTES: usize = 16 << 20;

pub(crate) struct Line<'a> {
    pub number: u64,
    /// The line with any byte-order mark, but without its line end.
    pub raw: &'a [u8],
    /// LF, CRLF, CR, or nothing at the end of the input.
    pub end: &'a [u8],
}

impl<'a> Line<'a> {
    /// The first line of a text that is in memory, and that does not end between a CR and its LF.
    #[cfg(feature = "cli")]
    pub fn first_of(text: &'a [u8], number: u64) -> Result<Option<Self>> {
        let length = memchr2(b'\n', b'\r', text).unwrap_or(text.len());
        if length > MAX_LINE_BYTES { Err(too_long(number)) } else { Ok(line_at(text, length, number)) }
    }

    pub fn content(&self) -> &'a [u8] {
        self.raw.strip_prefix(BYTE_ORDER_MARK).unwrap_or(self.raw)
    }
}

pub(crate) struct Lines<'a> {
    text: Text<'a>,
    /// The number of bytes at the front of the window that belong to lines already returned.
    given: usize,
    /// The number of bytes after those that are known to contain no line end.
    searched: usize,
    number: u64,
}

impl<'a> Lines<'a> {
    pub fn new(text: Text<'a>) -> Self {
        Self { text, given: 0, searched: 0, number: 0 }
    }

    #[cfg(feature = "cli")]
    pub fn text(&self) -> &Text<'a> {
        &self.text
    }

    /// The number of the last line that was returned.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Waits up to about `timeout` for a whole line, and returns whether `next` can now answer without
    /// blocking.
    pub fn is_ready(&mut self, timeout: Duration) -> Result<bool> {
        self.text.skip(std::mem::take(&mut self.given));
        loop {
            let window = self.text.window();
            let unsearched = &window[self.searched..];
            self.searched += memchr2(b'\n', b'\r', unsearched).unwrap_or(unsearched.len());
            if self.searched > MAX_LINE_BYTES {
                return Err(too_long(self.number + 1));
            }
            if self.text.has_ended() || !matches!(window[self.searched..], [] | [b'\r']) {
                return Ok(true);
            }
            if self.text.fill(timeout)? == Fill::Stalled {
                return Ok(false);
            }
        }
    }

    /// The line that `next` will give.
    pub fn peek(&mut self) -> Result<Option<Line<'_>>> {
        while !self.is_ready(FOREVER)? {}
        Ok(line_at(self.text.window(), self.searched, self.number + 1))
    }

    pub fn next(&mut self) -> Result<Option<Line<'_>>> {
        while !self.is_ready(FOREVER)? {}
        let line = line_at(self.text.window(), std::mem::take(&mut self.searched), self.number + 1);
        if let Some(line) = &line {
            (self.given, self.number) = (line.raw.len() + line.end.len(), line.number);
        }
        Ok(line)
    }

    /// Calls `read` with each remaining line and its number. An error from `read` gets that line number.
    #[inline]
    pub fn each(&mut self, mut read: impl FnMut(&[u8], u64) -> Result<()>) -> Result<()> {
        while self.peek()?.is_some() {
            let (window, mut start) = (self.text.window(), 0);
            // Process all whole lines in the window in one pass.
            let ends = memchr::memchr2_iter(b'\n', b'\r', window)
                .chain(self.text.has_ended().then_some(window.len()));
            for end in ends.filter(|&end| self.text.has_ended() || window[end..] != *b"\r") {
                if end >= start
                    && let Some(line) = line_at(&window[start..], end - start, self.number + 1)
                {
                    (start, self.number) = (end + line.end.len(), line.number);
                    read(line.content(), line.number).map_err(|error| error.at_line(line.number))?;
                }
            }
            (self.given, self.searched) = (start, 0);
        }
        Ok(())
    }

    /// Looks ahead at the whole lines within the next `bytes` or so, or at those that arrive within
    /// `timeout`.
    pub fn preview(&mut self, bytes: usize, timeout: Duration) -> Result<Vec<Line<'_>>> {
        self.peek()?;
        while self.text.window().len() < bytes
            && !self.text.has_ended()
            && self.text.fill(timeout)? == Fill::Changed
        {}
        let (mut rest, mut lines) = (self.text.window(), Vec::new());
        let unseen = rest.len().saturating_sub(bytes);
        while rest.len() > unseen
            && let Some(length) = memchr2(b'\n', b'\r', rest).or(self.text.has_ended().then_some(rest.len()))
            && let Some(line) = line_at(rest, length, self.number + 1 + lines.len() as u64)
        {
            rest = &rest[length + line.end.len()..];
            lines.push(line);
        }
        Ok(lines)
    }
}

fn too_long(number: u64) -> Error {
    Error::input(format_args!("the line is longer than {} MiB", MAX_LINE_BYTES >> 20)).at_line(number)
}

#[inline]
fn line_at(text: &[u8], length: usize, number: u64) -> Option<Line<'_>> {
    let (raw, rest) = text.split_at(length);
    let end = &rest[..if rest.starts_with(b"\r\n") { 2 } else { rest.len().min(1) }];
    (!text.is_empty()).then_some(Line { number, raw, end })
}
