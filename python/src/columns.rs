//! Converts a list of Python values to a column of cells.

use kpaths::network::Cell;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyString};

use crate::numbers::{Numeric, is_single};

/// How many rows are converted between two checks for Ctrl-C.
const ROWS_PER_CHECK: usize = 1 << 14;

/// A cell, or a string that owns the text for a cell to borrow.
enum Value {
    Plain(Cell<'static>),
    Text(String),
}

/// A column made from a list of any objects. `None` and NaN become empty cells.
pub struct Column(Vec<Value>);

impl Column {
    pub fn cells(&self) -> Vec<Cell<'_>> {
        let cells = self.0.iter().map(|value| match value {
            Value::Plain(cell) => *cell,
            Value::Text(text) => Cell::Text(text.as_bytes()),
        });
        cells.collect()
    }
}

impl FromPyObject<'_, '_> for Column {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let list = object.cast::<PyList>()?;
        let mut values = Vec::with_capacity(list.len());
        for (index, item) in list.iter().enumerate() {
            values.push(value(&item)?);
            if index.is_multiple_of(ROWS_PER_CHECK) {
                object.py().check_signals()?;
            }
        }
        Ok(Self(values))
    }
}

fn value(item: &Bound<'_, PyAny>) -> PyResult<Value> {
    const EMPTY: Value = Value::Plain(Cell::Text(b""));
    Ok(match Numeric::of(item) {
        Numeric::Whole(whole) => Value::Plain(Cell::Integer(whole)),
        Numeric::Float(float) | Numeric::Inexact(float) if float.is_nan() => EMPTY,
        Numeric::Float(float) | Numeric::Inexact(float) if is_single(item) => {
            Value::Plain(Cell::Single(float as f32))
        }
        Numeric::Float(float) | Numeric::Inexact(float) => Value::Plain(Cell::Float(float)),
        Numeric::Not if item.is_none() => EMPTY,
        Numeric::Integer | Numeric::Not => Value::Text(text(item)?),
    })
}

/// The text of any object. The package writes it, so that every kind of list is written alike.
fn text(item: &Bound<'_, PyAny>) -> PyResult<String> {
    static CELL_TEXT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if item.is_instance_of::<PyString>() {
        return Ok(item.str()?.to_string());
    }
    let cell_text = CELL_TEXT.import(item.py(), "kpaths._values.lists", "cell_text")?;
    Ok(cell_text.call1((item,))?.str()?.to_string())
}
