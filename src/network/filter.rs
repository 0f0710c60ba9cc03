//! Conditions on a link's cells.

use std::cmp::Ordering;
use std::str::FromStr;

use super::cell::Row;
use super::columns::Columns;
use super::decimal::{Decimal, Flaw};
use super::direction::{BOTH, Sides};
use crate::advice::Message;
use crate::error::{Error, Result};
use crate::wording::quoted;

/// Longer signs first. Each has the orders of cell and value that pass.
const OPERATORS: [(&str, &[Ordering]); 7] = [
    ("!=", &[Ordering::Less, Ordering::Greater]),
    ("<=", &[Ordering::Less, Ordering::Equal]),
    (">=", &[Ordering::Greater, Ordering::Equal]),
    ("==", &[Ordering::Equal]),
    ("=", &[Ordering::Equal]),
    ("<", &[Ordering::Less]),
    (">", &[Ordering::Greater]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Quantity {
    Negative(std::cmp::Reverse<Decimal>),
    Finite(Decimal),
    Infinite,
}

impl Quantity {
    fn parse(text: &[u8]) -> Option<Self> {
        if let Some(truth) = truth(text) {
            return Some(Self::Finite(u64::from(truth).into()));
        }
        // A comma is a decimal mark, unless it could mark thousands.
        let marks_thousands = |at: usize| text.len() == at + 4 && !text.starts_with(b"0");
        let comma = memchr::memchr(b',', text).filter(|&at| !marks_thousands(at));
        let pointed = comma.map(|at| [&text[..at], b".", &text[at + 1..]].concat());
        let text = pointed.as_deref().unwrap_or(text);
        match Decimal::parse(text) {
            Ok(number) => Some(Self::Finite(number)),
            Err(Flaw::Infinite) => Some(Self::Infinite),
            Err(Flaw::Negative) => {
                Decimal::parse(&text[1..]).ok().map(|size| Self::Negative(std::cmp::Reverse(size)))
            }
            Err(Flaw::Malformed) => None,
        }
    }
}

fn truth(text: &[u8]) -> Option<bool> {
    let is = |word: &[u8]| text.eq_ignore_ascii_case(word);
    (is(b"true") || is(b"false")).then(|| is(b"true"))
}

/// A test of one column, written `COLUMN OP VALUE`.
///
/// `OP` is `=`, `!=`, `<`, `<=`, `>` or `>=`, on numbers if `VALUE` is one and else on text. `=` and
/// `!=` take several values, as in `a|b`. An empty cell passes only `!=`. `true` and `false`, in any
/// case, are 1 and 0.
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
    values: Vec<(String, Option<Quantity>)>,
}

impl FromStr for Condition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let refusal = || {
            Error::option(format_args!(
                "found {}, expected COLUMN OP VALUE, such as lanes >= 2",
                quoted(text)
            ))
        };
        let (column, rest) = text.split_at(text.find(['=', '!', '<', '>']).ok_or_else(refusal)?);
        let (value, passing) = OPERATORS
            .iter()
            .find_map(|&(sign, passing)| Some((rest.strip_prefix(sign)?, passing)))
            .ok_or_else(refusal)?;
        let values: Vec<&str> = value.split('|').map(str::trim).collect();
        let is_order = passing.contains(&Ordering::Less) != passing.contains(&Ordering::Greater);
        if column.trim().is_empty()
            || values.contains(&"")
            || value.starts_with(['=', '<', '>'])
            || (is_order && values.len() > 1)
        {
            return Err(refusal());
        }
        let values =
            values.into_iter().map(|value| (value.to_owned(), Quantity::parse(value.as_bytes()))).collect();
        Ok(Self { column: column.trim().to_owned(), passing, values })
    }
}

impl Condition {
    /// The column that it tests.
    pub fn column(&self) -> &str {
        &self.column
    }

    /// The column for each direction. They differ only if it names two by their stem.
    pub(crate) fn sides(&self, columns: &Columns) -> Result<[usize; 2]> {
        columns.find(&self.column).map(|column| [column; 2]).or_else(|_| columns.find_sides(&self.column))
    }

    /// `None` if the cell is to be ordered against a number, and is none.
    pub(crate) fn passes(&self, cell: &[u8]) -> Option<bool> {
        let own = Quantity::parse(cell);
        let order = |(text, number): &(String, Option<Quantity>)| match (own, number) {
            (Some(own), Some(number)) => Some(own.cmp(number)),
            (None, Some(_)) if truth(text.as_bytes()).is_none() => None,
            _ => Some(cell.cmp(text.as_bytes())),
        };
        let mut orders = self.values.iter().filter(|_| !cell.is_empty()).map(order);
        match self.passing {
            [Ordering::Equal] => Some(orders.any(|order| order == Some(Ordering::Equal))),
            [Ordering::Less, Ordering::Greater] => Some(orders.all(|order| order != Some(Ordering::Equal))),
            passing => orders.next().map_or(Some(false), |order| Some(passing.contains(&order?))),
        }
    }
}

/// The conditions of one reading, each with its columns.
pub(super) struct Filter {
    conditions: Vec<(Condition, [usize; 2])>,
    /// The first cell that could not be ordered against a number.
    doubt: Option<String>,
}

impl Filter {
    pub fn new(columns: &Columns, conditions: &[Condition]) -> Result<Self> {
        let conditions =
            conditions.iter().map(|condition| Ok((condition.clone(), condition.sides(columns)?)));
        Ok(Self { conditions: conditions.collect::<Result<_>>()?, doubt: None })
    }

    /// The directions in which a row passes.
    #[inline(always)]
    pub fn read(&mut self, row: &(impl Row + ?Sized), line: u64) -> Sides {
        let mut passing = BOTH;
        for (condition, columns) in &self.conditions {
            for (passes, &column) in passing.iter_mut().zip(columns).filter(|(passes, _)| **passes) {
                let cell = row.cell(column).text();
                *passes = condition.passes(&cell).unwrap_or_else(|| {
                    let (name, cell) = (quoted(&condition.column), quoted(&cell));
                    let doubt = format!("column {name} has {cell} on line {line}, which is no number");
                    self.doubt.get_or_insert(doubt);
                    false
                });
            }
        }
        passing
    }

    /// `fate` is what becomes of the links that fail.
    pub fn doubt(&self, fate: &str) -> Option<Message> {
        self.doubt.as_ref().map(|doubt| Message::new(format_args!("{doubt}; such links {fate}")))
    }
}
