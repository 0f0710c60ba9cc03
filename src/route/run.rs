//! Many pairs on one network, through the ordered pipeline.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::method::Method;
use super::ranker::Ranker;
use super::rules::Rules;
use super::searcher::Found;
use crate::batch::{self, Collect, Next, Outlet, Producer, Sink, Worker};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Node, Path};
use crate::network::{Decimal, Network, Sum};
use crate::wording::quoted;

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
/// How many routes a worker gathers before it passes them on.
const ROUTES_PER_NOTE: usize = 512;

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

/// What is ranked: one source and target, or several together.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only output formats read it"))]
pub(crate) struct Pair<'a> {
    pub network: &'a Network,
    pub ends: [&'a [Node]; 2],
    /// The columns that are summed.
    pub summed: &'a [String],
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only output formats read it"))]
pub(crate) struct Listed<'a> {
    pub rank: u64,
    /// No path of this pair was listed before it.
    pub is_first: bool,
    pub path: &'a Path,
    /// In the network's own units, unlike that of `path`.
    pub length: Decimal,
    pub sums: &'a [Sum],
}

/// An output format. Each worker has its own, and each call appends whole lines.
pub(crate) trait Report {
    fn path(&mut self, pair: &Pair<'_>, listed: &Listed<'_>, out: &mut Vec<u8>) -> Result<()>;

    /// Follows a pair's paths.
    fn end(&mut self, _pair: &Pair<'_>, _found: u64, _out: &mut Vec<u8>) {}
}

/// What the caller is told, in order with the output. Pairs are numbered from 0.
pub(crate) enum Note {
    /// Routes with their pairs, where there is no report to write them.
    Routes(Vec<(u64, Found)>),
    /// A pair has an unknown node, or its search failed. The run can go on.
    Fault(u64, Error),
    /// The percentage of a bound that is prepared, or `None` once routing goes on.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only progress shows it"))]
    Preparing(Option<u8>),
    Done(Tally),
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub pairs: u64,
    /// The pairs without a path, and those of them that only the links' direction keeps apart.
    pub pathless: u64,
    pub against_direction: u64,
    /// The pairs that have paths, but none to list.
    pub short: u64,
    /// The pairs that have more paths than k, if the limits ask for that count.
    pub cut_off: u64,
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only progress shows it"))]
    pub position: u64,
}

pub(crate) fn run<'a>(
    (network, rules): (&Network, &Rules),
    pairs: &mut dyn PairSource,
    threads: Option<NonZeroUsize>,
    new_report: &(dyn Fn() -> Option<Box<dyn Report + 'a>> + Sync),
    collect: Collect<'_, Note>,
    sink: &mut dyn Sink,
) -> Result<()> {
    let batcher = Batcher { pairs, size: batch_size(rules), count: 0, failure: None };
    let new_router =
        || Router { network, rules, report: new_report(), ranker: Ranker::default(), routes: Vec::new() };
    batch::run(batcher, new_router, collect, sink, threads)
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

struct Batch {
    pairs: Vec<Named>,
    first_number: u64,
    position: u64,
    /// As [`PairSource::pairs_left`], after this batch.
    pairs_left: u64,
}

struct Batcher<'a> {
    pairs: &'a mut dyn PairSource,
    size: usize,
    count: u64,
    /// Waits until the pairs before it have been handed out.
    failure: Option<Error>,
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

/// Whether other pairs' searches may still succeed.
fn is_of_one_pair(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::Overflow)
}

struct Router<'a, 'report> {
    network: &'a Network,
    rules: &'a Rules,
    report: Option<Box<dyn Report + 'report>>,
    ranker: Ranker,
    routes: Vec<(u64, Found)>,
}

impl Router<'_, '_> {
    /// Takes part in whatever preparation is due before the pair `ends`.
    fn prepare(&mut self, ends: [Node; 2], pairs_left: u64, outlet: &mut Outlet<'_, Note>) -> Result<()> {
        let Self { network, rules, .. } = *self;
        let Some(bound) = self.ranker.bound_due(network, rules, pairs_left) else { return Ok(()) };
        let pulse = &mut |percent| outlet.pulse_with(Note::Preparing(Some(percent)));
        self.ranker.prepare((network, rules), bound, ends, pulse)?;
        outlet.note(Note::Preparing(None))
    }

