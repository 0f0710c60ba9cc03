//! A network's lengths, held as integers under one scale in the graph that searches run on.
//!
//! Exact lengths keep every decimal place if their sum allows it. Floats that no scale holds exactly are
//! also kept as they were given, in [`floats`].

mod floats;
mod loops;
mod probabilities;

use std::borrow::Cow;

pub(crate) use floats::{FloatLengths, Rounding};
use floats::{UnscaledFloats, ordinary_scale};
use loops::Loops;
pub(crate) use probabilities::check_probability;

use super::direction::PerDirection;
use super::topology::{Topology, expect_one_per_link};
use crate::advice::Message;
use crate::error::Result;
use crate::graph::{Arc, Graph, Length};
use crate::number::{Number, Repr, Scaler, choose_scale, short_decimal_places};
use crate::search::PreparedPotentials;

/// Represents an infinite length in a list of units. Such a direction gets no arc.
pub(super) const CLOSED: Length = Length::UNREACHABLE;
/// A sum below this fits in 63 bits, however it was rounded.
const SURELY_FITS: f64 = 9e18;

#[derive(Debug)]
pub(crate) struct Lengths {
    pub(super) graph: Graph,
    /// If `graph` has its parallel links merged, the graph that still has all of them.
    pub(super) unmerged: Option<Graph>,
    pub(super) loops: Loops,
    /// The graph's lengths are the given ones × 10^`scale`.
    pub(super) scale: i32,
    /// The potentials that searches have prepared for this graph.
    pub(super) prepared: PreparedPotentials,
    /// The lengths as they were given, if they are floats that the graph holds only rounded.
    pub(super) floats: Option<UnscaledFloats>,
    /// The links' probabilities, if the lengths are their negative logarithms.
    pub(super) probabilities: Option<PerDirection<Vec<f64>>>,
    /// Where the lengths came from, in words for people.
    pub(super) origin: Cow<'static, str>,
    /// Whether some finite length was given as a float.
    pub(super) has_floats: bool,
    /// Whether the graph has an arc for every open direction in the topology, apart from loops.
    has_every_direction: bool,
}

impl Lengths {
    /// Makes lengths from a number for each link, which is its length or else its probability. Also
    /// returns a warning if exact lengths had to be rounded. Passing `earlier` lengths of the same
    /// topology saves sorting the arcs again. Parallel links are not merged.
    pub fn new<L: Into<Number> + Copy>(
        topology: &Topology,
        numbers: PerDirection<&[L]>,
        are_probabilities: bool,
        earlier: Option<&Self>,
    ) -> Result<(Self, Option<Message>)> {
        for direction in 0..2 {
            expect_one_per_link(numbers.get(direction).len(), "length", topology.links.len())?;
        }
        match are_probabilities {
            true => Ok((Self::of_probabilities(topology, numbers, earlier)?, None)),
            false => Self::of_lengths(topology, numbers, earlier),
        }
    }

    /// The case of [`new`](Self::new) in which the numbers are lengths.
    fn of_lengths<L: Into<Number> + Copy>(
        topology: &Topology,
        numbers: PerDirection<&[L]>,
        earlier: Option<&Self>,
    ) -> Result<(Self, Option<Message>)> {
        let (mut has_floats, mut has_every_direction) = (false, true);
        topology.check_numbers(numbers, |number| {
            has_every_direction &= !number.is_infinite();
            has_floats |= number.is_finite_float();
            number.check()
        })?;
        let finite = topology.open_values(numbers).map(L::into).filter(|number| !number.is_infinite());
        let exact_scale = exact_scale(finite.clone());
        let floats = (has_floats && exact_scale.is_none())
            .then(|| numbers.map(|numbers| numbers.iter().map(|&number| number.into().to_f64()).collect()));
        let (scale, warning) = match (exact_scale, &floats) {
            (Some(scale), _) => (scale, None),
            (None, Some(floats)) => (ordinary_scale(topology, floats), None),
            (None, None) => choose_scale(finite.map(Number::to_decimal)),
        };
        let units = match &floats {
            Some(floats) => scaled(floats.slices(), scale),
            None => scaled(numbers, scale),
        };

        let reusable = earlier.filter(|earlier| earlier.has_every_direction && has_every_direction);
        let length_of = |link, is_descending| topology.arc_value(&units, link, is_descending);
        let graph = match reusable {
            Some(earlier) if units.backward.is_none() => earlier.unmerged().with_link_lengths(&units.forward),
            Some(earlier) => earlier.unmerged().with_lengths(length_of),
            None => build_graph(topology, &units),
        };
        let floats = floats.map(|values| UnscaledFloats { values, rounding: Rounding::of(&graph) });
        let loops = Loops::new(topology, &units, earlier.map(|earlier| &earlier.loops));
        Ok((Self { loops, floats, has_floats, has_every_direction, ..Self::of_graph(graph, scale) }, warning))
    }

