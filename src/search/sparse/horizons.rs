//! How wide each horizon is.
//!
//! A horizon's *slack* is how far it lies past the shortest path. A narrow one soon runs out of paths,
//! and a wide one needs distances for much of the graph. So each is a [`Wish`]: the distances grow to
//! the least length that has a new path, whatever that costs, and then toward a greater slack, for no
//! more than an allowance of work. Either the slack or the work so grows by a factor each time, and the
//! last ranking outweighs those before it.

use crate::graph::Length;

/// How many times the slack grows at once, at least.
const LEAST_GROWTH: u64 = 4;
/// At this growth or more, the distances may do as much work again. At less, a part in proportion.
const DOUBLING_GROWTH: u64 = 32;
/// Less work than this is not worth another horizon.
const LEAST_ALLOWANCE: u64 = 256;

#[derive(Clone, Copy)]
pub(super) struct Wish {
    pub least: Length,
    pub most: Length,
}

#[derive(Default)]
pub(super) struct Horizons {
    growth: u64,
    /// How many paths the horizon before this one had.
    earlier_paths: u64,
    /// The slack of the last path given, even for another pair.
    needed_slack: Length,
}

impl Horizons {
    pub fn note_slack(&mut self, slack: Length) {
        self.needed_slack = slack;
    }

    /// A pair is likely to need about the slack that the last did, so it gets twice that.
    pub fn first(&mut self, shortest: Length) -> Wish {
        self.growth = LEAST_GROWTH;
        self.earlier_paths = 0;
        Wish { least: shortest, most: shortest.plus(self.needed_slack).plus(self.needed_slack) }
    }

    /// After a horizon that had this many `paths`, and left out none shorter than `beyond`.
    pub fn next(&mut self, shortest: Length, paths: u64, beyond: Length) -> Wish {
        let was_timid = paths <= 2 * self.earlier_paths;
        self.growth = if was_timid { self.growth.saturating_mul(2) } else { LEAST_GROWTH };
        self.earlier_paths = paths;
        let slack = Length(beyond.minus(shortest).0.saturating_mul(self.growth));
        Wish { least: beyond, most: shortest.plus(slack) }
    }

    /// For growing past a wish's least. It is never less than the last ranking's work, which a narrow
    /// horizon would only have to do again.
    pub fn allowance(&self, work_on_distances: u64, work_on_ranking: u64) -> u64 {
        let share = work_on_distances / DOUBLING_GROWTH * self.growth.min(DOUBLING_GROWTH);
        share.max(work_on_ranking).max(LEAST_ALLOWANCE)
    }
}
