//! One pair's search: rankings within wider and wider horizons.
//!
//! Within a horizon all distances are exact, so steps are sorted once and whatever is longer is
//! dropped. When its paths run out, the horizon widens and the ranking starts again, passing the
//! paths already given. The slack over the shortest path, or else the work, grows by a factor each
//! time, so the last ranking outweighs those before it.

use super::corridor::Scene;
use super::layout::{Scratch, Sparse, State};
use super::ways::Way;
use crate::error::{Error, Result};
use crate::graph::{Graph, Length, Node, Path};
use crate::search::bounds::distances::Distances;
use crate::search::bounds::landmarks::{Guide, Landmarks};
use crate::search::budgets::Budget;
use crate::search::ranking::{Ranking, Search};
use crate::search::watch::Watch;

/// How many times the slack grows at once, at least.
const GROWTH: u64 = 4;
/// What widening may always spend on distances, and how much of that comes between two pulses.
const LEAST_ALLOWANCE: u64 = 256;
const WORK_PER_PULSE: u64 = 1 << 20;

/// A graph, and what its searches share.
#[derive(Clone, Copy)]
pub(crate) struct Terrain<'a> {
    pub graph: &'a Graph,
    pub guide: Option<&'a Guide>,
}

impl<'a> Terrain<'a> {
    pub fn open(graph: &'a Graph) -> Self {
        Self { graph, guide: None }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Over,
    /// The start is the goal, and that one path is still to be given.
    Trivial,
    Begun,
    Ranking,
}

/// One search, and scratch space that the next can reuse.
#[derive(Default)]
pub(crate) struct SparseSearch {
    distances: Distances,
    scratch: Scratch,
    ranking: Ranking<State>,
    phase: Phase,
    ends: [Node; 2],
    has_landmarks: bool,
    is_unreachable: bool,
    longest: Length,
    /// The paths found within this horizon, within the one before, and given in all.
    found: u64,
    found_before: u64,
    given: u64,
    growth: u64,
    /// The slack of the last path given. The next pair starts with it, as a guess at its own needs.
    slack: Length,
    /// Does at the first chance all that it otherwise does only once it pays, for tests to see.
    pub is_eager: bool,
}

impl SparseSearch {
    /// To be called before a search of another graph.
    pub fn forget_graph(&mut self) {
        self.distances.clear();
    }

    /// Begins a search for the paths up to `longest` and within `budgets`.
    pub fn begin(&mut self, terrain: Terrain<'_>, ends: [Node; 2], longest: Length, budgets: &[Budget]) {
        terrain.guide.inspect(|guide| guide.record(std::mem::take(&mut self.distances.work)));
        (self.ends, self.longest, self.given, self.is_unreachable) =
            (ends, longest.min(Length::TOO_LONG), 0, false);
        self.scratch.budgets.restart(budgets);
        (self.scratch.is_eager, self.scratch.budgets.is_eager) = (self.is_eager, self.is_eager);
        let landmarks = terrain.guide.and_then(Guide::landmarks);
        self.has_landmarks = landmarks.is_some();
        self.phase = match ends.map(|end| terrain.graph.slot(end)) {
            _ if ends[0] == ends[1] => Phase::Trivial,
            [Some(start), Some(goal)] => {
                self.distances.aim(terrain.graph, landmarks, [start, goal], self.is_eager);
                Phase::Begun
            }
            _ => Phase::Over,
        };
    }

    /// Begins with the same ends and budgets, on the same arcs under other lengths.
    pub fn begin_again(&mut self, terrain: Terrain<'_>, longest: Length) {
        let budgets = self.scratch.budgets.all().to_vec();
        self.forget_graph();
        self.slack = Length(0);
        self.begin(terrain, self.ends, longest, &budgets);
    }

    /// Ends the search, or takes the place of `begin` where no path counts.
    pub fn stop(&mut self) {
        (self.phase, self.is_unreachable) = (Phase::Over, false);
    }

    /// Whether it has found that no way leads from the start to the goal, whatever the limits.
    pub fn is_unreachable(&self) -> bool {
        self.is_unreachable
    }

    /// Whether it has searched this graph.
    pub fn has_run(&self) -> bool {
        self.distances.is_aimed()
    }

