//! Splits GML into words, strings and brackets.

use std::borrow::Cow;

use crate::error::{Error, Result};
use crate::input::MAX_LINE_BYTES;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Open,
    Close,
    Word(&'a [u8]),
    /// A string, without its quotes and with its entities decoded.
    Text(&'a [u8]),
}

#[derive(Default)]
pub(super) struct Tokeniser {
    /// A string that an earlier line began.
    unclosed: Option<Vec<u8>>,
}

impl Tokeniser {
    /// Gives `accept` each token that ends on this line.
    pub fn read(&mut self, line: &[u8], mut accept: impl FnMut(Token<'_>) -> Result<()>) -> Result<()> {
        let mut rest = line;
        loop {
            if let Some(mut string) = self.unclosed.take() {
                let Some(end) = memchr::memchr(b'"', rest) else {
                    string.extend([rest, b"\n"].concat());
                    let is_too_long = string.len() > MAX_LINE_BYTES;
                    self.unclosed = Some(string);
                    return if is_too_long { self.finish() } else { Ok(()) };
                };
                string.extend(&rest[..end]);
                accept(Token::Text(&decoded(&string)))?;
                rest = &rest[end + 1..];
            }
            while let size @ 1.. = space_size(rest) {
                rest = &rest[size..];
            }
            let word = word_size(rest);
            match rest.first() {
                None | Some(b'#') => return Ok(()),
                Some(b'"') => self.unclosed = Some(Vec::new()),
                Some(b'[') => accept(Token::Open)?,
                Some(b']') => accept(Token::Close)?,
                Some(_) => accept(Token::Word(&rest[..word]))?,
            }
            rest = &rest[word.max(1)..];
        }
    }

    pub fn finish(&self) -> Result<()> {
        if self.unclosed.is_some() { Err(Error::input("a quote is never closed")) } else { Ok(()) }
    }
}

/// The size in bytes of the Unicode white space character that `text` starts with, or 0.
fn space_size(text: &[u8]) -> usize {
    /// The most bytes that a white space character takes in UTF-8.
    const LONGEST_SPACE: usize = 3;
    match text.first() {
        Some(&byte) if byte.is_ascii() => usize::from(char::from(byte).is_whitespace()),
        _ => {
            let start = text[..text.len().min(LONGEST_SPACE)].utf8_chunks().next();
            let first = start.and_then(|chunk| chunk.valid().chars().next());
            first.filter(|first| first.is_whitespace()).map_or(0, char::len_utf8)
        }
    }
}

fn word_size(text: &[u8]) -> usize {
    let ends_word = |&at: &usize| matches!(text[at], b'[' | b']' | b'"') || space_size(&text[at..]) > 0;
    (0..text.len()).find(ends_word).unwrap_or(text.len())
}

/// Decodes entities. GML has those of HTML, and numeric ones for the control characters that HTML omits.
fn decoded(string: &[u8]) -> Cow<'_, [u8]> {
    let text = str::from_utf8(string).ok().and_then(|text| text.split_once('&'));
    let Some((before, entities)) = text else { return string.into() };
    let mut whole = before.to_owned();
    for piece in entities.split('&') {
        match numbered_character(piece) {
            Some((character, after)) => whole.extend([character].into_iter().chain(after.chars())),
            None => whole += &html_escape::decode_html_entities(&format!("&{piece}")),
        }
    }
    whole.into_bytes().into()
}

/// Decodes a numeric entity, given the text after its `&`. Also returns the text that follows it.
fn numbered_character(text: &str) -> Option<(char, &str)> {
    let (number, after) = text.strip_prefix('#')?.split_once(';')?;
    Some((char::from_u32(number.parse().ok()?)?, after))
}
