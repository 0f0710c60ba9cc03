//! Conditions on link attributes, such as `lanes >= 2`.

use std::cmp::Ordering;
use std::str::FromStr;

use super::columns::Columns;
use super::list;
use crate::error::{Error, Result};
use crate::number::{Decimal, ParseError};
use crate::wording::quoted;

/// Each operator, with the orderings of cell and value that satisfy it. Longer operators come first, so
/// that `<=` is not parsed as `<`.
const OPERATORS: [(&str, &[Ordering]); 7] = [
    ("!=", &[Ordering::Less, Ordering::Greater]),
    ("<=", &[Ordering::Less, Ordering::Equal]),
    (">=", &[Ordering::Greater, Ordering::Equal]),
    ("==", &[Ordering::Equal]),
    ("=", &[Ordering::Equal]),
    ("<", &[Ordering::Less]),
    (">", &[Ordering::Greater]),
];

/// A cell or a value as a number. The derived order is the numeric one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Operand {
    Negative(std::cmp::Reverse<Decimal>),
    Finite(Decimal),
    Infinite,
}

impl Operand {
    fn parse(text: &[u8]) -> Option<Self> {
        if let Some(truth) = truth(text) {
            return Some(Self::Finite(u64::from(truth).into()));
        }
        // A comma is a decimal separator, unless it could separate thousands.
        let separates_thousands = |at: usize| text.len() == at + 4 && !text.starts_with(b"0");
        let comma = memchr::memchr(b',', text).filter(|&at| !separates_thousands(at));
        let pointed = comma.map(|at| [&text[..at], b".", &text[at + 1..]].concat());
        let text = pointed.as_deref().unwrap_or(text);
        match Decimal::parse(text) {
            Ok(number) => Some(Self::Finite(number)),
            Err(ParseError::Infinite) => Some(Self::Infinite),
            Err(ParseError::Negative) => {
                Decimal::parse(&text[1..]).ok().map(|size| Self::Negative(std::cmp::Reverse(size)))
            }
            Err(ParseError::Malformed) => None,
        }
    }
}

fn truth(text: &[u8]) -> Option<bool> {
    let is = |word: &[u8]| text.eq_ignore_ascii_case(word);
    (is(b"true") || is(b"false")).then(|| is(b"true"))
}

/// A test of one column, written `COLUMN OP VALUE`.
///
/// `OP` is `=`, `!=`, `<`, `<=`, `>` or `>=`. It compares numbers if `VALUE` is a number, and text
/// otherwise. `=` and `!=` accept several values, as in `a|b`. An empty cell passes only `!=`. The words
/// `true` and `false`, in upper or lower case, count as 1 and 0. A cell that holds a list, such as
/// `['footway', 'steps']`, passes only if every item does.
///
/// ```
/// use kpaths::network::{Limits, LoadOptions, Network};
///
/// let table = "from,to,km,kind\na,b,1,ferry\na,b,5,road\n";
/// let network = Network::read(table.as_bytes(), &LoadOptions::new())?;
/// let limits = Limits::new().only_where("kind != ferry|rail".parse()?);
/// assert_eq!(network.routes("a", "b", &limits)?.next().unwrap()?.links(), [2]);
/// # Ok::<(), kpaths::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    column: String,
    passing: &'static [Ordering],
    values: Vec<Value>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Value {
    text: String,
    number: Option<Operand>,
    /// The number to compare a [`Cell::Single`](super::Cell::Single) with.
    number_for_singles: Option<Operand>,
}

impl Value {
    fn new(text: &str) -> Self {
        let number = Operand::parse(text.as_bytes());
        // Python formats the 32-bit float 0.1 as 0.10000000149011612.
        let exactly_single = text.parse::<f64>().ok().filter(|&double| f64::from(double as f32) == double);
        let shortest =
            exactly_single.and_then(|double| Operand::parse(format!("{:?}", double as f32).as_bytes()));
        Self { text: text.to_owned(), number, number_for_singles: number.and(shortest).or(number) }
    }
}

impl FromStr for Condition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let expected = "COLUMN OP VALUE, such as lanes >= 2";
        let error = || Error::option(format_args!("found {}, expected {expected}", quoted(text)));
        let (column, rest) = text.split_at(text.find(['=', '!', '<', '>']).ok_or_else(error)?);
        let operator =
            OPERATORS.iter().find_map(|&(sign, passing)| Some((rest.strip_prefix(sign)?, passing)));
        let (value, passing) = operator.ok_or_else(error)?;
        let values: Vec<&str> = value.split('|').map(str::trim).collect();
        let is_order = passing.contains(&Ordering::Less) != passing.contains(&Ordering::Greater);
        if column.trim().is_empty()
            || values.contains(&"")
            || value.starts_with(['=', '<', '>'])
            || (is_order && values.len() > 1)
        {
            return Err(error());
        }
        let values = values.into_iter().map(Value::new).collect();
        Ok(Self { column: column.trim().to_owned(), passing, values })
    }
}

impl Condition {
    /// The name of the column that the condition tests.
    pub fn column(&self) -> &str {
        &self.column
    }

    /// Finds the column to test for each direction. The two differ only if the condition names a pair of
    /// columns by their stem.
    pub(crate) fn find_columns(&self, columns: &Columns) -> Result<[usize; 2]> {
        let single = columns.find(&self.column).map(|column| [column; 2]);
        single.or_else(|_| columns.find_per_direction(&self.column))
    }

    /// Whether `cell` satisfies the condition. Returns `None` if the operator orders the cell against a
    /// number, and the cell or one of its items is not a number. `is_single` says that the cell is the text of
    /// an `f32`.
    pub(crate) fn passes(&self, cell: &[u8], is_single: bool) -> Option<bool> {
        // A condition may also name a whole list by its text.
        let is_named = || self.values.iter().any(|value| value.text.as_bytes() == cell);
        match list::items(cell) {
            Some(items) if !is_named() => self.all_pass(&items),
            _ => self.item_passes(cell, is_single),
        }
    }

    /// A list with no items counts as an empty cell.
    fn all_pass(&self, items: &[String]) -> Option<bool> {
        if items.is_empty() {
            return self.item_passes(b"", false);
        }
        items.iter().try_fold(true, |all, item| Some(self.item_passes(item.as_bytes(), false)? && all))
    }

    fn item_passes(&self, cell: &[u8], is_single: bool) -> Option<bool> {
        let own = Operand::parse(cell);
        let order = |value: &Value| {
            let number = if is_single { value.number_for_singles } else { value.number };
            match (own, number) {
                (Some(own), Some(number)) => Some(own.cmp(&number)),
                (None, Some(_)) if truth(value.text.as_bytes()).is_none() => None,
                _ => Some(cell.cmp(value.text.as_bytes())),
            }
        };
        let mut orders = self.values.iter().filter(|_| !cell.is_empty()).map(order);
        match self.passing {
            [Ordering::Equal] => Some(orders.any(|order| order == Some(Ordering::Equal))),
            [Ordering::Less, Ordering::Greater] => Some(orders.all(|order| order != Some(Ordering::Equal))),
            passing => orders.next().map_or(Some(false), |order| Some(passing.contains(&order?))),
        }
    }
}
