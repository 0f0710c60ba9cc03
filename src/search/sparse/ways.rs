//! Ways to the goal, as lists of legs that share their ends. An *end* of a way is the way from one of its
//! nodes on.
//!
//! A node's *first way* is its shortest, and of those the first in dictionary order. Any number of paths
//! may end by it, at no cost for each of its nodes.

use std::ops::Index;

use crate::error::{Error, Result};
use crate::graph::{Graph, HopNumber, Length, Slot};
use crate::search::bounds::Scene;
use crate::search::jumps;
use crate::search::scratch::{SlotMap, clear_scratch};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Way(u32);

impl Way {
    /// The goal alone.
    pub const END: Self = Self(0);

    /// Ways are numbered from 0 as they are made, and so each after its `next`.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The first node and hop of a way.
#[derive(Clone, Copy, Default)]
pub(super) struct Leg {
    /// Of the whole way.
    pub length: Length,
    pub node: Slot,
    pub hop: HopNumber,
    pub link: u32,
    pub next: Way,
    jump: Way,
    /// How many legs the way has.
    pub depth: u32,
    /// The way from the same node that was made before it. `END` if there is none.
    earlier: Way,
}

/// The ways from one node.
#[derive(Clone, Copy, Default)]
struct FromNode {
    latest: Way,
    first: Option<Way>,
}

#[derive(Default)]
pub(super) struct Ways {
    legs: Vec<Leg>,
    from_nodes: SlotMap<FromNode>,
}

impl Index<Way> for Ways {
    type Output = Leg;

    #[inline]
    fn index(&self, way: Way) -> &Leg {
        &self.legs[way.index()]
    }
}

impl Ways {
    pub fn restart(&mut self, scene: &Scene<'_>) {
        let goal = scene.distances.goal();
        clear_scratch(&mut self.legs);
        self.legs.push(Leg { node: goal, ..Leg::default() });
        self.from_nodes.clear(scene.graph.slot_count());
        self.from_nodes.insert(goal, FromNode { latest: Way::END, first: Some(Way::END) });
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(self.legs.as_slice())
    }

    /// Every way's first leg, by its index.
    #[inline]
    pub fn all(&self) -> &[Leg] {
        &self.legs
    }

    /// The node's first way, if that is known.
    #[inline]
    pub fn first(&self, node: Slot) -> Option<Way> {
        self.from_nodes.get(node)?.first
    }

    /// Every way that has been made from `node`, which is not the goal.
    #[inline]
    pub fn all_from(&self, node: Slot) -> impl Iterator<Item = Way> {
        let latest = self.from_nodes.get(node).map(|ways| ways.latest);
        std::iter::successors(latest, |&way| Some(self[way].earlier)).take_while(|&way| way != Way::END)
    }

    /// Takes note that `way` is its node's first.
    #[inline]
    pub fn share(&mut self, scene: &Scene<'_>, way: Way) {
        debug_assert_eq!(self[way].length, scene.rest(self[way].node));
        let ways = self.from_nodes.get(self[way].node).unwrap_or_default();
        self.from_nodes.insert(self[way].node, FromNode { first: Some(way), ..ways });
    }

    /// The way that goes from `node` by `hop`, and then by `next`. Takes O(1) time.
    #[inline]
    pub fn prepend(&mut self, graph: &Graph, node: Slot, hop: HopNumber, next: Way) -> Result<Way> {
        let arc = graph.forward.hop(hop);
        debug_assert_eq!(arc.to, self[next].node);
        let once = self[next].jump;
        let twice = self[once].jump;
        let depths = [next, once, twice].map(|way| self[way].depth);
        let jump = if jumps::goes_far(depths) { twice } else { next };
        let way = Way(u32::try_from(self.legs.len()).map_err(|_| Error::out_of_memory())?);
        let length = self[next].length.plus(arc.length);
        let ways = self.from_nodes.get(node).unwrap_or_default();
        self.from_nodes.insert(node, FromNode { latest: way, ..ways });
        let (depth, earlier) = (depths[0] + 1, ways.latest);
        self.legs.push(Leg { length, node, hop, link: arc.link, next, jump, depth, earlier });
        Ok(way)
    }

    /// The legs from `way` on, up to but without `end`.
    #[inline]
    pub fn between(&self, mut way: Way, end: Way) -> impl Iterator<Item = &Leg> {
        std::iter::from_fn(move || {
            let leg = (way != end).then(|| &self[way])?;
            way = leg.next;
            Some(leg)
        })
    }

    /// The first end of `way` that `is_short`, as all later ones must be. Takes O(log depth) time.
    #[inline]
    pub fn first_end(&self, mut way: Way, is_short: impl Fn(&Leg) -> bool) -> Way {
        while !is_short(&self[way]) {
            let Leg { jump, next, .. } = self[way];
            way = if is_short(&self[jump]) { next } else { jump };
        }
        way
    }
}
