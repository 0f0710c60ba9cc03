//! A search that goes on under another scale, where floats need one.
//!
//! A scale serves the paths that are long enough to be accurate under it, and short enough to fit.
//! At the first path that it does not serve, the search starts again under another, and passes what
//! the earlier scales gave. With lengths 1e-30, 1 and 1e30 side by side:
//!
//! | scale | finds | and so |
//! |---|---|---|
//! | 18, the network's | 1e-30 as one unit | changes to a scale for that path |
//! | 47 | 1e-30; then all else is too long | changes to the widest |
//! | -12 | passes 1e-30; 1 as one unit | changes to a scale for that path |
//! | 17 | passes 1e-30; 1; then all else is too long | and so on |
//!
//! Each change takes O(m) time, and the time of the paths so far. Exact lengths never need one.

use super::rules::Rules;
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Graph, Length, Node, Path};
use crate::network::{Decimal, Floats, Network, Rounding};
use crate::search::{Budget, Distances, Query, Search, SparseSearch, Watch};

/// Every path up to this long under this scale has been given, and no longer one.
struct Served {
    scale: i32,
    longest: Length,
}

/// Every call takes the network and rules of the last `begin`.
#[derive(Default)]
pub(super) struct ScaledSearch {
    pub search: SparseSearch,
    /// The path last moved to. Its length is under `scale`.
    pub path: Path,
    pub scale: i32,
    /// The rules' graph for this pair alone: shuffled, or under another scale.
    own_graph: Option<Graph>,
    /// Of that graph, once its scale has changed.
    rescaled: Option<Rounding>,
    served: Vec<Served>,
    /// No path longer than this is wanted.
    longest: Option<Decimal>,
    /// A path has been accurate under this scale by its length, so all later ones are.
    is_accurate: bool,
}

fn graph<'a>(own: &'a Option<Graph>, rules: &'a Rules) -> &'a Graph {
    own.as_ref().unwrap_or(&rules.graph)
}

impl ScaledSearch {
    pub fn begin(&mut self, network: &Network, rules: &Rules, ends: [Node; 2]) {
        if self.rescaled.take().is_some() {
            self.search.forget_graph();
        }
        self.own_graph = rules.shuffled_graph(ends);
        self.scale = network.lengths.scale;
        self.served.clear();
        self.longest = rules.max_length;
        self.is_accurate = false;
        let query = Query { ends, longest: self.longest_units(network, rules), budgets: &rules.budgets };
        let (_, prepared) = rules.shared(network);
        self.search.begin(graph(&self.own_graph, rules), Some(prepared), query);
    }

    /// The length of `path`. Rounding never makes it less than an earlier scale's paths.
    pub fn length(&self) -> Decimal {
        let served = self.served.iter().map(|served| Decimal::unscaled(served.longest, served.scale));
        served.fold(Decimal::unscaled(self.path.length(), self.scale), Decimal::max)
    }

    /// From now on, wants no path more than `ratio` times as long as `path`. Gives that length.
    pub fn shorten(&mut self, network: &Network, rules: &Rules, ratio: Decimal) -> Length {
        let mut units = ratio.times(self.path.length());
        let mut longest = ratio.product(self.path.length(), self.scale);
        if let Some(widened) = network.longest_equally_likely(longest) {
            units = widened.floor(self.scale);
            longest = widened;
        }
        self.longest = Some(self.longest.map_or(longest, |earlier| earlier.min(longest)));
        self.search.shorten(self.with_rounding(network, rules, units));
        units
    }

