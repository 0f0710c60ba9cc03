//! The values in a row of links, and their conversion to text and numbers.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::number::{Decimal, DecimalSeparators, ParseError, digits};
use crate::wording::quoted;

/// One value in a row of links.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// UTF-8 text, which is interpreted as it would be in a file.
    Text(&'a [u8]),
    /// A whole number.
    Integer(u64),
    /// A float, which stands for the shortest decimal that rounds to it.
    Float(f64),
    /// An attribute that this link lacks. As a length it counts as 1, as in NetworkX.
    Missing,
    /// A float of 32 bits, which stands for the shortest decimal that rounds to it in that type. In a
    /// condition it also equals its exact binary value, which is how other programs may print it.
    Single(f32),
}

impl<'a> Cell<'a> {
    pub(crate) fn text(self) -> Cow<'a, [u8]> {
        match self {
            Self::Text(text) => text.into(),
            Self::Integer(number) => number.to_string().into_bytes().into(),
            Self::Float(number) => format!("{number:?}").into_bytes().into(),
            Self::Single(number) => format!("{number:?}").into_bytes().into(),
            Self::Missing => Cow::default(),
        }
    }

    /// The value, if it is a whole number that needs no parsing as a decimal.
    #[inline]
    pub(crate) fn integer(self) -> Option<u64> {
        const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;
        match self {
            Self::Text(text) => digits(text),
            Self::Integer(number) => Some(number),
            Self::Float(number @ 0.0..LARGEST_EXACT) if number as u64 as f64 == number => Some(number as u64),
            Self::Float(_) | Self::Single(_) | Self::Missing => None,
        }
    }
}

/// The cells of one link, by column.
pub(crate) trait Row {
    fn cell(&self, column: usize) -> Cell<'_>;

    /// Feeds at least these `columns` to a hasher. A row that has all its text in one piece feeds that,
    /// which is quicker.
    #[inline]
    fn hash_cells(&self, columns: &[usize], hasher: &mut impl Hasher) {
        columns.iter().for_each(|&column| self.cell(column).text().hash(hasher));
    }
}

impl Row for [Cell<'_>] {
    #[inline]
    fn cell(&self, column: usize) -> Cell<'_> {
        self.get(column).copied().unwrap_or(Cell::Text(b""))
    }
}

/// Parses a cell as an exact number, and records its decimal separator. A missing cell is 1.
#[inline(always)]
pub(crate) fn parse_cell(
    cell: Cell<'_>,
    separators: &mut DecimalSeparators,
    line: u64,
) -> Result<Decimal, ParseError> {
    match (cell.integer(), cell) {
        (Some(number), _) => Ok(number.into()),
        (_, Cell::Missing) => Ok(Decimal::ONE),
        _ => Decimal::parse(&separators.with_point(&cell.text(), line)),
    }
}

/// Describes a cell that could not be parsed, for an error message.
pub(crate) fn describe_cell(cell: Cell<'_>, reason: ParseError) -> String {
    match (reason, &*cell.text()) {
        (ParseError::Negative, text) => format!("the negative number {}", quoted(text)),
        (_, []) => "an empty cell".to_owned(),
        (_, text) => quoted(text),
    }
}

/// Returns a cell as text, or an error unless it is UTF-8 without NUL characters.
pub(crate) fn checked_text(cell: &[u8]) -> Result<&str> {
    str::from_utf8(cell).ok().filter(|text| !text.contains('\0')).ok_or_else(|| {
        let error =
            Error::input(format_args!("found {}, expected text; save the file as UTF-8", quoted(cell)));
        error.advise(", or name its encoding, as in", Setting::Encoding, "windows-1252")
    })
}
