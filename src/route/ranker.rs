//! The paths of one pair that the rules list, one after another.

use super::disjoint::DisjointSet;
use super::joined;
use super::method::Method;
use super::penalty::PenaltySearch;
use super::rules::Rules;
use super::scaled::ScaledSearch;
use crate::error::Result;
use crate::graph::{Length, Node, Path};
use crate::network::{Decimal, Network};
use crate::search::{Bound, Watch};

/// Every call takes the network and rules of the last `begin`.
#[derive(Default)]
pub(super) struct Ranker {
    /// The ranking by length. Other methods start from its first path.
    pub scaled: ScaledSearch,
    disjoint: DisjointSet,
    penalty: PenaltySearch,
    /// The path last moved to and its length, where that is not the ranking's.
    chosen: Option<(Path, Decimal)>,
    /// How many paths have been passed, with the one last moved to.
    pub rank: u64,
    pub ends: [Node; 2],
    is_over: bool,
    /// For tests: prepared from the second pair on, whether it pays or not.
    pub forced: Option<Bound>,
}

impl Ranker {
    /// Where the rules join ends, those take the place of `pair`.
    pub fn begin(&mut self, network: &Network, rules: &Rules, pair: [Node; 2]) {
        self.ends = if rules.joined.is_some() { joined::ENDS } else { pair };
        self.scaled.begin(network, rules, self.ends);
        self.chosen = None;
        self.rank = 0;
        self.is_over = rules.joined.is_none() && pair.iter().any(|end| rules.closures.has_node(*end));
    }

    /// The path last moved to.
    pub fn path(&self) -> &Path {
        self.chosen.as_ref().map_or(&self.scaled.path, |(path, _)| path)
    }

    pub fn length(&self) -> Decimal {
        self.chosen.as_ref().map_or_else(|| self.scaled.length(), |&(_, length)| length)
    }

    /// What is worth preparing before the next search, which at least `searches_to_come` follow.
    pub fn bound_due(&self, network: &Network, rules: &Rules, searches_to_come: u64) -> Option<Bound> {
        let (graph, prepared) = rules.shared(network);
        match self.forced {
            Some(bound) => self.scaled.search.is_aimed().then_some(bound),
            None => prepared.due(graph, searches_to_come),
        }
    }

    /// Takes a share in that work, around the `pair` that is to come. `pulse` gets the percentage done.
    pub fn prepare(
        &self,
        (network, rules): (&Network, &Rules),
        bound: Bound,
        pair: [Node; 2],
        pulse: &mut dyn FnMut(u8) -> Result<()>,
    ) -> Result<()> {
        let (graph, prepared) = rules.shared(network);
        let sources = rules.joined.as_ref().map_or(&pair[..1], |[sources, _]| sources);
        let mut slots = sources.iter().filter_map(|&source| graph.slot(source));
        let Some(near) = slots.find(|&slot| graph.neighbours(slot).next().is_some()) else { return Ok(()) };
        let pulse = &mut || pulse(prepared.percent(bound));
        prepared.prepare(bound, graph, near, self.forced.is_some(), &mut Watch::new(rules.max_memory, pulse))
    }

