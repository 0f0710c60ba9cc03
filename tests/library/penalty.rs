//! The link penalty method, against a naive version of it that picks from a list of all paths.

use fastrand::Rng;
use kpaths::ErrorKind;
use kpaths::network::{Limits, Network};

use crate::cases::{Case, Path, STRATEGIES, found_by, found_under_each_strategy, grid, tenths};

/// The path of each round, for the factor `up / down`. To stay in integers, each round multiplies the path's
/// links by `up` and all other links by `down`.
fn rounds(case: &Case, paths: &[Path], [up, down]: [u128; 2], count: usize) -> Vec<Path> {
    let mut lengths: Vec<u128> = case.links.iter().map(|link| link.2.into()).collect();
    let round = |_| {
        let length = |path: &Path| path.2.iter().map(|step| lengths[step.1 as usize - 1]).sum::<u128>();
        let first = paths.iter().min_by_key(|path| (length(path), path.1, &path.2))?.clone();
        for (length, link) in lengths.iter_mut().zip(1..) {
            *length *= if first.2.iter().any(|step| step.1 == link) { up } else { down };
        }
        Some(first)
    };
    (0..count).map_while(round).collect()
}

#[test]
fn random_networks_agree_with_the_naive_method() {
    let (mut rng, mut later_paths) = (Rng::with_seed(7), 0);
    for round in 0..crate::rounds(8000) {
        let case = Case::new(&mut rng);
        let ends = case.ends(&mut rng);
        let mut paths = case.all_paths(&ends[0], &ends[1]);
        let (factor, most_k) = [([2, 1], 4), ([3, 1], 3), ([3, 2], 2), ([11, 10], 2)][rng.usize(..4)];
        let k = most_k - usize::from(round % 8 == 0);
        let limits = case.close_some(&mut rng, &mut paths).max_paths(k as u64);
        let mut limits = limits.penalty(tenths(10 * factor[0] / factor[1]));
        let mut taken = rounds(&case, &paths, factor, 10 * k);
        let mut pick = |most: u128| (rng.u8(..4) == 0).then(|| rng.u128(..=most));
        if let Some(most) = pick(60) {
            limits = limits.max_length(tenths(most));
            taken.retain(|path| path.0 <= most);
        }
        if let Some(stretch) = pick(30).map(|stretch| stretch + 8) {
            limits = limits.max_stretch(tenths(stretch));
            taken.retain(|path| 10 * path.0 <= stretch * paths[0].0);
        }
        let overlap = pick(10);
        limits = overlap.map(tenths).into_iter().fold(limits, Limits::max_overlap);
        let mut expected: Vec<Path> = Vec::new();
        for path in taken {
            let allows = |listed: &Path| 10 * case.shared(listed, &path) <= overlap.unwrap_or(10) * listed.0;
            if expected.len() < k && !expected.contains(&path) && expected.iter().all(allows) {
                expected.push(path);
            }
        }
        later_paths += expected.len().saturating_sub(1);
        let found = found_by(&case.network(), &ends, &limits, STRATEGIES[round / 8 % STRATEGIES.len()]);
        assert_eq!(found, expected, "{}{ends:?}, {limits:?}, undirected {}", case.text, case.undirected);
    }
    assert!(later_paths > crate::rounds(667), "{later_paths}");
}

fn links(network: &Network, limits: &Limits) -> Vec<Vec<u32>> {
    network.routes("0", "1", limits).unwrap().map(|route| route.unwrap().links().to_vec()).collect()
}

#[test]
fn a_link_that_every_path_takes_may_grow_without_end() {
    let network = Network::from_arrays(3, &[0, 2, 2, 2], &[2, 1, 1, 1], &[1, 1, 2, 3], true).unwrap();
    let limits = Limits::new().max_paths(50).penalty(1000.into());
    assert_eq!(links(&network, &limits), [[1, 2], [1, 3], [1, 4]]);
}

#[test]
fn floats_of_any_size_are_reached_and_keep_their_lengths() {
    let lengths = [1e-30 / 3.0, 1e-27, 1e-20, 1.0 / 3.0, 1.0, 1e30];
    let network = Network::from_arrays(2, &[0; 6], &[1; 6], &lengths, true).unwrap();
    let routes = network.routes("0", "1", &Limits::new().max_paths(20).penalty(1000.into())).unwrap();
    let found: Vec<f64> = routes.map(|route| route.unwrap().length().to_f64()).collect();
    assert_eq!(found, lengths);
}

#[test]
fn prepared_potentials_change_no_path_on_a_grid() {
    let mut rng = Rng::with_seed(2);
    for seed in 0..40 {
        let ends = [(); 2].map(|()| vec![rng.u32(..900)]);
        let limits = Limits::new().sum("toll").max_paths(6).penalty(tenths(11));
        let limits = if seed % 2 == 0 { limits.shuffle_ties(seed) } else { limits };
        found_under_each_strategy(&grid(30), &ends, &limits);
    }
}

#[test]
fn conflicting_limits_are_refused() {
    let five = || Limits::new().max_paths(5);
    let penalised = || five().penalty(tenths(11));
    for limits in [
        five().penalty(tenths(10)),
        five().penalty(tenths(100_000_000)),
        Limits::new().penalty(tenths(11)),
        penalised().with_ties(),
        penalised().max_hops(3),
        penalised().budget("toll", tenths(1)),
    ] {
        assert_eq!(grid(2).routes("0", "1", &limits).unwrap_err().kind(), ErrorKind::InvalidOption);
    }
}

/// Link 4 is far shorter than one unit of the graph's scale, and must take 18 rounds to grow past link 2.
#[test]
fn a_tiny_float_grows_from_its_own_length() {
    let lengths = [3.0, 8.0, 9.0, 3e-18, 8.0];
    let network = Network::from_arrays(3, &[2, 0, 2, 0, 2], &[1, 2, 1, 2, 1], &lengths, true).unwrap();
    let limits = Limits::new().max_paths(5).penalty(10.into());
    assert_eq!(links(&network, &limits), [[4, 1], [4, 5], [4, 3], [2, 5], [2, 1]]);
}
