//! What an output format is given of each pair.

use crate::error::Result;
use crate::graph::{Node, Path};
use crate::network::{Decimal, Network, Sum};

/// What is ranked: one source and target, or several together.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only output formats read it"))]
pub(crate) struct Pair<'a> {
    pub network: &'a Network,
    pub ends: [&'a [Node]; 2],
    /// The columns that are summed.
    pub summed: &'a [String],
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only output formats read it"))]
pub(crate) struct Listed<'a> {
    pub rank: u64,
    /// No path of this pair was listed before it.
    pub is_first: bool,
    pub path: &'a Path,
    /// In the network's own units, unlike that of `path`.
    pub length: Decimal,
    pub sums: &'a [Sum],
}

/// An output format. Each worker has its own, and each call appends whole lines.
pub(crate) trait Report {
    fn path(&mut self, pair: &Pair<'_>, listed: &Listed<'_>, out: &mut Vec<u8>) -> Result<()>;

    /// Follows a pair's paths.
    fn end(&mut self, _pair: &Pair<'_>, _found: u64, _out: &mut Vec<u8>) {}
}
