//! Queries that follow one another share memory through their network, and nothing else.

use std::ops::ControlFlow::Continue;

use fastrand::Rng;
use kpaths::network::{Limits, Network, Searcher};

use crate::roads::roads;
use crate::shapes::network;

const SIDE: u32 = 20;

fn links(network: &Network, [source, target]: &[String; 2], limits: &Limits, count: usize) -> Vec<Vec<u32>> {
    let routes = network.routes(source, target, limits).unwrap();
    routes.take(count).map(|route| route.unwrap().links().to_vec()).collect()
}

#[test]
fn a_query_is_not_affected_by_earlier_ones() {
    let (arcs, mut rng) = (roads(SIDE), Rng::with_seed(1));
    let other_lengths: Vec<u64> = arcs.iter().map(|_| rng.u64(1..9)).collect();
    let makers: [&dyn Fn(&Network) -> Network; 2] =
        [&Network::clone, &|network| network.with_lengths(&other_lengths).unwrap()];
    let base = network(&arcs);
    let networks = makers.map(|make| make(&base));
    let choices = [
        Limits::new(),
        Limits::new().max_hops(25),
        Limits::new().avoid("210"),
        Limits::new().max_paths(4).penalty("1.2".parse().unwrap()),
    ];
    for _ in 0..300 {
        let pair = [(); 2].map(|()| (rng.u32(..5) * 81).to_string());
        let (which, limits, count) = (rng.usize(..2), &choices[rng.usize(..choices.len())], rng.usize(..6));
        let fresh = makers[which](&network(&arcs));
        assert_eq!(links(&networks[which], &pair, limits, count), links(&fresh, &pair, limits, count));
    }
}

#[test]
fn a_new_searcher_does_not_go_on_with_an_abandoned_ranking() {
    let network = network(&roads(SIDE));
    assert_eq!(links(&network, &["0".into(), "399".into()], &Limits::new(), 1).len(), 1);
    assert!(Searcher::new(&network).next_route(|| Continue(())).unwrap().is_none());
}

/// This does not compile if `Routes` gets a destructor that can see the network.
#[test]
fn a_network_may_be_dropped_before_an_iterator_that_is_no_longer_used() {
    fn assert_shareable(_: &(impl Send + Sync + std::panic::UnwindSafe)) {}
    let network = network(&roads(SIDE));
    let mut routes = network.routes("0", "399", &Limits::new()).unwrap();
    assert!(routes.next().is_some());
    assert_shareable(&routes);
    drop(network);
}
