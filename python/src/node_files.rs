//! Reads files of pairs and of coordinates.

use std::fs::File;
use std::ops::ControlFlow;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList};

use crate::errors::{Faults, Interruptible, Signals, as_keyword, exception};
use crate::memory::{append, into_bytes};
use crate::network::Network;
use crate::options::load_options;

/// The bytes of an array of `u32` with each pair's source and target in turn, the position and error of
/// each pair that has an unknown node, and the warnings. A pair with an error is not in the array.
type Pairs<'py> = (Bound<'py, PyBytes>, Bound<'py, PyList>, Vec<String>);

/// Reads pairs of `network`'s nodes. Without `keep_going`, an unknown node raises its error.
#[pyfunction]
pub fn read_pairs<'py>(
    network: &Network,
    path: PathBuf,
    keywords: &Bound<'py, PyDict>,
    columns: Option<[String; 2]>,
    keep_going: bool,
) -> PyResult<Pairs<'py>> {
    let (py, options) = (keywords.py(), load_options(keywords)?);
    let file = py.detach(|| File::open(path))?;
    let (mut positions, mut faults, mut count) = (Vec::new(), Faults::default(), 0);
    let mut fatal_fault = None;
    // An unknown node costs a search for a similar name, so Ctrl-C cannot wait for the next read.
    let (mut read_signals, mut fault_signals) = (Signals::new(), Signals::new());
    let on_pair = |pair: Result<[u32; 2], kpaths::Error>| {
        count += 1;
        let is_known = pair.is_ok();
        let stored = match pair {
            Ok(ends) => {
                append(&mut positions, ends.map(u32::to_ne_bytes).as_flattened()).map_err(PyErr::from)
            }
            Err(error) if keep_going => faults.push(count - 1, exception(error)).map_err(PyErr::from),
            Err(error) => Err(exception(error)),
        };
        match stored {
            Ok(()) if is_known => ControlFlow::Continue(()),
            Ok(()) => fault_signals.check(),
            Err(fault) => {
                fatal_fault = Some(fault);
                ControlFlow::Break(())
            }
        }
    };
    let reader = Interruptible(file, &mut read_signals);
    let outcome =
        py.detach(|| network.inner.read_pairs(reader, &options, columns.as_ref(), &as_keyword, on_pair));
    if let Some(fault) = fatal_fault {
        return Err(fault);
    }
    fault_signals.outcome(Ok(()))?;
    let warnings = read_signals.outcome(outcome)?;
    Ok((into_bytes(py, positions)?, faults.into_list(py)?, warnings))
}

/// Returns the position and the point of each of `network`'s nodes that a file places.
#[pyfunction]
pub fn read_coordinates(
    network: &Network,
    path: PathBuf,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Vec<(u32, (f64, f64))>> {
    let (py, options, mut signals) = (keywords.py(), load_options(keywords)?, Signals::new());
    let file = py.detach(|| File::open(path))?;
    let places = py.detach(|| network.inner.read_coordinates(Interruptible(file, &mut signals), &options));
    Ok(signals.outcome(places)?.into_iter().map(|(position, point)| (position, point.into())).collect())
}
