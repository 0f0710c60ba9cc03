//! Distances from the start, by a contraction hierarchy (Strasser and Zeitz's CH-potentials).
//!
//! Nodes are *contracted* one after another: each leaves the graph, and *short cuts* between its
//! neighbours keep their distances. The later a node leaves, the *higher* it is. Some shortest way
//! between any two nodes then only climbs, and after that only descends.
//!
//! ```text
//!   high            b ╌╌╌╌╌ 3 ╌╌╌╌▶ d          c left first, so a short cut stands for b-c-d
//!                ↗     ↘         ↗     ↘
//!              1         1     2         4     the climb from a finds b = 1 and d = 4
//!            ↗             ↘ ↗             ↘
//!   low    a                c                e     c asks b: 1 + 1 = 2;  e asks d: 4 + 4 = 8
//! ```
//!
//! So one climb from the start is made at once. A node's distance is the least of the climb's, and of each
//! higher neighbour's plus the arc down. It is found when it is asked for, and remembered. It is exact
//! as far as a [`span`] can be.
//!
//! | | |
//! |---|---|
//! | [`contraction`], [`draft`] | the making: by which threads, and whether to go on |
//! | [`rounds`], [`witness`], [`remainder`] | in what order, with which short cuts, and on what |
//! | [`ladder`], [`summit`] | what is made, and shared |
//! | [`aimed`] | one thread's distances |

mod aimed;
mod contraction;
mod draft;
mod ladder;
mod remainder;
mod rounds;
mod span;
mod summit;
#[cfg(test)]
mod tests;
mod witness;

pub(super) use aimed::AimedHierarchy;
pub(super) use contraction::{Contraction, Stage};
use ladder::{Ladder, Seat, Seating};
use rounds::Rounds;
use summit::Summit;

use super::coarse::Shift;
use crate::error::Result;
use crate::search::watch::Watch;

#[derive(Debug)]
pub(super) struct Hierarchy {
    /// By slot.
    seats: Vec<Seat>,
    /// The arcs that leave each node for higher ones, and those that come down to it.
    up: Ladder,
    down: Ladder,
    summit: Summit,
    shift: Shift,
}

impl Hierarchy {
    /// From finished `rounds`, on a graph of this `size`.
    fn new(rounds: &Rounds, size: u64, watch: &mut Watch<'_>) -> Result<Self> {
        let Rounds { remainder, contracted, .. } = rounds;
        let summit_count = Summit::seat_count_for(contracted.len(), size);
        let seating = Seating::new(remainder, contracted.iter().rev().take(summit_count).copied());
        watch.spend(size)?;
        let up = Ladder::new(remainder, &seating, |higher| higher.to);
        watch.spend(size)?;
        let down = Ladder::new(remainder, &seating, |higher| higher.from);
        watch.spend(size)?;
        let summit = Summit::new(summit_count, &up, &down, watch)?;
        Ok(Self { seats: seating.seats, up, down, summit, shift: rounds.shift })
    }
}
