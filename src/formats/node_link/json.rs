//! Walks through JSON as Python writes it, which may have `NaN` and `Infinity`. Numbers stay text, so that
//! they keep all their digits.

use std::borrow::Cow;

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, Peek};

use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::formats::fields::{MAX_DEPTH, string_literal, too_deep};
use crate::input::{Extent, MAX_LINE_BYTES, Position};

pub(super) enum Value<'a> {
    Null,
    Boolean(bool),
    Number(Cow<'a, str>),
    Text(String),
    List(Vec<Value<'a>>),
    /// An object, of which only the keys are kept.
    Object(Vec<String>),
}

impl Value<'_> {
    pub fn is_nested(&self) -> bool {
        matches!(self, Self::List(_) | Self::Object(_))
    }

    /// The value as a cell of a table, unless it is an object or a list that has nested values itself.
    pub fn cell(&self) -> Option<Cow<'_, str>> {
        Some(match self {
            Self::Null => "".into(),
            Self::Boolean(true) => "true".into(),
            Self::Boolean(false) => "false".into(),
            Self::Number(number) => Cow::Borrowed(number),
            Self::Text(text) => text.into(),
            Self::List(items) => {
                let items: Option<Vec<_>> = items.iter().map(Self::list_item).collect();
                format!("[{}]", items?.join(", ")).into()
            }
            Self::Object(_) => return None,
        })
    }

    fn list_item(&self) -> Option<Cow<'_, str>> {
        match self {
            Self::Null => Some("null".into()),
            Self::Text(text) => Some(string_literal(text, '"').into()),
            Self::Boolean(_) | Self::Number(_) => self.cell(),
            Self::List(_) | Self::Object(_) => None,
        }
    }

    /// The value as the name of a node, if it can be one. A list stands for a tuple, and is spelled as
    /// Python prints that.
    pub fn node_name(&self) -> Option<Cow<'_, str>> {
        match self {
            Self::Null | Self::Object(_) => None,
            Self::Boolean(_) | Self::Number(_) | Self::Text(_) => self.cell(),
            Self::List(items) => {
                let comma = if items.len() == 1 { "," } else { "" };
                let items: Option<Vec<_>> = items.iter().map(Self::tuple_item).collect();
                Some(format!("({}{comma})", items?.join(", ")).into())
            }
        }
    }

    fn tuple_item(&self) -> Option<Cow<'_, str>> {
        match self {
            Self::Null => Some("None".into()),
            Self::Boolean(true) => Some("True".into()),
            Self::Boolean(false) => Some("False".into()),
            Self::Text(text) => Some(string_literal(text, '\'').into()),
            _ => self.node_name(),
        }
    }
}

pub(super) struct Parser<'a> {
    json: &'a [u8],
    jiter: Jiter<'a>,
    /// The number of bytes whose lines have been counted, and the position after them.
    counted: (usize, Position),
}

impl<'a> Parser<'a> {
    pub fn new(json: &'a [u8]) -> Self {
        Self { json, jiter: Jiter::new(json).with_allow_inf_nan(), counted: (0, Position::START) }
    }

    /// Skips white space, and says what kind of value comes next.
    pub fn peek(&mut self) -> Result<Peek> {
        self.step(Jiter::peek)
    }

    /// The number of bytes that have been read.
    pub fn offset(&self) -> usize {
        self.jiter.current_index()
    }

    /// The position at which the next value starts.
    pub fn position(&mut self) -> Result<Position> {
        self.peek()?;
        self.counted = (self.offset(), self.position_at(self.offset()));
        Ok(self.counted.1)
    }

    fn position_at(&self, offset: usize) -> Position {
        let (counted, position) = self.counted;
        position + Extent::of(&self.json[counted..offset.clamp(counted, self.json.len())])
    }

    /// Reads an object. `read` gets each key, and must read or skip its value.
    pub fn each_member(&mut self, mut read: impl FnMut(&mut Self, &str) -> Result<()>) -> Result<()> {
        let mut next = self.step(|jiter| Ok(jiter.next_object()?.map(String::from)))?;
        while let Some(key) = next {
            read(self, &key)?;
            next = self.step(|jiter| Ok(jiter.next_key()?.map(String::from)))?;
        }
        Ok(())
    }

    /// Reads a list. `read` must read or skip one item.
    pub fn each_item(&mut self, mut read: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        let mut next = self.step(Jiter::next_array)?;
        while next.is_some() {
            read(self)?;
            next = self.step(Jiter::array_step)?;
        }
        Ok(())
    }

    pub fn skip(&mut self) -> Result<()> {
        self.step(Jiter::next_skip)
    }

    pub fn value(&mut self) -> Result<Value<'a>> {
        let start = self.offset();
        let value = self.value_at_depth(0)?;
        if self.offset() - start > MAX_LINE_BYTES {
            let error = Error::input(format_args!("a value is longer than {} MiB", MAX_LINE_BYTES >> 20));
            return Err(self.position_at(start).mark(error));
        }
        Ok(value)
    }

    fn value_at_depth(&mut self, depth: usize) -> Result<Value<'a>> {
        Ok(match self.peek()? {
            Peek::Null => self.step(Jiter::known_null).map(|()| Value::Null)?,
            Peek::True | Peek::False => Value::Boolean(self.step(Jiter::next_bool)?),
            Peek::String => Value::Text(self.step(|jiter| jiter.known_str().map(String::from))?),
            Peek::Array if depth == MAX_DEPTH => return Err(self.position()?.mark(too_deep())),
            Peek::Array => {
                let mut items = Vec::new();
                self.each_item(|parser| parser.value_at_depth(depth + 1).map(|item| items.push(item)))?;
                Value::List(items)
            }
            Peek::Object => {
                let mut keys = Vec::new();
                self.each_member(|parser, key| {
                    keys.push(key.to_owned());
                    parser.skip()
                })?;
                Value::Object(keys)
            }
            _ => {
                let start = self.offset();
                self.skip()?;
                Value::Number(String::from_utf8_lossy(self.jiter.slice_to_current(start)))
            }
        })
    }

    /// Checks that only white space is left.
    pub fn finish(&mut self) -> Result<()> {
        self.step(Jiter::finish)
    }

    fn step<T>(&mut self, step: impl FnOnce(&mut Jiter<'a>) -> Result<T, JiterError>) -> Result<T> {
        step(&mut self.jiter).map_err(|error| self.position_at(error.index).mark(malformed(error.error_type)))
    }
}

#[cold]
fn malformed(cause: JiterErrorType) -> Error {
    match cause {
        JiterErrorType::JsonError(
            JsonErrorType::EofWhileParsingList
            | JsonErrorType::EofWhileParsingObject
            | JsonErrorType::EofWhileParsingString
            | JsonErrorType::EofWhileParsingValue,
        ) => Error::input("the file ends inside a JSON value; is it cut short?"),
        JiterErrorType::JsonError(JsonErrorType::RecursionLimitExceeded) => too_deep(),
        JiterErrorType::JsonError(JsonErrorType::InvalidUnicodeCodePoint) => {
            let error = Error::input("found a string that is not text; save the file as UTF-8");
            error.advise(", or name its encoding, as in", Setting::Encoding, "windows-1252")
        }
        cause => Error::input(format_args!("the JSON is malformed: {cause}")),
    }
}
