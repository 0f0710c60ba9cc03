//! Quick tests of whether text is a number. Exact parsing is done by [`Decimal`](super::Decimal).

/// Parses up to 19 digits with no sign and no leading zero.
#[inline]
pub(crate) fn digits(text: &[u8]) -> Option<u64> {
    if matches!(text, [] | [b'0', _, ..]) || text.len() > 19 {
        return None;
    }
    text.iter().try_fold(0, |value, byte| byte.is_ascii_digit().then(|| value * 10 + u64::from(byte - b'0')))
}

/// Whether the text is an integer of any size, with or without a sign.
pub(crate) fn is_integer(name: &str) -> bool {
    let digits = name.strip_prefix(['-', '+']).unwrap_or(name);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Parses a cell with a decimal point or comma as a float. Lengths are not read this way, because they
/// must be exact.
pub(crate) fn loose_number(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok()
}

pub(crate) fn is_number(cell: &str) -> bool {
    loose_number(cell).is_some()
}
