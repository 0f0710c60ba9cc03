//! The limits that a caller sets on a query. They name nodes and columns, and belong to no network.

use std::time::Duration;

use crate::network::Condition;
use crate::number::{Ceiling, Decimal};
use crate::search::{Disjoint, Prepare};

/// The limits that decide which paths a query lists.
///
/// Every limit applies to the first path too. Any limits can be combined, except those that
/// [`disjoint`](Self::disjoint) and [`penalty`](Self::penalty) refuse.
///
/// Limits prune the search itself, so it does not enumerate the paths that they exclude. With a hop
/// limit the search stays polynomial. Budgets (resource constraints) and a limit on overlap make the
/// problem NP-hard, so such a search may run out of memory, but its results are always exact.
///
/// A sum of floats may exceed its limit by a relative error of 10<sup>−12</sup>. So if you add up a
/// path's floats in any order and use the result as a limit, that path is always included. Ties and
/// stretch have the same allowance, so 1/3 + 1/3 + 1/3 ties with 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    pub(in crate::route) max_paths: Option<u64>,
    pub(in crate::route) only_kth: bool,
    pub(in crate::route) with_ties: bool,
    pub(super) disjoint: Option<Disjoint>,
    pub(super) penalty: Option<Decimal>,
    pub(super) tie_seed: Option<u64>,
    pub(super) max_length: Option<Ceiling>,
    pub(in crate::route) max_stretch: Option<Decimal>,
    pub(super) max_hops: Option<u64>,
    pub(in crate::route) max_overlap: Option<Decimal>,
    pub(super) budgets: Vec<(String, Ceiling)>,
    pub(super) avoided: Vec<String>,
    pub(super) avoided_links: Vec<String>,
    pub(super) avoided_positions: Vec<u32>,
    pub(super) avoided_link_positions: Vec<u32>,
    pub(super) conditions: Vec<Condition>,
    pub(in crate::route) sums: Vec<String>,
    pub(super) max_memory: Option<usize>,
    pub(in crate::route) timeout: Option<Duration>,
    pub(in crate::route) prepare: Prepare,
    pub(in crate::route) counts_listed_paths: bool,
    /// Whether a run over many pairs also counts the pairs that have more than k paths within the limits.
    pub(crate) counts_cut_off: bool,
}

impl Limits {
    /// Creates limits that allow every path, and let a search use 2 GiB of memory.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of paths wanted, which is `u64::MAX` if there is no limit.
    pub(in crate::route) fn k(&self) -> u64 {
        self.max_paths.unwrap_or(u64::MAX)
    }

    /// Stops after `k` paths.
    #[must_use]
    pub fn max_paths(mut self, k: u64) -> Self {
        self.max_paths = Some(k);
        self
    }

    /// Lists only the k-th path, where k is set by [`max_paths`](Self::max_paths).
    #[must_use]
    pub fn only_kth(mut self) -> Self {
        self.only_kth = true;
        self
    }

    /// Continues past [`max_paths`](Self::max_paths) to list every path that is as long as the k-th.
    #[must_use]
    pub fn with_ties(mut self) -> Self {
        self.with_ties = true;
        self
    }

