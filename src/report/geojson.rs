//! One LineString a path, in a FeatureCollection.

use super::append;
use super::jsonl::push_ranking;
use crate::batch::{Closed, Sink};
use crate::error::{Error, Result};
use crate::network::Places;
use crate::route::{self, Listed, Pair};
use crate::wording::push_joined;

pub(crate) struct GeoJson<'a>(pub &'a Places);

impl route::Report for GeoJson<'_> {
    /// Starts with a comma, since a worker cannot know whether any feature comes before.
    fn path(&mut self, pair: &Pair<'_>, listed: &Listed<'_>, out: &mut Vec<u8>) -> Result<()> {
        let path = listed.path;
        let locate = |&node| self.0.of(pair.network, node);
        let mut points = path.nodes().iter().map(locate).collect::<Result<Vec<_>>>()?;
        // A LineString needs two positions.
        if let [only] = points[..] {
            points.push(only);
        }
        out.extend_from_slice(br#",{"type":"Feature","properties":{"#);
        push_ranking(out, pair, listed);
        out.extend_from_slice(br#"},"geometry":{"type":"LineString","coordinates":["#);
        push_joined(out, points, b',', |out, [x, y]| append!(out, "[{x},{y}]"));
        out.extend_from_slice(b"]}}\n");
        Ok(())
    }
}

/// Puts the collection around the features, and drops the comma before the first.
pub(crate) struct FeatureCollection<'a> {
    sink: &'a mut dyn Sink,
    is_empty: bool,
}

impl<'a> FeatureCollection<'a> {
    pub fn open(sink: &'a mut dyn Sink) -> Result<Self> {
        sink.write(b"{\"type\":\"FeatureCollection\",\"features\":[\n")?;
        Ok(Self { sink, is_empty: true })
    }

    pub fn close(self) -> Result<(), Closed> {
        self.sink.write(b"]}\n")
    }
}

impl Sink for FeatureCollection<'_> {
    fn write(&mut self, lines: &[u8]) -> Result<(), Closed> {
        let is_first = std::mem::replace(&mut self.is_empty, false);
        self.sink.write(lines.strip_prefix(b",").filter(|_| is_first).unwrap_or(lines))
    }

    fn warn(&mut self, warning: Error) {
        self.sink.warn(warning);
    }

    fn fault(&mut self, fault: Error) {
        self.sink.fault(fault);
    }

    fn prepare(&mut self, percent: Option<u8>) {
        self.sink.prepare(percent);
    }

    fn advance(&mut self, count: u64, position: u64) {
        self.sink.advance(count, position);
    }

    fn tick(&mut self) -> Result<(), Closed> {
        self.sink.tick()
    }
}
