//! One pair's lengths under its penalties.
//!
//! A penalised length is a decimal of 19 digits. A search takes all lengths as integers, under a scale
//! that gives the round's path about 15 digits or more. So 10 × 1.1 ties with 11, and a link that every
//! path must take can grow without end.

use crate::graph::{Arc, Graph, Hop, Length, Path, Slot, arc_key};
use crate::network::{Decimal, Network};
use crate::search::Lengthening;

/// The first path gets this many digits, which leaves it room to grow ten thousand times.
const FIRST_DIGITS: u32 = 15;
/// The digits that are given up whenever a path does not fit.
const DROPPED_DIGITS: i32 = 3;

/// The scale that penalised lengths are searched under.
#[derive(Clone, Copy, Default)]
struct Units {
    scale: i32,
    /// From the graph's units to these. One of the two is 1.
    multiplier: u64,
    divisor: u64,
}

impl Units {
    fn new(scale: i32, graph_scale: i32) -> Self {
        let power = |exponent: i32| 10_u64.saturating_pow(exponent.max(0) as u32);
        Self { scale, multiplier: power(scale - graph_scale), divisor: power(graph_scale - scale) }
    }

    #[inline]
    fn rounded_down(self, length: Length) -> Length {
        if self.divisor == 1 { self.multiplied(length) } else { Length(length.0 / self.divisor) }
    }

    #[inline]
    fn rounded_up(self, length: Length) -> Length {
        if self.divisor == 1 { self.multiplied(length) } else { Length(length.0.div_ceil(self.divisor)) }
    }

    #[inline]
    fn multiplied(self, length: Length) -> Length {
        Length(length.0.saturating_mul(self.multiplier)).min(Length::TOO_LONG)
    }

    /// Never less than the `unpenalised` length in the graph, which the bounds go by.
    fn of(self, length: Decimal, unpenalised: Length) -> Length {
        length.rounded(self.scale).min(Length::TOO_LONG).max(self.rounded_up(unpenalised))
    }
}

struct Penalised {
    key: usize,
    length: Decimal,
    unpenalised: Length,
    in_units: Length,
}

#[derive(Default)]
pub(super) struct Penalties {
    graph_scale: i32,
    units: Units,
    arcs: Vec<Penalised>,
    /// By arc key: the position in `arcs` from 1, or 0.
    positions: Vec<u32>,
}

impl Penalties {
    /// Lifts all penalties. The `first` path has a length above zero, under the `graph_scale`.
    pub fn restart(&mut self, network: &Network, first: &Path, graph_scale: i32) {
        for arc in self.arcs.drain(..) {
            self.positions[arc.key] = 0;
        }
        self.positions.resize(network.arc_keys(), 0);
        let digits = first.length().0.ilog10() + 1;
        self.graph_scale = graph_scale;
        self.units = Units::new(graph_scale + FIRST_DIGITS.saturating_sub(digits) as i32, graph_scale);
    }

    /// Multiplies the lengths of the links of `path`, both ways.
    pub fn penalise(&mut self, network: &Network, graph: &Graph, path: &Path, factor: Decimal) {
        for (&link, ends) in path.links().iter().zip(path.nodes().windows(2)) {
            let ways = [[ends[0], ends[1]], [ends[1], ends[0]]];
            for arc in ways.into_iter().filter_map(|[from, to]| graph.arc(from, to, Some(link))) {
                self.penalise_arc(network, &arc, factor);
            }
        }
    }

    fn penalise_arc(&mut self, network: &Network, arc: &Arc, factor: Decimal) {
        let key = arc_key(arc.link, arc.from > arc.to);
        if self.positions[key] == 0 {
            let Some(length) = network.decimal_length(arc) else { return };
            self.arcs.push(Penalised { key, length, unpenalised: arc.length, in_units: Length(0) });
            self.positions[key] = self.arcs.len() as u32;
        }
        let penalised = &mut self.arcs[self.positions[key] as usize - 1];
        penalised.length = penalised.length.product_with(factor);
        penalised.in_units = self.units.of(penalised.length, penalised.unpenalised);
    }

    /// Goes on in larger units.
    pub fn coarsen(&mut self) {
        self.units = Units::new(self.units.scale - DROPPED_DIGITS, self.graph_scale);
        for arc in &mut self.arcs {
            arc.in_units = self.units.of(arc.length, arc.unpenalised);
        }
    }

    pub fn on<'a>(&'a self, network: &'a Network, graph: &'a Graph) -> impl Lengthening + 'a {
        Applied { penalties: self, network, graph }
    }
}

struct Applied<'a> {
    penalties: &'a Penalties,
    network: &'a Network,
    graph: &'a Graph,
}

impl Applied<'_> {
    #[cold]
    fn huge_length(&self, tail: Slot, hop: &Hop) -> Length {
        let [from, to] = [tail, hop.to].map(|slot| self.graph.node(slot));
        let length = self.network.decimal_length(&Arc { from, to, length: hop.length, link: hop.link });
        length.map_or(Length::TOO_LONG, |length| self.penalties.units.of(length, hop.length))
    }
}

impl Lengthening for Applied<'_> {
    #[inline(always)]
    fn length(&self, tail: Slot, hop: &Hop) -> Length {
        let Penalties { units, arcs, positions, .. } = self.penalties;
        match (positions[hop.key(tail)], hop.length) {
            (0, Length::TOO_LONG) => self.huge_length(tail, hop),
            (0, length) => units.rounded_up(length),
            (position, _) => arcs[position as usize - 1].in_units,
        }
    }

    #[inline(always)]
    fn converted(&self, length: Length) -> Length {
        self.penalties.units.rounded_down(length)
    }
}
