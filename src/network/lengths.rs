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
}

impl Lengths {
    /// Takes a length for each link, and gives a warning if they had to be rounded.
    pub(super) fn new(shape: &Shape, numbers: Sided<&[Number]>) -> (Self, Option<Message>) {
        let finite = shape.existing(numbers).map(|(_, number)| number).filter(|number| !number.is_infinite());
        let (scale, rounding) = scale::choose(finite.map(Number::to_decimal));
        let units = numbers.map(|numbers| numbers.iter().map(|&number| scaled(number, scale)).collect());
        (Self { graph: build_graph(shape, &units), scale, guide: Guide::default() }, rounding)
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
