//! The ranking loop's steps on compressed sparse rows.

use std::ops::RangeInclusive;

use super::detour::{Detour, Outcome, View};
use super::marks::Marks;
use super::trie::{Offer, State};
use super::{Terrain, Tree};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Length, Slot};
use crate::search::arena::{Arena, Prefix, clear_scratch};
use crate::search::queue::Dictionary;
use crate::search::ranking::Layout;

/// Past this, a hopeful step is left to a repair, which notices sooner that the goal is walled in.
const HOPEFUL_DEAD_ENDS: usize = 64;

#[derive(Default)]
pub(super) struct Scratch {
    /// The shortest path, and the longest wanted.
    shortest: Length,
    longest: Length,
    /// The prefix whose nodes `on_prefix` holds.
    marked: Prefix,
    on_prefix: Marks,
    steps: Vec<u32>,
    /// The ways that repairs found, each ending with a hop to the goal.
    stored_hops: Vec<u32>,
    detour: Detour,
}

impl Scratch {
    pub fn restart(&mut self, slot_count: usize, start: Slot, lengths: RangeInclusive<Length>) {
        (self.shortest, self.longest) = lengths.into_inner();
        self.marked = Prefix::ROOT;
        self.on_prefix.clear(slot_count);
        self.on_prefix.insert(start);
        clear_scratch(&mut self.stored_hops);
    }
}

pub(super) struct Sparse<'a> {
    pub terrain: Terrain<'a>,
    pub tree: &'a mut Tree,
    pub scratch: &'a mut Scratch,
}

impl Sparse<'_> {
    /// The graph as `prefix` sees it, with one step to take or else all that are untried.
    #[inline]
    fn view(&mut self, arena: &Arena<State>, prefix: Prefix, only: Option<u32>) -> (View<'_>, &mut Detour) {
        const TRIED: u32 = u32::MAX;
        let Scratch { marked, on_prefix, steps, detour, .. } = self.scratch;
        arena.move_marks(on_prefix, std::mem::replace(marked, prefix), prefix);
        let State { end, length, .. } = arena[prefix].state;
        steps.clear();
        if let Some(hop) = only {
            steps.push(hop);
        } else {
            let numbers = self.terrain.graph.forward.numbers(end);
            steps.extend(numbers.clone());
            arena.tried(prefix).for_each(|hop| steps[(hop - numbers.start) as usize] = TRIED);
            steps.retain(|&hop| hop != TRIED);
        }
        (View { terrain: self.terrain, tree: self.tree, on_prefix, length, steps }, detour)
    }

    fn wanted(&self, bound: Length) -> Option<Length> {
        (bound <= self.scratch.longest).then_some(bound)
    }

    /// Makes the tree exact for every path through `prefix` that is no longer than `total`.
    fn grow(&mut self, prefix: &State, total: Length) {
        let rest = if total == Length::TOO_LONG { total } else { total.minus(prefix.length) };
        self.tree.grow_past(self.terrain, rest);
    }
}

impl Dictionary for Sparse<'_> {
    type State = State;

    fn digest(&self, _: &State) -> u64 {
        0
    }

    fn precedes(&self, arena: &Arena<State>, one: Prefix, other: Prefix) -> bool {
        arena.precedes(one, other)
    }
}

impl Layout for Sparse<'_> {
    const POPS_PER_PULSE: u32 = 16;

    fn offer(&mut self, arena: &mut Arena<State>, prefix: Prefix, front: Length) -> Option<Length> {
        let (view, _) = self.view(arena, prefix, None);
        let forward = &view.terrain.graph.forward;
        let bounded = |&hop: &u32| Some((view.take(view.length, forward.hop(hop))?.1, hop));
        let (bound, hop) = view.steps.iter().filter_map(bounded).min()?;
        // A bound that the ranking has passed already is known to be too hopeful.
        arena[prefix].state.offer = if bound < front { Offer::Bound } else { Offer::Hopeful { hop } };
        self.wanted(bound.max(front))
    }

    fn complete(
        &mut self,
        arena: &mut Arena<State>,
        prefix: Prefix,
        front: Length,
    ) -> Result<Option<(Prefix, Prefix)>> {
        let (forward, goal) = (&self.terrain.graph.forward, self.tree.goal());
        let way = match arena[prefix].state.offer {
            Offer::Bound => return Ok(None),
            Offer::Hopeful { hop } => {
                self.grow(&arena[prefix].state, front);
                let (view, detour) = self.view(arena, prefix, Some(hop));
                detour.clear(forward.slot_count());
                if !detour.first_way(&view, front, HOPEFUL_DEAD_ENDS) {
                    return Ok(None);
                }
                &self.scratch.detour.way[..]
            }
            Offer::Exact { stored, .. } => {
                let hops = &self.scratch.stored_hops[stored..];
                let before_goal = hops.iter().take_while(|&&hop| Some(forward.hop(hop).to) != goal);
                &hops[..=before_goal.count()]
            }
        };
        if front == Length::TOO_LONG {
            return Err(Error::new(ErrorKind::Overflow, "the length of a path does not fit 64 bits"));
        }
        arena.reserve(way.len())?;
        let (mut first, mut last) = (Prefix::NONE, prefix);
        for &number in way {
            let hop = forward.hop(number);
            last = arena.add_child(last, number, hop.to, hop.length);
            first = first.min(last);
        }
        debug_assert_eq!(arena[last].state.length, front);
        Ok(Some((first, last)))
    }

    /// Gives up at twice the slack over the shortest path, since a prefix that needs more will
    /// probably never be wanted. The slack doubles each time, so it gives up at most 64 times.
    fn repair(&mut self, arena: &mut Arena<State>, prefix: Prefix, front: Length) -> Option<Length> {
        let limit = front.plus(front.minus(self.scratch.shortest)).min(self.scratch.longest);
        self.grow(&arena[prefix].state, limit);
        let stored = self.scratch.stored_hops.len();
        let (view, detour) = self.view(arena, prefix, None);
        let (offer, bound) = match detour.shortest(&view, limit) {
            Outcome::NoPath => return None,
            Outcome::AtLeast(bound) => (Offer::Bound, bound),
            Outcome::Shortest(length) => {
                let found = detour.first_way(&view, length, usize::MAX);
                debug_assert!(found && length >= front);
                let Scratch { stored_hops, detour, .. } = self.scratch;
                stored_hops.extend_from_slice(&detour.way);
                (Offer::Exact { hop: *detour.way.first()?, stored }, length)
            }
        };
        arena[prefix].state.offer = offer;
        self.wanted(bound)
    }

    fn bytes(&self) -> usize {
        size_of_val(self.scratch.stored_hops.as_slice())
    }
}
