//! A worker: parses, searches and formats the datasets of a batch.

use std::sync::Arc;

use super::answer::{Dataset, Report};
use super::collect::Note;
use super::fault::{Cause, Fault};
use super::frame::{Batch, Frame, Framing, Role};
use super::settings::Settings;
use super::{parse, quick};
use crate::batch::{Outlet, Worker};
use crate::error::{ErrorKind, Result};
use crate::graph::Path;
use crate::input::Extent;
use crate::kernel::Kernel;
use crate::search::{DenseSearch, Query, Search, SparseSearch, Watch};

type Lazy<K, const N: usize> = Option<Box<DenseSearch<K, N>>>;

pub(super) struct Solver<K> {
    kernel: K,
    keep_going: bool,
    /// Each dataset gets the narrowest lanes that hold it.
    dense: (Lazy<K, 8>, Lazy<K, 16>, Lazy<K, 32>, Lazy<K, 64>),
    sparse: SparseSearch,
    answerer: Answerer,
}

impl<K: Kernel> Solver<K> {
    pub fn new(kernel: K, settings: &Settings, report: Box<dyn Report>) -> Self {
        Self {
            kernel,
            keep_going: settings.keep_going,
            dense: (None, None, None, None),
            sparse: SparseSearch::default(),
            answerer: Answerer { report, max_memory: settings.max_memory, path: Path::default() },
        }
    }

    /// `Ok(Some(_))` is a fault of the dataset; `Err` is the end of the run.
    fn solve(
        &mut self,
        text: &[u8],
        frame: &Frame,
        number: u64,
        outlet: &mut Outlet<'_, Note<'_>>,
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
            Some(search) => self.answerer.answer(search, &dataset, outlet),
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
                self.answerer.answer(&mut self.sparse.on(&graph), &dataset, outlet)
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

/// Begins a dense search, if the dataset is valid and fits.
#[inline(always)]
fn prepare<'a, K: Kernel + 'a, const N: usize>(
    kernel: K,
    search: &'a mut Lazy<K, N>,
    text: &[u8],
    frame: &Frame,
) -> Option<&'a mut dyn Search> {
    let header = frame.header.as_ref()?;
    let search = search.get_or_insert_with(|| DenseSearch::new(kernel));
    kernel.run(
        #[inline(always)]
        || {
            quick::fill(kernel, text, frame.header_end, header, &mut search.matrix)?;
            search.begin(header.start, header.goal);
            Some(())
        },
    )?;
    Some(&mut **search)
}

impl<'a, K: Kernel> Worker<Batch<'a>> for Solver<K> {
    type Note = Note<'a>;

    fn work(&mut self, batch: Batch<'a>, outlet: &mut Outlet<'_, Note<'a>>) -> Result<Note<'a>> {
        #[cfg(feature = "internals")]
        panic_if_asked(batch.first_number..batch.first_number + batch.frames.len() as u64);
        // First, because this streams the text into the cache faster than parsing would.
        let extent = Extent::of(&batch.text);
        let batch = Arc::new(batch);
        for (index, frame) in batch.frames.iter().enumerate().filter(|(_, frame)| frame.role != Role::Skip) {
            let number = batch.first_number + index as u64;
            if let Some(mut fault) = self.solve(&batch.text, frame, number, outlet)? {
                if frame.framing == Framing::Flooded
                    && matches!(fault.cause, Cause::EndsInHeader(_) | Cause::EndsInArcs { .. })
                {
                    fault.cause = Cause::Flooded;
                }
                let note = Note::Faulty { batch: batch.clone(), index, fault };
                if !self.keep_going {
                    return Ok(note);
                }
                outlet.note(note)?;
                self.answerer.report.invalid(number, &mut outlet.lines);
            }
            outlet.flush_if_full()?;
        }
        let answered = batch.frames.iter().filter(|frame| frame.role == Role::Answer).count() as u64;
        Ok(Note::Done { extent, answered, batch })
    }
}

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
        outlet: &mut Outlet<'_, N>,
    ) -> Result<()> {
        let stride = if self.report.lists_all() { 1 } else { dataset.header.k };
        let mut found = 0;
        while found < dataset.header.k {
            let mut pulse = || outlet.pulse();
            let mut watch = Watch::new(self.max_memory, &mut pulse);
            let moved = search.advance(stride, &mut watch)?;
            found += moved;
            if moved < stride {
                break;
            }
            search.read(&mut self.path);
            self.report.path(dataset, found, &self.path, &mut outlet.lines);
            outlet.flush_if_full()?;
        }
        self.report.end(dataset, found, &mut outlet.lines);
        Ok(())
    }
}

/// Lets a whole-program test see what a bug in a worker does.
#[cfg(feature = "internals")]
fn panic_if_asked(datasets: std::ops::Range<u64>) {
    let asked = std::env::var("KPATHS_PANIC_AT").ok().and_then(|number| number.parse().ok());
    assert!(!asked.is_some_and(|number| datasets.contains(&number)), "asked to panic");
}
