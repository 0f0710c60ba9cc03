//! `kpaths check`.

use crate::harness::*;

#[test]
fn a_valid_file_gets_a_summary() {
    Folder::with(SAMPLE).run("kpaths check in").is(
        "in: valid: 3 datasets, 29 arcs; largest n 5, m 20, k 10\n",
        "",
        0,
    );
}

#[test]
fn every_promise_is_enforced() {
    let valid = "3 2 1 1 3\n1 2 5\n2 3 7\n0 0 0 0 0\n";
    for (good, bad, violation) in [
        ("3 2 1", "51 2 1", "1: found 51, expected the number of nodes n from 2 to 50"),
        ("3 2 1", "3 2 201", "1: found 201, expected the rank k from 1 to 200"),
        ("3 2 1", "3 1 1", "1: found 2 arcs after this header, expected m = 1"),
        ("1 1 3", "1 4 3", "1: found 4, expected the start node from 1 to 3"),
        ("1 1 3", "1 3 3", "1: found 3 as both start and goal, expected two different nodes"),
        ("1 2 5", "1 2 0", "2: found 0, expected a length from 1 to 10000"),
        ("1 2 5", "1 2 10001", "2: found 10001, expected a length from 1 to 10000"),
        ("1 2 5", "1 4 5", "2: found 4, expected a node from 1 to 3"),
        ("1 2 5", "1 1 5", "2: found an arc from 1 to itself, expected two different nodes"),
        ("2 3 7", "1 2 7", "3: found the arc from 1 to 2 of line 2 again, expected each arc once"),
        ("1 2 5", "1 2 05", "2: found \"05\", expected no leading zero"),
        ("1 2 5", "1\t2 5", "2: found \"\\t\" between numbers, expected a single space"),
        ("1 2 5", " 1 2 5", "2: found white space at the start of the line, expected a number"),
        ("1 2 5", "1 2 5 ", "2: found white space at the end of the line, expected none"),
        ("1 2 5", "1 2", "2: found 2 words in \"1 2\", expected an arc of 3 numbers"),
        ("1 2 5", "\n1 2 5", "2: found a blank line, expected one record a line"),
        ("\n", "\r\n", "1: found the line end \"\\r\\n\", expected LF (not listed again)"),
        ("3 2 1", "\u{feff}3 2 1", "1: found a byte-order mark, expected plain ASCII"),
        (END, "", "3: found the end of the file, expected the final line 0 0 0 0 0"),
        (END, "0 0 0 0 0", "4: found no line end, expected LF after the last line"),
        (END, "0 0 0 0 0\n\n", "5: found more after 0 0 0 0 0, expected the end of the file"),
        (END, "0 0 0 0 0\n\x1a", "5: found a Ctrl-Z, expected the end of the file"),
    ] {
        let expected = format!("kpaths: in:{violation}\nkpaths: 1 of 1 file invalid\n");
        Folder::with(valid.replace(good, bad)).run("kpaths check in").is("", &expected, 1);
    }
    let outcome = Folder::with(valid.replace("3 2 1", "3 7 1")).run("kpaths check in");
    assert!(outcome.stderr.contains("found 7, expected the number of arcs m from 0 to 6"));
}

#[test]
fn the_list_stops_at_a_stated_number() {
    let outcome = Folder::with(SAMPLE.replace('\n', " \n")).run("kpaths check in samples/contest.in");
    assert_eq!((outcome.stdout.lines().count(), outcome.stderr.lines().count(), outcome.status), (1, 22, 1));
    assert!(outcome.stderr.ends_with(
        "stopped after 20 violations; --max-violations lists more\nkpaths: 1 of 2 files invalid\n"
    ));
}

#[test]
fn files_pipes_gzip_and_threads_give_the_same_result() {
    let folder = Folder::new();
    folder.run("kpaths generate dense 60 > in; sed -e '2460s/$/ /' -e 100000d in > bad").success();
    let valid = "<stdin>: valid: 60 datasets, 147000 arcs; largest n 50, m 2450, k 200\n";
    // Each dataset takes 2,451 lines, so line 100,000 is in the one that starts on line 98,041.
    let violations = "\
kpaths: <stdin>:2460: found white space at the end of the line, expected none
kpaths: <stdin>:98041: found 2449 arcs after this header, expected m = 2450
kpaths: 1 of 1 file invalid
";
    for command in [
        "kpaths check -j 1 < $file",
        "kpaths check -j 3 < $file",
        "kpaths check --no-mmap < $file",
        "cat $file | kpaths check -j 3",
        "gzip -1 < $file | kpaths check",
    ] {
        folder.run(&format!("file=in; {command}")).is(valid, "", 0);
        folder.run(&format!("file=bad; {command}")).is("", violations, 1);
    }
}

#[test]
fn it_stops_without_waiting_for_the_rest_of_a_pipe() {
    let mut running = Folder::new().start("kpaths check --max-violations 1");
    running.send("50 1000000000 1 1 2\n1 1 1\n");
    assert_eq!(running.finish().status, 1);
}

#[test]
fn an_endless_line_is_refused() {
    let script = "(head -n 2 in; cat /dev/zero) | kpaths check";
    Folder::with(SAMPLE).run(script).fails("", "<stdin>:3: the line is longer than 16 MiB", 1);
}

#[test]
fn progress_counts_the_datasets() {
    for options in ["", "--answers samples/contest.out"] {
        let outcome = Folder::with(SAMPLE).run(&format!("kpaths check in --progress always {options}"));
        assert!(outcome.stderr.contains("kpaths: 3 datasets, 21"), "{outcome:?}");
    }
}
