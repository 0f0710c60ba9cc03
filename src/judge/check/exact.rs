//! The fast path, which finds the exact datasets: those that keep every limit and the layout to the byte.
//!
//! It says nothing about any other text, and leaves that to the plain checker.

use std::ops::Range;

use memchr::memchr;

use super::contest::{Counts, LENGTHS, NODES, RANKS, arc_counts};
use crate::judge::parse_dense::{ARCS_PER_BLOCK, convert};
use crate::judge::words::Words;
use crate::kernel::{Kernel, ShortArc};

/// A set of nodes is one `u64`, with bit `v` for node `v`.
const SET_BITS: usize = u64::BITS as usize;
const _: () = assert!(*NODES.end() < SET_BITS as u64);

/// Exact datasets that follow one another.
pub(super) struct ExactRun {
    /// Their whole lines.
    pub bytes: Range<usize>,
    /// The offset of the last one's header.
    pub last_start: usize,
    pub counts: Counts,
}

/// Finds the runs of exact datasets in a text that starts at the start of a line.
#[inline(always)]
pub(super) fn find_runs<K: Kernel>(kernel: K, text: &[u8]) -> Vec<ExactRun> {
    let mut runs: Vec<ExactRun> = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let Some((end, counts)) = dataset(kernel, text, start) else {
            start = memchr(b'\n', &text[start..]).map_or(text.len(), |length| start + length + 1);
            continue;
        };
        match runs.last_mut() {
            Some(run) if run.bytes.end == start => {
                run.bytes.end = end;
                run.last_start = start;
                run.counts += counts;
            }
            _ => runs.push(ExactRun { bytes: start..end, last_start: start, counts }),
        }
        start = end;
    }
    runs
}

/// Returns the end and the counts of the exact dataset at `start`, if there is one.
#[inline(always)]
fn dataset<K: Kernel>(kernel: K, text: &[u8], start: usize) -> Option<(usize, Counts)> {
    let ([nodes, arcs, k, source, goal], mut line_feed) = header(text, start)?;
    let is_node = |node| (1..=nodes).contains(&node);
    let sizes_are_valid = NODES.contains(&nodes) && arc_counts(nodes).contains(&arcs) && RANKS.contains(&k);
    if !(sizes_are_valid && is_node(source) && is_node(goal) && source != goal) {
        return None;
    }
    let mut seen = SeenArcs::new();
    for _ in 0..arcs as usize / ARCS_PER_BLOCK {
        line_feed = seen.read(kernel, text, line_feed, ARCS_PER_BLOCK)?;
    }
    let rest = arcs as usize % ARCS_PER_BLOCK;
    if rest > 0 {
        line_feed = seen.read(kernel, text, line_feed, rest)?;
    }
    let counts = Counts { datasets: 1, arcs, largest: [nodes, arcs, k] };
    seen.are_valid(nodes as usize, arcs).then_some((line_feed + 1, counts))
}

/// Returns the numbers of the exactly written header at `start`, and the offset of its line feed.
#[inline(always)]
fn header(text: &[u8], mut start: usize) -> Option<([u64; 5], usize)> {
    let mut numbers = [0; 5];
    for (number, separator) in numbers.iter_mut().zip(b"    \n") {
        if !matches!(text[start..], [b'1'..=b'9', ..] | [b'0', b' ', ..]) {
            return None;
        }
        let word = Words::new(text, start).next()?;
        if text.get(word.end) != Some(separator) {
            return None;
        }
        *number = word.value?;
        start = word.end + 1;
    }
    Some((numbers, start - 1))
}

/// What is kept of one dataset's arcs. They are judged together at the end, which spares a branch for each.
struct SeenArcs {
    /// `heads[u]` is the set of nodes that u has an arc to.
    heads: [u64; SET_BITS],
    /// The bitwise OR of all node numbers, which shows whether one was too large for a set.
    node_bits: u16,
    longest: u32,
}

impl SeenArcs {
    #[inline(always)]
    fn new() -> Self {
        Self { heads: [0; SET_BITS], node_bits: 0, longest: 0 }
    }

    /// Reads `count` exactly written arcs after the line feed at `at`, and returns the offset of their last
    /// line feed.
    #[inline(always)]
    fn read<K: Kernel>(&mut self, kernel: K, text: &[u8], at: usize, count: usize) -> Option<usize> {
        let arcs = &mut [ShortArc::default(); ARCS_PER_BLOCK][..count];
        let end = convert(kernel, text, at, arcs)?;
        for arc in arcs {
            self.heads[usize::from(arc.from) % SET_BITS] |= 1 << (usize::from(arc.to) % SET_BITS);
            self.node_bits |= arc.from | arc.to;
            self.longest = self.longest.max(arc.length);
        }
        let is_exact = match text[at..].first_chunk() {
            Some(block) => is_exact_layout(kernel, block, end - at),
            None => is_exact_layout(kernel, &padded(&text[at..]), end - at),
        };
        is_exact.then_some(end)
    }

    /// Whether these are `count` different arcs, each between two different nodes up to `nodes`, and none
    /// too long. The layout has ruled out a length of 0.
    #[inline(always)]
    fn are_valid(&self, nodes: usize, count: u64) -> bool {
        const { assert!(*LENGTHS.start() == 1) };
        let valid_heads = |tail: usize| self.heads[tail] & bits_from_1_to(nodes) & !(1 << tail);
        let distinct: u32 = (1..nodes + 1).map(|tail| valid_heads(tail).count_ones()).sum();
        usize::from(self.node_bits) < SET_BITS
            && u64::from(self.longest) <= *LENGTHS.end()
            && u64::from(distinct) == count
    }
}

/// Whether the bytes 1 to `last` of `block` are lines of `x y d`, with single spaces, LF, and no number
/// that starts with 0. They are known to hold up to `ARCS_PER_BLOCK` arcs, whose digits end at `last`.
#[inline(always)]
fn is_exact_layout<K: Kernel>(kernel: K, block: &[u8; 64], last: usize) -> bool {
    if last >= block.len() {
        return false;
    }
    let classes = kernel.classify(block);
    let lines = bits_from_1_to(last);
    let separators = lines & !classes.digits;
    let line_ends = kernel.every_third_bit(separators);
    let number_starts = lines & (separators | 1) << 1;
    let wrong_line_ends = line_ends & !classes.line_feeds;
    let wrong_spaces = separators & !line_ends & !classes.spaces;
    let wrong_starts = number_starts & (separators | classes.zeros);
    wrong_line_ends | wrong_spaces | wrong_starts == 0
}

#[inline(always)]
fn bits_from_1_to(last: usize) -> u64 {
    u64::MAX >> (63 - last) & !1
}

/// Fills the last few bytes of a text up to a block, with bytes that no exact line has.
#[cold]
fn padded(end: &[u8]) -> [u8; 64] {
    std::array::from_fn(|at| end.get(at).copied().unwrap_or(0))
}
