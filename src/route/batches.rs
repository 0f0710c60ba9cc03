//! Pairs, cut into batches of about equal work.

use std::time::Duration;

use super::method::Method;
use super::rules::Rules;
use crate::batch::{Next, Producer};
use crate::error::{Error, Result};
use crate::graph::Node;

/// A few milliseconds, in units of one arc of a tree.
const BATCH_WORK: u64 = 1 << 19;
const WORK_PER_PATH: u64 = 64;
/// A guess at a pair's paths, where other limits end them.
const PATHS_WITHOUT_K: u64 = 256;
/// Few nodes have links for more.
const USUAL_DISJOINT_PATHS: u64 = 4;
/// A pair's trees cover about this part of the graph.
const SHARE_OF_GRAPH: u64 = 8;
/// Under budgets, a pair may well take this many times as long.
const BUDGET_FACTOR: u64 = 64;

/// The two nodes, or why one of them is none.
pub(crate) type Named = Result<[Node; 2]>;

/// Where pairs come from.
pub(crate) trait PairSource {
    /// The next, after waiting about `patience` for it at most.
    fn next(&mut self, patience: Duration) -> Result<Next<Named>>;

    /// How far the work has come, for progress.
    fn position(&self) -> u64;

    /// About how many more there are, or fewer where that is not known.
    fn pairs_left(&self) -> u64;
}

/// How many pairs are likely to take `BATCH_WORK`.
fn batch_size(rules: &Rules) -> usize {
    let trees = rules.graph.forward.hop_count() as u64 / SHARE_OF_GRAPH + 1;
    let paths = rules.limits.max_paths.unwrap_or(PATHS_WITHOUT_K);
    let plain = paths.saturating_mul(WORK_PER_PATH).saturating_add(trees);
    let has_budgets = rules.limits.max_overlap.is_some() || !rules.budgets.is_empty();
    let work = match rules.method {
        Method::Ranking if has_budgets => plain.saturating_mul(BUDGET_FACTOR),
        Method::Ranking => plain,
        Method::Disjoint(_) => trees * paths.clamp(1, USUAL_DISJOINT_PATHS),
        Method::Penalty(_) => trees * paths.max(1),
    };
    (BATCH_WORK / work).max(1) as usize
}

pub(super) struct Batch {
    pub pairs: Vec<Named>,
    pub first_number: u64,
    pub position: u64,
    /// As [`PairSource::pairs_left`], after this batch.
    pub pairs_left: u64,
}

pub(super) struct Batcher<'a> {
    pairs: &'a mut dyn PairSource,
    size: usize,
    count: u64,
    /// Waits until the pairs before it have been handed out.
    failure: Option<Error>,
}

impl<'a> Batcher<'a> {
    pub fn new(pairs: &'a mut dyn PairSource, rules: &Rules) -> Self {
        Self { pairs, size: batch_size(rules), count: 0, failure: None }
    }
}

impl Producer for Batcher<'_> {
    type Job = Batch;

    fn next(&mut self, patience: Duration) -> Result<Next<Batch>> {
        let mut pairs: Vec<Named> = Vec::new();
        // An unknown node is slow to word, and may end the run.
        while pairs.len() < self.size && self.failure.is_none() && pairs.last().is_none_or(Result::is_ok) {
            match self.pairs.next(if pairs.is_empty() { patience } else { Duration::ZERO }) {
                Ok(Next::Job(pair)) => pairs.push(pair),
                Ok(Next::Stalled) if pairs.is_empty() => return Ok(Next::Stalled),
                Ok(Next::Stalled | Next::End) => break,
                Err(error) => self.failure = Some(error),
            }
        }
        if pairs.is_empty() {
            return self.failure.take().map_or(Ok(Next::End), Err);
        }
        let first_number = self.count;
        self.count += pairs.len() as u64;
        let (position, pairs_left) = (self.pairs.position(), self.pairs.pairs_left());
        Ok(Next::Job(Batch { pairs, first_number, position, pairs_left }))
    }

    fn bytes(batch: &Batch) -> usize {
        size_of_val(batch.pairs.as_slice())
    }
}
