//! Output formats. Each is a `Report` for judge datasets, for pairs on a network, or for both.
//! A map is of a whole run instead.

mod csv;
mod dot;
mod geojson;
mod jsonl;
mod svg;
mod text;

pub(crate) use self::csv::Csv;
pub(crate) use dot::Dot;
pub(crate) use geojson::{FeatureCollection, GeoJson};
pub(crate) use jsonl::Jsonl;
pub(crate) use svg::Map;
pub(crate) use text::Text;

use crate::graph::{Node, Path};
use crate::judge::push_nodes;
use crate::network::{Name, Names, Network};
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

/// Appends a path's nodes: as plain numbers if they are, and else each through `push`.
fn push_nodes_of(
    out: &mut Vec<u8>,
    network: &Network,
    path: &Path,
    separator: u8,
    push: impl Fn(&mut Vec<u8>, Name<'_>),
) {
    match network.shape.names {
        Names::Numbered(_) => push_nodes(out, path, separator),
        Names::Listed { .. } => {
            push_joined(out, path.nodes(), separator, |out, &node| push(out, network.name(node)))
        }
    }
}

/// The same for its links.
fn push_links_of(
    out: &mut Vec<u8>,
    network: &Network,
    path: &Path,
    separator: u8,
    push: impl Fn(&mut Vec<u8>, Name<'_>),
) {
    match network.kept.ids {
        None => push_numbers(out, path.links().iter().copied(), separator),
        Some(_) => push_joined(out, path.links(), separator, |out, &link| push(out, network.link_name(link))),
    }
}
