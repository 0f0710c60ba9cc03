//! The program's stream of pairs: a single pair, all pairs of zones, or those of a file. The pairs are
//! produced one at a time, so they are never all in memory.

use std::ops::Range;
use std::time::Duration;

use super::batches::{PairLookup, PairSource};
use crate::advice::Message;
use crate::batch::{Milestone, Next};
use crate::error::Result;
use crate::formats::PairFile;
use crate::graph::Node;
use crate::input::FOREVER;
use crate::network::Network;

enum PairOrigin<'a> {
    One([Node; 2]),
    AllZones,
    Listed { pairs: Box<PairFile<'a>>, file: String, size: Option<u64> },
}

pub(crate) struct Pairs<'a> {
    network: &'a Network,
    origin: PairOrigin<'a>,
    /// The number of pairs produced or skipped so far.
    index: u64,
    /// The positions of the pairs to produce. The others are skipped.
    wanted: Range<u64>,
    /// The pairs produced so far.
    milestone: Milestone,
}

impl<'a> Pairs<'a> {
    fn new(network: &'a Network, origin: PairOrigin<'a>) -> Self {
        Self { network, origin, index: 0, wanted: 0..u64::MAX, milestone: Milestone::default() }
    }

    pub fn one(network: &'a Network, pair: [Node; 2]) -> Self {
        Self::new(network, PairOrigin::One(pair))
    }

    /// Every ordered pair of different zones.
    pub fn all(network: &'a Network) -> Self {
        Self::new(network, PairOrigin::AllZones)
    }

    /// The pairs listed in a file. `file` is its name for messages, and `size` is its size in bytes before any
    /// decompression, if that is known.
    pub fn listed(network: &'a Network, pairs: PairFile<'a>, file: String, size: Option<u64>) -> Self {
        Self::new(network, PairOrigin::Listed { pairs: Box::new(pairs), file, size })
    }

    /// The warnings about the part of the pairs file that has been read so far.
    pub fn warnings(&self) -> Vec<Message> {
        if let PairOrigin::Listed { pairs, .. } = &self.origin { pairs.warnings() } else { Vec::new() }
    }

    /// The number of pairs, if it is known without reading them.
    pub fn known_count(&self) -> Option<u64> {
        let total = match self.origin {
            PairOrigin::One(_) => 1,
            PairOrigin::AllZones => self.network.zone_count() * self.network.zone_count().saturating_sub(1),
            PairOrigin::Listed { .. } => return None,
        };
        Some(total.min(self.wanted.end).saturating_sub(self.wanted.start))
    }

    /// Counts the pairs, by reading the whole file if there is one.
    pub fn count(mut self) -> Result<u64> {
        if let Some(count) = self.known_count() {
            return Ok(count);
        }
        while !matches!(self.next(FOREVER)?, Next::End) {}
        Ok(self.index)
    }

    /// Keeps only the pairs at these positions, counted from 0.
    pub fn restrict(&mut self, wanted: Range<u64>) {
        if !matches!(self.origin, PairOrigin::Listed { .. }) {
            self.index = wanted.start;
        }
        self.wanted = wanted;
    }

    /// Passes over the pairs up to this `number`, counted from 1, or over all if there are fewer. Returns
    /// their milestone, and the [`position`](PairSource::position) after them.
    pub fn skip_to(&mut self, number: u64) -> Result<(Milestone, u64)> {
        while self.milestone.item < number && !matches!(self.next(FOREVER)?, Next::End) {}
        Ok((self.milestone, self.position()))
    }

    fn pass(&mut self, pair: &PairLookup) {
        // A pair with an unknown node has no output, whatever its names.
        let positions =
            pair.as_ref().map_or([u32::MAX; 2], |ends| ends.map(|end| self.network.position(end)));
        self.milestone.pass(self.index, positions.map(u32::to_le_bytes).as_flattened());
    }
}

impl PairSource for Pairs<'_> {
    /// Counts pairs if their number is known, and bytes of the file otherwise.
    fn position(&self) -> u64 {
        match &self.origin {
            PairOrigin::Listed { pairs, .. } => pairs.text().raw_bytes_passed(),
            _ => self.index - self.wanted.start,
        }
    }

    /// Assumes that the rest of a file has as many pairs per byte as the part read so far. For a pipe, only
    /// the bytes that have already arrived count.
    fn pairs_left(&self) -> u64 {
        let PairOrigin::Listed { pairs, size, .. } = &self.origin else {
            return self.known_count().unwrap_or(0).saturating_sub(self.position());
        };
        let bytes_passed = pairs.text().raw_bytes_passed();
        let bytes_left = size.unwrap_or(pairs.text().raw_position()).saturating_sub(bytes_passed);
        let in_file = self.index.saturating_mul(bytes_left) / bytes_passed.max(1);
        in_file.min(self.wanted.end.saturating_sub(self.index))
    }

    fn milestone(&self) -> Milestone {
        self.milestone
    }

    fn next(&mut self, timeout: Duration) -> Result<Next<PairLookup>> {
        while self.index < self.wanted.end {
            let (network, others) = (self.network, self.network.zone_count().saturating_sub(1));
            let pair = match &mut self.origin {
                PairOrigin::One(pair) if self.index == 0 => Ok(*pair),
                PairOrigin::AllZones if self.index < self.network.zone_count() * others => {
                    let (source, other) = (self.index / others, self.index % others);
                    Ok([network.nth_node(source), network.nth_node(other + u64::from(other >= source))])
                }
                PairOrigin::Listed { pairs, file, .. } => {
                    match pairs.next(timeout).map_err(|error| error.in_file(file))? {
                        Next::Job(pair) => pair.map_err(|error| error.in_file(file)),
                        other => return Ok(other),
                    }
                }
                _ => break,
            };
            self.index += 1;
            if self.index > self.wanted.start {
                self.pass(&pair);
                return Ok(Next::Job(pair));
            }
        }
        Ok(Next::End)
    }
}
