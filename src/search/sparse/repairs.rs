//! What comes of one record at the front: a path by its head's first way, or else a repair.
//!
//! Among lengths of zero, nearly every turn off a path seems to tie with it, and each repair may cross
//! the whole graph. So a record gets no more search than it takes to keep it off the front:
//!
//! - A turn that sorts before its parent is longer than that, or it would have come first.
//! - An overdue turn that sorts after it waits for its place among the ties.
//! - A repair stops once it is past the front, and gets more patience the next time.
//!
//! A leader at a *crowded* leg is repaired in full instead, since that shows whether its leg's steps are
//! better [offered together](super::offers).

use super::clearing::Clearing;
use super::detour::{Outcome, Patience};
use super::records::{Stage, State, runs};
use super::ways::Way;
use super::workings::Workings;
use crate::error::Result;
use crate::graph::Length;
use crate::search::arena::{Arena, Prefix};
use crate::search::bounds::Scene;
use crate::search::budgets::Budgets;
use crate::search::labels::Tip;
use crate::search::watch::Watch;

/// With no more steps than this, a leg costs little even if each of them is repaired.
const MOST_UNCROWDED_STEPS: u32 = 16;
/// Most repairs end within this many labels.
const FIRST_PATIENCE: u64 = 256;
/// Patience grows by this factor, so the repairs that stop cost a small part of the one that does not.
const PATIENCE_GROWTH: u64 = 8;

#[derive(Clone, Copy)]
pub(super) enum Finding {
    /// The record's first path ends by this way, and is the next in order.
    Path(Way),
    /// Its first path has this length and ends by this way, but others may come before.
    Repaired(Length, Way),
    /// None of its paths is shorter than `bound`. So many of its repairs have stopped short.
    PutOff { bound: Length, stops: u8 },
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
        if self.workings.obstacles.contains(self.scene, &self.workings.ways, head.node) || self.is_dead_end()
        {
            return Ok(Finding::Nothing);
        }
        if self.parent_length() == Some(self.front) && !self.is_crowded_leader() {
            if self.sorts_before_parent() {
                return Ok(self.put_off(self.front.plus(Length(1))));
            }
            if self.state().stage == Stage::Overdue {
                return Ok(self.put_off(self.front));
            }
        }
        if head.length.plus(rest) == self.front
            && let Some(way) = self.first_way(head, watch)?
            && !self.workings.obstacles.block(self.scene, &self.workings.ways, way)
            && self.spend_budgets(way)
        {
            return Ok(Finding::Path(way));
        }
        self.repair(head, watch)
    }

    #[inline]
    fn state(&self) -> &State {
        &self.arena[self.record].state
    }

    /// `None` for the root.
    #[inline]
    fn parent_length(&self) -> Option<Length> {
        self.state().exit.map(|_| self.arena[self.arena[self.record].parent].bound)
    }

    #[inline]
    fn is_dead_end(&self) -> bool {
        let parent = self.arena[self.record].parent;
        self.state().exit.is_some_and(|exit| self.workings.dead_ends.contains(parent, exit.step))
    }

    #[inline]
    fn sorts_before_parent(&self) -> bool {
        self.state().exit.is_some_and(|exit| self.workings.order().of(exit).is_before_way())
    }

    #[inline]
    fn is_crowded_leader(&self) -> bool {
        let turns = &self.workings.turns;
        let exit = self.state().exit.filter(|_| self.state().stage.leads());
        exit.is_some_and(|exit| turns.tally(turns[exit.turn].leg).step_count() > MOST_UNCROWDED_STEPS)
    }

    #[inline]
    fn turns_by_zero(&self) -> bool {
        let hop = |step| self.scene.graph.forward.hop(self.workings.corridor[step].hop);
        self.state().exit.is_some_and(|exit| hop(exit.step).length == Length(0))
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

    /// The head's first way, which ignores the prefix. It is searched for once within a horizon, but not
    /// after a step of no length: from there it is likely to be long, and to run into the prefix.
    #[inline]
    fn first_way(&mut self, head: Tip, watch: &mut Watch<'_>) -> Result<Option<Way>> {
        let known = self.workings.ways.first(head.node);
        if known.is_some() || self.turns_by_zero() {
            return Ok(known);
        }
        let Workings { corridor, ways, detour, flood, .. } = self.workings;
        let mut clearing =
            Clearing { scene: self.scene, corridor, ways, obstacles: None, flood, longest: self.front };
        let outcome = detour.search(&mut clearing, head, Patience::ENDLESS, watch)?;
        Ok(if let Outcome::Found(way) = outcome { Some(way) } else { None })
    }

    /// Sets `spending` to what the prefix and then `way` leave of the budgets, and says whether they last.
    #[inline]
    fn spend_budgets(&mut self, way: Way) -> bool {
        let Workings { corridor, ways, turns, spending, .. } = self.workings;
        let runs = runs(self.arena, turns, self.record);
        spending.reckon(self.scene.graph, self.budgets.all(), (corridor, ways), runs, way)
    }

    fn repair(&mut self, head: Tip, watch: &mut Watch<'_>) -> Result<Finding> {
        if !self.spend_budgets(Way::END) {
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
                Outcome::Stopped(bound) => {
                    return Ok(Finding::PutOff { bound, stops: self.state().stage.stops() + 1 });
                }
                Outcome::NoWay => break,
                Outcome::Sharpened => {}
            }
        }
        Ok(Finding::Nothing)
    }

    fn put_off(&mut self, bound: Length) -> Finding {
        let stops = self.state().stage.stops();
        if self.workings.corridor.admits(bound) { Finding::PutOff { bound, stops } } else { Finding::Nothing }
    }

    fn patience(&self) -> Patience {
        if self.is_crowded_leader() {
            return Patience::ENDLESS;
        }
        let first = if self.scene.is_eager { 1 } else { FIRST_PATIENCE };
        let growth = PATIENCE_GROWTH.saturating_pow(self.state().stage.stops().into());
        Patience { labels: first.saturating_mul(growth), length: self.front }
    }

    fn search_around(&mut self, head: Tip, watch: &mut Watch<'_>) -> Result<Outcome> {
        let longest = self.workings.corridor.horizon();
        let patience = self.patience();
        self.workings.cover(self.scene, self.arena, self.record, longest.minus(head.length));
        let Workings { corridor, ways, spending, obstacles, detour, flood, .. } = self.workings;
        let obstacles = Some(obstacles);
        let mut clearing = Clearing { scene: self.scene, corridor, ways, obstacles, flood, longest };
        if self.budgets.all().is_empty() {
            detour.search(&mut clearing, head, patience, watch)
        } else {
            detour.search_within(&mut clearing, head, self.budgets, spending.left(), watch)
        }
    }
}
