//! Draws paths side by side, each in its own *lane*, where they share a street, as on a transit map.

use foldhash::HashMap;

use super::view::Point;
use crate::graph::{Node, Path};

/// A path changes lane within this many pixels of a node. Its direction is also averaged over this distance,
/// so that the small bends of a long route do not make its lane swing from side to side.
const REACH: f64 = 7.0;
/// At a sharp corner, a lane's offset grows by at most this factor.
const MITRE_LIMIT: f64 = 1.5;

/// A point of a path, and how far to its right the lane is there.
struct Station {
    point: Point,
    offset: f64,
}

/// Returns the polyline of each path, for lanes of this `width`.
pub(super) fn lines(paths: &[&Path], point: impl Fn(Node) -> Point, width: f64) -> Vec<Vec<Point>> {
    let mut users: HashMap<[Node; 2], Vec<(usize, Node)>> = HashMap::default();
    for (index, path) in paths.iter().enumerate() {
        for ends in path.nodes().windows(2) {
            users.entry(super::street(ends)).or_default().push((index, ends[0]));
        }
    }
    let offset = |index: usize, ends: &[Node]| {
        let users = &users[&super::street(ends)];
        let lane = users.partition_point(|&(user, _)| user < index) as f64 - (users.len() - 1) as f64 / 2.0;
        // Left and right are as the street's first path sees them, so the other direction flips the sign.
        if users[0].1 == ends[0] { lane * width } else { -lane * width }
    };
    let line = |(index, path): (usize, &&Path)| {
        let points: Vec<Point> = path.nodes().iter().map(|&node| point(node)).collect();
        let offsets: Vec<f64> = path.nodes().windows(2).map(|ends| offset(index, ends)).collect();
        shifted(&stations(&points, &offsets))
    };
    paths.iter().enumerate().map(line).collect()
}

/// Places the stations along a path. `offsets` has one entry for each step between two `points`.
fn stations(points: &[Point], offsets: &[f64]) -> Vec<Station> {
    let mut stations = Vec::new();
    for (step, &offset) in offsets.iter().enumerate() {
        let (from, to) = (points[step], points[step + 1]);
        stations.push(Station { point: from, offset: offset.midpoint(offsets[step.saturating_sub(1)]) });
        let fraction = REACH / from.distance(to);
        if fraction < 0.5 {
            let station = |fraction| Station { point: from.toward(to, fraction), offset };
            stations.extend([station(fraction), station(1.0 - fraction)]);
        }
    }
    stations.extend(points.last().zip(offsets.last()).map(|(&point, &offset)| Station { point, offset }));
    stations
}

/// Moves each station sideways by its offset, at a right angle to the direction of the path.
fn shifted(stations: &[Station]) -> Vec<Point> {
    let shift = |(at, &Station { point, offset }): (usize, &Station)| {
        let reach = REACH.max(offset.abs());
        let before = along(point, stations[..at].iter().rev(), reach);
        let after = along(point, stations[at + 1..].iter(), reach);
        let chord = before.distance(after);
        if chord == 0.0 {
            return point;
        }
        let mitre = ((before.distance(point) + point.distance(after)) / chord).min(MITRE_LIMIT);
        let factor = offset * mitre / chord;
        Point { x: point.x - factor * (after.y - before.y), y: point.y + factor * (after.x - before.x) }
    };
    stations.iter().enumerate().map(shift).collect()
}

/// The point at which the `onward` stations first get `reach` away from `start`, or their last point if
/// they never do.
fn along<'a>(start: Point, onward: impl Iterator<Item = &'a Station>, reach: f64) -> Point {
    /// This limit prevents quadratic time on a path that has most of its nodes in one spot.
    const MAX_STATIONS: usize = 256;
    let mut last = start;
    for station in onward.take(MAX_STATIONS) {
        let distance = start.distance(station.point);
        if distance >= reach {
            return start.toward(station.point, reach / distance);
        }
        last = station.point;
    }
    last
}
