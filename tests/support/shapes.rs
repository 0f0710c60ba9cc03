//! Ordinary shapes of graph that are hard for a ranking, at any size.

use fastrand::Rng;

/// An arc's tail, head and length.
type Arc = (u32, u32, u64);

pub struct Shape {
    pub arcs: Vec<Arc>,
    pub start: u32,
    pub goal: u32,
}

/// Makes a shape of about the given number of nodes, or of links for the shape with parallel links.
pub type Maker = fn(u32, &mut Rng) -> Shape;

pub const SHAPES: [(&str, Maker); 19] = [
    ("tolls", |size, rng| grid(size, || if rng.u8(..10) == 0 { rng.u64(1..=100) } else { 0 })),
    ("half-free", |size, rng| grid(size, || rng.u64(..2) * rng.u64(1..=100))),
    ("all-free", |size, _| grid(size, || 0)),
    ("free-line", |size, _| two_way(line(0..size, || 0), size - 1)),
    ("free-ladder", free_ladder),
    ("ring", |size, _| two_way(line((0..size).chain([0]), || 1), size / 3)),
    ("spurs", ring_with_spurs),
    ("long-roads", long_roads),
    ("deep-tree", deep_tree),
    ("resets", |size, _| chain(size, |_| 0)),
    ("links-back", |size, rng| chain(size, |node| rng.u32(..node))),
    ("resets-behind", |size, _| Shape { start: size / 2, ..chain(size, |_| 0) }),
    ("links-behind", |size, rng| Shape { start: size / 2, ..chain(size, |node| rng.u32(..node)) }),
    ("divided-road", divided_road),
    ("parallel", parallel),
    ("free-district", free_district),
    ("free-hub", free_hub),
    ("gated-district", gated_district),
    ("one-hub", one_hub),
];

fn line(nodes: impl Iterator<Item = u32>, mut length: impl FnMut() -> u64) -> Vec<Arc> {
    let nodes: Vec<u32> = nodes.collect();
    nodes.windows(2).map(|ends| (ends[0], ends[1], length())).collect()
}

/// Makes each link two-way. The source is node 0.
fn two_way(links: Vec<Arc>, goal: u32) -> Shape {
    let arcs = links.into_iter().flat_map(|(from, to, length)| [(from, to, length), (to, from, length)]);
    Shape { arcs: arcs.collect(), start: 0, goal }
}

fn grid_links(width: u32, height: u32) -> impl Iterator<Item = (u32, u32)> {
    let across =
        (0..width * height).filter(move |node| node % width + 1 < width).map(|node| (node, node + 1));
    across.chain((0..width * (height - 1)).map(move |node| (node, node + width)))
}

fn grid(size: u32, mut length: impl FnMut() -> u64) -> Shape {
    let side = size.isqrt();
    two_way(grid_links(side, side).map(|(from, to)| (from, to, length())).collect(), side * side - 1)
}

fn free_ladder(size: u32, _: &mut Rng) -> Shape {
    two_way(grid_links(2, size / 2).map(|(from, to)| (from, to, 0)).collect(), size / 2 * 2 - 1)
}

/// Each node of the ring has a dead end of three nodes.
fn ring_with_spurs(size: u32, rng: &mut Rng) -> Shape {
    let count = size / 4;
    let mut links = line((0..count).chain([0]), || rng.u64(1..=9));
    for node in 0..count {
        links.extend(line((0..4).map(|step| node + step * count), || rng.u64(..=9)));
    }
    two_way(links, count / 3)
}

/// Sixteen junctions, and a node for every bend between them.
fn long_roads(size: u32, rng: &mut Rng) -> Shape {
    let bends = size / 24;
    let mut links = Vec::new();
    for ((from, to), road) in grid_links(4, 4).zip(0..) {
        let first = 16 + road * bends;
        links.extend(line([from].into_iter().chain(first..first + bends).chain([to]), || rng.u64(1..=100)));
    }
    two_way(links, 15)
}

