//! Graphs of some hundreds of nodes, in the shapes that are hard for a ranking.

use std::collections::HashSet;
use std::ops::ControlFlow::Continue;

use fastrand::Rng;
use kpaths::network::{Limits, Network, Searcher};

use crate::cases::STRATEGIES;
use crate::oracle::{Arc, Ranked, yen_with_zeros};
use crate::shape_makers::{SHAPES, Shape, one_hub};

const K: usize = 12;

pub fn network(arcs: &[Arc]) -> Network {
    let sources: Vec<u32> = arcs.iter().map(|arc| arc.0).collect();
    let targets: Vec<u32> = arcs.iter().map(|arc| arc.1).collect();
    let lengths: Vec<u64> = arcs.iter().map(|arc| arc.2).collect();
    let node_count = sources.iter().chain(&targets).max().unwrap() + 1;
    Network::from_arrays(node_count, &sources, &targets, &lengths, true).unwrap()
}

fn ranked(searcher: &mut Searcher<&Network>, start: u32, goals: &[u32], limits: Limits) -> Vec<Ranked> {
    searcher.begin_at(&[start], goals, &limits.max_paths(K as u64)).unwrap();
    paths_and_checks(searcher).0
}

/// The remaining paths of a ranking, and how often it checked for cancellation.
fn paths_and_checks(searcher: &mut Searcher<&Network>) -> (Vec<Ranked>, u64) {
    let (mut paths, mut checks) = (Vec::new(), 0);
    let mut count = || {
        checks += 1;
        Continue(())
    };
    while let Some(route) = searcher.next_route(&mut count).unwrap() {
        let steps = route.node_positions().skip(1).zip(route.links().iter().copied()).collect();
        paths.push(Ranked { length: route.length().to_u64().unwrap().into(), steps });
    }
    (paths, checks)
}

/// Each searcher does all queries, so the later ones have their potential and a first threshold with slack.
#[test]
fn shapes_agree_with_a_plain_yen() {
    let mut rng = Rng::with_seed(6);
    for (name, make) in SHAPES {
        let Shape { arcs, start, goal } = make(200, &mut rng);
        let networks = STRATEGIES.map(|_| network(&arcs));
        let mut searchers = networks.each_ref().map(Searcher::new);
        for (searcher, (potential, rule)) in searchers.iter_mut().zip(STRATEGIES) {
            searcher.force(potential, rule);
        }
        let mut check = |start, goals: &[u32], limits: Limits, expected: Vec<Ranked>| {
            for searcher in &mut searchers {
                assert_eq!(
                    ranked(searcher, start, goals, limits.clone()),
                    expected,
                    "{name}: {start} {goals:?}"
                );
            }
        };
        let [near, far] = [(); 2].map(|()| arcs[rng.usize(..arcs.len())].1);
        let to_goal = yen_with_zeros(&arcs, start, goal, K);
        let (node, link) = to_goal[0].steps[(to_goal[0].steps.len() - 1) / 2];
        check(start, &[goal], Limits::new(), to_goal.clone());
        check(near, &[far], Limits::new(), yen_with_zeros(&arcs, near, far, K));

        let mut to_either = [to_goal, yen_with_zeros(&arcs, start, far, K)].concat();
        to_either.sort();
        to_either.dedup();
        to_either.truncate(K);
        check(start, &[goal, far], Limits::new(), to_either);

        // A loop is on no path, and keeps the other links' numbers.
        let without = |is_closed: &dyn Fn(Arc, u32) -> bool| {
            let open = |(&arc, link)| if is_closed(arc, link) { (start, start, 1) } else { arc };
            yen_with_zeros(&arcs.iter().zip(1..).map(open).collect::<Vec<_>>(), start, goal, K)
        };
        check(start, &[goal], Limits::new().avoid_link_at(link - 1), without(&|_, own| own == link));
        check(start, &[goal], Limits::new().avoid_at(node), without(&|arc, _| arc.1 == node));
    }
}

/// Asserts that `path` leads from the shape's source to its target, visits no node twice and has its length.
fn assert_is_simple_path(shape: &Shape, path: &Ranked, name: &str) {
    let (mut node, mut length) = (shape.start, 0);
    let mut visited = HashSet::from([node]);
    for &(next, link) in &path.steps {
        let (tail, head, arc_length) = shape.arcs[link as usize - 1];
        assert!((tail, head) == (node, next) && visited.insert(next), "{name}: link {link}");
        node = next;
        length += u128::from(arc_length);
    }
    assert_eq!((node, length), (shape.goal, path.length), "{name}");
}

