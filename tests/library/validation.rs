//! The fast path of `kpaths check` changes nothing of what its plain checker says.

use fastrand::Rng;
use kpaths::internals::{Family, Instructions, Validation, generate};

use crate::fuzz_checks::validation;

/// Numbers at the edges of the limits, of a set of 64 nodes, and of the types that hold an arc.
const NUMBERS: [&str; 20] = [
    "0",
    "00",
    "01",
    "1",
    "2",
    "3",
    "49",
    "50",
    "51",
    "64",
    "65",
    "66",
    "200",
    "201",
    "257",
    "10000",
    "10001",
    "65537",
    "4294967297",
    "18446744073709551617",
];
const BYTES: [&str; 14] =
    ["", " ", "  ", "\t", "\n", "\r", "\r\n", "\x0b", "\x1a", "\0", "x", "-", "\u{a0}", "\u{feff}"];

fn change_one_thing(text: &str, rng: &mut Rng) -> String {
    let mut lines: Vec<String> = text.split_inclusive('\n').map(String::from).collect();
    let [at, other] = [(); 2].map(|()| rng.usize(..lines.len()));
    match rng.u8(..8) {
        0 => lines[at].clear(),
        1 => lines.insert(at, lines[other].clone()),
        2 => lines[at] = lines[at.saturating_sub(1)].clone(),
        3 => lines[at] = lines[at].replace(' ', "\n"),
        4 | 5 => {
            let mut words: Vec<&str> = lines[at].trim_end_matches('\n').split(' ').collect();
            let place = rng.usize(..words.len());
            words[place] = rng.choice(NUMBERS).unwrap();
            lines[at] = words.join(" ") + "\n";
        }
        _ => {
            let mut characters: Vec<String> = lines[at].chars().map(String::from).collect();
            let place = rng.usize(..characters.len());
            let replaced = place..place + rng.usize(..2);
            characters.splice(replaced, [rng.choice(BYTES).unwrap().to_owned()]);
            lines[at] = characters.concat();
        }
    }
    lines.concat()
}

#[test]
fn the_fast_path_agrees_with_the_plain_checker_on_changed_inputs() {
    let mut rng = Rng::with_seed(27);
    for round in 0..crate::rounds(3000) as u64 {
        let (family, count) = match round % 50 {
            0 => (Family::Mixed, 3),
            1..5 => (Family::Sparse, 2),
            _ => (Family::Tiny, 8),
        };
        let mut text = String::from_utf8(generate(family, count, round)).unwrap();
        for _ in 0..rng.usize(..4) {
            text = change_one_thing(&text, &mut rng);
        }
        let text = text.replace('\n', rng.choice(["\n", "\n", "\n", "\n", "\r\n", "\r"]).unwrap());
        validation(text.as_bytes(), rng.u8(..));
    }
}

#[test]
fn every_number_and_separator_is_held_to_its_limits() {
    let valid = "50 5 200 1 50\n1 2 10000\n2 1 1\n50 49 10\n1 50 9\n2 50 100\n2 0 1 2 1\n";
    // The dataset after these keeps them away from the end of the text, where arcs are read another way.
    for rest in ["0 0 0 0 0\n", &format!("{valid}{valid}0 0 0 0 0\n")] {
        let mut word_start = 0;
        for (word_end, _) in valid.match_indices([' ', '\n']) {
            let numbers = NUMBERS.map(|number| (word_start..word_end, number));
            let separators = BYTES.map(|bytes| (word_end..word_end + 1, bytes));
            for (place, replacement) in numbers.into_iter().chain(separators) {
                let mut text = format!("{valid}{rest}");
                text.replace_range(place, replacement);
                validation(text.as_bytes(), u8::MAX);
            }
            word_start = word_end + 1;
        }
    }
}

#[test]
fn threads_change_nothing() {
    let mut rng = Rng::with_seed(28);
    for round in 0..crate::rounds(100) as u64 {
        let mut text = String::from_utf8(generate(Family::Tiny, 300, round)).unwrap();
        for _ in 0..rng.usize(..6) {
            text = change_one_thing(&text, &mut rng);
        }
        let validation = Validation {
            instructions: Instructions::best(),
            max_violations: rng.usize(1..6),
            threads: 3,
            block_bytes: Some(rng.usize(1..2000)),
        };
        assert_eq!(validation.on_slice(text.as_bytes()), validation.plainly(text.as_bytes()));
    }
}
