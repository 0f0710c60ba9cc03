//! The steps of the ranking loop on a matrix: choose a root path's best deviation, and complete or bound it.
//!
//! Every prefix of a found path has a record in the arena, with the set of arcs that it has not tried yet.

use super::Matrix;
use super::tree::{Tree, lane};
use crate::error::{Error, Result};
use crate::graph::{Length, Node};
use crate::kernel::{FAR, Kernel, NODE_BITS, NODE_MASK};
use crate::search::arena::{Arena, Prefix};
use crate::search::cancellation::CancelToken;
use crate::search::queue::LexicographicOrder;
use crate::search::ranking::{Frontier, Layout, NewPath, PopResult};

/// A prefix whose bound rises by less than 1/32 would be popped again soon, so it gets its spur search at once.
const LEAST_RISE_DIVISOR: u64 = 32;
/// Later paths are seldom much longer than the current one, so a spur search stops 1/16 beyond its length.
const SEARCH_MARGIN_DIVISOR: u64 = 16;

/// What the dense layout knows of one prefix.
#[derive(Clone, Copy)]
pub(super) struct State {
    /// The nodes of this prefix.
    visited: u64,
    /// The next nodes by which no found path leaves this prefix.
    untried: u64,
    /// The prefix's arcs from the top bit down, each as its rank among the arcs that could have been taken, in
    /// as few bits as that needs. What does not fit is dropped.
    sort_key: u64,
    sort_key_bits: u16,
    length: u32,
    /// The index of a tree that avoids some or all of `visited`, and no other node.
    tree: u32,
    /// The key (distance to the target, next node) of the best untried arc. It is chosen as soon as `untried`
    /// changes, which lets the processor overlap the choices along a path.
    best: u32,
    /// The lane of the last node.
    end: u8,
    /// Its bound comes from `look_ahead`, and belongs to no single arc.
    has_looked_ahead: bool,
}

impl State {
    #[inline(always)]
    pub fn at_source<const N: usize>(matrix: &Matrix<N>, source: usize) -> Self {
        let visited = 1 << source;
        let untried = matrix.heads[source] & !visited;
        Self {
            visited,
            untried,
            sort_key: 0,
            sort_key_bits: 0,
            length: 0,
            tree: 0,
            best: FAR,
            end: source as u8,
            has_looked_ahead: false,
        }
    }

    pub fn node(&self) -> Node {
        Node(u32::from(self.end) + 1)
    }

    #[inline(always)]
    pub fn choose_arc<K: Kernel, const N: usize>(&mut self, kernel: K, matrix: &Matrix<N>, tree: &Tree<N>) {
        let row = &matrix.rows[usize::from(self.end) % N];
        self.best = kernel.least(row, &tree.keys, self.untried & tree.reaching);
    }

    /// The length of this prefix plus the distance in `key`, or `None` if the key stands for no path.
    #[inline(always)]
    fn bound(&self, key: u32) -> Option<Length> {
        (key < FAR).then_some(Length((self.length + (key >> NODE_BITS)).into()))
    }

    /// This prefix followed by `next`, with nothing tried yet.
    #[inline(always)]
    fn extended<const N: usize>(&self, matrix: &Matrix<N>, next: usize) -> Self {
        let end = usize::from(self.end) % N;
        let choices = matrix.heads[end] & !self.visited;
        let rank = u64::from((choices & ((1 << next) - 1)).count_ones());
        let width = u32::BITS - (choices.count_ones() - 1).leading_zeros();
        let digit = rank.rotate_right(width).checked_shr(self.sort_key_bits.into()).unwrap_or(0);
        let visited = self.visited | 1 << next;
        Self {
            visited,
            untried: matrix.heads[next] & !visited,
            sort_key: self.sort_key | digit,
            sort_key_bits: self.sort_key_bits + width as u16,
            length: self.length + (matrix.rows[end].0[next] >> NODE_BITS),
            tree: self.tree,
            best: FAR,
            end: next as u8,
            has_looked_ahead: false,
        }
    }
}

pub(super) struct Dense<'a, K, const N: usize> {
    pub kernel: K,
    pub matrix: &'a Matrix<N>,
    pub trees: &'a mut Vec<Tree<N>>,
    pub target: usize,
}

impl<K: Kernel, const N: usize> Dense<'_, K, N> {
    /// A better bound for a prefix whose best arc has failed, which forbids the arc after it to re-enter the
    /// prefix. The prefix is then queued with its first untried arc, so as to sort before all its paths.
    #[inline(always)]
    fn look_ahead(&self, state: &mut State) -> Option<Length> {
        let (tree, failed) = (&self.trees[state.tree as usize], lane::<N>(state.best));
        let (row, open) = (&self.matrix.rows[usize::from(state.end) % N], tree.reaching & !state.visited);
        let onward =
            self.kernel.least(&self.matrix.rows[failed], &tree.keys, self.matrix.heads[failed] & open);
        let others = self.kernel.least(row, &tree.keys, state.untried & open & !(1 << failed));
        state.best = state.untried.trailing_zeros();
        state.bound((row.0[failed] + (onward & !NODE_MASK)).min(others))
    }
}

