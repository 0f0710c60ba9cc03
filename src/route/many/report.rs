//! The interface through which a worker writes each pair's paths in an output format.

use crate::error::Result;
use crate::graph::Node;
use crate::network::Network;
use crate::route::rank::RankedPath;

/// What an output format needs to know about the pair whose paths it writes.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only output formats read it"))]
pub(crate) struct PairContext<'a> {
    /// The pair's position in the run, counted from 0.
    pub number: u64,
    pub network: &'a Network,
    /// The sources and the targets. There is one of each, unless several are ranked together.
    pub ends: [&'a [Node]; 2],
    /// The names of the columns behind [`RankedPath::sums`].
    pub summed_columns: &'a [String],
}

/// Formats the paths of one pair after another. Each worker has its own, and each call appends whole lines
/// to `out`.
pub(crate) trait PairReport {
    fn path(&mut self, pair: &PairContext<'_>, ranked: &RankedPath<'_>, out: &mut Vec<u8>) -> Result<()>;

    /// Is called after a pair's paths, even if there were none or its search failed. `path_count` is the
    /// number of paths found, including any that were skipped on the way to the k-th.
    fn end_pair(&mut self, _pair: &PairContext<'_>, _path_count: u64, _out: &mut Vec<u8>) {}
}
