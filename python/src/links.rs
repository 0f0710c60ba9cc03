//! Converts a network's links to arrays and lists, for the package to make a frame of.

use kpaths::network::{LinkLength, Network};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::memory::{NUMBER_BYTES, OutOfMemory, announce, reserve};
use crate::numbers;

/// The bytes of an array of `u32`, with the positions of each link's source and target in turn.
pub fn nodes(network: &Network) -> Result<Vec<u8>, OutOfMemory> {
    let mut bytes = Vec::new();
    reserve(&mut bytes, network.link_count() * size_of::<[u32; 2]>())?;
    bytes.extend(network.link_nodes().flatten().flat_map(u32::to_ne_bytes));
    Ok(bytes)
}

/// Each link's forward and backward length in turn. A closed direction has infinity, and a length that
/// was not kept is NaN.
pub fn lengths<'py>(py: Python<'py>, network: &Network, is_whole: bool) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let number = |length| match length {
        LinkLength::Open(length) => numbers::length(py, length, is_whole),
        LinkLength::Closed => f64::INFINITY.into_bound_py_any(py),
        _ => f64::NAN.into_bound_py_any(py),
    };
    announce(2 * network.link_count() * (size_of::<LinkLength>() + NUMBER_BYTES))?;
    py.detach(|| network.link_lengths()).into_iter().flatten().map(number).collect()
}

pub fn are_some_one_way(network: &Network) -> bool {
    let is_closed = |length| length == LinkLength::Closed;
    network.link_lengths().into_iter().any(|[forward, backward]| is_closed(forward) != is_closed(backward))
}
