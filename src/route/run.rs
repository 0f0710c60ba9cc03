//! Many pairs on one network, through the ordered pipeline.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::trees::Trees;
use super::{Pairs, Rules};
use crate::batch::{self, Next, Outlet, Producer, Sink, Worker};
use crate::error::{Error, Result};
use crate::graph::{Node, Path};
use crate::network::Network;
use crate::search::{Search, SparseSearch, Watch};
use crate::wording::quoted;

/// A few milliseconds, in units of one arc of a tree.
const BATCH_WORK: u64 = 1 << 18;
const WORK_PER_PATH: u64 = 128;

pub(crate) struct Pair<'a> {
    pub network: &'a Network,
    pub source: Node,
    pub target: Node,
}

/// An output format. Each worker has its own, and each call appends whole lines.
pub(crate) trait Report {
    fn path(&mut self, pair: &Pair<'_>, rank: u64, path: &Path, out: &mut Vec<u8>) -> Result<()>;

    /// Follows a pair's paths.
    fn end(&mut self, _pair: &Pair<'_>, _found: u64, _out: &mut Vec<u8>) {}
}

pub(crate) struct Settings {
    pub k: u64,
    pub threads: Option<NonZeroUsize>,
    pub tree_memory: usize,
}

/// How many pairs had no path, and how many of those only the links' direction keeps apart.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pathless {
    pub pairs: u64,
    pub against_direction: u64,
}

/// Routes every pair.
pub(crate) fn run<'a>(
    rules: &Rules<'_>,
    pairs: &mut Pairs<'_>,
    settings: &Settings,
    new_report: &(dyn Fn() -> Box<dyn Report + 'a> + Sync),
    sink: &mut dyn Sink,
) -> Result<Pathless> {
    let graph = &rules.network.graph;
    let trees = Trees::new(graph, settings.tree_memory);
    let pair_work = settings.k.saturating_mul(WORK_PER_PATH).saturating_add(graph.forward.hop_count() as u64);
    let batcher = Batcher { pairs, size: (BATCH_WORK / pair_work).max(1) as usize, failure: None };
    let new_router = || Router {
        rules,
        trees: &trees,
        k: settings.k,
        report: new_report(),
        search: SparseSearch::default(),
        path: Path::default(),
    };
    let mut pathless = Pathless::default();
    let mut collect = |done: Done, sink: &mut dyn Sink| {
        pathless.pairs += done.pathless.pairs;
        pathless.against_direction += done.pathless.against_direction;
        sink.advance(done.pairs, done.position);
        Ok(())
    };
    batch::run(batcher, new_router, &mut collect, sink, settings.threads)?;
    Ok(pathless)
}

struct Batch {
    pairs: Vec<[Node; 2]>,
    position: u64,
}

struct Done {
    pairs: u64,
    pathless: Pathless,
    position: u64,
}

struct Batcher<'a, 'pairs> {
    pairs: &'a mut Pairs<'pairs>,
    size: usize,
    /// Waits until the pairs before it have been handed out.
    failure: Option<Error>,
}

impl Producer for Batcher<'_, '_> {
    type Job = Batch;

    fn next(&mut self, patience: Duration) -> Result<Next<Batch>> {
        let mut pairs = Vec::new();
        while pairs.len() < self.size && self.failure.is_none() {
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
        Ok(Next::Job(Batch { pairs, position: self.pairs.position() }))
    }

    fn bytes(batch: &Batch) -> usize {
        size_of_val(batch.pairs.as_slice())
    }
}

struct Router<'a, 'report> {
    rules: &'a Rules<'a>,
    trees: &'a Trees,
    k: u64,
    report: Box<dyn Report + 'report>,
    search: SparseSearch,
    path: Path,
}

impl Router<'_, '_> {
    /// Gives how many paths there were.
    fn route(&mut self, pair: &Pair<'_>, outlet: &mut Outlet<'_, Done>) -> Result<u64> {
        if let Some(target) = pair.network.graph.slot(pair.target) {
            self.trees.exchange(&mut self.search.tree, target);
        }
        self.rules.begin(&mut self.search, [pair.source, pair.target]);
        let mut search = self.search.on(self.rules.terrain());
        let (max_memory, mut found) = (self.rules.max_memory, 0);
        while found < self.k
            && search.advance(1, &mut Watch { max_memory, pulse: &mut || outlet.pulse() })? == 1
        {
            found += 1;
            search.read(&mut self.path);
            self.report.path(pair, found, &self.path, &mut outlet.lines)?;
            outlet.flush_if_full()?;
        }
        self.report.end(pair, found, &mut outlet.lines);
        Ok(found)
    }
}

impl Worker<Batch> for Router<'_, '_> {
    type Note = Done;

    fn work(&mut self, batch: Batch, outlet: &mut Outlet<'_, Done>) -> Result<Done> {
        let (network, mut pathless) = (self.rules.network, Pathless::default());
        for &[source, target] in &batch.pairs {
            let name_pair = |error: Error| {
                let [source, target] = [source, target].map(|node| quoted(&*network.name(node).text()));
                error.about(format_args!("from {source} to {target}"))
            };
            if self.route(&Pair { network, source, target }, outlet).map_err(name_pair)? == 0 {
                pathless.pairs += 1;
                pathless.against_direction += u64::from(self.rules.is_against_direction([source, target]));
            }
        }
        Ok(Done { pairs: batch.pairs.len() as u64, pathless, position: batch.position })
    }
}
