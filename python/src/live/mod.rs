//! Ranks paths in a NetworkX graph, and reads only as much of it as they need. The GIL is held
//! meanwhile.

mod graph;
mod node;

use graph::{Graph, ReadState};
use kpaths::live::{self, LivePath};
pub use node::are_alike;
use node::{Node, check_comparisons};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::memory::{OBJECT_BYTES, announce};

/// A ranking in progress. It holds nodes but no other part of the graph, which is passed to each call,
/// so that the garbage collector can free a reference cycle through the graph.
#[pyclass(module = "kpaths._native")]
pub struct LivePaths {
    paths: live::LivePaths<Node>,
    state: ReadState,
}

fn listed<'py>(py: Python<'py>, path: LivePath<'_, Node>) -> PyResult<Bound<'py, PyList>> {
    announce(OBJECT_BYTES + path.nodes().len() * size_of::<Py<PyAny>>())?;
    PyList::new(py, path.nodes().map(|node| &node.object))
}

#[pymethods]
impl LivePaths {
    #[new]
    fn new(source: Bound<'_, PyAny>, target: Bound<'_, PyAny>, is_strict: bool) -> PyResult<Self> {
        let paths = live::LivePaths::new(Node::new(source)?, Node::new(target)?);
        check_comparisons()?;
        Ok(Self { paths, state: ReadState::new(is_strict) })
    }

    fn next<'py>(
        &mut self,
        successors: &Bound<'py, PyAny>,
        predecessors: &Bound<'py, PyAny>,
        weight: &Bound<'py, PyAny>,
        order: &Bound<'py, PyAny>,
    ) -> PyResult<Option<Bound<'py, PyList>>> {
        let mut graph =
            Graph { successors, predecessors, weight, order, state: &mut self.state, edges: Vec::new() };
        let path = self.paths.next_path(&mut graph);
        check_comparisons()?;
        let path = path.map_err(|raised| raised.0)?;
        path.map(|path| listed(weight.py(), path)).transpose()
    }

    fn given<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let paths = PyList::empty(py);
        for path in self.paths.given() {
            paths.append(listed(py, path)?)?;
        }
        Ok(paths)
    }

    /// Whether the search has skipped an edge of infinite weight.
    #[getter]
    fn has_met_infinity(&self) -> bool {
        self.state.has_met_infinity
    }
}
