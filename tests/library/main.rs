//! Tests of the library against independent solvers, on seeded random input.

#[path = "../support/fuzz_checks.rs"]
mod fuzz_checks;
#[path = "../support/oracle.rs"]
mod oracle;
#[path = "../support/roads.rs"]
mod roads;
#[path = "../support/shapes.rs"]
mod shape_makers;

mod arrays;
mod cases;
mod disjoint;
mod fuzz;
mod imports;
mod live;
mod parallel;
mod penalty;
mod pooling;
mod potentials;
mod probabilities;
mod ranking;
mod routes;
mod shapes;
mod shuffled;
mod splitting;
mod stored;
mod tables;
mod timeouts;
mod validation;

const SAMPLE: &str = include_str!("../../samples/contest.in");

/// The number of rounds for a property test. `KPATHS_FEW_ROUNDS=1` cuts the `usual` number to 1/10, for slow
/// machines such as emulators.
fn rounds(usual: usize) -> usize {
    if std::env::var_os("KPATHS_FEW_ROUNDS").is_some_and(|value| value == "1") { usual / 10 } else { usual }
}
