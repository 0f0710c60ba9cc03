//! Links that join the same two nodes: merging them, and noticing a table that lists each link both ways.
//!
//! Two links are *parallel* if they have arcs with the same tail and head. A link is *mirrored* if another is
//! written with its ends swapped.

use foldhash::HashSet;

use super::Network;
use super::direction::BOTH;
use super::repeats::Repeats;
use crate::advice::{Message, Setting, Warnings};
use crate::graph::{Graph, Node};

impl Network {
    /// Returns the network with all the links between two nodes counted as one, which has the least length
    /// in each direction. Takes O(n + m) time.
    ///
    /// Links keep their numbers, and a route names the link that gave its length, the first on a tie. New
    /// lengths and conditions choose that link anew. For disjoint paths, overlap and penalties, both
    /// directions are one link. Avoiding any of the links closes them all.
    ///
    /// ```
    /// use kpaths::network::{Limits, Network};
    ///
    /// let network = Network::from_arrays(2, &[0, 1, 0], &[1, 0, 1], &[5, 4, 4], false)?;
    /// assert_eq!(network.routes("0", "1", &Limits::new())?.count(), 3);
    ///
    /// let merged = network.merge_parallel();
    /// let routes = merged.routes("0", "1", &Limits::new())?.collect::<Result<Vec<_>, _>>()?;
    /// assert_eq!(routes.len(), 1);
    /// assert_eq!(routes[0].links(), [2]);
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    #[must_use]
    pub fn merge_parallel(&self) -> Self {
        let still_true =
            self.warnings.messages.iter().filter(|message| !message.advises(Setting::MergeParallel));
        let mut warnings = Warnings::default();
        warnings.extend(still_true.cloned());
        let lengths = self.lengths.merged_copy(&self.topology).into();
        Self { lengths, warnings, ..self.clone() }.with_repeats(Repeats::default())
    }

    pub(super) fn merged_if(self, is_wanted: bool) -> Self {
        if is_wanted { self.merge_parallel() } else { self }
    }

    /// Whether the links between two nodes [count as one](Self::merge_parallel).
    pub(crate) fn is_merged(&self) -> bool {
        self.lengths.unmerged.is_some()
    }

    /// The graph that has an arc for every open direction of every link, merged or not.
    pub(crate) fn unmerged_graph(&self) -> &Graph {
        self.lengths.unmerged()
    }

    /// The link itself, and any that are merged with it. A link may come more than once.
    pub(crate) fn links_merged_with(&self, link: u32) -> Vec<u32> {
        let mut links = vec![link];
        let graph = self.unmerged_graph();
        if self.is_merged()
            && let [Some(one), Some(other)] = self.link_ends(link).map(|end| graph.slot(end))
        {
            let hops = graph.forward.hops(one).iter().chain(graph.backward.hops(one));
            links.extend(hops.filter(|hop| hop.to == other).map(|hop| hop.link));
        }
        links
    }

    /// Adds a warning if most two-way links are mirrored by another. Call it where the user, and not the
    /// input, made links two-way.
    pub(crate) fn warn_of_links_listed_both_ways(&mut self) {
        let is_two_way = |link: u32| self.topology.directions[link as usize - 1] == BOTH;
        let parallel = self.unmerged_graph().parallel_arcs().flatten();
        // Each two-way link has one arc that leads to a greater node.
        let links = parallel.filter(|arc| arc.from < arc.to && is_two_way(arc.link));
        let ends: Vec<[Node; 2]> = links.map(|arc| self.link_ends(arc.link)).collect();
        let mirrored = count_mirrored(ends.iter().copied());
        if mirrored == 0 {
            return;
        }
        let is_proper = |link: u32| matches!(self.link_ends(link), [from, to] if from != to);
        let count =
            (1..=self.link_count() as u32).filter(|&link| is_two_way(link) && is_proper(link)).count();
        if 2 * mirrored > count {
            let finding = format!(
                "{mirrored} of {count} two-way rows are also listed the other way round, so each such link is there twice"
            );
            let advice = "; count the links between two nodes as one with";
            self.add_warnings([Message::new(finding).advise(advice, Setting::MergeParallel, "")]);
        }
    }

    /// The number of links that are parallel to an earlier one.
    pub(super) fn count_parallel_links(&self) -> usize {
        let later = self.unmerged_graph().parallel_arcs().flat_map(|arcs| arcs.skip(1));
        later.map(|arc| arc.link).collect::<HashSet<u32>>().len()
    }
}

/// The number of links, given by their ends, that another of them mirrors. Loops do not count.
pub(crate) fn count_mirrored(links: impl Iterator<Item = [Node; 2]> + Clone) -> usize {
    let listed: HashSet<[Node; 2]> = links.clone().collect();
    links.filter(|&[from, to]| from != to && listed.contains(&[to, from])).count()
}
