//! What the formats of words and lines share.

use crate::error::{Error, Result};
use crate::graph::MAX_COUNT;
use crate::network::cell::{Cell, digits};
use crate::wording::quoted;

/// How much of a file's start decides its format and dialect.
pub(super) const PREVIEW_BYTES: usize = 64 << 10;
/// How deep GraphML's elements and GML's lists may lie.
pub(super) const MAX_DEPTH: usize = 64;

#[inline]
pub(super) fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty())
}

/// The first fields of a line, with empty ones for those that it lacks.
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

/// One of the nodes 1 to `nodes`.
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
