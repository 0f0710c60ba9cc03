//! One ranking of the paths within the horizon, on a network of the arcs read so far.

use std::hash::Hash;
use std::ops::ControlFlow;

use super::LiveGraph;
use super::reading::{Met, ReadArc, Reading};
use crate::error::{Error, Result};
use crate::network::{Decimal, Limits, Network, Searcher};

pub(super) struct Found {
    pub nodes: Box<[Met]>,
    pub length: Decimal,
}

pub(super) struct Round {
    searcher: Box<Searcher<Network>>,
    /// The node at each position of the network.
    nodes: Vec<Met>,
    /// What `is_tied` found after the last path.
    upcoming: Option<Result<Option<Found>>>,
}

impl Round {
    /// Unless it `is_ordered`, equally long paths come in any order. It reuses an `earlier` round's memory.
    pub fn new<G: LiveGraph>(
        reading: &Reading<G::Node>,
        graph: &mut G,
        is_ordered: bool,
        earlier: Option<Self>,
    ) -> Result<Self, G::Error> {
        let arcs = reading.useful_arcs();
        let mut nodes = used_nodes(reading, &arcs);
        if is_ordered {
            nodes = ordered(reading, graph, &nodes)?;
        }
        let mut positions = vec![0; reading.node_count()];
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
        let limits = match reading.horizon().and_then(Decimal::from_f64) {
            Some(horizon) => Limits::new().max_length(horizon),
            None => Limits::new(),
        };
        let [source, target] = reading.ends.map(|end| positions[end.index()]);
        let mut searcher = match earlier {
            Some(Self { mut searcher, .. }) => {
                searcher.move_to(network);
                searcher
            }
            None => Box::new(Searcher::new(network)),
        };
        searcher.begin_at(&[source], &[target], &limits)?;
        Ok(Self { searcher, nodes, upcoming: None })
    }

    pub fn next<G: LiveGraph>(&mut self, graph: &mut G) -> Result<Option<Found>, G::Error> {
        let found = match self.upcoming.take() {
            Some(found) => found,
            None => self.search(graph)?,
        };
        Ok(found?)
    }

    /// Whether the next path has this length too. If its search fails, that waits for its turn.
    pub fn is_tied<G: LiveGraph>(&mut self, graph: &mut G, length: Decimal) -> Result<bool, G::Error> {
        let upcoming = self.search(graph)?;
        let is_tied = matches!(&upcoming, Ok(Some(found)) if found.length == length);
        self.upcoming = Some(upcoming);
        Ok(is_tied)
    }

    /// The outer error is the graph's.
    fn search<G: LiveGraph>(&mut self, graph: &mut G) -> Result<Result<Option<Found>>, G::Error> {
        let mut pulsed = Ok(());
        let route = self.searcher.next_route(|| {
            pulsed = graph.pulse();
            if pulsed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        pulsed?;
        Ok(route.map(|route| {
            let route = route?;
            let nodes = route.node_positions().map(|position| self.nodes[position as usize]).collect();
            Some(Found { nodes, length: route.length() })
        }))
    }
}

/// The source, the target and the ends of `arcs`, in the order that they were met.
fn used_nodes<N: Hash + Eq>(reading: &Reading<N>, arcs: &[ReadArc]) -> Vec<Met> {
    let mut is_used = vec![false; reading.node_count()];
    for end in reading.ends {
        is_used[end.index()] = true;
    }
    for arc in arcs {
        is_used[arc.from.index()] = true;
        is_used[arc.to.index()] = true;
    }
    let mut nodes: Vec<Met> = (0..is_used.len() as u32).map(Met).collect();
    nodes.retain(|node| is_used[node.index()]);
    nodes
}

fn ordered<G: LiveGraph>(
    reading: &Reading<G::Node>,
    graph: &mut G,
    nodes: &[Met],
) -> Result<Vec<Met>, G::Error> {
    let names: Vec<&G::Node> = nodes.iter().map(|&node| reading.node(node)).collect();
    let keys = graph.tie_keys(&names)?;
    if keys.len() != nodes.len() {
        return Err(Error::input(format_args!("found {} keys for {} nodes", keys.len(), nodes.len())).into());
    }
    let mut keyed: Vec<(i64, Met)> = keys.into_iter().zip(nodes.iter().copied()).collect();
    keyed.sort_unstable_by_key(|&(key, node)| (key, node.0));
    Ok(keyed.into_iter().map(|(_, node)| node).collect())
}
