//! The library's `Network` as a Python class. The package calls an instance its engine.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;

use kpaths::network::{self, Event, Limits};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList};

use crate::arrays::Positions;
use crate::columns::Column;
use crate::errors::{Faults, Interruptible, Signals, as_keyword, exception, pair_exception};
use crate::links;
use crate::memory::into_bytes;
use crate::numbers::{Lengths, listed_lengths, with_slice};
use crate::options;
use crate::searches::{Paths, Ranking, View};
use crate::table::Table;

#[pyclass(frozen, module = "kpaths._native")]
pub struct Network {
    pub inner: Arc<network::Network>,
}

impl Network {
    /// Builds a network with the GIL released.
    fn make(
        py: Python<'_>,
        make: impl FnOnce() -> Result<network::Network, kpaths::Error> + Send,
    ) -> PyResult<Self> {
        py.detach(make).map(Self::from).map_err(exception)
    }
}

impl From<network::Network> for Network {
    fn from(inner: network::Network) -> Self {
        Self { inner: inner.into() }
    }
}

#[pymethods]
impl Network {
    #[staticmethod]
    fn load(path: PathBuf, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (options, mut signals) = (options::load_options(keywords)?, Signals::new());
        let file = keywords.py().detach(|| std::fs::File::open(path))?;
        let loaded =
            keywords.py().detach(|| network::Network::read(Interruptible(file, &mut signals), &options));
        signals.outcome(loaded).map(Self::from)
    }

    #[staticmethod]
    fn from_arrays(
        py: Python<'_>,
        node_count: u32,
        sources: Positions,
        targets: Positions,
        lengths: Lengths,
        is_directed: bool,
    ) -> PyResult<Self> {
        Self::make(py, || {
            with_slice!(lengths, |lengths| {
                network::Network::from_arrays(node_count, &sources.0, &targets.0, lengths, is_directed)
            })
        })
    }

    #[staticmethod]
    fn from_table(
        node_count: u32,
        sources: Positions,
        targets: Positions,
        columns: Vec<(String, Column)>,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let options = options::load_options(keywords)?;
        Self::make(keywords.py(), || {
            let cells: Vec<_> = columns.iter().map(|(_, column)| column.cells()).collect();
            let named: Vec<_> =
                columns.iter().zip(&cells).map(|((name, _), cells)| (&**name, &**cells)).collect();
            network::Network::from_table(node_count, &sources.0, &targets.0, &named, &options)
        })
    }

    #[staticmethod]
    fn from_names(py: Python<'_>, names: Vec<String>) -> PyResult<Self> {
        Self::make(py, || network::Network::from_names(&names))
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, bytes: &[u8]) -> PyResult<Self> {
        Self::make(py, || network::Network::from_bytes(bytes))
    }

