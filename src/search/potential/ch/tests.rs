//! Tests of the CH potential against Bellman-Ford. A ranking test cannot notice a potential that is too low.

use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::error::Error;
use crate::graph::{Graph, Length, Node, Slot};
use crate::search::potential::Potential;

fn join(contraction: &ChPreprocessing, graph: &Graph, is_forced: bool) -> Option<Arc<Hierarchy>> {
    contraction.join(graph, is_forced, &mut CancelToken::new(0, &mut || Ok(()))).unwrap()
}

fn distances(graph: &Graph, source: Slot) -> Vec<Length> {
    let mut distances = vec![Length::UNREACHABLE; graph.slot_count()];
    distances[source.index()] = Length(0);
    loop {
        let before = distances.clone();
        for (tail, hop) in graph.forward.all().filter(|&(tail, _)| tail == source || graph.is_through(tail)) {
            if distances[tail.index()] != Length::UNREACHABLE {
                let offered = distances[tail.index()].plus(hop.length);
                distances[hop.to.index()] = distances[hop.to.index()].min(offered);
            }
        }
        if distances == before {
            return distances;
        }
    }
}

/// Calls `check` for a few sources, with the source, the potentials and the true distances.
fn compare(
    graph: &Graph,
    hierarchy: Arc<Hierarchy>,
    rng: &mut Rng,
    check: impl Fn(Slot, Vec<Length>, Vec<Length>),
) {
    let mut potential = ChPotential::new(hierarchy);
    // This makes the timestamps wrap around during the test.
    potential.timestamp = u32::MAX - 7;
    for _ in 0..4 {
        let source = Slot(rng.u32(..graph.slot_count() as u32));
        potential.set_source(graph, source);
        check(
            source,
            graph.slots().map(|slot| potential.potential(slot)).collect(),
            distances(graph, source),
        );
    }
}

fn assert_exact(graph: &Graph, hierarchy: Arc<Hierarchy>, rng: &mut Rng) {
    compare(graph, hierarchy, rng, |_, bounds, distances| assert_eq!(bounds, distances));
}

/// A graph with zones, parallel arcs and parts that cannot reach each other. Half are symmetric.
fn random_graph(rng: &mut Rng, length: impl Fn(&mut Rng) -> u64) -> Graph {
    let (nodes, is_symmetric) = (rng.u32(2..60), rng.bool());
    let mut arcs = Vec::new();
    for _ in 0..rng.u32(nodes..3 * nodes) {
        let (from, to, length) = (rng.u32(..nodes), rng.u32(..nodes), length(rng));
        arcs.push((from, to, length));
        arcs.extend(is_symmetric.then_some((to, from, length)));
    }
    let first_through = if rng.bool() { 0 } else { rng.u32(..=nodes) };
    Graph::new(arcs).unwrap().with_zones(Node(first_through))
}

/// A two-way graph with a link from each node to the nodes that are these `steps` further on.
fn lattice(nodes: u32, steps: &[u32], rng: &mut Rng) -> Graph {
    let links = (0..nodes).flat_map(|node| steps.iter().map(move |step| (node, node + step)));
    let both_ways = |(from, to)| {
        let length = rng.u64(..100);
        [(from, to, length), (to, from, length)]
    };
    Graph::new(links.filter(|&(_, to)| to < nodes).flat_map(both_ways)).unwrap()
}

#[test]
fn it_is_exact_under_ties_and_zeros() {
    let mut rng = Rng::with_seed(1);
    for longest in [0, 1, 3, 10_000].into_iter().cycle().take(1200) {
        let graph = random_graph(&mut rng, |rng| rng.u64(..=longest));
        assert_exact(&graph, join(&ChPreprocessing::default(), &graph, true).unwrap(), &mut rng);
    }
}