    /// Takes a share in preparing for later searches, around the nodes of the last.
    pub fn prepare(&self, terrain: Terrain<'_>, pulse: &mut dyn FnMut() -> Result<()>) -> Result<()> {
        terrain
            .guide
            .map_or(Ok(()), |guide| guide.prepare(terrain.graph, self.distances.start, self.is_eager, pulse))
    }

    /// From now on, wants no path longer than this.
    pub fn shorten(&mut self, longest: Length) {
        self.longest = self.longest.min(longest);
        self.scratch.corridor.horizon = self.scratch.corridor.horizon.min(longest);
    }

    /// Starts again from the first path, with one budget more.
    pub fn restrict(&mut self, graph: &Graph, budget: Budget) {
        self.scratch.budgets.add(budget);
        self.given = 0;
        self.restart(graph, self.scratch.corridor.horizon);
    }

    /// The search begun on `terrain`.
    pub fn on<'a>(&'a mut self, terrain: Terrain<'a>) -> impl Search + 'a {
        let landmarks = terrain.guide.and_then(Guide::landmarks).filter(|_| self.has_landmarks);
        Running { search: self, graph: terrain.graph, landmarks }
    }

    fn restart(&mut self, graph: &Graph, horizon: Length) {
        self.scratch.corridor.restart(graph.slot_count(), horizon, self.distances.to_goal.radius());
        self.scratch.ways.restart(graph.slot_count(), self.distances.goal, self.scratch.budgets.all().len());
        self.ranking.restart(State::default(), false);
        self.found_before = std::mem::take(&mut self.found);
    }

    fn shortest(&self) -> Length {
        self.distances.to_goal.distance(self.distances.start)
    }
}

struct Running<'a> {
    search: &'a mut SparseSearch,
    graph: &'a Graph,
    landmarks: Option<&'a Landmarks>,
}

impl Running<'_> {
    fn rank(&mut self, count: u64, watch: &mut Watch<'_>) -> Result<u64> {
        let target = self.search.given.saturating_add(count);
        let mut has_horizon = self.search.phase == Phase::Ranking || self.find_shortest(watch)?;
        while has_horizon {
            let SparseSearch { distances, scratch, ranking, found, .. } = self.search;
            let scene = Scene {
                graph: self.graph,
                distances,
                steering: distances.steering(self.graph, self.landmarks),
            };
            *found += ranking.advance(&mut Sparse { scene, scratch }, target - *found, watch)?;
            if *found == target {
                self.search.slack = ranking.found().1.minus(self.search.shortest());
                break;
            }
            has_horizon = self.widen(watch)?;
        }
        let search = &mut *self.search;
        search.phase = if has_horizon { Phase::Ranking } else { Phase::Over };
        let given = search.given.max(search.found);
        Ok(given - std::mem::replace(&mut search.given, given))
    }

    /// Sets the first horizon. False if there is no path.
    fn find_shortest(&mut self, watch: &mut Watch<'_>) -> Result<bool> {
        let (start, longest) = (self.search.distances.start, self.search.longest);
        self.grow(|tree| tree.distance(start).min(longest), watch)?;
        let search = &mut *self.search;
        let (shortest, radius) = (search.shortest(), search.distances.to_goal.radius());
        search.is_unreachable = shortest.min(radius) == Length::UNREACHABLE;
        (search.found, search.growth, search.scratch.corridor.work) = (0, GROWTH, 0);
        let slack = if search.is_eager { Length(0) } else { search.slack.plus(search.slack) };
        self.open_horizon(shortest.min(radius), shortest.plus(slack), watch)
    }

    /// False if no more paths are wanted, or exist.
    fn widen(&mut self, watch: &mut Watch<'_>) -> Result<bool> {
        let search = &mut *self.search;
        // A horizon that brought few new paths was too timid.
        search.growth =
            if search.found > 2 * search.found_before { GROWTH } else { search.growth.saturating_mul(2) };
        let (least, shortest) = (search.scratch.corridor.beyond, search.shortest());
        let slack =
            Length(least.minus(shortest).0.saturating_mul(if search.is_eager { 1 } else { search.growth }));
        let has_all = search.scratch.corridor.horizon >= search.longest;
        Ok(!has_all && self.open_horizon(least, shortest.plus(slack), watch)?)
    }

    /// Starts a ranking with a horizon from `least` up to `wanted`, as far as that is cheap.
    fn open_horizon(&mut self, least: Length, wanted: Length, watch: &mut Watch<'_>) -> Result<bool> {
        if least > self.search.longest {
            return Ok(false);
        }
        if least == Length::TOO_LONG {
            return self.refuse_longer_paths(watch).map(|()| false);
        }
        self.grow(|_| least, watch)?;
        let SparseSearch { distances, scratch, longest, growth, .. } = self.search;
        let wanted = wanted.min(*longest).min(Length::LONGEST_THAT_FITS);
        let allowance =
            LEAST_ALLOWANCE.max(distances.work / 32 * (*growth).min(32)).max(scratch.corridor.work);
        distances.grow(self.graph, self.landmarks, |_| wanted, allowance);
        let horizon = wanted.min(distances.to_goal.radius().minus(Length(1)));
        self.search.restart(self.graph, horizon);
        Ok(true)
    }

    /// Grows the distances past `wanted`, however long that takes.
    fn grow(
        &mut self,
        wanted: impl Fn(&crate::search::bounds::tree::Tree) -> Length,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let distances = &mut self.search.distances;
        loop {
            let most = distances.work + WORK_PER_PULSE;
            distances.grow(self.graph, self.landmarks, &wanted, WORK_PER_PULSE);
            if distances.work < most {
                return Ok(());
            }
            watch.pulse()?;
        }
    }

    /// All paths that fit 64 bits are found. Whether there is another does not depend on lengths.
    #[cold]
    fn refuse_longer_paths(&mut self, watch: &mut Watch<'_>) -> Result<()> {
        let (flat, mut counter) = (self.graph.with_lengths(|_, _| Length(0)), SparseSearch::default());
        counter.begin(Terrain::open(&flat), self.search.ends, Length(0), self.search.scratch.budgets.all());
        if counter.on(Terrain::open(&flat)).advance(self.search.found + 1, watch)? > self.search.found {
            return Err(Error::overflow());
        }
        self.search.is_unreachable = counter.is_unreachable;
        Ok(())
    }
}

