//! All that the ranking within one horizon builds up, beside the records.

use super::clearing::Flood;
use super::corridor::Corridor;
use super::dead_ends::{DeadEnds, FoundPath};
use super::detour::Detour;
use super::obstacles::Obstacles;
use super::records::{RecordOrder, State, runs};
use super::spending::Spending;
use super::turns::Turns;
use super::ways::{Way, Ways};
use crate::error::Result;
use crate::graph::{Graph, Length, Path};
use crate::search::arena::{Arena, Prefix};
use crate::search::bounds::{Scene, Tree};
use crate::search::watch::Watch;

/// The parts hold one another's steps, ways and turns by number, so they restart together.
#[derive(Default)]
pub(super) struct Workings {
    pub corridor: Corridor,
    pub ways: Ways,
    pub turns: Turns,
    pub dead_ends: DeadEnds,
    pub spending: Spending,
    /// The prefix of the record `covered`.
    pub obstacles: Obstacles,
    covered: Prefix,
    /// Scratch space for repairs.
    pub detour: Detour,
    pub flood: Flood,
    pub tree: Tree,
}

impl Workings {
    pub fn restart(&mut self, scene: &Scene<'_>, budget_count: usize, horizon: Length) {
        self.corridor.restart(scene, horizon);
        self.ways.restart(scene);
        self.turns.restart();
        self.dead_ends.restart();
        self.spending.restart(budget_count);
    }

    /// The memory that grows with the number of paths.
    #[inline]
    pub fn bytes(&self) -> usize {
        self.ways.bytes() + self.turns.bytes() + self.dead_ends.bytes() + self.spending.bytes()
    }

    #[inline]
    pub fn order(&self) -> RecordOrder<'_> {
        RecordOrder { corridor: &self.corridor, turns: &self.turns }
    }

    /// Makes the prefix of `record` the obstacles, for ways no longer than `reach`.
    #[inline]
    pub fn cover(&mut self, scene: &Scene<'_>, arena: &Arena<State>, record: Prefix, reach: Length) {
        self.obstacles.cover(scene, &self.ways, runs(arena, &self.turns, record), reach);
        self.covered = record;
    }

    /// The record whose prefix the obstacles are.
    pub fn covered(&self) -> Prefix {
        self.covered
    }

    /// Finds the dead turns off a found `path`.
    pub fn sweep(
        &mut self,
        scene: &Scene<'_>,
        arena: &Arena<State>,
        path: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let Self { corridor, ways, turns, dead_ends, .. } = self;
        let legs = runs(arena, turns, path).flat_map(|run| ways.between(run.first, ways[run.last].next));
        let earlier_nodes = legs.map(|leg| leg.node);
        let found = FoundPath { record: path, earlier_nodes, way: arena[path].state.way() };
        dead_ends.sweep(scene, corridor, ways, found, watch)
    }

    /// Appends each step of a found path: its link, and the node before it.
    pub fn read(&self, graph: &Graph, arena: &Arena<State>, record: Prefix, path: &mut Path) {
        let mut append = |slot, link| {
            path.nodes.push(graph.node(slot));
            path.links.push(link);
        };
        let runs: Vec<_> = runs(arena, &self.turns, record).collect();
        for run in runs.iter().rev() {
            self.ways.between(run.first, run.last).for_each(|leg| append(leg.node, leg.link));
            append(self.ways[run.last].node, graph.forward.hop(self.corridor[run.step].hop).link);
        }
        self.ways.between(arena[record].state.way(), Way::END).for_each(|leg| append(leg.node, leg.link));
    }
}
