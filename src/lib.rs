//! The k shortest simple paths, exactly and in one fixed order.

mod batch;
mod error;
mod input;
mod graph;
pub mod judge;
mod kernel;
pub mod network;
mod search;
mod wording;

pub use error::{Error, ErrorKind};
pub use graph::{Graph, Length, Node, Path};
pub use search::Paths;