impl Search for Running<'_> {
    fn advance(&mut self, count: u64, watch: &mut Watch<'_>) -> Result<u64> {
        match self.search.phase {
            Phase::Over => Ok(0),
            Phase::Trivial => {
                self.search.stop();
                Ok(1)
            }
            Phase::Begun | Phase::Ranking => self.rank(count, watch).inspect_err(|_| self.search.stop()),
        }
    }

    fn read(&self, path: &mut Path) {
        let SparseSearch { scratch, ranking, ends: [start, goal], .. } = &*self.search;
        let (arena, (last, length)) = (&ranking.frontier.arena, ranking.found());
        path.nodes.clear();
        path.links.clear();
        path.length = if start == goal { Length(0) } else { length };
        if start != goal {
            let mut runs = Vec::with_capacity(16);
            runs.push((arena[last].state.way(), Way::END, None));
            scratch.trace(arena, last, |from, at, hop| runs.push((from, at, Some(hop))));
            for (from, at, turn) in runs.into_iter().rev() {
                let turn = turn.map(|hop| (scratch.ways[at].node, self.graph.forward.hop(hop).link));
                for (slot, link) in scratch.ways.between(from, at).map(|leg| (leg.node, leg.link)).chain(turn)
                {
                    path.nodes.push(self.graph.node(slot));
                    path.links.push(link);
                }
            }
        }
        path.nodes.push(*goal);
    }
}

/// One reverse Dijkstra over the whole graph.
#[cfg(feature = "internals")]
pub(crate) fn full_dijkstra(graph: &Graph, goal: Node) {
    let ground = crate::search::bounds::tree::Weighed(
        &graph.backward,
        graph.first_through,
        |_, hop: &crate::graph::Hop| hop.length,
    );
    crate::search::bounds::tree::Tree::default().grow_whole(
        &ground,
        graph.slot_count(),
        graph.slot(goal).unwrap_or_default(),
    );
}
