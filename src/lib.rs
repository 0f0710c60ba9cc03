//! The k shortest paths that visit no node twice, exactly and in one fixed order: by length, then
//! by node numbers.
//!
//! - [`Graph`] ranks the paths of a graph built in code.
//! - [`judge`] answers contest input (POJ 3137), in parallel.
//! - [`network`] loads road networks and tables, or takes arrays, and ranks routes by node name or position.
//! - [`live`] ranks paths in a graph that it reads only as far as it needs to.
//!
//! ```
//! use kpaths::{Graph, Length, Node};
//!
//! let graph = Graph::new([(1, 2, 1), (2, 3, 1), (1, 3, 2), (3, 4, 1), (2, 4, 9)])?;
//! let second = graph.paths(Node(1), Node(4)).nth(1).unwrap()?;
//! assert_eq!(second.nodes(), [1, 3, 4].map(Node));
//! assert_eq!(second.length(), Length(3));
//! # Ok::<(), kpaths::Error>(())
//! ```
//!
//! With `default-features = false` the command line and its dependencies are left out.

mod advice;
mod batch;
#[cfg(feature = "cli")]
pub mod cli;
mod error;
mod formats;
mod graph;
mod import;
mod input;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
pub mod judge;
mod kernel;
pub mod live;
pub mod network;
mod number;
#[cfg(feature = "cli")]
mod report;
mod route;
mod search;
mod system;
mod wording;

pub use advice::{Setting, Spelling};
pub use error::{Error, ErrorKind};
pub use graph::{Graph, Length, Node, Path};
pub use search::Paths;

/// Runs the README's Rust example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

/// Runs the guide's Rust examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/guide/rust.md")]
struct Guide;
