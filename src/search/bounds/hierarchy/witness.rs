//! Which short cuts the contraction of one node needs.
//!
//! The way between two neighbours through the node needs none if it has a *witness*: a way around the
//! node that is no longer. A search that gives up too soon only adds a short cut that was not needed.
//!
//! The nodes of a round are examined side by side, so two could each be the other's witness. A witness
//! that only ties may therefore not pass through a node of the round with a smaller slot.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::remainder::{Neighbour, Remainder, ShortCut};
use super::span::Span;
use crate::graph::Slot;
use crate::search::scratch::SlotMap;

/// A search may look at this many arcs for each neighbour of the node. With far fewer, needless short
/// cuts pile up, and contraction gets slower.
const ARCS_PER_NEIGHBOUR: usize = 256;
/// These arcs are in the cache, so they are quicker than those of a pair's tree.
const ARCS_PER_WORK: u64 = 4;

/// A way's span, above a bit that says whether it may not tie.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit(u32);

impl Merit {
    #[inline]
    fn new(span: Span, is_doubtful: bool) -> Self {
        debug_assert_ne!(span, Span::NONE);
        Self(span.0 << 1 | u32::from(is_doubtful))
    }

    #[inline]
    fn span(self) -> Span {
        Span(self.0 >> 1)
    }

    #[inline]
    fn is_doubtful(self) -> bool {
        self.0 & 1 == 1
    }
}

/// The node that is examined, in its round.
pub(super) struct Examined<'a, F> {
    pub remainder: &'a Remainder,
    pub node: Slot,
    pub is_in_round: F,
    /// Every arc has a reverse as long, so one search serves both ways.
    pub is_symmetric: bool,
}

/// One thread's scratch space.
#[derive(Default)]
pub(super) struct Witnesses {
    merits: SlotMap<Merit>,
    frontier: BinaryHeap<Reverse<u64>>,
    /// The heads that have no witness yet, each after its span through the node. The farthest is last.
    heads: Vec<(Span, Slot)>,
    arc_count: u64,
}

impl Witnesses {
    /// Appends them. Takes one short search for each neighbour.
    pub fn list_short_cuts(
        &mut self,
        examined: &Examined<'_, impl Fn(Slot) -> bool>,
        short_cuts: &mut Vec<ShortCut>,
    ) {
        let row = &examined.remainder[examined.node];
        self.arc_count += (row.len() * row.len()) as u64;
        for (index, tail) in row.iter().enumerate() {
            let heads = if examined.is_symmetric { &row[index + 1..] } else { row };
            let heads = heads.iter().filter(|head| head.slot != tail.slot);
            self.heads.clear();
            self.heads.extend(heads.map(|head| (tail.from.plus(head.to), head.slot)));
            self.heads.retain(|&(through, _)| through != Span::NONE);
            self.heads.sort_unstable();
            self.search(examined, tail.slot);
            for &(through, slot) in self.heads.iter().filter(|&&head| !self.has_witness(head)) {
                let from = if examined.is_symmetric { through } else { Span::NONE };
                short_cuts.push(ShortCut { one: tail.slot, other: Neighbour { slot, to: through, from } });
            }
        }
    }

    /// What has been done since the last call.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.arc_count) / ARCS_PER_WORK
    }

    #[inline]
    fn has_witness(&self, (through, head): (Span, Slot)) -> bool {
        self.merits.get(head).is_some_and(|merit| merit <= Merit::new(through, false))
    }

    /// Drops the farthest heads while they have witnesses, and gives the span of the next.
    #[inline]
    fn drop_witnessed(&mut self) -> Option<Span> {
        while self.has_witness(*self.heads.last()?) {
            self.heads.pop();
        }
        self.heads.last().map(|&(through, _)| through)
    }

    fn search(&mut self, examined: &Examined<'_, impl Fn(Slot) -> bool>, tail: Slot) {
        let Examined { remainder, node, .. } = *examined;
        self.merits.clear(remainder.slot_count());
        self.frontier.clear();
        // Nothing beats this, so no way leads through the node.
        self.merits.insert(node, Merit::default());
        self.offer(tail, Merit::default());
        let mut arcs_left = ARCS_PER_NEIGHBOUR * remainder[node].len();
        while let Some(farthest) = self.drop_witnessed()
            && let Some(Reverse(nearest)) = self.frontier.pop()
        {
            let (merit, slot) = (Merit((nearest >> u32::BITS) as u32), Slot(nearest as u32));
            if self.merits.get(slot) != Some(merit) {
                continue;
            }
            let row = &remainder[slot];
            if merit.span() > farthest || row.len() > arcs_left {
                break;
            }
            arcs_left -= row.len();
            self.arc_count += row.len() as u64 + 1;
            let is_doubtful = merit.is_doubtful() || (slot < node && (examined.is_in_round)(slot));
            for next in row {
                let span = merit.span().plus(next.to);
                if span <= farthest {
                    self.offer(next.slot, Merit::new(span, is_doubtful));
                }
            }
        }
    }

    #[inline(always)]
    fn offer(&mut self, slot: Slot, merit: Merit) {
        if self.merits.get(slot).is_none_or(|known| merit < known) {
            self.merits.insert(slot, merit);
            self.frontier.push(Reverse(u64::from(merit.0) << u32::BITS | u64::from(slot.0)));
        }
    }
}
