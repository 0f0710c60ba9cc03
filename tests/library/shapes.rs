//! Graphs of some hundreds of nodes, in the shapes that are hard for a ranking.

use std::ops::ControlFlow::Continue;

use fastrand::Rng;
use kpaths::network::{Limits, Network, Searcher};

use crate::cases::EAGERNESS;
use crate::oracle::{Arc, Ranked, yen_with_zeros};
use crate::shape_makers::{SHAPES, Shape};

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
    let mut paths = Vec::new();
    while let Some(route) = searcher.next_route(|| Continue(())).unwrap() {
        let steps = route.node_positions().skip(1).zip(route.links().iter().copied()).collect();
        paths.push(Ranked { length: route.length().to_u64().unwrap().into(), steps });
    }
    paths
}

/// Each searcher does all queries, so the later ones have their bound and a first horizon with slack.
#[test]
fn shapes_agree_with_a_plain_yen() {
    let mut rng = Rng::with_seed(6);
    for (name, make) in SHAPES {
        let Shape { arcs, start, goal } = make(200, &mut rng);
        let networks = EAGERNESS.map(|_| network(&arcs));
        let mut searchers = networks.each_ref().map(Searcher::new);
        for (searcher, eager) in searchers.iter_mut().zip(EAGERNESS) {
            searcher.set_eager(eager);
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

/// A search pulses once for a fixed amount of work, so its pulses count that without a clock.
#[test]
fn work_grows_as_the_size_does() {
    for (name, make) in SHAPES {
        let [small, large] = [4_000, 32_000].map(|size| {
            let Shape { arcs, start, goal } = make(size, &mut Rng::with_seed(7));
            let network = network(&arcs);
            let mut searcher = Searcher::new(&network);
            searcher.begin_at(&[start], &[goal], &Limits::new().max_paths(10).only_kth()).unwrap();
            let mut pulses = 0;
            let count = || {
                pulses += 1;
                Continue(())
            };
            searcher.next_route(count).unwrap();
            pulses
        });
        assert!(large > 0 && large <= 16 * (small + 1), "{name}: {small} pulses, and then {large}");
    }
}
