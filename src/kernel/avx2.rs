//! The kernel for x86-64 processors with AVX2.

use std::arch::x86_64::*;

use super::{Classes, FAR, Kernel, Lanes, NODE_MASK, Portable, Shape, ShortArc};

/// No two blanks share their low four bits, so a byte is blank if it looks itself up here.
pub(super) const BLANKS: [u8; 16] = *b" \0\0\0\0\0\0\0\0\t\n\x0b\x0c\r\0\0";

/// Proof that this processor has AVX2, BMI1, BMI2, LZCNT and POPCNT: only `detect` makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2 {
    /// AMD's processors before Zen 3 run PDEP as microcode, several times slower than the portable loops.
    has_slow_pdep: bool,
}

impl Avx2 {
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        // Only AMD's designs have SSE4a, and VAES came with Zen 3.
        let has_slow_pdep = is_x86_feature_detected!("sse4a") && !is_x86_feature_detected!("vaes");
        present.then_some(Self { has_slow_pdep })
    }

    /// Either way of finding bits runs wherever AVX2 does, so both can be tested.
    #[cfg(test)]
    pub(super) fn with_other_way_to_bits(self) -> Self {
        Self { has_slow_pdep: !self.has_slow_pdep }
    }

    #[inline(always)]
    fn load<T, const N: usize>(self, values: &[T; N]) -> __m256i {
        const { assert!(size_of::<[T; N]>() == 32) };
        // SAFETY: `self` proves AVX2, and `values` is 32 readable bytes.
        unsafe { _mm256_loadu_si256(values.as_ptr().cast()) }
    }
}

