//! Solvers that share nothing with the crate: exhaustive search, and textbook Yen.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, HashMap, HashSet};

/// An arc's tail, head and length. Its link is its position in the list, counted from 1.
pub type Arc = (u32, u32, u64);

/// A path. The derived order is that of the ranking: by length, and then lexicographic.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ranked {
    pub length: u128,
    /// The node and the link of each step.
    pub steps: Vec<(u32, u32)>,
}

impl Ranked {
    pub fn nodes(&self, start: u32) -> Vec<u32> {
        [start].into_iter().chain(self.steps.iter().map(|step| step.0)).collect()
    }
}

/// The line that the judge prints.
pub fn judge_line(start: u32, path: Option<&Ranked>) -> String {
    let join = |path: &Ranked| path.nodes(start).iter().map(u32::to_string).collect::<Vec<_>>().join("-");
    path.map_or("None".to_owned(), join) + "\n"
}

/// Lists every path in order, by exhaustive search. Each of `arcs` comes with its link.
pub fn exhaustive(arcs: &[(Arc, u32)], start: u32, goal: u32) -> Vec<Ranked> {
    let (mut open, mut paths) = (vec![Ranked { length: 0, steps: Vec::new() }], Vec::new());
    while let Some(path) = open.pop() {
        let nodes = path.nodes(start);
        if nodes.last() == Some(&goal) {
            paths.push(path);
            continue;
        }
        for &((from, to, length), link) in arcs {
            if nodes.last() == Some(&from) && !nodes.contains(&to) {
                let steps = [&path.steps[..], &[(to, link)]].concat();
                open.push(Ranked { length: path.length + u128::from(length), steps });
            }
        }
    }
    paths.sort();
    paths
}

/// Finds the first `k` paths by Yen's algorithm, with a full Dijkstra for each spur node. Lengths must
/// be positive.
pub fn plain_yen(arcs: &[Arc], start: u32, goal: u32, k: usize) -> Vec<Ranked> {
    let graph = Plain::new(arcs, start, goal);
    let mut taken: HashMap<Vec<(u32, u32)>, HashSet<u32>> = HashMap::new();
    let mut candidates: BTreeSet<(Ranked, usize)> =
        graph.best_after(&[], &HashSet::new()).map(|path| (path, 0)).into_iter().collect();
    let mut paths = Vec::new();
    while paths.len() < k
        && let Some((path, fixed)) = candidates.pop_first()
    {
        for spur in fixed..path.steps.len() {
            let banned = taken.entry(path.steps[..spur].to_vec()).or_default();
            banned.insert(path.steps[spur].1);
            candidates.extend(graph.best_after(&path.steps[..spur], banned).map(|path| (path, spur)));
        }
        paths.push(path);
    }
    paths
}

/// As `plain_yen`, but lengths may be zero. A shortest spur path could then revisit its own nodes, so
/// it is built one arc at a time, with a Dijkstra for each.
pub fn yen_with_zeros(arcs: &[Arc], start: u32, goal: u32, k: usize) -> Vec<Ranked> {
    if start == goal {
        return vec![Ranked { length: 0, steps: Vec::new() }];
    }
    let graph = Plain::new(arcs, start, goal);
    let mut taken: HashMap<Vec<(u32, u32)>, HashSet<u32>> = HashMap::new();
    // A candidate has its full length, but its steps only up to the one at which it deviates.
    let mut candidates: BTreeSet<Ranked> = graph.best_step_after(&[], &HashSet::new()).into_iter().collect();
    let mut paths = Vec::new();
    while paths.len() < k
        && let Some(mut path) = candidates.pop_first()
    {
        let fixed = path.steps.len() - 1;
        while path.steps.last().unwrap().0 != goal {
            path = graph.best_step_after(&path.steps, &HashSet::new()).unwrap();
        }
        for spur in fixed..path.steps.len() {
            let banned = taken.entry(path.steps[..spur].to_vec()).or_default();
            banned.insert(path.steps[spur].1);
            candidates.extend(graph.best_step_after(&path.steps[..spur], banned));
        }
        paths.push(path);
    }
    paths
}

struct Plain<'a> {
    arcs: &'a [Arc],
    out: Vec<Vec<(u32, u32, u64)>>,
    into: Vec<Vec<(u32, u64)>>,
    start: u32,
    goal: u32,
}

