//! The ranking loop's steps on compressed sparse rows.
//!
//! A record is a turn off a found path, which is its parent. Once found itself, it is that path up
//! to the turn, the turn's step, and a way. Only a path's best turn waits in the queue; a turn brings
//! the next few when it is popped.

use super::corridor::Corridor;
use super::detour::{Detour, Outcome, Request};
use super::obstacles::{Around, Obstacles};
use super::ways::{Way, Ways};
use crate::error::{Error, Result};
use crate::graph::{Graph, Length, Path, Slot};
use crate::search::arena::{Arena, Prefix};
use crate::search::bounds::Scene;
use crate::search::bounds::Tree;
use crate::search::budgets::{Budgets, spend};
use crate::search::queue::Dictionary;
use crate::search::ranking::{Found, Frontier, Layout, Verdict};
use crate::search::watch::Watch;

/// A pop's cost, in arcs of a tree.
const WORK_PER_POP: u64 = 4;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    /// Its bound is one that the ranking has passed, so it must be repaired before all else.
    Overdue,
    /// It has not been popped, so the turns after it are not in the queue.
    Fresh,
    #[default]
    Hopeful,
    /// Its way is known.
    Exact,
}

#[derive(Clone, Copy, Default)]
pub(super) struct State {
    /// The turns so far from the top bit down, each as its place among those there were.
    digest: u64,
    turn: u32,
    step: u32,
    way: Way,
    digest_bits: u8,
    stage: Stage,
}

/// What one horizon's ranking builds up.
#[derive(Default)]
pub(super) struct Workings {
    pub corridor: Corridor,
    pub ways: Ways,
    obstacles: Obstacles,
    /// The obstacles are of the record last popped.
    is_marked: bool,
    detour: Detour,
    left: Vec<u64>,
    /// Distances to the goal around one prefix.
    around: Tree,
}

impl Workings {
    /// Gives `visit` each run of a record's prefix, the last first: its way, where it turns off, and by which hop.
    #[inline]
    pub fn trace(&self, arena: &Arena<State>, mut prefix: Prefix, mut visit: impl FnMut(Way, Way, u32)) {
        while prefix != Prefix::ROOT {
            let (State { turn, step, .. }, parent) = (arena[prefix].state, arena[prefix].parent);
            visit(
                arena[parent].state.way,
                self.ways.turns[turn as usize].way,
                self.corridor.steps[step as usize].hop,
            );
            prefix = parent;
        }
    }
}

impl Workings {
    pub fn restart(&mut self, scene: &Scene<'_>, budgets: &Budgets, horizon: Length) {
        self.corridor.restart(scene.graph.slot_count(), horizon, scene.distances.radius());
        self.ways.restart(scene.graph.slot_count(), scene.distances.goal(), budgets.all().len());
    }

    pub fn layout<'a>(&'a mut self, scene: Scene<'a>, budgets: &'a mut Budgets) -> Sparse<'a> {
        Sparse { scene, budgets, scratch: self }
    }

    pub fn horizon(&self) -> Length {
        self.corridor.horizon
    }

    pub fn narrow(&mut self, longest: Length) {
        self.corridor.horizon = self.corridor.horizon.min(longest);
    }

    pub fn beyond(&self) -> Length {
        self.corridor.beyond
    }

    pub fn work(&self) -> u64 {
        self.corridor.work
    }

    /// Appends all of a found path but its goal.
    pub fn read(&self, graph: &Graph, arena: &Arena<State>, record: Prefix, path: &mut Path) {
        let mut runs = Vec::with_capacity(16);
        runs.push((arena[record].state.way, Way::END, None));
        self.trace(arena, record, |from, at, hop| runs.push((from, at, Some(hop))));
        for (from, at, turn) in runs.into_iter().rev() {
            let turn = turn.map(|hop| (self.ways[at].node, graph.forward.hop(hop).link));
            for (slot, link) in self.ways.between(from, at).map(|leg| (leg.node, leg.link)).chain(turn) {
                path.nodes.push(graph.node(slot));
                path.links.push(link);
            }
        }
    }
}

pub(super) struct Sparse<'a> {
    pub scene: Scene<'a>,
    budgets: &'a mut Budgets,
    scratch: &'a mut Workings,
}

