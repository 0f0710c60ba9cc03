//! A network that Python holds.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;

use kpaths::network::{self, Builder, Cell, Event, LoadOptions};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList};

use crate::errors::{Interruptible, Signals, as_keyword, exception};
use crate::searches::{Paths, Spare};
use crate::table::Table;
use crate::{options, rows};

/// A pair's position, and its error.
type Fault = (u64, PyErr);

#[pyclass(frozen, module = "kpaths._native")]
pub struct Network {
    inner: Arc<network::Network>,
    spare: Spare,
    #[pyo3(get)]
    has_whole_lengths: bool,
}

impl From<network::Network> for Network {
    fn from(inner: network::Network) -> Self {
        Self { has_whole_lengths: inner.has_whole_lengths(), inner: inner.into(), spare: Spare::default() }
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

    /// If `is_plain`, the third column is the length, and no other bears on lengths or directions.
    #[staticmethod]
    fn build(
        node_count: u32,
        names: Vec<String>,
        columns: Vec<Bound<'_, PyList>>,
        is_plain: bool,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let builder =
            Builder::new(&names, Some(node_count), &options::load_options(keywords)?).map_err(exception)?;
        let mut builder = if is_plain { builder.without_reverse_costs() } else { builder };
        let has_float = rows::push_all(&mut builder, &columns, is_plain.then_some(2))?;
        let built = Self::from(keywords.py().detach(|| builder.finish()).map_err(exception)?);
        Ok(Self { has_whole_lengths: built.has_whole_lengths && !has_float, ..built })
    }

    /// From the bytes of arrays of `u32`, `u32` and `f64`.
    #[staticmethod]
    fn from_arrays(
        py: Python<'_>,
        node_count: u32,
        arrays: [Bound<'_, PyBytes>; 3],
        is_directed: bool,
    ) -> PyResult<Self> {
        let [sources, targets, lengths] = arrays.each_ref().map(|array| array.as_bytes());
        let node = |bytes: &[u8; 4]| Cell::Integer(u64::from(u32::from_ne_bytes(*bytes)) + 1);
        let build = || {
            let options = LoadOptions::new().directed().undirected(!is_directed).keep_only([""; 0]);
            let mut builder =
                Builder::new(&["u", "v", "w"], Some(node_count), &options.columns("u", "v").weight("w"))?;
            for ((source, target), length) in
                sources.as_chunks().0.iter().zip(targets.as_chunks().0).zip(lengths.as_chunks().0)
            {
                builder.push(&[node(source), node(target), Cell::Float(f64::from_ne_bytes(*length))])?;
            }
            builder.finish()
        };
        py.detach(build).map(Self::from).map_err(exception)
    }

    #[staticmethod]
    fn from_bytes(bytes: &[u8]) -> PyResult<Self> {
        network::Network::from_bytes(bytes).map(Self::from).map_err(exception)
    }

    fn to_bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        Ok(PyBytes::new(py, &self.inner.to_bytes().map_err(exception)?))
    }

    #[getter]
    fn node_count(&self) -> usize {
        self.inner.node_count()
    }

    #[getter]
    fn link_count(&self) -> usize {
        self.inner.link_count()
    }

    fn may_overflow(&self) -> bool {
        self.inner.may_overflow()
    }

    fn warnings(&self) -> Vec<String> {
        self.inner.worded_warnings(&as_keyword)
    }

    /// `None` if the nodes are 1, 2, 3 and so on.
    fn node_names(&self) -> Option<Vec<String>> {
        (!self.inner.is_numbered()).then(|| self.inner.nodes().map(String::from).collect())
    }

    /// Empty if links have no ids.
    fn link_ids(&self) -> Vec<&str> {
        (1..).map_while(|link| self.inner.link_id(link)).collect()
    }

    fn paths(
        &self,
        sources: Vec<String>,
        targets: Vec<String>,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Paths> {
        let (limits, py) = (options::limits(keywords)?, keywords.py());
        Paths::new(&self.inner, &self.spare, |searcher| {
            py.detach(|| searcher.begin(&sources, &targets, &limits)).map_err(exception)
        })
    }

    /// The arrays and the faults. Unless it is to `keep_going`, the first ends the run.
    fn routes<'py>(
        &self,
        pairs: Vec<(String, String)>,
        keywords: &Bound<'py, PyDict>,
        threads: usize,
        keep_going: bool,
        progress: Py<PyAny>,
    ) -> PyResult<(Bound<'py, PyDict>, Vec<Fault>)> {
        let (limits, py) = (options::limits(keywords)?, keywords.py());
        let (mut table, mut faults, mut signals) = (Table::default(), Vec::new(), Signals::new());
        let mut has_given_up = false;
        let watch = |event: Event<'_>| {
            match event {
                Event::Route(pair, route) if !table.push(pair, &route) => {
                    faults.push((pair, PyMemoryError::new_err("the routes do not fit in memory")));
                    has_given_up = true;
                }
                Event::Fault(pair, error) => {
                    faults.push((pair, exception(error)));
                    has_given_up = !keep_going;
                }
                Event::Progress(done) => {
                    return signals.check_and(|py| progress.call1(py, (done,)).map(drop));
                }
                _ => {}
            }
            if has_given_up { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let outcome = py.detach(|| self.inner.route_pairs(pairs, &limits, threads, watch));
        if let Some(fault) = faults.pop_if(|_| has_given_up) {
            return Ok((PyDict::new(py), vec![fault]));
        }
        signals.outcome(outcome)?;
        Ok((table.into_dict(py)?, faults))
    }
}
