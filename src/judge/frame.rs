//! Datasets as the splitter finds them, and batches of them.

use std::borrow::Cow;
use std::ops::Range;

use super::fault::Field;
use crate::graph::Node;
use crate::search::MAX_DENSE_NODES;

/// `n m k a b`, each in range.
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

    /// The expected cost of the search, in units of parsing one byte.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Answer,
    /// A fault here could shift the dataset that is wanted.
    Verify,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    /// It has all its words.
    Whole,
    /// It stops at a fault, or where the input does. Nothing follows.
    Broken,
    /// It stops in more white space than is worth holding. Nothing follows.
    Flooded,
}

/// One dataset's place in its batch.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    /// `None` if it is faulty.
    pub header: Option<Header>,
    pub start: usize,
    pub header_end: usize,
    pub end: usize,
    pub framing: Framing,
    pub role: Role,
}

/// What is odd about the way an input ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Oddity {
    #[error("the input is empty")]
    Empty,
    #[error("the input ends without 0 0 0 0 0; it may have been cut short")]
    NoTerminator,
    #[error("data after 0 0 0 0 0 is not answered")]
    DataAfterTerminator,
}

/// Consecutive datasets. The texts of an input's batches, joined, are the input.
pub(crate) struct Batch<'a> {
    pub text: Cow<'a, [u8]>,
    /// The start of what follows `text`, to see the rest of its last line.
    pub after: Vec<u8>,
    pub frames: Vec<Frame>,
    /// The number of the first dataset, from 1 through the whole run.
    pub first_number: u64,
    /// Lies where `text` ends.
    pub oddity: Option<Oddity>,
    pub raw_end: u64,
}

/// The datasets to answer.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
pub(crate) enum Selection {
    #[default]
    All,
    Dataset {
        number: u64,
        verify_earlier: bool,
    },
    /// Those whose middle lies in this part of the run's expected work.
    Work(Range<u64>),
}

/// What a run has passed so far, over all its inputs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub datasets: u64,
    pub work: u64,
    /// Nothing further is wanted, or can be framed.
    pub finished: bool,
}

impl Selection {
    /// The role of the next dataset, which costs `work`. `None` once past the selection.
    #[inline(always)]
    pub fn role(&self, tally: &Tally, work: u64) -> Option<Role> {
        match *self {
            Self::All => Some(Role::Answer),
            Self::Dataset { number, .. } if tally.datasets + 1 >= number => {
                (tally.datasets < number).then_some(Role::Answer)
            }
            Self::Dataset { verify_earlier, .. } => {
                Some(if verify_earlier { Role::Verify } else { Role::Skip })
            }
            Self::Work(ref part) => {
                let middle = tally.work.saturating_add(work / 2);
                (middle < part.end).then_some(if middle < part.start { Role::Skip } else { Role::Answer })
            }
        }
    }

    /// Whether it is known, before the next dataset is read, that it is not wanted.
    #[inline(always)]
    pub fn is_complete(&self, tally: &Tally) -> bool {
        matches!(*self, Self::Dataset { number, .. } if tally.datasets >= number)
    }
}
