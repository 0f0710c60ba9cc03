//! The paths of one pair that the rules list, one after another.

use super::joined;
use super::rules::Rules;
use super::scaled::ScaledSearch;
use crate::error::Result;
use crate::graph::{Length, Node};
use crate::network::{Decimal, Network};
use crate::search::Watch;

/// Every call takes the network and rules of the last `begin`.
#[derive(Default)]
pub(super) struct Ranker {
    /// Has the path last moved to.
    pub scaled: ScaledSearch,
    /// How many paths have been passed with that one.
    pub rank: u64,
    pub ends: [Node; 2],
    is_over: bool,
}

impl Ranker {
    /// Where the rules join ends, those take the place of `pair`.
    pub fn begin(&mut self, network: &Network, rules: &Rules, pair: [Node; 2]) {
        self.ends = if rules.joined.is_some() { joined::ENDS } else { pair };
        self.scaled.begin(network, rules, self.ends);
        self.rank = 0;
        self.is_over = rules.joined.is_none() && pair.iter().any(|end| rules.closures.has_node(*end));
    }

    /// Whether the searches so far have made it worth preparing for later ones.
    pub fn should_prepare(&self, network: &Network, rules: &Rules) -> bool {
        let (graph, prepared) = rules.shared(network);
        prepared.is_due(graph) || self.scaled.search.wants_bounds_early()
    }

    /// Takes a share in that work, around the `pair` that is to come.
    pub fn prepare(
        &self,
        network: &Network,
        rules: &Rules,
        pair: [Node; 2],
        pulse: &mut dyn FnMut() -> Result<()>,
    ) -> Result<()> {
        let (graph, prepared) = rules.shared(network);
        let sources = rules.joined.as_ref().map_or(&pair[..1], |[sources, _]| sources);
        let mut slots = sources.iter().filter_map(|&source| graph.slot(source));
        let Some(near) = slots.find(|&slot| graph.neighbours(slot).next().is_some()) else { return Ok(()) };
        prepared.prepare(graph, near, self.scaled.search.is_eager, &mut Watch::new(rules.max_memory, pulse))
    }

    /// Moves to the next path to list. False if there is none, now or later.
    pub fn advance(
        &mut self,
        network: &Network,
        rules: &Rules,
        pulse: &mut dyn FnMut() -> Result<()>,
    ) -> Result<bool> {
        let k = rules.limits.max_paths.unwrap_or(u64::MAX);
        let mut watch = Watch::new(rules.max_memory, pulse);
        while !self.is_over {
            let stepped = self.step(network, rules, k, &mut watch);
            self.is_over = !matches!(stepped, Ok(true));
            if stepped? && (!rules.limits.only_last || self.rank >= k) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn step(&mut self, network: &Network, rules: &Rules, k: u64, watch: &mut Watch<'_>) -> Result<bool> {
        let (limits, scaled, is_first) = (&rules.limits, &mut self.scaled, self.rank == 0);
        if self.rank >= k {
            if !limits.with_ties || is_first {
                return Ok(false);
            }
            scaled.shorten(network, rules, Decimal::ONE);
        }
        let overlap = if is_first { None } else { rules.overlap(network, &scaled.path, scaled.scale) };
        // The search starts again. Of the listed paths, only those of no length keep to their own budget.
        let passes_listed = overlap.is_some();
        if let Some(budget) = overlap {
            scaled.restrict(rules, budget);
        }
        let may_leap = limits.only_last && limits.max_overlap.is_none() && !is_first;
        let stride = if may_leap { k.saturating_sub(self.rank).max(1) } else { 1 };
        loop {
            let moved = scaled.advance(network, rules, stride, watch)?;
            if moved < stride {
                self.rank += moved;
                return Ok(false);
            }
            if !passes_listed || scaled.path.length() > Length(0) {
                break;
            }
        }
        if let Some(ratio) = limits.max_stretch.filter(|_| is_first) {
            let longest = scaled.shorten(network, rules, ratio);
            if scaled.path.length() > longest {
                return Ok(false);
            }
        }
        if rules.joined.is_some() {
            joined::strip(&mut scaled.path);
        }
        self.rank += stride;
        Ok(true)
    }
}
