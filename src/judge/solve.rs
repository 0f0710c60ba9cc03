//! The worker, which parses, searches and formats each dataset of a batch.

use std::sync::Arc;

use super::answer::{Dataset, Report};
use super::collect::Note;
use super::fault::{Cause, Fault};
use super::frame::{Batch, Frame, Framing, Role};
use super::settings::Settings;
use super::{parse, parse_dense};
use crate::batch::{JobOutput, Milestone, Worker};
use crate::error::{ErrorKind, Result};
use crate::graph::Path;
use crate::input::Extent;
use crate::kernel::Kernel;
use crate::search::{CancelToken, DenseSearch, Query, Search, SparseSearch};

/// A dense search for up to `N` nodes, which is allocated on first use.
type LazyDense<K, const N: usize> = Option<Box<DenseSearch<K, N>>>;

pub(super) struct Solver<K> {
    kernel: K,
    keep_going: bool,
    reports_milestones: bool,
    resumes_after: u64,
    /// Each dataset uses the smallest of these searches that holds its nodes.
    dense: (LazyDense<K, 8>, LazyDense<K, 16>, LazyDense<K, 32>, LazyDense<K, 64>),
    sparse: SparseSearch,
    answerer: Answerer,
}

impl<K: Kernel> Solver<K> {
    pub fn new(kernel: K, settings: &Settings, report: Box<dyn Report>) -> Self {
        Self {
            kernel,
            keep_going: settings.keep_going,
            reports_milestones: settings.reports_milestones,
            resumes_after: settings.resumes_after,
            dense: (None, None, None, None),
            sparse: SparseSearch::default(),
            answerer: Answerer { report, max_memory: settings.max_memory, path: Path::default() },
        }
    }

    /// Solves one dataset. Returns `Ok(Some(_))` if the dataset has a fault, and `Err` if the run is
    /// over.
    fn solve(
        &mut self,
        text: &[u8],
        frame: &Frame,
        number: u64,
        out: &mut JobOutput<'_, Note<'_>>,
    ) -> Result<Option<Fault>> {
        let header = frame.header.unwrap_or_default();
        let mut dataset = Dataset { number, header, text: &text[frame.start..frame.end] };
        let dense: Option<&mut dyn Search> = match header.nodes {
            1..=8 => prepare(self.kernel, &mut self.dense.0, text, frame),
            9..=16 => prepare(self.kernel, &mut self.dense.1, text, frame),
            17..=32 => prepare(self.kernel, &mut self.dense.2, text, frame),
            33..=64 => prepare(self.kernel, &mut self.dense.3, text, frame),
            _ => None,
        };
        let answered = match dense {
            Some(_) if frame.role == Role::Verify => Ok(()),
            Some(search) => self.answerer.answer(search, &dataset, out),
            None => {
                let graph;
                (dataset.header, graph) = match parse::dataset(dataset.text) {
                    Ok(_) if frame.role == Role::Verify => return Ok(None),
                    Ok(parsed) => parsed,
                    Err(fault) => return Ok(Some(fault)),
                };
                self.sparse.forget_graph();
                self.sparse.begin(
                    &graph,
                    None,
                    Query::unlimited([dataset.header.start, dataset.header.goal]),
                );
                self.answerer.answer(&mut self.sparse.on(&graph), &dataset, out)
            }
        };
        match answered {
            Err(error) if matches!(error.kind(), ErrorKind::Overflow | ErrorKind::OutOfMemory) => {
                Ok(Some(Fault { offset: 0, cause: Cause::Search(error) }))
            }
            other => other.map(|()| None),
        }
    }
}

/// Parses a dataset into a dense search and begins it. Returns `None` if the dataset is invalid or does
/// not fit.
#[inline(always)]
fn prepare<'a, K: Kernel + 'a, const N: usize>(
    kernel: K,
    search: &'a mut LazyDense<K, N>,
    text: &[u8],
    frame: &Frame,
) -> Option<&'a mut dyn Search> {
    let header = frame.header.as_ref()?;
    let search = search.get_or_insert_with(|| DenseSearch::new(kernel));
    kernel.run(
        #[inline(always)]
        || {
            parse_dense::fill(kernel, text, frame.header_end, header, &mut search.matrix)?;
            search.begin(header.start, header.goal);
            Some(())
        },
    )?;
    Some(&mut **search)
}

impl<'a, K: Kernel> Worker<Batch<'a>> for Solver<K> {
    type Note = Note<'a>;

    fn work(&mut self, batch: Batch<'a>, out: &mut JobOutput<'_, Note<'a>>) -> Result<Note<'a>> {
        #[cfg(feature = "internals")]
        panic_if_asked(batch.first_number..batch.first_number + batch.frames.len() as u64);
        // Lines are counted first, because that streams the text into the cache faster than parsing
        // would.
        let extent = Extent::of(&batch.text);
        let batch = Arc::new(batch);
        let mut passed = Milestone::default();
        for (index, frame) in batch.frames.iter().enumerate().filter(|(_, frame)| frame.role != Role::Skip) {
            let number = batch.first_number + index as u64;
            if self.reports_milestones && frame.role == Role::Answer {
                passed.pass(number, &batch.text[frame.start..frame.end]);
                if number == self.resumes_after {
                    out.note(Note::Skipped(passed))?;
                }
                if number <= self.resumes_after {
                    continue;
                }
            }
            if let Some(mut fault) = self.solve(&batch.text, frame, number, out)? {
                if frame.framing == Framing::TooMuchWhiteSpace
                    && matches!(fault.cause, Cause::EndsInHeader(_) | Cause::EndsInArcs { .. })
                {
                    fault.cause = Cause::TooMuchWhiteSpace;
                }
                let note = Note::Faulty { batch: batch.clone(), index, fault };
                if !self.keep_going {
                    return Ok(note);
                }
                out.note(note)?;
                self.answerer.report.invalid(number, &mut out.lines);
            }
            out.flush_if_full()?;
        }
        let answered = batch.frames.iter().filter(|frame| frame.role == Role::Answer).count() as u64;
        Ok(Note::Done { extent, answered, passed, batch })
    }
}

/// Runs a search that has begun, and writes its paths in the output format.
struct Answerer {
    report: Box<dyn Report>,
    max_memory: usize,
    path: Path,
}

impl Answerer {
    fn answer<N>(
        &mut self,
        search: &mut dyn Search,
        dataset: &Dataset<'_>,
        out: &mut JobOutput<'_, N>,
    ) -> Result<()> {
        let stride = if self.report.lists_all() { 1 } else { dataset.header.k };
        let mut found = 0;
        while found < dataset.header.k {
            let mut check = || out.heartbeat();
            let mut token = CancelToken::new(self.max_memory, &mut check);
            let moved = search.advance(stride, &mut token)?;
            found += moved;
            if moved < stride {
                break;
            }
            search.read(&mut self.path);
            self.report.path(dataset, found, &self.path, &mut out.lines);
            out.flush_if_full()?;
        }
        self.report.end(dataset, found, &mut out.lines);
        Ok(())
    }
}

/// Lets a whole-program test see what a bug in a worker does.
#[cfg(feature = "internals")]
fn panic_if_asked(datasets: std::ops::Range<u64>) {
    let asked = std::env::var("KPATHS_PANIC_AT").ok().and_then(|number| number.parse().ok());
    assert!(!asked.is_some_and(|number| datasets.contains(&number)), "asked to panic");
}
