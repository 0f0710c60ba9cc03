//! The output formats.
//!
//! Each worker writes its records through a report: a [`judge::Report`](crate::judge::Report) for datasets,
//! or a [`PairReport`](crate::route::PairReport) for pairs on a network. A run over pairs also has one
//! [`Document`], which gives the output its beginning and its end. The SVG map shows a whole run at once,
//! so it is a document without a report.

mod csv;
mod document;
mod dot;
mod geojson;
mod jsonl;
mod svg;
mod text;

pub(crate) use self::csv::{Csv, CsvHeader};
pub(crate) use document::{Document, RecordsOnly};
pub(crate) use dot::Dot;
pub(crate) use geojson::{FeatureCollection, GeoJson};
pub(crate) use jsonl::Jsonl;
pub(crate) use svg::SvgMap;
pub(crate) use text::TextReport;

use crate::graph::{Node, Path};
use crate::judge::push_nodes;
use crate::network::{Name, Network};
use crate::wording::{push_joined, push_numbers};

/// `write!` to a vector, which cannot fail.
macro_rules! append {
    ($out:expr, $($format:tt)*) => {
        _ = std::io::Write::write_fmt($out, format_args!($($format)*))
    };
}
use append;

/// A path's first and last node.
fn ends(path: &Path) -> impl Iterator<Item = Node> {
    path.nodes().first().into_iter().chain(path.nodes().last()).copied()
}

/// A function that appends a name, quoted as its format requires.
trait PushName: Fn(&mut Vec<u8>, Name<'_>) {}
impl<F: Fn(&mut Vec<u8>, Name<'_>)> PushName for F {}

/// Appends the names of a path's nodes. Text goes through `push`, and node numbers are written directly.
fn push_nodes_of(out: &mut Vec<u8>, network: &Network, path: &Path, separator: u8, push: impl PushName) {
    if network.names_are_node_numbers() {
        push_nodes(out, path, separator);
    } else {
        push_joined(out, path.nodes(), separator, |out, &node| push(out, network.name(node)));
    }
}

/// Appends the names of a path's links. Ids go through `push`, and link numbers are written directly.
fn push_links_of(out: &mut Vec<u8>, network: &Network, path: &Path, separator: u8, push: impl PushName) {
    if network.has_link_ids() {
        push_joined(out, path.links(), separator, |out, &link| push(out, network.link_name(link)));
    } else {
        push_numbers(out, path.links().iter().copied(), separator);
    }
}