    /// Finds the [`max_paths`](Self::max_paths) disjoint paths of least total length. If there are not
    /// that many, it finds as many as there can be.
    ///
    /// This needs one source and one target. It cannot be combined with a limit on length, stretch or hops,
    /// or with a budget, [`with_ties`](Self::with_ties) or [`penalty`](Self::penalty).
    ///
    /// ```
    /// use kpaths::network::{Disjoint, Limits, LoadOptions, Network};
    ///
    /// let network = Network::read(&b"s a 1\na b 1\nb t 1\ns b 4\na t 4\n"[..], &LoadOptions::new())?;
    /// let routes = network.routes("s", "t", &Limits::new().disjoint(Disjoint::Links))?;
    /// let routes = routes.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!([routes[0].links(), routes[1].links()], [[1, 5], [4, 3]]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn disjoint(mut self, kind: Disjoint) -> Self {
        self.disjoint = Some(kind);
        self
    }

    /// Finds alternative routes by the link penalty method. This is a heuristic, so the routes are not
    /// the k shortest.
    ///
    /// Each round finds the shortest path under the current penalties, and then multiplies the lengths of
    /// its links by `factor`. The path is listed if it is new and satisfies the limits on length, stretch
    /// and overlap. The method stops once it has listed k = [`max_paths`](Self::max_paths) routes, or after
    /// 10 k rounds. Each route reports its true length, without penalties.
    ///
    /// This cannot be combined with a hop limit, a budget or [`with_ties`](Self::with_ties).
    ///
    /// ```
    /// use kpaths::network::{Limits, LoadOptions, Network};
    ///
    /// let network = Network::read(&b"a b 10\nb c 1\nb c 1\na c 12\n"[..], &LoadOptions::new())?;
    /// let limits = Limits::new().max_paths(2).penalty("1.2".parse()?);
    /// assert_eq!(network.routes("a", "c", &limits)?.nth(1).unwrap()?.links(), [4]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn penalty(mut self, factor: Decimal) -> Self {
        self.penalty = Some(factor);
        self
    }

    /// Lists paths of equal length in a pseudo-random order that favours no node. The order depends on
    /// `seed` and on the pair.
    #[must_use]
    pub fn shuffle_ties(mut self, seed: u64) -> Self {
        self.tie_seed = Some(seed);
        self
    }

    /// Leaves out paths longer than this.
    #[must_use]
    pub fn max_length(self, length: Decimal) -> Self {
        self.rounded_max_length(length, Decimal::default())
    }

    /// Sets [`max_length`](Self::max_length) to a value that rounding may have made too small. A path may
    /// exceed `length` by the relative `error`, unless the network's lengths are integers.
    #[must_use]
    pub fn rounded_max_length(mut self, length: Decimal, error: Decimal) -> Self {
        self.max_length = Some(Ceiling { most: length, error });
        self
    }

    /// Leaves out paths more than this many times as long as the shortest.
    #[must_use]
    pub fn max_stretch(mut self, ratio: Decimal) -> Self {
        self.max_stretch = Some(ratio);
        self
    }

    /// Leaves out paths of more links than this.
    #[must_use]
    pub fn max_hops(mut self, hops: u64) -> Self {
        self.max_hops = Some(hops);
        self
    }

    /// Leaves out paths that overlap an already listed path by more than `ratio`, from 0 to 1.
    ///
    /// The overlap is the fraction of the listed path's length that lies on links which both paths use,
    /// in either direction.
    #[must_use]
    pub fn max_overlap(mut self, ratio: Decimal) -> Self {
        self.max_overlap = Some(ratio);
        self
    }

    /// Leaves out paths whose sum of `column` is more than `most`.
    #[must_use]
    pub fn budget(self, column: impl Into<String>, most: Decimal) -> Self {
        self.rounded_budget(column, most, Decimal::default())
    }

    /// Adds a [`budget`](Self::budget) that rounding may have made too small. The relative `error` works as
    /// in [`rounded_max_length`](Self::rounded_max_length).
    #[must_use]
    pub fn rounded_budget(mut self, column: impl Into<String>, most: Decimal, error: Decimal) -> Self {
        self.budgets.push((column.into(), Ceiling { most, error }));
        self
    }

    /// Leaves out paths that visit this node. Call it once for each node to avoid.
    #[must_use]
    pub fn avoid(mut self, node: impl Into<String>) -> Self {
        self.avoided.push(node.into());
        self
    }

    /// Closes the links with this id. If links have no ids, `link` is a link's number, counted from 1.
    #[must_use]
    pub fn avoid_link(mut self, link: impl Into<String>) -> Self {
        self.avoided_links.push(link.into());
        self
    }

    /// Leaves out paths that visit the node at this position, counted from 0.
    #[must_use]
    pub fn avoid_at(mut self, position: u32) -> Self {
        self.avoided_positions.push(position);
        self
    }

    /// Closes the link at this position, counted from 0.
    ///
    /// Beware that [`Route::links`](crate::network::Route::links) counts from 1, so passing one of its
    /// numbers here closes the wrong link. To close a link of a route, take its position from
    /// [`Route::link_positions`](crate::network::Route::link_positions).
    #[must_use]
    pub fn avoid_link_at(mut self, position: u32) -> Self {
        self.avoided_link_positions.push(position);
        self
    }

    /// Closes the links that fail this condition.
    #[must_use]
    pub fn only_where(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// Adds the sum of this column to each route's [`sums`](crate::network::Route::sums).
    #[must_use]
    pub fn sum(mut self, column: impl Into<String>) -> Self {
        self.sums.push(column.into());
        self
    }

    /// Sets how many bytes a search may use to store the paths that it has found.
    #[must_use]
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Ends the search of a pair with [`ErrorKind::TimedOut`](crate::ErrorKind::TimedOut) once it has run for
    /// this long. The paths that it has returned by then are right.
    ///
    /// Only the search itself is timed. The time that you take between two paths does not count, and neither
    /// does that for [preparing](Self::prepare) the network.
    #[must_use]
    pub fn timeout(mut self, time: Duration) -> Self {
        self.timeout = Some(time);
        self
    }

    /// Sets when the query may stop to [prepare](crate::network::Network::prepare) the network, before it
    /// searches a pair. This never changes a path.
    #[must_use]
    pub fn prepare(mut self, when: Prepare) -> Self {
        self.prepare = when;
        self
    }

    /// Also counts the paths that a pair has listed against [`max_memory`](Self::max_memory), for a caller
    /// that keeps them all. The search stores paths implicitly, so they can take many times its own memory.
    ///
    /// A path counts as 48 bytes, plus 4 for each node and link and 8 for each sum. Each pair starts from 0.
    #[must_use]
    pub fn count_listed_paths(mut self) -> Self {
        self.counts_listed_paths = true;
        self
    }
}
