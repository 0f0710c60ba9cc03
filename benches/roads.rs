//! How the cost of each potential grows with the map. Prints a table.
//!
//! Arguments, if any, are the numbers of nodes.
#![allow(missing_docs)]

#[path = "../tests/support/roads.rs"]
mod roads;

use std::ops::ControlFlow::Continue;
use std::time::{Duration, Instant};

use kpaths::internals::{PotentialKind, prepare, prepared_potential};
use kpaths::network::{Limits, Network, Searcher};
use peak_alloc::PeakAlloc;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const NODE_COUNTS: [u32; 3] = [20_000, 200_000, 2_000_000];
const K: u64 = 10;
/// So few that they prepare nothing better. The first ones are not timed, as they bring in the memory.
const PAIRS: u32 = 300;
const UNTIMED_PAIRS: u32 = 30;

fn network(side: u32) -> Network {
    let arcs = roads::roads(side);
    let sources: Vec<u32> = arcs.iter().map(|arc| arc.0).collect();
    let targets: Vec<u32> = arcs.iter().map(|arc| arc.1).collect();
    let lengths: Vec<u64> = arcs.iter().map(|arc| arc.2).collect();
    Network::from_arrays(side * side, &sources, &targets, &lengths, true).unwrap()
}

fn time_preparation(network: &Network, kind: PotentialKind, threads: usize) -> Duration {
    let began = Instant::now();
    std::thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| prepare(network, kind).unwrap());
        }
    });
    began.elapsed()
}

/// The time of one pair, and the nodes of one path.
fn time_pairs(network: &Network, node_count: u32) -> (Duration, usize) {
    let (mut searcher, limits) = (Searcher::new(network), Limits::new().max_paths(K));
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut paths, mut nodes) = (0, 0);
    let mut time = |pairs: u32| {
        let began = Instant::now();
        for _ in 0..pairs {
            searcher.begin_at(&[rng.u32(..node_count)], &[rng.u32(..node_count)], &limits).unwrap();
            while let Some(route) = searcher.next_route(|| Continue(())).unwrap() {
                paths += 1;
                nodes += route.node_positions().len();
            }
        }
        began.elapsed() / pairs
    };
    time(UNTIMED_PAIRS);
    let pair = time(PAIRS);
    (pair, nodes / paths)
}

fn main() {
    let given: Vec<u32> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    println!(
        "| nodes | of a path | potential | preparing | on two threads | a pair | network | potential | at the peak |"
    );
    println!("|--:|--:|---|--:|--:|--:|--:|--:|--:|");
    for &node_count in if given.is_empty() { &NODE_COUNTS[..] } else { &given } {
        let side = node_count.isqrt();
        for kind in [PotentialKind::Alt, PotentialKind::Ch] {
            let on_two = time_preparation(&network(side), kind, 2);
            let network = network(side);
            let bare = MEMORY.current_usage_as_mb();
            MEMORY.reset_peak_usage();
            let on_one = time_preparation(&network, kind, 1);
            let [kept, peak] =
                [MEMORY.current_usage_as_mb(), MEMORY.peak_usage_as_mb()].map(|all| all - bare);
            let (pair, path) = time_pairs(&network, side * side);
            assert_eq!(prepared_potential(&network), Some(kind));
            println!(
                "| {node_count} | {path} | {kind:?} | {on_one:.2?} | {on_two:.2?} | {pair:.2?} | {bare:.1} MiB | {kept:.1} MiB | {peak:.1} MiB |"
            );
        }
    }
}
