//! Links with probabilities. A link's length is −ln of its own, so the shortest path is the likeliest.

use std::f64::consts::LN_10;

use super::Network;
use super::columns::Columns;
use super::lengths::Lengths;
use super::number::{Kind, Number};
use super::shape::{Shape, Sided};
use crate::error::{Error, Result};
use crate::graph::Path;

/// A column has probabilities if one word of its name is among these.
const WORDS: [&str; 6] = ["probability", "prob", "p", "reliability", "availability", "confidence"];

/// The one column whose name says so.
pub(super) fn usual_column(columns: &Columns) -> Option<usize> {
    match columns.matching(|name| name.split('_').any(|word| WORDS.contains(&word)))[..] {
        [column] => Some(column),
        _ => None,
    }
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

    /// The product along `path`, to the 15 digits that floats keep: so 0.9 × 0.8 is 0.72.
    pub(crate) fn probability(&self, path: &Path) -> Option<f64> {
        let probabilities = self.lengths.probabilities.as_ref()?;
        let factors =
            path.arcs().map(|(link, is_descending)| probabilities.of_arc(&self.shape, link, is_descending));
        format!("{:.14e}", factors.product::<f64>()).parse().ok()
    }
}
