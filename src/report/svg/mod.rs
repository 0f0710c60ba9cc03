//! One map of a whole run: a pair's paths in colours, or the load that many pairs put on each link.

mod canvas;
mod lanes;
mod view;

use std::collections::{BTreeMap, BTreeSet};

use canvas::{Canvas, Stroke, shortened};
use foldhash::{HashMap, HashSet};
use view::{Point, View};

use crate::error::Result;
use crate::graph::{Node, Path};
use crate::network::{Network, Places};
use crate::route::Found;
use crate::wording::counted;

/// The first five are told apart under the usual kinds of colour blindness too.
const COLOURS: [&str; 10] = [
    "#d1261f", "#0060b0", "#f0b400", "#111111", "#56b4e9", "#00915f", "#cc5fb0", "#8a5a2b", "#6a3fb5",
    "#9bb800",
];
const NETWORK: Stroke = Stroke { colour: "#cccccc", width: 1.0 };
const LATER_PATHS: Stroke = Stroke { colour: "#777777", width: 1.5 };
/// All lanes together take about this many pixels, and one at most the second.
const BUNDLE_WIDTH: f64 = 20.0;
const WIDEST_LANE: f64 = 4.0;
const LOAD_COLOUR: &str = "#0060b0";
/// Of no load, and of the greatest.
const LOAD_WIDTHS: [f64; 2] = [0.6, 12.0];
/// Of sources and of targets.
const END_FILLS: [&str; 2] = ["white", "black"];
const MOST_NAMED_ENDS: usize = 12;
/// More sources or targets than this would bury the loads.
const MOST_ENDS_OF_LOADS: usize = 50;

/// The two nodes of a step, in order. All links between them are one line of the map.
fn street(ends: &[Node]) -> [Node; 2] {
    [ends[0].min(ends[1]), ends[0].max(ends[1])]
}

/// For the legend: as it is `written`, unless that is long.
fn brief(written: String, number: f64) -> String {
    const MOST_LETTERS: usize = 16;
    if written.len() <= MOST_LETTERS {
        return written;
    }
    format!("≈ {:?}", format!("{number:.8e}").parse().unwrap_or(number))
}

/// Its memory grows with the network, and not with the paths.
pub(crate) struct Map<'a> {
    network: &'a Network,
    places: &'a Places,
    /// One for each colour.
    first_routes: Vec<Found>,
    path_count: u64,
    loads: HashMap<[Node; 2], u64>,
    ends: [BTreeSet<Node>; 2],
}

impl<'a> Map<'a> {
    pub fn new(network: &'a Network, places: &'a Places) -> Self {
        let (first_routes, loads, ends) = Default::default();
        Self { network, places, first_routes, path_count: 0, loads, ends }
    }

    pub fn add(&mut self, route: Found) -> Result<()> {
        let nodes = route.path.nodes();
        nodes.iter().try_for_each(|&node| self.places.of(self.network, node).map(drop))?;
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

    pub fn draw(&self, pair_count: u64) -> Vec<u8> {
        let shown = self.loads.keys().flatten().map(|node| self.places.0[node]);
        let are_degrees = self.places.first_off_the_globe().is_none();
        let view = View::new(shown, self.places.0.values().copied(), are_degrees);
        let mut drawing = Drawing { map: self, view, canvas: Canvas::default() };
        drawing.draw_network();
        let title = if pair_count == 1 { drawing.draw_pair() } else { drawing.draw_loads(pair_count) };
        drawing.canvas.finish(&title, drawing.view.height)
    }
}

struct Drawing<'a> {
    map: &'a Map<'a>,
    view: View,
    canvas: Canvas,
}

impl Drawing<'_> {
    /// For a node of a path.
    fn point(&self, node: Node) -> Point {
        self.view.point(self.map.places.0[&node])
    }

    fn name(&self, node: Node) -> String {
        shortened(&self.map.network.name(node).text())
    }

    /// Of the links between the same two pixels, one will do. That keeps a large network's picture small.
    fn draw_network(&mut self) {
        let mut drawn: HashSet<[[i16; 2]; 2]> = HashSet::default();
        let segments = self.map.network.lengths.graph.arcs().filter_map(|arc| {
            let [from, to] = street(&[arc.from, arc.to]).map(|end| self.map.places.0.get(&end));
            let segment = self.view.clip([from?, to?].map(|&place| self.view.point(place)))?;
            let pixels = segment.map(|Point { x, y }| [x as i16, y as i16]);
            (pixels[0] != pixels[1] && drawn.insert(pixels)).then_some(segment)
        });
        self.canvas.segments(segments, NETWORK);
    }

    /// The streets that paths use, in order, each with how many do.
    fn loaded_streets(&self) -> BTreeMap<[Node; 2], u64> {
        self.map.loads.iter().map(|(&street, &load)| (street, load)).collect()
    }

    /// Gives the title.
    fn draw_pair(&mut self) -> String {
        let routes = &self.map.first_routes;
        let later_count = self.map.path_count - routes.len() as u64;
        if later_count > 0 {
            let streets = self.loaded_streets().into_keys().map(|street| street.map(|end| self.point(end)));
            self.canvas.segments(streets.collect::<Vec<_>>(), LATER_PATHS);
        }
        let width = WIDEST_LANE.min(BUNDLE_WIDTH / routes.len() as f64);
        let paths: Vec<&Path> = routes.iter().map(|route| &route.path).collect();
        let lines = lanes::lines(&paths, |node| self.point(node), width);
        // The first path is drawn last, and so is never crossed out.
        for (line, colour) in lines.iter().zip(COLOURS).rev() {
            self.canvas.line(line, Stroke { colour, width });
        }
        for (route, colour) in routes.iter().zip(COLOURS) {
            let measure = match self.map.network.probability(&route.path) {
                Some(product) => format!("probability {}", brief(format!("{product:?}"), product)),
                None => format!("length {}", brief(route.length.to_string(), route.length.to_f64())),
            };
            let meaning = format!("{}: {measure}", route.rank);
            self.canvas.explain(Stroke { colour, width: WIDEST_LANE }, meaning);
        }
        if later_count > 0 {
            self.canvas.explain(LATER_PATHS, format!("{later_count} more"));
        }
        self.draw_ends(BUNDLE_WIDTH / 2.0);

        let paths = counted(self.map.path_count, "path");
        let [from, to] = [0, 1].map(|side| match Vec::from_iter(&self.map.ends[side])[..] {
            [&only] => self.name(only),
            ref all => counted(all.len() as u64, ["source", "target"][side]),
        });
        if routes.is_empty() { "No path".to_owned() } else { format!("{paths} from {from} to {to}") }
    }

    /// Gives the title.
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
            self.canvas.explain(stroke(tenths(load)), counted(load, "path"));
        }
        if self.map.ends.iter().all(|ends| ends.len() <= MOST_ENDS_OF_LOADS) {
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
        if all.len() <= MOST_NAMED_ENDS {
            for end in all {
                self.canvas.label(self.point(end), &self.name(end));
            }
        }
    }
}
