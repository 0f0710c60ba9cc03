//! Paths by the product of their probabilities, against exact fractions.

use fastrand::Rng;
use kpaths::network::{Limits, LoadOptions, Network};

use crate::cases::{Case, Path};

fn read(text: &str) -> Network {
    Network::read(text.as_bytes(), &LoadOptions::new().probabilities()).unwrap()
}

/// Each path's links and probability.
fn listed(network: &Network, [source, target]: [&str; 2]) -> Vec<(Vec<u32>, f64)> {
    let routes = network.routes(source, target, &Limits::new()).unwrap().map(Result::unwrap);
    let list = routes.map(|route| {
        let probability = route.probability().unwrap();
        assert!(((-route.length().to_f64()).exp() - probability).abs() <= 1e-9 * probability);
        (route.links().to_vec(), probability)
    });
    list.collect()
}

#[test]
fn random_networks_agree_with_exhaustive_search() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..2000 {
        let case = Case::new(&mut rng);
        // The cases' lengths are tenths, and a few are above 1.
        if case.links.iter().any(|link| link.2 > 10) && rng.bool() {
            assert!(Network::read(case.text.as_bytes(), &LoadOptions::new().probabilities()).is_err());
            continue;
        }
        let tenths: Vec<u64> = case.links.iter().map(|_| rng.u64(..=10)).collect();
        let values: Vec<f64> = tenths.iter().map(|&tenths| tenths as f64 / 10.0).collect();
        let network = case.network().with_lengths(&values).unwrap().to_probabilities().unwrap();
        let network = Network::from_bytes(&network.to_bytes().unwrap()).unwrap();
        let product = |path: &Path| {
            let numerator: u64 = path.2.iter().map(|step| tenths[step.1 as usize - 1]).product();
            let links = path.2.iter().map(|step| step.1).collect();
            (links, format!("{numerator}e-{}", path.2.len()).parse().unwrap())
        };
        let mut expected: Vec<(Vec<u32>, f64)> = case.all_paths(&[1], &[2]).iter().map(product).collect();
        expected.retain(|path| path.1 > 0.0);
        let mut found = listed(&network, ["1", "2"]);
        assert!(found.is_sorted_by(|one, other| one.1 >= other.1), "{found:?}");
        for paths in [&mut found, &mut expected] {
            paths.sort_by(|one, other| one.0.cmp(&other.0));
        }
        assert_eq!(found, expected);
    }
}

#[test]
fn new_lengths_are_probabilities_too() {
    let network = read("from,to,km,reliability\na,b,7,0.5\na,b,9,0\n");
    assert_eq!(listed(&network, ["a", "b"]), [(vec![1], 0.5)]);
    assert_eq!(
        listed(&network.with_lengths(&[0.25, 1.0]).unwrap(), ["a", "b"]),
        [(vec![2], 1.0), (vec![1], 0.25)]
    );
    assert_eq!(network.with_lengths_from("km").unwrap_err().link_position(), Some(0));
}

#[test]
fn a_probability_too_small_for_a_float_still_ranks() {
    let network = read("a b 1e-500\na b 1e-400\n");
    let routes = network.routes("a", "b", &Limits::new()).unwrap();
    let lengths: Vec<f64> = routes.map(|route| route.unwrap().length().to_f64().round()).collect();
    assert_eq!(lengths, [921.0, 1151.0]);
}

#[test]
fn the_column_is_right_or_refused() {
    let first = |header: &str, options: LoadOptions| {
        let text = format!("from,to,{header}\na,b,0.1,0.2,0.3\n");
        let network = Network::read(text.as_bytes(), &options.probabilities()).ok()?;
        Some([["a", "b"], ["b", "a"]].map(|ends| listed(&network, ends)[0].1))
    };
    for (header, expected) in [
        ("cost,reliability,toll", Some([0.2, 0.2])),
        ("p_value,failure_probability,weight", Some([0.3, 0.3])),
        ("length,p_ab,p_ba", Some([0.2, 0.3])),
        ("id,cost,reverse_cost", Some([0.3, 0.3])),
        ("cost,reliability,availability", None),
        ("weight,confidence,toll", None),
        ("p_value,combined_score,km", None),
    ] {
        assert_eq!(first(header, LoadOptions::new().undirected(true)), expected, "{header}");
    }
}

#[test]
fn equal_products_of_different_factors_tie() {
    for (one, other) in (1..100).flat_map(|one| (1..100).step_by(7).map(move |other| (one, other))) {
        let product = one * other;
        let network = read(&format!(
            "a b {one}e-2\nb c {other}e-2\na c {product}e-4\na c {}e-12\n",
            product * 99_999_999_u64
        ));
        for limits in [Limits::new().max_paths(1).with_ties(), Limits::new().max_stretch(1.into())] {
            assert_eq!(network.routes("a", "c", &limits).unwrap().count(), 2, "{one} and {other}");
        }
    }
}
