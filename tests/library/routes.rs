//! Every limit, alone and mixed, on multigraphs with ties, zero lengths and zones.

use std::ops::ControlFlow::{Break, Continue};

use fastrand::Rng;
use kpaths::ErrorKind;
use kpaths::network::{Decimal, Event, Limits, LoadOptions, Network, Route, Searcher};

use crate::oracle::{Arc, exhaustive};

/// Lengths and ratios are held in tenths.
fn tenths(count: u128) -> Decimal {
    format!("{count}e-1").parse().unwrap()
}

/// Sorts in the order of paths: length, source, and the node and link of each step.
type Path = (u128, u32, Vec<(u32, u32)>);

struct Case {
    text: String,
    nodes: u32,
    links: Vec<Arc>,
    tolls: Vec<u64>,
    first_through: u32,
    undirected: bool,
}

impl Case {
    fn new(rng: &mut Rng) -> Self {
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

    fn all_paths(&self, sources: &[u32], targets: &[u32]) -> Vec<Path> {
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

    fn toll(&self, path: &Path) -> u64 {
        path.2.iter().map(|step| self.tolls[step.1 as usize - 1]).sum()
    }

    /// Sets each limit by chance, and applies it to `paths` by its definition. Gives the first rank left.
    fn limit(&self, rng: &mut Rng, paths: &mut Vec<Path>) -> (Limits, u64) {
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
            let shared = |one: &Path, other: &Path| -> u128 {
                let common = one.2.iter().filter(|step| other.2.iter().any(|own| own.1 == step.1));
                common.map(|step| u128::from(self.links[step.1 as usize - 1].2)).sum()
            };
            for path in std::mem::take(paths) {
                if paths.iter().all(|listed| 10 * shared(listed, &path) <= ratio * listed.0) {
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

fn described(route: &Route<'_>) -> (u64, Decimal, String, Vec<u32>, Vec<u32>) {
    let nodes = route.nodes().map(|name| name.parse().unwrap()).collect();
    (route.rank(), route.length(), route.sums()[0].to_string(), nodes, route.links().to_vec())
}

/// An eager searcher prepares landmarks, prices budgets and takes the narrowest horizons. One
/// searcher does several queries, which often share an end.
#[test]
fn random_networks_agree_with_exhaustive_search() {
    let mut rng = Rng::with_seed(4);
    for round in 0..4000 {
        let case = Case::new(&mut rng);
        let network =
            Network::read(case.text.as_bytes(), &LoadOptions::new().undirected(case.undirected)).unwrap();
        let mut searcher = Searcher::new(&network);
        searcher.set_eager(round % 2 == 0);
        let (mut ends, mut limit_seed) = ([vec![1], vec![2]], 0);
        for _ in 0..6 {
            ends[rng.usize(..2)] =
                (0..[1, 1, 1, 1, 3][rng.usize(..5)]).map(|_| rng.u32(1..=case.nodes)).collect();
            limit_seed = if rng.bool() { limit_seed } else { rng.u64(..) };
            let mut paths = case.all_paths(&ends[0], &ends[1]);
            let (limits, first_rank) = case.limit(&mut Rng::with_seed(limit_seed), &mut paths);
            let describe = |(path, rank): (&Path, u64)| {
                let nodes = [path.1].into_iter().chain(path.2.iter().map(|step| step.0)).collect();
                (
                    rank,
                    tenths(path.0),
                    case.toll(path).to_string(),
                    nodes,
                    path.2.iter().map(|step| step.1).collect(),
                )
            };
            let expected: Vec<_> = paths.iter().zip(first_rank..).map(describe).collect();

            let [sources, targets] =
                ends.each_ref().map(|ends| ends.iter().map(u32::to_string).collect::<Vec<_>>());
            searcher.begin(&sources, &targets, &limits).unwrap();
            let next = || searcher.next_route(|| Continue(())).unwrap().as_ref().map(described);
            let found: Vec<_> = std::iter::from_fn(next).collect();
            assert_eq!(found, expected, "{}{ends:?}, {limits:?}, undirected {}", case.text, case.undirected);
        }
    }
}

/// A two-way grid with ties and zero lengths, large enough to be prepared unasked.
fn grid(side: u32) -> Network {
    let across = (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    let links = across.chain((0..side * (side - 1)).map(|node| (node, node + side)));
    let rows: String =
        links.map(|(from, to)| format!("{from},{to},{},{}\n", from * to % 7, from % 3)).collect();
    Network::read(format!("from,to,length,toll\n{rows}").as_bytes(), &LoadOptions::new().undirected(true))
        .unwrap()
}

#[test]
fn many_pairs_come_in_order_and_equal_single_queries() {
    let (mut rng, limits) = (Rng::with_seed(5), Limits::new().max_paths(12).sum("toll"));
    let pairs: Vec<_> = (0..400).map(|_| (rng.u32(..900).to_string(), rng.u32(..=905).to_string())).collect();
    let network = grid(30);
    let alone = |(source, target): &(String, String)| {
        Some(
            network
                .routes(source, target, &limits)
                .ok()?
                .map(|route| described(&route.unwrap()))
                .collect::<Vec<_>>(),
        )
    };
    let expected: Vec<_> = pairs.iter().map(alone).collect();
    for threads in [1, 3] {
        let (mut found, mut done) = (vec![Some(Vec::new()); pairs.len()], 0);
        let watch = |event: Event<'_>| {
            match event {
                Event::Route(pair, route) => found[pair as usize].as_mut().unwrap().push(described(&route)),
                Event::Fault(pair, _) => found[pair as usize] = None,
                Event::Progress(count) => done = count,
                _ => {}
            }
            Continue(())
        };
        grid(30).route_pairs(pairs.iter().cloned(), &limits, threads, watch).unwrap();
        assert!(found == expected && done == 400 && expected.contains(&None));
    }
}

#[test]
fn a_watcher_can_end_an_endless_search() {
    let (network, limits) = (grid(30), Limits::new().max_paths(u64::MAX).only_kth());
    let mut searcher = Searcher::new(&network);
    searcher.begin(&["0"], &["899"], &limits).unwrap();
    assert_eq!(searcher.next_route(|| Break(())).unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(searcher.next_route(|| Continue(())).unwrap().is_none());
    let outcome = network.route_pairs([("0", "899"); 9], &limits, 2, |_| Break(()));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}

/// Each stage has two cheap ways of two links and a dear one of one, so 2^1000 cheap paths are too long.
#[test]
fn a_hop_limit_does_not_filter_a_plain_ranking() {
    let stage = |at: u32| {
        format!("{at} {0} 1\n{at} {1} 1\n{0} {2} 1\n{1} {2} 1\n{at} {2} 9\n", at + 1, at + 2, at + 3)
    };
    let text: String = (0..1000).map(|index| stage(3 * index)).collect();
    let network = Network::read(text.as_bytes(), &LoadOptions::new()).unwrap();
    let routes = network.routes("0", "3000", &Limits::new().max_hops(1500).max_paths(100)).unwrap();
    let found: Vec<_> =
        routes.map(Result::unwrap).map(|route| (route.links().len(), route.length())).collect();
    assert_eq!(found, vec![(1500, Decimal::from(500 * 2 + 500 * 9)); 100]);
}
