//! Limits on what a path uses up: links, a toll, or the length it shares with another path.
//!
//! The sparse layout asks for two things: a bound for the rest of a path with some amounts left, and the
//! first way within those amounts.

mod budget;
mod joint;
mod ledger;
mod prices;
mod pricing;
mod rests;
mod rivals;
mod tradeoffs;

pub(crate) use budget::{Budget, Uses};
pub(super) use budget::{spend, uses};
pub(super) use ledger::Ledger;
use rests::Rests;
use rivals::Rivals;

use super::bounds::Scene;
use super::labels::{Label, Labels, Surroundings, Tip};
use super::watch::Watch;
use crate::error::Result;
use crate::graph::{Hop, HopNumber, Length, Slot};

/// A table of bounds takes at most one part in this many of the search's memory.
const TABLE_MEMORY_SHARE: usize = 4;

pub(super) enum Outcome {
    /// A label at the goal.
    Found(Label),
    NoWay,
    /// It has stopped to sharpen the bounds, and is worth asking for again.
    Sharpened,
}

#[derive(Default)]
pub(super) struct Budgets {
    all: Vec<Budget>,
    /// The memory of those that were added to this search alone.
    own_bytes: usize,
    rests: Rests,
    rivals: Rivals,
    /// Scratch space.
    hops: Vec<(HopNumber, Hop)>,
    left: Vec<u64>,
}

impl Budgets {
    pub fn restart(&mut self, budgets: &[Budget]) {
        self.all.clear();
        self.all.extend_from_slice(budgets);
        self.own_bytes = 0;
        self.rests.restart();
    }

    pub fn add(&mut self, budget: Budget) {
        self.own_bytes += budget.bytes();
        self.all.push(budget);
        self.rests.expect_new_budget();
    }

    #[inline]
    pub fn all(&self) -> &[Budget] {
        &self.all
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        self.own_bytes + self.rests.bytes()
    }

    /// No way from `slot` to the goal within `left` is shorter. `None` if it is plain that there is none.
    #[inline]
    pub fn least_rest(&self, scene: &Scene<'_>, slot: Slot, left: &[u64]) -> Option<Length> {
        if self.all.is_empty() { Some(scene.rest(slot)) } else { self.rests.least(scene, slot, left) }
    }

    /// Looks for the first way from `origin` within `left`, by A* in the order of paths. It keeps every
    /// label at a node that no other beats, which may take exponential time.
    pub fn search(
        &mut self,
        scene: &Scene<'_>,
        (origin, left): (Tip, &[u64]),
        labels: &mut Labels,
        surroundings: &mut impl Surroundings,
        watch: &mut Watch<'_>,
    ) -> Result<Outcome> {
        let Some(rest) = self.least_rest(scene, origin.node, left) else { return Ok(Outcome::NoWay) };
        labels.restart(scene.graph.slot_count(), origin, origin.length.plus(rest));
        self.rivals.restart(scene.graph.slot_count(), left);
        let outcome = loop {
            let Some(label) = labels.pop()? else { break Outcome::NoWay };
            if !self.rivals.try_to_settle(labels, label, watch)? {
                continue;
            }
            labels.settle(label);
            if labels[label].node == scene.distances.goal() {
                break Outcome::Found(label);
            }
            self.expand(scene, label, labels, surroundings, watch)?;
            if surroundings.is_goal_walled_in(labels, watch)? {
                break Outcome::NoWay;
            }
            if self.rests.are_blunt(scene, self.all.len(), self.rivals.work()) {
                let latest = (labels[label].node, self.rivals.left(label));
                self.rests.sharpen(scene, &self.all, [(origin.node, left), latest], watch)?;
                return Ok(Outcome::Sharpened);
            }
            watch.check_growth(labels.bytes() + self.rivals.bytes())?;
        };
        self.rests.record(self.rivals.work());
        Ok(outcome)
    }

    #[inline]
    fn expand(
        &mut self,
        scene: &Scene<'_>,
        label: Label,
        labels: &mut Labels,
        surroundings: &mut impl Surroundings,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let from = labels.tip(label);
        surroundings.open_hops(from, &mut self.hops, watch)?;
        for &(number, hop) in &self.hops {
            self.left.clear();
            self.left.extend_from_slice(self.rivals.left(label));
            if !spend(&mut self.left, uses(&self.all, from.node, &hop)) {
                continue;
            }
            let Some(rest) = self.rests.least(scene, hop.to, &self.left) else { continue };
            let tip = Tip { node: hop.to, length: from.length.plus(hop.length) };
            let bound = tip.length.plus(rest);
            if surroundings.admits(bound) {
                labels.push(label, number, tip, bound);
                self.rivals.push(&self.left);
            }
        }
        Ok(())
    }
}
