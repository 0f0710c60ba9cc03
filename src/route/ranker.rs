//! The paths of one pair that the rules list, one after another.

use super::joined;
use super::rules::Rules;
use crate::error::Result;
use crate::graph::{Length, Node, Path};
use crate::network::Network;
use crate::search::{Search, SparseSearch, Watch};

/// Every call takes the network and rules of the last `begin`.
#[derive(Default)]
pub(super) struct Ranker {
    pub search: SparseSearch,
    /// The path last moved to, and how many have been passed with it.
    pub path: Path,
    pub rank: u64,
    pub ends: [Node; 2],
    is_over: bool,
}

impl Ranker {
    /// Where the rules join ends, those take the place of `pair`.
    pub fn begin(&mut self, network: &Network, rules: &Rules, pair: [Node; 2]) {
        self.ends = if rules.joined.is_some() { joined::ENDS } else { pair };
        self.search.begin(rules.terrain(network), self.ends, rules.max_length, &rules.budgets);
        let is_avoided =
            rules.joined.is_none() && pair.iter().any(|end| rules.avoided.binary_search(end).is_ok());
        (self.rank, self.is_over) = (0, is_avoided);
    }

    /// Whether the searches so far have made it worth preparing for later ones.
    pub fn should_prepare(&self, network: &Network, rules: &Rules) -> bool {
        let terrain = rules.terrain(network);
        self.search.has_run()
            && terrain.guide.is_some_and(|guide| self.search.is_eager || guide.is_due(terrain.graph))
    }

    pub fn prepare(
        &self,
        network: &Network,
        rules: &Rules,
        pulse: &mut dyn FnMut() -> Result<()>,
    ) -> Result<()> {
        self.search.prepare(rules.terrain(network), pulse)
    }

    /// Moves to the next path to list. False if there is none, now or later.
    pub fn advance(
        &mut self,
        network: &Network,
        rules: &Rules,
        pulse: &mut dyn FnMut() -> Result<()>,
    ) -> Result<bool> {
        let k = rules.limits.max_paths.unwrap_or(u64::MAX);
        let mut watch = Watch { max_memory: rules.max_memory, pulse };
        while !std::mem::replace(&mut self.is_over, true) && self.step(network, rules, k, &mut watch)? {
            self.is_over = false;
            if !rules.limits.only_last || self.rank >= k {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn step(&mut self, network: &Network, rules: &Rules, k: u64, watch: &mut Watch<'_>) -> Result<bool> {
        let (limits, terrain, is_first) = (&rules.limits, rules.terrain(network), self.rank == 0);
        if self.rank >= k {
            if !limits.with_ties || is_first {
                return Ok(false);
            }
            self.search.shorten(self.path.length());
        }
        let overlap = if is_first { None } else { rules.overlap(network, &self.path) };
        // The search starts again. Of the listed paths, only those of no length keep to their own budget.
        let passes_listed = overlap.map(|budget| self.search.restrict(terrain.graph, budget)).is_some();
        let may_leap = limits.only_last && limits.max_overlap.is_none() && !is_first;
        let stride = if may_leap { k.saturating_sub(self.rank).max(1) } else { 1 };
        let mut search = self.search.on(terrain);
        loop {
            let moved = search.advance(stride, watch)?;
            if moved < stride {
                self.rank += moved;
                return Ok(false);
            }
            search.read(&mut self.path);
            if !passes_listed || self.path.length() > Length(0) {
                break;
            }
        }
        drop(search);
        if let Some(longest) =
            limits.max_stretch.filter(|_| is_first).map(|ratio| ratio.times(self.path.length()))
        {
            if self.path.length() > longest {
                return Ok(false);
            }
            self.search.shorten(longest);
        }
        if rules.joined.is_some() {
            joined::strip(&mut self.path);
        }
        self.rank += stride;
        Ok(true)
    }
}
