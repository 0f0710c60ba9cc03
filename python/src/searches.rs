//! One ranking under way.

use std::sync::{Arc, Mutex};

use kpaths::network::{Network, Searcher};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::Signals;
use crate::table::Table;

type Shared = Box<Searcher<Arc<Network>>>;

/// A searcher that no ranking is using. It is never waited for, so a fork cannot leave it stuck.
#[derive(Clone, Default)]
pub struct Spare(Arc<Mutex<Option<Shared>>>);

#[pyclass(module = "kpaths._native")]
pub struct Paths {
    searcher: Option<Shared>,
    spare: Spare,
}

/// Its rank, its length as exact text, its nodes, its links, and its sums as exact text.
type Path = (u64, String, Vec<u32>, Vec<u32>, Vec<String>);

impl Paths {
    pub fn new(
        network: &Arc<Network>,
        spare: &Spare,
        begin: impl FnOnce(&mut Shared) -> PyResult<()>,
    ) -> PyResult<Self> {
        let kept = spare.0.try_lock().ok().and_then(|mut spare| spare.take());
        let mut searcher = kept.unwrap_or_else(|| Box::new(Searcher::new(network.clone())));
        begin(&mut searcher)?;
        Ok(Self { searcher: Some(searcher), spare: spare.clone() })
    }

    fn finish(&mut self) {
        if let (Some(searcher), Ok(mut spare)) = (self.searcher.take(), self.spare.0.try_lock()) {
            *spare = Some(searcher);
        }
    }
}

#[pymethods]
impl Paths {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Path>> {
        let (Some(searcher), mut signals) = (&mut self.searcher, Signals::new()) else { return Ok(None) };
        let found = py.detach(|| {
            Ok(searcher.next_route(|| signals.check())?.map(|route| {
                let sums = route.sums().iter().map(ToString::to_string).collect();
                (
                    route.rank(),
                    route.length().to_string(),
                    route.node_positions().collect(),
                    route.links().to_vec(),
                    sums,
                )
            }))
        });
        if !matches!(found, Ok(Some(_))) {
            self.finish();
        }
        signals.outcome(found)
    }

    /// All the paths that are left, in arrays.
    fn table<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (mut table, mut signals) = (Table::default(), Signals::new());
        let has_room = py.detach(|| {
            while let Some(searcher) = self.searcher.as_mut().filter(|_| signals.check().is_continue())
                && let Some(route) = searcher.next_route(|| signals.check())?
            {
                if !table.push(0, &route) {
                    return Ok(false);
                }
            }
            Ok(true)
        });
        if signals.outcome(has_room)? { table.into_dict(py) } else { Err(PyMemoryError::new_err(())) }
    }
}

impl Drop for Paths {
    fn drop(&mut self) {
        self.finish();
    }
}
