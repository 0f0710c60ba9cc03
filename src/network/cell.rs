//! One value in a row of links.

use std::borrow::Cow;

/// One value in a row of links.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// UTF-8, read as it would be in a file.
    Text(&'a [u8]),
    /// A whole number.
    Integer(u64),
    /// Stands for the shortest decimal that gives this number.
    Float(f64),
    /// An attribute that this link lacks. As a length it is 1, as in NetworkX.
    Missing,
}

impl<'a> Cell<'a> {
    pub(crate) fn text(self) -> Cow<'a, [u8]> {
        match self {
            Self::Text(text) => text.into(),
            Self::Integer(number) => number.to_string().into_bytes().into(),
            Self::Float(number) => format!("{number:?}").into_bytes().into(),
            Self::Missing => Cow::default(),
        }
    }

    /// Its value, if it is plainly a whole number.
    #[inline]
    pub(crate) fn integer(self) -> Option<u64> {
        const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;
        match self {
            Self::Text(text) => digits(text),
            Self::Integer(number) => Some(number),
            Self::Float(number @ 0.0..LARGEST_EXACT) if number as u64 as f64 == number => Some(number as u64),
            Self::Float(_) | Self::Missing => None,
        }
    }
}

/// The value of up to 19 digits with no zero in front.
#[inline]
pub(crate) fn digits(text: &[u8]) -> Option<u64> {
    if matches!(text, [] | [b'0', _, ..]) || text.len() > 19 {
        return None;
    }
    text.iter().try_fold(0, |value, byte| byte.is_ascii_digit().then(|| value * 10 + u64::from(byte - b'0')))
}

/// The cells of one link, by column.
pub(crate) trait Row {
    fn cell(&self, column: usize) -> Cell<'_>;
}

impl Row for [Cell<'_>] {
    #[inline]
    fn cell(&self, column: usize) -> Cell<'_> {
        self.get(column).copied().unwrap_or(Cell::Text(b""))
    }
}