impl<'a> Plain<'a> {
    fn new(arcs: &'a [Arc], start: u32, goal: u32) -> Self {
        let size =
            arcs.iter().flat_map(|arc| [arc.0, arc.1]).chain([start, goal]).max().unwrap() as usize + 1;
        let mut graph = Self { arcs, out: vec![Vec::new(); size], into: vec![Vec::new(); size], start, goal };
        for (&(from, to, length), link) in arcs.iter().zip(1..) {
            graph.out[from as usize].push((to, link, length));
            graph.into[to as usize].push((from, length));
        }
        graph
    }

    /// Extends `root` by its best step. The length is that of the shortest whole path with this prefix.
    fn best_step_after(&self, root: &[(u32, u32)], banned: &HashSet<u32>) -> Option<Ranked> {
        let mut path = self.measured(root);
        let nodes = path.nodes(self.start);
        let distances = self.distances_without(&nodes);
        let open = self.out[*nodes.last()? as usize].iter().filter(|arc| !banned.contains(&arc.1));
        let (rest, to, link) = open
            .filter_map(|&(to, link, length)| Some((distances[to as usize]? + length, to, link)))
            .min()?;
        path.length += u128::from(rest);
        path.steps.push((to, link));
        Some(path)
    }

    fn measured(&self, steps: &[(u32, u32)]) -> Ranked {
        let length = steps.iter().map(|step| u128::from(self.arcs[step.1 as usize - 1].2)).sum();
        Ranked { length, steps: steps.to_vec() }
    }

    fn best_after(&self, root: &[(u32, u32)], banned: &HashSet<u32>) -> Option<Ranked> {
        let mut path = self.measured(root);
        let nodes = path.nodes(self.start);
        let (distances, mut end) = (self.distances_without(&nodes), *nodes.last()?);
        while end != self.goal {
            let open = self.out[end as usize].iter().filter(|arc| !banned.contains(&arc.1));
            let rated = open
                .filter_map(|&(to, link, length)| Some((distances[to as usize]? + length, to, link, length)));
            let (_, to, link, length) = rated.min()?;
            path.steps.push((to, link));
            (path.length, end) = (path.length + u128::from(length), to);
        }
        Some(path)
    }

    fn distances_without(&self, removed: &[u32]) -> Vec<Option<u64>> {
        let mut best = vec![u64::MAX; self.out.len()];
        removed.iter().for_each(|&node| best[node as usize] = 0);
        best[self.goal as usize] = 0;
        let (mut settled, mut heap) = (vec![None; best.len()], BinaryHeap::from([Reverse((0, self.goal))]));
        while let Some(Reverse((distance, node))) = heap.pop() {
            if *settled[node as usize].get_or_insert(distance) < distance {
                continue;
            }
            for &(from, length) in &self.into[node as usize] {
                if distance + length < best[from as usize] {
                    best[from as usize] = distance + length;
                    heap.push(Reverse((distance + length, from)));
                }
            }
        }
        settled
    }
}

/// One dataset of judge input.
#[derive(Clone, Debug)]
pub struct Dataset {
    pub nodes: u32,
    pub k: u64,
    pub start: u32,
    pub goal: u32,
    pub arcs: Vec<Arc>,
}

impl Dataset {
    /// Reads valid ASCII input, up to the terminator or the end.
    pub fn parse_all(text: &[u8]) -> Vec<Self> {
        let words = str::from_utf8(text).unwrap().split_whitespace();
        let mut numbers = words.map(|word| word.parse::<u64>().unwrap());
        let mut datasets = Vec::new();
        while let Some(nodes @ 1..) = numbers.next() {
            let mut next = || numbers.next().unwrap();
            let (count, k, start, goal) = (next(), next(), next() as u32, next() as u32);
            let arcs = (0..count).map(|_| (next() as u32, next() as u32, next())).collect();
            datasets.push(Self { nodes: nodes as u32, k, start, goal, arcs });
        }
        datasets
    }

    pub fn text(&self) -> String {
        let Self { nodes, k, start, goal, arcs } = self;
        let lines: String = arcs.iter().map(|(from, to, length)| format!("{from} {to} {length}\n")).collect();
        format!("{nodes} {} {k} {start} {goal}\n{lines}", arcs.len())
    }

    pub fn all_paths(&self) -> Vec<Ranked> {
        exhaustive(&self.arcs.iter().copied().zip(1..).collect::<Vec<_>>(), self.start, self.goal)
    }

    pub fn first_paths(&self) -> Vec<Ranked> {
        plain_yen(&self.arcs, self.start, self.goal, self.k as usize)
    }
}
