//! Bad input names its cause, after the answers before it.

use crate::harness::*;

#[test]
fn each_fault_has_its_place_and_cause() {
    let length = "expected a length from 0 to 1000000000000000000";
    for (dataset, place, cause) in [
        ("2 1 1 1 2\n1 2 far\n", "34:5", format!("found the word \"far\", {length}")),
        ("2 1 1 1 2\n1 2 -5\n", "34:5", format!("found the negative number \"-5\", {length}")),
        ("2 1 1 1 2\n1\u{a0}2 1.5\n", "34:5", format!("found the decimal number \"1.5\", {length}")),
        ("2 1 1 1 2\n1 2 1000000000000000001\n", "34:5", format!("found 1000000000000000001, {length}")),
        (
            "2 1 1 1 2\n1 2 18446744073709551617\n",
            "34:5",
            format!("found the overflowing number \"18446744073709551617\", {length}"),
        ),
        ("2 1 1 1 2\n1 2 5\x1b[2J\n", "34:5", format!("found the word \"5\\x1b[2J\", {length}")),
        ("2 1 1 1 2\n1 2 5\0\n", "34:5", format!("found binary data \"5\\x00\", {length}")),
        ("2 1 1 1 2\n1 3 5\n", "34:3", "found 3, expected a node from 1 to 2".into()),
        (
            "2 1 1 1 2\n0 1 5\n",
            "34:1",
            "found 0, expected a node from 1 to 2 (nodes are numbered from 1, not 0)".into(),
        ),
        ("2 0 1 1 3\n", "33:9", "found 3, expected the goal node from 1 to 2".into()),
        (
            "2 0 0 1 2\n",
            "33:5",
            "found 0, expected the rank k from 1 to 18446744073709551615 (the shortest path is k = 1)".into(),
        ),
        (
            "0 0 1 0 0\n",
            "33:1",
            "found 0, expected the number of nodes n from 1 to 1000000000 (only 0 0 0 0 0 ends the input)"
                .into(),
        ),
        (
            "3 4 1 1 2\n1 2 5\n2 3 5\n1 2 6\n9 9 9\n",
            "36:1",
            "found the arc from 1 to 2 a second time, expected each arc once; it is on line 34 and line 36"
                .into(),
        ),
        (
            "9 20 1 1 2\n1 2 5\n1 3\n",
            "35:4",
            "the input ends inside the dataset: expected 20 arcs, found 1".into(),
        ),
        (
            "0 0 0\n",
            "33:6",
            "the input ends inside the header: expected 5 numbers (n m k a b), found 3".into(),
        ),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let folder = Folder::with(format!("{}{dataset}", datasets()).replace('\n', line_end));
            folder.run("kpaths in").is(ANSWERS, &format!("kpaths: in:{place}: dataset 4: {cause}\n"), 1);
            folder.run("cat in | kpaths").is(
                ANSWERS,
                &format!("kpaths: <stdin>:{place}: dataset 4: {cause}\n"),
                1,
            );
        }
    }
}

#[test]
fn a_binary_file_is_called_one() {
    let outcome = Folder::with(b"\x89PNG\r\n\x1a\n\0\0").run("kpaths in");
    outcome.fails("", "in:1:1: dataset 1: found binary data \"\\x89PNG\"", 1);
}

#[test]
fn a_byte_order_mark_takes_no_column_and_a_latin_1_space_takes_one() {
    let outcome = Folder::with(b"\xef\xbb\xbf2 0 1 1 2 \xef\xbb\xbf2\xa00 1 1 3").run("kpaths in");
    outcome.fails("None\n", "in:1:19: dataset 2: found 3", 1);
}

#[test]
fn the_first_fault_is_reported_at_any_thread_count() {
    let good = datasets().repeat(5000);
    let folder = Folder::with(format!("{good}2 1 1 1 2\n1 7 1\n{good}2 1 1 1 2\n1 8 1\nword"));
    let message = "kpaths: in:160002:3: dataset 15001: found 7, expected a node from 1 to 2\n";
    for options in ["-j 1", "-j 2", "-j 8", "-j 8 --no-mmap"] {
        folder.run(&format!("kpaths {options} in")).is(&ANSWERS.repeat(5000), message, 1);
    }
}

#[test]
fn a_misaligned_record_is_traced_to_its_line() {
    for (good, bad, answers, cause) in [
        ("\n2 3 1\n2 4 2", "\n2 3\n2 4 2", "", "line 7 has 2 numbers where an arc has 3"),
        ("\n1 3 2\n1 2 1", "\n1 3 2 9\n1 2 1", "1-2-4-3-5\n", "line 24 has 4 numbers where an arc has 3"),
        (
            "4 6 1 1 4",
            "4 6 1 4",
            "1-2-4-3-5\n4-2\n",
            "line 22 has 4 numbers where a header has 5; answers from dataset 2 on may be wrong",
        ),
        (
            "4 6 1 1 4",
            "4 8 1 1 4",
            "1-2-4-3-5\n",
            "line 29 has 5 numbers where an arc has 3, so m = 8 on line 22 may be too large",
        ),
        (
            "5 20 10",
            "5 19 10",
            "1-2-4-3-5\n",
            "line 21 has 3 numbers where a header has 5, so m = 19 on line 1 may be too small; answers from dataset 1 on may be wrong",
        ),
    ] {
        let folder = Folder::with(SAMPLE.replacen(good, bad, 1));
        for script in ["kpaths in", "kpaths --keep-going in"] {
            folder.run(script).fails(answers, &format!("; probable cause: {cause}\n"), 1);
        }
    }
}

#[test]
fn a_misaligned_record_is_traced_across_batches() {
    let mut running = Folder::new().start("kpaths");
    running.send("3 1 1 1 2\n1 2 5\n");
    assert_eq!(running.lines(1), "1-2\n");
    running.send("2 3 5\n3 1 1 1 2\n");
    running.finish().fails("", "so m = 1 on line 1 may be too small", 1);
}

#[test]
fn a_free_layout_is_not_blamed() {
    let input = format!("{}2 1 1 1 2 1 3 5 ", datasets().replace('\n', " "));
    let message = "kpaths: in:1:219: dataset 4: found 3, expected a node from 1 to 2\n";
    Folder::with(input).run("kpaths in").is(ANSWERS, message, 1);
}

#[test]
fn keep_going_prints_error_in_place() {
    let folder =
        Folder::with(format!("2 1 0 1 2\n1 2 5\n{}2 1 1 1 2\n1 2 1.5\n2 0 1 x 2\n{SAMPLE}", datasets()));
    let outcome = folder.run("kpaths --keep-going in");
    let places: Vec<_> = outcome.stderr.lines().map(|line| line.split(": found").next().unwrap()).collect();
    let expected =
        ["in:1:5: dataset 1", "in:36:5: dataset 5", "in:37:7: dataset 6", "3 of 9 datasets invalid"];
    assert_eq!(places, expected.map(|place| format!("kpaths: {place}")));
    outcome.is(&format!("Error\n{ANSWERS}Error\nError\n{ANSWERS}"), &outcome.stderr, 1);
    Folder::with(format!("{}2 x 1 1 2\n{SAMPLE}", datasets()))
        .run("kpaths --keep-going in")
        .fails(ANSWERS, "in:33:3", 1);
}
