//! Small multigraphs with ties, zero lengths and zones, and all their paths.

use std::ops::ControlFlow::Continue;

use fastrand::Rng;
use kpaths::internals::{PotentialKind, RentOrBuy};
use kpaths::network::{Decimal, Limits, LoadOptions, Network, Route, Searcher};

use crate::oracle::{Arc, exhaustive};

/// The potential to prepare, and the rule for the search's other rent-or-buy decisions.
pub type Strategy = (Option<PotentialKind>, RentOrBuy);

/// The search as users get it, and then forced ones. A network keeps the best potential that it has had, so
/// the order matters.
pub const STRATEGIES: [Strategy; 4] = [
    (None, RentOrBuy::BreakEven),
    (Some(PotentialKind::Alt), RentOrBuy::AlwaysBuy),
    (Some(PotentialKind::Ch), RentOrBuy::AlwaysBuy),
    (Some(PotentialKind::Ch), RentOrBuy::AlwaysRent),
];

/// Lengths and ratios are held in tenths.
pub fn tenths(count: u128) -> Decimal {
    format!("{count}e-1").parse().unwrap()
}

/// Sorts in the order of paths: length, source, and the node and link of each step.
pub type Path = (u128, u32, Vec<(u32, u32)>);

pub struct Case {
    pub text: String,
    pub nodes: u32,
    pub links: Vec<Arc>,
    tolls: Vec<u64>,
    pub first_through: u32,
    pub undirected: bool,
}

impl Case {
    pub fn new(rng: &mut Rng) -> Self {
        let (nodes, longest) = (rng.u32(2..=8), [0, 1, 2, 30][rng.usize(..4)]);
        let link = |_| (rng.u32(1..=nodes), rng.u32(1..=nodes), rng.u64(..=longest));
        let links: Vec<Arc> = (0..3 + nodes * 3 / 2).map(link).collect();
        let tolls: Vec<u64> = links.iter().map(|_| rng.u64(..4)).collect();
        let first_through = [1, 1, 3, 4][rng.usize(..4)];
        let row = |(&(from, to, length), toll): (&Arc, &u64)| {
            format!("{from} {to} {} {toll} ;\n", tenths(length.into()))
        };
        let rows: String = links.iter().zip(&tolls).map(row).collect();
        let text = format!(
            "<NUMBER OF NODES> {nodes}\n<FIRST THRU NODE> {first_through}\n~ from to fftt toll\n{rows}"
        );
        Self { text, nodes, links, tolls, first_through, undirected: rng.bool() }
    }

    pub fn all_paths(&self, sources: &[u32], targets: &[u32]) -> Vec<Path> {
        let mut arcs: Vec<(Arc, u32)> = self.links.iter().copied().zip(1..).collect();
        arcs.extend(
            self.links
                .iter()
                .filter(|_| self.undirected)
                .map(|&(from, to, length)| (to, from, length))
                .zip(1..),
        );
        let mut paths = Vec::new();
        for (&source, &target) in
            sources.iter().flat_map(|source| targets.iter().map(move |target| (source, target)))
        {
            let open: Vec<_> = arcs
                .iter()
                .copied()
                .filter(|&((_, to, _), _)| to >= self.first_through || to == target)
                .collect();
            paths.extend(
                exhaustive(&open, source, target).into_iter().map(|path| (path.length, source, path.steps)),
            );
        }
        paths.sort();
        paths.dedup();
        paths
    }

    pub fn toll(&self, path: &Path) -> u64 {
        path.2.iter().map(|step| self.tolls[step.1 as usize - 1]).sum()
    }

    pub fn network(&self) -> Network {
        Network::read(self.text.as_bytes(), &LoadOptions::new().undirected(self.undirected)).unwrap()
    }

    /// Sources and targets: mostly one of each.
    pub fn ends(&self, rng: &mut Rng) -> [Vec<u32>; 2] {
        [(); 2].map(|()| (0..[1, 1, 1, 1, 3][rng.usize(..5)]).map(|_| rng.u32(1..=self.nodes)).collect())
    }

    /// Closes nodes and links by chance, and takes their paths out of `paths`.
    pub fn close_some(&self, rng: &mut Rng, paths: &mut Vec<Path>) -> Limits {
        let (mut limits, odds) = (Limits::new().sum("toll"), [2, 4, 12][rng.usize(..3)]);
        let mut pick = |most: u32| (rng.u8(..odds) == 0).then(|| rng.u32(..=most));
        if let Some(node) = pick(self.nodes - 1).map(|node| node + 1) {
            limits = limits.avoid(node.to_string());
            paths.retain(|path| path.1 != node && path.2.iter().all(|step| step.0 != node));
        }
        if let Some(link) = pick(self.links.len() as u32 - 1).map(|link| link + 1) {
            limits = limits.avoid_link(link.to_string());
            paths.retain(|path| path.2.iter().all(|step| step.1 != link));
        }
        if let Some(toll) = pick(3) {
            limits = limits.only_where(format!("toll != {toll}").parse().unwrap());
            paths.retain(|path| path.2.iter().all(|step| self.tolls[step.1 as usize - 1] != u64::from(toll)));
        }
        limits
    }

