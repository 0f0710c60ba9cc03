//! An SVG map of a whole run. For one pair, it shows each path in its own colour. For many pairs, it shows
//! each link's *load*, which is the number of paths that use it.

mod canvas;
mod lanes;
mod view;

use std::collections::{BTreeMap, BTreeSet};

use canvas::{Canvas, Stroke, shortened};
use foldhash::{HashMap, HashSet};
use view::{Point, View};

use super::document::Document;
use crate::error::Result;
use crate::graph::{Node, Path};
use crate::network::{Coordinates, Network};
use crate::route::RankedPath;
use crate::wording::counted;

/// The colours of the paths. The first five can be told apart with the common kinds of colour blindness.
const COLOURS: [&str; 10] = [
    "#d1261f", "#0060b0", "#f0b400", "#111111", "#56b4e9", "#00915f", "#cc5fb0", "#8a5a2b", "#6a3fb5",
    "#9bb800",
];
const NETWORK: Stroke = Stroke { colour: "#cccccc", width: 1.0 };
const LATER_PATHS: Stroke = Stroke { colour: "#777777", width: 1.5 };
/// The most pixels that all lanes take together.
const BUNDLE_WIDTH: f64 = 20.0;
/// The most pixels that one lane takes.
const WIDEST_LANE: f64 = 4.0;
const LOAD_COLOUR: &str = "#0060b0";
/// The stroke widths for a load of zero and for the greatest load.
const LOAD_WIDTHS: [f64; 2] = [0.6, 12.0];
/// The fill colours of sources and of targets.
const END_FILLS: [&str; 2] = ["white", "black"];
const MAX_NAMED_ENDS: usize = 12;
/// With more sources or targets than this, their dots would hide the loads, and are left out.
const MAX_ENDS_WITH_LOADS: usize = 50;

/// A *street* is a sorted pair of nodes. All links between them, in both directions, are one line of the map.
fn street(ends: &[Node]) -> [Node; 2] {
    [ends[0].min(ends[1]), ends[0].max(ends[1])]
}

/// Formats `number` for the legend. It stays as `written` unless that is too long, and is then rounded.
fn brief(written: String, number: f64) -> String {
    const MAX_LETTERS: usize = 16;
    if written.len() <= MAX_LETTERS {
        return written;
    }
    format!("≈ {:?}", format!("{number:.8e}").parse().unwrap_or(number))
}

/// Collects what the map shows. Its memory grows with the size of the network, not with the number of paths.
pub(crate) struct SvgMap<'a> {
    network: &'a Network,
    coordinates: &'a Coordinates,
    /// The first paths, up to one for each colour.
    first_routes: Vec<RankedPath<'static>>,
    path_count: u64,
    /// The load of each [`street`] that has any.
    loads: HashMap<[Node; 2], u64>,
    /// The sources and the targets of the paths.
    ends: [BTreeSet<Node>; 2],
}

impl<'a> SvgMap<'a> {
    pub fn new(network: &'a Network, coordinates: &'a Coordinates) -> Self {
        let (first_routes, loads, ends) = Default::default();
        Self { network, coordinates, first_routes, path_count: 0, loads, ends }
    }
}

impl Document for SvgMap<'_> {
    fn add(&mut self, route: RankedPath<'static>) -> Result<()> {
        let nodes = route.path.nodes();
        nodes.iter().try_for_each(|&node| self.coordinates.of(self.network, node).map(drop))?;
        for ends in nodes.windows(2) {
            *self.loads.entry(street(ends)).or_default() += 1;
        }
        for (ends, end) in self.ends.iter_mut().zip(super::ends(&route.path)) {
            ends.insert(end);
        }
        self.path_count += 1;
        if self.first_routes.len() < COLOURS.len() {
            self.first_routes.push(route);
        }
        Ok(())
    }

    fn end(&self, pair_count: u64) -> Vec<u8> {
        let shown = self.loads.keys().flatten().filter_map(|&node| self.coordinates.get(node));
        let are_degrees = self.coordinates.first_off_the_globe().is_none();
        let view = View::new(shown, self.coordinates.points(), are_degrees);
        let mut drawing = Drawing { map: self, view, canvas: Canvas::default() };
        drawing.draw_network();
        let title = if pair_count == 1 { drawing.draw_pair() } else { drawing.draw_loads(pair_count) };
        drawing.canvas.finish(&title, drawing.view.height)
    }
}

struct Drawing<'a> {
    map: &'a SvgMap<'a>,
    view: View,
    canvas: Canvas,
}

