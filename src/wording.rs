//! Formats untrusted text and counts for messages, and numbers for the output.

use std::fmt::Write;

/// Makes text safe for a terminal, by escaping control characters, invisible characters and invalid
/// UTF-8.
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

/// Escapes `text` and puts it in quotes. A long text is cut short at a character boundary.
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

/// Writes a count with its noun, as in "1 arc" and "2 arcs".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Appends a number in decimal.
#[inline]
#[cfg(feature = "cli")]
pub(crate) fn push_number(out: &mut Vec<u8>, number: impl itoa::Integer) {
    out.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

/// Appends each of `items` through `push`, with `separator` between them.
#[inline]
#[cfg(feature = "cli")]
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

/// Appends numbers in decimal, with `separator` between them. Printing a long path spends most of its
/// time here.
#[inline]
pub(crate) fn push_numbers(out: &mut Vec<u8>, numbers: impl ExactSizeIterator<Item = u32>, separator: u8) {
    const EIGHT_DIGITS: u32 = 100_000_000;
    // A number takes at most 10 digits and a separator.
    let (start, mut at) = (out.len(), out.len());
    out.resize(start + numbers.len() * 11, 0);
    let room = out.as_mut_slice();
    for number in numbers {
        if number < EIGHT_DIGITS {
            let digits = spread_digits(number);
            // Leading zeros are shifted out. The bit set in the last digit keeps that one, even for 0.
            let zeros = (digits | 1 << 56).trailing_zeros() / 8;
            room[at..at + 8]
                .copy_from_slice(&((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes());
            at += 8 - zeros as usize;
        } else {
            let mut buffer = itoa::Buffer::new();
            let text = buffer.format(number).as_bytes();
            room[at..at + text.len()].copy_from_slice(text);
            at += text.len();
        }
        room[at] = separator;
        at += 1;
    }
    out.truncate(at.saturating_sub(1).max(start));
}

/// Returns the eight decimal digits of `number`, one to a byte, with the leading digit in the lowest
/// byte.
///
/// This is SIMD within a register: each step halves all groups of digits at once, and divides by 100 or
/// 10 with a multiplication and a shift.
#[inline]
fn spread_digits(number: u32) -> u64 {
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | (twos - 10 * tens) << 8
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_are_written_as_the_standard_library_does() {
        let powers = (0..10).flat_map(|power| [10_u32.pow(power) - 1, 10_u32.pow(power)]);
        let numbers: Vec<u32> =
            (0..10_000).map(|four| four * 10_001).chain(0..10_000).chain(powers).chain([u32::MAX]).collect();
        let mut out = Vec::new();
        super::push_numbers(&mut out, numbers.iter().copied(), b',');
        assert!(format!("[{}]", String::from_utf8(out).unwrap()) == format!("{numbers:?}").replace(' ', ""));
    }
}
