//! The fast parser, which uses the vector kernel to turn text straight into the dense search's matrix.
//! It gives up on any dataset that the matrix cannot hold, valid or not, and leaves that to `parse`.

use super::frame::Header;
use super::words::Words;
use crate::kernel::{Kernel, Shape, ShortArc};
use crate::search::Matrix;

pub(super) const ARCS_PER_BLOCK: usize = 4;
/// A block of 64 bytes, followed by enough bytes for a 16-byte load to start anywhere in the block.
type Block = [u8; 64 + 16];

/// Fills `matrix` with the arcs after the header, which ends at offset `at`. `text` may continue past
/// the arcs. Returns `None` if it gives up.
///
/// Arcs are converted `N` at a time, and only then inserted. If the two steps were interleaved, the
/// processor would hold each insertion until the conversion before it showed whether two insertions
/// touch the same memory.
#[inline(always)]
pub(crate) fn fill<K: Kernel, const N: usize>(
    kernel: K,
    text: &[u8],
    mut at: usize,
    header: &Header,
    matrix: &mut Matrix<N>,
) -> Option<()> {
    matrix.clear(header.nodes);
    let mut buffer = [ShortArc::default(); N];
    let mut left = header.arcs as usize;
    while left > 0 {
        let arcs = &mut buffer[..left.min(N)];
        left -= arcs.len();
        let (blocks, rest) = arcs.as_chunks_mut::<ARCS_PER_BLOCK>();
        for block in blocks {
            at = convert(kernel, text, at, block)?;
        }
        if !rest.is_empty() {
            at = convert(kernel, text, at, rest)?;
        }
        matrix.insert(arcs)?;
    }
    (matrix.arc_count() == u64::from(header.arcs)).then_some(())
}

/// Converts the arcs after the blank at `at`, and returns the offset of the blank after them.
#[inline(always)]
pub(super) fn convert<K: Kernel>(kernel: K, text: &[u8], at: usize, arcs: &mut [ShortArc]) -> Option<usize> {
    if let Some(block) = text.get(at..)?.first_chunk()
        && let Some(used) = convert_block(kernel, block, arcs)
    {
        return Some(at + used);
    }
    convert_words(text, at, arcs)
}

/// Converts arcs that lie within one block, using bit masks of its digits and blanks. Returns the
/// number of bytes consumed, or `None` if the arcs are not all short and plainly written.
#[inline(always)]
fn convert_block<K: Kernel>(kernel: K, block: &Block, arcs: &mut [ShortArc]) -> Option<usize> {
    let classes = kernel.classify(block.first_chunk()?);
    let word_ends = !classes.digits & classes.digits << 1;
    let last_end = kernel.nth_bit(word_ends, 3 * arcs.len() as u32 - 1);
    if (classes.digits | classes.blanks).trailing_ones() <= last_end {
        return None;
    }
    let (mut unread_digits, mut arc_ends) = (classes.digits, kernel.every_third_bit(word_ends));
    for arc in arcs {
        let through_this_arc = arc_ends ^ arc_ends.wrapping_sub(1);
        let digits = unread_digits & through_this_arc;
        // The `% 64` never changes the value, but lets the compiler drop a bounds check.
        let start = digits.trailing_zeros() % 64;
        *arc = kernel.short_arc(block[start as usize..].first_chunk()?, Shape::of(digits >> start)?);
        unread_digits &= !through_this_arc;
        arc_ends &= !through_this_arc;
    }
    Some(last_end as usize)
}

/// Converts arcs one word at a time. This handles padding, leading zeros and the end of the text.
#[inline(never)]
fn convert_words(text: &[u8], at: usize, arcs: &mut [ShortArc]) -> Option<usize> {
    let mut words = Words::new(text, at);
    for arc in arcs {
        let mut number = || words.next()?.value;
        *arc = ShortArc {
            from: number()?.try_into().ok()?,
            to: number()?.try_into().ok()?,
            length: number()?.try_into().ok()?,
        };
    }
    Some(words.at)
}
