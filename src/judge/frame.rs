//! What the splitter produces: a frame for each dataset, which says where its text lies, and batches of
//! frames. A selection decides which of the datasets are answered.

use std::borrow::Cow;
use std::ops::Range;

use super::fault::Field;
use crate::graph::Node;
use crate::search::MAX_DENSE_NODES;

/// A dataset's first five numbers, `n m k a b`, each of which is within its range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Header {
    pub nodes: u32,
    pub arcs: u32,
    pub k: u64,
    pub start: Node,
    pub goal: Node,
}

impl Header {
    #[inline(always)]
    pub fn new(numbers: [u64; 5]) -> Option<Self> {
        let [nodes, arcs, k, start, goal] = numbers;
        let in_range = |(field, number): (&Field, u64)| field.range(nodes).contains(&number);
        Field::HEADER.iter().zip(numbers).all(in_range).then_some(Self {
            nodes: nodes as u32,
            arcs: arcs as u32,
            k,
            start: Node(start as u32),
            goal: Node(goal as u32),
        })
    }

    /// Estimates the cost of the search. The unit is the time that it takes to parse one byte.
    #[inline(always)]
    pub fn search_work(&self) -> u64 {
        const MOST_PATHS: u32 = 22;
        // There are no more paths than sets of arcs.
        let paths = self.k.min(1 << self.arcs.min(MOST_PATHS));
        if u64::from(self.nodes) <= MAX_DENSE_NODES {
            256 + paths * 256
        } else {
            4096 + paths * 4096 + u64::from(self.arcs) * 128
        }
    }
}

/// What a worker does with a dataset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Answer,
    /// Parse it but do not search it. A fault here could shift the later dataset that is wanted.
    Verify,
    Skip,
}

/// Whether a frame holds a whole dataset. Only a complete frame can be followed by another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    /// The frame has all the words that its header promises.
    Complete,
    /// The frame stops at a fault, or at the end of the input.
    Incomplete,
    /// The frame stops in more white space than is worth holding in memory.
    TooMuchWhiteSpace,
}

/// Where one dataset lies, as byte offsets into the text of its batch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// This is `None` if the header has a fault or the frame is not complete.
    pub header: Option<Header>,
    pub start: usize,
    pub header_end: usize,
    pub end: usize,
    pub framing: Framing,
    pub role: Role,
}

/// A warning about the way in which an input ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum EndWarning {
    #[error("the input is empty")]
    Empty,
    #[error("the input ends without 0 0 0 0 0; it may have been cut short")]
    NoTerminator,
    #[error("data after 0 0 0 0 0 is not answered")]
    DataAfterTerminator,
}

/// Consecutive datasets that one worker solves. Joining the texts of all batches gives back the input.
pub(crate) struct Batch<'a> {
    pub text: Cow<'a, [u8]>,
    /// The first bytes after `text`, so that a message can take account of the whole of its last line.
    pub after: Vec<u8>,
    pub frames: Vec<Frame>,
    /// The number of the first dataset, counted from 1 through all inputs of the run.
    pub first_number: u64,
    /// A warning about the place where `text` ends.
    pub end_warning: Option<EndWarning>,
    /// How many bytes of the raw input, before any decompression, were consumed when the batch was cut.
    pub raw_end: u64,
}

/// The datasets to answer.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
pub(crate) enum Selection {
    #[default]
    All,
    /// Only the dataset of this number, counted from 1.
    Dataset { number: u64, verify_earlier: bool },
    /// The datasets of one shard: those whose midpoint lies in this range of the run's estimated work.
    Work(Range<u64>),
}

/// The number and the estimated work of the datasets that a run has split off so far, over all its
/// inputs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SplitTotals {
    pub datasets: u64,
    pub work: u64,
    /// Whether splitting is over, because no later dataset is selected or none can be framed.
    pub finished: bool,
}

impl Selection {
    /// Returns the role of the next dataset, which costs `work`, or `None` if it lies past the
    /// selection.
    #[inline(always)]
    pub fn role(&self, totals: &SplitTotals, work: u64) -> Option<Role> {
        match *self {
            Self::All => Some(Role::Answer),
            Self::Dataset { number, .. } if totals.datasets + 1 >= number => {
                (totals.datasets < number).then_some(Role::Answer)
            }
            Self::Dataset { verify_earlier, .. } => {
                Some(if verify_earlier { Role::Verify } else { Role::Skip })
            }
            Self::Work(ref part) => {
                let middle = totals.work.saturating_add(work / 2);
                (middle < part.end).then_some(if middle < part.start { Role::Skip } else { Role::Answer })
            }
        }
    }

    /// Whether every selected dataset has been framed, as far as that is known without reading the
    /// next.
    #[inline(always)]
    pub fn is_exhausted(&self, totals: &SplitTotals) -> bool {
        matches!(*self, Self::Dataset { number, .. } if totals.datasets >= number)
    }
}
