//! The whole program, run as users run it.
#![cfg(all(unix, feature = "cli"))]

#[path = "../support/oracle.rs"]
#[expect(dead_code, reason = "only the exhaustive search is used here")]
mod oracle;
#[path = "../support/roads.rs"]
mod roads;

mod answers;
mod bad_input;
mod check;
mod documents;
mod faults;
mod formats;
mod generate;
mod harness;
mod judge;
mod limits;
mod maps;
mod modes;
mod networks;
mod output_names;
mod preparation;
mod resume;
mod route;
mod saved_files;
mod shards;
mod terminal;