impl Drawing<'_> {
    /// The position of a path's node in the picture. `add` has checked that the node has coordinates.
    fn point(&self, node: Node) -> Point {
        self.view.point(self.map.coordinates.get(node).unwrap_or_default())
    }

    fn name(&self, node: Node) -> String {
        shortened(&self.map.network.name(node).text())
    }

    /// Draws only one of the links between any two pixels, which keeps a large network's picture small.
    fn draw_network(&mut self) {
        let mut drawn: HashSet<[[i16; 2]; 2]> = HashSet::default();
        let segments = self.map.network.graph().arcs().filter_map(|arc| {
            let [from, to] = street(&[arc.from, arc.to]).map(|end| self.map.coordinates.get(end));
            let segment = self.view.clip([from?, to?].map(|point| self.view.point(point)))?;
            let pixels = segment.map(|Point { x, y }| [x as i16, y as i16]);
            (pixels[0] != pixels[1] && drawn.insert(pixels)).then_some(segment)
        });
        self.canvas.segments(segments, NETWORK);
    }

    /// The streets with their loads, sorted so that the output is reproducible.
    fn loaded_streets(&self) -> BTreeMap<[Node; 2], u64> {
        self.map.loads.iter().map(|(&street, &load)| (street, load)).collect()
    }

    /// Draws the paths of a single pair, and returns the map's title.
    fn draw_pair(&mut self) -> String {
        let routes = &self.map.first_routes;
        let later_count = self.map.path_count - routes.len() as u64;
        if later_count > 0 {
            let streets = self.loaded_streets().into_keys().map(|street| street.map(|end| self.point(end)));
            self.canvas.segments(streets.collect::<Vec<_>>(), LATER_PATHS);
        }
        let width = WIDEST_LANE.min(BUNDLE_WIDTH / routes.len() as f64);
        let paths: Vec<&Path> = routes.iter().map(|route| &*route.path).collect();
        let lines = lanes::lines(&paths, |node| self.point(node), width);
        // The first path is drawn last, so that no other path covers it.
        for (line, colour) in lines.iter().zip(COLOURS).rev() {
            self.canvas.line(line, Stroke { colour, width });
        }
        for (route, colour) in routes.iter().zip(COLOURS) {
            let measure = match self.map.network.probability(&route.path) {
                Some(product) => format!("probability {}", brief(format!("{product:?}"), product)),
                None => format!("length {}", brief(route.length.to_string(), route.length.to_f64())),
            };
            let meaning = format!("{}: {measure}", route.rank);
            self.canvas.add_to_legend(Stroke { colour, width: WIDEST_LANE }, meaning);
        }
        if later_count > 0 {
            self.canvas.add_to_legend(LATER_PATHS, format!("{later_count} more"));
        }
        self.draw_ends(BUNDLE_WIDTH / 2.0);

        let paths = counted(self.map.path_count, "path");
        let [from, to] = [0, 1].map(|side| match Vec::from_iter(&self.map.ends[side])[..] {
            [&only] => self.name(only),
            ref all => counted(all.len() as u64, ["source", "target"][side]),
        });
        if routes.is_empty() { "No path".to_owned() } else { format!("{paths} from {from} to {to}") }
    }

    /// Draws the loads of many pairs, and returns the map's title.
    fn draw_loads(&mut self, pair_count: u64) -> String {
        const TENTHS: f64 = 10.0;
        let most = self.map.loads.values().copied().max().unwrap_or(0);
        let [thinnest, widest] = LOAD_WIDTHS;
        let tenths =
            |load: u64| (TENTHS * (thinnest + (widest - thinnest) * load as f64 / most as f64)) as u32;
        let stroke = |tenths: u32| Stroke { colour: LOAD_COLOUR, width: f64::from(tenths) / TENTHS };
        let mut by_width: BTreeMap<u32, Vec<[Point; 2]>> = BTreeMap::new();
        for (street, load) in self.loaded_streets() {
            by_width.entry(tenths(load)).or_default().push(street.map(|end| self.point(end)));
        }
        for (tenths, segments) in by_width {
            self.canvas.segments(segments, stroke(tenths));
        }
        for load in
            BTreeSet::from([1, most / 4, most / 2, most]).into_iter().filter(|load| (1..=most).contains(load))
        {
            self.canvas.add_to_legend(stroke(tenths(load)), counted(load, "path"));
        }
        if self.map.ends.iter().all(|ends| ends.len() <= MAX_ENDS_WITH_LOADS) {
            self.draw_ends(WIDEST_LANE);
        }
        let (paths, pairs) = (counted(self.map.path_count, "path"), counted(pair_count, "pair"));
        format!("{paths} of {pairs}, by link, both ways together")
    }

    fn draw_ends(&mut self, radius: f64) {
        for (ends, fill) in self.map.ends.iter().zip(END_FILLS) {
            for &end in ends {
                self.canvas.dot(self.point(end), radius, fill);
            }
        }
        let all: BTreeSet<Node> = self.map.ends.iter().flatten().copied().collect();
        if all.len() <= MAX_NAMED_ENDS {
            for end in all {
                self.canvas.label(self.point(end), &self.name(end));
            }
        }
    }
}
