//! Both layouts, on both kernels.

use fastrand::Rng;
use kpaths::internals::{Family, Instructions, Trial, generate};
use kpaths::{ErrorKind, Graph, Length, Node, Path};

use crate::SAMPLE;
use crate::oracle::{Arc, Dataset, Ranked, judge_line};

fn ranked(path: &Path) -> Ranked {
    let steps = path.nodes()[1..].iter().map(|node| node.0).zip(path.links().iter().copied()).collect();
    Ranked { length: path.length().0.into(), steps }
}

/// `Graph` always uses the sparse layout.
fn sparse_paths(dataset: &Dataset, count: usize) -> Vec<Ranked> {
    let graph = Graph::new(dataset.arcs.iter().copied()).unwrap();
    graph
        .paths(Node(dataset.start), Node(dataset.goal))
        .take(count)
        .map(|path| ranked(&path.unwrap()))
        .collect()
}

/// Asks for each of `ranks` in judge input, which uses the dense layout where it fits.
fn check_judge(dataset: &Dataset, ranks: impl Iterator<Item = usize>, expected: &[Ranked]) {
    let (mut input, mut answers) = (String::new(), String::new());
    for rank in ranks {
        input += &Dataset { k: rank as u64, ..dataset.clone() }.text();
        answers += &judge_line(dataset.start, expected.get(rank - 1));
    }
    for instructions in Instructions::all() {
        let trial = Trial { instructions, keep_going: false, max_memory: 1 << 30 };
        assert_eq!(trial.on_slice(input.as_bytes()).output, answers, "{dataset:?}");
    }
}

/// A few nodes, with numbers scattered over 1 to `nodes`.
fn small_dataset(rng: &mut Rng, nodes: u32, lengths: &[u64]) -> Dataset {
    let count = rng.usize(1..=7);
    let mut used = rng.choose_multiple(1..=nodes, count);
    rng.shuffle(&mut used);
    let density = rng.f64();
    let mut arcs: Vec<Arc> = Vec::new();
    for (&from, &to) in used.iter().flat_map(|from| used.iter().map(move |to| (from, to))) {
        if rng.f64() < density {
            arcs.push((from, to, lengths[rng.usize(..lengths.len())]));
        }
    }
    Dataset { nodes, k: 1, start: used[0], goal: used[rng.usize(..used.len())], arcs }
}

#[test]
fn the_sample_has_its_sixteen_published_paths() {
    let published = [
        (3, "1-2-3-5 1-2-5 1-3-5 1-4-3-5 1-4-5 1-5"),
        (4, "1-4-2-3-5 1-4-2-5"),
        (5, "1-2-3-4-5 1-2-4-3-5 1-2-4-5 1-3-4-5"),
        (6, "1-3-2-5 1-3-4-2-5 1-4-3-2-5"),
        (8, "1-3-2-4-5"),
    ];
    let expected = published
        .iter()
        .flat_map(|(length, paths)| paths.split(' ').map(move |path| format!("{length} {path}\n")));
    let dataset = &Dataset::parse_all(SAMPLE.as_bytes())[0];
    let paths = sparse_paths(dataset, 99);
    let found: String =
        paths.iter().map(|path| format!("{} {}", path.length, judge_line(1, Some(path)))).collect();
    assert_eq!(found, expected.collect::<String>());
    check_judge(dataset, 1..=17, &paths);
}

#[test]
fn small_graphs_agree_with_exhaustive_search() {
    let mut rng = Rng::with_seed(1);
    let spreads: [&[u64]; 6] =
        [&[1], &[1, 2, 3], &[0, 0, 1, 2], &[0], &[1, 7, 90, 400, 9999], &[5, 262_143, 262_144]];
    for round in 0..crate::rounds(3000) {
        let nodes = [7, 8, 9, 16, 17, 32, 33, 64, 65, 5000][round % 10];
        let dataset = small_dataset(&mut rng, nodes, spreads[round / 10 % 6]);
        let expected = dataset.all_paths();
        assert_eq!(sparse_paths(&dataset, usize::MAX), expected, "{dataset:?}");
        let ranks = (1..=expected.len())
            .step_by(1 + expected.len() / 20)
            .chain([expected.len().max(1), expected.len() + 1]);
        check_judge(&dataset, ranks, &expected);
    }
}

#[test]
fn sums_past_64_bits_are_an_error_just_when_they_are_reached() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1500 {
        let dataset = small_dataset(&mut rng, 7, &[0, 1, u64::MAX / 4, u64::MAX / 2, u64::MAX]);
        let fits = |path: Ranked| {
            if path.length < u128::from(u64::MAX - 1) { Ok(path) } else { Err(ErrorKind::Overflow) }
        };
        let mut expected: Vec<_> = dataset.all_paths().into_iter().map(fits).collect();
        expected.dedup();
        let graph = Graph::new(dataset.arcs.iter().copied()).unwrap();
        let paths = graph.paths(Node(dataset.start), Node(dataset.goal));
        let found: Vec<_> =
            paths.map(|path| path.map(|path| ranked(&path)).map_err(|error| error.kind())).collect();
        assert_eq!(found, expected, "{dataset:?}");
    }
}

