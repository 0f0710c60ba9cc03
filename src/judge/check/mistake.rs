//! What can be wrong with an answer. Each message starts with the name of its kind, for scripts to count.

use crate::graph::Node;
use crate::wording::counted;

#[derive(Debug, thiserror::Error)]
pub(super) enum Mistake {
    #[error("missing: the file ends before this line")]
    Missing,
    #[error("bad format: found a blank line, expected nodes joined by - or None")]
    Blank,
    #[error("bad format: found {0}, expected nodes joined by - or None")]
    Format(String),
    #[error("not a path: found {found}, expected a node from 1 to {nodes}")]
    UnknownNode { found: String, nodes: u32 },
    #[error("not a path: it leads from {} to {}, not from {} to {}", found[0], found[1], asked[0], asked[1])]
    WrongEnds { found: [Node; 2], asked: [Node; 2] },
    #[error("not a path: there is no arc from {from} to {to}")]
    NoArc { from: Node, to: Node },
    #[error("a node twice: it comes back to {0}")]
    NodeTwice(Node),
    #[error("too long: it has length {length}, not {right}, and {rank}, not {k}")]
    TooLong { length: u128, right: u128, rank: Rank, k: u64 },
    #[error("too short: it has length {length}, not {right}, and {rank}, not {k}")]
    TooShort { length: u128, right: u128, rank: Rank, k: u64 },
    #[error("tie order: it has the right length, {length}, but {rank}, not {k}")]
    TieOrder { length: u128, rank: Rank, k: u64 },
    #[error("too few paths: it has {rank}, not {k}, and the dataset has only {}", counted(*paths, "path"))]
    TooFewPaths { rank: Rank, k: u64, paths: u64 },
    #[error("a path exists: found None, but there is a path of rank {k}")]
    PathExists { k: u64 },
}

/// The rank of a path, as far as it was counted.
#[derive(Debug, thiserror::Error)]
pub(super) enum Rank {
    #[error("rank {0}")]
    Exactly(u64),
    #[error("a rank above {0} (--max-rank counts further)")]
    AboveLimit(u64),
    #[error("a rank above {0} (counting further takes more memory)")]
    AboveMemory(u64),
    #[error("a rank above {0} (later paths are too long for 64 bits)")]
    AboveOverflow(u64),
}
