//! Links with probabilities. A link's length is −ln of its own, so the shortest path is the likeliest.

use std::f64::consts::LN_10;

use super::Network;
use super::decimal::Decimal;
use super::heading::Heading;
use super::lengths::Lengths;
use super::number::{Kind, Number};
use super::sample::Content;
use super::shape::{Shape, Sided};
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::graph::Path;

/// Enough for a path of some hundred links, each rounded as a probability and again as a length.
const LOGARITHM_ERROR: f64 = 1e-13;
/// Only a whole name counts, since `p_value` and `failure_probability` mean the opposite.
const NAMES: [&str; 7] = ["probability", "prob", "p", "reliability", "availability", "confidence", "weight"];

/// For each direction: the one column that is named for probabilities, or else the only one of numbers.
pub(super) fn guess_columns(heading: &Heading, ends: [usize; 2]) -> Result<[usize; 2]> {
    let Heading { columns, sample, .. } = heading;
    let is_free = |column: &usize| !ends.contains(column) && sample.content(*column) != Content::Absent;
    let named = NAMES.iter().filter_map(|name| columns.find_sides(name).ok());
    let mut candidates: Vec<usize> = named.map(|[forward, _]| forward).filter(is_free).collect();
    if candidates.is_empty() {
        let holds_numbers = |&column: &usize| sample.may_hold_numbers(column) && !columns.is_index(column);
        candidates = columns.forward_only((0..columns.width).filter(is_free).filter(holds_numbers).collect());
    }
    let refusal = match candidates[..] {
        [column] => return Ok(columns.sides(column)),
        [] => Error::input("found no column of probabilities"),
        _ => Error::input(format_args!("the probability could be in any of {}", columns.list(candidates))),
    };
    Err(refusal.advise("; choose with", Setting::Weight, "COLUMN"))
}

pub(super) fn check(number: Number) -> Result<()> {
    match number.to_f64() {
        0.0..=1.0 => Ok(()),
        found => Err(Error::input(format_args!("found {found:?}, expected a probability from 0 to 1"))),
    }
}

/// Infinity closes a link here too, as 0 does.
fn length_of(probability: Number) -> f64 {
    match (probability.0, probability.to_f64()) {
        // A float has too few digits for it, or none.
        (Kind::Exact { digits, exponent }, ..f64::MIN_POSITIVE) => {
            -(digits as f64).ln() - f64::from(exponent) * LN_10
        }
        (_, float) => float.ln().abs(),
    }
}

impl Lengths {
    /// As [`new`](Self::new), from a probability for each link.
    pub(super) fn of_probabilities<L: Into<Number> + Copy>(
        shape: &Shape,
        numbers: Sided<&[L]>,
        earlier: Option<&Self>,
    ) -> Result<Self> {
        for (link, sides) in shape.sides.iter().enumerate() {
            let existing = (0..2).filter(|&side| sides[side]).map(|side| numbers.side(side)[link].into());
            let mut finite = existing.filter(|number: &Number| !number.is_infinite());
            finite.try_for_each(check).map_err(|error| error.at_link(link))?;
        }
        let converted = |convert: fn(Number) -> f64| {
            numbers.map(|numbers| numbers.iter().map(|&number| convert(number.into())).collect::<Vec<f64>>())
        };
        // Floats are never rounded with a warning.
        let (mut lengths, _) = Self::new(shape, converted(length_of).slices(), earlier)?;
        lengths.probabilities = Some(converted(Number::to_f64));
        Ok(lengths)
    }
}

impl Network {
    /// The same network, with its lengths taken for [probabilities](super::LoadOptions::probabilities).
    /// New lengths for it are probabilities too. Takes O(n + m) time.
    ///
    /// ```
    /// use kpaths::network::{Limits, Network};
    ///
    /// let network = Network::from_arrays(3, &[0, 1, 0], &[1, 2, 2], &[0.9, 0.8, 0.7], true)?.to_probabilities()?;
    /// let likeliest = network.routes("0", "2", &Limits::new())?.next().unwrap()?;
    /// assert_eq!(likeliest.probability(), Some(0.72));
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a length is above 1.
    pub fn to_probabilities(&self) -> Result<Self> {
        if self.has_probabilities() {
            return Ok(self.clone());
        }
        let mut values = [(); 2].map(|()| vec![0.0; self.link_count()]);
        for arc in self.lengths.graph.arcs() {
            let length = self.decimal_length(&arc).map_or(f64::MAX, |length| length.to_f64());
            values[self.side(&arc)][arc.link as usize - 1] = length;
        }
        let values = Sided { forward: &values[0][..], backward: Some(&values[1][..]) };
        let mut lengths = Lengths::of_probabilities(&self.shape, values, Some(&self.lengths))?;
        lengths.origin = self.lengths.origin.clone();
        Ok(Self { lengths: lengths.into(), ..self.clone() })
    }

    /// Whether its lengths come from probabilities.
    pub fn has_probabilities(&self) -> bool {
        self.lengths.probabilities.is_some()
    }

    /// Equal products of different factors have logarithms that differ by rounding. This is past all
    /// those of `length`, on a network of probabilities.
    pub(crate) fn longest_equally_likely(&self, length: Decimal) -> Option<Decimal> {
        self.lengths.probabilities.as_ref()?;
        let length = length.to_f64();
        Decimal::from_f64(length + LOGARITHM_ERROR * (1.0 + length))
    }

    /// The product along `path`, to the 15 digits that floats keep: so 0.9 × 0.8 is 0.72.
    pub(crate) fn probability(&self, path: &Path) -> Option<f64> {
        let probabilities = self.lengths.probabilities.as_ref()?;
        let factors =
            path.arcs().map(|(link, is_descending)| probabilities.of_arc(&self.shape, link, is_descending));
        format!("{:.14e}", factors.product::<f64>()).parse().ok()
    }
}
