//! The ranking loop's steps on a matrix.

use super::Matrix;
use super::tree::{Tree, lane};
use crate::error::{Error, Result};
use crate::graph::{Length, Node};
use crate::kernel::{FAR, Kernel, NODE_BITS, NODE_MASK};
use crate::search::arena::{Arena, Prefix};
use crate::search::queue::Dictionary;
use crate::search::ranking::{Found, Frontier, Layout, Verdict};
use crate::search::watch::Watch;

#[derive(Clone, Copy)]
pub(super) struct State {
    visited: u64,
    untried: u64,
    /// The steps so far from the top bit down, each as its rank among the steps there were, in as
    /// few bits as that takes. What does not fit is dropped.
    digest: u64,
    digest_bits: u16,
    length: u32,
    /// A tree that leaves out some or all of `visited`, and nothing else.
    tree: u32,
    /// The key (length of the way on, step) of the best untried step. It is chosen as soon as
    /// `untried` changes, which lets the processor overlap the choices along a path.
    best: u32,
    end: u8,
    /// Its bound comes from `look_ahead`, and belongs to no one step.
    was_put_off: bool,
}

impl State {
    #[inline(always)]
    pub fn root<const N: usize>(matrix: &Matrix<N>, start: usize) -> Self {
        let visited = 1 << start;
        let untried = matrix.heads[start] & !visited;
        Self {
            visited,
            untried,
            digest: 0,
            digest_bits: 0,
            length: 0,
            tree: 0,
            best: FAR,
            end: start as u8,
            was_put_off: false,
        }
    }

    pub fn node(&self) -> Node {
        Node(u32::from(self.end) + 1)
    }

    #[inline(always)]
    pub fn choose_step<K: Kernel, const N: usize>(&mut self, kernel: K, matrix: &Matrix<N>, tree: &Tree<N>) {
        let row = &matrix.rows[usize::from(self.end) % N];
        self.best = kernel.least(row, &tree.keys, self.untried & tree.reaching);
    }

    /// The length of this prefix and of the way on that `key` stands for.
    #[inline(always)]
    fn bound(&self, key: u32) -> Option<Length> {
        (key < FAR).then_some(Length((self.length + (key >> NODE_BITS)).into()))
    }

    /// This prefix followed by `next`, with nothing tried yet.
    #[inline(always)]
    fn extended<const N: usize>(&self, matrix: &Matrix<N>, next: usize) -> Self {
        let end = usize::from(self.end) % N;
        let steps = matrix.heads[end] & !self.visited;
        let rank = u64::from((steps & ((1 << next) - 1)).count_ones());
        let width = u32::BITS - (steps.count_ones() - 1).leading_zeros();
        let digit = rank.rotate_right(width).checked_shr(self.digest_bits.into()).unwrap_or(0);
        let visited = self.visited | 1 << next;
        Self {
            visited,
            untried: matrix.heads[next] & !visited,
            digest: self.digest | digit,
            digest_bits: self.digest_bits + width as u16,
            length: self.length + (matrix.rows[end].0[next] >> NODE_BITS),
            tree: self.tree,
            best: FAR,
            end: next as u8,
            was_put_off: false,
        }
    }
}

pub(super) struct Dense<'a, K, const N: usize> {
    pub kernel: K,
    pub matrix: &'a Matrix<N>,
    pub trees: &'a mut Vec<Tree<N>>,
    pub goal: usize,
}

impl<K: Kernel, const N: usize> Dense<'_, K, N> {
    /// A bound for a prefix whose offered step may not come straight back. It offers its first step,
    /// so as to sort before every path that leaves there.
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

