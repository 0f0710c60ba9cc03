//! Output formats. Each is a `Report` for judge datasets, for pairs on a network, or for both.

mod csv;
mod dot;
mod geojson;
mod jsonl;
mod text;

pub(crate) use self::csv::Csv;
pub(crate) use dot::Dot;
pub(crate) use geojson::{FeatureCollection, GeoJson};
pub(crate) use jsonl::Jsonl;
pub(crate) use text::Text;

use crate::graph::{Node, Path};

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