    fn to_bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        into_bytes(py, self.inner.to_bytes().map_err(exception)?)
    }

    fn with_lengths(&self, py: Python<'_>, lengths: Lengths) -> PyResult<Self> {
        Self::make(py, || with_slice!(lengths, |lengths| self.inner.with_lengths(lengths)))
    }

    fn with_lengths_each_way(
        &self,
        forward: &Bound<'_, PyList>,
        backward: &Bound<'_, PyList>,
    ) -> PyResult<Self> {
        let (py, forward, backward) = (forward.py(), listed_lengths(forward)?, listed_lengths(backward)?);
        Self::make(py, || self.inner.with_lengths_each_way(&forward, &backward))
    }

    fn with_lengths_from(&self, py: Python<'_>, column: &str) -> PyResult<Self> {
        Self::make(py, || self.inner.with_lengths_from(column))
    }

    fn to_probabilities(&self, py: Python<'_>) -> PyResult<Self> {
        Self::make(py, || self.inner.to_probabilities())
    }

    fn merge_parallel(&self, py: Python<'_>) -> PyResult<Self> {
        Self::make(py, || Ok(self.inner.merge_parallel()))
    }

    fn repeated_links(&self) -> Vec<(u32, u32)> {
        self.inner.repeated_links()
    }

    #[getter]
    fn has_probabilities(&self) -> bool {
        self.inner.has_probabilities()
    }

    fn node_place(&self, position: u32) -> Option<(f64, f64)> {
        self.inner.node_place(position).map(Into::into)
    }

    fn with_column(&self, py: Python<'_>, name: &str, column: Column) -> PyResult<Self> {
        Self::make(py, || self.inner.with_column(name, &column.cells()))
    }

    #[getter]
    fn has_integer_lengths(&self) -> bool {
        !self.inner.has_float_lengths() && self.inner.has_whole_lengths()
    }

    #[getter]
    fn node_count(&self) -> usize {
        self.inner.node_count()
    }

    #[getter]
    fn link_count(&self) -> usize {
        self.inner.link_count()
    }

    fn columns(&self) -> &[String] {
        self.inner.columns()
    }

    fn warnings(&self) -> Vec<String> {
        self.inner.worded_warnings(&as_keyword)
    }

    /// Describes the network. `node` and `link` are functions that return the name at a position.
    fn describe(&self, node: &Bound<'_, PyAny>, link: &Bound<'_, PyAny>) -> PyResult<String> {
        let failure = OnceCell::new();
        let name = |namer: &Bound<'_, PyAny>, position: u32| {
            namer.call1((position,)).and_then(|name| name.extract()).unwrap_or_else(|error| {
                _ = failure.set(error);
                String::new()
            })
        };
        let description = self.inner.describe_with_names(&|at| name(node, at), &|at| name(link, at));
        failure.into_inner().map_or(Ok(description), Err)
    }

    /// Returns the names that a file gives its nodes, or `None` if they are 1, 2, 3 and so on.
    fn node_names(&self) -> Option<Vec<String>> {
        (!self.inner.is_numbered()).then(|| self.inner.nodes().map(String::from).collect())
    }

    /// Looks up a node by its name in the file. For an unknown name, the error suggests a similar one.
    fn node_position(&self, name: &str) -> PyResult<u32> {
        self.inner.node_position(name).map_err(exception)
    }

    /// Returns the id of each link, or an empty list if links have no ids.
    fn link_ids(&self) -> Vec<&str> {
        (1..).map_while(|link| self.inner.link_id(link)).collect()
    }

    fn link_nodes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        into_bytes(py, links::nodes(&self.inner)?)
    }

    fn link_lengths<'py>(&self, py: Python<'py>, is_whole: bool) -> PyResult<Vec<Bound<'py, PyAny>>> {
        links::lengths(py, &self.inner, is_whole)
    }

    /// Returns each link's forward and backward probability in turn, if links have probabilities.
    fn link_probabilities(&self) -> Option<Vec<f64>> {
        self.inner.link_probabilities().map(Vec::into_flattened)
    }

    fn link_columns(&self) -> Vec<(String, Vec<&str>)> {
        self.inner.link_columns()
    }

    #[getter]
    fn has_impassable_nodes(&self) -> bool {
        self.inner.has_impassable_nodes()
    }

    fn has_one_way_links(&self, py: Python<'_>) -> bool {
        py.detach(|| links::are_some_one_way(&self.inner))
    }

    fn prepare(&self, py: Python<'_>, threads: usize) -> PyResult<()> {
        let mut signals = Signals::new();
        let outcome = py.detach(|| self.inner.prepare_with(threads, |_| signals.check()));
        signals.outcome(outcome)
    }

    fn paths(
        &self,
        sources: Vec<u32>,
        targets: Vec<u32>,
        keywords: &Bound<'_, PyDict>,
        view: View,
    ) -> PyResult<Paths> {
        let limits = options::limits(keywords)?;
        let ranking = Ranking::begin(keywords.py(), &self.inner, [&sources, &targets], &limits)?;
        Ok(Paths::new(ranking, view))
    }

    /// Returns the first `k` paths of one pair, as the arrays of a `Table`.
    fn table<'py>(&self, py: Python<'py>, source: u32, target: u32, k: u64) -> PyResult<Bound<'py, PyDict>> {
        let limits = Limits::new().max_paths(k);
        Ranking::begin(py, &self.inner, [&[source], &[target]], &limits)?.into_table(py)?.into_dict(py)
    }

    /// Ranks many pairs, and returns the arrays of a `Table` and the failed pairs, whose messages give
    /// only the reason. A failure that ends the run is returned alone, with no arrays. That is any failure
    /// without `keep_going`, and otherwise a lack of memory for the results.
    fn routes<'py>(
        &self,
        sources: Positions,
        targets: Positions,
        keywords: &Bound<'py, PyDict>,
        threads: usize,
        keep_going: bool,
        progress: Py<PyAny>,
    ) -> PyResult<(Bound<'py, PyDict>, Bound<'py, PyList>)> {
        let (limits, py) = (options::limits(keywords)?.count_listed_paths(), keywords.py());
        let (mut table, mut faults, mut signals) = (Table::default(), Faults::default(), Signals::new());
        let mut fatal_fault = None;
        let on_event = |event: Event<'_>| {
            let (pair, stored) = match event {
                Event::Route(pair, route) => (pair, table.push(pair, &route).map_err(PyErr::from)),
                Event::Fault(pair, error) if keep_going => {
                    (pair, faults.push(pair, pair_exception(error)).map_err(PyErr::from))
                }
                Event::Fault(pair, error) => (pair, Err(pair_exception(error))),
                Event::Progress(done) => {
                    return signals.check_and(|py| progress.call1(py, (done,)).map(drop));
                }
                _ => return ControlFlow::Continue(()),
            };
            let Err(exception) = stored else { return ControlFlow::Continue(()) };
            // The workers need memory until they have stopped.
            table = Table::default();
            fatal_fault = Some((pair, exception));
            ControlFlow::Break(())
        };
        let pairs = sources.0.into_iter().zip(targets.0);
        let outcome = py.detach(|| self.inner.route_pairs_at(pairs, &limits, threads, on_event));
        if let Some(fault) = fatal_fault {
            return Ok((PyDict::new(py), PyList::new(py, [fault])?));
        }
        signals.outcome(outcome)?;
        Ok((table.into_dict(py)?, faults.into_list(py)?))
    }
}

/// Finds the columns of sources and of targets in a header, by the rules for a file of pairs.
#[pyfunction]
pub fn pair_columns(header: Vec<String>) -> PyResult<[usize; 2]> {
    let header: Vec<&str> = header.iter().map(String::as_str).collect();
    network::pair_columns(&header).map_err(exception)
}

/// Whether a column's name suggests that it holds the lengths.
#[pyfunction]
pub fn is_length_name(name: &str) -> bool {
    network::Builder::is_length_name(name)
}