    /// Moves to the next path to list. False if there is none, now or later.
    pub fn advance(
        &mut self,
        network: &Network,
        rules: &Rules,
        pulse: &mut dyn FnMut() -> Result<()>,
    ) -> Result<bool> {
        let mut watch = Watch::new(rules.max_memory, pulse);
        while !self.is_over {
            let has_moved = self.step(network, rules, &mut watch).inspect_err(|_| self.is_over = true)?;
            if !has_moved {
                self.is_over = true;
            } else if !rules.limits.only_last || self.rank >= rules.limits.k() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether only k has kept a further path from being listed. It takes the search of one path more,
    /// and may be asked once `advance` has given false.
    pub fn is_cut_off(
        &mut self,
        network: &Network,
        rules: &Rules,
        pulse: &mut dyn FnMut() -> Result<()>,
    ) -> Result<bool> {
        let listed = self.rank;
        if listed < rules.limits.k() {
            return Ok(false);
        }
        if rules.limits.with_ties {
            // The search was told to drop all longer paths.
            self.begin(network, rules, self.ends);
        }
        let mut watch = Watch::new(rules.max_memory, pulse);
        while self.rank <= listed && self.move_on(network, rules, &mut watch)? {}
        Ok(self.rank > listed)
    }

    /// Moves on, unless k has been reached.
    fn step(&mut self, network: &Network, rules: &Rules, watch: &mut Watch<'_>) -> Result<bool> {
        if self.rank >= rules.limits.k() {
            if self.rank == 0 || !rules.limits.with_ties {
                return Ok(false);
            }
            self.scaled.shorten(network, rules, Decimal::ONE);
        }
        self.move_on(network, rules, watch)
    }

    fn move_on(&mut self, network: &Network, rules: &Rules, watch: &mut Watch<'_>) -> Result<bool> {
        let is_first = self.rank == 0;
        if is_first && !self.move_in_ranking(network, rules, watch)? {
            return Ok(false);
        }
        let ruled = (network, rules);
        self.chosen = match rules.method {
            Method::Ranking if is_first => return Ok(true),
            Method::Ranking => return self.move_in_ranking(network, rules, watch),
            Method::Disjoint(kind) => {
                if is_first {
                    self.disjoint.find(ruled, &mut self.scaled, kind, watch)?;
                }
                self.disjoint.rest.next()
            }
            Method::Penalty(_) if is_first => {
                self.penalty.begin(network, rules, &self.scaled);
                return Ok(true);
            }
            Method::Penalty(factor) => self.penalty.next(ruled, &mut self.scaled, factor, watch)?,
        };
        if !is_first && self.chosen.is_some() {
            self.rank += 1;
        }
        Ok(self.chosen.is_some())
    }

    /// By one rank, or straight to the k-th where those between are of no use.
    fn move_in_ranking(&mut self, network: &Network, rules: &Rules, watch: &mut Watch<'_>) -> Result<bool> {
        let has_moved = match self.rank {
            0 => self.find_first(network, rules, watch)?,
            _ => self.find_later(network, rules, watch)?,
        };
        if has_moved && rules.joined.is_some() {
            joined::strip(&mut self.scaled.path);
        }
        Ok(has_moved)
    }

    fn find_first(&mut self, network: &Network, rules: &Rules, watch: &mut Watch<'_>) -> Result<bool> {
        if self.scaled.advance(network, rules, 1, watch)? == 0 {
            return Ok(false);
        }
        if let Some(ratio) = rules.limits.max_stretch {
            let longest = self.scaled.shorten(network, rules, ratio);
            if self.scaled.path.length() > longest {
                return Ok(false);
            }
        }
        self.rank = 1;
        Ok(true)
    }

    fn find_later(&mut self, network: &Network, rules: &Rules, watch: &mut Watch<'_>) -> Result<bool> {
        if let Some(overlap) = rules.overlap(network, &self.scaled.path, self.scaled.scale) {
            self.scaled.restrict(rules, overlap);
            return self.find_unlisted(network, rules, watch);
        }
        let may_leap = rules.limits.only_last && rules.limits.max_overlap.is_none();
        let stride = if may_leap { rules.limits.k().saturating_sub(self.rank).max(1) } else { 1 };
        let moved = self.scaled.advance(network, rules, stride, watch)?;
        self.rank += moved;
        Ok(moved == stride)
    }

    /// For a search that has started again. A listed path is barred by its own overlap, unless it has no
    /// length, so those are passed.
    fn find_unlisted(&mut self, network: &Network, rules: &Rules, watch: &mut Watch<'_>) -> Result<bool> {
        while self.scaled.advance(network, rules, 1, watch)? == 1 {
            if self.scaled.path.length() > Length(0) {
                self.rank += 1;
                return Ok(true);
            }
        }
        Ok(false)
    }
}
