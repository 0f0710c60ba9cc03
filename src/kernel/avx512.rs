//! The kernel for x86-64 processors with AVX-512. What is no wider than AVX2's vectors is left to that.

use std::arch::x86_64::*;

use super::avx2::BLANKS;
use super::{Avx2, Classes, FAR, Kernel, Lanes, NODE_MASK, Shape, ShortArc};

/// Keys in one vector.
const WIDTH: usize = 16;

/// Proof that this processor has AVX-512 F and BW, and all that [`Avx2`] needs: only `detect` makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(Avx2);

impl Avx512 {
    pub fn detect() -> Option<Self> {
        // VBMI2 is not used. The processors before it, such as Skylake, slow their clock for wide vectors.
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi2");
        Avx2::detect().filter(|_| present).map(Self)
    }

    #[inline(always)]
    fn load<T, const N: usize>(self, values: &[T; N]) -> __m512i {
        const { assert!(size_of::<[T; N]>() == 64) };
        // SAFETY: `self` proves AVX-512 F, and `values` is 64 readable bytes.
        unsafe { _mm512_loadu_si512(values.as_ptr().cast()) }
    }
}

impl Kernel for Avx512 {
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn classify(self, block: &[u8; 64]) -> Classes {
        let (bytes, blanks) = (self.load(block), self.load(&[BLANKS; 4]));
        // SAFETY: `self` proves AVX-512 BW; only registers are touched.
        unsafe {
            let values = _mm512_sub_epi8(bytes, _mm512_set1_epi8(b'0' as i8));
            Classes {
                digits: _mm512_cmplt_epu8_mask(values, _mm512_set1_epi8(10)),
                blanks: _mm512_cmpeq_epi8_mask(_mm512_shuffle_epi8(blanks, bytes), bytes),
                non_ascii: _mm512_movepi8_mask(bytes),
                spaces: _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(b' ' as i8)),
                line_feeds: _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(b'\n' as i8)),
                zeros: _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(b'0' as i8)),
            }
        }
    }

    #[inline(always)]
    fn nth_bit(self, bits: u64, n: u32) -> u32 {
        self.0.nth_bit(bits, n)
    }

    #[inline(always)]
    fn every_third_bit(self, bits: u64) -> u64 {
        self.0.every_third_bit(bits)
    }

    #[inline(always)]
    fn short_arc(self, text: &[u8; 16], shape: &Shape) -> ShortArc {
        self.0.short_arc(text, shape)
    }

    #[inline(always)]
    fn least<const N: usize>(self, steps: &Lanes<N>, keys: &Lanes<N>, allowed: u64) -> u32 {
        if !N.is_multiple_of(WIDTH) {
            return self.0.least(steps, keys, allowed);
        }
        let (steps, keys) = (steps.0.as_chunks::<WIDTH>().0, keys.0.as_chunks::<WIDTH>().0);
        // SAFETY: `self` proves AVX-512 F; only registers are touched.
        unsafe {
            let length_part = _mm512_set1_epi32(!NODE_MASK as i32);
            let mut least = _mm512_set1_epi32(FAR as i32);
            for vector in 0..N / WIDTH {
                let rest = _mm512_and_si512(self.load(&keys[vector]), length_part);
                let sum = _mm512_add_epi32(self.load(&steps[vector]), rest);
                least = _mm512_mask_min_epu32(least, (allowed >> (WIDTH * vector)) as u16, least, sum);
            }
            _mm512_reduce_min_epu32(least)
        }
    }

    #[inline(always)]
    fn relax<const N: usize>(self, keys: &mut Lanes<N>, steps: &Lanes<N>, base: u32) {
        if !N.is_multiple_of(WIDTH) {
            return self.0.relax(keys, steps, base);
        }
        for (keys, steps) in keys.0.as_chunks_mut::<WIDTH>().0.iter_mut().zip(steps.0.as_chunks::<WIDTH>().0)
        {
            // SAFETY: `self` proves AVX-512 F, and `keys` is 64 writable bytes.
            unsafe {
                let offered = _mm512_add_epi32(self.load(steps), _mm512_set1_epi32(base as i32));
                let lowered = _mm512_min_epu32(self.load(keys), offered);
                _mm512_storeu_si512(keys.as_mut_ptr().cast(), lowered);
            }
        }
    }

    #[inline(always)]
    fn meeting<const N: usize>(self, sets: &[u64; N], other: u64) -> u64 {
        let mut meeting = 0;
        for (vector, eight) in sets.as_chunks::<8>().0.iter().enumerate() {
            // SAFETY: `self` proves AVX-512 F; only registers are touched.
            let met = unsafe { _mm512_test_epi64_mask(self.load(eight), _mm512_set1_epi64(other as i64)) };
            meeting |= u64::from(met) << (8 * vector);
        }
        meeting
    }
}
