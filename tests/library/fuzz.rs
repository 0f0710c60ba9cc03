//! The fuzz targets' checks, on seeded mutations of their seed files.

use std::fs;

use fastrand::Rng;

use crate::fuzz_checks;

const INSERTS: [&str; 31] = [
    " ",
    "\n",
    "\r",
    "\t",
    "0",
    "1",
    "9",
    "65",
    "-",
    ".",
    ",",
    ";",
    "\"",
    "'",
    "#",
    "%",
    "<",
    "&",
    "[",
    "]",
    "{",
    "}",
    "\\",
    "null",
    "(",
    "e9",
    "\u{a0}",
    "\x1a",
    "\0",
    "18446744073709551615",
    "0 0 0 0 0",
];

fn mutate_seeds(target: &str, rounds: usize, check: fn(&[u8])) {
    let mut seeds: Vec<_> =
        fs::read_dir(format!("tests/seeds/{target}")).unwrap().map(|entry| entry.unwrap().path()).collect();
    seeds.sort();
    assert!(!seeds.is_empty());
    let mut rng = Rng::with_seed(5);
    for seed in seeds.iter().map(|path| fs::read(path).unwrap()) {
        check(&seed);
        for _ in 0..crate::rounds(rounds) {
            let mut data = seed.clone();
            // Half the rounds keep the options that the seed was written for.
            if rng.bool() {
                data[0] = rng.u8(..);
            }
            for _ in 0..rng.usize(1..4) {
                let at = rng.usize(1..=data.len());
                let insert = if rng.bool() { INSERTS[rng.usize(..INSERTS.len())] } else { "" };
                data.splice(at..(at + rng.usize(..3)).min(data.len()), insert.bytes());
            }
            check(&data);
        }
    }
}

#[test]
fn judge_input() {
    mutate_seeds("judge", 1000, fuzz_checks::judge);
}

#[test]
fn networks() {
    mutate_seeds("network", 200, fuzz_checks::network);
}
