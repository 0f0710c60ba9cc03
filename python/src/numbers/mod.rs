//! Converts Python's numbers to lengths and limits, and lengths and sums back to Python's numbers.

mod narrow;

use kpaths::network::{Decimal, Number, Sum};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyList, PyString};

use self::narrow::{Narrow, is_known_single};
use crate::arrays::unpack;
use crate::errors::{LinkError, exception};

/// The relative rounding error that is allowed for in a long sum of doubles.
const DOUBLE_ERROR: f64 = 1e-12;
/// The same for a sum of narrower floats, in multiples of their epsilon. Four are for the additions, and
/// one is for reading the terms and the sum as their shortest decimals.
const NARROW_EPSILONS: f64 = 5.0;

/// The kind of number that a Python object is.
#[derive(Clone, Copy)]
pub enum Numeric {
    /// An integer that fits `u64`, or a boolean.
    Whole(u64),
    /// Any other integer.
    Integer,
    /// A float. A narrower one has become the double that is nearest to its shortest decimal.
    Float(f64),
    /// A number of another type, such as a `Fraction`, with the float that is nearest to it.
    Inexact(f64),
    /// Not a number at all.
    Not,
}

impl Numeric {
    #[inline(always)]
    pub fn of(value: &Bound<'_, PyAny>) -> Self {
        if value.is_exact_instance_of::<PyInt>() {
            return value.extract().map_or(Self::Integer, Self::Whole);
        }
        match value.cast::<PyFloat>() {
            Ok(float) => Self::Float(float.value()),
            Err(_) => Self::of_rare(value),
        }
    }

    #[inline(never)]
    fn of_rare(value: &Bound<'_, PyAny>) -> Self {
        let py = value.py();
        if value.is_none() || value.is_instance_of::<PyString>() || value.is_instance_of::<PyBytes>() {
            return Self::Not;
        }
        if is_known_single(value) {
            return value.extract().map_or(Self::Not, |float| Self::Float(Narrow::Single.widen(float)));
        }
        let numpy_kind = value
            .getattr(intern!(py, "dtype"))
            .and_then(|dtype| dtype.getattr(intern!(py, "kind"))?.extract());
        match numpy_kind {
            Ok('b') => value.is_truthy().map_or(Self::Not, |truth| Self::Whole(truth.into())),
            Ok('i' | 'u') => value.extract().map_or(Self::Integer, Self::Whole),
            Ok('f') => value.extract().map_or(Self::Not, |float| {
                Self::Float(Narrow::of(value).map_or(float, |narrow| narrow.widen(float)))
            }),
            Ok(_) => Self::Not,
            Err(_) => match value.extract() {
                Ok(whole) => Self::Whole(whole),
                Err(_) if value.is_instance_of::<PyInt>() => Self::Integer,
                Err(_) => value.extract().map_or(Self::Not, |float| match Narrow::of(value) {
                    Some(narrow) => Self::Float(narrow.widen(float)),
                    None => Self::Inexact(float),
                }),
            },
        }
    }
}

/// Whether a number is a float32 of NumPy or Arrow.
pub fn is_single(value: &Bound<'_, PyAny>) -> bool {
    is_known_single(value) || matches!(Narrow::of(value), Some(Narrow::Single))
}

pub fn not_a_length(value: &Bound<'_, PyAny>) -> String {
    format!("found {value:?}, expected a length: a number from 0 up, or inf")
}

/// A length for each link. Python passes a list, or an array as a letter for its kind and its bytes.
/// The package's `as_lengths` lists the kinds.
pub enum Lengths {
    Whole(Vec<u64>),
    Floats(Vec<f64>),
    Mixed(Vec<Number>),
}

/// Evaluates `$body` with `$values` as a slice of whichever kind the lengths are.
macro_rules! with_slice {
    ($lengths:expr, |$values:ident| $body:expr) => {
        match &$lengths {
            Lengths::Whole($values) => $body,
            Lengths::Floats($values) => $body,
            Lengths::Mixed($values) => $body,
        }
    };
}
pub(crate) use with_slice;

