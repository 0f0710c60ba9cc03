//! Which turns wait in the queue.
//!
//! A found path offers only its best turn. That one *leads* the others, and offers its *followers* when
//! it is first examined, whatever then comes of it:
//!
//! - the next step off the same leg, and
//! - if it is its leg's best step, its two children in the way's heap.
//!
//! None of those sorts before its leader, and each leads in turn. So every turn is offered once, and in
//! time. The exception is a leg whose steps fail one after another: one tree around the prefix then
//! bounds them all, and they are offered together, with no followers.

use super::corridor::{Step, Steps};
use super::records::{Exit, Stage, State};
use super::turns::Turn;
use super::ways::Leg;
use super::workings::Workings;
use crate::error::Result;
use crate::graph::{Hop, Length};
use crate::search::arena::Prefix;
use crate::search::bounds::Scene;
use crate::search::ranking::Frontier;
use crate::search::watch::Watch;

/// Steps are bounded together once their repairs would cost this many whole trees.
const TREES_BEFORE_TOGETHER: u64 = 2;
const MOST_FOLLOWERS: usize = 3;

/// A leader's repair took this `work`, and put it off to this `bound`, or to the horizon.
#[derive(Clone, Copy)]
pub(super) struct Setback {
    pub work: u64,
    pub bound: Length,
}

/// Offers turns off the found path `parent`.
pub(super) struct Offers<'a> {
    pub scene: &'a Scene<'a>,
    pub workings: &'a mut Workings,
    pub frontier: &'a mut Frontier<State>,
    pub parent: Prefix,
}

impl Offers<'_> {
    #[inline]
    pub fn offer_best(&mut self, watch: &mut Watch<'_>) -> Result<()> {
        let Workings { corridor, ways, turns, .. } = self.workings;
        let way = self.frontier.arena[self.parent].state.way();
        let heap = turns.list(self.scene, corridor, ways, way, watch)?;
        self.frontier.arena.reserve(1)?;
        self.offer_top(heap);
        Ok(())
    }

    /// The obstacles must be those of `leader`, which leaves the parent by `exit`.
    #[inline]
    pub fn offer_followers(
        &mut self,
        leader: Prefix,
        exit: Exit,
        setback: Option<Setback>,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        debug_assert_eq!(self.workings.covered(), leader);
        self.frontier.arena.reserve(MOST_FOLLOWERS)?;
        let best = self.workings.turns[exit.turn];
        if exit.step == best.step {
            best.children.into_iter().for_each(|child| self.offer_top(child));
        }
        let node = self.leg(exit.turn).node;
        let later = self.workings.corridor.steps_from(self.scene, node).after(exit.step);
        if setback.is_some_and(|setback| self.would_all_fail(exit.turn, later, setback)) {
            return self.offer_together(leader, exit.turn, later, watch);
        }
        if let Some(step) = later.iter().find(|&step| self.leads_off(exit.turn, step)) {
            self.offer_leader(Exit { turn: exit.turn, step });
        }
        Ok(())
    }

    #[inline]
    fn offer_top(&mut self, heap: Option<Turn>) {
        if let Some(turn) = heap {
            self.offer_leader(Exit { turn, step: self.workings.turns[turn].step });
        }
    }

    #[inline]
    fn offer_leader(&mut self, exit: Exit) {
        let bound = self.along(exit.turn).plus(self.workings.corridor[exit.step].rest);
        let stage = if bound < self.frontier.front() { Stage::Overdue } else { Stage::Leading };
        self.offer(exit, stage, bound);
    }

    /// Whether the `later` steps that come up before the leader is back would cost much, if each fared as
    /// that did.
    #[inline]
    fn would_all_fail(&self, turn: Turn, later: Steps, setback: Setback) -> bool {
        let soon = self.workings.corridor.count_within(later, setback.bound.minus(self.along(turn)));
        let work = setback.work.saturating_mul(soon);
        work >= TREES_BEFORE_TOGETHER * self.scene.graph.size() || self.scene.is_eager
    }

    /// Takes one whole tree.
    fn offer_together(
        &mut self,
        leader: Prefix,
        turn: Turn,
        steps: Steps,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let graph = self.scene.graph;
        let along = self.along(turn);
        let reach = self.workings.corridor.horizon().minus(along);
        self.workings.cover(self.scene, &self.frontier.arena, leader, reach);
        let Workings { corridor, ways, obstacles, tree, .. } = self.workings;
        tree.grow_whole(
            &obstacles.around(self.scene, ways),
            graph.slot_count(),
            self.scene.distances.goal(),
            watch,
        )?;
        corridor.add_work(graph.size());
        self.frontier.arena.reserve(steps.count() as usize)?;
        for step in steps.iter() {
            let hop = self.hop(step);
            let around = self.workings.tree.distance(hop.to);
            if around != Length::UNREACHABLE && self.leads_off(turn, step) {
                let rest = around.plus(hop.length).max(self.workings.corridor[step].rest);
                self.offer(Exit { turn, step }, Stage::Hopeful { stops: 0 }, along.plus(rest));
            }
            watch.spend(1)?;
        }
        Ok(())
    }

    #[inline]
    fn offer(&mut self, exit: Exit, stage: Stage, bound: Length) {
        if !self.workings.corridor.admits(bound) {
            return;
        }
        let order = self.workings.order();
        let parent = self.frontier.arena[self.parent].state;
        let digest = parent.digest.with_turn(order.of(exit), self.workings.turns.tally(parent.way()));
        let record = self.frontier.arena.push(self.parent, State { exit: Some(exit), stage, digest });
        self.frontier.wait(&order, record, bound.max(self.frontier.front()));
    }

    /// The parent's own step is no turn, and one into the obstacles needs no record. Those are the
    /// leader's, whose prefix every step off the same leg has.
    #[inline]
    fn leads_off(&mut self, turn: Turn, step: Step) -> bool {
        let is_own = self.workings.corridor[step].hop == self.leg(turn).hop;
        let head = self.hop(step).to;
        !is_own && !self.workings.obstacles.contains(self.scene, &self.workings.ways, head)
    }

    /// The parent's length up to the leg of `turn`.
    #[inline]
    fn along(&self, turn: Turn) -> Length {
        self.frontier.arena[self.parent].bound.minus(self.leg(turn).length)
    }

    #[inline]
    fn leg(&self, turn: Turn) -> &Leg {
        &self.workings.ways[self.workings.turns[turn].leg]
    }

    #[inline]
    fn hop(&self, step: Step) -> Hop {
        self.scene.graph.forward.hop(self.workings.corridor[step].hop)
    }
}
