//! Builds a network of the arcs read so far, and ranks those of its paths that lie within the covered length.
//! A longer path of the subgraph might come after some path that has not been read yet.

use std::hash::Hash;
use std::ops::ControlFlow;

use super::LiveGraph;
use super::dijkstra::{BidirectionalDijkstra, NodeIndex, ReadArc};
use crate::error::{Error, Result};
use crate::network::Network;
use crate::number::Decimal;
use crate::route::{Limits, Searcher};

pub(super) struct SubgraphPath {
    pub nodes: Box<[NodeIndex]>,
    pub length: Decimal,
}

pub(super) struct SubgraphRanking {
    searcher: Box<Searcher<Network>>,
    /// The node at each position of the network.
    nodes: Vec<NodeIndex>,
    /// The next result, if `is_tied` has already searched for it.
    lookahead: Option<Result<Option<SubgraphPath>>>,
}

impl SubgraphRanking {
    /// With `is_ordered`, ties are broken by the graph's keys, and otherwise arbitrarily. The memory of an
    /// `earlier` ranking is reused.
    pub fn new<G: LiveGraph>(
        dijkstra: &BidirectionalDijkstra<G::Node>,
        graph: &mut G,
        is_ordered: bool,
        earlier: Option<Self>,
    ) -> Result<Self, G::Error> {
        let arcs = dijkstra.useful_arcs();
        let mut nodes = used_nodes(dijkstra, &arcs);
        if is_ordered {
            nodes = sorted_by_key(dijkstra, graph, &nodes)?;
        }
        let mut positions = vec![0; dijkstra.node_count()];
        for (node, position) in nodes.iter().zip(0..) {
            positions[node.index()] = position;
        }

        let sources: Vec<u32> = arcs.iter().map(|arc| positions[arc.from.index()]).collect();
        let targets: Vec<u32> = arcs.iter().map(|arc| positions[arc.to.index()]).collect();
        let lengths: Vec<_> = arcs.iter().map(|arc| arc.length).collect();
        let network = Network::from_arrays(nodes.len() as u32, &sources, &targets, &lengths, true)?;
        if let Some(rounding) = network.warnings().first() {
            return Err(Error::overflow().with_note(rounding).into());
        }
        let limits = match dijkstra.covered_length().and_then(Decimal::from_f64) {
            Some(covered_length) => Limits::new().max_length(covered_length),
            None => Limits::new(),
        };
        let [source, target] = dijkstra.ends.map(|end| positions[end.index()]);
        let mut searcher = match earlier {
            Some(Self { mut searcher, .. }) => {
                searcher.move_to(network);
                searcher
            }
            None => Box::new(Searcher::new(network)),
        };
        searcher.begin_at(&[source], &[target], &limits)?;
        Ok(Self { searcher, nodes, lookahead: None })
    }

    pub fn next<G: LiveGraph>(&mut self, graph: &mut G) -> Result<Option<SubgraphPath>, G::Error> {
        let path = match self.lookahead.take() {
            Some(path) => path,
            None => self.search(graph)?,
        };
        Ok(path?)
    }

    /// Whether the next path has this `length` too. If the search for that path fails, the error is kept
    /// until the path is asked for.
    pub fn is_tied<G: LiveGraph>(&mut self, graph: &mut G, length: Decimal) -> Result<bool, G::Error> {
        let lookahead = self.search(graph)?;
        let is_tied = matches!(&lookahead, Ok(Some(path)) if path.length == length);
        self.lookahead = Some(lookahead);
        Ok(is_tied)
    }

    /// The outer error is a cancellation by the graph, and the inner error is the search's own.
    fn search<G: LiveGraph>(&mut self, graph: &mut G) -> Result<Result<Option<SubgraphPath>>, G::Error> {
        let mut check = Ok(());
        let route = self.searcher.next_route(|| {
            check = graph.pulse();
            if check.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        check?;
        Ok(route.map(|route| {
            let route = route?;
            let nodes = route.node_positions().map(|position| self.nodes[position as usize]).collect();
            Some(SubgraphPath { nodes, length: route.length() })
        }))
    }
}

/// The source, the target and the ends of all `arcs`, in the order of their numbers.
fn used_nodes<N: Hash + Eq>(dijkstra: &BidirectionalDijkstra<N>, arcs: &[ReadArc]) -> Vec<NodeIndex> {
    let mut is_used = vec![false; dijkstra.node_count()];
    for end in dijkstra.ends {
        is_used[end.index()] = true;
    }
    for arc in arcs {
        is_used[arc.from.index()] = true;
        is_used[arc.to.index()] = true;
    }
    let mut nodes: Vec<NodeIndex> = (0..is_used.len() as u32).map(NodeIndex).collect();
    nodes.retain(|node| is_used[node.index()]);
    nodes
}

fn sorted_by_key<G: LiveGraph>(
    dijkstra: &BidirectionalDijkstra<G::Node>,
    graph: &mut G,
    nodes: &[NodeIndex],
) -> Result<Vec<NodeIndex>, G::Error> {
    let names: Vec<&G::Node> = nodes.iter().map(|&node| dijkstra.node(node)).collect();
    let keys = graph.tie_keys(&names)?;
    if keys.len() != nodes.len() {
        return Err(Error::input(format_args!("found {} keys for {} nodes", keys.len(), nodes.len())).into());
    }
    let mut keyed: Vec<(i64, NodeIndex)> = keys.into_iter().zip(nodes.iter().copied()).collect();
    keyed.sort_unstable_by_key(|&(key, node)| (key, node.0));
    Ok(keyed.into_iter().map(|(_, node)| node).collect())
}
