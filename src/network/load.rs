//! Loading a network: the options, and telling the formats apart by content.

use std::io::Read;
use std::path::Path;

use super::links::Links;
use super::{Network, dimacs, table, tntp};
use crate::error::Result;
use crate::input::{self, FOREVER, Lines, Text};

/// How much of a file's start decides its format and dialect.
pub(super) const PREVIEW_BYTES: usize = 64 << 10;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Weight {
    #[default]
    Usual,
    Column(String),
    Unit,
}

/// How to read a network file.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    pub(super) weight: Weight,
    pub(super) columns: Option<[String; 2]>,
    undirected: bool,
}

impl LoadOptions {
    /// Directed links, with columns found by their usual names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes lengths from this column, given by name or by position from 1.
    #[must_use]
    pub fn weight(mut self, column: impl Into<String>) -> Self {
        self.weight = Weight::Column(column.into());
        self
    }

    /// Gives every link length 1.
    #[must_use]
    pub fn unweighted(mut self) -> Self {
        self.weight = Weight::Unit;
        self
    }

    /// Takes a table's sources and targets from these columns, given by name or by position from 1.
    #[must_use]
    pub fn columns(mut self, source: impl Into<String>, target: impl Into<String>) -> Self {
        self.columns = Some([source.into(), target.into()]);
        self
    }

    /// Lets every link be used both ways.
    #[must_use]
    pub fn undirected(mut self, undirected: bool) -> Self {
        self.undirected = undirected;
        self
    }
}

impl Network {
    /// Loads a DIMACS, TNTP or table file, plain or gzipped, in O(m log m) time and O(m) memory.
    ///
    /// # Errors
    /// If the file cannot be read, is faulty, or leaves it unclear which column is which.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self> {
        let text = Text::from_file(input::open(path.as_ref())?);
        Self::from_text(text, options).map_err(|error| error.in_file(&input::file_name(path.as_ref())))
    }

    /// As [`load`](Self::load), from any reader.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn read(reader: impl Read, options: &LoadOptions) -> Result<Self> {
        Self::from_text(Text::from_reader(reader), options)
    }

    pub(crate) fn from_text(text: Text<'_>, options: &LoadOptions) -> Result<Self> {
        let (mut lines, links) = (Lines::new(text), Links::new(options.undirected));
        let preview = lines.preview(PREVIEW_BYTES, FOREVER)?;
        if tntp::is_tntp(&preview) {
            tntp::read(lines, links, options)
        } else if dimacs::is_dimacs(&preview) {
            dimacs::read(lines, links, options)
        } else {
            table::read_network(lines, links, options)
        }
    }
}
