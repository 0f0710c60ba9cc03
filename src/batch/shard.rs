//! A shard: one of several contiguous parts of a run, as `--shard I/N` selects it.

use std::ops::Range;
use std::str::FromStr;

use crate::error::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    /// The number of this shard, from 1 to `count`.
    number: u64,
    count: u64,
}

impl Shard {
    pub fn is_first(self) -> bool {
        self.number == 1
    }

    /// Returns this shard's part of `0..total`. The last shard's part has no upper end, so it also
    /// takes whatever could not be counted, such as a fault.
    pub fn part(self, total: u64) -> Range<u64> {
        let edge = |number| (u128::from(total) * u128::from(number)).div_ceil(self.count.into()) as u64;
        edge(self.number - 1)..if self.number == self.count { u64::MAX } else { edge(self.number) }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = |(number, count): (&str, &str)| {
            Some(Self { number: number.parse().ok()?, count: count.parse().ok()? })
        };
        let shard =
            text.split_once('/').and_then(parse).filter(|shard| (1..=shard.count).contains(&shard.number));
        shard.ok_or_else(|| Error::option("expected I/N with I from 1 to N, such as 3/8"))
    }
}
