//! Many routes in flat arrays, which become Python objects only when they are asked for.

use kpaths::network::Route;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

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

fn extend(bytes: &mut Vec<u8>, numbers: impl ExactSizeIterator<Item = u32>) {
    let start = bytes.len();
    bytes.resize(start + 4 * numbers.len(), 0);
    bytes[start..]
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(numbers)
        .for_each(|(place, number)| *place = number.to_ne_bytes());
}

impl Table {
    /// Appends a route. Returns false if there is no memory for it.
    pub fn push(&mut self, pair: u64, route: &Route<'_>) -> bool {
        let room = 4 * route.node_positions().len();
        if self.nodes.try_reserve(room).and(self.links.try_reserve(room)).is_err() {
            return false;
        }
        self.pairs.extend(pair.to_ne_bytes());
        self.ranks.extend(route.rank().to_ne_bytes());
        self.float_lengths.extend(route.length().to_f64().to_ne_bytes());
        self.whole_lengths.extend(route.length().to_u64().into_iter().flat_map(u64::to_ne_bytes));
        self.probabilities.extend(route.probability().into_iter().flat_map(f64::to_ne_bytes));
        self.node_counts.extend((route.node_positions().len() as u64).to_ne_bytes());
        extend(&mut self.nodes, route.node_positions());
        extend(&mut self.links, route.link_positions());
        self.sums.extend(route.sums().iter().flat_map(|sum| sum.to_f64().to_ne_bytes()));
        true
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
            dict.set_item(name, PyBytes::new(py, &bytes))?;
        }
        Ok(dict)
    }
}
