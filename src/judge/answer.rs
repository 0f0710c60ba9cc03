//! The trait for the output formats of judge input, and the judge's own format.

use super::frame::Header;
#[cfg(feature = "cli")]
use super::parse;
use crate::graph::Path;
use crate::wording::push_numbers;

/// What an output format knows about the dataset that is being answered.
pub(crate) struct Dataset<'a> {
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
    pub number: u64,
    pub header: Header,
    pub text: &'a [u8],
}

#[cfg(feature = "cli")]
impl Dataset<'_> {
    /// Parses the dataset again, for a format that shows the graph as well as the paths.
    pub fn graph(&self) -> Option<crate::graph::Graph> {
        parse::dataset(self.text).ok().map(|(_, graph)| graph)
    }
}

/// An output format. Each worker has its own, and each call appends whole lines.
pub(crate) trait Report {
    /// Whether `path` is called for each of the first k paths, and not only for the k-th.
    fn lists_all(&self) -> bool;

    fn path(&mut self, dataset: &Dataset<'_>, rank: u64, path: &Path, out: &mut Vec<u8>);

    /// Ends a dataset, after its paths. `found` is k, or the number of paths if there are fewer.
    fn end(&mut self, dataset: &Dataset<'_>, found: u64, out: &mut Vec<u8>);

    /// Ends a faulty dataset, in place of `end`.
    fn invalid(&mut self, number: u64, out: &mut Vec<u8>);
}

/// The judge's own output format, byte for byte.
pub(crate) struct JudgeFormat;

impl Report for JudgeFormat {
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
