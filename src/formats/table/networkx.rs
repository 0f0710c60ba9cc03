//! Parses the rows that NetworkX writes by default: `1 2 {'weight': 0.5}`.

/// Splits a row into the text of its two nodes and the inside of its dictionary.
pub(super) fn split(row: &[u8]) -> Option<(&[u8], &[u8])> {
    let row = row.trim_ascii().strip_suffix(b"}")?;
    let open = memchr::memchr(b'{', row)?;
    Some((&row[..open], &row[open + 1..]))
}

pub(super) fn entries(dictionary: &[u8]) -> impl Iterator<Item = (String, Vec<u8>)> {
    split_outside(dictionary, b',').filter_map(|entry| {
        let mut parts = split_outside(entry, b':').map(bare);
        Some((String::from_utf8_lossy(&parts.next()?).into_owned(), parts.next()?))
    })
}

/// Splits Python text at each `mark` that is outside strings and brackets.
fn split_outside(text: &[u8], mark: u8) -> impl Iterator<Item = &[u8]> {
    let (mut depth, mut quote, mut is_escaped) = (0_i64, None, false);
    text.split(move |&byte| {
        match (quote, byte) {
            _ if is_escaped => is_escaped = false,
            (Some(_), b'\\') => is_escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth -= 1,
            (None, _) => return byte == mark && depth == 0,
        }
        false
    })
}

/// Strips a value of its quotes and their escapes, or of a wrapper such as `np.float64(...)`.
fn bare(value: &[u8]) -> Vec<u8> {
    match value.trim_ascii() {
        [b'\'', inside @ .., b'\''] | [b'"', inside @ .., b'"'] => {
            let mut is_escape = false;
            let is_kept = |&byte: &u8| {
                is_escape = byte == b'\\' && !is_escape;
                !is_escape
            };
            inside.iter().copied().filter(is_kept).collect()
        }
        [b'n', b'p', b'.', call @ .., b')'] => {
            call.rsplit(|&byte| byte == b'(').next().unwrap_or(call).to_vec()
        }
        value => value.to_vec(),
    }
}
