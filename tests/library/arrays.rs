//! Networks from arrays and new lengths, with floats of every size, against exhaustive search.

use std::ops::ControlFlow::Continue;

use fastrand::Rng;
use kpaths::ErrorKind;
use kpaths::live::{LiveGraph, LivePaths};
use kpaths::network::{Cell, Decimal, Limits, LoadOptions, Network, Number, Searcher};

use crate::oracle::exhaustive;

const ACCURACY: f64 = 1e-9;

/// A path's links, by position, and its length.
type Listed = (Vec<u32>, f64);

fn listed(network: &Network, sources: &[u32], targets: &[u32], limits: &Limits) -> Vec<Listed> {
    let mut searcher = Searcher::new(network);
    searcher.begin_at(sources, targets, limits).unwrap();
    let next = || {
        let route = searcher.next_route(|| Continue(())).unwrap()?;
        Some((route.link_positions().collect(), route.length().to_f64()))
    };
    std::iter::from_fn(next).collect()
}

fn lengths(network: &Network, source: u32, target: u32) -> Vec<f64> {
    listed(network, &[source], &[target], &Limits::new()).into_iter().map(|path| path.1).collect()
}

/// Floats of a few sizes, which may be far apart; some are zero, short decimals or infinite.
pub fn floats(rng: &mut Rng, count: usize) -> Vec<f64> {
    let spread = [0, 3, 12, 25, 300][rng.usize(..5)];
    let sizes = [(); 4].map(|()| 10_f64.powi(rng.i32(-spread..=spread)));
    let float = |_| match rng.u8(..16) {
        0 => 0.0,
        1 => f64::INFINITY,
        2..6 => f64::from(rng.u8(1..5)) / 10.0,
        _ => rng.f64() * sizes[rng.usize(..4)],
    };
    (0..count).map(float).collect()
}

pub fn is_near(one: f64, other: f64) -> bool {
    (one - other).abs() <= ACCURACY * one.max(other)
}

struct Case {
    ends: [Vec<u32>; 2],
    /// Forward and backward.
    lengths: [Vec<f64>; 2],
    is_directed: bool,
    network: Network,
}

const NODES: u32 = 6;

impl Case {
    fn new(rng: &mut Rng) -> Self {
        let (count, is_directed) = (rng.usize(6..14), rng.bool());
        let ends = [(); 2].map(|()| (0..count).map(|_| rng.u32(..NODES)).collect::<Vec<_>>());
        let forward = floats(rng, count);
        let backward = if rng.bool() { forward.clone() } else { floats(rng, count) };
        let first = if rng.bool() { forward.clone() } else { floats(rng, count) };
        let network = Network::from_arrays(NODES, &ends[0], &ends[1], &first, is_directed).unwrap();
        let network = match (first == forward, forward == backward) {
            (true, true) => network,
            (false, true) => network.with_lengths(&forward).unwrap(),
            (_, false) => network.with_lengths_each_way(&forward, &backward).unwrap(),
        };
        let network =
            if rng.bool() { Network::from_bytes(&network.to_bytes().unwrap()).unwrap() } else { network };
        Self { ends, lengths: [forward, backward], is_directed, network }
    }

    /// Each path from node 0, with the length of each of its links. Shortest first.
    fn all_paths(&self, targets: &[u32]) -> Vec<(Listed, Vec<f64>)> {
        let count = self.ends[0].len();
        let ways =
            (0..if self.is_directed { count } else { 2 * count }).map(|way| (way % count, way / count));
        let open = ways.zip(0..).filter(|&((link, direction), _)| self.lengths[direction][link].is_finite());
        let arcs: Vec<_> = open
            .map(|((link, direction), way)| {
                ((self.ends[direction][link], self.ends[1 - direction][link], 0), way)
            })
            .collect();
        let weigh = |path: crate::oracle::Ranked| {
            let ways = path.steps.iter().map(|step| step.1 as usize);
            let parts: Vec<f64> = ways.clone().map(|way| self.lengths[way / count][way % count]).collect();
            ((ways.map(|way| (way % count) as u32).collect(), parts.iter().sum()), parts)
        };
        let mut paths: Vec<(Listed, _)> =
            targets.iter().flat_map(|&target| exhaustive(&arcs, 0, target)).map(weigh).collect();
        paths.sort_by(|one, other| one.0.1.total_cmp(&other.0.1));
        paths
    }
}

