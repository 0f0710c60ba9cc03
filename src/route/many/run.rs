//! Routes many pairs on the workers of the [`batch`] pipeline, which keeps the results in order.

use std::num::NonZeroUsize;

use super::batches::{Batcher, PairBatch, PairSource};
use super::headroom::Headroom;
use super::report::{PairContext, PairReport};
use crate::batch::{self, Collect, JobOutput, Milestone, Sink, Worker};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::Node;
use crate::route::query::QueryPlan;
use crate::route::rank::{RankedPath, Ranker};
use crate::wording::quoted;

/// A worker without a report sends its paths to the calling thread in groups of this size.
const PATHS_PER_NOTE: usize = 512;

/// What a worker tells the calling thread, in order with the output. Pairs are numbered from 0.
pub(crate) enum RouterNote {
    /// Paths with the numbers of their pairs. They are sent only if there is no report to write them.
    Paths(Vec<(u64, RankedPath<'static>)>),
    /// This pair has an unknown node, or its search failed. The run can continue.
    Fault(u64, Error),
    /// The percentage done of the preparation of a potential, or `None` once routing resumes.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only progress shows it"))]
    Preparing(Option<u8>),
    /// A batch is done, and the pairs have been read up to this [`position`](PairSource::position).
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only progress shows the position"))]
    BatchDone { counts: PairCounts, position: u64, milestone: Milestone },
}

/// How many pairs were routed, and how many of them had each outcome that is worth a remark.
#[derive(Clone, Copy, Default)]
pub(crate) struct PairCounts {
    pub pairs: u64,
    /// The pairs without a path.
    pub pathless: u64,
    /// The pairs without a path that would have one if every link ran both ways.
    pub blocked_by_direction: u64,
    /// The pairs that list nothing because only the k-th path is wanted, and they have fewer.
    pub fewer_than_k: u64,
    /// The pairs that have more than k paths. They are counted only if the limits ask for that.
    pub cut_off: u64,
    /// The first link on a listed path that repeats an earlier link exactly, and that earlier link.
    pub first_repeat: Option<[u32; 2]>,
}

/// Routes all `pairs` by `plan`.
///
/// Each worker calls `new_report` once. The text that the reports write goes to `sink`, and the workers'
/// notes go to `collect`. If `new_report` returns `None`, the paths themselves go to `collect`.
pub(crate) fn run<'a>(
    plan: &QueryPlan,
    pairs: &mut dyn PairSource,
    threads: Option<NonZeroUsize>,
    new_report: &(dyn Fn() -> Option<Box<dyn PairReport + 'a>> + Sync),
    collect: Collect<'_, RouterNote>,
    sink: &mut dyn Sink,
) -> Result<()> {
    let new_router = || {
        let (ranker, counts, unsent, headroom) = Default::default();
        Router { plan, report: new_report(), ranker, counts, unsent, headroom }
    };
    batch::run(Batcher::new(pairs, plan), new_router, collect, sink, threads)
}

/// Whether the searches of other pairs may still succeed after this error.
fn affects_one_pair(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::TimedOut | ErrorKind::Overflow)
}

/// Adds the names of the pair's sources and targets to the message of `error`.
fn name_pair(error: Error, pair: &PairContext<'_>) -> Error {
    let name = |&end: &Node| quoted(&*pair.network.name(end).text());
    let [sources, targets] = pair.ends.map(|ends| ends.iter().map(name).collect::<Vec<_>>().join(", "));
    error.about(format_args!("from {sources} to {targets}"))
}

/// One thread's worker.
struct Router<'a> {
    plan: &'a QueryPlan,
    report: Option<Box<dyn PairReport + 'a>>,
    ranker: Ranker,
    /// The counts of the current batch.
    counts: PairCounts,
    /// The paths for the next [`RouterNote::Paths`].
    unsent: Vec<(u64, RankedPath<'static>)>,
    headroom: Headroom,
}

impl Router<'_> {
    /// Begins the ranking of a pair, and reports the progress of any preparation that comes first.
    fn begin(&mut self, ends: [Node; 2], pairs_left: u64, out: &mut JobOutput<'_, RouterNote>) -> Result<()> {
        let on_progress = &mut |percent| out.heartbeat_with(RouterNote::Preparing(Some(percent)));
        let has_prepared = self.ranker.begin(self.plan, ends, pairs_left, on_progress)?;
        if has_prepared { out.note(RouterNote::Preparing(None)) } else { Ok(()) }
    }

