//! The whole program, run as users run it.
#![cfg(all(unix, feature = "cli"))]

#[path = "../support/roads.rs"]
mod roads;

mod bad_input;
mod check;
mod documents;
mod faults;
mod formats;
mod harness;
mod judge;
mod limits;
mod maps;
mod modes;
mod networks;
mod output_names;
mod resume;
mod route;
mod saved_files;
mod shards;
mod terminal;