/// The same paths, each with its own length and at a rank that has that length.
fn assert_ranked(found: &[Listed], expected: &[Listed]) {
    let true_length = |links| expected.iter().find(|path| path.0 == links).map(|path| path.1);
    assert_eq!(found.len(), expected.len(), "{found:?}\n{expected:?}");
    for (rank, (links, length)) in found.iter().enumerate() {
        let is_right =
            is_near(*length, expected[rank].1) && is_near(*length, true_length(links.clone()).unwrap());
        assert!(
            is_right && found[..rank].iter().all(|earlier| earlier.0 != *links),
            "{found:?}\n{expected:?}"
        );
    }
    assert!(found.is_sorted_by(|one, other| one.1 <= other.1), "{found:?}");
}

#[test]
fn floats_of_any_size_rank_as_their_sums_do() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let case = Case::new(&mut rng);
        let is_of_rounding = |warning: &String| warning.contains("rounded");
        assert!(!case.network.warnings().iter().any(is_of_rounding) && !case.network.may_overflow());
        let targets = &[1, 2][..rng.usize(1..=2)];
        let expected: Vec<Listed> = case.all_paths(targets).into_iter().map(|path| path.0).collect();
        let under = |limits: Limits| listed(&case.network, &[0], targets, &limits);
        let found = under(Limits::new());
        assert_ranked(&found, &expected);

        let Some(rank) = rng.choice(0..found.len()) else { continue };
        assert_eq!(under(Limits::new().max_paths(rank as u64 + 1).only_kth()), found[rank..=rank]);
        let most = expected[rank].1 * (1.0 + 1e-14);
        let ratio = rng.f64() * 10_f64.powi(rng.i32(0..40)) + 1.0;
        for (limits, most) in [
            (Limits::new().max_length(Decimal::from_f64(most).unwrap()), most),
            (Limits::new().max_stretch(Decimal::from_f64(ratio).unwrap()), ratio * expected[0].1),
        ] {
            let count_within = |most: f64| expected.iter().filter(|path| path.1 <= most).count();
            let found = under(limits);
            assert!((count_within(most)..=count_within(most * (1.0 + ACCURACY))).contains(&found.len()));
            assert!(found.iter().zip(&expected).all(|(found, expected)| is_near(found.1, expected.1)));
        }
    }
}

#[test]
fn overlap_holds_across_scales() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for _ in 0..3000 {
        let case = Case::new(&mut rng);
        let all = case.all_paths(&[1]);
        // Which of two near lengths comes first is open, and would change all that follows.
        if all.windows(2).any(|paths| is_near(paths[0].0.1, paths[1].0.1)) {
            continue;
        }
        let mut kept: Vec<&(Listed, Vec<f64>)> = Vec::new();
        for path in &all {
            let differs = |((links, length), parts): &&(Listed, Vec<f64>)| {
                let shared = links.iter().zip(parts).filter(|(link, _)| path.0.0.contains(link));
                shared.map(|(_, part)| part).sum::<f64>() <= 0.47 * length
            };
            if kept.iter().all(differs) {
                kept.push(path);
            }
        }
        let expected: Vec<Listed> = kept.into_iter().map(|path| path.0.clone()).collect();
        let limits = Limits::new().max_overlap("0.47".parse().unwrap());
        assert_ranked(&listed(&case.network, &[0], &[1], &limits), &expected);
        compared += expected.len();
    }
    assert!(compared > 1000);
}

#[test]
fn decimals_tie_beside_any_other_float() {
    for other in [0.5, 1.0 / 3.0, 1e300, 1e-300, f64::MAX, 5e-324] {
        for parts in [[0.1, 0.2, 0.3], [0.1, 0.7, 0.8], [1e-31, 2e-31, 3e-31], [1e40, 7e40, 8e40]] {
            // Whichever of the two tied paths has the smaller node comes first.
            for (middle, target, first) in [(1, 2, vec![0, 1]), (2, 1, vec![2])] {
                let all = [parts[0], parts[1], parts[2], other, other, other, other];
                let (sources, targets) = ([0, middle, 0, 3, 3, 3, 3], [middle, target, target, 4, 4, 4, 4]);
                let network = Network::from_arrays(5, &sources, &targets, &all, true).unwrap();
                let found = listed(&network, &[0], &[target], &Limits::new().max_paths(1).with_ties());
                assert_eq!((found.len(), &found[0].0, found[1].1), (2, &first, parts[2]), "{all:?}");
            }
        }
    }
}