impl Kernel for Avx2 {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        let mut classes = Classes::default();
        for (half, shift) in block.as_chunks::<32>().0.iter().zip([0, 32]) {
            let bytes = self.load(half);
            // SAFETY: `self` proves AVX2; only registers are touched.
            unsafe {
                let lowest_if_digit = _mm256_add_epi8(bytes, _mm256_set1_epi8((128 - b'0') as i8));
                let digits = _mm256_cmpgt_epi8(_mm256_set1_epi8(-118), lowest_if_digit);
                let blanks = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(self.load(&[BLANKS; 2]), bytes), bytes);
                let spaces = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(b' ' as i8));
                let line_feeds = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(b'\n' as i8));
                let zeros = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(b'0' as i8));
                classes.digits |= u64::from(_mm256_movemask_epi8(digits) as u32) << shift;
                classes.blanks |= u64::from(_mm256_movemask_epi8(blanks) as u32) << shift;
                classes.non_ascii |= u64::from(_mm256_movemask_epi8(bytes) as u32) << shift;
                classes.spaces |= u64::from(_mm256_movemask_epi8(spaces) as u32) << shift;
                classes.line_feeds |= u64::from(_mm256_movemask_epi8(line_feeds) as u32) << shift;
                classes.zeros |= u64::from(_mm256_movemask_epi8(zeros) as u32) << shift;
            }
        }
        classes
    }

    #[inline(always)]
    fn nth_bit(self, bits: u64, n: u32) -> u32 {
        if self.has_slow_pdep {
            return Portable.nth_bit(bits, n);
        }
        // SAFETY: `self` proves BMI2.
        unsafe { _pdep_u64(1 << n, bits) }.trailing_zeros()
    }

    #[inline(always)]
    fn every_third_bit(self, bits: u64) -> u64 {
        if self.has_slow_pdep {
            return Portable.every_third_bit(bits);
        }
        // SAFETY: `self` proves BMI2.
        unsafe { _pdep_u64(0b100_100_100_100, bits) }
    }

    #[inline(always)]
    fn short_arc(self, text: &[u8; 16], shape: &Shape) -> ShortArc {
        // SAFETY: `self` proves AVX2, both loads are of 16-byte arrays, and any 8 bytes are a `ShortArc`.
        unsafe {
            let digits = _mm_and_si128(_mm_loadu_si128(text.as_ptr().cast()), _mm_set1_epi8(15));
            let gathered = _mm_shuffle_epi8(digits, _mm_loadu_si128(shape.gather.as_ptr().cast()));
            let twos = _mm_maddubs_epi16(gathered, _mm_set1_epi16(1 << 8 | 10));
            let fours = _mm_madd_epi16(twos, _mm_setr_epi16(100, 1, 100, 1, 100, 1, 100, 1));
            let packed = _mm_packus_epi32(fours, fours);
            let length = _mm_madd_epi16(packed, _mm_set1_epi32(1 << 16 | 10_000));
            std::mem::transmute::<i64, ShortArc>(_mm_cvtsi128_si64(_mm_blend_epi32::<0b10>(packed, length)))
        }
    }

    #[inline(always)]
    fn least<const N: usize>(self, steps: &Lanes<N>, keys: &Lanes<N>, allowed: u64) -> u32 {
        let (steps, keys) = (steps.0.as_chunks::<8>().0, keys.0.as_chunks::<8>().0);
        // SAFETY: `self` proves AVX2; only registers are touched.
        unsafe {
            let length_part = _mm256_set1_epi32(!NODE_MASK as i32);
            // Two chains of minimums, which run side by side.
            let mut least = [_mm256_set1_epi32(FAR as i32); 2];
            for vector in 0..N / 8 {
                // A blend goes by top bits, so each lane's bit of the mask moves there.
                let mask = _mm256_set1_epi32((allowed >> (vector / 4 * 32)) as i32);
                let to_top = _mm256_sub_epi32(
                    _mm256_setr_epi32(31, 30, 29, 28, 27, 26, 25, 24),
                    _mm256_set1_epi32(vector as i32 % 4 * 8),
                );
                let rest = _mm256_and_si256(self.load(&keys[vector]), length_part);
                let sum = _mm256_blendv_ps(
                    _mm256_castsi256_ps(_mm256_set1_epi32(FAR as i32)),
                    _mm256_castsi256_ps(_mm256_add_epi32(self.load(&steps[vector]), rest)),
                    _mm256_castsi256_ps(_mm256_sllv_epi32(mask, to_top)),
                );
                least[vector % 2] = _mm256_min_epu32(least[vector % 2], _mm256_castps_si256(sum));
            }
            let least = _mm256_min_epu32(least[0], least[1]);
            let four = _mm_min_epu32(_mm256_castsi256_si128(least), _mm256_extracti128_si256::<1>(least));
            let two = _mm_min_epu32(four, _mm_shuffle_epi32::<0b1110>(four));
            _mm_cvtsi128_si32(_mm_min_epu32(two, _mm_shuffle_epi32::<0b01>(two))) as u32
        }
    }

    #[inline(always)]
    fn relax<const N: usize>(self, keys: &mut Lanes<N>, steps: &Lanes<N>, base: u32) {
        for (keys, steps) in keys.0.as_chunks_mut::<8>().0.iter_mut().zip(steps.0.as_chunks::<8>().0) {
            // SAFETY: `self` proves AVX2, and `keys` is 32 writable bytes.
            unsafe {
                let offered = _mm256_add_epi32(self.load(steps), _mm256_set1_epi32(base as i32));
                let lowered = _mm256_min_epu32(self.load(keys), offered);
                _mm256_storeu_si256(keys.as_mut_ptr().cast(), lowered);
            }
        }
    }

    #[inline(always)]
    fn meeting<const N: usize>(self, sets: &[u64; N], other: u64) -> u64 {
        let mut meeting = 0;
        for (vector, four) in sets.as_chunks::<4>().0.iter().enumerate() {
            // SAFETY: `self` proves AVX2; only registers are touched.
            let apart = unsafe {
                let shared = _mm256_and_si256(self.load(four), _mm256_set1_epi64x(other as i64));
                let empty = _mm256_cmpeq_epi64(shared, _mm256_setzero_si256());
                _mm256_movemask_pd(_mm256_castsi256_pd(empty))
            };
            meeting |= (apart as u64 ^ 15) << (4 * vector);
        }
        meeting
    }
}
