//! The library's errors as Python's, and Ctrl-C during work that has let go of the interpreter.

use std::error::Error as _;
use std::io;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use kpaths::{Error, ErrorKind, Setting};
use pyo3::exceptions::{PyMemoryError, PyOverflowError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// Taking the interpreter back may mean waiting for another thread, so it is done seldom.
const CHECK_EVERY: Duration = Duration::from_millis(40);

pyo3::create_exception!(
    kpaths._native,
    LinkError,
    PyValueError,
    "A fault and the position of its link, for the package to word with the link's label."
);

/// Spells a setting as its keyword argument.
pub fn as_keyword(setting: Setting, value: &str) -> String {
    use Setting::{Directed, Header, NoComments, NoQuotes, Undirected, Unweighted, WithTies};
    const SWITCHES: [Setting; 7] = [Directed, Header, NoComments, NoQuotes, Undirected, Unweighted, WithTies];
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

/// A value as it is typed in Python. A word that only stands for one stays bare, as a number does.
fn literal(value: &str) -> String {
    const PLACEHOLDERS: [&str; 4] = ["SOURCE", "TARGET", "COLUMN", "CHAR"];
    let is_bare = PLACEHOLDERS.contains(&value) || value.parse::<usize>().is_ok();
    if is_bare { value.to_owned() } else { format!("{value:?}") }
}

pub fn exception(error: Error) -> PyErr {
    let message = error.worded(&as_keyword);
    if let Some(position) = error.link_position() {
        let fault = message.split_once(": ").map_or(&*message, |(_link, fault)| fault);
        return LinkError::new_err((fault.to_owned(), position));
    }
    match error.kind() {
        ErrorKind::InvalidInput | ErrorKind::InvalidOption => PyValueError::new_err(message),
        ErrorKind::Overflow => PyOverflowError::new_err(message),
        ErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        ErrorKind::Io => {
            let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
            io::Error::new(cause.map_or(io::ErrorKind::Other, io::Error::kind), message).into()
        }
        _ => PyRuntimeError::new_err(message),
    }
}

pub struct Signals {
    /// From the first `check`, so that a short search never reads the clock.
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

    /// Now and then runs the signal handlers, and then `call`. Breaks once either has raised.
    pub fn check_and(&mut self, call: impl FnOnce(Python<'_>) -> PyResult<()>) -> ControlFlow<()> {
        if self.raised.is_none()
            && self.last_checked.get_or_insert_with(Instant::now).elapsed() >= CHECK_EVERY
        {
            self.raised = Python::try_attach(|py| py.check_signals().and_then(|()| call(py)).err()).flatten();
            self.last_checked = Some(Instant::now());
        }
        if self.raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// What was raised takes the place of the error that it caused.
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