#[test]
fn ties_and_stretch_allow_for_the_rounding_of_floats() {
    for parts in [3, 6, 7, 9, 11, 49] {
        for whole in [1.0, 1e-40, 1e40] {
            // A chain of equal parts, beside the whole, twice the whole and a little more than the whole.
            let sources: Vec<u32> = (0..parts).chain([0; 3]).collect();
            let targets: Vec<u32> = (1..=parts).chain([parts; 3]).collect();
            let mut lengths = vec![whole / f64::from(parts); parts as usize];
            lengths.extend([whole, 2.0 * whole, whole * (1.0 + 1e-8)]);
            let network = Network::from_arrays(parts + 1, &sources, &targets, &lengths, true).unwrap();
            let count = |limits: Limits| listed(&network, &[0], &[parts], &limits).len();
            assert_eq!(count(Limits::new().max_paths(1).with_ties()), 2, "{lengths:?}");
            assert_eq!(count(Limits::new().max_stretch(1.into())), 2, "{lengths:?}");
            assert_eq!(count(Limits::new().max_stretch(2.into())), 4, "{lengths:?}");
        }
    }
}

#[test]
fn a_tie_behind_a_dead_link_is_listed() {
    for dead in [1e17, 1e18, 9.223372036854776e18, 1e300] {
        for parts in [[0.1, 0.2, 0.3], [0.4, 0.4, 0.8], [0.6, 0.6, 1.2]] {
            let all = [parts[0], parts[1], parts[2], dead];
            let network = Network::from_arrays(4, &[0, 1, 0, 2], &[1, 2, 2, 3], &all, true).unwrap();
            for limits in [Limits::new().max_paths(1).with_ties(), Limits::new().max_stretch(1.into())] {
                assert_eq!(listed(&network, &[0], &[3], &limits).len(), 2, "{all:?}");
            }
        }
    }
}

#[test]
fn a_limit_gives_way_to_rounding_unless_the_sum_is_of_integers() {
    let (below, error) = ("0.9999999999999999".parse().unwrap(), "1e-12".parse().unwrap());
    let exact = [Limits::new().max_length(below), Limits::new().budget("cost", below)];
    let rounded =
        [Limits::new().rounded_max_length(below, error), Limits::new().rounded_budget("cost", below, error)];
    for (cells, counts) in [
        ([Cell::Integer(0), Cell::Integer(1)], [0, 0]),
        ([Cell::Text(b"0.25"), Cell::Text(b"0.75")], [0, 1]),
        ([Cell::Float(0.25), Cell::Float(0.75)], [1, 1]),
    ] {
        let chain = Network::from_arrays(3, &[0, 1], &[1, 2], &[1, 1], true).unwrap();
        let network = chain.with_column("cost", &cells).unwrap().with_lengths_from("cost").unwrap();
        for (both, count) in [&exact, &rounded].into_iter().zip(counts) {
            for limits in both {
                assert_eq!(listed(&network, &[0], &[2], limits).len(), count, "{cells:?} {limits:?}");
            }
        }
    }
}

#[test]
fn the_largest_and_smallest_floats_are_told_apart() {
    let all = [f64::MAX, 1e9, 1.0 / 3.0, 1e-323, 5e-324, 0.0];
    let network = Network::from_arrays(2, &[0; 6], &[1; 6], &all, true).unwrap();
    assert!(lengths(&network, 0, 1).into_iter().rev().eq(all));
}

#[test]
fn integers_stay_exact_or_overflow() {
    let big = (1_u64 << 63) + 1;
    let network = Network::from_arrays(3, &[0, 0, 1], &[1, 1, 2], &[big, big - 1, big], true).unwrap();
    let first = network.routes("0", "1", &Limits::new()).unwrap().next().unwrap().unwrap();
    assert_eq!((first.length().to_u64(), first.links()), (Some(big - 1), &[2][..]));
    let too_long = network.routes("0", "2", &Limits::new()).unwrap().next().unwrap();
    assert_eq!(too_long.unwrap_err().kind(), ErrorKind::Overflow);
}

