//! The library against independent solvers, on seeded random input.

#[path = "../support/fuzz_checks.rs"]
mod fuzz_checks;
#[path = "../support/oracle.rs"]
mod oracle;

mod arrays;
mod fuzz;
mod live;
mod ranking;
mod routes;
mod splitting;
mod tables;

const SAMPLE: &str = include_str!("../../samples/contest.in");
