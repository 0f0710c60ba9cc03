//! All distances between the highest nodes.
//!
//! Those have the most rungs, and nearly every search passes them. A few rows of a table take their place.

use super::ladder::{Ladder, Seat};
use super::span::Span;
use crate::error::Result;
use crate::kernel::{Choice, Kernel, with_kernel};
use crate::search::watch::Watch;

/// The table has about this many entries for each node and arc of the graph.
const ENTRIES_PER_SIZE: u64 = 4;
/// It has one node in this many at most.
const LEAST_NODES_PER_SEAT: usize = 4;
/// Lowering this many entries takes as long as one arc of a tree.
const ENTRIES_PER_WORK: u64 = 64;

/// A row for each of the first seats, of the distances from it to all of those.
#[derive(Debug)]
pub(super) struct Summit {
    rows: Vec<Box<[Span]>>,
}

impl Summit {
    /// For a graph of this many nodes, and this size.
    pub fn seat_count_for(node_count: usize, size: u64) -> usize {
        let by_memory = (ENTRIES_PER_SIZE * size).isqrt() as usize;
        by_memory.min(node_count / LEAST_NODES_PER_SEAT)
    }

    /// A shortest way climbs and then descends. So the rows first get the ways that only descend, from the
    /// lowest up, and then those that start with a climb, from the highest down.
    pub fn new(seat_count: usize, up: &Ladder, down: &Ladder, watch: &mut Watch<'_>) -> Result<Self> {
        let mut rows = vec![Box::<[Span]>::from(vec![Span::NONE; seat_count]); seat_count];
        let seats = (0..seat_count as u32).map(Seat);
        let work_per_rung = seat_count as u64 / ENTRIES_PER_WORK + 1;
        for seat in seats.clone().rev() {
            let (higher_rows, own) = split_at(&mut rows, seat);
            own[seat.index()] = Span(0);
            // No descent from here leads to a higher node.
            let lower = seat.index()..;
            for rung in down.rungs(seat) {
                lower_to(
                    &mut higher_rows[rung.higher.index()][lower.clone()],
                    rung.span,
                    &own[lower.clone()],
                );
                watch.spend(work_per_rung)?;
            }
        }
        for seat in seats {
            let (higher_rows, own) = split_at(&mut rows, seat);
            for rung in up.rungs(seat) {
                lower_to(own, rung.span, &higher_rows[rung.higher.index()]);
                watch.spend(work_per_rung)?;
            }
        }
        Ok(Self { rows })
    }

    #[inline]
    pub fn seat_count(&self) -> usize {
        self.rows.len()
    }

    /// Lowers the `distances` of all its seats to those by way of `seat`, which is at this `span`.
    pub fn enter(&self, seat: Seat, span: Span, distances: &mut [Span]) {
        lower_to(distances, span, &self.rows[seat.index()]);
    }
}

/// The rows before that of `seat`, and its own.
fn split_at(rows: &mut [Box<[Span]>], seat: Seat) -> (&mut [Box<[Span]>], &mut [Span]) {
    let (higher, rest) = rows.split_at_mut(seat.index());
    (higher, &mut rest[0])
}

/// Lowers each of `distances` to `first` plus its entry of `onward`.
fn lower_to(distances: &mut [Span], first: Span, onward: &[Span]) {
    with_kernel!(Choice::best(), |kernel| kernel.run(
        #[inline(always)]
        || {
            for (distance, onward) in distances.iter_mut().zip(onward) {
                distance.0 = distance.0.min(onward.plus(first).0);
            }
        }
    ));
}
