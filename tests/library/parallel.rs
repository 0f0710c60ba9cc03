//! Merged parallel links and repeated rows, against tables that the tests merge by themselves.

use std::collections::BTreeMap;

use fastrand::Rng;
use kpaths::network::{Cell, Disjoint, Limits, LoadOptions, Network};

use crate::cases::{Path, STRATEGIES, found_by, tenths};
use crate::oracle::exhaustive;

const NODES: u32 = 6;

/// A row of a table. Its length is in tenths.
#[derive(Clone, Copy, Debug)]
struct Row {
    ends: [u32; 2],
    length: u64,
    toll: u64,
    is_two_way: bool,
}

/// For each tail and head, the number of the row that serves it.
type Chosen = BTreeMap<[u32; 2], u32>;

fn random_rows(rng: &mut Rng) -> Vec<Row> {
    let longest = [0, 1, 3, 30][rng.usize(..4)];
    let row = |index: u32| Row {
        // The first rows are loops, which make every node exist.
        ends: if index <= NODES { [index; 2] } else { [rng.u32(1..=NODES), rng.u32(1..=NODES)] },
        length: rng.u64(..=longest),
        toll: rng.u64(..4),
        is_two_way: rng.u8(..3) == 0,
    };
    (1..=NODES + 20).map(row).collect()
}

fn read(rows: &[Row], options: LoadOptions) -> Network {
    let line = |Row { ends: [from, to], length, toll, is_two_way }: &Row| {
        format!("{from},{to},{},{toll},{is_two_way}\n", tenths((*length).into()))
    };
    let text = format!("from,to,length,toll,both\n{}", rows.iter().map(line).collect::<String>());
    Network::read(text.as_bytes(), &options.two_way("both = true".parse().unwrap())).unwrap()
}

fn choose(rows: &[Row], is_open: impl Fn(&Row) -> bool) -> Chosen {
    let mut chosen = Chosen::new();
    for (row, link) in rows.iter().zip(1..).filter(|(row, _)| is_open(row)) {
        let [from, to] = row.ends;
        for ends in [[from, to], [to, from]].into_iter().take(1 + usize::from(row.is_two_way)) {
            let best = chosen.entry(ends).or_insert(link);
            if row.length < rows[*best as usize - 1].length {
                *best = link;
            }
        }
    }
    chosen
}

/// A network with one row for each two nodes, and a column for each direction.
fn merged_by_hand(rows: &[Row], chosen: &Chosen) -> Network {
    let cells = |ends: [u32; 2]| match chosen.get(&ends).map(|&link| rows[link as usize - 1]) {
        Some(row) => format!("{},{}", tenths(row.length.into()), row.toll),
        None => "-1,0".to_owned(),
    };
    let mut text = "from,to,cost,toll_ab,reverse_cost,toll_ba\n".to_owned();
    for (from, to) in (1..=NODES).flat_map(|from| (from..=NODES).map(move |to| (from, to))) {
        text += &format!("{from},{to},{},{}\n", cells([from, to]), cells([to, from]));
    }
    Network::read(text.as_bytes(), &LoadOptions::new()).unwrap()
}

/// Gives each step of a path the row that serves it.
fn renamed((length, source, steps): Path, chosen: &Chosen) -> Path {
    let tails = [source].into_iter().chain(steps.iter().map(|step| step.0));
    (length, source, tails.zip(&steps).map(|(tail, step)| (step.0, chosen[&[tail, step.0]])).collect())
}

/// One of the ways to get a merged network of these rows.
fn merged(rows: &[Row], rng: &mut Rng) -> Network {
    let network = match rng.u8(..3) {
        0 => read(rows, LoadOptions::new().merge_parallel()),
        1 => read(rows, LoadOptions::new()).merge_parallel(),
        _ => {
            let earlier: Vec<Row> = rows.iter().map(|&row| Row { length: rng.u64(..9), ..row }).collect();
            let lengths: Vec<_> = rows.iter().map(|row| tenths(row.length.into())).collect();
            read(&earlier, LoadOptions::new().merge_parallel()).with_lengths(&lengths).unwrap()
        }
    };
    if rng.bool() { Network::from_bytes(&network.to_bytes().unwrap()).unwrap() } else { network }
}

#[test]
fn a_merged_network_ranks_as_exhaustive_search_does() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..crate::rounds(1000) {
        let rows = random_rows(&mut rng);
        let chosen = choose(&rows, |_| true);
        let arc =
            |(&[from, to], &link): (&[u32; 2], &u32)| ((from, to, rows[link as usize - 1].length), link);
        let paths = exhaustive(&chosen.iter().map(arc).collect::<Vec<_>>(), 1, 2);
        let expected: Vec<Path> = paths.into_iter().map(|path| (path.length, 1, path.steps)).collect();
        let limits = Limits::new().sum("toll");
        let found = found_by(&merged(&rows, &mut rng), &[vec![1], vec![2]], &limits, STRATEGIES[0]);
        assert_eq!(found, expected, "{rows:?}");
    }
}

