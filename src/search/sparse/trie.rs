//! What the sparse layout keeps with a prefix, and the walks between prefixes.

use super::marks::Marks;
use crate::graph::{Length, Slot};
use crate::search::arena::{Arena, Prefix};

/// What a waiting prefix offers. Hops are numbered as in the graph's forward adjacency.
#[derive(Clone, Copy)]
pub(super) enum Offer {
    /// Only a bound is known. It sorts before every step.
    Bound,
    /// The best step by the tree's estimates.
    Hopeful { hop: u32 },
    /// A repair found the whole way on. Its hops start at `stored`.
    Exact { hop: u32, stored: usize },
}

#[derive(Clone, Copy)]
pub(super) struct State {
    pub length: Length,
    pub end: Slot,
    /// The hop from the parent.
    pub hop: u32,
    pub offer: Offer,
    depth: u32,
    /// An ancestor, spaced as in a skew-binary list, so that any ancestor is O(log depth) away.
    jump: Prefix,
    last_child: Prefix,
    earlier_sibling: Prefix,
}

impl State {
    pub fn root(start: Slot) -> Self {
        Self {
            length: Length(0),
            end: start,
            hop: 0,
            offer: Offer::Bound,
            depth: 0,
            jump: Prefix::ROOT,
            last_child: Prefix::NONE,
            earlier_sibling: Prefix::NONE,
        }
    }
}

impl Arena<State> {
    pub fn add_child(&mut self, parent: Prefix, hop: u32, end: Slot, length: Length) -> Prefix {
        let above = self[parent].state;
        let once = self[above.jump].state;
        let even = above.depth - once.depth == once.depth - self[once.jump].state.depth;
        let state = State {
            length: above.length.plus(length),
            hop,
            depth: above.depth + 1,
            jump: if even { once.jump } else { parent },
            earlier_sibling: above.last_child,
            ..State::root(end)
        };
        let child = self.push(parent, state);
        self[parent].state.last_child = child;
        child
    }

    /// The hops by which found paths go on from `prefix`.
    pub fn tried(&self, prefix: Prefix) -> impl Iterator<Item = u32> {
        let child = |prefix: Prefix| (prefix != Prefix::NONE).then(|| &self[prefix].state);
        std::iter::successors(child(self[prefix].state.last_child), move |state| child(state.earlier_sibling))
            .map(|state| state.hop)
    }

    /// Changes `marks` from the nodes of one prefix to those of another, by their common ancestor.
    pub fn move_marks(&self, marks: &mut Marks, mut from: Prefix, mut to: Prefix) {
        let mut ancestor = to;
        while from != ancestor {
            // The later prefix cannot be an ancestor of the earlier.
            if from > ancestor {
                marks.remove(self[from].state.end);
                from = self[from].parent;
            } else {
                ancestor = self[ancestor].parent;
            }
        }
        while to != ancestor {
            marks.insert(self[to].state.end);
            to = self[to].parent;
        }
    }

    /// Dictionary order of two different prefixes, each followed by its offer.
    pub fn precedes(&self, one: Prefix, other: Prefix) -> bool {
        let depth = self[one].state.depth.min(self[other].state.depth);
        let ((mut one, one_step), (mut other, other_step)) = (self.cut(one, depth), self.cut(other, depth));
        if one == other {
            return one_step < other_step;
        }
        while self[one].parent != self[other].parent {
            let jumps = (self[one].state.jump, self[other].state.jump);
            (one, other) = if jumps.0 == jumps.1 { (self[one].parent, self[other].parent) } else { jumps };
        }
        self[one].state.hop < self[other].state.hop
    }

    /// The ancestor of `prefix` at `depth`, and the step that follows it.
    fn cut(&self, mut prefix: Prefix, depth: u32) -> (Prefix, Option<u32>) {
        if self[prefix].state.depth == depth {
            return match self[prefix].state.offer {
                Offer::Bound => (prefix, None),
                Offer::Hopeful { hop } | Offer::Exact { hop, .. } => (prefix, Some(hop)),
            };
        }
        while self[prefix].state.depth > depth + 1 {
            let jump = self[prefix].state.jump;
            prefix = if self[jump].state.depth > depth { jump } else { self[prefix].parent };
        }
        (self[prefix].parent, Some(self[prefix].state.hop))
    }
}
