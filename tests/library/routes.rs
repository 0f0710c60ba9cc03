//! Every limit, alone and mixed, on multigraphs with ties, zero lengths and zones.

use std::ops::ControlFlow::{Break, Continue};

use fastrand::Rng;
use kpaths::ErrorKind;
use kpaths::network::{Decimal, Event, Limits, LoadOptions, Network, Searcher};

use crate::cases::{Case, Path, STRATEGIES, described, grid, tenths};

/// The forced strategies prepare potentials, apply Lagrangian relaxation to budgets, and raise the threshold
/// in the smallest steps. Each searcher answers several queries, which often share a source or target.
#[test]
fn random_networks_agree_with_exhaustive_search() {
    let mut rng = Rng::with_seed(4);
    for round in 0..crate::rounds(6000) {
        let case = Case::new(&mut rng);
        let network = case.network();
        let mut searcher = Searcher::new(&network);
        let (potential, rule) = STRATEGIES[round % STRATEGIES.len()];
        searcher.force(potential, rule);
        let (mut ends, mut limit_seed) = ([vec![1], vec![2]], 0);
        for _ in 0..6 {
            ends[rng.usize(..2)] =
                (0..[1, 1, 1, 1, 3][rng.usize(..5)]).map(|_| rng.u32(1..=case.nodes)).collect();
            limit_seed = if rng.bool() { limit_seed } else { rng.u64(..) };
            let mut paths = case.all_paths(&ends[0], &ends[1]);
            let (limits, first_rank) = case.limit(&mut Rng::with_seed(limit_seed), &mut paths);
            let describe = |(path, rank): (&Path, u64)| {
                let nodes = [path.1].into_iter().chain(path.2.iter().map(|step| step.0)).collect();
                (
                    rank,
                    tenths(path.0),
                    case.toll(path).to_string(),
                    nodes,
                    path.2.iter().map(|step| step.1).collect(),
                )
            };
            let expected: Vec<_> = paths.iter().zip(first_rank..).map(describe).collect();

            let [sources, targets] =
                ends.each_ref().map(|ends| ends.iter().map(u32::to_string).collect::<Vec<_>>());
            searcher.begin(&sources, &targets, &limits).unwrap();
            let next = || searcher.next_route(|| Continue(())).unwrap().as_ref().map(described);
            let found: Vec<_> = std::iter::from_fn(next).collect();
            assert_eq!(found, expected, "{}{ends:?}, {limits:?}, undirected {}", case.text, case.undirected);
        }
    }
}

#[test]
fn many_pairs_come_in_order_and_equal_single_queries() {
    let (mut rng, limits) = (Rng::with_seed(5), Limits::new().max_paths(12).sum("toll"));
    let pairs: Vec<_> = (0..400).map(|_| (rng.u32(..900).to_string(), rng.u32(..=905).to_string())).collect();
    let network = grid(30);
    let alone = |(source, target): &(String, String)| {
        Some(
            network
                .routes(source, target, &limits)
                .ok()?
                .map(|route| described(&route.unwrap()))
                .collect::<Vec<_>>(),
        )
    };
    let expected: Vec<_> = pairs.iter().map(alone).collect();
    for threads in [1, 3] {
        let (mut found, mut done) = (vec![Some(Vec::new()); pairs.len()], 0);
        let on_event = |event: Event<'_>| {
            match event {
                Event::Route(pair, route) => found[pair as usize].as_mut().unwrap().push(described(&route)),
                Event::Fault(pair, _) => found[pair as usize] = None,
                Event::Progress(count) => done = count,
                _ => {}
            }
            Continue(())
        };
        grid(30).route_pairs(pairs.iter().cloned(), &limits, threads, on_event).unwrap();
        assert!(found == expected && done == 400 && expected.contains(&None));
    }
}

