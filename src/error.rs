//! The crate's one error type, which also records where in an input the error lies.

use std::{fmt, io};

use crate::advice::{Given, Message, Setting, Spelling, as_method};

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
    /// A search reached its [time limit](crate::network::Limits::timeout).
    TimedOut,
}

/// A failure, with its place in the input if it has one.
///
/// An error of the kind [`ErrorKind::Io`] has the underlying [`io::Error`] as its
/// [`source`](std::error::Error::source). `Display` leaves that cause out, so that a reporter that
/// walks the chain of sources prints it once. [`worded`](Self::worded) gives one line that includes it.
///
/// ```
/// use std::error::Error as _;
///
/// use kpaths::network::{LoadOptions, Network};
///
/// let error = Network::load("missing.csv", &LoadOptions::new()).err().unwrap();
/// let cause = error.source().unwrap();
/// assert_eq!(error.to_string(), "missing.csv: cannot open");
/// let line = error.worded(&|setting, _| setting.name().to_owned());
/// assert_eq!(line, format!("missing.csv: cannot open: {cause}"));
/// ```
#[derive(Debug)]
// The details are boxed to keep every `Result` small.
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

    /// Makes an error of the kind `InvalidInput`.
    pub(crate) fn from_message(message: Message) -> Self {
        Self::input("").reworded(|_| message)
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

    /// The error that stops the work after a cancellation. A caller that cancelled because of an error
    /// of its own reports that error instead.
    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "the work was cancelled")
    }

    /// `action` says what failed, such as "cannot read".
    pub(crate) fn io(action: impl fmt::Display, source: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, action).reworded(|message| message.caused_by(&source));
        error.0.source = Some(source);
        error
    }

    /// Sets the name of the file, unless code nearer to the failure has set one already.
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

    /// Blames the link at `position`, counted from 0. The link must be the last subject that is added.
    pub(crate) fn at_link(mut self, position: usize) -> Self {
        self.0.link_position = Some(position);
        self.about(format_args!("link {}", position + 1))
    }

    /// Puts a subject, such as a dataset, a pair or a column, in front of the message.
    pub(crate) fn about(self, subject: impl fmt::Display) -> Self {
        self.reworded(|message| message.about(subject))
    }

    /// Appends a semicolon and `note`.
    pub(crate) fn with_note(self, note: impl fmt::Display) -> Self {
        self.reworded(|message| message.then(format_args!("; {note}")))
    }

    /// Appends `lead`, a space, and the setting with `value`.
    pub(crate) fn advise(self, lead: &str, setting: Setting, value: &str) -> Self {
        self.reworded(|message| message.advise(lead, setting, value))
    }

    pub(crate) fn advises(&self, setting: Setting) -> bool {
        self.0.message.advises(setting)
    }

    /// Drops each advice to do what is already `given`.
    pub(crate) fn without_given(self, given: &Given) -> Self {
        self.reworded(|message| message.without_given(given))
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

    /// The line of the input on which the error lies, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The column at which the error lies on its line, counted in characters from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.column
    }

    /// The position of the link to blame, counted from 0, if the error lies in a network's arrays or
    /// columns. The message then starts with `link N: `, where N counts from 1.
    pub fn link_position(&self) -> Option<usize> {
        self.0.link_position
    }

    /// The whole message, with the settings that it advises written by `spell`. Unlike `Display`, this
    /// includes the cause of an I/O error.
    pub fn worded(&self, spell: Spelling<'_>) -> String {
        self.place() + &self.0.message.worded(spell)
    }

    /// The message of [`worded`](Self::worded) without the place in the input, and without the
    /// subject that the message starts with, such as `link 3: ` or `from "a" to "b": `. A front end
    /// that has its own names for links and nodes can put them in front of this.
    ///
    /// ```
    /// use kpaths::network::Network;
    ///
    /// let error = Network::from_arrays(2, &[0], &[1], &[-1.0], true).err().unwrap();
    /// let reason = error.reason(&|setting, _| setting.name().to_owned());
    /// assert_eq!(error.link_position(), Some(0));
    /// assert_eq!(error.to_string(), format!("link 1: {reason}"));
    /// ```
    pub fn reason(&self, spell: Spelling<'_>) -> String {
        self.0.message.clone().without_subject().worded(spell)
    }

    /// The file, line and column, as far as they are known, in the form that starts a message.
    fn place(&self) -> String {
        match (&self.0.file, self.0.line, self.0.column) {
            (Some(file), Some(line), Some(column)) => format!("{file}:{line}:{column}: "),
            (Some(file), Some(line), None) => format!("{file}:{line}: "),
            (Some(file), None, _) => format!("{file}: "),
            (None, Some(line), Some(column)) => format!("line {line}, column {column}: "),
            (None, Some(line), None) => format!("line {line}: "),
            (None, None, _) => String::new(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.place(), self.0.message.clone().without_cause().worded(&as_method))
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_ref().map(|source| source as _)
    }
}
