//! Node names. A network's nodes are numbered in the order of their names.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::Range;

use crate::error::{Error, Result};
use crate::graph::Node;
use crate::number::{Decimal, is_integer};
use crate::wording::quoted;

/// The name of a node or link. A number is kept as one, so that it can be printed without a string.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Name<'a> {
    Number(u32),
    Text(&'a str),
}

impl<'a> Name<'a> {
    pub fn text(self) -> Cow<'a, str> {
        match self {
            Self::Number(number) => number.to_string().into(),
            Self::Text(text) => text.into(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Names {
    /// Each node in this range is named by its own number.
    Numbered(Range<u32>),
    /// Node `i` has the name `sorted[i]`. The names are sorted by value if they all `are_integers`.
    Listed { sorted: Vec<Box<str>>, are_integers: bool },
}

impl Names {
    pub fn count(&self) -> u64 {
        match self {
            Self::Numbered(numbers) => numbers.len() as u64,
            Self::Listed { sorted, .. } => sorted.len() as u64,
        }
    }

    fn first(&self) -> Node {
        match self {
            Self::Numbered(numbers) => Node(numbers.start),
            Self::Listed { .. } => Node(0),
        }
    }

    /// The node at position `index`, which is not checked.
    pub fn nth(&self, index: u64) -> Node {
        Node(self.first().0 + index as u32)
    }

    /// The node at a position that a caller gave, or an error if it is out of range.
    pub fn at(&self, position: u32) -> Result<Node> {
        if u64::from(position) < self.count() {
            return Ok(self.nth(position.into()));
        }
        Err(Error::input(format_args!("found position {position}, expected one below {}", self.count())))
    }

    #[inline]
    pub fn position(&self, node: Node) -> u32 {
        node.0 - self.first().0
    }

    /// The first node whose name is `number` or more. All names must be numbers.
    pub fn first_from(&self, number: u64) -> Node {
        Node(match self {
            Self::Numbered(numbers) => number.min(numbers.end.into()) as u32,
            Self::Listed { sorted, .. } => {
                sorted.partition_point(|name| name.parse().is_ok_and(|own: u64| own < number)) as u32
            }
        })
    }

    pub fn name(&self, node: Node) -> Name<'_> {
        match self {
            Self::Numbered(_) => Name::Number(node.0),
            Self::Listed { sorted, .. } => Name::Text(&sorted[node.0 as usize]),
        }
    }

    pub fn get(&self, name: &str) -> Option<Node> {
        match self {
            Self::Numbered(numbers) => name.parse().ok().filter(|number| numbers.contains(number)).map(Node),
            Self::Listed { sorted, are_integers } => {
                let index = sorted.binary_search_by(|other| compare_names(other, name, *are_integers));
                index.ok().map(|index| Node(index as u32))
            }
        }
    }

    /// Adds to the `error` about an unknown `name` a note on which name may have been meant.
    pub(super) fn suggest(&self, name: &str, error: Error) -> Error {
        let error = match self {
            Self::Numbered(numbers) if !numbers.is_empty() => {
                error.with_note(format_args!("the nodes are {} to {}", numbers.start, numbers.end - 1))
            }
            _ => error,
        };
        match self.nearest(name) {
            Some(near) => error.with_note(format_args!("did you mean {}?", quoted(&*near))),
            None => error,
        }
    }

    /// The most similar name, by edit distance, if any is similar enough. Takes O(n) time.
    fn nearest(&self, name: &str) -> Option<Cow<'_, str>> {
        const COMPARED_CHARACTERS: usize = 64;
        let head = |text: &str| {
            canonical_name(text).chars().take(COMPARED_CHARACTERS).collect::<String>().to_lowercase()
        };
        if let Some(node) = self.get(&canonical_name(name)) {
            return Some(self.name(node).text());
        }
        match self {
            Self::Numbered(numbers) => {
                let digits: String = name.chars().filter(char::is_ascii_digit).collect();
                let (first, last) = (numbers.start, numbers.clone().next_back()?);
                Some(digits.parse::<u64>().ok()?.clamp(first.into(), last.into()).to_string().into())
            }
            Self::Listed { sorted, .. } => {
                let wanted = head(name);
                let scored = sorted.iter().map(|other| (strsim::osa_distance(&wanted, &head(other)), other));
                let (edits, near) = scored.min_by_key(|&(edits, _)| edits)?;
                (edits <= 1 + wanted.chars().count() / 2).then_some(Cow::Borrowed(near))
            }
        }
    }
}

/// Normalises the details in which two spellings of one name often differ: letter case, full-width
/// characters, a final full stop, CRLF for LF, and the way a number is written.
pub(crate) fn canonical_name(name: &str) -> Cow<'_, str> {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    // Short names, such as `a` and `A`, differ on purpose.
    let is_short_word = name.len() <= 2 && !is_integer(name);
    if is_short_word || (is_integer(name) && !name.starts_with(['0', '+'])) {
        return name.into();
    }
    let narrow = |character: char| match character {
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET).unwrap_or(character),
        _ => character,
    };
    let mut plain = name.trim_end_matches('.').chars().map(narrow).collect::<String>().to_lowercase();
    if plain.contains('\r') {
        plain = plain.replace("\r\n", "\n");
    }
    Decimal::parse(plain.as_bytes()).map_or(plain, |number| number.to_string()).into()
}

/// Orders names by code point. With `as_integers`, it orders them by value first, at any size.
pub(crate) fn compare_names(one: &str, other: &str, as_integers: bool) -> Ordering {
    fn magnitude(name: &str) -> (usize, &str) {
        let digits = name.trim_start_matches(['-', '+', '0']);
        (digits.len(), digits)
    }
    let by_value = match (one.starts_with('-'), other.starts_with('-')) {
        _ if !as_integers => Ordering::Equal,
        (false, false) => magnitude(one).cmp(&magnitude(other)),
        (true, true) => magnitude(other).cmp(&magnitude(one)),
        (one_is_negative, other_is_negative) => other_is_negative.cmp(&one_is_negative),
    };
    by_value.then_with(|| one.cmp(other))
}
