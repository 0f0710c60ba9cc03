//! Which potential a run prepares unasked, and that it changes no path.

use std::ops::ControlFlow::{Break, Continue};

use fastrand::Rng;
use kpaths::internals::{PotentialKind, prepare, prepared_potential};
use kpaths::network::{Decimal, Event, Limits, Network, Prepare, Searcher};

use crate::oracle::Arc;
use crate::roads::roads;
use crate::shapes::network;

const SIDE: u32 = 100;
const NODES: u32 = SIDE * SIDE;

fn trips(count: usize) -> Vec<(u32, u32)> {
    let mut rng = Rng::with_seed(8);
    (0..count).map(|_| (rng.u32(..NODES), rng.u32(..NODES))).collect()
}

/// Each route's pair, length and links.
fn route(
    network: &Network,
    pairs: impl IntoIterator<Item = (u32, u32)>,
    limits: &Limits,
    threads: usize,
) -> Vec<(u64, Decimal, Vec<u32>)> {
    let mut routes = Vec::new();
    let on_event = |event: Event<'_>| {
        match event {
            Event::Route(pair, route) => routes.push((pair, route.length(), route.links().to_vec())),
            Event::Fault(_, error) => panic!("{error}"),
            _ => {}
        }
        Continue(())
    };
    network.route_pairs_at(pairs, limits, threads, on_event).unwrap();
    routes
}

fn potential_after(arcs: &[Arc], pairs: impl IntoIterator<Item = (u32, u32)>) -> Option<PotentialKind> {
    let network = network(arcs);
    route(&network, pairs, &Limits::new().max_paths(1), 1);
    prepared_potential(&network)
}

#[test]
fn more_trips_get_a_better_potential() {
    let arcs = roads(SIDE);
    let kinds = [5, 100, 5000].map(|count| potential_after(&arcs, trips(count)));
    assert_eq!(kinds, [None, Some(PotentialKind::Alt), Some(PotentialKind::Ch)]);
    let of_unknown_count = trips(5000).into_iter().filter(|_| true);
    assert_eq!(potential_after(&arcs, of_unknown_count), Some(PotentialKind::Ch));
}

#[test]
fn a_long_list_gets_its_hierarchy_at_once() {
    let network = network(&roads(SIDE));
    let endless = trips(100).into_iter().cycle();
    let mut kinds = Vec::new();
    let outcome = network.route_pairs_at(endless, &Limits::new().max_paths(1), 1, |event| {
        kinds.push(prepared_potential(&network));
        if matches!(event, Event::Route(..)) { Break(()) } else { Continue(()) }
    });
    assert!(outcome.is_err());
    assert_eq!(kinds.last(), Some(&Some(PotentialKind::Ch)));
}

#[test]
fn pairs_that_share_their_source_get_no_potential() {
    let pairs: Vec<_> =
        [7, 3000].into_iter().flat_map(|source| (0..NODES).map(move |target| (source, target))).collect();
    assert_eq!(potential_after(&roads(SIDE), pairs), None);
}

#[test]
fn pairs_that_share_their_target_get_a_potential_only_for_further_searches() {
    let pairs: Vec<_> = trips(300).into_iter().map(|(source, _)| (source, 7)).collect();
    assert_eq!(potential_after(&roads(SIDE), pairs.clone()), None);
    let network = network(&roads(SIDE));
    route(&network, pairs, &Limits::new().max_paths(3).penalty("1.2".parse().unwrap()), 1);
    assert!(prepared_potential(&network).is_some());
}

#[test]
fn queries_prepare_a_network_however_they_are_made() {
    let limits = Limits::new().max_paths(3);
    type Query<'a> = &'a dyn Fn(&Network, (u32, u32));
    let ways: [Query<'_>; 3] = [
        &|network, (source, target)| {
            let mut routes = network.routes(&source.to_string(), &target.to_string(), &limits).unwrap();
            drop(routes.next());
        },
        &|network, (source, target)| {
            let clone = network.clone();
            clone.routes(&source.to_string(), &target.to_string(), &limits).unwrap().for_each(drop);
        },
        &|network, pair| drop(route(network, [pair], &limits, 1)),
    ];
    for query in ways {
        let network = network(&roads(SIDE));
        trips(200).into_iter().for_each(|pair| query(&network, pair));
        assert!(prepared_potential(&network).is_some());
    }
}

