//! Cuts a stream of pairs into batches of about equal work, which are the jobs of the pipeline.

use std::time::Duration;

use crate::batch::{Milestone, Next, Producer};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::route::query::{Method, QueryPlan};

/// The work in one batch, which takes a few milliseconds. The unit is one arc scanned by Dijkstra.
const BATCH_WORK: u64 = 1 << 19;
/// The estimated work of each path after the shortest-path trees have been grown.
const WORK_PER_PATH: u64 = 64;
/// The estimated number of paths of a pair when there is no k, and other limits end the list.
const PATHS_WITHOUT_K: u64 = 256;
/// Few nodes have enough links for more disjoint paths than this.
const USUAL_DISJOINT_PATHS: u64 = 4;
/// A pair's shortest-path trees cover about 1/8 of the graph.
const GRAPH_TO_SEARCH_RATIO: u64 = 8;
/// Under budgets, a pair may well take this many times as long.
const BUDGET_FACTOR: u64 = 64;

/// A pair's source and target, or the error from looking up one of them.
pub(crate) type PairLookup = Result<[Node; 2]>;

/// A stream of pairs to route.
pub(crate) trait PairSource {
    /// Returns the next pair, and waits at most about `timeout` for it to arrive.
    fn next(&mut self, timeout: Duration) -> Result<Next<PairLookup>>;

    /// How far the stream has been read, for the progress display.
    fn position(&self) -> u64;

    /// An estimate of how many pairs are still to come. When in doubt, it errs on the low side.
    fn pairs_left(&self) -> u64;

    /// The pairs returned so far, if the stream keeps account of them.
    fn milestone(&self) -> Milestone {
        Milestone::default()
    }
}

/// The number of pairs that is likely to take [`BATCH_WORK`].
fn batch_size(plan: &QueryPlan) -> usize {
    let search_work = plan.graph.forward.hop_count() as u64 / GRAPH_TO_SEARCH_RATIO + 1;
    let paths = plan.limits.max_paths.unwrap_or(PATHS_WITHOUT_K);
    let unconstrained = paths.saturating_mul(WORK_PER_PATH).saturating_add(search_work);
    let has_budgets = plan.limits.max_overlap.is_some() || !plan.budgets.is_empty();
    let work = match plan.method {
        Method::KShortest if has_budgets => unconstrained.saturating_mul(BUDGET_FACTOR),
        Method::KShortest => unconstrained,
        Method::Disjoint(_) => search_work * paths.clamp(1, USUAL_DISJOINT_PATHS),
        Method::Penalty(_) => search_work * paths.max(1),
    };
    (BATCH_WORK / work).max(1) as usize
}

pub(super) struct PairBatch {
    pub pairs: Vec<PairLookup>,
    /// The number of the first pair in the whole run, counted from 0.
    pub first_number: u64,
    /// The [`PairSource::position`] after this batch.
    pub position: u64,
    /// The [`PairSource::pairs_left`] after this batch.
    pub pairs_left: u64,
    /// The [`PairSource::milestone`] after this batch.
    pub milestone: Milestone,
}

pub(super) struct Batcher<'a> {
    pairs: &'a mut dyn PairSource,
    size: usize,
    count: u64,
    /// An error from reading the pairs. It is held back until the pairs before it have been handed out.
    failure: Option<Error>,
}

impl<'a> Batcher<'a> {
    pub fn new(pairs: &'a mut dyn PairSource, plan: &QueryPlan) -> Self {
        Self { pairs, size: batch_size(plan), count: 0, failure: None }
    }
}

impl Producer for Batcher<'_> {
    type Job = PairBatch;

    fn next(&mut self, timeout: Duration) -> Result<Next<PairBatch>> {
        let mut pairs: Vec<PairLookup> = Vec::new();
        // A batch ends at an unknown node. Suggesting a similar name is slow, and the error may end the run.
        while pairs.len() < self.size && self.failure.is_none() && pairs.last().is_none_or(Result::is_ok) {
            match self.pairs.next(if pairs.is_empty() { timeout } else { Duration::ZERO }) {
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
        Ok(Next::Job(PairBatch {
            pairs,
            first_number,
            position,
            pairs_left,
            milestone: self.pairs.milestone(),
        }))
    }

    fn bytes(batch: &PairBatch) -> usize {
        size_of_val(batch.pairs.as_slice())
    }
}
