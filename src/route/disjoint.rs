//! A pair's disjoint set, under a scale that serves its total length.

use super::rules::Rules;
use super::scaled::ScaledSearch;
use crate::error::{ErrorKind, Result};
use crate::graph::Path;
use crate::network::{Decimal, Network};
use crate::search::{Disjoint, DisjointSearch, Watch};

#[derive(Default)]
pub(super) struct DisjointSet {
    search: DisjointSearch,
    /// The paths that are still to be listed, with their lengths.
    pub rest: std::vec::IntoIter<(Path, Decimal)>,
}

impl DisjointSet {
    /// Goes on from the first path of `ranking`, on its graph and with its bounds.
    pub fn find(
        &mut self,
        (network, rules): (&Network, &Rules),
        ranking: &mut ScaledSearch,
        kind: Disjoint,
        watch: &mut Watch<'_>,
    ) -> Result<()> {
        let paths = match ranking.path.links() {
            [] => vec![ranking.path.clone()],
            _ => self.search_under_fit_scale((network, rules), ranking, kind, watch)?,
        };
        let measured = |path: Path| ranking.measure(network, &path).map(|length| (path, length));
        let mut paths = paths.into_iter().map(measured).collect::<Result<Vec<_>>>()?;
        // Paths of floats that are far shorter than the total may all have had one length.
        paths.sort_by_key(|&(_, length)| length);
        self.rest = paths.into_iter();
        Ok(())
    }

    fn search_under_fit_scale(
        &mut self,
        (network, rules): (&Network, &Rules),
        ranking: &mut ScaledSearch,
        kind: Disjoint,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Path>> {
        let mut search = |ranking: &mut ScaledSearch| {
            self.search.find(ranking.graph_and_bounds(rules), kind, rules.limits.k(), watch)
        };
        let Some(floats) = &network.lengths.floats else { return search(ranking) };
        let mut paths = match search(ranking) {
            Err(error) if error.kind() == ErrorKind::Overflow => {
                ranking.rescale(network, rules, floats, floats.widest_scale(&network.shape));
                search(ranking)?
            }
            paths => paths?,
        };
        while let Some(scale) = ranking.finer_scale(network, floats, &paths) {
            ranking.rescale(network, rules, floats, scale);
            paths = search(ranking)?;
        }
        Ok(paths)
    }
}