#[test]
fn the_caller_can_demand_or_forbid_preparation() {
    let after = |when, count| {
        let network = network(&roads(SIDE));
        route(&network, trips(count), &Limits::new().max_paths(1).prepare(when), 2);
        prepared_potential(&network)
    };
    assert_eq!(after(Prepare::Always, 1), Some(PotentialKind::Ch));
    assert_eq!(after(Prepare::Never, 200), None);
}

#[test]
fn prepare_builds_what_suits_the_graph() {
    let mut rng = Rng::with_seed(10);
    let after = |arcs: &[Arc], threads| {
        let network = network(arcs);
        network.prepare_with(threads, |_| Continue(())).unwrap();
        network.prepare().unwrap();
        prepared_potential(&network)
    };
    // The first nodes are an island, which is no place for landmarks.
    let mut band = vec![(0, 1, 1), (1, 0, 1)];
    band.extend((2..3000).flat_map(|node| (1..9).map(move |step| (node, node + step, 3 + u64::from(step)))));
    let small_world: Vec<Arc> = (0..30_000).map(|_| (rng.u32(..3000), rng.u32(..3000), 1)).collect();
    for threads in [1, 3] {
        assert_eq!(after(&roads(SIDE), threads), Some(PotentialKind::Ch));
        assert_eq!(after(&band, threads), Some(PotentialKind::Alt));
        assert_eq!(after(&small_world, threads), None);
    }
    Network::from_arrays(0, &[], &[], &[0_u64; 0], true).unwrap().prepare().unwrap();
}

/// A deadline is counted in checks for cancellation, and is as many as any unprepared query needs.
#[test]
fn few_queries_miss_a_deadline_because_of_preparation() {
    let missed = |when| {
        let (network, limits) = (network(&roads(SIDE)), Limits::new().max_paths(1).prepare(when));
        let mut searcher = Searcher::new(&network);
        let misses = trips(250).into_iter().filter(|&(source, target)| {
            searcher.begin_at(&[source], &[target], &limits).unwrap();
            let mut checks = 0..2;
            searcher.next_route(|| checks.next().map_or(Break(()), |_| Continue(()))).is_err()
        });
        misses.count()
    };
    assert_eq!(missed(Prepare::Never), 0);
    for when in [Prepare::Auto, Prepare::Always] {
        let count = missed(when);
        assert!((1..10).contains(&count), "{when:?}: {count}");
    }
}

#[test]
fn prepare_goes_on_after_a_cancelled_query() {
    let network = network(&roads(SIDE));
    let mut searcher = Searcher::new(&network);
    searcher.begin_at(&[0], &[1], &Limits::new().prepare(Prepare::Always)).unwrap();
    assert!(searcher.next_route(|| Break(())).is_err());
    network.prepare().unwrap();
    assert_eq!(prepared_potential(&network), Some(PotentialKind::Ch));
}

#[test]
fn a_grid_of_equal_lengths_keeps_its_landmarks() {
    let across = (0..NODES).filter(|node| node % SIDE + 1 < SIDE).map(|node| (node, node + 1));
    let links = across.chain((0..NODES - SIDE).map(|node| (node, node + SIDE)));
    let arcs: Vec<Arc> = links.flat_map(|(from, to)| [(from, to, 1), (to, from, 1)]).collect();
    assert_eq!(potential_after(&arcs, trips(4000)), Some(PotentialKind::Alt));
}

/// Floats lose their low bits in a potential, and closures make it too low.
#[test]
fn no_potential_changes_a_path_on_roads() {
    let (arcs, mut rng) = (roads(SIDE), Rng::with_seed(9));
    let one_way: Vec<Arc> = arcs.iter().copied().filter(|_| rng.u8(..10) > 0).collect();
    let floats: Vec<f64> = one_way.iter().map(|_| rng.f64()).collect();
    let makers: [&dyn Fn() -> Network; 3] =
        [&|| network(&arcs), &|| network(&one_way), &|| network(&one_way).with_lengths(&floats).unwrap()];
    let closed = (0..SIDE - 5).fold(Limits::new(), |limits, column| limits.avoid_at(NODES / 2 + column));
    for make in makers {
        let prepared = make();
        prepare(&prepared, PotentialKind::Ch).unwrap();
        assert_eq!(prepared_potential(&prepared), Some(PotentialKind::Ch));
        for limits in [Limits::new(), closed.clone(), Limits::new().penalty("1.2".parse().unwrap())] {
            let limits = limits.max_paths(5);
            let expected = route(&make(), trips(20), &limits, 1);
            assert!(expected.len() > 50);
            assert!(route(&prepared, trips(20), &limits, 2) == expected);
        }
    }
}
