//! Paths of equal length in a seeded, shuffled order.

use std::ops::ControlFlow::Continue;

use fastrand::Rng;
use kpaths::network::{Event, Limits, Network};

use crate::cases::{Case, Path, STRATEGIES, found_by, found_under_each_strategy};

#[test]
fn the_same_paths_come_by_length_whatever_is_prepared() {
    let (mut rng, mut reordered) = (Rng::with_seed(19), 0);
    for _ in 0..crate::rounds(3000) {
        let case = Case::new(&mut rng);
        let (network, ends) = (case.network(), case.ends(&mut rng));
        let mut paths = case.all_paths(&ends[0], &ends[1]);
        let mut limits = case.close_some(&mut rng, &mut paths).shuffle_ties(rng.u64(..));
        if rng.bool() {
            limits = limits.max_hops(3);
            paths.retain(|path| path.2.len() <= 3);
        }
        let mut found = found_under_each_strategy(&network, &ends, &limits);
        let first_three = found_by(&network, &ends, &limits.clone().max_paths(3), STRATEGIES[0]);
        assert!(found.starts_with(&first_three) && first_three.len() == found.len().min(3));
        assert!(found.is_sorted_by_key(|path: &Path| path.0));
        reordered += usize::from(found != paths);
        found.sort();
        assert_eq!(found, paths, "{}{ends:?}, {limits:?}", case.text);
    }
    assert!(reordered > crate::rounds(300), "{reordered}");
}

/// The load on the tenth of the nodes with the lowest numbers, divided by the load on the highest tenth.
fn skew(network: &Network, limits: &Limits) -> f64 {
    let count = network.node_count();
    let mut loads = vec![0.0; count];
    let nodes = || 0..count as u32;
    let pairs = nodes().flat_map(|source| nodes().map(move |target| (source, target)));
    let on_event = |event: Event<'_>| {
        if let Event::Route(_, route) = event {
            let inner = route.node_positions().skip(1).take(route.links().len().saturating_sub(1));
            inner.for_each(|node| loads[node as usize] += 1.0);
        }
        Continue(())
    };
    network.route_pairs_at(pairs, limits, 1, on_event).unwrap();
    loads[..count / 10].iter().sum::<f64>() / loads[count - count / 10..].iter().sum::<f64>()
}

#[test]
fn no_node_is_favoured() {
    const SWITCHES: u32 = 200;
    let (mut rng, mut sources, mut targets) = (Rng::with_seed(1), Vec::new(), Vec::new());
    // Each ring gives every switch two links.
    for _ in 0..5 {
        let mut ring: Vec<u32> = (0..SWITCHES).collect();
        rng.shuffle(&mut ring);
        sources.extend(&ring);
        ring.rotate_left(1);
        targets.extend(&ring);
    }
    let network = Network::from_arrays(SWITCHES, &sources, &targets, &vec![1; sources.len()], false).unwrap();
    let limits = Limits::new().max_paths(8);
    assert!(skew(&network, &limits) > 1.5);
    let shuffled = skew(&network, &limits.shuffle_ties(1));
    assert!((0.9..1.1).contains(&shuffled), "{shuffled}");
}