/// Each of the 2^100 paths counts as 48 + 4 * (101 + 100) bytes, and the search itself takes far less for it.
#[test]
fn listed_paths_can_count_against_each_pairs_memory() {
    const PATHS_THAT_FIT: u64 = 1000;
    let rows: String = (0..100).map(|node| format!("{node} {0} 1\n{node} {0} 2\n", node + 1)).collect();
    let network = Network::read(rows.as_bytes(), &LoadOptions::new()).unwrap();
    let limits = Limits::new().max_memory(852 * PATHS_THAT_FIT as usize);
    let uncounted = network.routes("0", "100", &limits).unwrap();
    assert!(uncounted.take(2 * PATHS_THAT_FIT as usize).all(|route| route.is_ok()));

    let limits = limits.count_listed_paths();
    for threads in [1, 3] {
        let (mut counts, mut faults) = ([0; 40], Vec::new());
        let on_event = |event: Event<'_>| {
            match event {
                Event::Route(pair, _) => counts[pair as usize] += 1,
                Event::Fault(_, error) => faults.push(error.kind()),
                _ => {}
            }
            Continue(())
        };
        network.route_pairs([("0", "100"); 40], &limits, threads, on_event).unwrap();
        assert_eq!(faults, [ErrorKind::OutOfMemory; 40]);
        assert_eq!(counts, [counts[0]; 40]);
        assert!((PATHS_THAT_FIT / 2..=PATHS_THAT_FIT).contains(&counts[0]), "{}", counts[0]);
    }
}

#[test]
fn a_callback_can_cancel_an_endless_search() {
    let (network, limits) = (grid(30), Limits::new().max_paths(u64::MAX).only_kth());
    let mut searcher = Searcher::new(&network);
    searcher.begin(&["0"], &["899"], &limits).unwrap();
    assert_eq!(searcher.next_route(|| Break(())).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(searcher.next_route(|| Continue(())).unwrap().is_none());
    let outcome = network.route_pairs([("0", "899"); 9], &limits, 2, |_| Break(()));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}

/// Each of 1000 stages can be crossed by either of two short paths of two links, or by one long link. So the
/// 2^1000 shortest paths all have too many hops.
#[test]
fn a_hop_limit_does_not_filter_a_plain_ranking() {
    let stage = |at: u32| {
        format!("{at} {0} 1\n{at} {1} 1\n{0} {2} 1\n{1} {2} 1\n{at} {2} 9\n", at + 1, at + 2, at + 3)
    };
    let text: String = (0..1000).map(|index| stage(3 * index)).collect();
    let network = Network::read(text.as_bytes(), &LoadOptions::new()).unwrap();
    let routes = network.routes("0", "3000", &Limits::new().max_hops(1500).max_paths(100)).unwrap();
    let found: Vec<_> =
        routes.map(Result::unwrap).map(|route| (route.links().len(), route.length())).collect();
    assert_eq!(found, vec![(1500, Decimal::from(500 * 2 + 500 * 9)); 100]);
}

/// There are two roads, and most of each is a single link, so every third path overlaps one of them too much.
/// The first road starts with 2^40 variants, of which none dominates another, and from each of which a link
/// leads back to the start of the second road.
#[test]
fn overlaps_that_exclude_each_other_end_the_search() {
    let stage = |at: u32| format!("{at} {0} {1}\n{at} {0} {2}\n{0} 0 1\n", at + 1, 1_u64 << at, 2_u64 << at);
    let mut text: String = (0..40).map(stage).collect();
    text += &format!("40 41 {}\n0 41 {}\n", 4_u64 << 40, 5_u64 << 40);
    let network = Network::read(text.as_bytes(), &LoadOptions::new()).unwrap();
    let limits = Limits::new().max_overlap("0.5".parse().unwrap()).max_memory(1 << 20);
    let lengths: Vec<_> =
        network.routes("0", "41", &limits).unwrap().map(|route| route.unwrap().length()).collect();
    assert_eq!(lengths, [(5 << 40) - 1, 5_u64 << 40].map(Decimal::from));
}