#[test]
fn every_limit_takes_merged_links_as_one() {
    let mut rng = Rng::with_seed(2);
    for round in 0..crate::rounds(3000) {
        let rows = random_rows(&mut rng);
        let mut ends = [(); 2].map(|()| vec![rng.u32(1..=NODES)]);
        let common = Limits::new().sum("toll").max_paths(4);
        let common = match rng.u8(..7) {
            0 => common.disjoint(Disjoint::Links),
            1 => common.disjoint(Disjoint::Nodes),
            2 => common.penalty(tenths(20)),
            3 => common.penalty(tenths(20)).max_overlap(tenths(rng.u128(..8))),
            4 => common.max_overlap(tenths(rng.u128(..8))),
            5 => common.budget("toll", rng.u64(..6).into()),
            _ => {
                ends[0].push(rng.u32(1..=NODES));
                common.max_overlap(tenths(5))
            }
        };
        let mut limits = common.clone();
        let (toll, avoided) = (rng.u64(..8), rng.usize(..rows.len()));
        if toll < 4 {
            limits = limits.only_where(format!("toll != {toll}").parse().unwrap());
        }
        limits = limits.avoid_link_at(avoided as u32);
        let [one, other] = rows[avoided].ends;
        let chosen =
            choose(&rows, |row| row.toll != toll && ![[one, other], [other, one]].contains(&row.ends));

        let by_hand = found_by(&merged_by_hand(&rows, &chosen), &ends, &common, STRATEGIES[0]);
        let expected: Vec<Path> = by_hand.into_iter().map(|path| renamed(path, &chosen)).collect();
        let found = found_by(&merged(&rows, &mut rng), &ends, &limits, STRATEGIES[round % STRATEGIES.len()]);
        assert_eq!(found, expected, "{rows:?}, {ends:?}, {limits:?}");
    }
}

fn first_links(network: &Network) -> Vec<u32> {
    network.routes("0", "1", &Limits::new()).unwrap().next().unwrap().unwrap().links().to_vec()
}

#[test]
fn the_least_length_is_chosen_before_rounding() {
    let lengths = [3e-30, 2e-30, 1.0 / 3.0, 1.0 / 7.0, 1.0 / 9.0];
    let network = Network::from_arrays(3, &[0, 0, 1, 1, 1], &[1, 1, 2, 2, 2], &lengths, true).unwrap();
    assert_eq!(first_links(&network.merge_parallel()), [2]);
}

#[test]
fn the_likeliest_of_merged_links_is_chosen() {
    let network = Network::from_arrays(2, &[0; 3], &[1; 3], &[0.5, 0.9, 0.1], true).unwrap();
    assert_eq!(first_links(&network.merge_parallel().to_probabilities().unwrap()), [2]);
    assert_eq!(first_links(&network.to_probabilities().unwrap().merge_parallel()), [2]);
}

#[test]
fn arrays_that_list_both_directions_are_warned_of_if_made_two_way() {
    let network = |targets: &[u32], is_directed| {
        Network::from_arrays(4, &[0, 1, 1, 2], targets, &[1; 4], is_directed).unwrap()
    };
    let doubled = network(&[1, 0, 2, 1], false);
    assert!(doubled.warnings()[0].starts_with("4 of 4 two-way rows"), "{:?}", doubled.warnings());
    for quiet in [doubled.merge_parallel(), network(&[1, 0, 2, 1], true), network(&[1, 0, 2, 3], false)] {
        assert_eq!(quiet.warnings(), [""; 0]);
    }
}

#[test]
fn only_rows_that_agree_in_every_cell_are_repeats() {
    let table = "from,to,km,line\na,b,1,red\na,b,1,blue\nb,a,1,red\na,b,2,red\na,b,1,blue\na,b,1,red\n";
    for options in [LoadOptions::new(), LoadOptions::new().keep_only([""; 0]).undirected(true)] {
        let network = Network::read(table.as_bytes(), &options).unwrap();
        let restored = Network::from_bytes(&network.to_bytes().unwrap()).unwrap();
        assert_eq!(network.repeated_links(), [(4, 1), (5, 0)]);
        assert_eq!(restored.repeated_links(), [(4, 1), (5, 0)]);
    }
}

#[test]
fn new_lengths_and_columns_tell_repeats_apart() {
    let network = Network::from_arrays(2, &[0; 4], &[1; 4], &[1; 4], true).unwrap();
    assert_eq!(network.repeated_links(), [(1, 0), (2, 0), (3, 0)]);
    assert_eq!(network.with_lengths(&[1, 2, 2, 3]).unwrap().repeated_links(), [(2, 1)]);
    let coloured = network.with_column("fibre", &[1, 2, 1, 2].map(Cell::Integer)).unwrap();
    assert_eq!(coloured.repeated_links(), [(2, 0), (3, 1)]);
}
