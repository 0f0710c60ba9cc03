//! The pairs to route, one after another. They are never all in memory.

use std::ops::Range;
use std::time::Duration;

use super::batches::{Named, PairSource};
use crate::advice::Message;
use crate::batch::Next;
use crate::error::Result;
use crate::formats::PairFile;
use crate::graph::Node;
use crate::input::FOREVER;
use crate::network::Network;

enum Source<'a> {
    One([Node; 2]),
    AllZones,
    Listed { pairs: Box<PairFile<'a>>, file: String, size: Option<u64> },
}

pub(crate) struct Pairs<'a> {
    network: &'a Network,
    source: Source<'a>,
    /// How many pairs have been passed.
    index: u64,
    wanted: Range<u64>,
}

impl<'a> Pairs<'a> {
    fn new(network: &'a Network, source: Source<'a>) -> Self {
        Self { network, source, index: 0, wanted: 0..u64::MAX }
    }

    pub fn one(network: &'a Network, pair: [Node; 2]) -> Self {
        Self::new(network, Source::One(pair))
    }

    /// Every ordered pair of different zones.
    pub fn all(network: &'a Network) -> Self {
        Self::new(network, Source::AllZones)
    }

    /// The pairs of a file, which messages call `file`. Its `size` is in bytes, as stored.
    pub fn listed(network: &'a Network, pairs: PairFile<'a>, file: String, size: Option<u64>) -> Self {
        Self::new(network, Source::Listed { pairs: Box::new(pairs), file, size })
    }

    /// What was odd in the part of their file that has been read.
    pub fn warnings(&self) -> Vec<Message> {
        if let Source::Listed { pairs, .. } = &self.source { pairs.warnings() } else { Vec::new() }
    }

    /// How many pairs there are, where that is known without reading them.
    pub fn known_count(&self) -> Option<u64> {
        let total = match self.source {
            Source::One(_) => 1,
            Source::AllZones => {
                self.network.shape.zone_count * self.network.shape.zone_count.saturating_sub(1)
            }
            Source::Listed { .. } => return None,
        };
        Some(total.min(self.wanted.end).saturating_sub(self.wanted.start))
    }

    /// Reads them all, to count them.
    pub fn count(mut self) -> Result<u64> {
        if let Some(count) = self.known_count() {
            return Ok(count);
        }
        while !matches!(self.next(FOREVER)?, Next::End) {}
        Ok(self.index)
    }

    /// Keeps only the pairs at these positions, counted from 0.
    pub fn restrict(&mut self, wanted: Range<u64>) {
        if !matches!(self.source, Source::Listed { .. }) {
            self.index = wanted.start;
        }
        self.wanted = wanted;
    }
}

impl PairSource for Pairs<'_> {
    /// In pairs if their count is known, else in bytes.
    fn position(&self) -> u64 {
        match &self.source {
            Source::Listed { pairs, .. } => pairs.text().raw_bytes_passed(),
            _ => self.index - self.wanted.start,
        }
    }

    /// The rest of a file is taken to be like the part that is passed. Of a pipe, only what has come counts.
    fn pairs_left(&self) -> u64 {
        let Source::Listed { pairs, size, .. } = &self.source else {
            return self.known_count().unwrap_or(0).saturating_sub(self.position());
        };
        let bytes_passed = pairs.text().raw_bytes_passed();
        let bytes_left = size.unwrap_or(pairs.text().raw_position()).saturating_sub(bytes_passed);
        let in_file = self.index.saturating_mul(bytes_left) / bytes_passed.max(1);
        in_file.min(self.wanted.end.saturating_sub(self.index))
    }

    fn next(&mut self, patience: Duration) -> Result<Next<Named>> {
        while self.index < self.wanted.end {
            let (names, others) =
                (&self.network.shape.names, self.network.shape.zone_count.saturating_sub(1));
            let pair = match &mut self.source {
                Source::One(pair) if self.index == 0 => Ok(*pair),
                Source::AllZones if self.index < self.network.shape.zone_count * others => {
                    let (source, other) = (self.index / others, self.index % others);
                    Ok([names.nth(source), names.nth(other + u64::from(other >= source))])
                }
                Source::Listed { pairs, file, .. } => {
                    match pairs.next(patience).map_err(|error| error.in_file(file))? {
                        Next::Job(pair) => pair.map_err(|error| error.in_file(file)),
                        other => return Ok(other),
                    }
                }
                _ => break,
            };
            self.index += 1;
            if self.index > self.wanted.start {
                return Ok(Next::Job(pair));
            }
        }
        Ok(Next::End)
    }
}
