//! Loads a network, recognising its format by its content.

use std::io::Read;
use std::path::Path;

use super::fields::PREVIEW_BYTES;
use super::{binary, dimacs, foreign, gml, graphml, matrix_market, node_link, table, tntp};
use crate::advice::Setting;
use crate::error::{Error, Result};
use crate::import::LoadOptions;
use crate::input::{self, BYTE_ORDER_MARK, FOREVER, Lines, Text};
use crate::network::Network;

impl Network {
    /// Loads a table or a DIMACS, TNTP, GraphML, GML, node-link JSON or Matrix Market file, plain or
    /// gzipped, in O(m log m) time and O(m) memory.
    ///
    /// # Errors
    /// If the file cannot be read, is malformed, or leaves it unclear which column is which.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self> {
        let text = Text::from_file(input::open(path.as_ref())?);
        Self::from_text(text, options).map_err(|error| error.in_file(&input::file_name(path.as_ref())))
    }

    /// Like [`load`](Self::load), but from any reader.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn read(reader: impl Read, options: &LoadOptions) -> Result<Self> {
        Self::from_text(Text::from_reader(reader), options)
    }

    pub(crate) fn from_text(text: Text<'_>, options: &LoadOptions) -> Result<Self> {
        let trailer = text.trailer();
        let mut network =
            Self::from_any_format(text, options).map_err(|error| error.without_given(&options.given()))?;
        network.add_warnings(trailer());
        Ok(network)
    }

    fn from_any_format(text: Text<'_>, options: &LoadOptions) -> Result<Self> {
        let mut text = text.in_encoding(options.encoding.as_deref())?;
        let start = text.start(PREVIEW_BYTES)?;
        let is_whole = start.len() < PREVIEW_BYTES;
        binary::refuse_by_signature(start)?;
        let binary_error = binary::explanation(start);
        let start = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(start);
        if foreign::xml_root(start) == Some(b"graphml") {
            return graphml::read(&mut text, options)?.finish();
        }
        if node_link::is_json(start) {
            return node_link::read(text, options)?.finish();
        }
        foreign::refuse_by_start(start)?;
        let mut lines = Lines::new(text);
        let preview = lines.preview(PREVIEW_BYTES, FOREVER)?;
        let is_gml = gml::is_gml(&preview);
        if options.node_names.is_some() && !is_gml {
            let error = Error::option("only the nodes of GraphML, GML and JSON have attributes");
            return Err(error.advise("; leave out", Setting::NodeNames, ""));
        }
        let read = if tntp::is_tntp(&preview) {
            tntp::read
        } else if dimacs::is_dimacs(&preview) {
            dimacs::read
        } else if matrix_market::is_matrix_market(&preview) {
            matrix_market::read
        } else if is_gml {
            gml::read
        } else {
            if options.columns.is_none() && options.separator.is_none() {
                foreign::refuse_by_lines(&preview, is_whole)?;
            }
            return table::read_network(lines, options).map_err(|error| binary_error.unwrap_or(error));
        };
        read(&mut lines, options)?.finish()
    }
}
