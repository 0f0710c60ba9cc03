//! Converts the positions of nodes and links to the user's own labels.

use pyo3::prelude::*;
use pyo3::types::{PyList, PyRange, PyRangeMethods};

use crate::arrays::{Positions, unpack};
use crate::memory::{NUMBER_BYTES, OBJECT_BYTES, announce};

/// A label for each position: a list, or a range with a step of 1.
pub enum Labels {
    Listed(Py<PyList>),
    From(isize),
}

impl FromPyObject<'_, '_> for Labels {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match object.cast::<PyRange>() {
            Ok(range) => Ok(Self::From(range.start()?)),
            Err(_) => Ok(Self::Listed(object.cast::<PyList>()?.to_owned().unbind())),
        }
    }
}

impl Labels {
    pub fn list<'py>(
        &self,
        py: Python<'py>,
        positions: impl ExactSizeIterator<Item = u32>,
    ) -> PyResult<Bound<'py, PyList>> {
        let item_bytes = match self {
            Self::From(_) => NUMBER_BYTES,
            Self::Listed(_) => size_of::<Py<PyAny>>(),
        };
        announce(OBJECT_BYTES + positions.len() * item_bytes)?;
        match self {
            Self::From(first) => PyList::new(py, positions.map(|position| first + position as isize)),
            Self::Listed(labels) => {
                PyList::new(py, positions.map(|position| Label(labels.bind(py), position as usize)))
            }
        }
    }
}

/// An item of a list, by its index. Looking it up can fail, because the user may have changed the list.
struct Label<'a, 'py>(&'a Bound<'py, PyList>, usize);

impl<'py> IntoPyObject<'py> for Label<'_, 'py> {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    #[inline]
    fn into_pyobject(self, _: Python<'py>) -> PyResult<Self::Output> {
        self.0.get_item(self.1)
    }
}

/// Returns the label at each position.
#[pyfunction]
pub fn labelled(py: Python<'_>, labels: Labels, positions: Positions) -> PyResult<Bound<'_, PyList>> {
    labels.list(py, positions.0.into_iter())
}

/// As `labelled`, but returns a list for each range of `positions` between two consecutive `offsets`.
/// The offsets are the bytes of an array of `i64` that starts with 0.
#[pyfunction]
pub fn labelled_runs<'py>(
    py: Python<'py>,
    labels: Labels,
    positions: Positions,
    offsets: &[u8],
) -> PyResult<Bound<'py, PyList>> {
    let offsets = unpack(offsets, i64::from_ne_bytes)?;
    let runs = PyList::empty(py);
    for ends in offsets.windows(2) {
        let run = positions.0.get(ends[0] as usize..ends[1] as usize).unwrap_or_default();
        runs.append(labels.list(py, run.iter().copied())?)?;
    }
    Ok(runs)
}
