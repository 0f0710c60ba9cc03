//! GeoJSON: a FeatureCollection with one LineString for each path.

use super::jsonl::push_ranking;
use super::{Document, append};
use crate::error::Result;
use crate::network::Coordinates;
use crate::route::{PairContext, PairReport, RankedPath};
use crate::wording::push_joined;

/// Every feature starts with this. See [`Document::separator`].
const SEPARATOR: &[u8] = b",";

pub(crate) struct GeoJson<'a>(pub &'a Coordinates);

impl PairReport for GeoJson<'_> {
    fn path(&mut self, pair: &PairContext<'_>, ranked: &RankedPath<'_>, out: &mut Vec<u8>) -> Result<()> {
        let path = &*ranked.path;
        let locate = |&node| self.0.of(pair.network, node);
        let mut points = path.nodes().iter().map(locate).collect::<Result<Vec<_>>>()?;
        // A LineString needs two positions.
        if let [only] = points[..] {
            points.push(only);
        }
        out.extend_from_slice(SEPARATOR);
        out.extend_from_slice(br#"{"type":"Feature","properties":{"#);
        push_ranking(out, pair, ranked);
        out.extend_from_slice(br#"},"geometry":{"type":"LineString","coordinates":["#);
        push_joined(out, points, b',', |out, [x, y]| append!(out, "[{x},{y}]"));
        out.extend_from_slice(b"]}}\n");
        Ok(())
    }
}

/// The object around the features.
pub(crate) struct FeatureCollection;

impl Document for FeatureCollection {
    fn beginning(&self) -> Vec<u8> {
        b"{\"type\":\"FeatureCollection\",\"features\":[\n".to_vec()
    }

    fn separator(&self) -> &'static [u8] {
        SEPARATOR
    }

    fn end(&self, _: u64) -> Vec<u8> {
        b"]}\n".to_vec()
    }
}
