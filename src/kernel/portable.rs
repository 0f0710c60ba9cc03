//! The kernel for every processor, in plain Rust that compilers can vectorise.

use super::{Classes, FAR, Kernel, Lanes, NODE_MASK, Shape, ShortArc};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

/// Which bytes of `block` pass `test`.
#[inline(always)]
fn bits_where(block: &[u8; 64], test: impl Fn(u8) -> bool) -> u64 {
    let flags = block.map(|byte| u8::from(test(byte)));
    let mut bits = 0;
    for (index, eight) in flags.as_chunks::<8>().0.iter().enumerate() {
        // The product moves the low bit of each byte into the top byte.
        bits |= u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
    }
    bits
}

impl Kernel for Portable {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        Classes {
            digits: bits_where(block, |byte| byte.is_ascii_digit()),
            blanks: bits_where(block, |byte| (byte == b' ') | (byte.wrapping_sub(b'\t') < 5)),
            non_ascii: if block.is_ascii() { 0 } else { bits_where(block, |byte| !byte.is_ascii()) },
        }
    }

    #[inline(always)]
    fn nth_bit(self, bits: u64, n: u32) -> u32 {
        (0..n).fold(bits, |bits, _| bits & bits.wrapping_sub(1)).trailing_zeros()
    }

    #[inline(always)]
    fn every_third_bit(self, mut bits: u64, first: u32) -> u64 {
        let mut kept = 0;
        for number in 0..first + 10 {
            let rest = bits & bits.wrapping_sub(1);
            kept |= if number % 3 == first { bits ^ rest } else { 0 };
            bits = rest;
        }
        kept
    }

    #[inline(always)]
    fn short_arc(self, text: &[u8; 16], shape: &Shape) -> ShortArc {
        let mut start = 0;
        let mut numbers = [0; 3];
        for (field, digits) in shape.digits.into_iter().enumerate() {
            let eight = text[start & 7..].first_chunk().copied().unwrap_or_default();
            let ones = (u64::from_le_bytes(eight) & 0x0f0f_0f0f_0f0f_0f0f) << (64 - 8 * digits);
            let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
            let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
            let eights = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
            numbers[field] = if field < 2 { twos >> 48 } else { eights } as u32;
            start += usize::from(digits) + 1;
        }
        ShortArc { from: numbers[0] as u16, to: numbers[1] as u16, length: numbers[2] }
    }

    #[inline(always)]
    fn least<const N: usize>(self, steps: &Lanes<N>, keys: &Lanes<N>, allowed: u64) -> u32 {
        let (mut least, mut left) = (FAR, allowed);
        while left != 0 {
            let lane = left.trailing_zeros() as usize % N;
            least = least.min(steps.0[lane] + (keys.0[lane] & !NODE_MASK));
            left &= left - 1;
        }
        least
    }

    #[inline(always)]
    fn relax<const N: usize>(self, keys: &mut Lanes<N>, steps: &Lanes<N>, base: u32) {
        for (key, step) in keys.0.iter_mut().zip(&steps.0) {
            // Signed, because that is the only comparison SSE2 has.
            *key = (*key as i32).min((step + base) as i32) as u32;
        }
    }

    #[inline(always)]
    fn meeting<const N: usize>(self, sets: &[u64; N], other: u64) -> u64 {
        sets.iter().rev().fold(0, |meeting, set| meeting << 1 | u64::from(set & other != 0))
    }
}
