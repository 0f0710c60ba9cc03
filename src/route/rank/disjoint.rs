//! A pair's disjoint paths of least total length.
//!
//! [`DisjointSearch`] finds them by Suurballe's algorithm. This module adds what float lengths need: it
//! repeats that search until the scale is suitable for the total length.

use super::scaled::ScaledSearch;
use crate::error::{ErrorKind, Result};
use crate::graph::Path;
use crate::number::Decimal;
use crate::route::query::QueryPlan;
use crate::search::{CancelToken, Disjoint, DisjointSearch};

#[derive(Default)]
pub(super) struct DisjointPaths {
    search: DisjointSearch,
    /// The paths that are still to be listed, with their lengths.
    unlisted: std::vec::IntoIter<(Path, Decimal)>,
}

impl DisjointPaths {
    /// Finds all the paths at once. `shortest` must be at its first path, and lends its graph and its
    /// distances to the target.
    pub fn find(
        &mut self,
        plan: &QueryPlan,
        shortest: &mut ScaledSearch,
        kind: Disjoint,
        token: &mut CancelToken<'_>,
    ) -> Result<()> {
        let paths = match shortest.path.links() {
            // The source is the target, so this is the only path.
            [] => vec![shortest.path.clone()],
            _ => search_under_suitable_scale(plan, shortest, |shortest| {
                self.search.find(shortest.graph_and_distances(plan), kind, plan.limits.k(), token)
            })?,
        };
        let measured = |path: Path| shortest.measure(plan, &path).map(|length| (path, length));
        let mut paths = paths.into_iter().map(measured).collect::<Result<Vec<_>>>()?;
        // The scale suits the total, so rounding may have made much shorter paths tie during the search.
        paths.sort_by_key(|&(_, length)| length);
        self.unlisted = paths.into_iter();
        Ok(())
    }

    /// The next of the paths that were found, with its length.
    pub fn next(&mut self) -> Option<(Path, Decimal)> {
        self.unlisted.next()
    }
}

/// Runs `search`, and repeats it under other scales until the total length of its paths fits and is accurate.
fn search_under_suitable_scale(
    plan: &QueryPlan,
    shortest: &mut ScaledSearch,
    mut search: impl FnMut(&mut ScaledSearch) -> Result<Vec<Path>>,
) -> Result<Vec<Path>> {
    let Some(floats) = plan.network().float_lengths() else { return search(shortest) };
    let mut paths = match search(shortest) {
        Err(error) if error.kind() == ErrorKind::Overflow => {
            shortest.rescale(plan, floats, floats.widest_scale());
            search(shortest)?
        }
        paths => paths?,
    };
    while let Some(scale) = shortest.finer_scale(floats, &paths) {
        shortest.rescale(plan, floats, scale);
        paths = search(shortest)?;
    }
    Ok(paths)
}
