//! The kernel for every processor, in plain Rust that compilers can vectorise.

use super::{Classes, FAR, Kernel, Lanes, NODE_MASK, Shape, ShortArc};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Portable;

/// Which bytes of `block` pass `test`.
#[inline(always)]
fn bits_where(block: &[u8; 64], test: impl Fn(u8) -> bool) -> u64 {
    // `array::map` is not always inlined, and then even the classes that nobody reads are computed.
    let mut flags = [0; 64];
    for (flag, &byte) in flags.iter_mut().zip(block) {
        *flag = u8::from(test(byte));
    }
    let mut bits = 0;
    for (index, eight) in flags.as_chunks::<8>().0.iter().enumerate() {
        // The product moves the low bit of each byte into the top byte.
        bits |= u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
    }
    bits
}

/// `bits` without that many of its lowest set bits.
#[inline(always)]
fn without_lowest(bits: u64, count: u32) -> u64 {
    (0..count).fold(bits, |bits, _| bits & bits.wrapping_sub(1))
}

/// The number whose digits are these bytes, each 0 to 9, with the first in the lowest.
#[inline(always)]
pub(crate) fn eight_digits(ones: u64) -> u32 {
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}

/// Visits every lane, in loops that vectorise.
#[inline(never)]
fn least_of_many<const N: usize>(steps: &Lanes<N>, keys: &Lanes<N>, allowed: u64) -> u32 {
    static PENALTIES: [[u32; 8]; 256] = {
        let (mut penalties, mut index) = ([[0; 8]; 256], 0);
        while index < 256 * 8 {
            penalties[index / 8][index % 8] = FAR * (!(index as u32 / 8) >> (index % 8) & 1);
            index += 1;
        }
        penalties
    };
    let mut penalties = [0; N];
    for (eight, mask) in penalties.as_chunks_mut::<8>().0.iter_mut().zip(allowed.to_le_bytes()) {
        *eight = PENALTIES[usize::from(mask)];
    }
    let lanes = penalties.iter().zip(steps.0.iter().zip(&keys.0));
    lanes
        .map(|(penalty, (step, key))| ((step + (key & !NODE_MASK)) | penalty) as i32)
        .fold(FAR as i32, i32::min) as u32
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
            spaces: bits_where(block, |byte| byte == b' '),
            line_feeds: bits_where(block, |byte| byte == b'\n'),
            zeros: bits_where(block, |byte| byte == b'0'),
        }
    }

    #[inline(always)]
    fn nth_bit(self, bits: u64, n: u32) -> u32 {
        without_lowest(bits, n).trailing_zeros()
    }

    #[inline(always)]
    fn every_third_bit(self, bits: u64) -> u64 {
        let lowest = |bits: u64| bits & bits.wrapping_neg();
        [2, 5, 8, 11].iter().fold(0, |kept, &below| kept | lowest(without_lowest(bits, below)))
    }

    #[inline(always)]
    fn short_arc(self, text: &[u8; 16], shape: &Shape) -> ShortArc {
        let [from_digits, to_digits, length_digits] = shape.digits.map(usize::from);
        let digit = |at: usize| u16::from(text[at % 16] & 15);
        let node = |at: usize, digits: usize| digit(at) * (digits as u16 - 1) * 10 + digit(at + digits - 1);
        let eight = text[(from_digits + to_digits + 2) % 8..].first_chunk().copied().unwrap_or_default();
        let ones = (u64::from_le_bytes(eight) & 0x0f0f_0f0f_0f0f_0f0f) << (64 - 8 * length_digits);
        let length = eight_digits(ones);
        ShortArc { from: node(0, from_digits), to: node(from_digits + 1, to_digits), length }
    }

    #[inline(always)]
    fn least<const N: usize>(self, steps: &Lanes<N>, keys: &Lanes<N>, allowed: u64) -> u32 {
        const FEW: u32 = 16;
        let sum = |lane: usize| steps.0[lane] + (keys.0[lane] & !NODE_MASK);
        if N > FEW as usize && allowed.count_ones() > FEW {
            return least_of_many(steps, keys, allowed);
        }
        let (mut least, mut left) = (FAR, allowed);
        while left != 0 {
            least = least.min(sum(left.trailing_zeros() as usize % N));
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
