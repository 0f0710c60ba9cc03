//! The library against independent solvers, on seeded random input.

#[path = "../support/fuzz_checks.rs"]
mod fuzz_checks;
#[path = "../support/oracle.rs"]
mod oracle;
#[path = "../support/roads.rs"]
mod roads;
#[path = "../support/shapes.rs"]
mod shape_makers;

mod arrays;
mod bounds;
mod cases;
mod disjoint;
mod fuzz;
mod live;
mod penalty;
mod probabilities;
mod ranking;
mod routes;
mod shapes;
mod shuffled;
mod splitting;
mod tables;

const SAMPLE: &str = include_str!("../../samples/contest.in");
