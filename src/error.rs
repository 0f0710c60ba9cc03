//! The one error type, and the place in an input that it points at.

use std::{fmt, io};

use crate::advice::{Message, Setting, Spelling, as_method};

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
    /// The caller asked for the work to stop.
    Cancelled,
}

/// A failure, with its place in the input where it has one.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: Message,
    file: Option<String>,
    line: Option<u64>,
    column: Option<u64>,
    link_position: Option<usize>,
    source: Option<io::Error>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            kind,
            message: Message::new(message),
            file: None,
            line: None,
            column: None,
            link_position: None,
            source: None,
        }))
    }

    pub(crate) fn from_message(message: Message) -> Self {
        let mut error = Self::input("");
        error.0.message = message;
        error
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

    pub(crate) fn overflow() -> Self {
        Self::new(ErrorKind::Overflow, "the length of a path does not fit 64 bits")
    }

    /// Unwinds the work once its caller wants no more. A caller with an error of its own keeps that.
    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "the work was cancelled")
    }

    pub(crate) fn io(action: impl fmt::Display, source: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format_args!("{action}: {source}"));
        error.0.source = Some(source);
        error
    }

    /// Names the file, unless a reader nearer to the fault already has.
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file.get_or_insert_with(|| name.to_owned());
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

    pub(crate) fn at_link(mut self, position: usize) -> Self {
        self.0.link_position = Some(position);
        self
    }

    /// Says which dataset or pair the message is about.
    pub(crate) fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = self.0.message.about(subject);
        self
    }

    pub(crate) fn with_note(mut self, note: impl fmt::Display) -> Self {
        self.0.message = self.0.message.then(format_args!("; {note}"));
        self
    }

    /// Goes on with `lead`, a space and the setting.
    pub(crate) fn advise(mut self, lead: &str, setting: Setting, value: &str) -> Self {
        self.0.message = self.0.message.advise(lead, setting, value);
        self
    }

    pub(crate) fn advises(&self, setting: Setting) -> bool {
        self.0.message.advises(setting)
    }

    pub(crate) fn reworded(mut self, reword: impl FnOnce(Message) -> Message) -> Self {
        self.0.message = reword(self.0.message);
        self
    }

    #[cfg(feature = "cli")]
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

    /// The link at fault, counted from 0, where a network's arrays or columns are. The message then
    /// starts with `link N: `, which counts from 1.
    pub fn link_position(&self) -> Option<usize> {
        self.0.link_position
    }

    /// The message, with the options that it advises written as a front end knows them.
    pub fn worded(&self, spell: Spelling<'_>) -> String {
        let Details { file, line, column, link_position, message, .. } = &*self.0;
        let place = match (file, line, column) {
            (Some(file), Some(line), Some(column)) => format!("{file}:{line}:{column}: "),
            (Some(file), Some(line), None) => format!("{file}:{line}: "),
            (Some(file), None, _) => format!("{file}: "),
            (None, Some(line), Some(column)) => format!("line {line}, column {column}: "),
            (None, Some(line), None) => format!("line {line}: "),
            (None, None, _) => String::new(),
        };
        let link = link_position.map(|position| format!("link {}: ", position + 1)).unwrap_or_default();
        place + &link + &message.worded(spell)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(&as_method))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| source as _)
    }
}