impl FromPyObject<'_, '_> for Lengths {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(list) = object.cast::<PyList>() {
            return listed_lengths(&list).map(Self::Mixed);
        }
        let (kind, bytes): (char, Bound<'_, PyBytes>) = object.extract()?;
        let bytes = bytes.as_bytes();
        Ok(match kind {
            'f' => Self::Floats(unpack(bytes, f64::from_ne_bytes)?),
            's' => Self::Floats(unpack(bytes, |item| Narrow::Single.widen(f32::from_ne_bytes(item).into()))?),
            'h' => Self::Floats(unpack(bytes, |item| Narrow::Half.widen(f32::from_ne_bytes(item).into()))?),
            _ => Self::Whole(unpack(bytes, u64::from_ne_bytes)?),
        })
    }
}

/// Converts a list of lengths. Numbers out of range are passed on, for the library to refuse if it uses
/// them.
pub fn listed_lengths(list: &Bound<'_, PyList>) -> PyResult<Vec<Number>> {
    let length = |(position, value): (usize, Bound<'_, PyAny>)| match Numeric::of(&value) {
        Numeric::Whole(whole) => Ok(whole.into()),
        Numeric::Float(float) | Numeric::Inexact(float) => Ok(float.into()),
        Numeric::Integer if value.lt(0)? => Ok(value.extract().unwrap_or(f64::NEG_INFINITY).into()),
        Numeric::Integer => from_text(&value).map(Number::from),
        Numeric::Not => Err(LinkError::new_err((not_a_length(&value), position))),
    };
    list.iter().enumerate().map(length).collect()
}

/// Converts a number through its text. This is for a `decimal.Decimal` or an integer beyond 64 bits.
fn from_text(value: &Bound<'_, PyAny>) -> PyResult<Decimal> {
    value.str()?.to_cow()?.parse().map_err(exception)
}

fn finite(value: &Bound<'_, PyAny>, float: f64) -> PyResult<Decimal> {
    let refusal = || PyValueError::new_err(format!("found {value}, expected a number, 0 or more"));
    Decimal::from_f64(float).ok_or_else(refusal)
}

/// Converts a ratio. A float stands for the decimal number that would be typed for it.
pub fn ratio(value: &Bound<'_, PyAny>) -> PyResult<Decimal> {
    match Numeric::of(value) {
        Numeric::Float(float) => finite(value, float),
        _ => from_text(value),
    }
}

/// Converts an upper limit on a sum, and returns it with its relative tolerance. Only a float has a
/// tolerance, because it is likely to be a rounded sum itself.
pub fn upper_limit(value: &Bound<'_, PyAny>) -> PyResult<(Decimal, Decimal)> {
    match Numeric::of(value) {
        Numeric::Whole(whole) => Ok((whole.into(), Decimal::default())),
        Numeric::Float(float) => Ok((finite(value, float)?, finite(value, summing_error(value))?)),
        _ => Ok((from_text(value)?, Decimal::default())),
    }
}

fn summing_error(float: &Bound<'_, PyAny>) -> f64 {
    Narrow::of(float).map_or(DOUBLE_ERROR, |narrow| NARROW_EPSILONS * narrow.epsilon())
}

/// Converts a path's length to an `int` if `is_whole`, and otherwise to a `float`.
pub fn length(py: Python<'_>, length: Decimal, is_whole: bool) -> PyResult<Bound<'_, PyAny>> {
    if !is_whole {
        return length.to_f64().into_bound_py_any(py);
    }
    match length.to_u64() {
        Some(whole) => whole.into_bound_py_any(py),
        None => py.get_type::<PyInt>().call1((length.to_string(),)),
    }
}

pub fn sum(py: Python<'_>, sum: Sum) -> PyResult<Bound<'_, PyAny>> {
    match sum.to_i128() {
        Some(whole) => whole.into_bound_py_any(py),
        None => sum.to_f64().into_bound_py_any(py),
    }
}