    /// The length that `other` shares with `one`.
    pub fn shared(&self, one: &Path, other: &Path) -> u128 {
        let common = one.2.iter().filter(|step| other.2.iter().any(|own| own.1 == step.1));
        common.map(|step| u128::from(self.links[step.1 as usize - 1].2)).sum()
    }

    /// Sets each limit by chance, and applies it to `paths` by its definition. Gives the first rank left.
    pub fn limit(&self, rng: &mut Rng, paths: &mut Vec<Path>) -> (Limits, u64) {
        let (mut limits, odds) = (self.close_some(rng, paths), [2, 4, 12][rng.usize(..3)]);
        let mut pick = |most: u32| (rng.u8(..odds) == 0).then(|| rng.u32(..=most));
        if let Some(hops) = pick(5) {
            limits = limits.max_hops(hops.into());
            paths.retain(|path| path.2.len() <= hops as usize);
        }
        if let Some(most) = pick(90) {
            limits = limits.budget("toll", tenths(most.into()));
            paths.retain(|path| 10 * self.toll(path) <= most.into());
        }
        if let Some(most) = pick(60) {
            limits = limits.max_length(tenths(most.into()));
            paths.retain(|path| path.0 <= most.into());
        }
        if let Some(stretch) = pick(30).map(|stretch| u128::from(stretch) + 8) {
            limits = limits.max_stretch(tenths(stretch));
            let shortest = paths.first().map_or(0, |path| path.0);
            paths.retain(|path| 10 * path.0 <= stretch * shortest);
        }
        if let Some(ratio) = pick(10).map(u128::from) {
            limits = limits.max_overlap(tenths(ratio));
            for path in std::mem::take(paths) {
                if paths.iter().all(|listed| 10 * self.shared(listed, &path) <= ratio * listed.0) {
                    paths.push(path);
                }
            }
        }
        let Some(k) = pick(6).map(|k| k as usize + 1) else { return (limits, 1) };
        let (with_ties, only_kth) = (rng.bool(), rng.bool());
        limits = limits.max_paths(k as u64);
        let tied = paths.iter().skip(k).take_while(|path| with_ties && path.0 == paths[k - 1].0).count();
        paths.truncate(k + tied);
        limits = if with_ties { limits.with_ties() } else { limits };
        paths.drain(..if only_kth { paths.len().min(k - 1) } else { 0 });
        if only_kth { (limits.only_kth(), k as u64) } else { (limits, 1) }
    }
}

pub fn described(route: &Route<'_>) -> (u64, Decimal, String, Vec<u32>, Vec<u32>) {
    let nodes = route.nodes().map(|name| name.parse().unwrap()).collect();
    (route.rank(), route.length(), route.sums()[0].to_string(), nodes, route.links().to_vec())
}

/// The paths that a new searcher lists, with ranks from 1.
pub fn found_by(
    network: &Network,
    ends: &[Vec<u32>; 2],
    limits: &Limits,
    (potential, rule): Strategy,
) -> Vec<Path> {
    let mut searcher = Searcher::new(network);
    searcher.force(potential, rule);
    let [sources, targets] = ends.each_ref().map(|ends| ends.iter().map(u32::to_string).collect::<Vec<_>>());
    let mut found = Vec::new();
    // A forced potential is used from the second query on.
    for _ in 0..1 + usize::from(potential.is_some()) {
        found.clear();
        searcher.begin(&sources, &targets, limits).unwrap();
        while let Some(route) = searcher.next_route(|| Continue(())).unwrap() {
            let (rank, length, _, nodes, links) = described(&route);
            let steps = nodes[1..].iter().copied().zip(links).collect();
            found.push(((10.0 * length.to_f64()).round() as u128, nodes[0], steps));
            assert_eq!(rank, found.len() as u64);
        }
    }
    found
}

/// The paths that a new searcher lists, which must be the same under every strategy. The `network` must be new.
pub fn found_under_each_strategy(network: &Network, ends: &[Vec<u32>; 2], limits: &Limits) -> Vec<Path> {
    let [plain, forced @ ..] = STRATEGIES.map(|strategy| found_by(network, ends, limits, strategy));
    assert_eq!(forced, [plain.clone(), plain.clone(), plain.clone()], "{ends:?}, {limits:?}");
    plain
}

/// A two-way grid with ties and zero lengths, large enough to be prepared unasked.
pub fn grid(side: u32) -> Network {
    let across = (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    let links = across.chain((0..side * (side - 1)).map(|node| (node, node + side)));
    let rows: String =
        links.map(|(from, to)| format!("{from},{to},{},{}\n", from * to % 7, from % 3)).collect();
    Network::read(format!("from,to,length,toll\n{rows}").as_bytes(), &LoadOptions::new().undirected(true))
        .unwrap()
}
