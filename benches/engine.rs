//! Each family from bytes to answers, the stages alone, and the hard cases of the sparse layout.
#![allow(missing_docs)]

#[path = "../tests/support/shapes.rs"]
mod shapes;

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use kpaths::internals::{self, Family, Framed, Instructions, Trial, Validation, generate};
use kpaths::judge::{Options, solve_slice};
use kpaths::{Graph, Node};

/// Enough different datasets that the branch predictor cannot learn them.
const FAMILIES: [(Family, usize); 10] = [
    (Family::Dense, 200),
    (Family::Ties, 200),
    (Family::Sparse, 400),
    (Family::Grid, 400),
    (Family::Trap, 200),
    (Family::Chain, 100),
    (Family::Mixed, 1000),
    (Family::Tiny, 40_000),
    (Family::Zeros, 4000),
    (Family::Wide, 40),
];

fn name(family: Family) -> String {
    format!("{family:?}").to_lowercase()
}

fn whole(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("whole");
    for (family, count) in FAMILIES {
        let (input, options) = (generate(family, count, 1), Options::new().threads(1));
        group.throughput(Throughput::Elements(count as u64));
        group.bench_function(name(family), |bencher| {
            bencher.iter(|| solve_slice(&input, std::io::sink(), &options).unwrap())
        });
    }
}

/// The same with each kernel that this processor has.
fn kernels(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("kernels");
    for (family, count) in FAMILIES.into_iter().take(8) {
        let input = generate(family, count, 1);
        group.throughput(Throughput::Elements(count as u64));
        for instructions in Instructions::all() {
            let trial = Trial { instructions, keep_going: false, max_memory: usize::MAX };
            let title = format!("{}/{}", name(family), instructions.name());
            group.bench_function(title, |bencher| bencher.iter(|| trial.on_slice(&input)));
        }
    }
}

/// The same on two threads, where speculative splitting and the collector come in.
fn two_threads(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("two-threads");
    for (family, count) in FAMILIES.into_iter().take(8) {
        let input = generate(family, 8 * count, 1);
        group.throughput(Throughput::Elements(8 * count as u64));
        for threads in [1, 2] {
            group.bench_function(format!("{}/{threads}", name(family)), |bencher| {
                bencher
                    .iter(|| solve_slice(&input, std::io::sink(), &Options::new().threads(threads)).unwrap())
            });
        }
    }
}

/// `kpaths check` on the families that are valid. It should take at most 1.5 times as long as `kernels`.
fn check(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("check");
    for (family, count) in FAMILIES.into_iter().take(8) {
        let input = generate(family, count, 1);
        group.throughput(Throughput::Elements(count as u64));
        for instructions in Instructions::all() {
            let validation = Validation { instructions, max_violations: 1, threads: 1, block_bytes: None };
            let title = format!("{}/{}", name(family), instructions.name());
            group.bench_function(title, |bencher| bencher.iter(|| validation.on_slice(&input)));
        }
    }
}

fn stages(criterion: &mut Criterion) {
    // About a batch of the largest datasets.
    const PARSED: u64 = 20;
    for (family, count) in FAMILIES.into_iter().take(6) {
        let mut group = criterion.benchmark_group(format!("stage/{}", name(family)));
        let input = generate(family, count, 1);
        group.throughput(Throughput::BytesDecimal(input.len() as u64));
        group.bench_function("split", |bencher| bencher.iter(|| internals::split(&input).unwrap()));

        let texts: Vec<Vec<u8>> = (0..PARSED).map(|seed| generate(family, 1, seed)).collect();
        let datasets: Vec<Framed> = texts.iter().map(|text| Framed::new(text).unwrap()).collect();
        let mut worker = internals::stages();
        group.throughput(Throughput::BytesDecimal(texts.iter().map(|text| text.len() as u64).sum()));
        group.bench_function("parse", |bencher| {
            bencher.iter(|| datasets.iter().for_each(|dataset| worker.parse(dataset)))
        });

        let mut time_search = |dataset| {
            worker.parse(dataset);
            let began = Instant::now();
            black_box(worker.search(dataset));
            began.elapsed()
        };
        group.throughput(Throughput::Elements(1));
        let mut next = datasets.iter().cycle();
        group.bench_function("search", |bencher| {
            bencher.iter_custom(|count| next.by_ref().take(count as usize).map(&mut time_search).sum())
        });
    }
}

