//! The whole program, run as users run it.
#![cfg(all(unix, feature = "cli"))]

#[path = "../support/roads.rs"]
mod roads;

mod advice;
mod bad_input;
mod check;
mod documents;
mod faults;
mod formats;
mod graph_files;
mod guesses;
mod harness;
mod judge;
mod limits;
mod maps;
mod modes;
mod node_link;
mod output_names;
mod parallel_links;
mod reading;
mod route;
mod saved_files;
mod shards;
mod terminal;
