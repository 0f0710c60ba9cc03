//! Links that repeat an earlier link exactly, which is more often a fault of the data than a second road.
//!
//! They are found by partition refinement. Parallel links with the same ends and lengths start in one class,
//! and each further value that links have splits the classes.

use std::hash::Hash;

use foldhash::HashMap;

use super::Network;

/// For each link that repeats an earlier one, the first link of its class.
#[derive(Debug, Default)]
pub(crate) struct Repeats(pub(super) HashMap<u32, u32>);

impl Repeats {
    /// Compares the ends, directions, lengths, ids and stored cells of the network's links. Takes O(m) time.
    pub fn find(network: &Network) -> Self {
        let mut sizes: HashMap<u32, [Option<u64>; 2]> = HashMap::default();
        for arc in network.unmerged_graph().parallel_arcs().flatten() {
            sizes.entry(arc.link).or_default()[network.direction_of(&arc)] = Some(network.arc_size(&arc));
        }
        let directions = |link: u32| network.topology.directions[link as usize - 1];
        let links = sizes.keys().copied().collect();
        let repeats = Self::group(links, |link| (network.link_ends(link), directions(link), sizes[&link]));
        let columns = network.attributes.cells.iter().chain(&network.attributes.ids);
        columns.fold(repeats, |repeats, (_, cells)| repeats.refined(|link| cells.get(link)))
    }

    /// Splits the classes, so that the links of each also have the same `value`. Takes O(r log r) time for
    /// r repeats.
    pub fn refined<V: Eq + Hash>(&self, value: impl Fn(u32) -> V) -> Self {
        let links = self.0.iter().flat_map(|(&link, &first)| [link, first]).collect();
        Self::group(links, |link| (self.0.get(&link).copied().unwrap_or(link), value(link)))
    }

    fn group<K: Eq + Hash>(mut links: Vec<u32>, key: impl Fn(u32) -> K) -> Self {
        links.sort_unstable();
        links.dedup();
        let mut firsts: HashMap<K, u32> = HashMap::default();
        let with_first = links.into_iter().map(|link| (link, *firsts.entry(key(link)).or_insert(link)));
        Self(with_first.filter(|(link, first)| link != first).collect())
    }

    /// The first of `links` that repeats an earlier link, and that earlier link.
    #[inline]
    pub fn first_among(&self, links: &[u32]) -> Option<[u32; 2]> {
        if self.0.is_empty() {
            return None;
        }
        links.iter().find_map(|link| Some([*link, *self.0.get(link)?]))
    }
}

impl Network {
    /// Lists the links that repeat an earlier link in their ends, directions, lengths and all other cells.
    /// Each item has the position, from 0, of such a link and of the first link that it repeats.
    ///
    /// Paths that differ only by such links are listed apart. A [merged](Self::merge_parallel) network has
    /// no such links.
    ///
    /// ```
    /// use kpaths::network::{LoadOptions, Network};
    ///
    /// let table = "from,to,km,line\na,b,1,red\na,b,1,blue\na,b,1,red\n";
    /// let network = Network::read(table.as_bytes(), &LoadOptions::new())?;
    /// assert_eq!(network.repeated_links(), [(2, 0)]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    pub fn repeated_links(&self) -> Vec<(u32, u32)> {
        let mut repeats: Vec<_> = self.repeats.0.iter().map(|(link, first)| (link - 1, first - 1)).collect();
        repeats.sort_unstable();
        repeats
    }

    #[inline]
    pub(crate) fn repeats(&self) -> &Repeats {
        &self.repeats
    }

    pub(crate) fn with_repeats(self, repeats: Repeats) -> Self {
        Self { repeats: repeats.into(), ..self }
    }
}
