//! Loading a network: telling the formats apart by content.

use std::io::Read;
use std::path::Path;

use super::table::PREVIEW_BYTES;
use super::{dimacs, table, tntp};
use crate::error::Result;
use crate::input::{self, FOREVER, Lines, Text};
use crate::network::links::Links;
use crate::network::{LoadOptions, Network};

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
