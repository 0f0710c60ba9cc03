//! How network files are read.

mod advice;
mod graph_files;
mod guesses;
mod node_link;
mod parallel_links;
mod reading;
