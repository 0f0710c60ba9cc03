//! Converts the library's errors to Python exceptions, and notices Ctrl-C while the GIL is released.

use std::error::Error as _;
use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use kpaths::{Error, ErrorKind, Setting};
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::memory::{OBJECT_BYTES, OutOfMemory, announce, reserve};

/// Taking the GIL may mean waiting for another thread, so signals are checked no more often than this.
const CHECK_EVERY: Duration = Duration::from_millis(40);

pyo3::create_exception!(
    kpaths._native,
    LinkError,
    PyValueError,
    "An error in one link. Its arguments are the reason and the link's position, so that the package can \
     name the link by its label."
);

/// Spells a setting as its keyword argument.
pub fn as_keyword(setting: Setting, value: &str) -> String {
    use Setting::{Directed, Header, MergeParallel, NoComments, NoQuotes, Undirected, Unweighted, WithTies};
    const SWITCHES: [Setting; 8] =
        [Directed, Header, MergeParallel, NoComments, NoQuotes, Undirected, Unweighted, WithTies];
    // The value of `Columns` or `PairColumns` is two placeholders or two positions, joined by a comma.
    let name = setting.name();
    match (setting, value.split_once(',')) {
        (Setting::NoHeader, _) => "header=False".to_owned(),
        (Setting::Columns | Setting::PairColumns, Some((source, target))) => {
            format!("{name}=({}, {})", literal(source), literal(target))
        }
        _ if value.is_empty() && SWITCHES.contains(&setting) => format!("{name}=True"),
        _ if value.is_empty() => format!("{name}="),
        _ => format!("{name}={}", literal(value)),
    }
}

/// Writes a value as a Python literal. Numbers, and placeholders such as `COLUMN`, get no quotes.
fn literal(value: &str) -> String {
    const PLACEHOLDERS: [&str; 4] = ["SOURCE", "TARGET", "COLUMN", "CHAR"];
    let is_bare = PLACEHOLDERS.contains(&value) || value.parse::<usize>().is_ok();
    if is_bare { value.to_owned() } else { format!("{value:?}") }
}

/// Converts one of the library's errors to the Python exception of its kind.
pub fn exception(error: Error) -> PyErr {
    match error.link_position() {
        Some(position) => LinkError::new_err((error.reason(&as_keyword), position)),
        None => exception_with_message(&error, error.worded(&as_keyword)),
    }
}

/// Converts the error of one pair. The message does not name the pair, because only the package knows
/// the labels of its nodes.
pub fn pair_exception(error: Error) -> PyErr {
    exception_with_message(&error, error.reason(&as_keyword))
}

fn exception_with_message(error: &Error, message: String) -> PyErr {
    match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::InvalidOption => PyValueError::new_err(message),
        ErrorKind::Overflow => PyOverflowError::new_err(message),
        ErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        ErrorKind::TimedOut => PyTimeoutError::new_err(message),
        ErrorKind::Io => {
            let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
            io::Error::new(cause.map_or(io::ErrorKind::Other, io::Error::kind), message).into()
        }
        _ => PyRuntimeError::new_err(message),
    }
}

/// The positions of the pairs that have failed, each with its exception.
#[derive(Default)]
pub struct Faults(Vec<(u64, PyErr)>);

impl Faults {
    /// The size of an exception with its message and its pair, whether Rust or Python holds it.
    const FAULT_BYTES: usize = 4 * OBJECT_BYTES;

    pub fn push(&mut self, pair: u64, exception: PyErr) -> Result<(), OutOfMemory> {
        announce(Self::FAULT_BYTES)?;
        reserve(&mut self.0, 1)?;
        self.0.push((pair, exception));
        Ok(())
    }

    pub fn into_list(self, py: Python<'_>) -> PyResult<Bound<'_, PyList>> {
        let list = PyList::empty(py);
        for fault in self.0 {
            announce(Self::FAULT_BYTES)?;
            list.append(fault)?;
        }
        Ok(list)
    }
}

/// Runs Python's signal handlers during long work, and keeps the exception that one raises.
pub struct Signals {
    /// This is unset until the first `check`, so that a short search never reads the clock.
    last_checked: Option<Instant>,
    raised: Option<PyErr>,
}

impl Signals {
    pub fn new() -> Self {
        Self { last_checked: None, raised: None }
    }

    pub fn check(&mut self) -> ControlFlow<()> {
        self.check_and(|_| Ok(()))
    }

    /// Runs the signal handlers and then `call`, at most once in `CHECK_EVERY`. Returns `Break` once
    /// either has raised an exception.
    pub fn check_and(&mut self, call: impl FnOnce(Python<'_>) -> PyResult<()>) -> ControlFlow<()> {
        if self.raised.is_none()
            && self.last_checked.get_or_insert_with(Instant::now).elapsed() >= CHECK_EVERY
        {
            self.raised = Python::try_attach(|py| py.check_signals().and_then(|()| call(py)).err()).flatten();
            self.last_checked = Some(Instant::now());
        }
        if self.raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Converts the result of the work. A raised exception replaces the cancellation error that it
    /// caused.
    pub fn outcome<T>(self, outcome: Result<T, Error>) -> PyResult<T> {
        self.raised.map_or_else(|| outcome.map_err(exception), Err)
    }
}

/// A reader that Ctrl-C can stop.
pub struct Interruptible<'a, R>(pub R, pub &'a mut Signals);

impl<R: io::Read> io::Read for Interruptible<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.1.check().is_break() { Err(io::Error::other("interrupted")) } else { self.0.read(buffer) }
    }
}
