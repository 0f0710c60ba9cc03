//! The layer of a network that holds its lengths: as integers under one scale, in a graph.

use std::borrow::Cow;

use super::floats::{Floats, Rounding, ordinary_scale};
use super::number::{Kind, Number};
use super::scale;
use super::scaler::{Scaler, places};
use super::shape::{Shape, Sided};
use crate::advice::Message;
use crate::error::Result;
use crate::graph::{Arc, Graph, Length};
use crate::search::Prepared;

/// Stands in a list of lengths for one that is infinite.
pub(super) const CLOSED: Length = Length::UNREACHABLE;
/// A sum below this fits 63 bits, however it was rounded.
const SURELY_FITS: f64 = 9e18;

#[derive(Debug)]
pub(crate) struct Lengths {
    pub graph: Graph,
    /// The graph's lengths are those given, times ten to this power.
    pub scale: i32,
    /// The bounds that searches have prepared from them.
    pub prepared: Prepared,
    /// The lengths as given, where they are floats and the graph's are not exact.
    pub floats: Option<Floats>,
    /// Where the lengths are −ln of these.
    pub(super) probabilities: Option<Sided<Vec<f64>>>,
    /// Where they came from, in words.
    pub(super) origin: Cow<'static, str>,
    /// Some finite length was given as a float.
    pub(super) has_floats: bool,
    /// The graph has an arc for every side of the shape, loops apart.
    has_every_side: bool,
}

impl Lengths {
    /// Takes a length for each link, and gives a warning if exact ones had to be rounded. `earlier`
    /// lengths of the same shape save sorting the arcs again.
    pub(super) fn new<L: Into<Number> + Copy>(
        shape: &Shape,
        numbers: Sided<&[L]>,
        earlier: Option<&Self>,
    ) -> Result<(Self, Option<Message>)> {
        let Survey { has_floats, has_every_side } = Survey::of(shape, numbers)?;
        let finite = shape.existing(numbers).map(L::into).filter(|number| !number.is_infinite());
        let exact_scale = exact_scale(finite.clone());
        let floats = (has_floats && exact_scale.is_none())
            .then(|| numbers.map(|numbers| numbers.iter().map(|&number| number.into().to_f64()).collect()));
        let (scale, warning) = match (exact_scale, &floats) {
            (Some(scale), _) => (scale, None),
            (None, Some(floats)) => (ordinary_scale(shape, floats), None),
            (None, None) => scale::choose(finite.map(Number::to_decimal)),
        };
        let units = match &floats {
            Some(floats) => scaled(floats.slices(), scale),
            None => scaled(numbers, scale),
        };

        let graph = match earlier {
            Some(earlier) if earlier.has_every_side && has_every_side => match units.backward {
                None => earlier.graph.with_link_lengths(&units.forward),
                Some(_) => {
                    earlier.graph.with_lengths(|link, is_descending| units.of_arc(shape, link, is_descending))
                }
            },
            _ => build_graph(shape, &units),
        };
        let floats = floats.map(|values| Floats { values, rounding: Rounding::of(&graph) });
        let (prepared, origin) = (Prepared::default(), "as given".into());
        let lengths =
            Self { graph, scale, prepared, floats, probabilities: None, origin, has_floats, has_every_side };
        Ok((lengths, warning))
    }

    /// Takes lengths that are exact under `scale` already.
    #[cfg(feature = "storage")]
    pub(super) fn from_units(
        shape: &Shape,
        units: &Sided<Vec<Length>>,
        scale: i32,
        has_floats: bool,
    ) -> Self {
        let has_every_side = shape.existing(units.slices()).all(|length| length != CLOSED);
        let graph = build_graph(shape, units);
        let (prepared, origin) = Default::default();
        Self { graph, scale, prepared, floats: None, probabilities: None, origin, has_floats, has_every_side }
    }
}

struct Survey {
    has_floats: bool,
    has_every_side: bool,
}

impl Survey {
    /// Refuses the first link with a side whose number is no length.
    fn of<L: Into<Number> + Copy>(shape: &Shape, numbers: Sided<&[L]>) -> Result<Self> {
        let mut survey = Self { has_floats: false, has_every_side: true };
        for (link, sides) in shape.sides.iter().enumerate() {
            for side in (0..2).filter(|&side| sides[side]) {
                let number: Number = numbers.side(side)[link].into();
                number.check().map_err(|error| error.at_link(link))?;
                survey.has_every_side &= !number.is_infinite();
                survey.has_floats |= number.is_finite_float();
            }
        }
        Ok(survey)
    }
}

/// The scale that keeps every decimal place, if the floats are short and the sum surely fits under it.
fn exact_scale(mut finite: impl Iterator<Item = Number>) -> Option<i32> {
    let (scale, sum) = finite.try_fold((0, 0.0), |(scale, sum), number| {
        let (places, size) = match number.0 {
            Kind::Exact { digits, exponent: 0 } => (0, digits as f64),
            Kind::Exact { digits, exponent } => {
                (-i32::from(exponent), digits as f64 * 10_f64.powi(exponent.into()))
            }
            Kind::Float(float) => (places(float, scale)?, float),
        };
        Some((scale.max(places), sum + size))
    })?;
    (sum * 10_f64.powi(scale) < SURELY_FITS).then_some(scale)
}

fn scaled<L: Into<Number> + Copy>(numbers: Sided<&[L]>, scale: i32) -> Sided<Vec<Length>> {
    let scaler = Scaler::new(scale);
    let units = |number: Number| match number.0 {
        Kind::Exact { digits, exponent: 0 } if scale == 0 => Length(digits).min(Length::TOO_LONG),
        Kind::Exact { .. } => number.to_decimal().rounded(scale).min(Length::TOO_LONG),
        Kind::Float(float @ 0.0..f64::INFINITY) => scaler.units(float),
        Kind::Float(_) => CLOSED,
    };
    numbers.map(|numbers| numbers.iter().map(|&number| units(number.into())).collect())
}

fn build_graph(shape: &Shape, units: &Sided<Vec<Length>>) -> Graph {
    let arcs = (0..2).flat_map(|side| {
        let links = shape.links.iter().zip(&shape.sides).zip(units.side(side)).zip(1..);
        links.filter_map(move |(((ends, sides), &length), link)| {
            (sides[side] && length != CLOSED).then_some(Arc {
                from: ends[side],
                to: ends[1 - side],
                length,
                link,
            })
        })
    });
    Graph::from_arcs(arcs).with_zones(shape.first_through)
}
