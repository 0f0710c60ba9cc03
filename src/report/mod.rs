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

use crate::graph::Path;
use crate::wording::{push_joined, push_number};

/// `write!` to a vector, which cannot fail.
macro_rules! append {
    ($out:expr, $($format:tt)*) => {
        _ = std::io::Write::write_fmt($out, format_args!($($format)*))
    };
}
use append;

fn push_links(out: &mut Vec<u8>, path: &Path, separator: u8) {
    push_joined(out, path.links(), separator, |out, &link| push_number(out, link));
}
