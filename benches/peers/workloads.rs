//! What the contestants are asked.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use kpaths::internals::{Family, arcs_of, generate};
use kpaths::network::{LoadOptions, Network};
use kpaths::{Graph, Node};

use crate::oracle::{Arc, Dataset};

const ROUTE_PAIRS: usize = 10;
const GENERATED_SIDE: u32 = 70;
const ROUTE_K: u64 = 100;

pub struct Workload {
    pub name: String,
    pub datasets: Vec<Dataset>,
    /// On a network, only the search is timed. Otherwise kpaths starts from the text.
    pub is_network: bool,
}

/// Nodes are numbered from 0, and those below `first_through` are zones.
pub struct Roads {
    pub name: String,
    pub arcs: Vec<Arc>,
    pub first_through: u32,
}

pub fn all(networks: &[PathBuf]) -> impl Iterator<Item = Workload> {
    use Family::*;
    let families = [
        (Dense, 20),
        (Ties, 20),
        (Sparse, 60),
        (Grid, 60),
        (Trap, 20),
        (Chain, 10),
        (Mixed, 100),
        (Tiny, 5000),
    ];
    let families = families.into_iter().map(|(family, count)| Workload {
        name: format!("{family:?}").to_lowercase(),
        datasets: Dataset::parse_all(&generate(family, count, 1)),
        is_network: false,
    });
    let ten = std::iter::once_with(|| Workload {
        name: "ten nodes".to_owned(),
        datasets: ten_nodes(),
        is_network: false,
    });
    families.chain(ten).chain(roads(networks).map(routes))
}

/// A generated network, and then those of the files.
pub fn roads(files: &[PathBuf]) -> impl Iterator<Item = Roads> {
    let generated = || Roads {
        name: "roads (generated)".to_owned(),
        arcs: crate::roads::roads(GENERATED_SIDE),
        first_through: 0,
    };
    std::iter::once_with(generated).chain(files.iter().map(|path| from_file(path)))
}

/// Where a call's own overhead shows: three paths of a small ring with chords.
fn ten_nodes() -> Vec<Dataset> {
    let mut rng = Rng::with_seed(1);
    let ends = (0..10).flat_map(|node| [1, 3].map(|step| (node + 1, (node + step) % 10 + 1)));
    let draw = |_| Dataset {
        nodes: 10,
        k: 3,
        start: 1,
        goal: 6,
        arcs: ends.clone().map(|(from, to)| (from, to, rng.u64(1..100))).collect(),
    };
    (0..200).map(draw).collect()
}

fn from_file(path: &Path) -> Roads {
    let network = Network::load(path, &LoadOptions::new()).unwrap_or_else(|error| panic!("{error:?}"));
    let (arcs, first_through) = arcs_of(&network);
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    Roads { name: stem.trim_end_matches("_net").to_owned(), arcs, first_through }
}

/// Seeded pairs that have a path. The peers know neither parallel links nor zones, so everyone
/// gets only the shortest of parallel links, and no zones but the pair's own.
fn routes(Roads { name, arcs, first_through }: Roads) -> Workload {
    let mut shortest = BTreeMap::new();
    for &(from, to, length) in &arcs {
        let known = shortest.entry((from, to)).or_insert(length);
        *known = length.min(*known);
    }
    let nodes = arcs.iter().map(|arc| arc.0.max(arc.1)).max().unwrap_or(0) + 1;
    let (mut rng, ends) = (Rng::with_seed(1), if first_through > 2 { first_through } else { nodes });
    let draw = |_| {
        let (start, goal) = (rng.u32(..ends), rng.u32(..ends));
        let is_open = |node| node >= first_through || node == start || node == goal;
        let open = shortest.iter().filter(|&(&(from, to), _)| is_open(from) && is_open(to));
        let arcs = open.map(|(&(from, to), &length)| (from + 1, to + 1, length)).collect();
        Dataset { nodes, k: ROUTE_K, start: start + 1, goal: goal + 1, arcs }
    };
    let has_path = |dataset: &Dataset| {
        let graph = Graph::new(dataset.arcs.iter().copied()).unwrap();
        dataset.start != dataset.goal && graph.paths(Node(dataset.start), Node(dataset.goal)).next().is_some()
    };
    Workload {
        name,
        datasets: (0..1000).map(draw).filter(has_path).take(ROUTE_PAIRS).collect(),
        is_network: true,
    }
}
