//! A column of numbers other than the length, such as a toll, held exactly for each arc.

use std::fmt;

use super::Network;
use super::cell::Cell;
use super::decimal::{Decimal, Flaw};
use super::marks::DecimalMarks;
use super::row_lengths::{described, read};
use crate::error::{Error, Result};
use crate::graph::{Graph, Path, arc_key};
use crate::search::Budget;

/// The exact sum of a column along a path. It prints plainly, with no trailing zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum {
    is_negative: bool,
    size: Decimal,
}

impl Sum {
    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        if self.is_negative { -self.size.to_f64() } else { self.size.to_f64() }
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad_integral(!self.is_negative, "", &self.size.to_string())
    }
}

/// By arc key, in units of ten to the minus `scale`.
pub(crate) struct Amounts {
    units: Vec<i128>,
    scale: i32,
}

impl Amounts {
    /// Reads the cells of the arcs in `graph`, which has some of the network's.
    fn read(network: &Network, graph: &Graph, column: &str, may_be_negative: bool) -> Result<Vec<Sum>> {
        let columns = network.kept.columns.find_amounts(column)?;
        let (sides, mut marks) = (network.kept.sides(columns)?, DecimalMarks::default());
        let mut amounts = vec![Sum::default(); network.arc_keys()];
        for arc in graph.arcs() {
            let mut side = network.side(&arc);
            // A direction that was opened on request has no amount of its own.
            if sides[side].get(arc.link).bytes().next().is_none_or(|first| first == b'-') {
                side ^= usize::from(!sides[1 - side].get(arc.link).starts_with('-'));
            }
            let text = sides[side].get(arc.link).as_bytes();
            let unsigned = text.strip_prefix(b"-").filter(|_| may_be_negative);
            let size = read(Cell::Text(unsigned.unwrap_or(text)), &mut marks, arc.link.into()).map_err(
                |flaw: Flaw| {
                    let expected = if may_be_negative { "a number" } else { "a number from 0 up" };
                    let error = Error::input(format_args!(
                        "found {}, expected {expected}",
                        described(Cell::Text(text), flaw)
                    ));
                    error
                        .about(network.kept.columns.label(columns[side]))
                        .about(format_args!("link {}", arc.link))
                },
            )?;
            amounts[arc_key(arc.link, arc.from > arc.to)] = Sum { is_negative: unsigned.is_some(), size };
        }
        if marks.finish(false).is_err() {
            let doubt = Error::input("commas leave the numbers in doubt; write them as in 1234.5");
            return Err(doubt.about(network.kept.columns.label(columns[0])));
        }
        Ok(amounts)
    }

    pub fn for_sums(network: &Network, graph: &Graph, column: &str) -> Result<Self> {
        let amounts = Self::read(network, graph, column, true)?;
        let (scale, mut total) =
            (amounts.iter().map(|amount| amount.size.places()).max().unwrap_or(0), 0_i128);
        let units = amounts.iter().map(|amount| {
            let units = amount.size.units(scale)?;
            total = total.checked_add(units)?;
            Some(if amount.is_negative { -units } else { units })
        });
        let too_wide = || {
            Error::input("its sums need more than 38 digits")
                .about(format_args!("column {}", crate::wording::quoted(column)))
        };
        Ok(Self { units: units.collect::<Option<_>>().ok_or_else(too_wide)?, scale })
    }

    /// Keeps every decimal place that leaves `most` within 18 digits. No amount is rounded to nothing.
    pub fn budget(network: &Network, graph: &Graph, column: &str, most: Decimal) -> Result<Budget> {
        let amounts = Self::read(network, graph, column, false)?;
        let exact = amounts.iter().map(|amount| amount.size.places()).max().unwrap_or(0);
        let scale = exact.min(most.magnitude().map_or(exact, |magnitude| 17 - magnitude));
        let units =
            |amount: &Sum| amount.size.rounded(scale).0.max(u64::from(amount.size != Decimal::default()));
        Ok(Budget { uses: amounts.iter().map(units).collect(), most: most.floor(scale).0 })
    }

    pub fn sum(&self, path: &Path) -> Sum {
        let arcs = path.links().iter().zip(path.nodes().windows(2));
        let units: i128 = arcs.map(|(&link, ends)| self.units[arc_key(link, ends[0] > ends[1])]).sum();
        Sum { is_negative: units < 0, size: Decimal::new(units.unsigned_abs(), -self.scale) }
    }
}
