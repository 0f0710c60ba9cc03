//! One pair's search: rankings within wider and wider horizons.
//!
//! Within a horizon all distances are exact, so steps are sorted once and whatever is longer is
//! dropped. When its paths run out, the horizon widens and the ranking starts again, passing the
//! paths already given.

use super::horizons::{Horizons, Wish};
use super::layout::Sparse;
use super::records::State;
use super::workings::Workings;
use crate::error::{Error, Result};
use crate::graph::{Graph, Length, Node, Path};
use crate::search::bounds::{Distances, Prepared, Scene};
use crate::search::budgets::{Budget, Budgets};
use crate::search::ranking::{Ranking, Search};
use crate::search::watch::Watch;

/// Which paths are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub ends: [Node; 2],
    pub longest: Length,
    pub budgets: &'a [Budget],
}

impl Query<'_> {
    pub fn unlimited(ends: [Node; 2]) -> Self {
        Self { ends, longest: Length::TOO_LONG, budgets: &[] }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Over,
    /// It is over, since no way leads from the start to the goal, whatever the limits.
    Unreachable,
    /// The start is the goal, and that one path is still to be given.
    Trivial,
    BeforeFirstHorizon,
    Ranking,
}

/// One search, and memory that the next can reuse. Every call takes the graph of the last `begin`.
#[derive(Default)]
pub(crate) struct SparseSearch {
    ends: [Node; 2],
    longest: Length,
    budgets: Budgets,
    phase: Phase,
    distances: Distances,
    horizons: Horizons,
    workings: Workings,
    ranking: Ranking<State>,
    /// The paths found within this horizon. The first `given` of them are not given again.
    found: u64,
    given: u64,
    /// As [`Scene::is_eager`].
    pub is_eager: bool,
}

impl SparseSearch {
    /// To be called before a search of another graph.
    pub fn forget_graph(&mut self) {
        self.distances.forget_graph();
    }

    pub fn begin(&mut self, graph: &Graph, prepared: Option<&Prepared>, query: Query<'_>) {
        self.ends = query.ends;
        self.longest = query.longest.min(Length::TOO_LONG);
        self.budgets.restart(query.budgets);
        self.given = 0;
        self.phase = match query.ends.map(|end| graph.slot(end)) {
            _ if self.is_trivial() => Phase::Trivial,
            [Some(start), Some(goal)] => {
                self.distances.aim(graph, prepared, [start, goal], self.is_eager);
                Phase::BeforeFirstHorizon
            }
            _ => Phase::Over,
        };
    }

    /// Begins with the same ends and budgets, on the same arcs under other lengths.
    pub fn begin_again(&mut self, graph: &Graph, longest: Length) {
        let budgets = self.budgets.all().to_vec();
        self.forget_graph();
        self.horizons = Horizons::default();
        self.begin(graph, None, Query { ends: self.ends, longest, budgets: &budgets });
    }

    /// Ends the search, or takes the place of `begin` where no path counts.
    pub fn stop(&mut self) {
        self.phase = Phase::Over;
    }

    /// Whether it has found that no way leads from the start to the goal, whatever the limits.
    pub fn is_unreachable(&self) -> bool {
        self.phase == Phase::Unreachable
    }

    /// Whether it has searched this graph before.
    pub fn is_aimed(&self) -> bool {
        self.distances.is_aimed()
    }

    /// For other searches of this pair, once its first path is found. The ends must differ.
    pub fn bounds(&mut self) -> &mut Distances {
        debug_assert!(!self.is_trivial());
        &mut self.distances
    }

    /// From now on, wants no path longer than this.
    pub fn shorten(&mut self, longest: Length) {
        self.longest = self.longest.min(longest);
        self.workings.corridor.narrow(longest);
    }

    /// Starts again from the first path, with one budget more.
    pub fn restrict(&mut self, graph: &Graph, budget: Budget) {
        self.budgets.add(budget);
        self.given = 0;
        self.restart(graph, self.workings.corridor.horizon());
    }

    pub fn on<'a>(&'a mut self, graph: &'a Graph) -> impl Search + 'a {
        Running { search: self, graph }
    }