    /// Lists the paths of the pair that has begun, and counts its outcome.
    fn route(&mut self, number: u64, ends: [Node; 2], out: &mut JobOutput<'_, RouterNote>) -> Result<()> {
        let plan = self.plan;
        let ends = match &plan.several_ends {
            Some(lists) => lists.each_ref().map(Vec::as_slice),
            None => ends.each_ref().map(std::slice::from_ref),
        };
        let pair = PairContext { number, network: plan.network(), ends, summed_columns: &plan.limits.sums };
        let outcome = self.list_paths(&pair, out).map_err(|error| name_pair(error, &pair));
        let may_be_cut_off = outcome.is_ok() && plan.limits.counts_cut_off;
        match outcome {
            Ok(0) if self.ranker.path_count() > 0 => self.counts.fewer_than_k += 1,
            Ok(0) => {
                self.counts.pathless += 1;
                self.counts.blocked_by_direction += u64::from(self.ranker.is_blocked_by_direction(plan));
            }
            Ok(_) => {}
            Err(error) if affects_one_pair(&error) => self.send_fault(number, error, out)?,
            Err(error) => return Err(error),
        }
        if let Some(report) = &mut self.report {
            report.end_pair(&pair, self.ranker.path_count(), &mut out.lines);
        }
        if may_be_cut_off && self.is_cut_off(out)? {
            self.counts.cut_off += 1;
        }
        self.ranker.end(plan);
        out.heartbeat()
    }

    /// This searches for a path that nobody asked for, so a failure of that search must not fail the pair.
    /// The pair then counts as cut off.
    fn is_cut_off(&mut self, out: &mut JobOutput<'_, RouterNote>) -> Result<bool> {
        match self.ranker.is_cut_off(self.plan, &mut || out.heartbeat()) {
            Err(error) if affects_one_pair(&error) => Ok(true),
            outcome => outcome,
        }
    }

    /// Writes or sends each of the pair's paths, and returns their number.
    fn list_paths(&mut self, pair: &PairContext<'_>, out: &mut JobOutput<'_, RouterNote>) -> Result<u64> {
        let mut count = 0;
        while let Some(ranked) = self.ranker.next(self.plan, &mut || out.heartbeat())? {
            if self.counts.first_repeat.is_none() {
                self.counts.first_repeat = pair.network.repeats().first_among(ranked.path.links());
            }
            match &mut self.report {
                Some(report) => {
                    report.path(pair, &ranked, &mut out.lines)?;
                    out.flush_if_full()?;
                }
                None => {
                    self.headroom.spend(ranked.bytes())?;
                    self.unsent.push((pair.number, ranked.into_owned()));
                }
            }
            if self.unsent.len() == PATHS_PER_NOTE {
                self.send_paths(out)?;
            }
            count += 1;
        }
        Ok(count)
    }

    fn send_paths(&mut self, out: &mut JobOutput<'_, RouterNote>) -> Result<()> {
        if self.unsent.is_empty() {
            return Ok(());
        }
        out.note(RouterNote::Paths(std::mem::take(&mut self.unsent)))
    }

    /// Sends the waiting paths first, to keep the notes in order.
    fn send_fault(&mut self, number: u64, error: Error, out: &mut JobOutput<'_, RouterNote>) -> Result<()> {
        self.send_paths(out)?;
        out.note(RouterNote::Fault(number, error))
    }
}

impl Worker<PairBatch> for Router<'_> {
    type Note = RouterNote;

    fn work(&mut self, batch: PairBatch, out: &mut JobOutput<'_, RouterNote>) -> Result<RouterNote> {
        self.counts = PairCounts { pairs: batch.pairs.len() as u64, ..PairCounts::default() };
        let mut pairs_left = batch.pairs_left.saturating_add(self.counts.pairs);
        for (pair, number) in batch.pairs.into_iter().zip(batch.first_number..) {
            pairs_left -= 1;
            match pair {
                Ok(ends) => {
                    self.begin(ends, pairs_left, out)?;
                    self.route(number, ends, out)?;
                }
                Err(error) => self.send_fault(number, error, out)?,
            }
        }
        self.send_paths(out)?;
        Ok(RouterNote::BatchDone {
            counts: self.counts,
            position: batch.position,
            milestone: batch.milestone,
        })
    }
}
