//! The fast parser: straight from text into a matrix. It gives up on anything that the dense layout
//! does not take, valid or not, and leaves that dataset to `parse`.

use super::frame::Header;
use super::words::Words;
use crate::kernel::{Kernel, Shape, ShortArc};
use crate::search::Matrix;

const ARCS_PER_BLOCK: usize = 4;
/// A block, and room to load 16 bytes from anywhere in it.
type Block = [u8; 64 + 16];

/// Fills `matrix` with the arcs that follow the header ending at `at`. `text` may go on past them.
///
/// Arcs are converted `N` at a time and only then inserted. Done together, each insertion would
/// wait for the conversion before it, to learn whether the two touch the same word.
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

/// Converts the arcs after the blank at `at`, and gives the offset of the blank after them.
#[inline(always)]
fn convert<K: Kernel>(kernel: K, text: &[u8], at: usize, arcs: &mut [ShortArc]) -> Option<usize> {
    if let Some(block) = text.get(at..)?.first_chunk()
        && let Some(used) = convert_block(kernel, block, arcs)
    {
        return Some(at + used);
    }
    convert_words(text, at, arcs)
}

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
        // The remainder changes nothing, but spares a bounds check.
        let start = digits.trailing_zeros() % 64;
        *arc = kernel.short_arc(block[start as usize..].first_chunk()?, Shape::of(digits >> start)?);
        unread_digits &= !through_this_arc;
        arc_ends &= !through_this_arc;
    }
    Some(last_end as usize)
}

/// For padding, leading zeros and the end of the text.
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
