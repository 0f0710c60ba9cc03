//! Messages that advise the user to change a setting.
//!
//! The same setting is a flag in the program, a keyword in Python and a method in Rust. A message
//! therefore holds the setting itself, and each front end spells it when it shows the message.
//!
//! The code that finds a fault advises whatever could mend it. [`Message::without_given`] then drops the
//! advice that the user has already followed.

use std::fmt;

/// An option that a message advises. A program may spell it as a flag, a binding as a keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is the method that `name` gives")]
pub enum Setting {
    Columns,
    Directed,
    Encoding,
    Header,
    MaxLength,
    MaxMemory,
    NoComments,
    NoHeader,
    NoQuotes,
    PairColumns,
    Undirected,
    Unweighted,
    Weight,
    Where,
    Separator,
    Quote,
    TwoWay,
    NodeNames,
    Budget,
    Disjoint,
    MaxHops,
    MaxStretch,
    Penalty,
    WithTies,
    MergeParallel,
    Timeout,
}

impl Setting {
    /// Returns the setting's name in snake case, such as `max_memory`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Columns => "columns",
            Self::Directed => "directed",
            Self::Encoding => "encoding",
            Self::Header => "header",
            Self::MaxLength => "max_length",
            Self::MaxMemory => "max_memory",
            Self::NoComments => "no_comments",
            Self::NoHeader => "no_header",
            Self::NoQuotes => "no_quotes",
            Self::PairColumns => "pair_columns",
            Self::Undirected => "undirected",
            Self::Unweighted => "unweighted",
            Self::Weight => "weight",
            Self::Where => "where",
            Self::Separator => "separator",
            Self::Quote => "quote",
            Self::TwoWay => "two_way",
            Self::NodeNames => "node_names",
            Self::Budget => "budget",
            Self::Disjoint => "disjoint",
            Self::MaxHops => "max_hops",
            Self::MaxStretch => "max_stretch",
            Self::Penalty => "penalty",
            Self::WithTies => "with_ties",
            Self::MergeParallel => "merge_parallel",
            Self::Timeout => "timeout",
        }
    }
}

/// A function that writes a setting, with the value advised for it, as a front end's users type it. The
/// value is empty for a switch.
pub type Spelling<'a> = &'a dyn Fn(Setting, &str) -> String;

/// The library's own [`Spelling`], which writes a setting as a call of the method that sets it.
pub(crate) fn as_method(setting: Setting, value: &str) -> String {
    match setting {
        Setting::Where => format!("`only_where({value})`"),
        Setting::TwoWay => format!("`two_way({value:?}.parse()?)`"),
        Setting::Undirected => "`undirected(true)`".to_owned(),
        Setting::Separator | Setting::Quote => {
            let character = match value {
                "space" => Ok(' '),
                "tab" => Ok('\t'),
                _ => value.parse(),
            };
            let literal = character.map_or_else(|_| value.to_owned(), |character| format!("{character:?}"));
            format!("`{}({literal})`", setting.name())
        }
        _ => format!("`{}({value})`", setting.name()),
    }
}

/// Writes a character as the value of a setting.
pub(crate) fn character_name(character: char) -> String {
    match character {
        ' ' => "space".to_owned(),
        '\t' => "tab".to_owned(),
        _ => character.to_string(),
    }
}

/// The advised values that only stand for a value of the user's own choice.
const PLACEHOLDERS: [&str; 3] = ["CHAR", "COLUMN", "SOURCE,TARGET"];

/// The settings that the user has given.
#[derive(Clone, Debug, Default)]
pub(crate) struct Given {
    /// The settings on which no advice is of use: switches that are on, and settings that the given ones
    /// exclude.
    pub settled: Vec<Setting>,
    /// The settings that have a value. A message may still advise another value. It may also name such a
    /// setting with no value, as in "leave out".
    pub values: Vec<(Setting, String)>,
}

impl Given {
    fn covers(&self, setting: Setting, advised: &str) -> bool {
        let has_value = |(own, value): &(Setting, String)| {
            *own == setting && (value == advised || PLACEHOLDERS.contains(&advised))
        };
        self.settled.contains(&setting) || self.values.iter().any(has_value)
    }
}

/// The text of an error or a warning. It is kept in parts, so that settings can be spelled, and parts
/// left out, when it is shown.
#[derive(Clone, Debug, Default)]
pub(crate) struct Message(Vec<Part>);

#[derive(Clone, Debug)]
enum Part {
    /// What the rest of the message is about, such as a dataset, a pair or a link.
    Subject(String),
    Text(String),
    /// The text of the underlying I/O error.
    Cause(String),
    /// The words that lead up to a setting, the setting, and the value advised for it.
    Advice(String, Setting, String),
}

impl Message {
    pub fn new(text: impl fmt::Display) -> Self {
        Self::default().then(text)
    }

    pub fn then(mut self, text: impl fmt::Display) -> Self {
        self.0.push(Part::Text(text.to_string()));
        self
    }

    /// Appends a colon and the text of an underlying error.
    pub fn caused_by(mut self, cause: impl fmt::Display) -> Self {
        self.0.push(Part::Cause(cause.to_string()));
        self
    }

    pub fn followed_by(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// Appends `lead`, a space, and the setting with `value`. The message must make sense without them.
    pub fn advise(mut self, lead: &str, setting: Setting, value: &str) -> Self {
        self.0.push(Part::Advice(lead.to_owned(), setting, value.to_owned()));
        self
    }

    pub fn advises(&self, setting: Setting) -> bool {
        self.0.iter().any(|part| matches!(part, Part::Advice(_, advised, _) if *advised == setting))
    }

    /// Drops the first advice and everything after it.
    pub fn without_advice(self) -> Self {
        Self(self.0.into_iter().take_while(|part| !matches!(part, Part::Advice(..))).collect())
    }

    /// Drops each advice to do what is already `given`.
    pub fn without_given(mut self, given: &Given) -> Self {
        self.0
            .retain(|part| !matches!(part, Part::Advice(_, setting, value) if given.covers(*setting, value)));
        self
    }

    pub fn without_cause(self) -> Self {
        Self(self.0.into_iter().filter(|part| !matches!(part, Part::Cause(_))).collect())
    }

    /// Drops the subject that the message starts with, if it has one. Any further subject stays.
    pub fn without_subject(self) -> Self {
        let has_subject = matches!(self.0.first(), Some(Part::Subject(_)));
        Self(self.0.into_iter().skip(has_subject.into()).collect())
    }

    /// Puts `subject` and a colon in front of the message.
    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.insert(0, Part::Subject(subject.to_string()));
        self
    }

    /// Returns the whole text, with each setting written by `spell`.
    pub fn worded(&self, spell: Spelling<'_>) -> String {
        let word = |part: &Part| match part {
            Part::Subject(subject) => format!("{subject}: "),
            Part::Text(text) => text.clone(),
            Part::Cause(cause) => format!(": {cause}"),
            Part::Advice(lead, setting, value) => format!("{lead} {}", spell(*setting, value)),
        };
        self.0.iter().map(word).collect()
    }
}

/// A list of warnings.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    pub messages: Vec<Message>,
    /// The same warnings as text in the library's own spelling, which the public API lends out.
    pub plain: Vec<String>,
}

impl Extend<Message> for Warnings {
    fn extend<I: IntoIterator<Item = Message>>(&mut self, messages: I) {
        for message in messages {
            self.plain.push(message.worded(&as_method));
            self.messages.push(message);
        }
    }
}
