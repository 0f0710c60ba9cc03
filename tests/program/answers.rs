//! `kpaths check --answers`.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use fastrand::Rng;

use crate::harness::*;
use crate::oracle::{Dataset, Ranked, judge_line};

const RIGHT: &str = "out: right: 3 answers\n";

fn check(input: &str, answers: impl AsRef<[u8]>, options: &str) -> Outcome {
    let folder = Folder::with(input);
    folder.write("out", answers);
    folder.run(&format!("kpaths check in --answers out {options}"))
}

/// Asserts why `answer` is wrong for the sample's first dataset.
#[track_caller]
fn assert_reason(answer: &str, options: &str, reason: &str) {
    check(SAMPLE, ANSWERS.replace("1-2-4-3-5", answer), options).is(
        &format!("out:1: dataset 1: {reason}; the right answer is 1-2-4-3-5\n"),
        "kpaths: 1 of 3 answers wrong\n",
        1,
    );
}

/// The ranks are those of the problem's own list of the sixteen paths.
#[test]
fn the_samples_paths_have_their_published_ranks() {
    assert_reason("1-2-4-5", "", "tie order: it has the right length, 5, but rank 11, not 10");
    assert_reason("1-2-3-4-5", "", "tie order: it has the right length, 5, but rank 9, not 10");
    assert_reason("1-3-2-4-5", "", "too long: it has length 8, not 5, and rank 16, not 10");
    assert_reason("1-5", "", "too short: it has length 3, not 5, and rank 6, not 10");
}

#[test]
fn ranks_are_counted_up_to_the_limit_or_to_k() {
    let too_long = "too long: it has length 8, not 5, and";
    assert_reason("1-3-2-4-5", "--max-rank 16", &format!("{too_long} rank 16, not 10"));
    for (limit, counted) in [(15, 15), (1, 10)] {
        let reason = format!("{too_long} a rank above {counted} (--max-rank counts further), not 10");
        assert_reason("1-3-2-4-5", &format!("--max-rank {limit}"), &reason);
    }
    assert_reason("1-5", "--max-rank 1", "too short: it has length 3, not 5, and rank 6, not 10");
}

#[test]
fn a_count_that_cannot_go_on_still_gives_the_reason() {
    let complete = endless_dataset().replace("1000000000000000000", "1") + END;
    let outcome = check(&complete, "1-6-13-20-27-5-30\n", "--max-rank 1000000000 --max-memory 1M");
    assert!(outcome.stdout.contains("too long: ") && outcome.stdout.contains("takes more memory"));
    assert_eq!(outcome.status, 1);

    let line: String = (1..21).map(|node| format!("{node} {} {}\n", node + 1, 10_u64.pow(18))).collect();
    let answer: Vec<String> = (1..=21).map(|node| node.to_string()).collect();
    check(&format!("21 21 1 1 21\n{line}1 21 7\n{END}"), answer.join("-"), "").fails(
        "out:1: dataset 1: too long: it has length 20000000000000000000, not 7, and a rank above 1 \
         (later paths are too long for 64 bits), not 1; the right answer is 1-21\n",
        "1 of 1 answer wrong",
        1,
    );
}

#[test]
fn only_the_judges_format_is_an_answer() {
    let expected = "expected nodes joined by - or None";
    for answer in ["1 2 4 3 5", "none", "Error", "1-2-4-3-5-", "1--5", "01-2-4-3-5", "+1-5", " 1-2-4-3-5"] {
        assert_reason(answer, "", &format!("bad format: found \"{answer}\", {expected}"));
    }
    assert_reason("\x1b[1m", "", &format!("bad format: found \"\\x1b[1m\", {expected}"));
    assert_reason("", "", &format!("bad format: found a blank line, {expected}"));
    assert_reason("1-4294967298-5", "", "not a path: found 4294967298, expected a node from 1 to 5");
}

