//! A seeded pseudorandom permutation of the 32-bit numbers, computed by an invertible hash and not stored.

/// The multipliers of MurmurHash3's finalisers. They are odd, and so invertible.
const FACTORS: [u32; 2] = [0x85eb_ca6b, 0xc2b2_ae35];
const INVERSES: [u32; 2] = [0xa5cb_9243, 0x7ed1_b41d];
const WIDE_FACTORS: [u64; 2] = [0xff51_afd7_ed55_8ccd, 0xc4ce_b9fe_1a85_ec53];

/// Users keep seeds to repeat their results, so a seed's order must not depend on the platform.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shuffle {
    keys: [u32; 2],
}

/// An xorshift that mixes the high bits into the low ones. It is its own inverse.
#[inline]
fn folded(number: u32) -> u32 {
    number ^ number >> 16
}

impl Shuffle {
    /// A change in any of the `seeds` gives an unrelated order.
    pub fn new(seeds: impl IntoIterator<Item = u64>) -> Self {
        let mix = |state: u64, factor: u64| (state ^ state >> 33).wrapping_mul(factor);
        let absorb = |state: u64, seed: u64| WIDE_FACTORS.into_iter().fold(state ^ seed, mix);
        let state = seeds.into_iter().chain([0]).fold(WIDE_FACTORS[0], absorb);
        Self { keys: [state as u32, (state >> 32) as u32] }
    }

    /// Where `number` stands in this order.
    #[inline]
    pub(super) fn place(self, number: u32) -> u32 {
        let round = |number: u32, at: usize| folded((number ^ self.keys[at]).wrapping_mul(FACTORS[at]));
        round(round(number, 0), 1)
    }

    /// The number that stands at `place`.
    #[inline]
    pub(super) fn number(self, place: u32) -> u32 {
        let undo = |place: u32, at: usize| folded(place).wrapping_mul(INVERSES[at]) ^ self.keys[at];
        undo(undo(place, 1), 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_gives_its_number_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let (shuffle, number) = (Shuffle::new([rng.u64(..)]), rng.u32(..));
            assert_eq!(shuffle.number(shuffle.place(number)), number);
        }
    }

    /// A mere multiplication would favour the two ends of a row.
    #[test]
    fn each_of_a_row_comes_first_as_often() {
        let mut firsts = [0; 8];
        for seed in 0..80_000 {
            let shuffle = Shuffle::new([7, seed]);
            firsts[(0..8).min_by_key(|&at| shuffle.place(100 + at as u32)).unwrap()] += 1;
        }
        assert!(firsts.iter().all(|count| (9_600..10_400).contains(count)), "{firsts:?}");
    }
}
