//! Arrays passed from Python, either as a list or as their bytes in this machine's byte order.

use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::memory::{OutOfMemory, reserve};

pub fn unpack<T, const SIZE: usize>(
    bytes: &[u8],
    convert: impl Fn([u8; SIZE]) -> T,
) -> Result<Vec<T>, OutOfMemory> {
    let mut items = Vec::new();
    reserve(&mut items, bytes.len() / SIZE)?;
    items.extend(bytes.as_chunks().0.iter().copied().map(convert));
    Ok(items)
}

/// Positions of nodes or links, from a list or from the bytes of `u32`s.
pub struct Positions(pub Vec<u32>);

impl FromPyObject<'_, '_> for Positions {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match object.cast::<PyBytes>() {
            Ok(bytes) => Ok(Self(unpack(bytes.as_bytes(), u32::from_ne_bytes)?)),
            Err(_) => object.extract().map(Self),
        }
    }
}
