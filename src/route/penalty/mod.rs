//! Routes that differ, by link penalisation: each round takes the first path in order, and then makes
//! its links longer.

mod lengths;

use foldhash::HashSet;
use lengths::Penalties;

use super::joined;
use super::rules::Rules;
use super::scaled::ScaledSearch;
use crate::error::Result;
use crate::graph::{Length, Node, Path};
use crate::network::{Decimal, Network};
use crate::search::{Budget, LengthenedSearch, Watch};

/// The method gives up after this many rounds for each path that is wanted.
const ROUNDS_PER_PATH: u64 = 10;

/// Goes on from the first path of a [`ScaledSearch`], on its graph and with its bounds.
#[derive(Default)]
pub(super) struct PenaltySearch {
    search: LengthenedSearch,
    penalties: Penalties,
    /// Of the last round, under the graph's own lengths.
    path: Path,
    rounds_left: u64,
    /// The nodes and links of each path that has been listed.
    listed: HashSet<(Vec<Node>, Vec<u32>)>,
    overlaps: Vec<Budget>,
    bytes: usize,
}

impl PenaltySearch {
    /// The first path of `ranking` is the first round's, and is listed.
    pub fn begin(&mut self, network: &Network, rules: &Rules, ranking: &ScaledSearch) {
        self.path.clone_from(&ranking.path);
        self.rounds_left = 0;
        // No penalty changes a length of zero, so every round would take that path again.
        if self.path.length() == Length(0) {
            return;
        }
        self.rounds_left = ROUNDS_PER_PATH * rules.limits.k() - 1;
        self.penalties.restart(network, &self.path, ranking.scale);
        self.listed.clear();
        self.overlaps.clear();
        self.bytes = 0;
        self.try_to_list(network, rules, ranking.scale);
    }

    /// The next path to list and its length, if a round is left that finds one.
    pub fn next(
        &mut self,
        (network, rules): (&Network, &Rules),
        ranking: &mut ScaledSearch,
        factor: Decimal,
        watch: &mut Watch<'_>,
    ) -> Result<Option<(Path, Decimal)>> {
        while self.rounds_left > 0 {
            self.rounds_left -= 1;
            self.take_round((network, rules), ranking, factor, watch)?;
            watch.hold(self.bytes)?;
            let is_within_limits = self.path.length() <= ranking.longest_units(network, rules)
                && self.overlaps.iter().all(|overlap| overlap.is_kept_by(&self.path));
            if is_within_limits && self.try_to_list(network, rules, ranking.scale) {
                return Ok(Some((self.path.clone(), ranking.measure(network, &self.path)?)));
            }
        }
        Ok(None)
    }

    fn take_round(
        &mut self,
        (network, rules): (&Network, &Rules),
        ranking: &mut ScaledSearch,
        factor: Decimal,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let (graph, bounds) = ranking.graph_and_bounds(rules);
        self.penalties.penalise(network, graph, &self.path, factor);
        // The last round's path is still there, so some units will hold it.
        while !self.search.find((graph, bounds), &self.penalties.on(network, graph), &mut self.path, watch)? {
            self.penalties.coarsen();
        }
        if rules.joined.is_some() {
            joined::strip(&mut self.path);
        }
        Ok(())
    }

    /// False if the round's path is listed already.
    fn try_to_list(&mut self, network: &Network, rules: &Rules, scale: i32) -> bool {
        if !self.listed.insert((self.path.nodes.clone(), self.path.links.clone())) {
            return false;
        }
        let overlap = rules.overlap(network, &self.path, scale);
        self.bytes += size_of_val(self.path.nodes()) + size_of_val(self.path.links());
        self.bytes += overlap.as_ref().map_or(0, Budget::bytes);
        self.overlaps.extend(overlap);
        true
    }
}
