//! Finds out why an answer is wrong.

use std::cmp::Ordering;
use std::collections::HashSet;

use super::mistake::{Mistake, Rank};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Graph, Length, Node, Path};
use crate::judge::answer::Dataset;
use crate::judge::fault::describe;
use crate::judge::frame::Header;
use crate::search::{CancelToken, Query, Search, SparseSearch};
use crate::wording::quoted;

/// What the solver found for a dataset.
#[derive(Clone, Copy)]
pub(super) enum Solution {
    /// The k-th path has this length.
    Path(Length),
    /// There are only this many paths, which is less than k.
    TooFewPaths(u64),
}

pub(super) struct Explainer {
    /// The rank at which counting stops, unless a dataset's k is larger.
    max_rank: u64,
    max_memory: usize,
    search: SparseSearch,
}

impl Explainer {
    pub fn new(max_rank: u64, max_memory: usize) -> Self {
        Self { max_rank, max_memory, search: SparseSearch::default() }
    }

    /// Returns the first thing that is wrong with `answer`, which is known not to be the right line of this
    /// valid dataset. A long count of ranks calls `check_cancelled` regularly.
    pub fn explain(
        &mut self,
        dataset: &Dataset<'_>,
        solution: Solution,
        answer: Option<&[u8]>,
        check_cancelled: &mut dyn FnMut() -> Result<()>,
    ) -> Result<Mistake> {
        let k = dataset.header.k;
        let nodes = match read_nodes(answer, &dataset.header) {
            Ok(nodes) => nodes,
            Err(mistake) => return Ok(mistake),
        };
        // The solver has taken the dataset, so only a lack of memory can fail its parsing.
        let graph = dataset.graph().ok_or_else(Error::out_of_memory)?;
        let length = match length_along(&graph, &nodes) {
            Ok(length) => length,
            Err(mistake) => return Ok(mistake),
        };
        let mut token = CancelToken::new(self.max_memory, check_cancelled);
        let rank = self.count_rank(&graph, &dataset.header, &nodes, &mut token)?;
        let right = match solution {
            Solution::Path(Length(right)) => u128::from(right),
            Solution::TooFewPaths(paths) => return Ok(Mistake::TooFewPaths { rank, k, paths }),
        };
        Ok(match length.cmp(&right) {
            Ordering::Greater => Mistake::TooLong { length, right, rank, k },
            Ordering::Less => Mistake::TooShort { length, right, rank, k },
            Ordering::Equal => Mistake::TieOrder { length, rank, k },
        })
    }

    /// Ranks the dataset's paths until one has these `nodes`.
    fn count_rank(
        &mut self,
        graph: &Graph,
        header: &Header,
        nodes: &[Node],
        token: &mut CancelToken<'_>,
    ) -> Result<Rank> {
        self.search.forget_graph();
        self.search.begin(graph, None, Query::unlimited([header.start, header.goal]));
        let mut search = self.search.on(graph);
        let mut path = Path::default();
        let limit = self.max_rank.max(header.k);
        for passed in 0..limit {
            match search.advance(1, token) {
                Ok(0) => {
                    return Err(Error::new(
                        ErrorKind::Internal,
                        "a path has no rank; this is a bug in kpaths",
                    ));
                }
                Ok(_) => search.read(&mut path),
                Err(error) if error.kind() == ErrorKind::OutOfMemory => return Ok(Rank::AboveMemory(passed)),
                Err(error) if error.kind() == ErrorKind::Overflow => return Ok(Rank::AboveOverflow(passed)),
                Err(error) => return Err(error),
            }
            if path.nodes() == nodes {
                return Ok(Rank::Exactly(passed + 1));
            }
        }
        Ok(Rank::AboveLimit(limit))
    }
}

/// Reads a wrong answer as different nodes from the start to the goal, or says why it is not that.
fn read_nodes(answer: Option<&[u8]>, header: &Header) -> Result<Vec<Node>, Mistake> {
    let answer = match answer {
        None => return Err(Mistake::Missing),
        Some(b"") => return Err(Mistake::Blank),
        Some(b"None") => return Err(Mistake::PathExists { k: header.k }),
        Some(answer) => answer,
    };
    let words = || answer.split(|&byte| byte == b'-');
    if !words().all(is_plain_number) {
        return Err(Mistake::Format(quoted(answer)));
    }
    let nodes = words().map(|word| read_node(word, header.nodes)).collect::<Result<Vec<Node>, Mistake>>()?;
    // Splitting gives at least one word.
    let found = [nodes[0], nodes[nodes.len() - 1]];
    let asked = [header.start, header.goal];
    if found != asked {
        return Err(Mistake::WrongEnds { found, asked });
    }
    let mut visited = HashSet::new();
    match nodes.iter().find(|&&node| !visited.insert(node)) {
        Some(&node) => Err(Mistake::NodeTwice(node)),
        None => Ok(nodes),
    }
}

/// Whether `word` is a number as the judge writes it, with no sign and no leading zero.
fn is_plain_number(word: &[u8]) -> bool {
    matches!(word, [b'0'] | [b'1'..=b'9', ..]) && word.iter().all(u8::is_ascii_digit)
}

fn read_node(word: &[u8], nodes: u32) -> Result<Node, Mistake> {
    let number = str::from_utf8(word).ok().and_then(|digits| digits.parse().ok());
    let node = number.filter(|number| (1..=nodes).contains(number)).map(Node);
    node.ok_or_else(|| Mistake::UnknownNode { found: describe(word), nodes })
}

/// The sum of the arcs between `nodes`. A wrong answer may be too long for 64 bits.
fn length_along(graph: &Graph, nodes: &[Node]) -> Result<u128, Mistake> {
    let step_length = |step: &[Node]| {
        let (from, to) = (step[0], step[1]);
        let arc = graph.arc(from, to, None).ok_or(Mistake::NoArc { from, to })?;
        Ok(u128::from(arc.length.0))
    };
    nodes.windows(2).map(step_length).sum()
}
