//! The first way from a node to the goal through a clearing.
//!
//! Without budgets it is A* that settles each node once, in the order of paths.
//!
//! # When a way may be shared
//!
//! Call a label *apart* if it is the origin's, or its last hop is longer than zero. A shortest way from
//! there cannot come back to the labels before it, if it is on the best detour: that would be a cycle
//! with a length, and the detour would be shorter without. So from a label that is apart, only the
//! obstacles make a detour differ from the node's first way:
//!
//! - If that way is known and clear, the detour *takes* it, and the search ends.
//! - If the node is nearer to the goal than every obstacle, the rest of the detour is its first way, and
//!   is *shared* as such.
//!
//! Under budgets neither holds.

use super::clearing::Clearing;
use super::ways::Way;
use crate::error::Result;
use crate::graph::{Hop, HopNumber, Length};
use crate::search::budgets::{self, Budgets};
use crate::search::labels::{Label, Labels, Surroundings, Tip};
use crate::search::scratch::SlotMap;
use crate::search::watch::Watch;

pub(super) enum Outcome {
    Found(Way),
    /// There is none within the horizon.
    NoWay,
    /// The budgets have sharper bounds now, so the search is worth asking for again.
    Sharpened,
    /// Its patience has run out. No path is shorter than this.
    Stopped(Length),
}

/// A search stops short once it has made this many `labels`, and knows that every path is longer than
/// `length`.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    pub labels: u64,
    pub length: Length,
}

impl Patience {
    pub const ENDLESS: Self = Self { labels: u64::MAX, length: Length::UNREACHABLE };
}

#[derive(Default)]
pub(super) struct Detour {
    labels: Labels,
    /// The least length of any label at each node.
    least: SlotMap<Length>,
    /// Scratch space.
    hops: Vec<(HopNumber, Hop)>,
}

impl Detour {
    /// Takes about one Dijkstra at most.
    pub fn search(
        &mut self,
        clearing: &mut Clearing<'_>,
        origin: Tip,
        patience: Patience,
        watch: &mut Watch<'_>,
    ) -> Result<Outcome> {
        let scene = clearing.scene;
        self.labels.restart(scene.graph.slot_count(), origin, origin.length.plus(scene.rest(origin.node)));
        self.least.clear(scene.graph.slot_count());
        clearing.flood.restart();
        let outcome = loop {
            let Some(label) = self.labels.pop()? else { break Outcome::NoWay };
            if self.labels.is_settled(self.labels[label].node) {
                continue;
            }
            if let Some(way) = self.way_to_take(clearing, label) {
                let share_below = clearing.least_obstacle_rest();
                break Outcome::Found(self.join(clearing, label, way, share_below, watch)?);
            }
            if self.labels.count() > patience.labels && self.labels.front() > patience.length {
                break Outcome::Stopped(self.labels.front());
            }
            self.labels.settle(label);
            self.expand(clearing, label, watch)?;
            if clearing.is_goal_walled_in(&self.labels, watch)? {
                break Outcome::NoWay;
            }
        };
        clearing.corridor.add_work(self.labels.count());
        Ok(outcome)
    }

    /// The same, within what is `left` of the budgets.
    pub fn search_within(
        &mut self,
        clearing: &mut Clearing<'_>,
        origin: Tip,
        budgets: &mut Budgets,
        left: &[u64],
        watch: &mut Watch<'_>,
    ) -> Result<Outcome> {
        clearing.flood.restart();
        let outcome = budgets.search(clearing.scene, (origin, left), &mut self.labels, clearing, watch)?;
        clearing.corridor.add_work(self.labels.count());
        Ok(match outcome {
            budgets::Outcome::Found(label) => {
                Outcome::Found(self.join(clearing, label, Way::END, Length(0), watch)?)
            }
            budgets::Outcome::NoWay => Outcome::NoWay,
            budgets::Outcome::Sharpened => Outcome::Sharpened,
        })
    }

    #[inline]
    fn expand(&mut self, clearing: &mut Clearing<'_>, label: Label, watch: &mut Watch<'_>) -> Result<()> {
        let from = self.labels.tip(label);
        clearing.open_hops(from, &mut self.hops, watch)?;
        for &(number, hop) in &self.hops {
            let tip = Tip { node: hop.to, length: from.length.plus(hop.length) };
            // A label of equal length may come first in dictionary order.
            let is_beaten = self.least.get(tip.node).is_some_and(|least| least < tip.length);
            if !is_beaten && !self.labels.is_settled(tip.node) {
                self.least.insert(tip.node, tip.length);
                self.labels.push(label, number, tip, tip.length.plus(clearing.scene.rest(tip.node)));
            }
        }
        Ok(())
    }

    #[inline]
    fn is_apart(&self, label: Label) -> bool {
        let parent = self.labels[label].parent;
        label == Label::ORIGIN || self.labels[label].length > self.labels[parent].length
    }

    #[inline]
    fn way_to_take(&self, clearing: &mut Clearing<'_>, label: Label) -> Option<Way> {
        let way = clearing.ways.first(self.labels[label].node)?;
        let may_take = way == Way::END || (self.is_apart(label) && clearing.is_clear(way));
        may_take.then_some(way)
    }

    /// The way from the origin to `label`, and on by `way`. It shares the ends that are apart and have a
    /// rest below `share_below`.
    fn join(
        &self,
        clearing: &mut Clearing<'_>,
        mut label: Label,
        mut way: Way,
        share_below: Length,
        watch: &mut Watch<'_>,
    ) -> Result<Way> {
        let Clearing { scene, ways, .. } = clearing;
        while label != Label::ORIGIN {
            let hop = self.labels[label].hop;
            label = self.labels[label].parent;
            let node = self.labels[label].node;
            way = ways.prepend(scene.graph, node, hop, way)?;
            if scene.rest(node) < share_below && self.is_apart(label) {
                ways.share(scene, way);
            }
            watch.spend(1)?;
        }
        Ok(way)
    }
}
