//! Bounds for the rest of a path, given what is left of the budgets.
//!
//! Each kind is found only once labels have piled up to its cost. First come the *needs*: the least of
//! each budget that the rest uses. Then [prices](super::pricing); for a budget that counts links, the
//! [exact distance](super::tradeoffs) with each amount left; and last the [joint needs](super::joint).

use super::budget::Budget;
use super::joint::JointNeeds;
use super::pricing::{Pricing, ROUNDS};
use super::tradeoffs::Tradeoffs;
use crate::error::Result;
use crate::graph::{Hop, Length, Slot};
use crate::search::bounds::{Scene, Tree, Weighed};
use crate::search::watch::Watch;

/// A label takes about as long as this many arcs of a tree.
const WORK_PER_LABEL: u64 = 8;
/// The first prices are found once labels have taken as long as this many whole trees.
const TREES_BEFORE_PRICES: u64 = 4;
/// Most searches end with these, and would gain nothing.
const SHARPENINGS_BEFORE_JOINT_NEEDS: u32 = 2;
/// Past this many doublings, a cost is out of reach anyway.
const MOST_DOUBLINGS: u32 = 24;

/// What has happened since the budgets last changed.
#[derive(Default)]
struct Effort {
    labels_since_sharpening: u64,
    sharpenings: u32,
}

#[derive(Default)]
pub(super) struct Rests {
    /// For the first few budgets, by node.
    needs: Vec<Vec<u64>>,
    pricing: Pricing,
    /// After the position of its budget.
    exact: Option<(usize, Tradeoffs)>,
    joint: Option<JointNeeds>,
    effort: Effort,
    tree: Tree,
}

impl Rests {
    pub fn restart(&mut self) {
        self.needs.clear();
        self.pricing = Pricing::default();
        self.exact = None;
        self.joint = None;
        self.effort = Effort::default();
    }

    /// The bounds so far stay right.
    pub fn expect_new_budget(&mut self) {
        self.effort = Effort::default();
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        let needs: usize = self.needs.iter().map(|needs| size_of_val(needs.as_slice())).sum();
        let exact = self.exact.as_ref().map_or(0, |(_, exact)| exact.bytes());
        needs + exact + self.joint.as_ref().map_or(0, JointNeeds::bytes)
    }

    /// `None` if `left` is less than a need.
    #[inline]
    pub fn least(&self, scene: &Scene<'_>, slot: Slot, left: &[u64]) -> Option<Length> {
        if left.iter().zip(&self.needs).any(|(&left, needs)| left < needs[slot.index()]) {
            return None;
        }
        if self.joint.as_ref().is_some_and(|joint| !joint.admits(slot, left)) {
            return None;
        }
        let exact =
            self.exact.as_ref().map_or(Length(0), |(budget, exact)| exact.distance(slot, left[*budget]));
        Some(scene.rest(slot).max(exact).max(self.pricing.least_rest(slot, left)))
    }

    pub fn record(&mut self, labels: u64) {
        self.effort.labels_since_sharpening += labels;
    }

    /// Whether the labels, with these `more`, have cost what sharpening would. That doubles each time.
    #[inline]
    pub fn are_blunt(&self, scene: &Scene<'_>, budget_count: usize, more: u64) -> bool {
        let lacks_needs = self.needs.len() < budget_count;
        let trees = if lacks_needs { 1 } else { TREES_BEFORE_PRICES << self.doublings() };
        let spent = (self.effort.labels_since_sharpening + more) * WORK_PER_LABEL;
        spent > trees * scene.graph.size() || (scene.is_eager && self.effort.sharpenings == 0)
    }

    fn doublings(&self) -> u32 {
        self.effort.sharpenings.min(MOST_DOUBLINGS)
    }

    /// Finds better bounds for a search, given the node of two of its labels and what they have left.
    /// Takes a few whole trees.
    pub fn sharpen(
        &mut self,
        scene: &Scene<'_>,
        budgets: &[Budget],
        [origin, latest]: [(Slot, &[u64]); 2],
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        self.effort.labels_since_sharpening = 0;
        if let Some(budget) = budgets.get(self.needs.len()) {
            return self.add_needs(scene, budget, watch);
        }
        self.effort.sharpenings += 1;
        if self.exact.is_none() {
            self.try_exact(scene, budgets, watch)?;
        }
        if self.exact.is_some() && budgets.len() == 1 {
            self.pricing = Pricing::default();
            return Ok(());
        }
        if self.effort.sharpenings > SHARPENINGS_BEFORE_JOINT_NEEDS || scene.is_eager {
            self.try_joint(scene, budgets, watch)?;
        }
        // The origin's prices weigh one corridor against another, and say little within either. The latest
        // label is most likely where labels pile up.
        let priced = if self.effort.sharpenings == 1 { origin } else { latest };
        self.pricing.improve(scene, budgets, priced, &mut self.tree, watch)
    }

    fn add_needs(&mut self, scene: &Scene<'_>, budget: &Budget, watch: &mut Watch<'_>) -> Result<()> {
        let graph = scene.graph;
        let arcs = Weighed { graph, length: |from, hop: &Hop| Length(budget.used_by(from, hop)) };
        self.tree.grow_whole(&arcs, graph.slot_count(), scene.distances.goal(), watch)?;
        self.needs.push(graph.slots().map(|slot| self.tree.distance(slot).0).collect());
        Ok(())
    }

    /// For one try at a table: about as long as all the labels so far have taken.
    fn allowance(&self, scene: &Scene<'_>) -> u64 {
        (ROUNDS * scene.graph.size()) << self.doublings()
    }

    fn try_joint(&mut self, scene: &Scene<'_>, budgets: &[Budget], watch: &mut Watch<'_>) -> Result<()> {
        // Those of one budget are its needs.
        let covered = self.joint.as_ref().map_or(1, JointNeeds::budget_count);
        if covered < budgets.len()
            && let Some(joint) = JointNeeds::new(scene, budgets, self.allowance(scene), watch)?
        {
            self.joint = Some(joint);
        }
        Ok(())
    }

    fn try_exact(&mut self, scene: &Scene<'_>, budgets: &[Budget], watch: &mut Watch<'_>) -> Result<()> {
        let counting = budgets.iter().enumerate().filter(|(_, budget)| budget.counts_arcs());
        if let Some((position, tightest)) = counting.min_by_key(|(_, budget)| budget.most) {
            let allowance = self.allowance(scene);
            self.exact = Tradeoffs::new(scene, tightest, allowance, watch)?.map(|exact| (position, exact));
        }
        Ok(())
    }
}
