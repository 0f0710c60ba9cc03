//! The fast parser: straight from text into a matrix. It gives up on anything that the dense layout
//! does not take, valid or not, and leaves that dataset to `parse`.

use super::frame::Header;
use super::words::Words;
use crate::kernel::{Kernel, Shape};
use crate::search::Matrix;

const ARCS_PER_BLOCK: u32 = 4;
/// A block, and room to load 16 bytes from anywhere in it.
type Block = [u8; 64 + 16];

/// Fills `matrix` with the arcs that follow the header ending at `at`. `text` may go on past them.
#[inline(always)]
pub(crate) fn fill<K: Kernel, const N: usize>(
    kernel: K,
    text: &[u8],
    mut at: usize,
    header: &Header,
    matrix: &mut Matrix<N>,
) -> Option<()> {
    matrix.clear(header.nodes);
    let mut left = header.arcs;
    while left > 0 {
        if let Some(block) = text[at..].first_chunk() {
            let count = left.min(ARCS_PER_BLOCK);
            // A constant count unrolls the usual case.
            let used = match count {
                ARCS_PER_BLOCK => insert_block(kernel, block, ARCS_PER_BLOCK, matrix),
                _ => insert_block(kernel, block, count, matrix),
            };
            if let Some(used) = used {
                (at, left) = (at + used, left - count);
                continue;
            }
        }
        // Inserting an arc again does no harm, so a block that failed half way is simply read anew.
        let mut words = Words::new(text, at);
        for _ in 0..left.min(ARCS_PER_BLOCK) {
            let mut arc = [0; 3];
            for number in &mut arc {
                *number = words.next()?.value?.try_into().ok()?;
            }
            matrix.insert(arc).then_some(())?;
            left -= 1;
        }
        at = words.at;
    }
    (matrix.arc_count() == u64::from(header.arcs)).then_some(())
}

/// Inserts `count` arcs of the usual shapes from a block that starts with a blank, and gives the
/// offset of the blank after them.
#[inline(always)]
fn insert_block<K: Kernel, const N: usize>(
    kernel: K,
    block: &Block,
    count: u32,
    matrix: &mut Matrix<N>,
) -> Option<usize> {
    let classes = kernel.classify(block.first_chunk()?);
    let mut starts = classes.digits & !(classes.digits << 1);
    let mut ends = !classes.digits & classes.digits << 1;
    let last_end = kernel.nth_bit(ends, 3 * count - 1);
    if (classes.digits | classes.blanks).trailing_ones() <= last_end {
        return None;
    }
    let without_two = |bits: u64| without_lowest(without_lowest(bits));
    for _ in 0..count {
        ends = without_two(ends);
        let start = starts.trailing_zeros() % 64;
        let pattern = (classes.digits & (ends ^ ends.wrapping_sub(1))) >> start;
        let arc = kernel.three_numbers(block[start as usize..].first_chunk()?, Shape::of(pattern)?);
        matrix.insert(arc).then_some(())?;
        (starts, ends) = (without_lowest(without_two(starts)), without_lowest(ends));
    }
    Some(last_end as usize)
}

#[inline(always)]
fn without_lowest(bits: u64) -> u64 {
    bits & bits.wrapping_sub(1)
}