#[test]
fn it_is_a_consistent_potential_under_lengths_of_any_size() {
    let mut rng = Rng::with_seed(2);
    for usual_bits in [4, 30, 40, 62].into_iter().cycle().take(1200) {
        let graph = random_graph(&mut rng, |rng| {
            let bits = if rng.u8(..8) == 0 { rng.u32(1..=64) } else { usual_bits };
            rng.u64(..u64::MAX) >> (64 - bits)
        });
        let hierarchy = join(&ChPreprocessing::default(), &graph, true).unwrap();
        compare(&graph, hierarchy, &mut rng, |source, bounds, distances| {
            for (&bound, &distance) in bounds.iter().zip(&distances) {
                assert!(bound <= distance);
                assert_eq!(bound == Length::UNREACHABLE, distance == Length::UNREACHABLE);
            }
            for (tail, hop) in
                graph.forward.all().filter(|&(tail, _)| tail == source || graph.is_through(tail))
            {
                assert!(bounds[hop.to.index()].minus(bounds[tail.index()]) <= hop.length);
            }
        });
    }
}

#[test]
fn a_hub_waits_for_its_neighbours_and_a_clique_of_hubs_is_given_up() {
    let mut rng = Rng::with_seed(6);
    let wheel = (1..2000_u32).flat_map(|node| [(0, node), (node, 0), (node, node + 1)]);
    let graph = Graph::new(wheel.map(|(from, to)| (from, to, rng.u64(..1000)))).unwrap();
    assert_exact(&graph, join(&ChPreprocessing::default(), &graph, false).unwrap(), &mut rng);
    let clique = Graph::new((0..300 * 300_u32).map(|arc| (arc / 300, arc % 300, 1_u64))).unwrap();
    assert!(join(&ChPreprocessing::default(), &clique, true).is_none());
}

#[test]
fn threads_share_it_and_one_gets_it() {
    let mut rng = Rng::with_seed(3);
    let (graph, contraction) = (lattice(3600, &[1, 60], &mut rng), ChPreprocessing::default());
    let mut made: Vec<_> = std::thread::scope(|scope| {
        let threads = [(); 4].map(|()| scope.spawn(|| join(&contraction, &graph, true)));
        threads.into_iter().filter_map(|thread| thread.join().unwrap()).collect()
    });
    assert_eq!(made.len(), 1);
    assert_exact(&graph, made.remove(0), &mut rng);
}

#[test]
fn it_goes_on_after_it_was_stopped() {
    let mut rng = Rng::with_seed(4);
    let (graph, contraction) = (lattice(3600, &[1, 60], &mut rng), ChPreprocessing::default());
    let mut percents = Vec::new();
    while contraction.percent() < 100 {
        let outcome =
            contraction.join(&graph, false, &mut CancelToken::new(0, &mut || Err(Error::cancelled())));
        assert!(outcome.is_err());
        percents.push(contraction.percent());
    }
    assert!(percents.len() > 10 && percents[0] < 50, "{percents:?}");
    assert_exact(&graph, join(&contraction, &graph, false).unwrap(), &mut rng);
}

/// Checks for cancellation count work without a clock. There are about eight for each whole tree.
#[test]
fn it_soon_gives_up_on_graphs_that_are_far_from_planar() {
    let mut rng = Rng::with_seed(5);
    let random_links: Vec<_> = (0..100_000).map(|_| (rng.u32(..50_000), rng.u32(..50_000), 1_u64)).collect();
    let both_ways =
        random_links.iter().flat_map(|&(from, to, length)| [(from, to, length), (to, from, length)]);
    for graph in [Graph::new(both_ways).unwrap(), lattice(35 * 35 * 35, &[1, 35, 35 * 35], &mut rng)] {
        let (contraction, mut checks) = (ChPreprocessing::default(), 0);
        let count = &mut || {
            checks += 1;
            Ok(())
        };
        assert!(contraction.join(&graph, false, &mut CancelToken::new(0, count)).unwrap().is_none());
        assert!(contraction.stage() == Stage::GivenUp && checks < 16 * 8, "{checks} checks");
    }
}
