//! What comes of one record at the front: a path by its head's first way, or else a repair.

use super::clearing::Clearing;
use super::detour::Outcome;
use super::records::{State, runs};
use super::ways::Way;
use super::workings::Workings;
use crate::error::Result;
use crate::graph::Length;
use crate::search::arena::{Arena, Prefix};
use crate::search::bounds::Scene;
use crate::search::budgets::Budgets;
use crate::search::labels::Tip;
use crate::search::watch::Watch;

#[derive(Clone, Copy)]
pub(super) enum Finding {
    /// The record's first path ends by this way, and is the next in order.
    Path(Way),
    /// Its first path has this length and ends by this way, but others may come before.
    Repaired(Length, Way),
    /// None of its paths is shorter than this, which is past the front.
    PutOff(Length),
    /// It has no path within the horizon.
    Nothing,
}

/// Leaves the obstacles as those of `record`.
pub(super) struct Examination<'a> {
    pub scene: &'a Scene<'a>,
    pub budgets: &'a mut Budgets,
    pub workings: &'a mut Workings,
    pub arena: &'a Arena<State>,
    pub record: Prefix,
    pub front: Length,
}

impl Examination<'_> {
    #[inline]
    pub fn run(&mut self, watch: &mut Watch<'_>) -> Result<Finding> {
        let head = self.head();
        let rest = self.scene.rest(head.node);
        self.workings.cover(self.scene, self.arena, self.record, rest);
        if self.workings.obstacles.contains(self.scene, &self.workings.ways, head.node) {
            return Ok(Finding::Nothing);
        }
        if head.length.plus(rest) == self.front
            && let Some(way) = self.first_way(head, watch)?
            && !self.workings.obstacles.block(self.scene, &self.workings.ways, way)
            && self.keeps_to_budgets(way)
        {
            return Ok(Finding::Path(way));
        }
        self.repair(head, watch)
    }

    /// The end of the record's prefix, where its step leads.
    #[inline]
    fn head(&self) -> Tip {
        let Workings { corridor, ways, turns, .. } = &*self.workings;
        let Some(run) = runs(self.arena, turns, self.record).next() else {
            return Tip { node: self.scene.distances.start(), length: Length(0) };
        };
        let hop = self.scene.graph.forward.hop(corridor[run.step].hop);
        Tip { node: hop.to, length: run.path_length.minus(ways[run.last].length).plus(hop.length) }
    }

    /// Whatever came before `head`. It is searched for once within a horizon.
    #[inline]
    fn first_way(&mut self, head: Tip, watch: &mut Watch<'_>) -> Result<Option<Way>> {
        let Workings { corridor, ways, detour, flood, .. } = self.workings;
        if let Some(way) = ways.first(head.node) {
            return Ok(Some(way));
        }
        let mut clearing =
            Clearing { scene: self.scene, corridor, ways, obstacles: None, flood, longest: self.front };
        let outcome = detour.search(&mut clearing, head, watch)?;
        Ok(if let Outcome::Found(way) = outcome { Some(way) } else { None })
    }

    /// For the prefix and then `way`.
    #[inline]
    fn keeps_to_budgets(&mut self, way: Way) -> bool {
        let Workings { corridor, ways, turns, spending, .. } = self.workings;
        let runs = runs(self.arena, turns, self.record);
        spending.reckon(self.scene.graph, self.budgets.all(), (corridor, ways), runs, way)
    }

    fn repair(&mut self, head: Tip, watch: &mut Watch<'_>) -> Result<Finding> {
        if !self.keeps_to_budgets(Way::END) {
            return Ok(Finding::Nothing);
        }
        while let Some(rest) = self.budgets.least_rest(self.scene, head.node, self.workings.spending.left()) {
            let bound = head.length.plus(rest);
            if bound > self.front {
                return Ok(self.put_off(bound));
            }
            match self.search_around(head, watch)? {
                Outcome::Found(way) => {
                    return Ok(Finding::Repaired(head.length.plus(self.workings.ways[way].length), way));
                }
                Outcome::NoWay => break,
                Outcome::Sharpened => {}
            }
        }
        Ok(Finding::Nothing)
    }

    fn put_off(&mut self, bound: Length) -> Finding {
        debug_assert!(bound > self.front);
        if self.workings.corridor.admits(bound) { Finding::PutOff(bound) } else { Finding::Nothing }
    }

    fn search_around(&mut self, head: Tip, watch: &mut Watch<'_>) -> Result<Outcome> {
        let longest = self.workings.corridor.horizon();
        self.workings.cover(self.scene, self.arena, self.record, longest.minus(head.length));
        let Workings { corridor, ways, spending, obstacles, detour, flood, .. } = self.workings;
        let obstacles = Some(obstacles);
        let mut clearing = Clearing { scene: self.scene, corridor, ways, obstacles, flood, longest };
        if self.budgets.all().is_empty() {
            detour.search(&mut clearing, head, watch)
        } else {
            detour.search_within(&mut clearing, head, self.budgets, spending.left(), watch)
        }
    }
}
