//! GML's words, strings and brackets.

use crate::error::{Error, Result};
use crate::input::{Lines, MAX_LINE_BYTES};

pub(super) enum Token<'a> {
    Open,
    Close,
    Value(&'a [u8]),
}

/// Gives each token to `accept`, with its line. A string may run over several.
pub(super) fn tokenise(
    lines: &mut Lines<'_>,
    mut accept: impl FnMut(Token<'_>, u64) -> Result<()>,
) -> Result<()> {
    let mut string: Option<Vec<u8>> = None;
    lines.each(|mut rest, line| {
        loop {
            if let Some(text) = &mut string {
                let end = memchr::memchr(b'"', rest);
                text.extend_from_slice(&rest[..end.unwrap_or(rest.len())]);
                let Some(end) = end else {
                    text.push(b'\n');
                    return if text.len() > MAX_LINE_BYTES {
                        Err(Error::input("a quote is never closed"))
                    } else {
                        Ok(())
                    };
                };
                let plain = str::from_utf8(text).ok().and_then(|text| quick_xml::escape::unescape(text).ok());
                accept(Token::Value(plain.as_deref().map_or(text, str::as_bytes)), line)?;
                (string, rest) = (None, &rest[end + 1..]);
            }
            rest = rest.trim_ascii_start();
            let word =
                rest.iter().take_while(|byte| !byte.is_ascii_whitespace() && !b"[]\"".contains(byte)).count();
            match rest.first() {
                None | Some(b'#') => return Ok(()),
                Some(b'"') => string = Some(Vec::new()),
                Some(b'[') => accept(Token::Open, line)?,
                Some(b']') => accept(Token::Close, line)?,
                Some(_) => accept(Token::Value(&rest[..word]), line)?,
            }
            rest = &rest[word.max(1)..];
        }
    })?;
    string.map_or(Ok(()), |_| Err(Error::input("a quote is never closed")))
}