impl Sparse<'_> {
    /// The node that a record's step leads to, and the length up to there.
    #[inline]
    fn head(&self, arena: &Arena<State>, prefix: Prefix) -> (Slot, Length) {
        if prefix == Prefix::ROOT {
            return (self.scene.distances.start(), Length(0));
        }
        let (Workings { corridor, ways, .. }, record) = (&*self.scratch, &arena[prefix]);
        let hop = self.scene.graph.forward.hop(corridor.steps[record.state.step as usize].hop);
        let left_out = ways[ways.turns[record.state.turn as usize].way].length;
        (hop.to, arena[record.parent].bound.minus(left_out).plus(hop.length))
    }

    /// Queues a step off the found path `parent`, at the leg of `turn`. One that comes with a `rest` of
    /// its own brings no others when it is popped.
    #[inline]
    fn offer(
        &mut self,
        frontier: &mut Frontier<State>,
        parent: Prefix,
        turn: u32,
        step: u32,
        rest: Option<Length>,
    ) {
        let Workings { corridor, ways, .. } = self.scratch;
        let (path, at) = (&frontier.arena[parent], ways.turns[turn as usize].way);
        let bound = path
            .bound
            .minus(ways[at].length)
            .plus(rest.unwrap_or_default().max(corridor.steps[step as usize].rest));
        if !corridor.admits(bound) {
            return;
        }
        let whole = &ways[path.state.way];
        let place = (ways.order(corridor, at, step) + i64::from(whole.before)) as u64;
        let width = u32::BITS - (whole.before + whole.after - 1).leading_zeros();
        let digit = place.rotate_right(width).checked_shr(path.state.digest_bits.into()).unwrap_or(0);
        let state = State {
            digest: path.state.digest | digit,
            digest_bits: path.state.digest_bits.saturating_add(width as u8),
            stage: match rest {
                Some(_) => Stage::Hopeful,
                None if bound < frontier.front() => Stage::Overdue,
                None => Stage::Fresh,
            },
            way: Way::END,
            turn,
            step,
        };
        let prefix = frontier.arena.push(parent, state);
        frontier.wait(self, prefix, bound.max(frontier.front()));
    }

    #[inline]
    fn offer_heap(&mut self, frontier: &mut Frontier<State>, parent: Prefix, turn: u32) {
        if turn != 0 {
            self.offer(frontier, parent, turn, self.scratch.ways.turns[turn as usize].step, None);
        }
    }

    /// Queues the turns off other legs that could only come after this one.
    #[inline]
    fn offer_children(&mut self, frontier: &mut Frontier<State>, prefix: Prefix) {
        let (parent, State { turn, step, .. }) =
            (frontier.arena[prefix].parent, frontier.arena[prefix].state);
        let best = self.scratch.ways.turns[turn as usize];
        if step == best.step {
            best.children.into_iter().for_each(|child| self.offer_heap(frontier, parent, child));
        }
    }

    #[inline]
    fn offer_next_step(&mut self, frontier: &mut Frontier<State>, prefix: Prefix) {
        let (parent, State { turn, step, .. }) =
            (frontier.arena[prefix].parent, frontier.arena[prefix].state);
        let Workings { corridor, ways, obstacles, is_marked, .. } = self.scratch;
        let mut next = step;
        while let Some(later) =
            ways.step_off(&self.scene, corridor, ways.turns[turn as usize].way, next as usize + 1)
        {
            next = later;
            // A step back into the prefix needs no record.
            if !(*is_marked
                && obstacles.contains(self.scene.graph.forward.hop(corridor.steps[next as usize].hop).to))
            {
                return self.offer(frontier, parent, turn, next, None);
            }
        }
    }

    /// A repair took `work` and came to `bound`. If the leg's later steps would cost as much before
    /// that, one tree around the prefix bounds them all. Says if it did.
    fn offer_steps_together(
        &mut self,
        frontier: &mut Frontier<State>,
        prefix: Prefix,
        bound: Option<Length>,
        work: u64,
        watch: &mut Watch<'_>,
    ) -> Result<bool> {
        let (parent, State { turn, step, .. }) =
            (frontier.arena[prefix].parent, frontier.arena[prefix].state);
        let (graph, Workings { corridor, ways, .. }) = (self.scene.graph, &mut *self.scratch);
        let at = ways.turns[turn as usize].way;
        let (later, length) = (
            step as usize + 1..corridor.steps_from(&self.scene, ways[at].node).end,
            frontier.arena[parent].bound.minus(ways[at].length),
        );
        let soon = corridor.steps[later.clone()]
            .partition_point(|step| length.plus(step.rest) <= bound.unwrap_or(corridor.horizon));
        if work.saturating_mul(soon as u64) < 2 * graph.size() && !self.scene.is_eager {
            return Ok(false);
        }
        frontier.arena.reserve(later.len())?;
        self.mark(&frontier.arena, prefix, self.scratch.corridor.horizon.minus(length));
        let Workings { obstacles, around, corridor, .. } = self.scratch;
        let ground = Around(graph, obstacles);
        around.grow_whole(&ground, graph.slot_count(), self.scene.distances.goal(), watch)?;
        corridor.work += graph.size();
        let mut next = later.start;
        while let Some(step) = self.scratch.ways.step_off(&self.scene, &mut self.scratch.corridor, at, next) {
            let hop = graph.forward.hop(self.scratch.corridor.steps[step as usize].hop);
            let rest = self.scratch.around.distance(hop.to);
            if rest != Length::UNREACHABLE && !self.scratch.obstacles.contains(hop.to) {
                self.offer(frontier, parent, turn, step, Some(rest.plus(hop.length)));
            }
            next = step as usize + 1;
        }
        Ok(true)
    }

    /// A better bound for a record, which is exact if its way is then known.
    fn search_around(
        &mut self,
        arena: &mut Arena<State>,
        prefix: Prefix,
        front: Length,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Length>> {
        let ((origin, length), limit) = (self.head(arena, prefix), self.scratch.corridor.horizon);
        if !self.spend(arena, prefix, Way::END) {
            return Ok(None);
        }
        while self.budgets.suffice(origin, &self.scratch.left) {
            let bound =
                length.plus(self.budgets.least_rest(origin, self.scene.rest(origin), &self.scratch.left));
            if bound > front {
                return Ok(self.scratch.corridor.admits(bound).then_some(bound));
            }
            self.mark(arena, prefix, limit.minus(length));
            let Workings { corridor, ways, obstacles, detour, left, .. } = self.scratch;
            if obstacles.contains(origin) {
                break;
            }
            let request = Request { origin, length, limit, obstacles: Some(obstacles), left };
            match detour.search(&request, (&self.scene, corridor, ways), self.budgets, watch)? {
                Outcome::Found(way) => {
                    (arena[prefix].state.way, arena[prefix].state.stage) = (way, Stage::Exact);
                    return Ok(Some(length.plus(ways[way].length)));
                }
                Outcome::None => break,
                Outcome::Postponed => {}
            }
        }
        Ok(None)
    }

    /// Marks the nodes of a prefix that a way on of up to `rest` could reach. A node that is less far
    /// along than the shortest path's length less `rest` is further than that from the goal.
    #[inline]
    fn mark(&mut self, arena: &Arena<State>, mut prefix: Prefix, rest: Length) {
        self.scratch.is_marked = true;
        let Workings { ways, obstacles, .. } = self.scratch;
        let least = self.scene.rest(self.scene.distances.start()).minus(rest);
        obstacles.clear(self.scene.graph.slot_count());
        while prefix != Prefix::ROOT {
            let (at, parent) = (ways.turns[arena[prefix].state.turn as usize].way, arena[prefix].parent);
            let (longest, whole) = (arena[parent].bound.minus(least), arena[parent].state.way);
            if ways[at].length > longest {
                return;
            }
            let first = ways.seek(whole, longest);
            ways.between(first, ways[at].next).for_each(|leg| obstacles.insert(&self.scene, leg.node));
            prefix = if first == whole { parent } else { Prefix::ROOT };
        }
    }

    /// Works out what a prefix and then `way` leave of the budgets. False if one does not last.
    #[inline]
    fn spend(&mut self, arena: &Arena<State>, prefix: Prefix, way: Way) -> bool {
        self.scratch.left.clear();
        if self.budgets.all().is_empty() {
            return true;
        }
        let mut left = std::mem::take(&mut self.scratch.left);
        let (Workings { ways, .. }, budgets, mut lasts) = (&*self.scratch, &*self.budgets, true);
        left.extend(budgets.all().iter().map(|budget| budget.most));
        lasts &= spend(&mut left, ways.uses(way, Way::END));
        self.scratch.trace(arena, prefix, |from, at, hop| {
            let turn = self.scene.graph.forward.hop(hop);
            lasts &=
                spend(&mut left, ways.uses(from, at)) && spend(&mut left, budgets.uses(ways[at].node, &turn));
        });
        self.scratch.left = left;
        lasts
    }

    /// The first shortest way from `origin`, whatever came before.
    #[inline]
    fn first_way(&mut self, origin: Slot, watch: &mut Watch<'_>) -> Result<Option<Way>> {
        let Workings { corridor, ways, detour, .. } = self.scratch;
        if let Some(way) = ways.first.get(origin) {
            return Ok(Some(way));
        }
        let request =
            Request { origin, length: Length(0), limit: self.scene.rest(origin), obstacles: None, left: &[] };
        let outcome = detour.search(&request, (&self.scene, corridor, ways), self.budgets, watch)?;
        Ok(if let Outcome::Found(way) = outcome { Some(way) } else { None })
    }
}

