//! The pairs to route, one after another. They are never all in memory.

use std::ops::Range;
use std::time::Duration;

use crate::batch::Next;
use crate::error::Result;
use crate::formats::table::{HeaderTest, Table};
use crate::graph::Node;
use crate::input::{FOREVER, Lines, Text};
use crate::network::Network;
use crate::network::columns::Columns;
use crate::network::options::LoadOptions;

enum Source<'a> {
    One([Node; 2]),
    AllZones,
    Listed { table: Box<Table<'a>>, ends: [usize; 2], file: String },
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

    pub fn one(network: &'a Network, source: &str, target: &str) -> Result<Self> {
        let find = |name, option| network.names.find(name).map_err(|error| error.about(option));
        Ok(Self::new(network, Source::One([find(source, "--from")?, find(target, "--to")?])))
    }

    /// Every ordered pair of different zones.
    pub fn all(network: &'a Network) -> Self {
        Self::new(network, Source::AllZones)
    }

    /// The rows of a table. Its header may also use the column names in `options`.
    pub fn listed(
        network: &'a Network,
        text: Text<'a>,
        file: &str,
        options: &LoadOptions,
        patience: Duration,
    ) -> Result<Self> {
        let chosen_ends = |columns: &Columns| {
            let [source, target] = options.columns.as_ref()?.each_ref().map(|name| columns.first_named(name));
            Some([source?, target?])
        };
        let has_known_names = |columns: &Columns| {
            // A row of two known nodes is a pair, whatever they are called.
            let known = columns.header().iter().filter(|name| network.names.get(name).is_some()).count();
            let is_usual = columns.names_ends() || (known == 0 && columns.usual_ends().is_ok());
            (is_usual || chosen_ends(columns).is_some())
                && (known < 2 || columns.header() == ["source", "target"])
        };
        let open = || {
            let test = HeaderTest { has_known_names: &has_known_names, by_shape: false };
            let table = Table::open(Lines::new(text), &test, patience)?;
            let ends = chosen_ends(&table.columns).map_or_else(|| table.columns.usual_ends(), Ok);
            let ends = ends.map_err(|error| error.at_line(table.first_line))?;
            Ok(Source::Listed { table: Box::new(table), ends, file: file.to_owned() })
        };
        open().map(|source| Self::new(network, source)).map_err(|error: crate::Error| error.in_file(file))
    }

    /// How many pairs there are, where that is known without reading them.
    pub fn known_count(&self) -> Option<u64> {
        let total = match self.source {
            Source::One(_) => 1,
            Source::AllZones => self.network.zone_count * self.network.zone_count.saturating_sub(1),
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

    /// How far the work has come: in pairs if their count is known, else in bytes.
    pub(super) fn position(&self) -> u64 {
        match &self.source {
            Source::Listed { table, .. } => table.raw_position(),
            _ => self.index - self.wanted.start,
        }
    }

    pub(super) fn next(&mut self, patience: Duration) -> Result<Next<[Node; 2]>> {
        while self.index < self.wanted.end {
            let (names, others) = (&self.network.names, self.network.zone_count.saturating_sub(1));
            let pair = match &mut self.source {
                Source::One(pair) if self.index == 0 => *pair,
                Source::AllZones if self.index < self.network.zone_count * others => {
                    let (source, other) = (self.index / others, self.index % others);
                    [names.nth(source), names.nth(other + u64::from(other >= source))]
                }
                Source::Listed { table, ends, file } => {
                    match next_listed(self.network, table, *ends, patience)
                        .map_err(|error| error.in_file(file))?
                    {
                        Next::Job(pair) => pair,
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

fn next_listed(
    network: &Network,
    table: &mut Table<'_>,
    ends: [usize; 2],
    patience: Duration,
) -> Result<Next<[Node; 2]>> {
    if !table.is_ready(patience)? {
        return Ok(Next::Stalled);
    }
    let Some(row) = table.next_row()? else { return Ok(Next::End) };
    let node = |column| network.names.find(row.name(column)?).map_err(|error| error.at_line(row.line));
    Ok(Next::Job([node(ends[0])?, node(ends[1])?]))
}
