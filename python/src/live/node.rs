//! Python objects as the nodes of a live graph.

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString, PyTuple};

/// Integers in this range are their own hashes, on every platform.
const SELF_HASHED: std::ops::Range<isize> = 0..isize::MAX >> 3;
/// The greatest depth to which `are_alike` compares nested tuples.
const MOST_NESTING: u32 = 8;

thread_local! {
    /// The error that a comparison of nodes has raised, which `PartialEq` has no way to return.
    static COMPARISON_ERROR: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// Returns the error that comparing nodes has raised since the last call, such as Ctrl-C in an `__eq__`.
/// One node may then have been taken for two, so whatever was computed meanwhile must be dropped.
pub fn check_comparisons() -> PyResult<()> {
    COMPARISON_ERROR.take().map_or(Ok(()), Err)
}

/// A node, which is hashed and compared as a key of a `dict` is.
pub struct Node {
    pub object: Py<PyAny>,
    hash: isize,
    /// Whether this is an integer in `SELF_HASHED`. Two of those are compared without calling Python.
    is_its_hash: bool,
}

impl Node {
    #[inline]
    pub fn new(object: Bound<'_, PyAny>) -> PyResult<Self> {
        let integer = object.is_exact_instance_of::<PyInt>().then(|| object.extract().ok()).flatten();
        let own_hash = integer.filter(|integer| SELF_HASHED.contains(integer));
        let hash = own_hash.map_or_else(|| object.hash(), Ok)?;
        Ok(Self { object: object.unbind(), hash, is_its_hash: own_hash.is_some() })
    }

    pub fn small_integer(&self) -> Option<i64> {
        self.is_its_hash.then_some(self.hash as i64)
    }

    fn equals_in_python(&self, other: &Self) -> bool {
        Python::attach(|py| self.object.bind(py).eq(&other.object)).unwrap_or_else(|error| {
            COMPARISON_ERROR.set(Some(error));
            false
        })
    }
}

impl Hash for Node {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}

impl PartialEq for Node {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash
            && ((self.is_its_hash && other.is_its_hash)
                || self.object.is(&other.object)
                || self.equals_in_python(other))
    }
}

impl Eq for Node {}

/// Whether `nodes` are all numbers, all strings, or all tuples with the same pattern of numbers and
/// strings. Such nodes can be sorted, and this test is far faster than trying to sort them.
#[pyfunction]
pub fn are_alike(nodes: &Bound<'_, PyAny>) -> PyResult<bool> {
    let mut nodes = nodes.try_iter()?;
    let Some(first) = nodes.next().transpose()? else { return Ok(true) };
    let is_integer = first.is_exact_instance_of::<PyInt>();
    for node in nodes {
        let node = node?;
        if !((is_integer && node.is_exact_instance_of::<PyInt>()) || is_like(&first, &node, MOST_NESTING)) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn is_like(one: &Bound<'_, PyAny>, other: &Bound<'_, PyAny>, depth: u32) -> bool {
    let is_number = |node: &Bound<'_, PyAny>| {
        node.is_exact_instance_of::<PyInt>()
            || node.cast_exact::<PyFloat>().is_ok_and(|float| !float.value().is_nan())
    };
    if let (Ok(one), Ok(other)) = (one.cast_exact::<PyTuple>(), other.cast_exact::<PyTuple>()) {
        let mut items = one.iter_borrowed().zip(other.iter_borrowed());
        return depth > 0
            && one.len() == other.len()
            && items.all(|(one, other)| is_like(&one, &other, depth - 1));
    }
    (is_number(one) && is_number(other))
        || (one.is_exact_instance_of::<PyString>() && other.is_exact_instance_of::<PyString>())
}
