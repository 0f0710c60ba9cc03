//! Floats of 32 and 16 bits. Each stands for the shortest decimal that rounds to it in its own type, as
//! NumPy prints it, so a float32 of 0.1 means 0.1 and not 0.10000000149011612.

use std::f64::consts::LOG10_2;
use std::io::{Cursor, Write};
use std::ops::RangeInclusive;

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyType};

const POWERS: [f64; 13] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];
/// With this many decimal places, or one fewer, doubles are precise enough to round a narrow float
/// correctly. This covers every float16, and a float32 from about 10⁻⁵ to 10¹⁶.
const EXACT_PLACES: RangeInclusive<i32> = -8..=12;
const DOUBLE_FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const DOUBLE_EXPONENT_BIAS: i32 = f64::MAX_EXP - 1;
/// Enough for the text of any `f32` in scientific notation.
const LONGEST_TEXT: usize = 24;

/// The class `numpy.float32`. It is looked up when the first one is met, so that no other value imports NumPy.
static NUMPY_SINGLE: PyOnceLock<Py<PyType>> = PyOnceLock::new();

/// A quick test for the cells of a float32 column. It fails until [`Narrow::of`] has met such a float.
#[inline]
pub fn is_known_single(value: &Bound<'_, PyAny>) -> bool {
    NUMPY_SINGLE.get(value.py()).is_some_and(|single| value.is_exact_instance(single.bind(value.py())))
}

#[derive(Clone, Copy)]
pub enum Narrow {
    Single,
    Half,
}

impl Narrow {
    /// The type of a float of NumPy or Arrow, if it is narrow.
    pub fn of(float: &Bound<'_, PyAny>) -> Option<Self> {
        let py = float.py();
        if float.is_instance_of::<PyFloat>() {
            return None;
        }
        if let Ok(Some(dtype)) = float.getattr_opt(intern!(py, "dtype")) {
            return match dtype.getattr(intern!(py, "char")).ok()?.extract().ok()? {
                'f' => {
                    _ = NUMPY_SINGLE.import(py, "numpy", "float32");
                    Some(Self::Single)
                }
                'e' => Some(Self::Half),
                _ => None,
            };
        }
        let arrow_type = float.getattr_opt(intern!(py, "type")).ok()??;
        match arrow_type.str().ok()?.to_str().ok()? {
            "float" => Some(Self::Single),
            "halffloat" => Some(Self::Half),
            _ => None,
        }
    }

    /// The number of bits after the binary point, and the exponent of the least normal number.
    fn format(self) -> (i32, i32) {
        match self {
            Self::Single => (23, -126),
            Self::Half => (10, -14),
        }
    }

    pub fn epsilon(self) -> f64 {
        power_of_two(-self.format().0)
    }

    /// Returns the double that is nearest to the shortest decimal of `float`, a value of this type.
    #[inline]
    pub fn widen(self, float: f64) -> f64 {
        if float == 0.0 || !float.is_finite() {
            return float;
        }
        let size = float.abs();
        self.by_arithmetic(size).unwrap_or_else(|| by_text(size as f32)).copysign(float)
    }

    /// Finds the shortest decimal of a positive float without printing it, which would take longer than
    /// all else that is done with a length.
    #[inline]
    fn by_arithmetic(self, float: f64) -> Option<f64> {
        // These are the fewest places whose last digit is worth no more than the gap to the next float.
        // So at most one decimal with fewer places rounds to the float.
        let places = round_to_whole(0.5 - f64::from(self.gap_exponent(float)) * LOG10_2) as i32;
        if !EXACT_PLACES.contains(&places) {
            return None;
        }
        // Below a power of two the gap is halved, so the nearest decimal may miss where the next one hits.
        let candidates = [(places - 1, 0.0), (places, 0.0), (places, 1.0)];
        let mut decimals = candidates.into_iter().map(|(places, step)| {
            let digits = round_to_whole(shift(float, places)) + step;
            shift(digits, -places)
        });
        decimals.find(|&decimal| self.round(decimal) == float)
    }

    /// The base-2 logarithm of the gap between the floats of this type around a positive `number`.
    #[inline]
    fn gap_exponent(self, number: f64) -> i32 {
        let (fraction_bits, least_exponent) = self.format();
        let exponent = (number.to_bits() >> DOUBLE_FRACTION_BITS) as i32 - DOUBLE_EXPONENT_BIAS;
        exponent.max(least_exponent) - fraction_bits
    }

    /// Rounds a non-negative `number` to the precision of this type.
    #[inline]
    fn round(self, number: f64) -> f64 {
        let exponent = self.gap_exponent(number);
        round_to_whole(number * power_of_two(-exponent)) * power_of_two(exponent)
    }
}

#[inline]
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + DOUBLE_EXPONENT_BIAS) as u64) << DOUBLE_FRACTION_BITS)
}

/// Multiplies by 10^`places`, with a single rounding.
#[inline]
fn shift(number: f64, places: i32) -> f64 {
    let power = POWERS[places.unsigned_abs() as usize];
    if places < 0 { number / power } else { number * power }
}

/// Rounds a number whose size is below 2⁵¹, and takes a half to the even side. This avoids
/// `f64::round_ties_even`, which is a function call on processors without SSE 4.1.
#[inline]
fn round_to_whole(number: f64) -> f64 {
    /// The doubles around this are the whole numbers.
    const WHOLE: f64 = (3_u64 << 51) as f64;
    (number + WHOLE) - WHOLE
}

#[cold]
fn by_text(float: f32) -> f64 {
    let mut buffer = Cursor::new([0; LONGEST_TEXT]);
    let parsed = write!(buffer, "{float:e}").ok().and_then(|()| {
        let text = &buffer.get_ref()[..buffer.position() as usize];
        str::from_utf8(text).ok()?.parse().ok()
    });
    parsed.unwrap_or(float.into())
}
