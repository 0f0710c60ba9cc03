//! Judge input through the library. Where it is cut, and on how many threads it is solved, changes nothing.

use std::error::Error as _;
use std::io;

use kpaths::internals::{Family, Instructions, Trial, generate};
use kpaths::judge::{Options, solve_reader, solve_slice};

use crate::SAMPLE;
use crate::fuzz_checks::Pieces;

#[test]
fn a_cut_at_every_offset_changes_nothing() {
    let utf16 = "\u{feff}".encode_utf16().chain(SAMPLE.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let faulty = SAMPLE.replace('\n', "\r\n").replace("3 3 5 1 3", "3 3 5 1 \u{1f600}");
    let inputs = [SAMPLE.into(), SAMPLE.replace(' ', "\u{3000}\u{a0}").into(), utf16, faulty.into_bytes()];
    for (input, instructions) in inputs
        .iter()
        .flat_map(|input: &Vec<u8>| Instructions::all().map(move |instructions| (input, instructions)))
    {
        let trial = Trial { instructions, keep_going: false, max_memory: 1 << 20 };
        let whole = trial.on_slice(input);
        assert!(whole.output.starts_with("1-2-4-3-5\n1-2-3-4\n"));
        for cut in 1..input.len() {
            let mut sizes = [cut].into_iter();
            assert_eq!(
                trial.on_reader(Pieces(input, || sizes.next().unwrap_or(usize::MAX))),
                whole,
                "cut at {cut}"
            );
        }
        assert_eq!(trial.on_reader(Pieces(input, || 1)), whole);
    }
}

#[test]
fn uneven_work_keeps_its_order_on_any_number_of_threads() {
    let mut input = Vec::new();
    for seed in 0..4 {
        for (family, count) in
            [(Family::Tiny, 3000), (Family::Chain, 20), (Family::Wide, 5), (Family::Zeros, 200)]
        {
            input.extend_from_slice(generate(family, count, seed).strip_suffix(b"0 0 0 0 0\n").unwrap());
        }
    }
    let expected = Trial { instructions: Instructions::PORTABLE, keep_going: false, max_memory: 1 << 30 }
        .on_slice(&input)
        .output;
    for threads in [1, 2, 8] {
        let (options, mut sliced, mut streamed) = (Options::new().threads(threads), Vec::new(), Vec::new());
        let summary = solve_slice(&input, &mut sliced, &options).unwrap();
        solve_reader(&input[..], &mut streamed, &options).unwrap();
        assert!(sliced == expected.as_bytes() && streamed == sliced);
        assert_eq!((summary.datasets, summary.warnings.len()), (4 * 3225, 1));
    }
}

/// Lines of five numbers that are not headers make a speculative split start in the wrong place.
#[test]
fn speculation_changes_nothing_whatever_the_lines_faults_and_terminator() {
    let mut rng = fastrand::Rng::with_seed(6);
    for round in 0..crate::rounds(600) as u64 {
        let text = String::from_utf8(generate(Family::Tiny, 60, round)).unwrap();
        let mut lines: Vec<String> = text.lines().map(String::from).collect();
        for _ in 0..rng.usize(..3) {
            let at = rng.usize(..lines.len());
            lines[at] = ["0 0 0 0 0", "1 2 x", "", "2 0 0 1 1", "9 9 9", "\n\n"][rng.usize(..6)].to_owned()
                + "\n"
                + ["", &lines[at]][rng.usize(..2)];
        }
        let mut text = lines.join(["\n", "\r\n", "\r"][round as usize % 3]);
        if round % 4 == 0 {
            let words: Vec<&str> = text.split_whitespace().collect();
            text = words.chunks([5, 5, 1, 999][rng.usize(..4)]).map(|line| line.join(" ") + "\n").collect();
        }
        let trial = Trial { instructions: Instructions::best(), keep_going: rng.bool(), max_memory: 1 << 20 };
        let expected = trial.on_slice(text.as_bytes());
        for threads in [1, 3] {
            assert_eq!(trial.speculatively(text.as_bytes(), rng.usize(1..300), threads), expected, "{text}");
        }
    }
}

#[test]
fn a_write_error_has_its_cause_in_source_and_worded_but_not_in_display() {
    let no_room: &mut [u8] = &mut [];
    let error = solve_slice(SAMPLE.as_bytes(), no_room, &Options::new()).unwrap_err();
    let cause = error.source().unwrap().downcast_ref::<io::Error>().unwrap();
    assert_eq!(cause.kind(), io::ErrorKind::WriteZero);
    assert_eq!(error.to_string(), "cannot write");
    assert_eq!(error.worded(&|_, _| String::new()), format!("cannot write: {cause}"));
}