    fn is_trivial(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    fn advance(&mut self, graph: &Graph, count: u64, watch: &mut Watch<'_>) -> Result<u64> {
        if self.phase == Phase::Trivial {
            self.stop();
            return Ok(1);
        }
        if self.phase == Phase::BeforeFirstHorizon {
            self.phase = self.open_first_horizon(graph, watch)?;
        }
        let given_before = self.given;
        let wanted = given_before.saturating_add(count);
        while self.phase == Phase::Ranking {
            let scene = Scene { graph, distances: &self.distances, is_eager: self.is_eager };
            let mut layout = Sparse { scene, budgets: &mut self.budgets, workings: &mut self.workings };
            self.found += self.ranking.advance(&mut layout, wanted - self.found, watch)?;
            self.given = self.given.max(self.found);
            if self.found == wanted {
                let (_, length) = self.ranking.found();
                self.horizons.note_slack(length.minus(self.distances.shortest()));
                break;
            }
            self.phase = self.widen(graph, watch)?;
        }
        Ok(self.given - given_before)
    }

    fn open_first_horizon(&mut self, graph: &Graph, watch: &mut Watch<'_>) -> Result<Phase> {
        self.distances.grow_to_start(graph, self.longest, watch)?;
        let shortest = self.distances.shortest().min(self.distances.radius());
        if shortest == Length::UNREACHABLE {
            return Ok(Phase::Unreachable);
        }
        self.found = 0;
        let wish = self.horizons.first(shortest);
        self.open_horizon(graph, wish, 0, watch)
    }

    fn widen(&mut self, graph: &Graph, watch: &mut Watch<'_>) -> Result<Phase> {
        if self.workings.corridor.horizon() >= self.longest {
            return Ok(Phase::Over);
        }
        let wish = self.horizons.next(self.distances.shortest(), self.found, self.workings.corridor.beyond());
        self.open_horizon(graph, wish, self.workings.corridor.work(), watch)
    }

    fn open_horizon(
        &mut self,
        graph: &Graph,
        wish: Wish,
        work_on_ranking: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Phase> {
        if wish.least > self.longest {
            return Ok(Phase::Over);
        }
        if wish.least == Length::TOO_LONG {
            return self.refuse_longer_paths(graph, watch);
        }
        self.distances.grow_past(graph, wish.least, u64::MAX, watch)?;
        let most = if self.is_eager { wish.least } else { wish.most };
        let most = most.min(self.longest).min(Length::LONGEST_THAT_FITS);
        let allowance = self.horizons.allowance(self.distances.work(), work_on_ranking);
        self.distances.grow_past(graph, most, allowance, watch)?;
        let horizon = most.min(self.distances.radius().minus(Length(1)));
        debug_assert!(horizon >= wish.least);
        self.restart(graph, horizon);
        Ok(Phase::Ranking)
    }

    fn restart(&mut self, graph: &Graph, horizon: Length) {
        let scene = Scene { graph, distances: &self.distances, is_eager: self.is_eager };
        self.workings.restart(&scene, self.budgets.all().len(), horizon);
        self.ranking.restart(State::default(), false);
        self.found = 0;
    }

    /// All paths that fit 64 bits are found. Whether there is another does not depend on lengths.
    #[cold]
    fn refuse_longer_paths(&self, graph: &Graph, watch: &mut Watch<'_>) -> Result<Phase> {
        let flat = graph.with_lengths(|_, _| Length(0));
        let mut counter = Self::default();
        counter.begin(
            &flat,
            None,
            Query { ends: self.ends, longest: Length(0), budgets: self.budgets.all() },
        );
        if counter.advance(&flat, self.found + 1, watch)? > self.found {
            return Err(Error::overflow());
        }
        Ok(counter.phase)
    }

    fn read(&self, graph: &Graph, path: &mut Path) {
        path.nodes.clear();
        path.links.clear();
        path.length = Length(0);
        if !self.is_trivial() {
            let (record, length) = self.ranking.found();
            path.length = length;
            self.workings.read(graph, &self.ranking.frontier.arena, record, path);
        }
        path.nodes.push(self.ends[1]);
    }
}

struct Running<'a> {
    search: &'a mut SparseSearch,
    graph: &'a Graph,
}

impl Search for Running<'_> {
    fn advance(&mut self, count: u64, watch: &mut Watch<'_>) -> Result<u64> {
        let moved = self.search.advance(self.graph, count, watch);
        if moved.is_err() {
            self.search.stop();
            // The trees may have been cut off between a growth and the new keys that it calls for.
            self.search.forget_graph();
        }
        moved
    }

    fn read(&self, path: &mut Path) {
        self.search.read(self.graph, path);
    }
}