impl Sparse<'_> {
    #[inline]
    fn complete(
        &mut self,
        frontier: &mut Frontier<State>,
        prefix: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Found>> {
        let (front, stage) = (frontier.front(), frontier.arena[prefix].state.stage);
        if front > self.scratch.corridor.horizon {
            return Ok(None);
        }
        self.scratch.is_marked = false;
        frontier.arena.reserve(4)?;
        self.scratch.ways.has_room().then_some(()).ok_or_else(Error::out_of_memory)?;
        self.scratch.corridor.work += WORK_PER_POP;
        if stage != Stage::Exact {
            let (head, length) = self.head(&frontier.arena, prefix);
            if length.plus(self.scene.rest(head)) != front {
                return Ok(None);
            }
            self.mark(&frontier.arena, prefix, self.scene.rest(head));
            let way = if self.scratch.obstacles.contains(head) { None } else { self.first_way(head, watch)? };
            let is_clear = |&way: &Way| !self.scratch.obstacles.block(&self.scratch.ways, way);
            match way.filter(is_clear) {
                Some(way) if self.spend(&frontier.arena, prefix, way) => {
                    frontier.arena[prefix].state.way = way
                }
                _ => return Ok(None),
            }
        }
        if stage == Stage::Fresh {
            self.offer_children(frontier, prefix);
            self.offer_next_step(frontier, prefix);
        }
        frontier.arena[prefix].bound = front;
        Ok(Some(Found { branch: prefix, first: prefix, last: prefix }))
    }

    fn repair(
        &mut self,
        frontier: &mut Frontier<State>,
        prefix: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Length>> {
        let (front, stage, before) =
            (frontier.front(), frontier.arena[prefix].state.stage, self.scratch.corridor.work);
        if front > self.scratch.corridor.horizon {
            return Ok(None);
        }
        frontier.arena[prefix].state.stage = Stage::Hopeful;
        let bound = self.search_around(&mut frontier.arena, prefix, front, watch)?;
        if matches!(stage, Stage::Overdue | Stage::Fresh) {
            self.offer_children(frontier, prefix);
            if !self.offer_steps_together(
                frontier,
                prefix,
                bound,
                self.scratch.corridor.work - before,
                watch,
            )? {
                self.offer_next_step(frontier, prefix);
            }
        }
        Ok(bound)
    }
}

impl Dictionary for Sparse<'_> {
    type State = State;

    #[inline]
    fn digest(&self, state: &State) -> u64 {
        if state.stage == Stage::Overdue { 0 } else { state.digest }
    }

    fn precedes(&self, arena: &Arena<State>, one: Prefix, other: Prefix) -> bool {
        let mut sides = [one, other];
        let [one_is_due, other_is_due] = sides.map(|prefix| arena[prefix].state.stage == Stage::Overdue);
        if one_is_due || other_is_due {
            return !other_is_due;
        }
        while arena[sides[0]].parent != arena[sides[1]].parent {
            // The later path cannot be an ancestor of the earlier.
            let later = &mut sides[usize::from(arena[sides[0]].parent < arena[sides[1]].parent)];
            *later = arena[*later].parent;
        }
        let Workings { corridor, ways, .. } = &*self.scratch;
        let order = |state: State| ways.order(corridor, ways.turns[state.turn as usize].way, state.step);
        order(arena[sides[0]].state) < order(arena[sides[1]].state)
    }
}

impl Layout for Sparse<'_> {
    const POPS_PER_PULSE: u32 = 256;

    fn offer_start(&mut self, frontier: &mut Frontier<State>) {
        let shortest = self.scene.rest(self.scene.distances.start());
        if self.scratch.corridor.admits(shortest) {
            frontier.wait(self, Prefix::ROOT, shortest);
        }
    }

    #[inline]
    fn offer_branches(
        &mut self,
        frontier: &mut Frontier<State>,
        found: Found,
        _: &mut Watch<'_>,
    ) -> Result<()> {
        let path = found.last;
        let Workings { corridor, ways, .. } = self.scratch;
        let turn = ways.turns_off(&self.scene, corridor, frontier.arena[path].state.way);
        self.offer_heap(frontier, path, turn);
        Ok(())
    }

    #[inline(always)]
    fn examine(
        &mut self,
        frontier: &mut Frontier<State>,
        prefix: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Verdict> {
        Ok(match self.complete(frontier, prefix, watch)? {
            Some(found) => Verdict::Path(found),
            None => self.repair(frontier, prefix, watch)?.map_or(Verdict::Never, Verdict::Later),
        })
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.scratch.ways.bytes() + self.budgets.bytes()
    }
}