#[test]
fn line_ends_and_trailing_blanks_make_no_difference() {
    for answers in [
        ANSWERS.to_owned(),
        ANSWERS.replace('\n', "\r\n"),
        ANSWERS.replace('\n', "\r"),
        ANSWERS.replace('\n', " \t\n"),
        ANSWERS.trim_end().to_owned(),
        format!("\u{feff}{ANSWERS}\n \n"),
    ] {
        check(SAMPLE, answers, "").is(RIGHT, "", 0);
    }
    let utf16: Vec<u8> = format!("\u{feff}{ANSWERS}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    check(SAMPLE, utf16, "").is(RIGHT, "", 0);
}

#[test]
fn missing_and_surplus_lines_are_wrong() {
    let missing = "missing: the file ends before this line; the right answer is";
    check(SAMPLE, "1-2-4-3-5\n", "").is(
        &format!("out:2: dataset 2: {missing} 1-2-3-4\nout:3: dataset 3: {missing} None\n"),
        "kpaths: 2 of 3 answers wrong\n",
        1,
    );
    check(SAMPLE, format!("{ANSWERS}\nNone\n1-2\n"), "").is(
        "out:5: surplus: found \"None\", but the input has 3 datasets; later lines are not read\n",
        "kpaths: out has surplus lines\n",
        1,
    );
}

#[test]
fn answers_may_come_slowly_or_gzipped_and_cover_several_inputs() {
    let folder = Folder::with(SAMPLE);
    let slowly = "(head -c 12 samples/contest.out; sleep 0.3; tail -c +13 samples/contest.out)";
    folder.run(&format!("{slowly} | kpaths check in --answers -")).is("<stdin>: right: 3 answers\n", "", 0);
    let twice = "kpaths in in -o out.gz; gzip < in | kpaths check - in --answers out.gz";
    folder.run(twice).is("out.gz: right: 6 answers\n", "", 0);
    let appended = "echo None >> out.gz; kpaths check in in --answers out.gz";
    folder.run(appended).fails("out.gz: right: 6 answers\n", "warning: out.gz: bytes after the end", 0);
}

#[test]
fn a_faulty_input_ends_the_check_after_the_reasons_before_it() {
    let outcome =
        check(&format!("{}2 1 1 1 2\n1 3 5\n{END}", datasets()), "1-2-4-3-5\nNone\nNone\n1-2\n", "");
    outcome.fails(
        "out:2: dataset 2: a path exists: found None, but there is a path of rank 1; the right answer is 1-2-3-4\n",
        "in:34:3: dataset 4: found 3, expected a node from 1 to 2",
        1,
    );
}

#[test]
fn bad_usage_and_unreadable_answers_are_told_apart() {
    let folder = Folder::with(SAMPLE);
    folder.run("kpaths check --answers -").fails("", "only one of the input and the answers", 2);
    folder.run("kpaths check in --answers nothing").fails("", "nothing: cannot open", 3);
    folder.run("kpaths in | gzip | head -c 20 > out; kpaths check in --answers out").fails(
        "",
        "out: the gzip",
        1,
    );
    for options in ["--max-rank 5", "--max-memory 1M", "--answers in --max-violations 5"] {
        assert_eq!(folder.run(&format!("kpaths check in {options}")).status, 2);
    }
}

#[test]
fn a_reader_that_goes_away_does_not_make_wrong_answers_pass() {
    let script =
        "kpaths generate tiny 9000 > in; set -o pipefail; kpaths check in --answers /dev/null | head -n 0";
    Folder::new().run(script).fails("", "/dev/null is not right", 1);
}

/// A small graph with many ties. Some exceed the contest's limits, by zero lengths, loops, a start that is
/// the goal, or more nodes than the dense layout takes.
fn random_dataset(rng: &mut Rng) -> Dataset {
    let used = rng.u32(2..=6);
    let shortest = rng.u64(0..=1);
    let mut arcs = Vec::new();
    for (from, to) in (1..=used).flat_map(|from| (1..=used).map(move |to| (from, to))) {
        if rng.u8(..10) < if from == to { 1 } else { 8 } {
            arcs.push((from, to, rng.u64(shortest..=2)));
        }
    }
    let nodes = if rng.u8(..5) == 0 { 100 } else { used };
    Dataset { nodes, k: rng.u64(1..=6), start: rng.u32(1..=used), goal: rng.u32(1..=used), arcs }
}

/// The nodes of an answer, or `None` for that word.
fn random_answer(dataset: &Dataset, paths: &[Ranked], rng: &mut Rng) -> Option<Vec<u32>> {
    let between: Vec<u32> = (0..rng.usize(..4)).map(|_| rng.u32(1..=6)).collect();
    match rng.u8(..10) {
        0 => None,
        1 => Some([vec![rng.u32(0..=7)], between].concat()),
        2..5 => Some([vec![dataset.start], between, vec![dataset.goal]].concat()),
        _ => rng.choice(paths).map(|path| path.nodes(dataset.start)),
    }
}

/// Why an answer is wrong, from the list of all `paths`.
fn reason(dataset: &Dataset, paths: &[Ranked], answer: Option<&[u32]>) -> Option<String> {
    let Dataset { nodes, k, start, goal, ref arcs } = *dataset;
    let right = paths.get(k as usize - 1);
    let Some(answer) = answer else {
        return right.map(|_| format!("a path exists: found None, but there is a path of rank {k}"));
    };
    if let Some(index) = paths.iter().position(|path| path.nodes(start) == answer) {
        let (length, rank) = (paths[index].length, index as u64 + 1);
        let Some(Ranked { length: right, .. }) = right else {
            let all = format!("{} path{}", paths.len(), if paths.len() == 1 { "" } else { "s" });
            return Some(format!(
                "too few paths: it has rank {rank}, not {k}, and the dataset has only {all}"
            ));
        };
        let kind = match length.cmp(right) {
            Ordering::Equal => format!("tie order: it has the right length, {length}, but"),
            Ordering::Greater => format!("too long: it has length {length}, not {right}, and"),
            Ordering::Less => format!("too short: it has length {length}, not {right}, and"),
        };
        return (rank != k).then(|| format!("{kind} rank {rank}, not {k}"));
    }
    let (first, last) = (answer[0], answer[answer.len() - 1]);
    if let Some(node) = answer.iter().find(|&&node| node == 0 || node > nodes) {
        return Some(format!("not a path: found {node}, expected a node from 1 to {nodes}"));
    }
    if (first, last) != (start, goal) {
        return Some(format!("not a path: it leads from {first} to {last}, not from {start} to {goal}"));
    }
    if let Some(at) = (0..answer.len()).find(|&at| answer[..at].contains(&answer[at])) {
        return Some(format!("a node twice: it comes back to {}", answer[at]));
    }
    let step = answer.windows(2).find(|step| !arcs.iter().any(|arc| [arc.0, arc.1] == **step)).unwrap();
    Some(format!("not a path: there is no arc from {} to {}", step[0], step[1]))
}

#[test]
fn every_reason_agrees_with_exhaustive_search() {
    // This many datasets make two batches, so that threads start.
    const DATASETS: usize = 5000;
    let mut rng = Rng::with_seed(27);
    let (mut input, mut answers, mut expected) = (String::new(), String::new(), String::new());
    let mut kinds = BTreeSet::new();
    for number in 1..=DATASETS {
        let dataset = random_dataset(&mut rng);
        let paths = dataset.all_paths();
        let answer = random_answer(&dataset, &paths, &mut rng);
        if let Some(reason) = reason(&dataset, &paths, answer.as_deref()) {
            let right = judge_line(dataset.start, paths.get(dataset.k as usize - 1));
            expected += &format!("out:{number}: dataset {number}: {reason}; the right answer is {right}");
            kinds.insert(reason.split(char::is_numeric).next().unwrap().to_owned());
        }
        let words = answer.map(|nodes| nodes.iter().map(u32::to_string).collect::<Vec<_>>());
        answers += &(words.map_or("None".to_owned(), |words| words.join("-")) + "\n");
        input += &dataset.text();
    }
    assert_eq!(kinds.len(), 9, "{kinds:?}");
    let closing = format!("kpaths: {} of {DATASETS} answers wrong\n", expected.lines().count());
    for options in ["-j 1", "-j 3", "-j 3 --no-mmap"] {
        check(&format!("{input}{END}"), &answers, options).is(&expected, &closing, 1);
    }
}
