//! Answering judge input.

use crate::harness::*;

#[test]
fn every_kind_of_source_gives_the_judges_bytes() {
    let folder = Folder::with(SAMPLE);
    for script in [
        "kpaths in",
        "kpaths < in",
        "cat in | kpaths -",
        "kpaths --no-mmap in",
        "kpaths <(cat in)",
        "mkfifo fifo; cat in > fifo & kpaths fifo",
        "(echo title; cat in) > titled; (read -r; kpaths) < titled",
        "KPATHS_PORTABLE=1 kpaths in",
    ] {
        folder.run(script).is(ANSWERS, "", 0);
    }
    folder.run("kpaths in - in < in").is(&ANSWERS.repeat(3), "", 0);
}

#[test]
fn output_is_the_same_at_every_thread_count() {
    let folder = Folder::new();
    let expected = folder.run("kpaths generate mixed 2000 > in; kpaths -j 1 in").success();
    assert_eq!(expected.lines().count(), 2000);
    for script in
        ["kpaths -j 2 in", "kpaths -j 8 --no-mmap in", "cat in | kpaths -j 3", "gzip -1 < in | kpaths -j 2"]
    {
        folder.run(script).is(&expected, "", 0);
    }
}

#[test]
fn answers_come_while_the_pipe_is_open_and_the_terminator_ends_the_run() {
    for threads in [1, 2] {
        let mut running = Folder::new().start(&format!("kpaths -j {threads}"));
        running.send(format!("{}2 1 1 1", datasets()));
        assert_eq!(running.lines(3), ANSWERS);
        running.send(format!(" 2\n1 2 5\n{}", datasets().repeat(2000)));
        assert_eq!(running.lines(6001), format!("1-2\n{}", ANSWERS.repeat(2000)));
        running.send(END.trim_end());
        running.finish().is("", "", 0);
    }
}

#[test]
fn a_fault_ends_the_run_while_the_pipe_is_open() {
    let mut running = Folder::new().start("kpaths -j 2");
    running.send(format!("{}2 1 1 1 2\n1 3 5\n", datasets()));
    running.finish().fails(ANSWERS, "<stdin>:34:3: dataset 4: found 3", 1);
}

#[cfg(target_os = "linux")]
#[test]
fn one_thread_or_one_batch_starts_no_threads() {
    for (threads, copies) in [(1, 2000), (8, 1)] {
        let mut running = Folder::new().start(&format!("kpaths -j {threads}"));
        running.send(datasets().repeat(copies));
        assert_eq!(running.lines(3 * copies), ANSWERS.repeat(copies));
        assert_eq!(running.status("Threads"), 1);
    }
}

#[test]
fn the_contests_limits_are_not_the_programs() {
    let input =
        "1 0 1 1 1\n3 3 2 2 2\n2 2 0\n2 2 1\n2 3 1\n900 2 1 900 7\n900 8 1000000000000000000\n8 7 0\n";
    Folder::with(format!("{input}{END}")).run("kpaths in").is("1\nNone\n900-8-7\n", "", 0);
}

#[test]
fn a_sum_past_64_bits_is_an_error() {
    let line = |count: u32| {
        let arcs: String =
            (1..=count).map(|node| format!("{node} {} 1000000000000000000\n", node + 1)).collect();
        format!("{} {count} 1 1 {0}\n{arcs}", count + 1)
    };
    let answer = (1..=19).map(|node| node.to_string()).collect::<Vec<_>>().join("-") + "\n";
    let message = "kpaths: in:20:1: dataset 2: the length of a path does not fit 64 bits\n";
    Folder::with(line(18) + &line(19) + END).run("kpaths in").is(&answer, message, 1);
}

#[test]
fn usage_errors_are_2_and_missing_files_3() {
    let folder = Folder::with(SAMPLE);
    for script in
        ["kpaths -j 0", "kpaths --nonsense", "kpaths generate nothing 1", "kpaths --max-memory lots"]
    {
        let outcome = folder.run(script);
        assert!(outcome.stdout.is_empty() && outcome.stderr.starts_with("error:") && outcome.status == 2);
    }
    folder.run("kpaths in absent").fails(ANSWERS, "absent: cannot open", 3);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with(datasets().repeat(30_000));
    folder.run("set -o pipefail; kpaths in | head -n 3").is(ANSWERS, "", 0);
    folder.run("set -o pipefail; kpaths generate tiny 1000000000 | head -n 0").is("", "", 0);
}

#[test]
fn generated_workloads_are_seeded_and_keep_the_contests_promises() {
    let folder = Folder::new();
    for family in ["dense", "ties", "sparse", "grid", "trap", "chain", "tiny", "mixed"] {
        let summary = folder.run(&format!("kpaths generate {family} 9 | kpaths check")).success();
        assert!(summary.starts_with("<stdin>: valid: 9 datasets"));
    }
    let [first, again, other] =
        [1, 1, 2].map(|seed| folder.run(&format!("kpaths generate wide 3 --seed {seed}")).success());
    assert!(first == again && first != other);
}