impl<K: Kernel, const N: usize> LexicographicOrder for Dense<'_, K, N> {
    type State = State;

    #[inline(always)]
    fn sort_key(&self, state: &State) -> u64 {
        state.extended(self.matrix, lane::<N>(state.best)).sort_key
    }

    #[cold]
    fn precedes(&self, arena: &Arena<State>, one: Prefix, other: Prefix) -> bool {
        let mut sides = [one, other].map(|prefix| (prefix, lane::<N>(arena[prefix].state.best)));
        while sides[0].0 != sides[1].0 {
            // The later prefix cannot be an ancestor of the earlier.
            let later = &mut sides[usize::from(sides[0].0 < sides[1].0)];
            *later = (arena[later.0].parent, arena[later.0].state.end.into());
        }
        sides[0].1 < sides[1].1
    }
}

impl<K: Kernel, const N: usize> Dense<'_, K, N> {
    #[inline(always)]
    fn enqueue(&self, frontier: &mut Frontier<State>, prefix: Prefix) {
        let state = &frontier.arena[prefix].state;
        if let Some(bound) = state.bound(state.best) {
            frontier.enqueue(self, prefix, bound);
        }
    }

    /// Builds the path that takes the prefix's best arc and then follows the tree, unless that meets the prefix.
    #[inline(always)]
    fn complete(&mut self, frontier: &mut Frontier<State>, prefix: Prefix) -> Result<Option<NewPath>> {
        let arena = &mut frontier.arena;
        let mut state = arena[prefix].state;
        let tree = &self.trees[state.tree as usize];
        let mut node = lane::<N>(state.best);
        if state.has_looked_ahead | (tree.paths[node] & state.visited != 0) {
            // A spur search may follow, and needs room for its tree.
            return self.trees.try_reserve(1).map(|()| None).map_err(|_| Error::out_of_memory());
        }
        arena.reserve(N)?;
        let root = &mut arena[prefix].state;
        root.untried &= !(1 << node);
        root.choose_arc(self.kernel, self.matrix, tree);
        let (mut first, mut last) = (Prefix::NONE, prefix);
        loop {
            state = state.extended(self.matrix, node);
            if node == self.target {
                last = arena.push(last, state);
                return Ok(Some(NewPath { root: prefix, first: first.min(last), last }));
            }
            node = lane::<N>(tree.keys.0[node]);
            state.untried &= !(1 << node);
            state.choose_arc(self.kernel, self.matrix, tree);
            last = arena.push(last, state);
            first = first.min(last);
        }
    }

    /// Returns a new bound for a prefix whose tree path meets the prefix itself, or `None` if it has no path.
    ///
    /// Most such paths make a U-turn, which a look one arc ahead shows, and that bound is often never reached.
    /// Only if the prefix is popped again does it get a spur search: its own tree, which descendants inherit.
    #[inline(always)]
    fn raise_bound(&mut self, frontier: &mut Frontier<State>, prefix: Prefix) -> Option<Length> {
        let (current, state) = (frontier.current_bound(), &mut frontier.arena[prefix].state);
        if !std::mem::replace(&mut state.has_looked_ahead, true) {
            let bound = self.look_ahead(state);

            if bound.is_none_or(|bound| bound.0 > current.0 + current.0 / LEAST_RISE_DIVISOR) {
                return bound;
            }
        }
        let (old, new) = (state.tree as usize, self.trees.len());
        self.trees.extend_from_within(old..=old);
        let longest_spur = (current.0 + current.0 / SEARCH_MARGIN_DIVISOR + 1) as u32 - state.length;
        let limit = (longest_spur << NODE_BITS).min(FAR);
        self.trees[new].remove(self.kernel, self.matrix, self.target, state.visited, limit);
        (state.tree, state.has_looked_ahead) = (new as u32, false);
        state.choose_arc(self.kernel, self.matrix, &self.trees[new]);
        state.bound(state.best)
    }
}

impl<K: Kernel, const N: usize> Layout for Dense<'_, K, N> {
    const POPS_PER_CHECK: u32 = 4096;

    #[inline(always)]
    fn enqueue_source(&mut self, frontier: &mut Frontier<State>) {
        self.enqueue(frontier, Prefix::SOURCE);
    }

    #[inline(always)]
    fn enqueue_deviations(
        &mut self,
        frontier: &mut Frontier<State>,
        path: NewPath,
        _: &mut CancelToken<'_>,
    ) -> Result<()> {
        for prefix in (path.first.0..path.last.0).map(Prefix).chain([path.root]) {
            self.enqueue(frontier, prefix);
        }
        Ok(())
    }

    #[inline(always)]
    fn examine(
        &mut self,
        frontier: &mut Frontier<State>,
        prefix: Prefix,
        _: &mut CancelToken<'_>,
    ) -> Result<PopResult> {
        Ok(match self.complete(frontier, prefix)? {
            Some(path) => PopResult::Path(path),
            None => self.raise_bound(frontier, prefix).map_or(PopResult::Discard, PopResult::Requeue),
        })
    }

    #[inline(always)]
    fn bytes(&self) -> usize {
        size_of_val(self.trees.as_slice())
    }
}