#[test]
fn new_lengths_keep_directions_zones_and_filters() {
    let text = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 2\n~ from to fftt km toll\n2 1 1 1 0\n1 3 1 1 0\n2 3 inf 7 0\n2 3 1 x 9\n2 3 4 8 0\n";
    let network = Network::read(text.as_bytes(), &LoadOptions::new().only_where("toll < 5".parse().unwrap()));
    let network = network.unwrap();
    assert_eq!(lengths(&network, 1, 2), [4.0]);
    assert_eq!(lengths(&network.with_lengths_from("km").unwrap(), 1, 2), [7.0, 8.0]);
    let changed = network.with_lengths(&[0.0, 0.0, 2.5, f64::NAN, f64::INFINITY]).unwrap();
    assert_eq!((lengths(&changed, 1, 2), lengths(&changed, 2, 1)), (vec![2.5], vec![]));

    let text = "from,to,direction,km,time_ab,time_ba\n1,2,0,1,3,5\n";
    let network = Network::read(text.as_bytes(), &LoadOptions::new().weight("km")).unwrap();
    let timed = network.with_lengths_from("time").unwrap();
    assert_eq!((lengths(&timed, 0, 1), lengths(&timed, 1, 0)), (vec![3.0], vec![5.0]));
}

#[test]
fn limits_take_positions_and_added_columns() {
    let network = Network::from_arrays(3, &[0, 1, 0], &[1, 2, 2], &[1, 1, 5], true).unwrap();
    let network = network.with_column("toll", &[Cell::Integer(0); 3]).unwrap();
    let network =
        network.with_column("toll", &[Cell::Float(1e-40), Cell::Float(3.0), Cell::Integer(1)]).unwrap();
    let limits = Limits::new().sum("toll");
    for limits in
        [limits.clone().avoid_at(1), limits.clone().avoid_link_at(0), limits.budget("toll", 2.into())]
    {
        assert_eq!(listed(&network, &[0], &[2], &limits), [(vec![2], 5.0)]);
    }
}

#[test]
fn faulty_arrays_and_positions_are_errors() {
    let from = |targets: &[u32], lengths: &[f64]| Network::from_arrays(2, &[0, 1], targets, lengths, true);
    for (outcome, link) in [
        (from(&[1], &[1.0, 1.0]), None),
        (from(&[1, 0], &[1.0]), None),
        (from(&[1, 2], &[1.0, 1.0]), Some(1)),
        (from(&[1, 0], &[-1.0, 1.0]), Some(0)),
        (from(&[1, 0], &[1.0, f64::NAN]), Some(1)),
    ] {
        let error = outcome.unwrap_err();
        assert_eq!((error.kind(), error.link_position()), (ErrorKind::InvalidInput, link));
    }
    let mut searcher = Searcher::new(from(&[1, 0], &[1.0, 1.0]).unwrap());
    assert!(searcher.begin_at(&[0], &[2], &Limits::new()).is_err());
    assert!(searcher.begin_at(&[0], &[1], &Limits::new().avoid_at(2)).is_err());
    assert!(searcher.begin_at(&[0], &[1], &Limits::new().avoid_link_at(2)).is_err());
}

/// A line of the three nodes 0, 1 and 2.
fn line(lengths: &[impl Into<Number> + Copy]) -> Result<Network, kpaths::Error> {
    Network::from_arrays(3, &[0, 1], &[1, 2], lengths, true)
}

/// The length of the route along a [`line`], as it prints.
fn total(network: Result<Network, kpaths::Error>) -> String {
    let network = network.unwrap();
    let route = network.routes("0", "2", &Limits::new()).unwrap().next().unwrap().unwrap();
    route.length().to_string()
}

