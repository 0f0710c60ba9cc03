//! The ranking loop's steps within one horizon.

use super::offers::{Offers, Setback};
use super::records::{Stage, State};
use super::repairs::{Examination, Finding};
use super::workings::Workings;
use crate::error::Result;
use crate::search::arena::{Arena, Prefix};
use crate::search::bounds::Scene;
use crate::search::budgets::Budgets;
use crate::search::queue::Dictionary;
use crate::search::ranking::{Found, Frontier, Layout, Verdict};
use crate::search::watch::Watch;

/// A pop takes about as long as this many arcs of a tree.
const WORK_PER_POP: u64 = 4;

pub(super) struct Sparse<'a> {
    pub scene: Scene<'a>,
    pub budgets: &'a mut Budgets,
    pub workings: &'a mut Workings,
}

impl Sparse<'_> {
    /// For a record whose way is not known. If it leads, this is where its followers are offered.
    #[inline]
    fn look_into(
        &mut self,
        frontier: &mut Frontier<State>,
        record: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Finding> {
        let Self { scene, budgets, workings } = self;
        let work_before = workings.corridor.work();
        let front = frontier.front();
        let finding =
            Examination { scene, budgets, workings, arena: &frontier.arena, record, front }.run(watch)?;
        let work = workings.corridor.work() - work_before;
        let work_on_obstacles = workings.obstacles.take_work();
        watch.spend(work_on_obstacles)?;

        let State { exit: Some(exit), stage, .. } = frontier.arena[record].state else { return Ok(finding) };
        let parent = frontier.arena[record].parent;
        let is_wayless = matches!(finding, Finding::PutOff { .. } | Finding::Nothing);
        if is_wayless && workings.dead_ends.note_waste(scene, parent, work + work_on_obstacles) {
            workings.sweep(scene, &frontier.arena, parent, watch)?;
        }
        if stage.leads() {
            let setback = match finding {
                Finding::Path(_) => None,
                Finding::Repaired(bound, _) | Finding::PutOff { bound, .. } => Some(Setback { work, bound }),
                Finding::Nothing => Some(Setback { work, bound: workings.corridor.horizon() }),
            };
            Offers { scene, workings, frontier, parent }.offer_followers(record, exit, setback, watch)?;
            watch.spend(workings.obstacles.take_work())?;
        }
        Ok(finding)
    }
}

impl Dictionary for Sparse<'_> {
    type State = State;

    #[inline]
    fn digest(&self, state: &State) -> u64 {
        self.workings.order().digest(state)
    }

    #[inline]
    fn precedes(&self, arena: &Arena<State>, one: Prefix, other: Prefix) -> bool {
        self.workings.order().precedes(arena, one, other)
    }
}

impl Layout for Sparse<'_> {
    const POPS_PER_PULSE: u32 = 256;

    fn offer_start(&mut self, frontier: &mut Frontier<State>) {
        let shortest = self.scene.distances.shortest();
        if self.workings.corridor.admits(shortest) {
            frontier.wait(self, Prefix::ROOT, shortest);
        }
    }

    #[inline]
    fn offer_branches(
        &mut self,
        frontier: &mut Frontier<State>,
        found: Found,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        Offers { scene: &self.scene, workings: self.workings, frontier, parent: found.last }.offer_best(watch)
    }

    #[inline]
    fn examine(
        &mut self,
        frontier: &mut Frontier<State>,
        record: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Verdict> {
        let front = frontier.front();
        // The horizon may have narrowed since the record was offered.
        if front > self.workings.corridor.horizon() {
            return Ok(Verdict::Never);
        }
        self.workings.corridor.add_work(WORK_PER_POP);
        let finding = match frontier.arena[record].state.stage {
            Stage::Exact(way) => Finding::Path(way),
            _ => self.look_into(frontier, record, watch)?,
        };
        let (stage, verdict) = match finding {
            Finding::Path(way) => {
                (Stage::Exact(way), Verdict::Path(Found { branch: record, first: record, last: record }))
            }
            Finding::Repaired(length, way) => (Stage::Exact(way), Verdict::Later(length)),
            Finding::PutOff { bound, stops } => (Stage::Hopeful { stops }, Verdict::Later(bound)),
            Finding::Nothing => return Ok(Verdict::Never),
        };
        frontier.arena[record].state.stage = stage;
        frontier.arena[record].bound = front;
        Ok(verdict)
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.workings.bytes() + self.budgets.bytes()
    }
}
