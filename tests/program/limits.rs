//! Limits, and memory.
#![cfg(target_os = "linux")]

use std::thread::sleep;
use std::time::Duration;

use crate::harness::*;

/// The limits of a judge's sandbox. A run that succeeds under them has allocated little.
const SANDBOX: &str = "ulimit -v 65536;";

#[test]
fn a_headers_claims_allocate_nothing() {
    let sandboxed = |input: &str| Folder::with(input).run(&format!("{SANDBOX} kpaths in"));
    sandboxed("40000000 1 1 1 2\n1 2 5\n0 0 0 0 0\n").is("1-2\n", "", 0);
    sandboxed("1000000000 1 1 1 1000000000\n1 1000000000 5\n0 0 0 0 0\n").is("1-1000000000\n", "", 0);
    sandboxed(&SAMPLE.replace("20 10", "20 1000000000000000000")).is("None\n1-2-3-4\nNone\n", "", 0);
    sandboxed("5 900000000 1 1 2\n").fails("", "expected 900000000 arcs, found 0", 1);
}

#[test]
fn past_a_limit_it_refuses_at_once() {
    for (header, cause) in
        [("5 4000000000 ", "the number of arcs m"), ("1000000001 ", "the number of nodes n")]
    {
        let mut running = Folder::new().start("kpaths");
        running.send(header);
        running.finish().fails("", cause, 1);
    }
}

#[test]
fn endless_words_and_blanks_are_refused() {
    let folder = Folder::with(format!("{}2 1 1 1 2\n", datasets()));
    let endless = |filler| folder.run(&format!("{SANDBOX} (cat in; {filler}) 2>/dev/null | kpaths"));
    endless("yes 0 | tr -d '\\n'").fails(ANSWERS, "34:1: dataset 4: found a word of more than 4096 bytes", 1);
    endless("yes ''").fails(ANSWERS, "more white space than a dataset may hold", 1);
    folder.run("kpaths /dev/zero").fails("", "1:1: dataset 1: found binary data", 1);
}

#[test]
fn a_search_that_outgrows_its_memory_ends_the_run() {
    let dense = endless_dataset().replace(" 0\n", " 9\n");
    for dataset in [endless_dataset(), dense] {
        let folder = Folder::with(format!("{}{dataset}{SAMPLE}", datasets()));
        let cause = "in:33:1: dataset 4: the search outgrew its memory limit of 4 MiB";
        folder.run("kpaths --max-memory 4M -j 2 in").fails(ANSWERS, cause, 3);
        let outcome = folder.run(&format!("{SANDBOX} kpaths in"));
        assert!(
            outcome.stdout == ANSWERS && outcome.stderr.contains("memory") && outcome.status == 3,
            "{outcome:?}"
        );
    }
}

#[test]
fn it_runs_in_a_judges_sandbox() {
    let folder = Folder::new();
    let expected = folder.run("kpaths generate dense 100 > in; kpaths in").success();
    // No thread can have a stack this large.
    for limit in [SANDBOX, "export RUST_MIN_STACK=900000000000000;"] {
        folder.run(&format!("{limit} kpaths < samples/contest.in")).is(ANSWERS, "", 0);
        folder.run(&format!("{limit} kpaths -j 8 in && cat in | kpaths")).is(&expected.repeat(2), "", 0);
    }
}

#[test]
fn memory_does_not_grow_with_the_input_or_behind_a_slow_reader() {
    // Padding makes the file large without making the test long.
    let copies = 60_000;
    let folder = Folder::with(format!("{}{:1500}", datasets(), "").repeat(copies));
    for command in ["kpaths -j 2 in -", "kpaths -j 2 --no-mmap in -"] {
        let mut running = folder.start(command);
        assert_eq!(running.lines(3), ANSWERS);
        sleep(Duration::from_millis(300));
        assert_eq!(running.lines(3 * copies - 3), ANSWERS.repeat(copies - 1));
        assert!(running.status("VmHWM") < 48 << 10);
    }
}

#[test]
fn memory_does_not_grow_behind_a_slow_dataset() {
    let slow = endless_dataset().replace("1000000000000000000", "100000");
    let folder = Folder::with(format!("{slow}{}", format!("{}{:5000}", datasets(), "").repeat(30_000)));
    let mut running = folder.start("kpaths -j 2 --no-mmap in -");
    assert_eq!(running.lines(90_001).lines().count(), 90_001);
    assert!(running.status("VmHWM") < 100 << 10);
}

/// Every node of the first path has a tied sidetrack, and their heaps would take several times the
/// limit.
#[test]
fn the_memory_limit_holds_while_sidetracks_are_listed() {
    let links = (0..100_000).map(|node| format!("{node} {} 1\n{node} {} 2\n", node + 1, node + 2));
    let folder = Folder::with(links.collect::<String>());
    let [first_alone, with_sidetracks] = [1, 2].map(|k| {
        let options = format!("-k {k} --kth --max-memory 8M --keep-going -j 1 --format jsonl");
        let mut running = folder.start(&format!("kpaths route in --pairs - {options}"));
        running.send("from,to\n0,100000\n7,9\n");
        while !running.lines(1).contains("\"7\"") {}
        running.status("VmHWM")
    });
    assert!(with_sidetracks < first_alone + (8 << 10), "{first_alone} KiB, and then {with_sidetracks}");
}
