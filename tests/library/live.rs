//! Graphs that are read as they are needed, against a plain Yen and exhaustive search.

use std::collections::{BTreeMap, HashSet};

use fastrand::Rng;
use kpaths::Error;
use kpaths::live::{LiveGraph, LivePaths};
use kpaths::network::Number;

use crate::arrays::{floats, is_near};
use crate::oracle::{Arc, exhaustive, plain_yen};

#[derive(Default)]
struct ArcMap {
    arcs: BTreeMap<(u32, u32), Number>,
    node_count: Option<usize>,
    least_length: f64,
    read_nodes: usize,
    was_asked_for_keys: bool,
}

impl LiveGraph for ArcMap {
    type Node = u32;
    type Error = Error;

    fn arcs_out(&mut self, &node: &u32, arcs: &mut Vec<(u32, Number)>) -> Result<(), Error> {
        self.read_nodes += 1;
        arcs.extend(self.arcs.range((node, 0)..(node + 1, 0)).map(|(ends, &length)| (ends.1, length)));
        Ok(())
    }

    fn arcs_in(&mut self, &node: &u32, arcs: &mut Vec<(u32, Number)>) -> Result<(), Error> {
        self.read_nodes += 1;
        arcs.extend(
            self.arcs.iter().filter(|(ends, _)| ends.1 == node).map(|(ends, &length)| (ends.0, length)),
        );
        Ok(())
    }

    fn tie_keys(&mut self, nodes: &[&u32]) -> Result<Vec<i64>, Error> {
        self.was_asked_for_keys = true;
        Ok(nodes.iter().map(|&&node| node.into()).collect())
    }

    fn node_count(&self) -> Option<usize> {
        self.node_count
    }

    fn least_length(&self) -> f64 {
        self.least_length
    }
}

impl ArcMap {
    fn new(arcs: &[Arc]) -> Self {
        Self {
            arcs: arcs.iter().map(|&(from, to, length)| ((from, to), length.into())).collect(),
            ..Self::default()
        }
    }

    fn next(&mut self, paths: &mut LivePaths<u32>) -> Option<(Vec<u32>, f64)> {
        let path = paths.next_path(self).unwrap()?;
        Some((path.nodes().copied().collect(), path.length().to_f64()))
    }

    fn first(&mut self, source: u32, target: u32, count: usize) -> Vec<(Vec<u32>, f64)> {
        let mut paths = LivePaths::new(source, target);
        std::iter::from_fn(|| self.next(&mut paths)).take(count).collect()
    }
}

/// Random arcs, of which no two are parallel. A small `reach` gives a long thin graph, like a road, and a
/// large one gives a graph of small diameter.
fn random_arcs(rng: &mut Rng, nodes: u32, reach: u32, lengths: std::ops::RangeInclusive<u64>) -> Vec<Arc> {
    let ends = |_| {
        let from = rng.u32(..nodes);
        ((from, (from + nodes * reach + rng.u32(..=2 * reach) - reach) % nodes), rng.u64(lengths.clone()))
    };
    let arcs: BTreeMap<(u32, u32), u64> = (0..4 * nodes).map(ends).collect();
    arcs.into_iter().map(|((from, to), length)| (from, to, length)).collect()
}

#[test]
fn paths_come_in_the_order_of_a_plain_yen() {
    let mut rng = Rng::with_seed(1);
    for round in 0..120 {
        let (nodes, longest) = (rng.u32(20..400), [1, 3, 1000][round % 3]);
        let reach = if rng.bool() { 8 } else { nodes };
        let arcs = random_arcs(&mut rng, nodes, reach, 1..=longest);
        let mut graph = ArcMap::new(&arcs);
        graph.node_count = rng.bool().then_some(nodes as usize);
        graph.least_length = f64::from(u8::from(rng.bool()));
        let (source, target) = (rng.u32(..nodes), rng.u32(..nodes));
        let expected = plain_yen(&arcs, source, target, 30);
        let expected: Vec<_> = expected.iter().map(|path| (path.nodes(source), path.length as f64)).collect();
        assert_eq!(graph.first(source, target, 30), expected);
    }
}

#[test]
fn zeros_and_floats_of_any_size_agree_with_exhaustive_search() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1500 {
        let arcs = random_arcs(&mut rng, 7, 7, 0..=2);
        let all = exhaustive(&arcs.iter().copied().zip(0..).collect::<Vec<_>>(), 0, 1);
        let expected: Vec<_> = all.iter().map(|path| (path.nodes(0), path.length as f64)).collect();
        let mut graph = ArcMap::new(&arcs);
        assert_eq!(graph.first(0, 1, usize::MAX), expected);

        let lengths = floats(&mut rng, arcs.len());
        graph.arcs.values_mut().zip(&lengths).for_each(|(length, &float)| *length = float.into());
        let sums = all.iter().map(|path| path.steps.iter().map(|step| lengths[step.1 as usize]).sum::<f64>());
        let mut sums: Vec<f64> = sums.filter(|sum| sum.is_finite()).collect();
        sums.sort_by(f64::total_cmp);
        let found = graph.first(0, 1, usize::MAX);
        assert_eq!(found.len(), sums.len());
        assert!(found.iter().zip(sums).all(|(path, sum)| is_near(path.1, sum)));
    }
}

#[test]
fn a_near_pair_reads_little_and_needs_no_order() {
    let steps = |node| [(node, node + 1, 10 + u64::from(node)), (node, node + 2, 90 + 3 * u64::from(node))];
    let mut graph = ArcMap::new(&(0..5000).flat_map(steps).collect::<Vec<_>>());
    assert_eq!(graph.first(2000, 2003, 2).len(), 2);
    assert!(graph.read_nodes < 100 && !graph.was_asked_for_keys);
}

#[test]
fn no_path_comes_twice_while_the_graph_changes() {
    let (mut rng, mut total) = (Rng::with_seed(3), 0);
    for _ in 0..40 {
        let (mut paths, mut given) = (LivePaths::new(0, 1), HashSet::new());
        while given.len() < 60
            && let Some((nodes, _)) = ArcMap::new(&random_arcs(&mut rng, 200, 200, 0..=9)).next(&mut paths)
        {
            assert_eq!(nodes.iter().collect::<HashSet<_>>().len(), nodes.len());
            assert!(given.insert(nodes));
        }
        total += given.len();
    }
    assert!(total > 1000);
}

#[test]
fn a_bad_length_is_an_error_and_the_end() {
    let mut graph = ArcMap::new(&[(0, 1, 1)]);
    graph.arcs.insert((0, 2), f64::NAN.into());
    let mut paths = LivePaths::new(0, 1);
    assert!(paths.next_path(&mut graph).is_err());
    assert!(paths.next_path(&mut graph).unwrap().is_none());
}
