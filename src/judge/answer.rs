//! What an output format is told of a dataset, and the judge's own format.

use super::frame::Header;
#[cfg(feature = "cli")]
use super::parse;
use crate::graph::Path;
use crate::wording::push_numbers;

pub(crate) struct Dataset<'a> {
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
    pub number: u64,
    pub header: Header,
    pub text: &'a [u8],
}

#[cfg(feature = "cli")]
impl Dataset<'_> {
    /// Parses it anew, for a format that shows more than paths.
    pub fn graph(&self) -> Option<crate::Graph> {
        parse::dataset(self.text).ok().map(|(_, graph)| graph)
    }
}

/// An output format. Each worker has its own, and each call appends whole lines.
pub(crate) trait Report {
    /// Whether `path` gets the first k paths, or only the k-th.
    fn lists_all(&self) -> bool;

    fn path(&mut self, dataset: &Dataset<'_>, rank: u64, path: &Path, out: &mut Vec<u8>);

    /// Follows a dataset's paths. `found` is k, unless there are fewer.
    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>);

    /// Takes the place of `end` for a faulty dataset.
    fn invalid(&mut self, number: u64, out: &mut Vec<u8>);
}

/// Exactly the judge's bytes.
pub(crate) struct Plain;

impl Report for Plain {
    fn lists_all(&self) -> bool {
        false
    }

    fn path(&mut self, _: &Dataset<'_>, _: u64, path: &Path, out: &mut Vec<u8>) {
        push_nodes(out, path, b'-');
        out.push(b'\n');
    }

    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>) {
        if found < dataset.header.k {
            out.extend_from_slice(b"None\n");
        }
    }

    fn invalid(&mut self, _: u64, out: &mut Vec<u8>) {
        out.extend_from_slice(b"Error\n");
    }
}

#[inline]
pub(crate) fn push_nodes(out: &mut Vec<u8>, path: &Path, separator: u8) {
    push_numbers(out, path.nodes().iter().map(|node| node.0), separator);
}
