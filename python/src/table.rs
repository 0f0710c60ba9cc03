//! Many routes in flat arrays, which become Python objects only when they are asked for.

use kpaths::network::Route;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::memory::{OutOfMemory, append, into_bytes, reserve};

/// Each field holds the bytes of one array, in this machine's byte order.
#[derive(Default)]
pub struct Table {
    pairs: Vec<u8>,
    ranks: Vec<u8>,
    float_lengths: Vec<u8>,
    /// This omits any length that is not an integer of 64 bits, so it is usable only if it is full.
    whole_lengths: Vec<u8>,
    /// This is empty unless the network has probabilities.
    probabilities: Vec<u8>,
    node_counts: Vec<u8>,
    nodes: Vec<u8>,
    links: Vec<u8>,
    sums: Vec<u8>,
}

fn extend(bytes: &mut Vec<u8>, numbers: impl ExactSizeIterator<Item = u32>) -> Result<(), OutOfMemory> {
    let (start, size) = (bytes.len(), size_of::<u32>() * numbers.len());
    reserve(bytes, size)?;
    bytes.resize(start + size, 0);
    bytes[start..]
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(numbers)
        .for_each(|(place, number)| *place = number.to_ne_bytes());
    Ok(())
}

impl Table {
    /// Appends a route. After an error, the table is fit only to be dropped.
    pub fn push(&mut self, pair: u64, route: &Route<'_>) -> Result<(), OutOfMemory> {
        append(&mut self.pairs, &pair.to_ne_bytes())?;
        append(&mut self.ranks, &route.rank().to_ne_bytes())?;
        append(&mut self.float_lengths, &route.length().to_f64().to_ne_bytes())?;
        if let Some(whole) = route.length().to_u64() {
            append(&mut self.whole_lengths, &whole.to_ne_bytes())?;
        }
        if let Some(probability) = route.probability() {
            append(&mut self.probabilities, &probability.to_ne_bytes())?;
        }
        append(&mut self.node_counts, &(route.node_positions().len() as u64).to_ne_bytes())?;
        extend(&mut self.nodes, route.node_positions())?;
        extend(&mut self.links, route.link_positions())?;
        route.sums().iter().try_for_each(|sum| append(&mut self.sums, &sum.to_f64().to_ne_bytes()))
    }

    pub fn into_dict(self, py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
        let dict = PyDict::new(py);
        for (name, bytes) in [
            ("pairs", self.pairs),
            ("ranks", self.ranks),
            ("float_lengths", self.float_lengths),
            ("whole_lengths", self.whole_lengths),
            ("probabilities", self.probabilities),
            ("node_counts", self.node_counts),
            ("nodes", self.nodes),
            ("links", self.links),
            ("sums", self.sums),
        ] {
            dict.set_item(name, into_bytes(py, bytes)?)?;
        }
        Ok(dict)
    }
}
