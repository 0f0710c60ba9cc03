//! A timeout ends one pair, and leaves its paths so far and all other pairs right.

use std::ops::ControlFlow::Continue;
use std::time::Duration;

use fastrand::Rng;
use kpaths::ErrorKind;
use kpaths::network::{Disjoint, Event, Limits, Network};

use crate::roads::roads;
use crate::shapes::network;

/// Each pair's paths, and whether it timed out.
fn route(network: &Network, pairs: &[(u32, u32)], limits: &Limits) -> Vec<(Vec<Vec<u32>>, bool)> {
    let mut outcomes = vec![(Vec::new(), false); pairs.len()];
    let on_event = |event: Event<'_>| {
        match event {
            Event::Route(pair, route) => outcomes[pair as usize].0.push(route.links().to_vec()),
            Event::Fault(pair, error) => {
                assert_eq!(error.kind(), ErrorKind::TimedOut);
                outcomes[pair as usize].1 = true;
            }
            _ => {}
        }
        Continue(())
    };
    network.route_pairs_at(pairs.iter().copied(), limits, 2, on_event).unwrap();
    outcomes
}

#[test]
fn an_endless_ranking_ends_whether_or_not_it_lists_paths() {
    let network = network(&roads(30));
    let limits = Limits::new().timeout(Duration::from_millis(20));
    for limits in [limits.clone(), limits.max_paths(u64::MAX).only_kth()] {
        let mut routes = network.routes("0", "899", &limits).unwrap();
        let error = routes.find_map(Result::err).unwrap();
        assert_eq!(error.kind(), ErrorKind::TimedOut);
        assert!(error.to_string().contains("time limit of 0.02 s"), "{error}");
        assert!(routes.next().is_none());
    }
}

#[test]
fn the_time_between_two_paths_does_not_count() {
    const TIMEOUT: Duration = Duration::from_secs(1);
    let network = network(&[(0, 1, 1), (0, 1, 2)]);
    let mut routes = network.routes("0", "1", &Limits::new().timeout(TIMEOUT)).unwrap();
    routes.next().unwrap().unwrap();
    std::thread::sleep(TIMEOUT);
    routes.next().unwrap().unwrap();
}

/// Where a pair is stopped depends on the machine, but this holds wherever that is.
#[test]
fn a_pair_that_times_out_has_the_first_of_its_paths() {
    let (network, mut rng) = (network(&roads(100)), Rng::with_seed(1));
    let pairs: Vec<_> = (0..crate::rounds(30)).map(|_| (rng.u32(..3) * 4001, rng.u32(..10_000))).collect();
    let methods = [
        Limits::new().max_paths(200),
        Limits::new().max_paths(3).max_overlap("0.8".parse().unwrap()),
        Limits::new().max_paths(5).penalty("1.1".parse().unwrap()),
        Limits::new().max_paths(3).disjoint(Disjoint::Nodes),
    ];
    for limits in methods {
        let whole = route(&network, &pairs, &limits.clone().timeout(Duration::MAX));
        assert!(whole.iter().all(|(paths, timed_out)| !paths.is_empty() && !timed_out));
        assert!(route(&network, &pairs, &limits.clone().timeout(Duration::ZERO)).iter().all(|pair| pair.1));
        for micros in [30, 300, 3000] {
            let cut = route(&network, &pairs, &limits.clone().timeout(Duration::from_micros(micros)));
            for ((paths, timed_out), (all, _)) in cut.iter().zip(&whole) {
                assert!(all.starts_with(paths) && (*timed_out || paths == all));
            }
        }
    }
}
