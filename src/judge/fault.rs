//! What can be wrong with a dataset.

use std::ops::RangeInclusive;

use super::words::MAX_WORD_BYTES;
use crate::error::{Error, ErrorKind};
use crate::graph::{MAX_COUNT, Node};
use crate::wording::{counted, quoted};

const MAX_LENGTH: u64 = 10_u64.pow(18);

/// The meaning of a number in the input, which decides its range and its name in messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Field {
    #[error("the number of nodes n")]
    Nodes,
    #[error("the number of arcs m")]
    Arcs,
    #[error("the rank k")]
    Rank,
    #[error("the start node")]
    Start,
    #[error("the goal node")]
    Goal,
    #[error("a node")]
    Endpoint,
    #[error("a length")]
    Length,
}

impl Field {
    pub const HEADER: [Self; 5] = [Self::Nodes, Self::Arcs, Self::Rank, Self::Start, Self::Goal];
    pub const ARC: [Self; 3] = [Self::Endpoint, Self::Endpoint, Self::Length];

    /// The values that the solver accepts in a dataset of `nodes` nodes. The contest allows far fewer.
    #[inline(always)]
    pub fn range(self, nodes: u64) -> RangeInclusive<u64> {
        match self {
            Self::Nodes => 1..=MAX_COUNT,
            Self::Arcs => 0..=MAX_COUNT,
            Self::Rank => 1..=u64::MAX,
            Self::Start | Self::Goal | Self::Endpoint => 1..=nodes,
            Self::Length => 0..=MAX_LENGTH,
        }
    }

    fn hint_for_zero(self) -> &'static str {
        match self {
            Self::Nodes => " (only 0 0 0 0 0 ends the input)",
            Self::Rank => " (the shortest path is k = 1)",
            _ => " (nodes are numbered from 1, not 0)",
        }
    }
}

/// Why a dataset cannot be answered.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Cause {
    #[error("found {}, expected {field} from {} to {}{hint}", describe(found), range.start(), range.end())]
    Word { found: Vec<u8>, field: Field, range: RangeInclusive<u64>, hint: &'static str },
    #[error("the input ends inside the header: expected 5 numbers (n m k a b), found {0}")]
    EndsInHeader(usize),
    #[error("the input ends inside the dataset: expected {}, found {found}", counted(*expected, "arc"))]
    EndsInArcs { expected: u64, found: usize },
    #[error("found more white space than a dataset may hold, expected a number")]
    TooMuchWhiteSpace,
    #[error("found the arc from {from} to {to} a second time, expected each arc once")]
    Repeated { from: Node, to: Node, first_offset: usize },
    #[error(transparent)]
    Search(Error),
}

impl Cause {
    pub fn word(found: &[u8], value: Option<u64>, field: Field, nodes: u64) -> Self {
        let found = found[..found.len().min(MAX_WORD_BYTES + 1)].to_vec();
        let hint = if value == Some(0) { field.hint_for_zero() } else { "" };
        Self::Word { found, field, range: field.range(nodes), hint }
    }

    /// Whether the run must end even with `keep_going`, because the rest of the input cannot be trusted
    /// or memory has run out.
    pub fn is_fatal(&self) -> bool {
        match self {
            Self::Word { found, .. } => is_binary(found) || found.len() > MAX_WORD_BYTES,
            Self::Search(error) => error.kind() != ErrorKind::Overflow,
            Self::Repeated { .. } => false,
            Self::EndsInHeader(_) | Self::EndsInArcs { .. } | Self::TooMuchWhiteSpace => true,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Fault {
    /// The fault's distance in bytes from the start of the dataset.
    pub offset: usize,
    pub cause: Cause,
}

fn is_binary(word: &[u8]) -> bool {
    let head = &word[..word.len().min(MAX_WORD_BYTES)];
    head.contains(&0) || str::from_utf8(head).is_err_and(|error| error.error_len().is_some())
}

/// Describes a word for a message, as in `the negative number "-3"`.
pub(super) fn describe(word: &[u8]) -> String {
    let is_digits = |text: &[u8]| !text.is_empty() && text.iter().all(u8::is_ascii_digit);
    let is_number = |text: &[u8]| {
        text.iter().any(u8::is_ascii_digit) && text.iter().all(|byte| b"0123456789.,eE+-".contains(byte))
    };
    let kind = match word {
        _ if is_binary(word) => "binary data",
        _ if word.len() > MAX_WORD_BYTES => &format!("a word of more than {MAX_WORD_BYTES} bytes,"),
        _ if is_digits(word) => match String::from_utf8_lossy(word).parse::<u64>() {
            Ok(number) => return number.to_string(),
            Err(_) => "the overflowing number",
        },
        [b'-', rest @ ..] if is_number(rest) => "the negative number",
        _ if is_number(word) && word.iter().any(|byte| b".eE".contains(byte)) => "the decimal number",
        _ => "the word",
    };
    format!("{kind} {}", quoted(word))
}
