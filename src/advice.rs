//! Messages whose advice each front end words for itself.

use std::fmt::{self, Write};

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
}

impl Setting {
    /// Its name in snake case, such as `max_memory`.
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
        }
    }
}

/// Writes a setting with the value advised for it, which is empty for a switch.
pub type Spelling<'a> = &'a dyn Fn(Setting, &str) -> String;

/// The library's own [`Spelling`]: a call of the method that sets it.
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

/// Pieces of text, each followed by a setting or by nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Message(Vec<(String, Option<(Setting, String)>)>);

impl Message {
    pub fn new(text: impl fmt::Display) -> Self {
        Self::default().then(text)
    }

    pub fn then(mut self, text: impl fmt::Display) -> Self {
        self.0.push((text.to_string(), None));
        self
    }

    pub fn followed_by(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// Goes on with `lead`, a space and the setting.
    pub fn advise(mut self, lead: &str, setting: Setting, value: &str) -> Self {
        self.0.push((format!("{lead} "), Some((setting, value.to_owned()))));
        self
    }

    pub fn advises(&self, setting: Setting) -> bool {
        self.0.iter().flat_map(|(_, advice)| advice).any(|(advised, _)| *advised == setting)
    }

    /// What comes before the first advice.
    pub fn without_advice(self) -> Self {
        Self(self.0.into_iter().take_while(|(_, advice)| advice.is_none()).collect())
    }

    pub fn about(mut self, subject: impl fmt::Display) -> Self {
        self.0.insert(0, (format!("{subject}: "), None));
        self
    }

    pub fn worded(&self, spell: Spelling<'_>) -> String {
        self.0.iter().fold(String::new(), |mut whole, (text, advice)| {
            let setting = advice.as_ref().map(|(setting, value)| spell(*setting, value));
            _ = write!(whole, "{text}{}", setting.unwrap_or_default());
            whole
        })
    }
}

/// Messages, and the same in the library's own spelling.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    pub messages: Vec<Message>,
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
