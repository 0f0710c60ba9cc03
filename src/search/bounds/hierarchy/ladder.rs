//! The arcs and short cuts of a finished hierarchy, each kept at its lower end.

use super::remainder::{Neighbour, Remainder};
use super::span::Span;
use crate::graph::Slot;

/// A node's place in a hierarchy's arrays. Its higher neighbours have smaller ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Seat(pub u32);

impl Seat {
    const NONE: Self = Self(u32::MAX);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) struct Seating {
    /// By slot, and the other way round.
    pub seats: Vec<Seat>,
    slots: Vec<Slot>,
}

impl Seating {
    /// The `top` nodes, from the highest down, take the first seats. Any other sits by those of its higher
    /// neighbours that were first needed for it, so that one stretch of road is in few cache lines.
    pub fn new(remainder: &Remainder, top: impl Iterator<Item = Slot>) -> Self {
        let count = remainder.slot_count();
        let mut seating = Self { seats: vec![Seat::NONE; count], slots: Vec::with_capacity(count) };
        for slot in top.chain((0..count as u32).map(Slot)) {
            seating.seat(remainder, slot);
        }
        seating
    }

    fn seat(&mut self, remainder: &Remainder, slot: Slot) {
        if self.seats[slot.index()] != Seat::NONE {
            return;
        }
        for higher in &remainder[slot] {
            self.seat(remainder, higher.slot);
        }
        self.seats[slot.index()] = Seat(self.slots.len() as u32);
        self.slots.push(slot);
    }
}

/// An arc or a short cut, seen from its lower end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rung {
    pub higher: Seat,
    pub span: Span,
}

/// The rungs of one direction, by seat.
#[derive(Debug)]
pub(super) struct Ladder {
    first: Vec<usize>,
    rungs: Vec<Rung>,
}

impl Ladder {
    /// `span` picks the direction.
    pub fn new(remainder: &Remainder, seating: &Seating, span: impl Fn(&Neighbour) -> Span) -> Self {
        let (mut first, mut rungs) = (vec![0], Vec::new());
        for &slot in &seating.slots {
            let joined = remainder[slot].iter().filter(|higher| span(higher) != Span::NONE);
            rungs.extend(
                joined.map(|higher| Rung { higher: seating.seats[higher.slot.index()], span: span(higher) }),
            );
            first.push(rungs.len());
        }
        first.shrink_to_fit();
        rungs.shrink_to_fit();
        Self { first, rungs }
    }

    #[inline]
    pub fn rungs(&self, seat: Seat) -> &[Rung] {
        &self.rungs[self.first[seat.index()]..self.first[seat.index() + 1]]
    }
}