impl<K: Kernel, const N: usize> Dictionary for Dense<'_, K, N> {
    type State = State;

    #[inline(always)]
    fn digest(&self, state: &State) -> u64 {
        state.extended(self.matrix, lane::<N>(state.best)).digest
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
    fn offer(&self, frontier: &mut Frontier<State>, prefix: Prefix) {
        let state = &frontier.arena[prefix].state;
        if let Some(bound) = state.bound(state.best) {
            frontier.wait(self, prefix, bound);
        }
    }

    /// The path along the tree from the offered step, unless that runs into the prefix.
    #[inline(always)]
    fn complete(&mut self, frontier: &mut Frontier<State>, prefix: Prefix) -> Result<Option<Found>> {
        let arena = &mut frontier.arena;
        let mut state = arena[prefix].state;
        let tree = &self.trees[state.tree as usize];
        let mut node = lane::<N>(state.best);
        if state.was_put_off | (tree.ways[node] & state.visited != 0) {
            // A repair follows, and adds a tree.
            return self.trees.try_reserve(1).map(|()| None).map_err(|_| Error::out_of_memory());
        }
        arena.reserve(N)?;
        let branch = &mut arena[prefix].state;
        branch.untried &= !(1 << node);
        branch.choose_step(self.kernel, self.matrix, tree);
        let (mut first, mut last) = (Prefix::NONE, prefix);
        loop {
            state = state.extended(self.matrix, node);
            if node == self.goal {
                last = arena.push(last, state);
                return Ok(Some(Found { branch: prefix, first: first.min(last), last }));
            }
            node = lane::<N>(tree.keys.0[node]);
            state.untried &= !(1 << node);
            state.choose_step(self.kernel, self.matrix, tree);
            last = arena.push(last, state);
            first = first.min(last);
        }
    }

    /// Most steps that fail are U-turns, and looking one step further shows it. That often puts the
    /// prefix off for good. Only if it comes back does it get a tree of its own, which its
    /// descendants inherit.
    #[inline(always)]
    fn repair(&mut self, frontier: &mut Frontier<State>, prefix: Prefix) -> Option<Length> {
        let (front, state) = (frontier.front(), &mut frontier.arena[prefix].state);
        if !std::mem::replace(&mut state.was_put_off, true) {
            let bound = self.look_ahead(state);
            // After a small rise it would be back soon.
            if bound.is_none_or(|bound| bound.0 > front.0 + front.0 / 32) {
                return bound;
            }
        }
        let (old, new) = (state.tree as usize, self.trees.len());
        self.trees.extend_from_within(old..=old);
        // Later paths are seldom much longer than the front.
        let horizon = (front.0 + front.0 / 16 + 1) as u32 - state.length;
        self.trees[new].remove(
            self.kernel,
            self.matrix,
            self.goal,
            state.visited,
            (horizon << NODE_BITS).min(FAR),
        );
        (state.tree, state.was_put_off) = (new as u32, false);
        state.choose_step(self.kernel, self.matrix, &self.trees[new]);
        state.bound(state.best)
    }
}

impl<K: Kernel, const N: usize> Layout for Dense<'_, K, N> {
    const POPS_PER_PULSE: u32 = 4096;

    #[inline(always)]
    fn offer_start(&mut self, frontier: &mut Frontier<State>) {
        self.offer(frontier, Prefix::ROOT);
    }

    #[inline(always)]
    fn offer_branches(
        &mut self,
        frontier: &mut Frontier<State>,
        found: Found,
        _: &mut Watch<'_>,
    ) -> Result<()> {
        for prefix in (found.first.0..found.last.0).map(Prefix).chain([found.branch]) {
            self.offer(frontier, prefix);
        }
        Ok(())
    }

    #[inline(always)]
    fn examine(
        &mut self,
        frontier: &mut Frontier<State>,
        prefix: Prefix,
        _: &mut Watch<'_>,
    ) -> Result<Verdict> {
        Ok(match self.complete(frontier, prefix)? {
            Some(found) => Verdict::Path(found),
            None => self.repair(frontier, prefix).map_or(Verdict::Never, Verdict::Later),
        })
    }

    #[inline(always)]
    fn bytes(&self) -> usize {
        size_of_val(self.trees.as_slice())
    }
}
