//! Many pairs on one network, through the ordered pipeline.

use std::num::NonZeroUsize;

use super::batches::{Batch, Batcher, PairSource};
use super::found::Found;
use super::listing::{Listed, Pair, Report};
use super::ranker::Ranker;
use super::rules::Rules;
use crate::batch::{self, Collect, Outlet, Sink, Worker};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::Node;
use crate::network::Network;
use crate::wording::quoted;

/// How many routes a worker gathers before it passes them on.
const ROUTES_PER_NOTE: usize = 512;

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
    let batcher = Batcher::new(pairs, rules);
    let new_router =
        || Router { network, rules, report: new_report(), ranker: Ranker::default(), routes: Vec::new() };
    batch::run(batcher, new_router, collect, sink, threads)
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