    fn route(
        &mut self,
        number: u64,
        ends: [Node; 2],
        tally: &mut Tally,
        outlet: &mut Outlet<'_, Note>,
    ) -> Result<()> {
        let Self { network, rules, .. } = *self;
        let alone = ends.each_ref().map(std::slice::from_ref);
        let lists = rules.joined.as_ref().map_or(alone, |lists| lists.each_ref().map(Vec::as_slice));
        let pair = Pair { network, ends: lists, summed: &rules.limits.sums };
        self.ranker.begin(network, rules, ends);
        let name_pair = |error: Error| {
            let names = |ends: &[Node]| {
                ends.iter().map(|&end| quoted(&*network.name(end).text())).collect::<Vec<_>>().join(", ")
            };
            error.about(format_args!("from {} to {}", names(pair.ends[0]), names(pair.ends[1])))
        };
        let outcome = self.list(number, &pair, outlet).map_err(name_pair);
        let may_be_cut_off = outcome.is_ok() && rules.limits.counts_cut_off;
        match outcome {
            Ok(0) if self.ranker.rank > 0 => tally.short += 1,
            Ok(0) => {
                tally.pathless += 1;
                let is_unreachable = self.ranker.scaled.search.is_unreachable();
                if is_unreachable && rules.is_against_direction(self.ranker.ends) {
                    tally.against_direction += 1;
                }
            }
            Ok(_) => {}
            Err(error) if is_of_one_pair(&error) => {
                self.fault(number, error, outlet)?;
            }
            Err(error) => return Err(error),
        }
        if let Some(report) = &mut self.report {
            report.end(&pair, self.ranker.rank, &mut outlet.lines);
        }
        if may_be_cut_off && self.is_cut_off(outlet)? {
            tally.cut_off += 1;
        }
        outlet.pulse()
    }

    /// A search for a path that nobody asked for must not fail the pair.
    fn is_cut_off(&mut self, outlet: &mut Outlet<'_, Note>) -> Result<bool> {
        match self.ranker.is_cut_off(self.network, self.rules, &mut || outlet.pulse()) {
            Err(error) if is_of_one_pair(&error) => Ok(true),
            outcome => outcome,
        }
    }

    /// Gives how many paths were listed.
    fn list(&mut self, number: u64, pair: &Pair<'_>, outlet: &mut Outlet<'_, Note>) -> Result<u64> {
        let mut count = 0;
        while self.ranker.advance(self.network, self.rules, &mut || outlet.pulse())? {
            let (rank, path) = (self.ranker.rank, self.ranker.path());
            match &mut self.report {
                Some(report) => {
                    let (length, sums) = (self.ranker.length(), &self.rules.sums(path));
                    let listed = Listed { rank, is_first: count == 0, path, length, sums };
                    report.path(pair, &listed, &mut outlet.lines)?;
                    outlet.flush_if_full()?;
                }
                None => self.routes.push((number, Found::by(&self.ranker, self.rules))),
            }
            if self.routes.len() == ROUTES_PER_NOTE {
                self.pass_routes(outlet)?;
            }
            count += 1;
        }
        Ok(count)
    }

    fn pass_routes(&mut self, outlet: &mut Outlet<'_, Note>) -> Result<()> {
        if self.routes.is_empty() {
            Ok(())
        } else {
            outlet.note(Note::Routes(std::mem::take(&mut self.routes)))
        }
    }

    fn fault(&mut self, number: u64, error: Error, outlet: &mut Outlet<'_, Note>) -> Result<()> {
        self.pass_routes(outlet)?;
        outlet.note(Note::Fault(number, error))
    }
}

impl Worker<Batch> for Router<'_, '_> {
    type Note = Note;

    fn work(&mut self, batch: Batch, outlet: &mut Outlet<'_, Note>) -> Result<Note> {
        let mut tally =
            Tally { pairs: batch.pairs.len() as u64, position: batch.position, ..Tally::default() };
        let mut pairs_left = batch.pairs_left.saturating_add(tally.pairs);
        for (pair, number) in batch.pairs.into_iter().zip(batch.first_number..) {
            pairs_left -= 1;
            match pair {
                Ok(ends) => {
                    self.prepare(ends, pairs_left, outlet)?;
                    self.route(number, ends, &mut tally, outlet)?;
                }
                Err(error) => self.fault(number, error, outlet)?,
            }
        }
        self.pass_routes(outlet)?;
        Ok(Note::Done(tally))
    }
}
