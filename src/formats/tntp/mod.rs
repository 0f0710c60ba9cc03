//! The `_net.tntp` files of Transportation Networks for Research.

mod header;

use std::hash::Hasher;

use self::header::{Comments, Header, TIME};

use super::fields::{fields, tntp_cells, whole_number};
use crate::error::{Error, Result};
use crate::graph::MAX_COUNT;
use crate::import::{Builder, DeclaredDirection, LoadOptions, Schema};
use crate::input::{Line, Lines};
use crate::network::{Cell, Row, normalised};
use crate::wording::counted;

pub(crate) fn is_tntp(preview: &[Line<'_>]) -> bool {
    let lines = preview.iter().map(|line| line.content().trim_ascii());
    let lines = lines.filter(|line| !matches!(line, [] | [b'~', ..]));
    let is_known =
        |line| tag(line).is_some_and(|(name, _)| name.starts_with("number_of") || name == "end_of_metadata");
    lines.take_while(|line| line.starts_with(b"<")).any(is_known)
}

/// Parses a metadata line of the form `<NAME> value`.
fn tag(line: &[u8]) -> Option<(String, &[u8])> {
    let rest = line.strip_prefix(b"<")?;
    let close = memchr::memchr(b'>', rest)?;
    Some((normalised(&String::from_utf8_lossy(&rest[..close])), rest[close + 1..].trim_ascii()))
}

#[derive(Default)]
struct Metadata {
    zones: Option<u64>,
    nodes: Option<u64>,
    links: Option<u64>,
    first_through_node: Option<u64>,
    comments: Comments,
}

impl Metadata {
    fn read_tag(&mut self, name: &str, value: &[u8]) -> Result<()> {
        let entry = match name {
            "number_of_zones" => &mut self.zones,
            "number_of_nodes" => &mut self.nodes,
            "number_of_links" => &mut self.links,
            "first_thru_node" => &mut self.first_through_node,
            _ => return Ok(()),
        };
        *entry = Some(whole_number(fields(value).next().unwrap_or_default(), "a whole number")?);
        Ok(())
    }
}

/// The builder and the row layout, which the first row decides.
struct Rows {
    builder: Builder,
    width: usize,
    ends: [usize; 2],
}

struct LinkRow<'a> {
    line: &'a [u8],
    texts: &'a [&'a [u8]],
    /// The columns of the source and the target, and their numbers.
    ends: [usize; 2],
    nodes: [u64; 2],
}

impl Row for LinkRow<'_> {
    #[inline]
    fn cell(&self, column: usize) -> Cell<'_> {
        match self.ends.iter().position(|&end| end == column) {
            Some(end) => Cell::Integer(self.nodes[end]),
            None => Cell::Text(self.texts.get(column).copied().unwrap_or_default()),
        }
    }

    fn hash_cells(&self, _: &[usize], hasher: &mut impl Hasher) {
        hasher.write(self.line);
    }
}

fn begin(metadata: &mut Metadata, row: &[&[u8]], options: &LoadOptions) -> Result<Rows> {
    let comments = std::mem::take(&mut metadata.comments);
    let Header { columns, ends, ambiguity } = comments.header(row.len(), &options.weight);
    // Gaps that make a row wider than its header are padding, and would shift the columns.
    let has_gap = row.iter().any(|cell| cell.is_empty());
    let width = if has_gap { row.len().min(columns.width) } else { row.len() }.max(2);
    let schema = Schema {
        columns,
        fixed_ends: Some(ends),
        usual_length: Some(TIME),

        node_count: metadata.nodes.filter(|&count| count <= MAX_COUNT).map(|count| count as u32),
        ..Schema::of_format("TNTP", DeclaredDirection::OneWay)
    };
    let mut builder = Builder::with_schema(schema, options)?;
    builder.warn(ambiguity);
    Ok(Rows { builder, width, ends })
}

pub(super) fn read(lines: &mut Lines<'_>, options: &LoadOptions) -> Result<Builder> {
    let (mut metadata, mut begun) = (Metadata::default(), None);
    lines.each(|line, number| {
        let line = line.trim_ascii();
        if let Some((name, value)) = tag(line) {
            return metadata.read_tag(&name, value);
        }
        match line {
            [] | [b';'] => return Ok(()),
            [b'~', comment @ ..] => {
                metadata.comments.read(comment.trim_ascii(), number);
                return Ok(());
            }
            _ => {}
        }
        let texts = tntp_cells(line);
        let Rows { builder, width, ends } = match &mut begun {
            Some(begun) => begun,
            None => begun.insert(begin(&mut metadata, &texts, options)?),
        };
        if texts.len() != *width {
            let found = counted(texts.len() as u64, "cell");
            return Err(Error::input(format_args!("found {found}, expected {width}")));
        }
        let [source, target] = ends.map(|end| whole_number(texts[end], "a node number"));
        let row = LinkRow { line, texts: &texts, ends: *ends, nodes: [source?, target?] };
        builder.push_row(&row, None, number)
    })?;
    let Rows { mut builder, .. } = begun.map_or_else(|| begin(&mut metadata, &[], options), Ok)?;
    if let Some(promised) = metadata.links {
        builder.expect_count(promised, "<NUMBER OF LINKS>")?;
    }
    builder.set_zones(metadata.zones.unwrap_or(u64::MAX), metadata.first_through_node.unwrap_or(0));
    Ok(builder)
}
