//! The rows that NetworkX writes by default: `1 2 {'weight': 0.5}`.

use crate::error::{Error, Result};
use crate::network::columns::{is_length_name, normalised};
use crate::wording::quoted;

/// A row's two nodes, and the inside of its dictionary.
pub(super) fn split(row: &[u8]) -> Option<(&[u8], &[u8])> {
    let row = row.trim_ascii().strip_suffix(b"}")?;
    let open = memchr::memchr(b'{', row)?;
    Some((&row[..open], &row[open + 1..]))
}

fn entries(dictionary: &[u8]) -> impl Iterator<Item = (String, &[u8])> {
    let (mut depth, mut quote) = (0_i64, None);
    let ends_entry = move |&byte: &u8| {
        match (quote, byte) {
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth -= 1,
            (None, _) => return byte == b',' && depth == 0,
        }
        false
    };
    dictionary.split(ends_entry).filter_map(|entry| {
        let colon = memchr::memchr(b':', entry)?;
        Some((String::from_utf8_lossy(bare(&entry[..colon])).into_owned(), bare(&entry[colon + 1..])))
    })
}

/// A value without its quotes, or its `np.float64(...)`.
fn bare(value: &[u8]) -> &[u8] {
    match value.trim_ascii() {
        [b'\'', inside @ .., b'\''] | [b'"', inside @ .., b'"'] => inside,
        [b'n', b'p', b'.', call @ .., b')'] => call.rsplit(|&byte| byte == b'(').next().unwrap_or(call),
        value => value,
    }
}

/// Every key of these rows, in order of appearance.
pub(super) fn keys<'a>(rows: impl Iterator<Item = &'a [u8]>) -> Vec<String> {
    let mut keys = Vec::new();
    for (key, _) in rows.filter_map(split).flat_map(|(_, dictionary)| entries(dictionary)) {
        if !keys.contains(&key) {
            keys.push(key);
        }
    }
    keys
}

/// The row with one quoted cell for each of `keys` in place of its dictionary.
pub(super) fn as_cells(row: &[u8], keys: &[String], delimiter: u8) -> Result<Vec<u8>> {
    let refusal = || Error::input(format_args!("found {}, expected two nodes and a {{...}}", quoted(row)));
    let (ends, dictionary) = split(row).ok_or_else(refusal)?;
    let entries: Vec<_> = entries(dictionary).collect();
    if let Some((key, _)) =
        entries.iter().find(|(key, _)| !keys.contains(key) && is_length_name(&normalised(key)))
    {
        return Err(Error::input(format_args!(
            "found the attribute {}, which the first rows lack",
            quoted(key)
        )));
    }
    let mut cells = ends.to_vec();
    for key in keys {
        let value = entries.iter().find(|(other, _)| other == key).map_or(&[][..], |(_, value)| value);
        cells.push(b'"');
        cells.extend(value.iter().filter(|&&byte| byte != b'"'));
        cells.extend([b'"', delimiter]);
    }
    Ok(cells)
}
