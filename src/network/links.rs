//! What every network reader gathers, and how it becomes a graph of integer lengths.

use super::Network;
use super::decimal::{Decimal, Flaw};
use super::names::Names;
use crate::error::{Error, Result};
use crate::graph::{Arc, Graph, MAX_COUNT, Node};
use crate::wording::{counted, quoted};

struct Direction {
    from: Node,
    to: Node,
    length: Decimal,
    link: u32,
}

#[derive(Default)]
pub(crate) struct Links {
    open: Vec<Direction>,
    count: u32,
    undirected: bool,
    pub warnings: Vec<String>,
}

impl Links {
    pub fn new(undirected: bool) -> Self {
        Self { undirected, ..Self::default() }
    }

    /// Adds the next link, with its lengths forward and backward. `None` closes a direction.
    pub fn push(&mut self, from: Node, to: Node, lengths: [Option<Decimal>; 2]) -> Result<()> {
        if u64::from(self.count) == MAX_COUNT {
            return Err(Error::input(format_args!("found more than {MAX_COUNT} links")));
        }
        self.count += 1;
        self.open.try_reserve(2).map_err(|_| Error::out_of_memory())?;
        for ((from, to), length) in [(from, to), (to, from)].into_iter().zip(lengths) {
            self.open.extend(length.map(|length| Direction { from, to, length, link: self.count }));
        }
        Ok(())
    }

    pub fn renumber(&mut self, new: &[Node]) {
        for direction in &mut self.open {
            (direction.from, direction.to) = (new[direction.from.0 as usize], new[direction.to.0 as usize]);
        }
    }

    /// Fewer links than a header promised means a file cut short.
    pub fn expect_count(&mut self, promised: u64, promise: &str) -> Result<()> {
        let mismatch = format!("found {}, but {promise} says {promised}", counted(self.count.into(), "link"));
        if u64::from(self.count) < promised {
            return Err(Error::input(mismatch).with_note("is the file cut short?"));
        }
        self.warnings.extend((u64::from(self.count) > promised).then_some(mismatch));
        Ok(())
    }

    /// A network whose nodes are all zones, and all passable.
    pub fn finish(mut self, names: Names) -> Network {
        let scale = self.choose_scale();
        let mut arcs = Vec::with_capacity(self.open.len() << u8::from(self.undirected));
        for link in self.open.chunk_by(|one, other| one.link == other.link) {
            let scaled = link.iter().map(|&Direction { from, to, length, link }| Arc {
                from,
                to,
                length: length.rounded(scale),
                link,
            });
            if !self.undirected {
                arcs.extend(scaled);
            } else if let Some(arc) = scaled.min_by_key(|arc| arc.length) {
                arcs.extend([arc, Arc { from: arc.to, to: arc.from, ..arc }]);
            }
        }
        drop(self.open);
        self.warnings.extend(names.doubt());
        Network {
            graph: Graph::from_arcs(&arcs),
            zone_count: names.count(),
            names,
            scale,
            first_through_node: Node(0),
            link_count: self.count,
            warnings: self.warnings,
        }
    }

    /// Keeps every decimal place, unless the sum of all lengths would then not fit 63 bits.
    fn choose_scale(&mut self) -> i32 {
        let lengths = || self.open.iter().map(|direction| direction.length);
        let exact = lengths().map(Decimal::places).max().unwrap_or(0);
        let mut scale = exact.min(18 - lengths().filter_map(Decimal::magnitude).max().unwrap_or(0));
        while lengths().map(|length| u128::from(length.rounded(scale).0)).sum::<u128>() >> 63 != 0 {
            scale -= 1;
        }
        if scale < exact
            && lengths().any(|length| Decimal::new(length.rounded(scale).0.into(), -scale) != length)
        {
            let unit = match scale {
                1.. => counted(scale as u64, "decimal place"),
                _ => format!("multiples of 1e{}", -scale),
            };
            self.warnings.push(format!("lengths are rounded to {unit}, so that their sum fits 63 bits"));
        }
        scale
    }
}

/// A length as written in `column`. `None` is `inf`: the link is closed.
pub(crate) fn length(text: &[u8], column: &str) -> Result<Option<Decimal>> {
    let found = match Decimal::parse(text) {
        Ok(length) => return Ok(Some(length)),
        Err(Flaw::Infinite) => return Ok(None),
        Err(Flaw::Negative) => format!("the negative number {}", quoted(text)),
        Err(Flaw::Malformed) if text.is_empty() => "an empty cell".to_owned(),
        Err(Flaw::Malformed) => quoted(text),
    };
    Err(Error::input(format_args!("found {found}, expected a length: a number from 0 up, or inf"))
        .about(column))
}

/// A whole number in a file that names nodes by number.
pub(crate) fn whole_number(text: &[u8], what: &str) -> Result<u64> {
    let number = str::from_utf8(text).ok().and_then(|text| text.parse().ok());
    number.ok_or_else(|| Error::input(format_args!("found {}, expected {what}", quoted(text))))
}
