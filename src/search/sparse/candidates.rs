//! The queue's entries, as in Eppstein's implicit paths: a found path and one sidetrack off it.
//!
//! A *candidate* stands for all paths that follow a found path, its parent, up to a spur node, and leave it
//! there by one arc. Its *root path* is the parent up to the spur node. Once the candidate is found itself,
//! it is the first of those paths: the root path, the arc, and a suffix. Its bound is then its length.

use super::lexicographic::{LexicographicRank, SortKey};
use super::pruned_graph::{ArcId, PrunedGraph};
use super::sidetrack_heaps::{Sidetrack, SidetrackHeaps};
use super::suffixes::Suffix;
use crate::graph::Length;
use crate::search::arena::{Arena, Prefix};
use crate::search::queue::LexicographicOrder;

/// Where a candidate leaves its parent: at the node of `sidetrack`, by that one's arc or a worse one.
#[derive(Clone, Copy)]
pub(super) struct Deviation {
    pub sidetrack: Sidetrack,
    pub arc: ArcId,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Status {
    /// Its [successors](super::successors) will be queued when it is popped.
    #[default]
    Unexpanded,
    /// It is unexpanded, and its bound is below the current one, so it is popped before all others. That
    /// happens off a spur path, since an arc's bound ignores the root path that made the spur path longer.
    Overdue,
    /// It has no successors left to queue, and only a lower bound. This many of its spur searches have
    /// stopped at their label limit.
    Bounded { stops: u8 },
    /// Its first path is known, and ends with this suffix.
    Exact(Suffix),
}

impl Status {
    #[inline]
    pub fn is_unexpanded(self) -> bool {
        matches!(self, Self::Unexpanded | Self::Overdue)
    }

    #[inline]
    pub fn stops(self) -> u8 {
        if let Self::Bounded { stops } = self { stops } else { 0 }
    }
}

/// What the arena holds for each candidate. The default is the first, which stands for all paths.
#[derive(Clone, Copy, Default)]
pub(super) struct Candidate {
    /// This is `None` for the first candidate, whose suffix starts at the source.
    pub deviation: Option<Deviation>,
    pub status: Status,
    pub sort_key: SortKey,
}

impl Candidate {
    /// The suffix after the deviation, for a candidate that has been found.
    #[inline]
    pub fn suffix(&self) -> Suffix {
        debug_assert!(matches!(self.status, Status::Exact(_)));
        if let Status::Exact(suffix) = self.status { suffix } else { Suffix::TARGET }
    }
}

/// Identifies a root path, which all the arcs out of its spur node share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Root {
    pub parent: Prefix,
    /// The parent's best sidetrack off the spur node.
    pub sidetrack: Sidetrack,
}

/// The root path of a candidate, and then those of its ancestors. Each is a prefix of the one before.
#[inline]
pub(super) fn roots(arena: &Arena<Candidate>, mut candidate: Prefix) -> impl Iterator<Item = Root> {
    std::iter::from_fn(move || {
        let sidetrack = arena[candidate].state.deviation?.sidetrack;
        candidate = arena[candidate].parent;
        Some(Root { parent: candidate, sidetrack })
    })
}

/// The part of a root path that runs along the suffix of one ancestor.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    /// It runs from the first node of the suffix `first` to that of its tail `last`, and leaves by `arc`.
    pub first: Suffix,
    pub last: Suffix,
    pub arc: ArcId,
    /// The length of the ancestor's whole path.
    pub path_length: Length,
}

/// The segments of a candidate's root path, one for each ancestor, from the spur node back to the source.
#[inline]
pub(super) fn segments(
    arena: &Arena<Candidate>,
    heaps: &SidetrackHeaps,
    mut candidate: Prefix,
) -> impl Iterator<Item = Segment> {
    std::iter::from_fn(move || {
        let Deviation { sidetrack, arc } = arena[candidate].state.deviation?;
        candidate = arena[candidate].parent;
        let parent = &arena[candidate];
        Some(Segment {
            first: parent.state.suffix(),
            last: heaps[sidetrack].from,
            arc,
            path_length: parent.bound,
        })
    })
}

/// The lexicographic order of queued candidates.
pub(super) struct CandidateOrder<'a> {
    pub pruned: &'a PrunedGraph,
    pub heaps: &'a SidetrackHeaps,
}

impl CandidateOrder<'_> {
    /// The rank of a deviation among all those off the same parent.
    #[inline]
    pub fn rank(&self, Deviation { sidetrack, arc }: Deviation) -> LexicographicRank {
        self.heaps.counts(self.heaps[sidetrack].from).rank(self.pruned[arc].position)
    }
}

impl LexicographicOrder for CandidateOrder<'_> {
    type State = Candidate;

    #[inline]
    fn sort_key(&self, candidate: &Candidate) -> u64 {
        if candidate.status == Status::Overdue { 0 } else { candidate.sort_key.bits() }
    }

    /// Compares the deviations off the lowest common ancestor, in time linear in the number of ancestors.
    /// Overdue candidates may come in any order.
    fn precedes(&self, arena: &Arena<Candidate>, mut one: Prefix, mut other: Prefix) -> bool {
        while arena[one].parent != arena[other].parent {
            // The parent with the greater index cannot be an ancestor of the other.
            if arena[one].parent < arena[other].parent {
                other = arena[other].parent;
            } else {
                one = arena[one].parent;
            }
        }
        let rank = |candidate: Prefix| arena[candidate].state.deviation.map(|deviation| self.rank(deviation));
        rank(one) < rank(other)
    }
}