/// A two-way grid of nodes from 0, row by row.
fn grid(side: u32, longest: u64) -> Vec<(u32, u32, u64)> {
    let mut rng = fastrand::Rng::with_seed(1);
    let across = (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    let down = (0..side * (side - 1)).map(|node| (node, node + side));
    let both_ways = |(from, to)| {
        let length = rng.u64(1..=longest);
        [(from, to, length), (to, from, length)]
    };
    across.chain(down).flat_map(both_ways).collect()
}

/// A line of 300 nodes to the target, each with an arc into one large region whose only exit is the source.
fn walled_in() -> (Vec<(u32, u32, u64)>, u32, u32) {
    let (mut arcs, start) = (grid(300, 1), 90_000);
    arcs.push((0, start, 1));
    arcs.extend((start..start + 300).flat_map(|node| [(node, node + 1, 1), (node, 89_999 - node % 300, 1)]));
    (arcs, start, start + 300)
}

/// Preferential attachment, ten two-way links a node.
fn hubs(nodes: u32) -> Vec<(u32, u32, u64)> {
    let (mut rng, mut arcs) = (fastrand::Rng::with_seed(1), vec![(0, 1, 1), (1, 0, 1)]);
    for node in (2..nodes).flat_map(|node| [node; 10]) {
        let (other, length) = (arcs[rng.usize(..arcs.len())].0, rng.u64(1..=1000));
        arcs.extend([(node, other, length), (other, node, length)]);
    }
    arcs
}

/// That many ways of two arcs from node 0 to node 1.
fn fan(ways: u32) -> Vec<(u32, u32, u64)> {
    let mut rng = fastrand::Rng::with_seed(1);
    (2..ways + 2)
        .flat_map(|node| [(0, node, rng.u64(1..=1_000_000)), (node, 1, rng.u64(1..=1_000_000))])
        .collect()
}

fn large(criterion: &mut Criterion) {
    let corners = |longest| (grid(1000, longest), 0, 999_999);
    for (name, (arcs, start, goal), k) in [
        ("random", corners(10_000), 1000),
        ("equal", corners(1), 1000),
        ("walled", walled_in(), 1000),
        ("hubs", (hubs(100_000), 99_998, 99_999), 10_000),
        ("fan", (fan(40_000), 0, 1), 40_000),
        ("deep", (grid(300, 10_000), 0, 89_999), 1_000_000),
    ] {
        let (graph, start, goal) = (Graph::new(arcs).unwrap(), Node(start), Node(goal));
        let mut group = criterion.benchmark_group(format!("large/{name}"));
        group.sample_size(10).measurement_time(Duration::from_secs(4));
        group.bench_function("dijkstra", |bencher| {
            bencher.iter(|| internals::full_dijkstra(black_box(&graph), goal))
        });
        group.bench_function("search", |bencher| bencher.iter(|| graph.kth_path(start, goal, k).unwrap()));
    }
}

/// Ten times the size should take about ten times as long.
fn shapes(criterion: &mut Criterion) {
    for (name, make) in shapes::SHAPES {
        let mut group = criterion.benchmark_group(format!("shapes/{name}"));
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        for size in [20_000, 200_000] {
            let shapes::Shape { arcs, start, goal } = make(size, &mut fastrand::Rng::with_seed(1));
            let graph = Graph::new(arcs).unwrap();
            group.bench_function(size.to_string(), |bencher| {
                bencher.iter(|| graph.kth_path(Node(start), Node(goal), 10).unwrap())
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2));
    targets = whole, kernels, two_threads, check, stages, large, shapes
}
criterion_main!(benches);
