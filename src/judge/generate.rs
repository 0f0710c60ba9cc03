//! Generates datasets in the judge format from a seed, for `kpaths generate`, tests and benchmarks.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use oorandom::Rand64;

use crate::wording::{push_joined, push_number};

pub(crate) const TERMINATOR: &[u8] = b"0 0 0 0 0\n";

/// A kind of dataset. All but `Zeros` and `Wide` keep within the contest's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Family {
    /// Complete graphs of 50 nodes with random lengths: the largest contest datasets
    Dense,
    /// Complete graphs with lengths 1 and 2, where dictionary order decides
    Ties,
    /// Three arcs a node, so long paths
    Sparse,
    /// A two-way 7 x 7 street grid, corner to corner
    Grid,
    /// A cheap clique with no cheap way out: exponential for plain A*
    Trap,
    /// A cheap two-way line with costly short cuts
    Chain,
    /// Up to six nodes
    Tiny,
    /// Any size, density and range of lengths that the contest allows
    Mixed,
    /// Zero lengths, with cycles of them
    Zeros,
    /// Up to 500 nodes, and lengths up to 10^12
    Wide,
}

/// The range from which an arc's length is drawn.
type LengthRange = RangeInclusive<u64>;

/// Makes one dataset after another. Node numbers and arcs are shuffled, so that their order gives a
/// solver no hint.
pub(crate) struct Generator {
    family: Family,
    random: Rand64,
    arcs: Vec<[u64; 3]>,
}

impl Generator {
    pub fn new(family: Family, seed: u64) -> Self {
        Self { family, random: Rand64::new(u128::from(seed) << 8 | family as u128), arcs: Vec::new() }
    }

    pub fn push_dataset(&mut self, out: &mut Vec<u8>) {
        self.arcs.clear();
        let (nodes, k) = self.draw_graph();
        let mut names: Vec<u64> = (1..=nodes).collect();
        shuffle(&mut self.random, &mut names);
        shuffle(&mut self.random, &mut self.arcs);
        let name = |node: u64| names[node as usize - 1];
        let mut push_line = |numbers: &[u64]| {
            push_joined(out, numbers, b' ', |out, &number| push_number(out, number));
            out.push(b'\n');
        };
        push_line(&[nodes, self.arcs.len() as u64, k, name(1), name(nodes)]);
        self.arcs.iter().for_each(|&[from, to, length]| push_line(&[name(from), name(to), length]));
    }

    /// Fills `arcs` with a graph to be searched from its first node to its last, and returns n and k.
    fn draw_graph(&mut self) -> (u64, u64) {
        match self.family {
            Family::Dense => self.one_way(pairs(1..=50), 1..=10_000),
            Family::Ties => self.one_way(pairs(1..=50), 1..=2),
            Family::Sparse => {
                let ends = self.distinct_pairs(50, 150);
                self.one_way(ends, 1..=10_000);
            }
            Family::Grid => {
                self.two_way((1..49).filter(|node| node % 7 != 0).map(|node| (node, node + 1)), 1..=3);
                self.two_way((1..=42).map(|node| (node, node + 7)), 1..=3);
                return (49, 200);
            }
            Family::Trap => {
                self.one_way([(1, 2), (2, 3), (3, 50)], 1..=1);
                self.one_way(pairs(4..=49), 1..=3);
                self.one_way((4..=49).flat_map(|node| [(3, node), (node, 2)]), 1..=1);
                self.some_of([(49, 50)], 0.5, 10_000..=10_000);
            }
            Family::Chain => {
                self.two_way((1..50).map(|node| (node, node + 1)), 1..=2);
                self.one_way(pairs(1..=50).filter(|(from, to)| from.abs_diff(*to) > 1), 9000..=10_000);
            }
            Family::Tiny => {
                let nodes = self.draw(2..=6);
                self.some_of(pairs(1..=nodes), 0.7, 1..=5);
                return (nodes, self.draw(1..=8));
            }
            Family::Mixed => {
                let (nodes, density) = (self.draw(2..=50), self.random.rand_float().powi(2));
                let longest = self.pick(&[1, 3, 100, 10_000]);
                self.some_of(pairs(1..=nodes), density, 1..=longest);
                return (nodes, self.draw(1..=200));
            }
            Family::Zeros => {
                let nodes = self.draw(3..=9);
                self.some_of(pairs(1..=nodes), 0.6, 0..=3);
                self.arcs.iter_mut().for_each(|[.., length]| *length = length.saturating_sub(1));
                return (nodes, self.draw(1..=60));
            }
            Family::Wide => {
                let nodes = self.pick(&[63, 64, 65, 127, 128, 129, 255, 256, 257, 500]);
                let longest = self.pick(&[2, 10_000, 10_u64.pow(12)]);
                let ends = self.distinct_pairs(nodes, 4 * nodes as usize);
                self.one_way(ends, 1..=longest);
                return (nodes, self.draw(1..=500));
            }
        }
        (50, 200)
    }

    fn draw(&mut self, range: RangeInclusive<u64>) -> u64 {
        self.random.rand_range(*range.start()..range.end() + 1)
    }

    fn pick(&mut self, choices: &[u64]) -> u64 {
        choices[self.random.rand_range(0..choices.len() as u64) as usize]
    }

    fn distinct_pairs(&mut self, nodes: u64, count: usize) -> BTreeSet<(u64, u64)> {
        let mut ends = BTreeSet::new();
        while ends.len() < count {
            let (from, to) = (self.draw(1..=nodes), self.draw(1..=nodes));
            ends.extend((from != to).then_some((from, to)));
        }
        ends
    }

    fn one_way(&mut self, ends: impl IntoIterator<Item = (u64, u64)>, lengths: LengthRange) {
        for (from, to) in ends {
            let length = self.draw(lengths.clone());
            self.arcs.push([from, to, length]);
        }
    }

    fn two_way(&mut self, ends: impl IntoIterator<Item = (u64, u64)>, lengths: LengthRange) {
        for (from, to) in ends {
            let length = self.draw(lengths.clone());
            self.arcs.extend([[from, to, length], [to, from, length]]);
        }
    }

    /// Adds an arc for each of `ends` with the probability `share`.
    fn some_of(&mut self, ends: impl IntoIterator<Item = (u64, u64)>, share: f64, lengths: LengthRange) {
        let kept: Vec<_> = ends.into_iter().filter(|_| self.random.rand_float() < share).collect();
        self.one_way(kept, lengths);
    }
}

/// All ordered pairs of two different nodes.
fn pairs(nodes: RangeInclusive<u64>) -> impl Iterator<Item = (u64, u64)> {
    nodes.clone().flat_map(move |from| nodes.clone().filter(move |&to| to != from).map(move |to| (from, to)))
}

/// The Fisher-Yates shuffle.
fn shuffle<T>(random: &mut Rand64, items: &mut [T]) {
    for count in (2..=items.len()).rev() {
        items.swap(count - 1, random.rand_range(0..count as u64) as usize);
    }
}
