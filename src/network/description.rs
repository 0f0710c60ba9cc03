//! A description of a network for people: how it was read, its counts and its first links.

use super::Network;
use super::parallel::count_mirrored;
use crate::graph::{Arc, Node};
use crate::wording::{counted, escaped};

const SHOWN_LINKS: usize = 5;

/// Returns the name of the node or link at a position from 0.
type Namer<'a> = &'a dyn Fn(u32) -> String;

impl Network {
    /// Returns the text that `kpaths inspect` prints: how the network was read, its counts and its first
    /// links. The text is meant for people, and its wording may change. Takes O(n + m) time.
    ///
    /// ```
    /// use kpaths::network::{LoadOptions, Network};
    ///
    /// let network = Network::read(&b"to,from,km\nb,a,2.5\n"[..], &LoadOptions::new())?;
    /// assert!(network.describe().contains("a -> b: 2.5"));
    /// # Ok::<(), kpaths::Error>(())
    /// ```
    pub fn describe(&self) -> String {
        let node = |position: u32| self.name(self.nth_node(position.into())).text().into_owned();
        let link = |position: u32| self.link_name(position + 1).text().into_owned();
        self.describe_with_names(&node, &link)
    }

    /// Like [`describe`](Self::describe), but `node` and `link` supply the name for each position.
    pub fn describe_with_names(&self, node: Namer<'_>, link: Namer<'_>) -> String {
        let provenance = &self.topology.provenance;
        let facts = [
            ("format", provenance.format.clone()),
            ("source", provenance.ends[0].clone()),
            ("target", provenance.ends[1].clone()),
            ("length", self.origin_of_lengths()),
            ("direction", provenance.direction.clone()),
            ("nodes", self.node_count().to_string()),
            ("links", self.count_of_links()),
            ("parallel", self.count_of_parallel_links()),
            ("lengths", self.range_of_lengths()),
            ("connected", self.connected_part()),
        ];
        let known = facts.into_iter().filter(|(_, fact)| !fact.is_empty());
        let facts = known.map(|(name, fact)| (name.to_owned(), fact));
        let first_links = (0..self.link_count().min(SHOWN_LINKS) as u32).map(|position| {
            (format!("link {}", escaped(link(position).as_bytes())), self.describe_link(position, node))
        });
        facts.chain(first_links).map(|(name, fact)| format!("{name:<10} {fact}\n")).collect()
    }

    fn origin_of_lengths(&self) -> String {
        match self.has_probabilities() {
            true => format!("-ln of a probability: {}", self.lengths.origin),
            false => self.lengths.origin.to_string(),
        }
    }

    fn count_of_links(&self) -> String {
        let mut open_counts = vec![0_u8; self.link_count()];
        for arc in self.unmerged_graph().arcs() {
            open_counts[arc.link as usize - 1] += 1;
        }
        // The graph has no arc for a loop.
        for (link, [from, to]) in self.topology.links.iter().enumerate() {
            if from == to {
                open_counts[link] = self.topology.directions[link].into_iter().map(u8::from).sum();
            }
        }
        let with_count = |count| open_counts.iter().filter(|&&open| open == count).count();
        let [closed, one_way, two_way] = [0, 1, 2].map(with_count);
        format!("{}: {one_way} one-way, {two_way} two-way, {closed} closed", self.link_count())
    }

    fn count_of_parallel_links(&self) -> String {
        let parallel = counted(self.count_parallel_links() as u64, "parallel link");
        let mirrored = counted(count_mirrored(self.topology.links.iter().copied()) as u64, "mirrored row");
        if self.is_merged() {
            return format!("{parallel}, {mirrored}; the links between two nodes count as one");
        }
        let repeats = counted(self.repeats.0.len() as u64, "exact repeat");
        format!("{parallel}, {repeats}, {mirrored}")
    }

    fn range_of_lengths(&self) -> String {
        let size = |arc: &Arc| self.arc_size(arc);
        let graph = self.unmerged_graph();
        let extremes = graph.arcs().min_by_key(size).zip(graph.arcs().max_by_key(size));
        let Some((least, most)) = extremes else { return "none".to_owned() };
        format!("{} to {}", self.shown_length(&least), self.shown_length(&most))
    }

    fn connected_part(&self) -> String {
        let nodes = self.node_count() as u64;
        let connected = self.lengths.graph.largest_strong_component().max(nodes.min(1));
        let nodes = counted(nodes, "node");
        format!("{connected} of {nodes} in the largest part where each reaches every other")
    }

    fn describe_link(&self, position: u32, node: Namer<'_>) -> String {
        let [from, to] = self.topology.links[position as usize];
        let length = |from, to| {
            let arc = self.unmerged_graph().arc(from, to, Some(position + 1))?;
            Some(self.shown_length(&arc))
        };
        let (arrow, lengths) = match (length(from, to), length(to, from)) {
            (None, None) => ("--", if from == to { "a loop" } else { "closed" }.to_owned()),
            (Some(length), None) => ("->", length),
            (None, Some(length)) => ("<-", length),
            (Some(forward), Some(backward)) if forward == backward => ("<->", forward),
            (Some(forward), Some(backward)) => ("<->", format!("{forward}, and backward {backward}")),
        };
        let name = |end: Node| escaped(node(self.position(end)).as_bytes());
        format!("{} {arrow} {}: {lengths}", name(from), name(to))
    }

    /// An arc's length as it is shown to people.
    pub(crate) fn shown_length(&self, arc: &Arc) -> String {
        match (self.float_length(arc), self.decimal_length(arc)) {
            (Some(float), _) => format!("{float:?}"),
            (None, Some(length)) => length.to_string(),
            (None, None) => "huge".to_owned(),
        }
    }
}
