//! Disjoint paths, against an exhaustive search over all sets of paths.

use fastrand::Rng;
use kpaths::ErrorKind;
use kpaths::network::{Disjoint, Limits, Network};

use crate::cases::{Case, Path, found_under_each_strategy, grid, tenths};

fn are_disjoint(one: &Path, other: &Path, kind: Disjoint) -> bool {
    let inner = |path: &Path| -> Vec<u32> { path.2.iter().rev().skip(1).map(|step| step.0).collect() };
    let shares_link = one.2.iter().any(|step| other.2.iter().any(|own| own.1 == step.1));
    let shares_node = inner(one).iter().any(|node| inner(other).contains(node));
    !shares_link && (kind == Disjoint::Links || !shares_node)
}

/// The largest number of disjoint paths, up to `k`, and the least total length of that many.
fn best(paths: &[&Path], kind: Disjoint, k: usize) -> (usize, u128) {
    let with_first = |at: usize| {
        let apart = paths[at + 1..].iter().copied().filter(|other| are_disjoint(paths[at], other, kind));
        let (count, total) = best(&apart.collect::<Vec<_>>(), kind, k - 1);
        (count + 1, total + paths[at].0)
    };
    let sets = (0..paths.len()).filter(|_| k > 0).map(with_first);
    sets.min_by_key(|&(count, total)| (usize::MAX - count, total)).unwrap_or_default()
}

#[test]
fn random_networks_agree_with_exhaustive_search() {
    let (mut rng, mut without_the_shortest) = (Rng::with_seed(8), 0);
    for _ in 0..crate::rounds(20_000) {
        let case = Case::new(&mut rng);
        let (network, ends) = (case.network(), case.ends(&mut rng).map(|ends| vec![ends[0]]));
        let mut paths = case.all_paths(&ends[0], &ends[1]);
        let (kind, k) = ([Disjoint::Links, Disjoint::Nodes][rng.usize(..2)], rng.usize(1..=5));
        let limits = case.close_some(&mut rng, &mut paths).disjoint(kind).max_paths(k as u64);
        let is_shuffled = rng.u8(..4) == 0;
        let limits = if is_shuffled { limits.shuffle_ties(rng.u64(..)) } else { limits };
        let context = format!("{}{ends:?}, {limits:?}, undirected {}", case.text, case.undirected);

        let found = found_under_each_strategy(&network, &ends, &limits);
        let total = found.iter().map(|path| path.0).sum();
        assert_eq!((found.len(), total), best(&Vec::from_iter(&paths), kind, k), "{context}");
        for (at, path) in found.iter().enumerate() {
            assert!(paths.contains(path), "{context}");
            assert!(found[..at].iter().all(|earlier| are_disjoint(earlier, path, kind)), "{context}");
        }
        if !is_shuffled {
            assert!(found.is_sorted() && (k > 1 || found.first() == paths.first()), "{context}");
            without_the_shortest += usize::from(found.first() != paths.first());
        }
    }
    assert!(without_the_shortest > crate::rounds(20), "{without_the_shortest}");
}

#[test]
fn prepared_potentials_change_no_path_on_a_grid() {
    let mut rng = Rng::with_seed(2);
    for kind in [Disjoint::Links, Disjoint::Nodes].repeat(20) {
        let (ends, limits) =
            ([(); 2].map(|()| vec![rng.u32(..900)]), Limits::new().sum("toll").disjoint(kind));
        found_under_each_strategy(&grid(30), &ends, &limits);
    }
}

fn lengths(network: &Network, k: u64) -> Result<Vec<f64>, ErrorKind> {
    let routes = network.routes("0", "1", &Limits::new().disjoint(Disjoint::Links).max_paths(k)).unwrap();
    routes.map(|route| route.map(|route| route.length().to_f64()).map_err(|error| error.kind())).collect()
}

#[test]
fn floats_of_any_size_are_chosen_and_keep_their_lengths() {
    let given = [1e300, 2e-30, 0.0, 1.0 / 3.0, 1e200, 1e-30, 1.0, 3e-30];
    let network = Network::from_arrays(2, &[0; 8], &[1; 8], &given, true).unwrap();
    let mut sorted = given;
    sorted.sort_by(f64::total_cmp);
    for k in 1..=8 {
        assert_eq!(lengths(&network, k as u64).unwrap(), sorted[..k]);
    }
}

#[test]
fn an_exact_length_that_does_not_fit_is_an_error() {
    let network =
        Network::from_arrays(3, &[0, 0, 2], &[1, 2, 1], &[1, u64::MAX / 2, u64::MAX / 2 + 9], true).unwrap();
    assert_eq!([1, 2].map(|k| lengths(&network, k)), [Ok(vec![1.0]), Err(ErrorKind::Overflow)]);
}

#[test]
fn conflicting_limits_are_refused() {
    let disjoint = || Limits::new().max_paths(2).disjoint(Disjoint::Nodes);
    for limits in [
        disjoint().penalty(tenths(11)),
        disjoint().with_ties(),
        disjoint().max_length(tenths(90)),
        disjoint().max_stretch(tenths(90)),
        disjoint().max_hops(3),
        disjoint().budget("toll", tenths(1)),
    ] {
        assert_eq!(grid(2).routes("0", "1", &limits).unwrap_err().kind(), ErrorKind::InvalidOption);
    }
}
