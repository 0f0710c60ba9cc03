//! The layer of a network that holds its lengths: as integers under one scale, in a graph.

use super::number::{Kind, Number};
use super::scale;
use super::shape::{Shape, Sided};
use crate::advice::Message;
use crate::graph::{Arc, Graph, Length};
use crate::search::Guide;

/// Stands in a list of lengths for a side that does not exist, or is infinitely long.
const CLOSED: Length = Length::UNREACHABLE;

#[derive(Debug)]
pub(crate) struct Lengths {
    pub graph: Graph,
    /// The graph's lengths are those given, times ten to this power.
    pub scale: i32,
    /// The bounds that searches have prepared from them.
    pub guide: Guide,
    /// The graph has an arc for every side of the shape, loops apart.
    pub(super) has_every_side: bool,
}

impl Lengths {
    /// Takes a length for each link, and gives a warning if they had to be rounded. `earlier` lengths
    /// of the same shape save sorting the arcs again.
    pub(super) fn new<L: Into<Number> + Copy>(
        shape: &Shape,
        numbers: Sided<&[L]>,
        earlier: Option<&Self>,
    ) -> (Self, Option<Message>) {
        let existing = shape.existing(numbers).map(|(_, number)| number.into());
        debug_assert!(existing.clone().all(Number::is_length));
        let has_every_side = !existing.clone().any(Number::is_infinite);
        let finite = existing.filter(|number| !number.is_infinite());
        let (scale, rounding) = scale::choose(finite.map(Number::to_decimal));
        let units: Sided<Vec<Length>> =
            numbers.map(|numbers| numbers.iter().map(|&number| scaled(number.into(), scale)).collect());
        let graph = match earlier {
            Some(earlier) if earlier.has_every_side && has_every_side => {
                earlier.graph.with_lengths(|link, is_descending| units.of_arc(shape, link, is_descending))
            }
            _ => build_graph(shape, &units),
        };
        (Self { graph, scale, guide: Guide::default(), has_every_side }, rounding)
    }
}

#[inline]
fn scaled(number: Number, scale: i32) -> Length {
    match number.0 {
        Kind::Exact { digits, exponent: 0 } if scale == 0 => Length(digits).min(Length::TOO_LONG),
        _ if number.is_infinite() => CLOSED,
        _ => number.to_decimal().rounded(scale).min(Length::TOO_LONG),
    }
}

fn build_graph(shape: &Shape, units: &Sided<Vec<Length>>) -> Graph {
    let arcs = (0..2).flat_map(|side| {
        let open = (shape.links.iter().zip(&shape.sides).zip(units.side(side)).zip(1..))
            .filter(move |&(((_, sides), &length), _)| sides[side] && length != CLOSED);
        open.map(move |(((ends, _), &length), link)| Arc {
            from: ends[side],
            to: ends[1 - side],
            length,
            link,
        })
    });
    Graph::from_arcs(arcs).with_zones(shape.first_through)
}
