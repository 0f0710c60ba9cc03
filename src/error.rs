//! The one error type, and the place in an input that it points at.

use std::{fmt, io};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input breaks its format or a documented limit.
    InvalidInput,
    /// The options cannot be used together.
    InvalidOption,
    /// The length of the next path does not fit 64 bits.
    Overflow,
    /// A search outgrew its memory limit, or the system had no more to give.
    OutOfMemory,
    /// Reading or writing failed.
    Io,
    /// A worker panicked: a bug in this crate.
    Internal,
}

/// A failure, with its place in the input where it has one.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    file: Option<String>,
    line: Option<u64>,
    column: Option<u64>,
    source: Option<io::Error>,
    is_about_output: bool,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.to_string(),
            file: None,
            line: None,
            column: None,
            source: None,
            is_about_output: false,
        }))
    }

    pub(crate) fn input(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub(crate) fn option(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::InvalidOption, message)
    }

    pub(crate) fn out_of_memory() -> Self {
        Self::new(ErrorKind::OutOfMemory, "the system has no more memory to give")
    }

    pub(crate) fn io(action: impl fmt::Display, source: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format_args!("{action}: {source}"));
        error.0.source = Some(source);
        error
    }

    /// Names the file, unless a reader nearer to the fault already has.
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        if !self.0.is_about_output {
            self.0.file.get_or_insert_with(|| name.to_owned());
        }
        self
    }

    /// Keeps the error from being put down to the input that was being read.
    pub(crate) fn about_output(mut self) -> Self {
        self.0.is_about_output = true;
        self
    }

    pub(crate) fn at_line(mut self, line: u64) -> Self {
        self.0.line = Some(line);
        self
    }

    pub(crate) fn at_column(mut self, column: u64) -> Self {
        self.0.column = Some(column);
        self
    }

    /// Says which dataset or pair the message is about.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = format!("{subject}: {}", self.0.message);
        self
    }

    pub(crate) fn with_note(mut self, note: impl fmt::Display) -> Self {
        self.0.message = format!("{}; {note}", self.0.message);
        self
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        let source = self.0.source.as_ref();
        source.is_some_and(|source| source.kind() == io::ErrorKind::BrokenPipe)
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line of the input at fault, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The column of the input at fault, counted in characters from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.column
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { file, line, column, message, .. } = &*self.0;
        match (file, line, column) {
            (Some(file), Some(line), Some(column)) => write!(f, "{file}:{line}:{column}: "),
            (Some(file), Some(line), None) => write!(f, "{file}:{line}: "),
            (Some(file), None, _) => write!(f, "{file}: "),
            (None, Some(line), Some(column)) => write!(f, "line {line}, column {column}: "),
            (None, Some(line), None) => write!(f, "line {line}: "),
            (None, None, _) => Ok(()),
        }?;
        f.write_str(message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| source as _)
    }
}
