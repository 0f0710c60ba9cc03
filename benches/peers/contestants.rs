//! Each contestant's way to the k-th length.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use kpaths::judge::{Options, solve_slice};
use kpaths::{Graph, Node};

use crate::oracle::Dataset;
use crate::workloads::Workload;

const DRIVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers/python_peers.py");

const MOST_NETWORKX_NODES: u32 = 4000;

pub struct Timing {
    /// For one dataset, on average.
    pub seconds: f64,
    pub lengths: Vec<Option<f64>>,
}

pub enum Contestant {
    Kpaths,
    PlainYen,
    Pathfinding,
    Python { interpreter: PathBuf, library: &'static str },
}

impl Contestant {
    pub fn available(python: &Path) -> Vec<Self> {
        let is_installed = |library: &&str| {
            let import = Command::new(python)
                .args([
                    "-c",
                    &format!("import {}", library.to_lowercase().split('.').take(1).collect::<String>()),
                ])
                .output();
            let is_installed = import.is_ok_and(|output| output.status.success());
            if !is_installed {
                eprintln!("{library} is not installed, and is left out.");
            }
            is_installed
        };
        let libraries = ["SciPy", "igraph", "NetworkX", "kpaths.yen", "kpaths.shortest_simple_paths"]
            .into_iter()
            .filter(is_installed);
        let peers = libraries.map(|library| Self::Python { interpreter: python.to_owned(), library });
        [Self::Kpaths, Self::PlainYen, Self::Pathfinding].into_iter().chain(peers).collect()
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Kpaths => "kpaths",
            Self::PlainYen => "plain Yen",
            Self::Pathfinding => "pathfinding",
            Self::Python { library, .. } => library,
        }
    }

    /// `None` for those that would take too long on a network, or cannot take its zero lengths.
    pub fn run(&self, workload: &Workload) -> Option<Timing> {
        let datasets = &workload.datasets[..];
        match (self, workload.is_network) {
            (Self::Kpaths, false) => Some(kpaths_from_text(datasets)),
            (Self::Kpaths, true) => Some(each(
                datasets,
                |dataset| Graph::new(dataset.arcs.iter().copied()).unwrap(),
                kpaths_on_graph,
            )),
            (Self::PlainYen, false) => Some(each(
                datasets,
                |_| (),
                |dataset, ()| Some(dataset.first_paths().get(dataset.k as usize - 1)?.length as u64),
            )),
            (Self::Pathfinding, _) => Some(each(datasets, successors, pathfinding_yen)),
            (Self::Python { library: "igraph", .. }, true) => None,
            (Self::Python { library: "NetworkX", .. }, true)
                if datasets.iter().any(|dataset| dataset.nodes > MOST_NETWORKX_NODES) =>
            {
                None
            }
            (Self::Python { interpreter, library }, _) => Some(python(interpreter, library, datasets)),
            _ => None,
        }
    }
}

/// The best of as many passes as start within a second, and what the last one gave.
fn best_pass<T>(mut pass: impl FnMut() -> T) -> (f64, T) {
    let (began, mut best) = (Instant::now(), f64::INFINITY);
    loop {
        let start = Instant::now();
        let result = pass();
        best = best.min(start.elapsed().as_secs_f64());
        if began.elapsed().as_secs() >= 1 {
            return (best, result);
        }
    }
}

/// Times `search`, but not `build`.
fn each<G>(
    datasets: &[Dataset],
    build: impl Fn(&Dataset) -> G,
    search: impl Fn(&Dataset, &G) -> Option<u64>,
) -> Timing {
    let graphs: Vec<G> = datasets.iter().map(build).collect();
    let length = |(dataset, graph)| search(dataset, graph).map(|length| length as f64);
    let (seconds, lengths) = best_pass(|| datasets.iter().zip(&graphs).map(length).collect());
    Timing { seconds: seconds / datasets.len() as f64, lengths }
}

fn text(datasets: &[Dataset]) -> String {
    datasets.iter().map(Dataset::text).collect()
}

fn kpaths_from_text(datasets: &[Dataset]) -> Timing {
    let input = text(datasets);
    let (seconds, output) = best_pass(|| {
        let mut output = Vec::new();
        solve_slice(input.as_bytes(), &mut output, &Options::new().threads(1)).unwrap();
        String::from_utf8(output).unwrap()
    });
    let length = |(line, dataset): (&str, &Dataset)| {
        let nodes: Vec<u32> = line.split('-').map(|node| node.parse().ok()).collect::<Option<_>>()?;
        let arc = |ends: &[u32]| dataset.arcs.iter().find(|arc| [arc.0, arc.1] == ends).unwrap().2 as f64;
        Some(nodes.windows(2).map(arc).sum())
    };
    Timing {
        seconds: seconds / datasets.len() as f64,
        lengths: output.lines().zip(datasets).map(length).collect(),
    }
}

/// Builds all k paths, as the peers do, and shares nothing between pairs.
fn kpaths_on_graph(dataset: &Dataset, graph: &Graph) -> Option<u64> {
    let paths = graph.paths(Node(dataset.start), Node(dataset.goal)).take(dataset.k as usize);
    Some(paths.collect::<Result<Vec<_>, _>>().unwrap().get(dataset.k as usize - 1)?.length().0)
}

type Successors = Box<[Vec<(u32, u64)>]>;

fn successors(dataset: &Dataset) -> Successors {
    let mut successors = vec![Vec::new(); dataset.nodes as usize + 1];
    dataset.arcs.iter().for_each(|&(from, to, length)| successors[from as usize].push((to, length)));
    successors.into()
}

fn pathfinding_yen(dataset: &Dataset, successors: &Successors) -> Option<u64> {
    let onward = |&node: &u32| successors[node as usize].iter().copied();
    let paths = pathfinding::directed::yen::yen(
        &dataset.start,
        onward,
        |&node| node == dataset.goal,
        dataset.k as usize,
    );
    Some(paths.get(dataset.k as usize - 1)?.1)
}

fn python(interpreter: &Path, library: &str, datasets: &[Dataset]) -> Timing {
    let mut driver = Command::new(interpreter)
        .args([DRIVER, library])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    driver.stdin.take().unwrap().write_all(text(datasets).as_bytes()).unwrap();
    let output = driver.wait_with_output().unwrap();
    assert!(output.status.success(), "{library} failed");
    let (seconds, lengths): (f64, Vec<Option<f64>>) = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(lengths.len(), datasets.len());
    Timing { seconds: seconds / datasets.len() as f64, lengths }
}