fn check_against_yen(dataset: &Dataset) {
    let (expected, k) = (dataset.first_paths(), dataset.k as usize);
    assert_eq!(sparse_paths(dataset, k), expected, "{dataset:?}");
    check_judge(dataset, (1..=k).rev().step_by(1 + k / 12), &expected);
}

#[test]
fn generated_families_agree_with_plain_yen() {
    use Family::*;
    for family in [Dense, Ties, Sparse, Grid, Trap, Chain, Mixed, Wide] {
        Dataset::parse_all(&generate(family, 4, 7)).iter().for_each(check_against_yen);
    }
}

#[test]
fn sizes_around_a_word_agree_with_plain_yen() {
    let mut rng = Rng::with_seed(3);
    for nodes in [50, 63, 64, 65] {
        for (degree, longest) in [(2, 1), (3, 3), (4, 10_000), (20, 2), (3, 262_143)] {
            let pairs = (1..=nodes).flat_map(|from| (1..=nodes).map(move |to| (from, to)));
            let ends = rng.choose_multiple(pairs, degree * nodes as usize);
            let arcs = ends.into_iter().map(|(from, to)| (from, to, rng.u64(1..=longest))).collect();
            check_against_yen(&Dataset { nodes, k: 150, start: nodes, goal: nodes - 1, arcs });
        }
    }
}

/// Lengths of very different sizes carry the ranking past the horizons of earlier dense repairs.
#[test]
fn two_way_lines_with_detours_agree_with_plain_yen() {
    let mut rng = Rng::with_seed(4);
    let spreads: [&[u64]; 3] = [&[1, 1, 2, 40], &[1, 2, 5000, 262_143], &[262_142, 262_143]];
    for round in 0..45 {
        let (nodes, lengths) = ([12, 30, 64][round % 3], spreads[round / 3 % 3]);
        let pairs = (1..=nodes).flat_map(|from| (1..=nodes).map(move |to| (from, to)));
        let is_arc = |&(from, to): &(u32, u32)| from.abs_diff(to) == 1 || rng.u32(..2 * nodes) == 0;
        let ends: Vec<_> = pairs.filter(is_arc).collect();
        let arcs = ends.into_iter().map(|(from, to)| (from, to, lengths[rng.usize(..lengths.len())]));
        check_against_yen(&Dataset { nodes, k: 100, start: 1, goal: nodes, arcs: arcs.collect() });
    }
}

/// Its ties lie deeper than the dense layout's digest of a prefix reaches.
#[test]
fn late_ties_on_long_paths_agree_with_plain_yen() {
    let length = |from: u32, to: u32| match to.wrapping_sub(from) {
        1 => 1,
        2 if from > 45 => 2,
        _ => 262_143,
    };
    let arcs = (1..=64).flat_map(|from| (1..=64).map(move |to| (from, to, length(from, to)))).collect();
    check_against_yen(&Dataset { nodes: 64, k: 120, start: 1, goal: 64, arcs });
}

/// The way that looks best leads through a whole grid, back to the start.
#[test]
fn a_large_dead_region_agrees_with_plain_yen() {
    let cells =
        (0..400).flat_map(|cell| [(cell + 1, cell), (cell + 20, cell)]).filter(|&(from, _)| from < 400);
    let line = (401..410).flat_map(|node| [(node, node + 1), (node, 399)]).chain([(0, 401)]);
    let mut arcs: Vec<Arc> = cells.chain(line).map(|(from, to)| (from + 1, to + 1, 1)).collect();
    arcs.extend([(390, 411, 90), (200, 411, 38)]);
    check_against_yen(&Dataset { nodes: 411, k: 300, start: 402, goal: 411, arcs });
}

#[test]
fn the_longest_dense_path_fits_its_lanes() {
    let arcs = (1..64).map(|node| (node, node + 1, 262_143)).collect();
    check_against_yen(&Dataset { nodes: 64, k: 2, start: 1, goal: 64, arcs });
}

#[test]
fn a_path_of_many_nodes_needs_no_deep_stack() {
    let graph = Graph::new((0..300_000_u32).map(|node| (node, node + 1, 1_u64))).unwrap();
    let path = graph.kth_path(Node(0), Node(300_000), 1).unwrap().unwrap();
    assert_eq!((path.length(), path.nodes().len()), (Length(300_000), 300_001));
    assert_eq!(graph.kth_path(Node(0), Node(300_000), 2).unwrap(), None);
    assert_eq!(graph.kth_path(Node(0), Node(1), 0).unwrap(), None);
}

#[test]
fn nothing_follows_a_search_that_outgrew_its_memory() {
    let graph = Graph::new((0..400_u32).map(|arc| (arc / 20, arc % 20, 1_u64))).unwrap();
    let mut paths: Vec<_> = graph.paths(Node(0), Node(19)).max_memory(10_000).collect();
    assert_eq!(paths.pop().unwrap().unwrap_err().kind(), ErrorKind::OutOfMemory);
    assert!(paths.len() > 10 && paths.iter().all(Result::is_ok));
}