/// A search checks for cancellation after a fixed amount of work, so the checks count that without a clock.
/// Yen is too slow for graphs of this size, but as many paths as it finds in a small one must be there.
#[test]
fn work_grows_as_the_size_does() {
    for (name, make) in SHAPES {
        let tiny = make(200, &mut Rng::with_seed(7));
        let least_count = yen_with_zeros(&tiny.arcs, tiny.start, tiny.goal, 10).len();
        let [small, large] = [4_000, 32_000].map(|size| {
            let shape = make(size, &mut Rng::with_seed(7));
            let network = network(&shape.arcs);
            let mut searcher = Searcher::new(&network);
            searcher.begin_at(&[shape.start], &[shape.goal], &Limits::new().max_paths(10)).unwrap();
            let (paths, checks) = paths_and_checks(&mut searcher);
            assert!(paths.len() >= least_count, "{name}: {} paths", paths.len());
            assert!(paths.is_sorted_by(|one, next| one < next), "{name}");
            paths.iter().for_each(|path| assert_is_simple_path(&shape, path, name));
            checks
        });
        assert!(large > 0 && large <= 16 * (small + 1), "{name}: {small} checks, and then {large}");
    }
}

/// The first `count` paths of a new search, and how often it checked for cancellation.
fn search(network: &Network, [start, goal]: [u32; 2], count: u64) -> (Vec<Ranked>, u64) {
    let mut searcher = Searcher::new(network);
    searcher.begin_at(&[start], &[goal], &Limits::new().max_paths(count)).unwrap();
    paths_and_checks(&mut searcher)
}

/// Pairs that have the hub of [`one_hub`] just after the source, just before the target, or both.
fn pairs_beside_the_hub(shape: &Shape, count: usize) -> Vec<[u32; 2]> {
    let short_spokes = shape.arcs.iter().rev().filter(|&&(tail, _, length)| tail == 0 && length < 10);
    let near: Vec<u32> = short_spokes.map(|arc| arc.1).take(count + 1).collect();
    let pairs =
        near.windows(2).map(|near| [[near[0], shape.goal], [shape.start, near[0]], [near[0], near[1]]]);
    pairs.flatten().collect()
}

#[test]
fn paths_through_a_hub_agree_with_a_plain_yen() {
    let shape = one_hub(1_000, &mut Rng::with_seed(8));
    let network = network(&shape.arcs);
    for [start, goal] in pairs_beside_the_hub(&shape, 2) {
        let expected = yen_with_zeros(&shape.arcs, start, goal, 60);
        assert_eq!(search(&network, [start, goal], 60).0, expected, "{start} to {goal}");
    }
}

/// Most of the hub's arcs seem to give short paths, and do so again for each way of reaching the hub. A whole
/// tree for each of those ways would make the mean 50 times the least.
#[test]
fn pairs_beside_a_hub_take_work_of_the_same_order() {
    let shape = one_hub(20_000, &mut Rng::with_seed(8));
    let network = network(&shape.arcs);
    let mut all_checks = Vec::new();
    for ends in pairs_beside_the_hub(&shape, 8) {
        let (paths, checks) = search(&network, ends, 100);
        assert_eq!(paths.len(), 100);
        all_checks.push(checks);
    }
    let mean = all_checks.iter().sum::<u64>() / all_checks.len() as u64;
    let least = *all_checks.iter().min().unwrap();
    assert!(least > 0 && mean <= 8 * least, "{all_checks:?}");
}

/// A hub is joined both ways to every node of a tree, and all lengths are 1. Its arcs then tie, and most fail
/// without a spur search. Popping all of them for each way of reaching the hub would make the work grow as
/// the number of paths times the hub's degree.
#[test]
fn tied_arcs_of_a_hub_are_not_all_tried_for_each_root_path() {
    const NODES: u32 = 4_000;
    let mut rng = Rng::with_seed(8);
    let mut arcs: Vec<Arc> = (1..NODES).flat_map(|node| [(0, node, 1), (node, 0, 1)]).collect();
    arcs.extend((2..NODES).map(|node| (node, rng.u32(1..node), 1)));
    arcs.extend((0..NODES / 5).map(|_| (rng.u32(1..NODES), rng.u32(1..NODES), 1)));
    let network = network(&arcs);
    let checks: u64 = (0..20).map(|_| search(&network, [(); 2].map(|()| rng.u32(1..NODES)), 300).1).sum();
    assert!(checks < 1000, "{checks}");
}