    /// For other searches of this pair, once it has a first path between different nodes.
    pub fn graph_and_bounds<'a>(&'a mut self, rules: &'a Rules) -> (&'a Graph, &'a mut Distances) {
        (graph(&self.own_graph, rules), self.search.bounds())
    }

    /// The true length of a `path` that such a search has found. It need not be accurate under `scale`.
    pub fn measure(&self, network: &Network, path: &Path) -> Result<Decimal> {
        let (length, fits) = (path.length(), path.length() < Length::TOO_LONG);
        let is_served =
            |floats| fits && (length == Length(0) || length >= self.rounding(floats).least_accurate());
        match &network.lengths.floats {
            Some(floats) if !is_served(floats) => {
                let scale = floats.scale_for(&network.shape, path);
                Ok(Decimal::unscaled(floats.path_length(&network.shape, path, scale), scale))
            }
            _ if fits => Ok(Decimal::unscaled(length, self.scale)),
            _ => Err(Error::overflow()),
        }
    }

    /// Starts again from this scale's first path, with one budget more.
    pub fn restrict(&mut self, rules: &Rules, budget: Budget) {
        self.search.restrict(graph(&self.own_graph, rules), budget);
    }

    /// Moves on by `count` paths, or as many as there are, and says how many that was. `path` is
    /// the last of them only if there were enough.
    pub fn advance(
        &mut self,
        network: &Network,
        rules: &Rules,
        count: u64,
        watch: &mut Watch<'_>,
    ) -> Result<u64> {
        let moved = match &network.lengths.floats {
            None => self.search.on(graph(&self.own_graph, rules)).advance(count, watch)?,
            Some(floats) => {
                let mut moved = 0;
                while moved < count && self.step(network, rules, floats, watch)? {
                    moved += 1;
                }
                moved
            }
        };
        if moved == count {
            self.read(rules);
        }
        Ok(moved)
    }

    fn read(&mut self, rules: &Rules) {
        self.search.on(graph(&self.own_graph, rules)).read(&mut self.path);
    }

    /// Moves to the next path that no scale has given, under a scale that serves it.
    fn step(
        &mut self,
        network: &Network,
        rules: &Rules,
        floats: &Floats,
        watch: &mut Watch<'_>,
    ) -> Result<bool> {
        loop {
            let moved = self.search.on(graph(&self.own_graph, rules)).advance(1, watch);
            let (longest_served, scale) = match moved {
                Err(error) if error.kind() == ErrorKind::Overflow => {
                    (Length::LONGEST_THAT_FITS, floats.widest_scale(&network.shape))
                }
                Err(error) => return Err(error),
                Ok(0) => return Ok(false),
                Ok(_) if self.is_accurate && self.served.is_empty() => return Ok(true),
                Ok(_) => {
                    self.read(rules);
                    if self.was_served(network, floats) {
                        continue;
                    }
                    let (length, least) = (self.path.length(), self.rounding(floats).least_accurate());
                    self.is_accurate = length >= least;
                    if self.is_accurate || length == Length(0) {
                        return Ok(true);
                    }
                    (Length(0), floats.scale_for(&network.shape, &self.path))
                }
            };
            self.served.push(Served { scale: self.scale, longest: longest_served });
            self.rescale(network, rules, floats, scale);
            watch.pulse()?;
        }
    }

    fn was_served(&self, network: &Network, floats: &Floats) -> bool {
        let length = |scale| floats.path_length(&network.shape, &self.path, scale);
        self.served.iter().rev().any(|served| length(served.scale) <= served.longest)
    }

    /// A scale for the total length of `paths`, unless that is accurate under this one.
    pub fn finer_scale(&self, network: &Network, floats: &Floats, paths: &[Path]) -> Option<i32> {
        let total = paths.iter().map(Path::length).fold(Length(0), Length::plus);
        if total >= self.rounding(floats).least_accurate() {
            return None;
        }
        let measurable = paths.iter().filter(|path| path.length() > Length(0));
        let of_longest = measurable.map(|path| floats.scale_for(&network.shape, path)).min()?;
        Some(of_longest - paths.len().ilog10() as i32).filter(|&scale| scale > self.scale)
    }

    /// Starts again from the first path. Takes O(m) time.
    pub fn rescale(&mut self, network: &Network, rules: &Rules, floats: &Floats, scale: i32) {
        debug_assert_ne!(scale, self.scale);
        let rescaled = graph(&self.own_graph, rules).with_lengths(floats.under(&network.shape, scale));
        self.rescaled = Some(Rounding::of(&rescaled));
        self.own_graph = Some(rescaled);
        self.scale = scale;
        self.is_accurate = false;
        let longest = self.longest_units(network, rules);
        self.search.begin_again(graph(&self.own_graph, rules), longest);
    }

    fn rounding(&self, floats: &Floats) -> Rounding {
        self.rescaled.unwrap_or(floats.rounding)
    }

    /// The limits of length, under `scale`.
    pub fn longest_units(&self, network: &Network, rules: &Rules) -> Length {
        let units = self.longest.map(|longest| longest.floor(self.scale));
        units.map_or(Length::TOO_LONG, |units| self.with_rounding(network, rules, units))
    }

    /// Rounding must not cut off a path that keeps to a limit, nor one that another scale has to judge.
    fn with_rounding(&self, network: &Network, rules: &Rules, units: Length) -> Length {
        let Some(floats) = &network.lengths.floats else { return units };
        let (rounding, graph) = (self.rounding(floats), &rules.graph);
        units.plus(rounding.error(graph, units)).max(rounding.least_accurate().minus(Length(1)))
    }
}
