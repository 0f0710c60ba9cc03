//! The public interface for ranking the paths of a [`Graph`]: [`Graph::paths`] and [`Graph::kth_path`].

use std::fmt;
use std::iter::FusedIterator;

use super::{DEFAULT_MAX_MEMORY, Query, Search, SparseSearch};
use crate::error::Result;
use crate::graph::{Graph, Node, Path};

impl Graph {
    /// The paths from `source` to `target` that visit no node twice, found as they are asked for.
    ///
    /// Shorter paths come first. Of two equally long ones, the first has the smaller node, and
    /// then the smaller link, at the step where they differ. If `source` is `target` there is one
    /// path, of that node alone.
    ///
    /// The first path costs about one Dijkstra. Each later one costs O(m) of them at worst,
    /// and usually about as much as copying it out.
    ///
    /// ```
    /// use kpaths::{Graph, Node};
    ///
    /// let graph = Graph::new([(1, 2, 1), (2, 4, 1), (1, 3, 1), (3, 4, 1), (1, 4, 5)])?;
    /// let mut seen = Vec::new();
    /// for path in graph.paths(Node(1), Node(4)) {
    ///     let path = path?;
    ///     seen.push((path.length().0, path.nodes()[1].0));
    /// }
    /// assert_eq!(seen, [(2, 2), (2, 3), (5, 4)]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    pub fn paths(&self, source: Node, target: Node) -> Paths<'_> {
        let mut search = SparseSearch::default();
        search.begin(self, None, Query::unlimited([source, target]));
        Paths { graph: self, search, max_memory: DEFAULT_MAX_MEMORY }
    }

    /// The `k`-th of [`paths`](Self::paths), counted from 1. `None` if there are fewer, or `k` is 0.
    ///
    /// # Errors
    /// As for the items of [`Paths`].
    pub fn kth_path(&self, source: Node, target: Node, k: u64) -> Result<Option<Path>> {
        if k == 0 { Ok(None) } else { self.paths(source, target).advance(k) }
    }
}

/// The paths of a graph in order, from [`Graph::paths`].
///
/// An item is an error if the path's length does not fit 64 bits, or the search outgrows its
/// memory. No item follows an error.
pub struct Paths<'a> {
    graph: &'a Graph,
    search: SparseSearch,
    max_memory: usize,
}

impl Paths<'_> {
    /// Sets how many bytes the search may take for the paths it has found. The default is 2 GiB.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = bytes;
        self
    }

    fn advance(&mut self, count: u64) -> Result<Option<Path>> {
        self.search.on(self.graph).nth_path(count, self.max_memory)
    }
}

impl Iterator for Paths<'_> {
    type Item = Result<Path>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(1).transpose()
    }
}

impl FusedIterator for Paths<'_> {}

impl fmt::Debug for Paths<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paths").finish_non_exhaustive()
    }
}