    /// Makes lengths from `units` that are already scaled.
    #[cfg(feature = "storage")]
    pub(super) fn from_units(
        topology: &Topology,
        units: &PerDirection<Vec<Length>>,
        scale: i32,
        has_floats: bool,
    ) -> Self {
        let has_every_direction = topology.open_values(units.slices()).all(|length| length != CLOSED);
        let loops = Loops::new(topology, units, None);
        Self { loops, has_floats, has_every_direction, ..Self::of_graph(build_graph(topology, units), scale) }
    }

    /// The part that all constructors share. The optional fields are empty, and the flags are false.
    fn of_graph(graph: Graph, scale: i32) -> Self {
        let (unmerged, prepared, floats, probabilities, has_floats, has_every_direction) = Default::default();
        let origin = "as given".into();
        Self {
            graph,
            unmerged,
            loops: Loops::default(),
            scale,
            prepared,
            floats,
            probabilities,
            origin,
            has_floats,
            has_every_direction,
        }
    }

    pub(super) fn unmerged(&self) -> &Graph {
        self.unmerged.as_ref().unwrap_or(&self.graph)
    }

    /// A copy in which the links between two nodes count as one.
    pub(super) fn merged_copy(&self, topology: &Topology) -> Self {
        let arcs: Vec<Arc> = self.unmerged().arcs().collect();
        Self {
            graph: self.merge(topology, &arcs),
            unmerged: Some(self.unmerged().clone()),
            loops: self.loops.clone(),
            prepared: PreparedPotentials::default(),
            floats: self.floats.clone(),
            probabilities: self.probabilities.clone(),
            origin: self.origin.clone(),
            ..*self
        }
    }

    /// Builds the merged graph of `arcs`, which are some or all of the unmerged graph's, in its order.
    pub(super) fn merge(&self, topology: &Topology, arcs: &[Arc]) -> Graph {
        Graph::merged(arcs, |arc| self.arc_size(topology, arc)).with_zones(topology.first_through)
    }

    /// The arc's length as it was given, if the graph holds only rounded floats.
    pub(super) fn float_length(&self, topology: &Topology, arc: &Arc) -> Option<f64> {
        let floats = self.floats.as_ref()?;
        Some(topology.arc_value(&floats.values, arc.link, arc.from > arc.to).abs())
    }

    /// A key that sorts arcs by their lengths as they were given. Non-negative floats sort as their bits do.
    pub(super) fn arc_size(&self, topology: &Topology, arc: &Arc) -> u64 {
        self.float_length(topology, arc).map_or(arc.length.0, f64::to_bits)
    }

    /// Records where the lengths came from, for [`Network::describe`](super::Network::describe).
    pub fn with_origin(self, origin: impl Into<Cow<'static, str>>) -> Self {
        Self { origin: origin.into(), ..self }
    }
}

/// The scale that keeps every decimal place, if each float has at most 15 digits and the sum certainly
/// fits under that scale.
fn exact_scale(mut finite: impl Iterator<Item = Number>) -> Option<i32> {
    let (scale, sum) = finite.try_fold((0, 0.0), |(scale, sum), number| {
        let (places, size) = match number.0 {
            Repr::Exact { digits, exponent: 0 } => (0, digits as f64),
            Repr::Exact { digits, exponent } => {
                (-i32::from(exponent), digits as f64 * 10_f64.powi(exponent.into()))
            }
            Repr::Float(float) => (short_decimal_places(float, scale)?, float),
        };
        Some((scale.max(places), sum + size))
    })?;
    (sum * 10_f64.powi(scale) < SURELY_FITS).then_some(scale)
}

/// Converts all numbers to units under `scale`.
fn scaled<L: Into<Number> + Copy>(numbers: PerDirection<&[L]>, scale: i32) -> PerDirection<Vec<Length>> {
    let scaler = Scaler::new(scale);
    let units = |number: Number| match number.0 {
        Repr::Exact { digits, exponent: 0 } if scale == 0 => Length(digits).min(Length::TOO_LONG),
        Repr::Exact { .. } => number.to_decimal().rounded(scale).min(Length::TOO_LONG),
        Repr::Float(float @ 0.0..f64::INFINITY) => scaler.units(float),
        Repr::Float(_) => CLOSED,
    };
    numbers.map(|numbers| numbers.iter().map(|&number| units(number.into())).collect())
}

fn build_graph(topology: &Topology, units: &PerDirection<Vec<Length>>) -> Graph {
    let arcs = (0..2).flat_map(|direction| {
        let links = topology.links.iter().zip(&topology.directions).zip(units.get(direction)).zip(1..);
        links.filter_map(move |(((ends, directions), &length), link)| {
            let arc = Arc { from: ends[direction], to: ends[1 - direction], length, link };
            (directions[direction] && length != CLOSED).then_some(arc)
        })
    });
    Graph::from_arcs(arcs).with_zones(topology.first_through)
}
