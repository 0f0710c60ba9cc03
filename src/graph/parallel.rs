//! Parallel arcs, and graphs in which all the links between two nodes are merged into one.
//!
//! A merged graph keeps one arc in each direction. Each of the two keeps its own link number, so that a path
//! names the link that gave its length. Whatever treats a link's two directions as one must therefore use
//! [`Graph::link_back`] or [`Graph::link_key`], and not compare link numbers.

use super::{Arc, Graph, Node, Slot};

/// Identifies a link in both its directions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct LinkKey(u64);

impl Graph {
    /// Each set of two or more arcs that have the same tail and head, sorted by link. There must be no overlay.
    pub(crate) fn parallel_arcs(&self) -> impl Iterator<Item = impl Iterator<Item = Arc>> {
        let runs_from = move |from: Slot| {
            let runs = self.forward.hops(from).chunk_by(|one, next| one.to == next.to);
            runs.filter(|run| run.len() > 1).map(move |run| run.iter().map(move |hop| self.arc_of(from, hop)))
        };
        self.forward.rows_that_may_repeat_a_head().into_iter().flat_map(runs_from)
    }

    /// The two parallel links whose second comes earliest in the input, if there are any.
    pub(crate) fn first_parallel_links(&self) -> Option<(u32, u32)> {
        let first_two =
            self.parallel_arcs().filter_map(|mut arcs| Some((arcs.next()?.link, arcs.next()?.link)));
        first_two.min_by_key(|&(_, second)| second)
    }

    /// Builds a graph that keeps, of each set of parallel `arcs`, the first of least `size`. They must be in the
    /// order of [`Graph::arcs`]. Takes O(n + m) time.
    pub(crate) fn merged(arcs: &[Arc], size: impl Fn(&Arc) -> u64) -> Self {
        debug_assert!(arcs.is_sorted_by_key(|arc| (arc.from, arc.to, arc.link)));
        let runs = arcs.chunk_by(|one, next| (one.from, one.to) == (next.from, next.to));
        let kept: Vec<Arc> = runs.filter_map(|run| run.iter().copied().min_by_key(&size)).collect();
        Self { is_merged: true, ..Self::from_arcs(kept.iter().copied()) }
    }

    /// The link number that the opposite direction has, for the step from `from` to `to` along `link`.
    #[inline]
    pub(crate) fn link_back(&self, [from, to]: [Node; 2], link: u32) -> u32 {
        match self.is_merged {
            true => self.arc(to, from, None).map_or(link, |back| back.link),
            false => link,
        }
    }

    /// The key of the link with this number and these ends, which may come in either order.
    #[inline]
    pub(crate) fn link_key(&self, link: u32, [one, other]: [Slot; 2]) -> LinkKey {
        match self.is_merged {
            true => LinkKey(u64::from(one.min(other).0) << 32 | u64::from(one.max(other).0)),
            false => LinkKey(link.into()),
        }
    }
}
