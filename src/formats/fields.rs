//! Helpers for the formats that consist of lines of fields.

use crate::error::{Error, Result};
use crate::graph::MAX_COUNT;
use crate::network::Cell;
use crate::number::{Decimal, digits};
use crate::wording::quoted;

/// The number of bytes at a file's start that decide its format and dialect.
pub(super) const PREVIEW_BYTES: usize = 64 << 10;
/// The deepest nesting allowed for GraphML's elements, and for the lists of GML and JSON.
pub(super) const MAX_DEPTH: usize = 64;

#[inline]
pub(super) fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty())
}

/// The first `N` fields of a line, padded with empty ones.
#[inline(always)]
pub(super) fn first_fields<const N: usize>(mut line: &[u8]) -> [&[u8]; N] {
    let mut first = [&[][..]; N];
    for field in &mut first {
        line = line.trim_ascii_start();
        (*field, line) = line.split_at(line.iter().position(u8::is_ascii_whitespace).unwrap_or(line.len()));
    }
    first
}

#[cold]
pub(super) fn unexpected(found: impl AsRef<[u8]>, expected: &str) -> Error {
    Error::input(format_args!("found {}, expected {expected}", quoted(found)))
}

#[inline(always)]
pub(super) fn whole_number(text: &[u8], what: &str) -> Result<u64> {
    digits(text).or_else(|| str::from_utf8(text).ok()?.parse().ok()).ok_or_else(|| unexpected(text, what))
}

pub(super) fn count(text: &[u8], things: &str) -> Result<u32> {
    match whole_number(text, &format!("the number of {things}"))? {
        count @ ..=MAX_COUNT => Ok(count as u32),
        count => Err(Error::input(format_args!("found {count} {things}, expected at most {MAX_COUNT}"))),
    }
}

/// Parses a node number from 1 to `nodes`.
#[inline(always)]
pub(super) fn numbered_node(text: &[u8], nodes: u32) -> Result<Cell<'static>> {
    match whole_number(text, "a node number")? {
        number if (1..=nodes.into()).contains(&number) => Ok(Cell::Integer(number)),
        number => Err(Error::input(format_args!("found {number}, expected a node from 1 to {nodes}"))),
    }
}

pub(super) fn too_deep() -> Error {
    Error::input(format_args!("the nesting is deeper than {MAX_DEPTH} levels"))
}

/// Splits a TNTP row into cells. Tabs are preferred as the separator, because only they reveal an empty
/// cell.
pub(super) fn tntp_cells(line: &[u8]) -> Vec<&[u8]> {
    let line = line.strip_suffix(b";").unwrap_or(line).trim_ascii();
    let by_tabs: Vec<&[u8]> = line.split(|&byte| byte == b'\t').map(<[u8]>::trim_ascii).collect();
    let holds_numbers =
        |cell: &&[u8]| cell.contains(&b' ') && fields(cell).all(|field| Decimal::parse(field).is_ok());
    if by_tabs.len() > 1 && !by_tabs.iter().any(holds_numbers) { by_tabs } else { fields(line).collect() }
}

/// Writes text between quotes, as an item of a list in Python or JSON.
pub(super) fn string_literal(text: &str, quote: char) -> String {
    let escaped = text.replace('\\', r"\\").replace(quote, &format!("\\{quote}"));
    format!("{quote}{escaped}{quote}")
}
