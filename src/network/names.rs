//! Node names. A network's nodes are numbered in the order of their names.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Range;

use super::decimal::Decimal;
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::wording::quoted;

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
    /// These nodes are their own names.
    Numbered(Range<u32>),
    /// Node `i` is the `i`-th, from 0.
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

    /// The node that has `index` nodes before it.
    pub fn nth(&self, index: u64) -> Node {
        Node(self.first().0 + index as u32)
    }

    /// The same, for a position that a caller gave.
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

    /// The first node whose name is `number` or more, where all names are numbers.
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
                let index = sorted.binary_search_by(|other| compare(other, name, *are_integers));
                index.ok().map(|index| Node(index as u32))
            }
        }
    }

    /// Adds to the `error` about an unknown name what could have been meant.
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

    fn nearest(&self, name: &str) -> Option<Cow<'_, str>> {
        const COMPARED_CHARACTERS: usize = 64;
        let head =
            |text: &str| folded(text).chars().take(COMPARED_CHARACTERS).collect::<String>().to_lowercase();
        if let Some(node) = self.get(&folded(name)) {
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

    /// Names are taken as written, but some are more often a slip than a node of their own.
    pub fn doubt(&self) -> Option<String> {
        const MISSING_VALUES: [&str; 8] = ["nan", "na", "n/a", "#n/a", "null", "none", "#div/0!", "#ref!"];
        let Self::Listed { sorted, .. } = self else { return None };
        let mut words = sorted.iter().filter(|name| !is_integer(name));
        if let (Some(word), None) = (words.next(), words.next())
            && MISSING_VALUES.contains(&&*folded(word))
        {
            return Some(format!("{} is taken as a node, though all others are numbers", quoted(&**word)));
        }
        let mut seen = HashMap::new();
        sorted.iter().find_map(|name| {
            let key = Some(folded(name)).filter(|key| **key != **name)?;
            let plain = self.get(&key).map(|node| &sorted[node.0 as usize]);
            let twin = plain.or_else(|| seen.insert(key, name))?;
            Some(format!("{} and {} are different nodes", quoted(&**twin), quoted(&**name)))
        })
    }
}

/// A name without what is easily typed otherwise: case, width, a final stop, a number's spelling.
fn folded(name: &str) -> Cow<'_, str> {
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
    let plain = name.trim_end_matches('.').chars().map(narrow).collect::<String>().to_lowercase();
    Decimal::parse(plain.as_bytes()).map_or(plain, |number| number.to_string()).into()
}

pub(crate) fn is_integer(name: &str) -> bool {
    let digits = name.strip_prefix(['-', '+']).unwrap_or(name);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Integers of any size by value, and then, as all other names, by code point.
pub(super) fn compare(one: &str, other: &str, as_integers: bool) -> Ordering {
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
