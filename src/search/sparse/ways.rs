//! Ways to the goal, as lists that share their ends, and the turns that lead off each.
//!
//! A way's turns are a persistent heap: that of the way after its first step, and one turn more. So
//! a path that takes a known way costs no work for each node, however long it is.

use std::ops::Index;

use super::corridor::Corridor;
use crate::graph::{Hop, Length, Slot};
use crate::search::bounds::Scene;
use crate::search::scratch::SlotMap;
use crate::search::scratch::clear_scratch;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Way(u32);

impl Way {
    /// The goal alone.
    pub const END: Self = Self(0);
}

const UNLISTED: u32 = u32::MAX;

/// The first node and step of a way.
#[derive(Clone, Copy, Default)]
pub(super) struct Leg {
    pub length: Length,
    pub node: Slot,
    hop: u32,
    pub link: u32,
    pub next: Way,
    /// A later way, spaced as in a skew-binary list, so that any is O(log depth) jumps away.
    jump: Way,
    depth: u32,
    /// The heap of turns, or `UNLISTED`.
    turns: u32,
    /// How many turns off the whole way sort before it, and after it.
    pub before: u32,
    pub after: u32,
    /// The place of `hop` among the node's steps.
    place: u32,
}

/// The best step off one leg, in a leftist heap. Turn 0 is the empty heap.
#[derive(Clone, Copy, Default)]
pub(super) struct Turn {
    /// What the step adds to the way's length, at least; then its `order`.
    key: (i128, i64),
    pub way: Way,
    pub step: u32,
    pub children: [u32; 2],
    rank: u32,
}

#[derive(Default)]
pub(super) struct Ways {
    legs: Vec<Leg>,
    /// What each way uses of each of `width` budgets.
    uses: Vec<u64>,
    width: usize,
    pub turns: Vec<Turn>,
    /// Each node's first shortest way, where that is known.
    pub first: SlotMap<Way>,
    unlisted: Vec<Way>,
}

impl Index<Way> for Ways {
    type Output = Leg;

    #[inline]
    fn index(&self, way: Way) -> &Leg {
        &self.legs[way.0 as usize]
    }
}

impl Ways {
    pub fn restart(&mut self, slot_count: usize, goal: Slot, width: usize) {
        clear_scratch(&mut self.uses);
        self.uses.resize(width, 0);
        self.width = width;
        clear_scratch(&mut self.legs);
        clear_scratch(&mut self.turns);
        self.legs.push(Leg { node: goal, ..Leg::default() });
        self.turns.push(Turn::default());
        self.first.clear(slot_count);
        self.first.insert(goal, Way::END);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.legs.as_slice())
            + size_of_val(self.uses.as_slice())
            + size_of_val(self.turns.as_slice())
    }

    /// Whether another way of any length, with its turns, can be numbered.
    pub fn has_room(&self) -> bool {
        self.legs.len().max(self.turns.len()) < 1 << 31
    }

    /// The way that goes from `node` by `hop`, which is `arc`, and then by `next`.
    #[inline]
    pub fn prepend(
        &mut self,
        node: Slot,
        (hop, arc): (u32, &Hop),
        uses: impl Iterator<Item = u64>,
        next: Way,
    ) -> Way {
        for (used, index) in uses.zip(next.0 as usize * self.width..) {
            self.uses.push(self.uses[index].saturating_add(used));
        }
        let (after, once) = (&self[next], &self[self[next].jump]);
        let jump =
            if after.depth - once.depth == once.depth - self[once.jump].depth { once.jump } else { next };
        let leg = Leg {
            length: after.length.plus(arc.length),
            node,
            hop,
            link: arc.link,
            turns: UNLISTED,
            next,
            jump,
            depth: after.depth + 1,
            ..Leg::default()
        };
        self.legs.push(leg);
        Way(self.legs.len() as u32 - 1)
    }

    /// What the legs from `way` on use, up to but without `end`.
    #[inline]
    pub fn uses(&self, way: Way, end: Way) -> impl Iterator<Item = u64> {
        let [whole, rest] = [way, end].map(|way| &self.uses[way.0 as usize * self.width..][..self.width]);
        whole.iter().zip(rest).map(|(whole, rest)| whole - rest)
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

    /// The first end of `way` that is no longer than `length`.
    #[inline]
    pub fn seek(&self, mut way: Way, length: Length) -> Way {
        while self[way].length > length {
            let Leg { jump, next, .. } = self[way];
            way = if self[jump].length > length { jump } else { next };
        }
        way
    }

    /// Where a step off the first leg of `way` sorts among the turns of any way that ends so.
    #[inline]
    pub fn order(&self, corridor: &Corridor, way: Way, step: u32) -> i64 {
        let (leg, place) = (&self[way], corridor.steps[step as usize].place);
        match place.checked_sub(leg.place) {
            None => i64::from(place) - i64::from(leg.before),
            Some(later) => i64::from(self[leg.next].after) + i64::from(later) - 1,
        }
    }

    /// The first of the steps from `step` on that leads off the first leg of `way`.
    #[inline]
    pub fn step_off(&self, scene: &Scene<'_>, corridor: &mut Corridor, way: Way, step: usize) -> Option<u32> {
        let end = corridor.steps_from(scene, self[way].node).end;
        (step..end).find(|&step| corridor.steps[step].hop != self[way].hop).map(|step| step as u32)
    }

    /// The heap of the turns off `way`.
    #[inline]
    pub fn turns_off(&mut self, scene: &Scene<'_>, corridor: &mut Corridor, way: Way) -> u32 {
        let mut next = way;
        while self[next].turns == UNLISTED {
            self.unlisted.push(next);
            next = self[next].next;
        }
        while let Some(way) = self.unlisted.pop() {
            let (leg, next) = (self[way], self[self[way].next]);
            let steps = corridor.steps_from(scene, leg.node);
            let own = corridor.steps[steps.clone()].iter().find(|step| step.hop == leg.hop);
            let place = own.map_or(0, |step| step.place);
            let (before, after) = (next.before + place, next.after + steps.len() as u32 - place - 1);
            self.legs[way.0 as usize] = Leg { turns: next.turns, before, after, place, ..leg };
            if let Some(step) = self.step_off(scene, corridor, way, steps.start) {
                let extra = i128::from(corridor.steps[step as usize].rest.0) - i128::from(leg.length.0);
                let key = (extra, self.order(corridor, way, step));
                self.legs[way.0 as usize].turns =
                    self.insert(next.turns, Turn { key, way, step, children: [0; 2], rank: 1 });
            }
        }
        self[way].turns
    }

    /// A new heap, which shares all but one edge of `heap`.
    fn insert(&mut self, heap: u32, turn: Turn) -> u32 {
        let mut top = self.turns[heap as usize];
        if heap == 0 || turn.key < top.key {
            top = Turn { children: [heap, 0], ..turn };
        } else {
            top.children[1] = self.insert(top.children[1], turn);
            let ranks = top.children.map(|child| self.turns[child as usize].rank);
            if ranks[0] < ranks[1] {
                top.children.reverse();
            }
            top.rank = ranks[0].min(ranks[1]) + 1;
        }
        self.turns.push(top);
        self.turns.len() as u32 - 1
    }
}
