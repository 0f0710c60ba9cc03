//! A numeric column other than the length, such as a toll, prepared for sums or as a budget.

use super::number_reader::NumberReader;
use crate::error::{Error, Result};
use crate::graph::{Graph, Path, arc_key};
use crate::network::Network;
use crate::number::{Ceiling, Decimal, Sum, Terms};
use crate::search::{Budget, Uses};

/// The amount on each arc, indexed by [`arc_key`].
pub(crate) enum Amounts {
    /// Exact amounts, in units of 10^−`scale`.
    Exact { units: Vec<i128>, scale: i32 },
    /// Floats whose magnitudes are too far apart for one scale.
    Floats(Vec<f64>),
}

impl Amounts {
    /// Reads `column` for the arcs of `graph`. Amounts may be negative. Takes O(m) time.
    pub fn for_sums(network: &Network, graph: &Graph, column: &str) -> Result<Self> {
        let reader = NumberReader::new(network, column)?;
        let has_floats = reader.has_floats();
        let amounts = reader.amounts(graph, true)?;
        match Self::exact(&amounts) {
            Some(exact) => Ok(exact),
            None if has_floats => Ok(Self::Floats(amounts.into_iter().map(Sum::to_f64).collect())),
            None => Err(Error::input("its sums need more than 38 digits")
                .about(format_args!("column {}", crate::wording::quoted(column)))),
        }
    }

    /// Returns `None` if some sum might overflow.
    fn exact(amounts: &[Sum]) -> Option<Self> {
        let scale = amounts.iter().map(|amount| amount.size.places()).max().unwrap_or(0);
        let mut total = 0_i128;
        let units = amounts.iter().map(|amount| {
            let units = amount.size.units(scale)?;
            total = total.checked_add(units)?;
            Some(if amount.is_negative { -units } else { units })
        });
        Some(Self::Exact { units: units.collect::<Option<_>>()?, scale })
    }

    /// Reads `column` as a resource with the limit `ceiling`. Amounts are exact to 18 significant digits
    /// of the limit, and a positive amount is never rounded to zero. Takes O(m) time.
    pub fn budget(network: &Network, graph: &Graph, column: &str, ceiling: Ceiling) -> Result<Budget> {
        let reader = NumberReader::new(network, column)?;
        let has_floats = reader.has_floats();
        let amounts = reader.amounts(graph, false)?;
        let exact = amounts.iter().map(|amount| amount.size.places()).max().unwrap_or(0);
        let most = ceiling.on(Terms::of(has_floats, exact));
        let scale = exact.min(most.magnitude().map_or(exact, |magnitude| 17 - magnitude));
        let units =
            |amount: &Sum| amount.size.rounded(scale).0.max(u64::from(amount.size != Decimal::default()));
        Ok(Budget { uses: Uses::ByArc(amounts.iter().map(units).collect()), most: most.floor(scale).0 })
    }

    pub fn sum(&self, path: &Path) -> Sum {
        let keys = path.arcs().map(|(link, is_descending)| arc_key(link, is_descending));
        match self {
            Self::Exact { units, scale } => {
                let sum: i128 = keys.map(|key| units[key]).sum();
                Sum { is_negative: sum < 0, size: Decimal::new(sum.unsigned_abs(), -scale) }
            }
            Self::Floats(floats) => {
                let sum: f64 = keys.map(|key| floats[key]).sum();
                let size = Decimal::from_f64(sum.abs().min(f64::MAX)).unwrap_or_default();
                Sum { is_negative: sum < 0.0, size }
            }
        }
    }
}
