//! Puts untrusted text and counts into messages.

use std::fmt::Write;

/// Makes text safe for a terminal: controls, invisible characters and broken UTF-8 become escapes.
pub(crate) fn escaped(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\t' | '\n' | '\r' => text.extend(character.escape_default()),
                '\0'..='\x1f' | '\x7f' => _ = write!(text, "\\x{:02x}", character as u8),
                '\u{80}'..='\u{9f}'
                | '\u{200b}'
                | '\u{200e}'..='\u{200f}'
                | '\u{2028}'..='\u{202e}'
                | '\u{2060}'..='\u{2069}'
                | '\u{feff}' => text.extend(character.escape_unicode()),
                _ => text.push(character),
            }
        }
        for byte in chunk.invalid() {
            _ = write!(text, "\\x{byte:02x}");
        }
    }
    text
}

/// The start of `text`, escaped and in quotes.
pub(crate) fn quoted(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 48;
    let bytes = text.as_ref();
    if bytes.len() <= SHOWN {
        return format!("\"{}\"", escaped(bytes));
    }
    let starts_character = |&at: &usize| bytes[at] & 0xc0 != 0x80;
    let cut = (SHOWN - 3..=SHOWN).rev().find(starts_character).unwrap_or(SHOWN);
    format!("\"{}...\"", escaped(&bytes[..cut]))
}

/// "1 arc", "2 arcs".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Appends a number in decimal.
#[inline]
pub(crate) fn push_number(out: &mut Vec<u8>, number: impl itoa::Integer) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// Appends each of `items` through `push`, with `separator` between them.
#[inline]
pub(crate) fn push_joined<T>(
    out: &mut Vec<u8>,
    items: impl IntoIterator<Item = T>,
    separator: u8,
    mut push: impl FnMut(&mut Vec<u8>, T),
) {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push(separator);
        }
        push(out, item);
    }
}