/// A tree whose nodes hang from one of the ten before them, with a few short cuts.
fn deep_tree(size: u32, rng: &mut Rng) -> Shape {
    let branch = |node: u32| (node.saturating_sub(rng.u32(1..=10)), node, rng.u64(1..=100));
    let mut links: Vec<Arc> = (1..size).map(branch).collect();
    links.extend((0..5).map(|cut| (size / 7 * cut, size / 7 * (cut + 2), 50)));
    two_way(links, size - 1)
}

/// One way forward, with a link from each node back to an `earlier` one.
fn chain(size: u32, mut earlier: impl FnMut(u32) -> u32) -> Shape {
    let mut arcs = line(0..size, || 1);
    arcs.extend((1..size).map(|node| (node, earlier(node), 1)));
    Shape { arcs, start: 0, goal: size - 1 }
}

/// A carriageway each way, with a crossing at every node and ten slow bypasses.
fn divided_road(size: u32, rng: &mut Rng) -> Shape {
    let count = size / 2;
    let mut arcs = line(0..count, || rng.u64(1..=9));
    arcs.extend(line((count..2 * count).rev(), || rng.u64(1..=9)));
    arcs.extend((0..count).flat_map(|node| [(node, node + count, 1), (node + count, node, 1)]));
    arcs.extend((0..10).map(|part| (count / 10 * part, count / 10 * part + 2, u64::from(size))));
    Shape { arcs, start: 0, goal: count - 1 }
}

/// A branch line of two stops, with a link for each train.
fn parallel(size: u32, rng: &mut Rng) -> Shape {
    let mut links = vec![(0, 1, 5), (1, 2, 5), (4, 2, 50)];
    links.extend((0..size / 2).flat_map(|_| [(1, 3, rng.u64(1..=3)), (3, 4, 2)]));
    two_way(links, 2)
}

/// A free road with ten last links. Each of its nodes also leads into a free district of smaller nodes, which
/// leads back to the source. Those sidetracks all seem to tie with the shortest path, and sort before it.
fn free_district(size: u32, _: &mut Rng) -> Shape {
    let source = size / 2;
    let mut arcs = line(0..size, || 0);
    arcs.extend((source + 1..size).map(|node| (node, 0, 0)));
    arcs.push((source - 1, size, 1));
    arcs.extend([(size - 1, size, 0); 10]);
    Shape { arcs, start: source, goal: size }
}

/// A hub with many free links into a free grid, which leads back to the source and has one costly exit.
fn free_hub(size: u32, rng: &mut Rng) -> Shape {
    let Shape { mut arcs, goal: corner, .. } = grid(size, || 0);
    let [source, hub, target] = [1, 2, 3].map(|offset| corner + offset);
    arcs.extend([(source, hub, 0), (hub, target, 1), (0, source, 0), (corner, target, 100)]);
    arcs.extend((0..size / 10).map(|_| (hub, rng.u32(..=corner), 0)));
    Shape { arcs, start: source, goal: target }
}

/// Each node of a free road leads to one gate, which seems to give a path of length 2 by way of the source.
/// The real paths through it cross a long district and have length 4, so ten of length 3 come first.
fn gated_district(size: u32, _: &mut Rng) -> Shape {
    let gate = size / 2;
    let mut arcs = [line(0..gate, || 0), line(gate + 1..size, || 0)].concat();
    arcs.extend((1..gate).map(|node| (node, gate, 1)));
    arcs.extend([(gate - 1, size, 1), (gate, 0, 0), (gate, gate + 1, 2), (size - 1, size, 1)]);
    arcs.extend([(0, size, 3); 10]);
    Shape { arcs, start: 0, goal: size }
}

/// Each node has three links to earlier ones, and most links end at the first few nodes. Node 0 is the main hub.
pub fn one_hub(size: u32, rng: &mut Rng) -> Shape {
    let link = |node: u32| (node, (f64::from(node) * rng.f64().powi(4)) as u32, rng.u64(1..100));
    let links = (1..size).flat_map(|node| [node; 3]).map(link).collect();
    Shape { start: size / 2, ..two_way(links, size - 1) }
}