/// The large literals here compile only while the compiler infers `u64` for them, and not `i32`.
#[test]
fn bare_literals_are_u64_and_f64() {
    let from_literals = Network::from_arrays(3, &[0, 1], &[1, 2], &[3_000_000_000, 4], true);
    assert_eq!(total(from_literals), "3000000004");
    let network = Network::from_arrays(3, &[0, 1], &[1, 2], &[1, 4], true).unwrap();
    assert!(!network.has_float_lengths());
    assert_eq!(total(network.with_lengths(&[1 << 40, 1])), "1099511627777");
    assert_eq!(total(network.with_lengths(&[0.123456789012, 4.0])), "4.123456789012");
    assert_eq!(total(network.with_lengths_each_way(&[1 << 40, 2], &[3, 4])), "1099511627778");
    assert_eq!(Number::from(1), 1_u64.into());
    assert_eq!(Number::from(1 << 40), 1_099_511_627_776.into());
}

#[test]
fn a_live_graph_takes_bare_literals_and_other_number_types() {
    /// A line of the nodes 0 to 4.
    struct Line([Number; 4]);

    impl LiveGraph for Line {
        type Node = usize;
        type Error = kpaths::Error;

        fn arcs_out(&mut self, &node: &usize, arcs: &mut Vec<(usize, Number)>) -> Result<(), Self::Error> {
            arcs.extend(self.0.get(node).map(|&length| (node + 1, length)));
            Ok(())
        }

        fn arcs_in(&mut self, &node: &usize, arcs: &mut Vec<(usize, Number)>) -> Result<(), Self::Error> {
            arcs.extend(node.checked_sub(1).map(|tail| (tail, self.0[tail])));
            Ok(())
        }

        fn tie_keys(&mut self, nodes: &[&usize]) -> Result<Vec<i64>, Self::Error> {
            Ok(nodes.iter().map(|&&node| node as i64).collect())
        }
    }

    let length = |lengths| {
        let mut paths = LivePaths::new(0, 4);
        paths.next_path(&mut Line(lengths)).map(|path| path.unwrap().length().to_string())
    };
    let literals = [1.into(), 3_000_000_000.into(), (1 << 40).into(), 0.5.into()];
    assert_eq!(length(literals).unwrap(), "1102511627777.5");
    assert_eq!(length([0.1, 0.2, 0.3, 0.1].map(Number::from_f32)).unwrap(), "0.7");
    assert_eq!(length([1, 2, 3, 4].map(Number::from_integer)).unwrap(), "10");
    assert_eq!(length([1, -2, 3, 4].map(Number::from_integer)).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn integers_of_every_type_stay_exact() {
    assert_eq!(total(line(&[u32::MAX, 1].map(Number::from_integer))), "4294967296");
    assert_eq!(total(line(&[i32::MAX, 0].map(Number::from_integer))), "2147483647");
    let large = line(&[(1_i64 << 62) + 1, 2].map(Number::from_integer));
    assert!(!large.as_ref().unwrap().has_float_lengths());
    assert_eq!(total(large), "4611686018427387907");
    assert_eq!(Number::from_integer(i64::MAX), Number::from((1 << 63) - 1));
}

#[test]
fn an_f32_is_its_shortest_decimal_and_counts_as_a_float() {
    assert_eq!(total(line(&[0.1, 0.2].map(Number::from_f32))), "0.3");
    assert!(line(&[1.0, 2.0].map(Number::from_f32)).unwrap().has_float_lengths());
    for (narrow, wide) in [(f32::MAX, 3.4028235e38), (1e-45, 1e-45), (f32::INFINITY, f64::INFINITY)] {
        assert_eq!(Number::from_f32(narrow), Number::from(wide));
    }
}

#[test]
fn a_negative_length_of_any_type_is_an_error_that_names_its_link() {
    let usual = line(&[1.0, -3.0]).unwrap_err();
    assert_eq!((usual.kind(), usual.link_position()), (ErrorKind::InvalidInput, Some(1)));
    let negative = [Number::from_integer(-3_i32), Number::from_integer(-3_i64), Number::from_f32(-3.0)];
    for length in negative {
        assert_eq!(line(&[1.into(), length]).unwrap_err().to_string(), usual.to_string());
    }
    let network = line(&[1, 1]).unwrap();
    for length in [Number::from_integer(i64::MIN), Number::from_f32(f32::NAN)] {
        let error = network.with_lengths(&[1.into(), length]).unwrap_err();
        assert_eq!((error.kind(), error.link_position()), (usual.kind(), usual.link_position()));
    }
}
