//! A NetworkX graph as a `LiveGraph`, read through its own adjacency mappings.

use kpaths::live::LiveGraph;
use kpaths::network::Number;
use pyo3::exceptions::{PyKeyError, PyOverflowError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::node::Node;
use crate::errors::exception;
use crate::numbers::{Numeric, not_a_length};

/// How many nodes are read between two chances for other threads and for signal handlers to run.
const NODES_PER_CHECK: u32 = 4096;

/// A Python exception, wrapped so that the library's error can be converted to it.
pub struct Raised(pub PyErr);

impl From<PyErr> for Raised {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<kpaths::Error> for Raised {
    fn from(error: kpaths::Error) -> Self {
        Self(exception(error))
    }
}

/// The state of reading a graph, which is kept from one path to the next.
#[derive(Default)]
pub struct ReadState {
    /// Whether to refuse weights, such as fractions, that a float can only approximate.
    is_strict: bool,
    pub has_met_infinity: bool,
    has_met_float: bool,
    /// Whether any weight was an integer beyond 64 bits.
    has_met_huge: bool,
    read_nodes: u32,
}

impl ReadState {
    pub fn new(is_strict: bool) -> Self {
        Self { is_strict, ..Self::default() }
    }
}

pub struct Graph<'a, 'py> {
    /// Maps each node to its successors, each with its edge's attributes. `predecessors` is the
    /// reverse.
    pub successors: &'a Bound<'py, PyAny>,
    pub predecessors: &'a Bound<'py, PyAny>,
    /// `None`, a function, or the key of an attribute.
    pub weight: &'a Bound<'py, PyAny>,
    /// The package's `TieOrder`.
    pub order: &'a Bound<'py, PyAny>,
    pub state: &'a mut ReadState,
    /// Scratch space. A weight function may edit the graph, so a node's edges are copied first.
    pub edges: Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>,
}

impl<'py> Graph<'_, 'py> {
    fn read(&mut self, node: &Node, is_outward: bool, arcs: &mut Vec<(Node, Number)>) -> PyResult<()> {
        self.state.read_nodes = self.state.read_nodes.wrapping_add(1);
        if self.state.read_nodes.is_multiple_of(NODES_PER_CHECK) {
            self.yield_and_check_signals()?;
        }
        let node = node.object.bind(self.weight.py());
        let mapping = if is_outward { self.successors } else { self.predecessors };
        let adjacency = match mapping.get_item(node) {
            Ok(adjacency) => adjacency,
            // The node was removed from the graph after the search reached it.
            Err(error) if error.is_instance_of::<PyKeyError>(node.py()) && !mapping.contains(node)? => {
                return Ok(());
            }
            Err(error) => return Err(error),
        };
        if self.weight.is_none() {
            for neighbour in adjacency.try_iter()? {
                arcs.push((Node::new(neighbour?)?, 1.into()));
            }
            return Ok(());
        }

        let (mut edges, is_function) = (std::mem::take(&mut self.edges), self.weight.is_callable());
        copy_edges(&adjacency, &mut edges)?;
        for (neighbour, attributes) in edges.drain(..) {
            let (tail, head) = if is_outward { (node, &neighbour) } else { (&neighbour, node) };
            let weight = match is_function {
                true => Some(self.weight.call1((tail, head, attributes))?),
                false => attribute(&attributes, self.weight)?,
            };
            let length = match weight {
                None => 1.into(),
                Some(weight) if weight.is_none() => continue,
                Some(weight) => self.length(&weight)?.ok_or_else(|| {
                    PyValueError::new_err(format!(
                        "the edge from {tail:?} to {head:?}: {}",
                        not_a_length(&weight)
                    ))
                })?,
            };
            arcs.push((Node::new(neighbour)?, length));
        }
        self.edges = edges;
        if self.state.has_met_huge && self.state.has_met_float {
            return Err(PyOverflowError::new_err("an integer weight does not fit 64 bits"));
        }
        Ok(())
    }

    #[inline]
    fn length(&mut self, weight: &Bound<'py, PyAny>) -> PyResult<Option<Number>> {
        Ok(match Numeric::of(weight) {
            Numeric::Whole(whole) => Some(whole.into()),
            // If all weights are integers, a path through this edge overflows, and no other path is
            // affected.
            Numeric::Integer if weight.gt(0)? => {
                self.state.has_met_huge = true;
                Some(u64::MAX.into())
            }
            Numeric::Inexact(_) if self.state.is_strict => None,
            Numeric::Float(float) | Numeric::Inexact(float) if float >= 0.0 => {
                self.state.has_met_infinity |= float.is_infinite();
                self.state.has_met_float |= float.is_finite();
                Some(float.into())
            }
            _ => None,
        })
    }

    /// Lets other threads run, and then the signal handlers.
    fn yield_and_check_signals(&self) -> PyResult<()> {
        let py = self.weight.py();
        py.detach(|| ());
        py.check_signals()
    }
}

fn copy_edges<'py>(
    adjacency: &Bound<'py, PyAny>,
    edges: &mut Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>,
) -> PyResult<()> {
    if let Ok(dict) = adjacency.cast_exact::<PyDict>() {
        edges.extend(dict.iter());
        return Ok(());
    }
    for edge in adjacency.call_method0(intern!(adjacency.py(), "items"))?.try_iter()? {
        edges.push(edge?.extract()?);
    }
    Ok(())
}

#[inline]
fn attribute<'py>(
    attributes: &Bound<'py, PyAny>,
    key: &Bound<'py, PyAny>,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    match attributes.cast_exact::<PyDict>() {
        Ok(dict) => dict.get_item(key),
        Err(_) => attributes.call_method1(intern!(key.py(), "get"), (key, 1)).map(Some),
    }
}

impl LiveGraph for Graph<'_, '_> {
    type Node = Node;
    type Error = Raised;

    fn arcs_out(&mut self, node: &Node, arcs: &mut Vec<(Node, Number)>) -> Result<(), Raised> {
        Ok(self.read(node, true, arcs)?)
    }

    fn arcs_in(&mut self, node: &Node, arcs: &mut Vec<(Node, Number)>) -> Result<(), Raised> {
        Ok(self.read(node, false, arcs)?)
    }

    fn tie_keys(&mut self, nodes: &[&Node]) -> Result<Vec<i64>, Raised> {
        let py = self.order.py();
        let integers: Option<Vec<i64>> = nodes.iter().map(|node| node.small_integer()).collect();
        if let Some(integers) = integers
            && self.order.call_method0(intern!(py, "is_by_value"))?.is_truthy()?
        {
            return Ok(integers);
        }
        let objects: Vec<_> = nodes.iter().map(|node| &node.object).collect();
        Ok(self.order.call_method1(intern!(py, "keys"), (objects,))?.extract()?)
    }

    /// The count is known only for a plain `dict`. A graph view would have to iterate over its nodes.
    fn node_count(&self) -> Option<usize> {
        self.successors.cast_exact::<PyDict>().ok().map(|dict| dict.len())
    }

    fn least_length(&self) -> f64 {
        if self.weight.is_none() { 1.0 } else { 0.0 }
    }

    fn pulse(&mut self) -> Result<(), Raised> {
        Ok(self.yield_and_check_signals()?)
    }
}
