//! Chooses the thresholds of the iterative deepening: up to what length each ranking goes.
//!
//! A threshold's *slack* is how far it is above the shortest path. Too little slack soon runs out of paths,
//! and too much needs distances for most of the graph. So a threshold is chosen from a range. The distances
//! are grown to the range's lower end at any cost, and then toward its upper end within an allowance of work.
//! Either the slack or the work grows geometrically, so the last ranking dominates the total cost.

use crate::graph::Length;

/// The least factor by which the slack grows.
const LEAST_GROWTH: u64 = 4;
/// At this growth or more, the work on distances may double. At less, it may grow in proportion.
const DOUBLING_GROWTH: u64 = 32;
/// Less work than this is not worth restarting the ranking for.
const LEAST_ALLOWANCE: u64 = 256;

#[derive(Clone, Copy)]
pub(super) struct ThresholdRange {
    /// The least length that a new path could have.
    pub least: Length,
    pub most: Length,
}

#[derive(Default)]
pub(super) struct Thresholds {
    /// The factor by which the slack last grew.
    growth: u64,
    /// The number of paths under the threshold before the current one.
    earlier_paths: u64,
    /// The slack of the path last given, which may have been another pair's.
    needed_slack: Length,
}

impl Thresholds {
    pub fn note_slack(&mut self, slack: Length) {
        self.needed_slack = slack;
    }

    /// The first range of a pair. It is likely to need about as much slack as the last pair, and gets twice that.
    pub fn first(&mut self, shortest: Length) -> ThresholdRange {
        self.growth = LEAST_GROWTH;
        self.earlier_paths = 0;
        ThresholdRange { least: shortest, most: shortest.plus(self.needed_slack).plus(self.needed_slack) }
    }

    /// The range after a threshold that had this many `paths`, and pruned none shorter than `least_pruned`.
    /// The growth doubles for as long as the number of paths does not.
    pub fn next(&mut self, shortest: Length, paths: u64, least_pruned: Length) -> ThresholdRange {
        let has_gained_little = paths <= 2 * self.earlier_paths;
        self.growth = if has_gained_little { self.growth.saturating_mul(2) } else { LEAST_GROWTH };
        self.earlier_paths = paths;
        let slack = Length(least_pruned.minus(shortest).0.saturating_mul(self.growth));
        ThresholdRange { least: least_pruned, most: shortest.plus(slack) }
    }

    /// The work that may go into distances beyond a range's lower end. It is at least the last ranking's work,
    /// since a threshold that is too low means doing all of that once more.
    pub fn allowance(&self, work_on_distances: u64, work_on_ranking: u64) -> u64 {
        let share = work_on_distances / DOUBLING_GROWTH * self.growth.min(DOUBLING_GROWTH);
        share.max(work_on_ranking).max(LEAST_ALLOWANCE)
    }
}
