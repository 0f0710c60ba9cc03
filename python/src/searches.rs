//! The ranking of one query, and the Python iterator over its paths.

use std::sync::Arc;

use kpaths::network::{Limits, Network, Route, Searcher};
use pyo3::exceptions::PyRuntimeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{Signals, exception};
use crate::labels::Labels;
use crate::memory::{NUMBER_BYTES, OBJECT_BYTES, OutOfMemory, announce};
use crate::numbers;
use crate::table::Table;

const CANNOT_GO_ON: &str = "this search was interrupted or has failed, and cannot go on; start a new one";

/// A ranking in progress. Its searcher is dropped as soon as it ends, so that the next can reuse the memory.
pub struct Ranking {
    searcher: Option<Searcher<Arc<Network>>>,
}

impl Ranking {
    pub fn begin(
        py: Python<'_>,
        network: &Arc<Network>,
        [sources, targets]: [&[u32]; 2],
        limits: &Limits,
    ) -> PyResult<Self> {
        let mut searcher = Searcher::new(network.clone());
        py.detach(|| searcher.begin_at(sources, targets, limits)).map_err(exception)?;
        Ok(Self { searcher: Some(searcher) })
    }

    fn next(&mut self, py: Python<'_>) -> PyResult<Option<Route<'_>>> {
        let Some(searcher) = &mut self.searcher else { return Ok(None) };
        let mut signals = Signals::new();
        let found = py.detach(|| searcher.next_route(|| signals.check()));
        signals.outcome(found)
    }

    /// Collects all the remaining paths.
    pub fn into_table(mut self, py: Python<'_>) -> PyResult<Table> {
        let (mut table, mut signals) = (Table::default(), Signals::new());
        let outcome = py.detach(|| {
            while let Some(searcher) = self.searcher.as_mut().filter(|_| signals.check().is_continue())
                && let Some(route) = searcher.next_route(|| signals.check())?
            {
                if table.push(0, &route).is_err() {
                    return Ok(Err(OutOfMemory));
                }
            }
            Ok(Ok(table))
        });
        Ok(signals.outcome(outcome)??)
    }

    fn finish(&mut self) {
        self.searcher = None;
    }
}

/// What is needed to make a Python `Path`: the labels of nodes, the labels of links, whether lengths
/// are integers, the names of the summed columns, the package's class `DraftPath`, and perhaps a function
/// that is shown the positions of each path's links.
#[derive(FromPyObject)]
pub struct View(Labels, Labels, bool, Vec<Py<PyAny>>, Py<PyAny>, Option<Py<PyAny>>);

impl View {
    fn show<'py>(&self, py: Python<'py>, route: &Route<'_>) -> PyResult<Bound<'py, PyAny>> {
        let Self(nodes, links, is_whole, summed, draft, check_links) = self;
        if let Some(check_links) = check_links {
            check_links.call1(py, (route.link_positions().collect::<Vec<_>>(),))?;
        }
        // This is for the path and its sums. The lists of labels announce themselves.
        announce(2 * OBJECT_BYTES + summed.len() * NUMBER_BYTES)?;
        let sums = PyDict::new(py);
        for (name, &sum) in summed.iter().zip(route.sums()) {
            sums.set_item(name, numbers::sum(py, sum)?)?;
        }
        let path = draft.bind(py).call0()?;
        path.setattr(intern!(py, "rank"), route.rank())?;
        path.setattr(intern!(py, "length"), numbers::length(py, route.length(), *is_whole)?)?;
        path.setattr(intern!(py, "nodes"), nodes.list(py, route.node_positions())?)?;
        path.setattr(intern!(py, "links"), links.list(py, route.link_positions())?)?;
        path.setattr(intern!(py, "sums"), sums)?;
        path.setattr(intern!(py, "__class__"), draft.getattr(py, intern!(py, "finished"))?)?;
        match route.probability() {
            Some(probability) => draft.bind(py).call_method1("with_probability", (path, probability)),
            None => Ok(path),
        }
    }
}

/// What the next call of `__next__` does.
enum Step {
    Search,
    /// Return this path, which was found while Ctrl-C was pressed.
    Return(Py<PyAny>),
    /// Raise an error. The ranking has stopped early, and must not seem to have run out of paths.
    Refuse,
}

#[pyclass(module = "kpaths._native")]
pub struct Paths {
    ranking: Ranking,
    step: Step,
    view: View,
}

impl Paths {
    pub fn new(ranking: Ranking, view: View) -> Self {
        Self { ranking, step: Step::Search, view }
    }

    fn search<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let route = self.ranking.next(py);
        let path = route.and_then(|route| route.map(|route| self.view.show(py, &route)).transpose());
        if !matches!(path, Ok(Some(_))) {
            self.ranking.finish();
        }
        path
    }
}

#[pymethods]
impl Paths {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    /// Ends the iteration early, as a generator's `close` does.
    fn close(&mut self) {
        self.step = Step::Search;
        self.ranking.finish();
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let path = match std::mem::replace(&mut self.step, Step::Refuse) {
            Step::Search => self.search(py)?,
            Step::Return(path) => Some(path.into_bound(py)),
            Step::Refuse => return Err(PyRuntimeError::new_err(CANNOT_GO_ON)),
        };
        // Python would handle a waiting signal right after this call, and the path would be lost.
        if let Err(interruption) = py.check_signals() {
            self.step = path.map_or(Step::Search, |path| Step::Return(path.unbind()));
            return Err(interruption);
        }
        self.step = Step::Search;
        Ok(path)
    }
}
