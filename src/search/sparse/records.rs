//! What the arena holds for the sparse layout.
//!
//! A *record* stands for the paths that follow a found path, its parent, up to one leg, and leave it
//! there by one step. Once found itself, it is the first of those paths: that prefix, and then a way.
//! Its bound is then its length.

use super::corridor::{Corridor, Step};
use super::order::{Digest, Order};
use super::turns::{Turn, Turns};
use super::ways::Way;
use crate::graph::Length;
use crate::search::arena::{Arena, Prefix};
use crate::search::queue::Dictionary;

/// Where a record leaves its parent: at the leg of `turn`, by that one's step or a later.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    pub turn: Turn,
    pub step: Step,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stage {
    /// It waits for itself and for its [followers](super::offers).
    Leading,
    /// The same, but its own bound is one that the ranking has passed, so it goes before all else. That
    /// happens off a repaired way: a step's rest ignores the prefix, and so may be less than that way's.
    Overdue,
    /// It waits for itself alone, under a bound that may be too hopeful. So many of its repairs have
    /// stopped short.
    Hopeful { stops: u8 },
    /// Its way is known.
    Exact(Way),
}

impl Default for Stage {
    fn default() -> Self {
        Self::Hopeful { stops: 0 }
    }
}

impl Stage {
    #[inline]
    pub fn leads(self) -> bool {
        matches!(self, Self::Leading | Self::Overdue)
    }

    #[inline]
    pub fn stops(self) -> u8 {
        if let Self::Hopeful { stops } = self { stops } else { 0 }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct State {
    /// `None` for the root, whose way is from the start.
    pub exit: Option<Exit>,
    pub stage: Stage,
    pub digest: Digest,
}

impl State {
    /// For a found path.
    #[inline]
    pub fn way(&self) -> Way {
        debug_assert!(matches!(self.stage, Stage::Exact(_)));
        if let Stage::Exact(way) = self.stage { way } else { Way::END }
    }
}

/// The part of a prefix that follows one found path's own way.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// Its nodes are those of the legs from `first` to `last`. It leaves that by `step`.
    pub first: Way,
    pub last: Way,
    pub step: Step,
    /// The length of that whole path.
    pub path_length: Length,
}

/// The runs of a record's prefix, the last first. There is one for each of its ancestors.
#[inline]
pub(super) fn runs(arena: &Arena<State>, turns: &Turns, mut record: Prefix) -> impl Iterator<Item = Run> {
    std::iter::from_fn(move || {
        let Exit { turn, step } = arena[record].state.exit?;
        record = arena[record].parent;
        let parent = &arena[record];
        Some(Run { first: parent.state.way(), last: turns[turn].leg, step, path_length: parent.bound })
    })
}

/// Dictionary order of waiting records.
pub(super) struct RecordOrder<'a> {
    pub corridor: &'a Corridor,
    pub turns: &'a Turns,
}

impl RecordOrder<'_> {
    /// Among the turns off its parent.
    #[inline]
    pub fn of(&self, Exit { turn, step }: Exit) -> Order {
        self.turns.tally(self.turns[turn].leg).order(self.corridor[step].place)
    }
}

impl Dictionary for RecordOrder<'_> {
    type State = State;

    #[inline]
    fn digest(&self, state: &State) -> u64 {
        if state.stage == Stage::Overdue { 0 } else { state.digest.bits() }
    }

    /// Takes time as the number of their ancestors. Overdue records come in any order.
    fn precedes(&self, arena: &Arena<State>, mut one: Prefix, mut other: Prefix) -> bool {
        while arena[one].parent != arena[other].parent {
            // The later path cannot be an ancestor of the earlier.
            if arena[one].parent < arena[other].parent {
                other = arena[other].parent;
            } else {
                one = arena[one].parent;
            }
        }
        let order = |record: Prefix| arena[record].state.exit.map(|exit| self.of(exit));
        order(one) < order(other)
    }
}
