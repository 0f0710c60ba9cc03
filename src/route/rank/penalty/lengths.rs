//! The arc lengths of one pair under the link penalty method.
//!
//! Each penalised length is stored as a decimal of 19 significant digits, so 10 × 1.1 ties exactly with 11.
//! The search needs integers, and gets them under a scale that gives the round's path about 15 digits or
//! more. That scale becomes coarser as the penalties grow, so a link that every path must use can be
//! penalised any number of times without an overflow.

use crate::graph::{Arc, Graph, Hop, Length, Path, Slot, arc_key};
use crate::network::Network;
use crate::number::Decimal;
use crate::search::Lengthening;

/// The first path's scaled length gets this many digits, which leaves room for it to grow 10,000 times.
const FIRST_DIGITS: u32 = 15;
/// The scale becomes coarser by this many digits whenever no path fits.
const DROPPED_DIGITS: i32 = 3;

/// The scale under which penalised lengths are searched.
#[derive(Clone, Copy, Default)]
struct PenaltyScale {
    exponent: i32,
    /// These two convert a length from the graph's scale to this one. At least one of them is 1.
    multiplier: u64,
    divisor: u64,
}

impl PenaltyScale {
    fn new(scale: i32, graph_scale: i32) -> Self {
        let power = |exponent: i32| 10_u64.saturating_pow(exponent.max(0) as u32);
        Self { exponent: scale, multiplier: power(scale - graph_scale), divisor: power(graph_scale - scale) }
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

    /// Scales a penalised `length`. The result is never less than the arc's `unpenalised` length in the
    /// graph, because the potentials would otherwise stop being lower bounds.
    fn apply(self, length: Decimal, unpenalised: Length) -> Length {
        length.rounded(self.exponent).min(Length::TOO_LONG).max(self.rounded_up(unpenalised))
    }
}

struct PenalisedArc {
    key: usize,
    /// The penalised length in the user's units.
    length: Decimal,
    /// The arc's length in the graph.
    unpenalised: Length,
    /// The penalised length under the current [`PenaltyScale`].
    scaled: Length,
}

#[derive(Default)]
pub(super) struct Penalties {
    graph_scale: i32,
    scale: PenaltyScale,
    arcs: Vec<PenalisedArc>,
    /// For each arc key, the arc's position in `arcs` counted from 1, or 0 if the arc has no penalty.
    positions: Vec<u32>,
}

impl Penalties {
    /// Removes all penalties, and chooses the scale for a new pair. The length of the pair's `first` path is
    /// under `graph_scale`, and must be above zero.
    pub fn restart(&mut self, network: &Network, first: &Path, graph_scale: i32) {
        for arc in self.arcs.drain(..) {
            self.positions[arc.key] = 0;
        }
        self.positions.resize(network.arc_keys(), 0);
        let digits = first.length().0.ilog10() + 1;
        self.graph_scale = graph_scale;
        self.scale = PenaltyScale::new(graph_scale + FIRST_DIGITS.saturating_sub(digits) as i32, graph_scale);
    }

    /// Multiplies the length of each link of `path` by `factor`, in both directions.
    pub fn penalise(&mut self, network: &Network, graph: &Graph, path: &Path, factor: Decimal) {
        for (&link, ends) in path.links().iter().zip(path.nodes().windows(2)) {
            let [from, to] = [ends[0], ends[1]];
            let back = graph.link_back([from, to], link);
            for arc in
                [graph.arc(from, to, Some(link)), graph.arc(to, from, Some(back))].into_iter().flatten()
            {
                self.penalise_arc(network, &arc, factor);
            }
        }
    }

    fn penalise_arc(&mut self, network: &Network, arc: &Arc, factor: Decimal) {
        let key = arc_key(arc.link, arc.from > arc.to);
        if self.positions[key] == 0 {
            let Some(length) = network.decimal_length(arc) else { return };
            self.arcs.push(PenalisedArc { key, length, unpenalised: arc.length, scaled: Length(0) });
            self.positions[key] = self.arcs.len() as u32;
        }
        let penalised = &mut self.arcs[self.positions[key] as usize - 1];
        penalised.length = penalised.length.product_with(factor);
        penalised.scaled = self.scale.apply(penalised.length, penalised.unpenalised);
    }

    /// Changes to a coarser scale, under which longer paths fit.
    pub fn coarsen(&mut self) {
        self.scale = PenaltyScale::new(self.scale.exponent - DROPPED_DIGITS, self.graph_scale);
        for arc in &mut self.arcs {
            arc.scaled = self.scale.apply(arc.length, arc.unpenalised);
        }
    }

    /// The penalised lengths of `graph`, in the form that the search reads.
    pub fn on<'a>(&'a self, network: &'a Network, graph: &'a Graph) -> impl Lengthening + 'a {
        PenalisedGraph { penalties: self, network, graph }
    }
}

struct PenalisedGraph<'a> {
    penalties: &'a Penalties,
    network: &'a Network,
    graph: &'a Graph,
}

impl PenalisedGraph<'_> {
    /// An arc that overflows in the graph may still fit under a coarser scale, if its true length is known.
    #[cold]
    fn huge_length(&self, tail: Slot, hop: &Hop) -> Length {
        let [from, to] = [tail, hop.to].map(|slot| self.graph.node(slot));
        let length = self.network.decimal_length(&Arc { from, to, length: hop.length, link: hop.link });
        length.map_or(Length::TOO_LONG, |length| self.penalties.scale.apply(length, hop.length))
    }
}

impl Lengthening for PenalisedGraph<'_> {
    #[inline(always)]
    fn length(&self, tail: Slot, hop: &Hop) -> Length {
        let Penalties { scale, arcs, positions, .. } = self.penalties;
        match (positions[hop.key(tail)], hop.length) {
            (0, Length::TOO_LONG) => self.huge_length(tail, hop),
            (0, length) => scale.rounded_up(length),
            (position, _) => arcs[position as usize - 1].scaled,
        }
    }

    #[inline(always)]
    fn converted(&self, length: Length) -> Length {
        self.penalties.scale.rounded_down(length)
    }
}
