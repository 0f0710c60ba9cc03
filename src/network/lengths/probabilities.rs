//! Links with probabilities. A link of probability p gets the length −ln p, so the shortest path is the
//! likeliest.

use std::f64::consts::LN_10;

use super::Lengths;
use crate::error::{Error, Result};
use crate::graph::Path;
use crate::network::Network;
use crate::network::direction::PerDirection;
use crate::network::topology::Topology;
use crate::number::{Decimal, Number, Repr};

/// A tolerance that covers a path of some hundred links, each rounded once as a probability and again as
/// a length.
const LOGARITHM_ERROR: f64 = 1e-13;

pub(crate) fn check_probability(number: Number) -> Result<()> {
    match number.to_f64() {
        0.0..=1.0 => Ok(()),
        found => Err(Error::input(format_args!("found {found:?}, expected a probability from 0 to 1"))),
    }
}

/// Returns −ln of a probability. A probability of 0 closes the link, and so does infinity.
fn length_of(probability: Number) -> f64 {
    match (probability.0, probability.to_f64()) {
        // The probability is too small for a normal float, so take the logarithm of its parts.
        (Repr::Exact { digits, exponent }, ..f64::MIN_POSITIVE) => {
            -(digits as f64).ln() - f64::from(exponent) * LN_10
        }
        (_, float) => float.ln().abs(),
    }
}

impl Lengths {
    /// The case of [`new`](Self::new) in which the numbers are probabilities.
    pub(super) fn of_probabilities<L: Into<Number> + Copy>(
        topology: &Topology,
        numbers: PerDirection<&[L]>,
        earlier: Option<&Self>,
    ) -> Result<Self> {
        let check = |number: Number| if number.is_infinite() { Ok(()) } else { check_probability(number) };
        topology.check_numbers(numbers, check)?;
        let converted = |convert: fn(Number) -> f64| {
            numbers.map(|numbers| numbers.iter().map(|&number| convert(number.into())).collect::<Vec<f64>>())
        };
        // Rounding floats never causes a warning, so there is none to pass on.
        let (mut lengths, _) = Self::of_lengths(topology, converted(length_of).slices(), earlier)?;
        lengths.probabilities = Some(converted(Number::to_f64));
        Ok(lengths)
    }
}

impl Network {
    /// Returns the network with its lengths reinterpreted as
    /// [probabilities](crate::network::LoadOptions::probabilities). New lengths for that network are
    /// probabilities too. Takes O(n + m) time.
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
        for arc in self.unmerged_graph().arcs() {
            let length = self.decimal_length(&arc).map_or(f64::MAX, |length| length.to_f64());
            values[self.direction_of(&arc)][arc.link as usize - 1] = length;
        }
        // No path uses a loop, so one that is no probability is closed, and not an error.
        for (index, direction, units) in self.lengths.loops.open() {
            let length = self.given_length(index, direction, units).map(|length| length.to_f64());
            values[direction][index] = length.filter(|&length| length <= 1.0).unwrap_or(0.0);
        }
        let values = PerDirection { forward: &values[0][..], backward: Some(&values[1][..]) };
        let lengths = Lengths::of_probabilities(&self.topology, values, Some(&self.lengths))?
            .with_origin(self.lengths.origin.clone());
        Ok(Self { lengths: lengths.into(), ..self.clone() }.merged_if(self.is_merged()))
    }

    /// Whether the lengths come from probabilities.
    pub fn has_probabilities(&self) -> bool {
        self.lengths.probabilities.is_some()
    }

    /// The greatest length that a path may have if it is exactly as likely as a path of this `length`.
    /// The two can differ, because the logarithms of different factors round differently. Returns `None`
    /// unless the network has probabilities.
    pub(in crate::network) fn longest_equally_likely(&self, length: Decimal) -> Option<Decimal> {
        self.lengths.probabilities.as_ref()?;
        let length = length.to_f64();
        Decimal::from_f64(length + LOGARITHM_ERROR * (1.0 + length))
    }

    /// The product of the probabilities along `path`. It is rounded to the 15 digits that floats
    /// preserve, so that 0.9 × 0.8 is 0.72.
    pub(crate) fn probability(&self, path: &Path) -> Option<f64> {
        let probabilities = self.lengths.probabilities.as_ref()?;
        let factor = |(link, is_descending)| self.topology.arc_value(probabilities, link, is_descending);
        format!("{:.14e}", path.arcs().map(factor).product::<f64>()).parse().ok()
    }
}
