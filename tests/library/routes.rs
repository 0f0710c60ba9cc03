//! Routes on multigraphs with zero lengths, zones, limits and avoided nodes.

use fastrand::Rng;
use kpaths::network::{Decimal, Limits, LoadOptions, Network};

use crate::oracle::{Arc, Ranked, exhaustive};

/// Lengths are held in tenths.
fn tenths(count: u128) -> Decimal {
    format!("{count}e-1").parse().unwrap()
}

#[test]
fn random_networks_agree_with_exhaustive_search() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..4000 {
        let (nodes, undirected) = (rng.u32(2..=7), rng.bool());
        let longest = [0, 2, 30][rng.usize(..3)];
        let links: Vec<Arc> = (0..rng.usize(1..=15))
            .map(|_| (rng.u32(1..=nodes), rng.u32(1..=nodes), rng.u64(..=longest)))
            .collect();
        let (first_through, source, target) = (rng.u32(1..=3), rng.u32(1..=nodes), rng.u32(1..=nodes));
        let rows: String = links
            .iter()
            .map(|&(from, to, length)| format!("{from} {to} 1 1 {} ;\n", tenths(length.into())))
            .collect();
        let text = format!("<NUMBER OF NODES> {nodes}\n<FIRST THRU NODE> {first_through}\n{rows}");
        let network = Network::read(text.as_bytes(), &LoadOptions::new().undirected(undirected)).unwrap();

        let avoided = rng.u32(1..=2 * nodes);
        let mut limits =
            if avoided <= nodes { Limits::new().avoid(avoided.to_string()) } else { Limits::new() };
        let mut arcs: Vec<(Arc, u32)> = links.iter().copied().zip(1..).collect();
        if undirected {
            arcs.extend(links.iter().map(|&(from, to, length)| (to, from, length)).zip(1..));
        }
        arcs.retain(|&((_, to, _), _)| to >= first_through || to == target);
        let mut expected = exhaustive(&arcs, source, target);
        expected.retain(|path| !path.nodes(source).contains(&avoided));
        if rng.bool() {
            let (stretch, shortest) = (rng.u128(8..30), expected.first().map_or(0, |path| path.length));
            limits = limits.max_stretch(tenths(stretch));
            expected.retain(|path| 10 * path.length <= stretch * shortest);
        }
        if rng.bool() {
            let most = rng.u128(..=3 * u128::from(longest));
            limits = limits.max_length(tenths(most));
            expected.retain(|path| path.length <= most);
        }

        let routes = network.routes(&source.to_string(), &target.to_string(), &limits).unwrap();
        let found: Vec<_> = routes
            .map(Result::unwrap)
            .map(|route| {
                (
                    route.length(),
                    route
                        .nodes()
                        .skip(1)
                        .map(|name| name.parse().unwrap())
                        .zip(route.links().to_vec())
                        .collect(),
                )
            })
            .collect();
        let expected: Vec<_> =
            expected.into_iter().map(|Ranked { length, steps }| (tenths(length), steps)).collect();
        assert_eq!(found, expected, "{text} from {source} to {target}, {limits:?}, undirected {undirected}");
    }
}
