//! Converts keyword arguments to the library's options. The package has already dropped the unset ones.

use std::time::Duration;

use kpaths::network::{Condition, Disjoint, Limits, LoadOptions, Prepare};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

use crate::errors::exception;
use crate::numbers::{ratio, upper_limit};

fn condition(value: &Bound<'_, PyAny>) -> PyResult<Condition> {
    value.str()?.to_cow()?.parse().map_err(exception)
}

/// Returns the name of the column that a condition tests, or `None` if the condition is malformed. A
/// search that is given such a condition raises the error.
#[pyfunction]
pub fn condition_column(text: &Bound<'_, PyAny>) -> Option<String> {
    condition(text).ok().map(|condition| condition.column().to_owned())
}

fn character(value: &Bound<'_, PyAny>) -> PyResult<char> {
    let refusal =
        |_| PyValueError::new_err(format!("found {value:?}, expected one character, 'tab' or 'space'"));
    match &*value.extract::<String>()? {
        "tab" => Ok('\t'),
        "space" => Ok(' '),
        text => text.parse().map_err(refusal),
    }
}

fn disjoint(value: &Bound<'_, PyAny>) -> PyResult<Disjoint> {
    match value.extract::<String>().as_deref() {
        Ok("links") => Ok(Disjoint::Links),
        Ok("nodes") => Ok(Disjoint::Nodes),
        _ => Err(PyValueError::new_err(format!("found {value:?}, expected 'links' or 'nodes'"))),
    }
}

fn prepare(value: &Bound<'_, PyAny>) -> PyResult<Prepare> {
    match value.extract::<String>().as_deref() {
        Ok("auto") => Ok(Prepare::Auto),
        Ok("always") => Ok(Prepare::Always),
        Ok("never") => Ok(Prepare::Never),
        _ => Err(PyValueError::new_err(format!("found {value:?}, expected 'auto', 'always' or 'never'"))),
    }
}

fn seconds(value: &Bound<'_, PyAny>) -> PyResult<Duration> {
    match value.extract::<f64>() {
        Ok(seconds) if seconds > 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err(PyValueError::new_err(format!("found {value:?}, expected a number of seconds above 0"))),
    }
}

fn count(value: &Bound<'_, PyAny>) -> PyResult<u64> {
    value
        .extract()
        .map_err(|_| PyValueError::new_err(format!("found {value:?}, expected a whole number from 0 up")))
}

/// Calls `set` for each keyword, or for each item if the keyword's value is a list. `set` returns
/// `None` for an unknown keyword. Its errors get the keyword's name in front.
fn fold<T>(
    keywords: &Bound<'_, PyDict>,
    mut all: T,
    set: impl Fn(T, &str, &Bound<'_, PyAny>) -> PyResult<Option<T>>,
) -> PyResult<T> {
    for (name, value) in keywords {
        let name = name.cast::<PyString>()?.to_str()?;
        let (repeated, single) = match value.cast_into::<PyList>() {
            Ok(list) => (Some(list), None),
            Err(other) => (None, Some(other.into_inner())),
        };
        for item in repeated.into_iter().flatten().chain(single) {
            let named = |error: PyErr| {
                PyErr::from_type(error.get_type(item.py()), format!("{name}: {}", error.value(item.py())))
            };
            let unknown = || PyTypeError::new_err(format!("unexpected keyword argument '{name}'"));
            all = set(all, name, &item).map_err(named)?.ok_or_else(unknown)?;
        }
    }
    Ok(all)
}

pub fn load_options(keywords: &Bound<'_, PyDict>) -> PyResult<LoadOptions> {
    fold(keywords, LoadOptions::new(), |options, name, value| {
        Ok(Some(match name {
            "weight" => options.weight(value.str()?.to_cow()?),
            "columns" => {
                options.columns(value.get_item(0)?.str()?.to_cow()?, value.get_item(1)?.str()?.to_cow()?)
            }
            "encoding" => options.encoding(value.extract::<String>()?),
            "link_id" => options.link_id(value.str()?.to_cow()?),
            "node_names" => options.node_names(value.str()?.to_cow()?),
            "separator" => options.separator(character(value)?),
            "quote" => options.quote(character(value)?),
            "two_way" => options.two_way(condition(value)?),
            "where" => options.only_where(condition(value)?),
            "header" if value.is_truthy()? => options.header(),
            "header" => options.no_header(),
            "unweighted" => options.unweighted(),
            "merge_parallel" => options.merge_parallel(),
            "probabilities" => options.probabilities(),
            "undirected" => options.undirected(true),
            "directed" => options.directed(),
            "no_comments" => options.no_comments(),
            "no_quotes" => options.no_quotes(),
            _ => return Ok(None),
        }))
    })
}

pub fn limits(keywords: &Bound<'_, PyDict>) -> PyResult<Limits> {
    fold(keywords, Limits::new(), |limits, name, value| {
        Ok(Some(match name {
            "k" => limits.max_paths(count(value)?),
            "kth" if value.is_truthy()? => limits.only_kth(),
            "with_ties" if value.is_truthy()? => limits.with_ties(),
            "kth" | "with_ties" => limits,
            "max_length" => {
                let (most, error) = upper_limit(value)?;
                limits.rounded_max_length(most, error)
            }
            "max_stretch" => limits.max_stretch(ratio(value)?),
            "max_overlap" => limits.max_overlap(ratio(value)?),
            "disjoint" => limits.disjoint(disjoint(value)?),
            "penalty" => limits.penalty(ratio(value)?),
            "shuffle_ties" => limits.shuffle_ties(count(value)?),
            "max_hops" => limits.max_hops(count(value)?),
            "max_memory" => limits.max_memory(count(value)?.try_into().unwrap_or(usize::MAX)),
            "timeout" => limits.timeout(seconds(value)?),
            "prepare" => limits.prepare(prepare(value)?),
            "budget" => {
                let (most, error) = upper_limit(&value.get_item(1)?)?;
                limits.rounded_budget(value.get_item(0)?.extract::<String>()?, most, error)
            }
            "avoid" => limits.avoid_at(value.extract()?),
            "avoid_links" => limits.avoid_link_at(value.extract()?),
            "where" => limits.only_where(condition(value)?),
            "sums" => limits.sum(value.extract::<String>()?),
            _ => return Ok(None),
        }))
    })
}
