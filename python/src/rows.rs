//! Python's values as rows for the builder.

use kpaths::network::{Builder, Cell};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyFloat, PyInt, PyList, PyString};

use crate::errors::as_keyword;

const ROWS_PER_CHECK: usize = 1 << 14;

/// A cell, and the text that it may borrow.
#[derive(Clone)]
enum Value {
    Plain(Cell<'static>),
    Text(String),
}

/// A length must be a number. Any other column may hold anything, and is empty where it has nothing.
fn value(item: &Bound<'_, PyAny>, is_length: bool, has_float: &mut bool) -> PyResult<Value> {
    let is_text = item.is_instance_of::<PyString>() || item.is_instance_of::<PyBytes>();
    let float = match item.cast::<PyFloat>() {
        Ok(float) => Some(float.value()),
        Err(_) if is_text || item.is_none() || (item.is_instance_of::<PyBool>() && !is_length) => None,
        Err(_) => match item.extract::<u64>() {
            Ok(number) => return Ok(Value::Plain(Cell::Integer(number))),
            Err(_) if item.is_instance_of::<PyInt>() => return Ok(Value::Text(item.str()?.to_string())),
            Err(_) => item.extract::<f64>().ok(),
        },
    };
    *has_float |= is_length;
    Ok(match float {
        Some(number) if is_length || !number.is_nan() => Value::Plain(Cell::Float(number)),
        None if is_length => Value::Text(item.repr()?.to_string()),
        None if !item.is_none() => Value::Text(item.str()?.to_string()),
        _ => Value::Plain(Cell::Text(b"")),
    })
}

/// The first two columns are positions of nodes. Says whether the `length` column holds a float. A
/// faulty row raises a `ValueError` of the message and the row's position.
pub fn push_all(
    builder: &mut Builder,
    columns: &[Bound<'_, PyList>],
    length: Option<usize>,
) -> PyResult<bool> {
    let (mut values, mut has_float) = (Vec::with_capacity(columns.len()), false);
    let Some(first) = columns.first() else { return Ok(false) };
    for index in 0..first.len() {
        values.clear();
        for (position, column) in columns.iter().enumerate() {
            let item = column.get_item(index)?;
            values.push(match position {
                0 | 1 => Value::Plain(Cell::Integer(u64::from(item.extract::<u32>()?) + 1)),
                _ => value(&item, length == Some(position), &mut has_float)?,
            });
        }
        let cell = |value| match value {
            &Value::Plain(cell) => cell,
            Value::Text(text) => Cell::Text(text.as_bytes()),
        };
        let pushed = match &values[..] {
            [source, target, length] => builder.push(&[cell(source), cell(target), cell(length)]),
            values => builder.push(&values.iter().map(cell).collect::<Vec<_>>()),
        };
        pushed.map_err(|error| PyValueError::new_err((error.worded(&as_keyword), index)))?;
        if (index + 1) % ROWS_PER_CHECK == 0 {
            first.py().check_signals()?;
        }
    }
    Ok(has_float)
}
