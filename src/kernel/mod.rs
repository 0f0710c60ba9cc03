//! The few operations that run on vectors, each with a portable twin.
//!
//! Hot code is generic over [`Kernel`] and marked `#[inline(always)]`, so that all of it lands
//! inside [`Kernel::run`] and is compiled for that kernel's instructions.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
mod portable;
mod shape;
#[cfg(test)]
mod tests;

use std::sync::OnceLock;

#[cfg(target_arch = "x86_64")]
pub(crate) use avx2::Avx2;
#[cfg(target_arch = "x86_64")]
pub(crate) use avx512::Avx512;
pub(crate) use portable::{Portable, eight_digits};
pub(crate) use shape::Shape;

/// A key is a length above `NODE_BITS` bits of node, so that one minimum finds both.
pub(crate) const NODE_BITS: u32 = 6;
pub(crate) const NODE_MASK: u32 = (1 << NODE_BITS) - 1;
/// Keys from here up mean "no way". The sum of a real key and this one is still a positive `i32`.
pub(crate) const FAR: u32 = 1 << 30;

/// One key for each node. `N` is a multiple of 8, at most 64.
///
/// AVX-512 wants 64-byte alignment, which would pad 8 lanes to twice their size. So the types that hold
/// lanes have that alignment instead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(32))]
pub(crate) struct Lanes<const N: usize>(pub [u32; N]);

/// One bit for each of 64 bytes. `classify` is inlined, so a caller pays only for the classes that it reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Classes {
    pub digits: u64,
    /// Space, and tab to carriage return.
    pub blanks: u64,
    pub non_ascii: u64,
    pub spaces: u64,
    pub line_feeds: u64,
    /// The digit 0.
    pub zeros: u64,
}

/// An arc's three numbers as read, small enough to move as one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(8))]
pub(crate) struct ShortArc {
    pub from: u16,
    pub to: u16,
    pub length: u32,
}

pub(crate) trait Kernel: Copy + Send + Sync {
    /// Calls `work`, compiled for this kernel's instructions.
    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    fn classify(self, block: &[u8; 64]) -> Classes;

    /// The position of the set bit that has `n` set bits below it, or 64.
    fn nth_bit(self, bits: u64, n: u32) -> u32;

    /// The third, sixth, ninth and twelfth of the set bits, counted from the lowest.
    fn every_third_bit(self, bits: u64) -> u64;

    /// The three numbers at the start of `text`, whose digits lie as `shape` says.
    fn short_arc(self, text: &[u8; 16], shape: &Shape) -> ShortArc;

    /// The least `steps[v] + length part of keys[v]` over the `allowed` lanes; else at least `FAR`.
    fn least<const N: usize>(self, steps: &Lanes<N>, keys: &Lanes<N>, allowed: u64) -> u32;

    /// Lowers each of `keys` to `steps[v] + base`.
    fn relax<const N: usize>(self, keys: &mut Lanes<N>, steps: &Lanes<N>, base: u32);

    /// Which of `sets` share a bit with `other`.
    fn meeting<const N: usize>(self, sets: &[u64; N], other: u64) -> u64;
}

/// A kernel picked at run time.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Choice {
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    Portable,
}

impl Choice {
    /// Those that this processor has, the fastest first.
    pub fn all() -> impl Iterator<Item = Self> {
        let kernels = [
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Self::Avx2),
            Some(Self::Portable),
        ];
        kernels.into_iter().flatten()
    }

    /// The fastest, unless `KPATHS_PORTABLE=1` asks for the twin.
    pub fn best() -> Self {
        static BEST: OnceLock<Choice> = OnceLock::new();
        *BEST.get_or_init(|| {
            let wants_twin = std::env::var_os("KPATHS_PORTABLE").is_some_and(|value| value == "1");
            Self::all().next().filter(|_| !wants_twin).unwrap_or(Self::Portable)
        })
    }
}

/// Evaluates `$work` with `$kernel` bound to the kernel that `$choice` stands for.
macro_rules! with_kernel {
    ($choice:expr, |$kernel:ident| $work:expr) => {
        match $choice {
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::Choice::Avx512($kernel) => $work,
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::Choice::Avx2($kernel) => $work,
            $crate::kernel::Choice::Portable => {
                let $kernel = $crate::kernel::Portable;
                $work
            }
        }
    };
}
pub(crate) use with_kernel;
