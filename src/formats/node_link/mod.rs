//! Node-link JSON, as NetworkX's `node_link_data` writes it: an object with a list of nodes and a list of
//! links. D3's files have the same shape.

mod document;
mod ends;
mod json;
mod links;
mod nodes;
mod other_json;
mod repeats;

use self::document::Document;
pub(super) use self::other_json::is_json;

use super::fields::PREVIEW_BYTES;
use crate::error::Result;
use crate::import::{Builder, LoadOptions};
use crate::input::{BYTE_ORDER_MARK, Text};

pub(super) fn read(mut text: Text<'_>, options: &LoadOptions) -> Result<Builder> {
    // The parser needs the whole text in memory, so other formats are refused before it is all read.
    other_json::refuse(without_mark(text.start(PREVIEW_BYTES)?))?;
    let document = Document::parse(without_mark(text.start(usize::MAX)?))?;
    drop(text);
    document.build(options)
}

fn without_mark(json: &[u8]) -> &[u8] {
    json.strip_prefix(BYTE_ORDER_MARK).unwrap_or(json)
}
