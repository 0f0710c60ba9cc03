//! What a resumed run takes over from the earlier one.

use super::*;

#[test]
fn with_nothing_to_resume_a_run_starts_at_the_beginning() {
    let folder = Folder::with(SAMPLE);
    for before in [
        "true",
        "echo old > out.partial",
        "echo old > out.partial; printf 'kpaths checkp' > out.partial.checkpoint",
        "echo oops | kpaths in - -o out 2> /dev/null; rm out.partial",
    ] {
        folder.run(&format!("{before}; kpaths in -o out --resume; cat out*")).is(ANSWERS, FRESH_START, 0);
    }
}

#[test]
fn a_run_without_resume_starts_over() {
    let folder = Folder::with(SAMPLE);
    folder.run("echo oops | kpaths in in - -o out").fails("", "the answers so far are in out.partial\n", 1);
    folder.run("kpaths in -o out; cat out*").is(ANSWERS, "", 0);
}

#[test]
fn the_checkpoint_file_never_replaces_an_input() {
    let script = "cp in out.partial.checkpoint; kpaths out.partial.checkpoint -o out";
    Folder::with(SAMPLE).run(script).fails("", "which is an input", 2);
}

/// A dataset that is parsed again would give its message again.
#[test]
fn finished_datasets_are_skipped_and_their_faults_still_count() {
    let invalid = "2 1 1 1 2\n1 9 1\n";
    let folder = Folder::with(format!("{invalid}{}{invalid}{END}", datasets().repeat(2000)));
    let command = "kpaths in --keep-going -o out";
    let unbroken = folder.run(command);
    let whole = folder.read("out.partial");
    let (first_message, later_messages) = unbroken.stderr.split_once('\n').unwrap();
    assert!(first_message.contains("dataset 1:") && later_messages.contains("2 of 6002 datasets invalid"));

    fill_disk(&folder, command, (whole.len() - 1) >> 10);
    let resumed = folder.run(&format!("{command} --resume"));
    assert_eq!((resumed.stderr.split_once('\n').unwrap().1, resumed.status), (later_messages, 1));
    assert!(folder.read("out.partial") == whole);
}

/// A pair that is searched again would give its message again.
#[test]
fn finished_pairs_are_skipped_and_their_remarks_still_count() {
    let folder = Folder::with(format!("{}a b 1\na b 1\n", crate::route::grid(5)));
    folder.write("pairs", format!("from,to\n0,24\na,b\nb,0\nnowhere,0\n{}", "3,3\n".repeat(300)));
    let command = "kpaths route in --undirected --pairs pairs -k 5000 --max-memory 20K --keep-going -o out";
    let unbroken = folder.run(command);
    let whole = folder.read("out.partial");
    let (faults, remarks): (Vec<_>, Vec<_>) =
        unbroken.stderr.lines().partition(|line| line.contains("nowhere") || line.contains("memory"));
    assert_eq!(faults.len(), 2, "{unbroken:?}");
    assert!(
        ["repeats link", "no path for 1 of 304", "2 faults"]
            .iter()
            .all(|text| unbroken.stderr.contains(text))
    );

    fill_disk(&folder, command, (whole.len() - 1) >> 10);
    let resumed = folder.run(&format!("{command} --resume"));
    let messages = resumed.stderr.lines().filter(|line| !line.contains("resuming"));
    assert_eq!((messages.collect::<Vec<_>>(), resumed.status), (remarks, 1));
    assert!(folder.read("out.partial") == whole);
}

#[test]
fn a_run_goes_on_past_a_fault_once_keep_going_is_added() {
    let folder = Folder::with(format!("{}2 1 1 1 2\n1 9 1\n{SAMPLE}", datasets()));
    let command = "kpaths samples/contest.in in -o out";
    folder.run(command).fails("", "in:34:3: dataset 7", 1);
    let outcome = folder.run(&format!("{command} --keep-going --resume"));
    assert!(outcome.stderr.contains("in:34:3: dataset 7") && outcome.stderr.contains("1 of 10 datasets"));
    assert_eq!((resumed_after(&outcome), outcome.status), (Some(3), 1));
    assert_eq!(folder.read("out.partial"), format!("{ANSWERS}{ANSWERS}Error\n{ANSWERS}"));
}

#[test]
fn a_single_dataset_is_not_answered_twice() {
    let folder = Folder::with(SAMPLE);
    // A folder with the output's name makes the run fail at its very end.
    let mut running = folder.start("kpaths --dataset 5 in - -o out");
    wait_until(|| folder.path("out.partial").exists());
    folder.run("mkdir out").success();
    running.send(SAMPLE);
    running.finish().fails("", "with --resume", 3);
    let script = "rmdir out; kpaths --dataset 5 in in -o out --resume; cat out";
    folder.run(script).is("1-2-3-4\n", "kpaths: resuming out.partial after dataset 5\n", 0);
}

/// Each folder holds runs that were killed by a kpaths which wrote that version of the checkpoint file.
#[test]
fn stored_runs_of_each_format_version_resume() {
    let folder = Folder::new();
    folder.run("cp tests/stored/checkpoints-v1/* .").success();
    for (command, name, item) in [
        ("kpaths first.in second.in --format csv --keep-going", "judge", 2),
        ("kpaths route roads.csv --pairs pairs.csv -k 2 --timeout 600 --keep-going", "routes.csv.gz", 4),
    ] {
        let resumed = folder.run(&format!("{command} -o {name} --resume"));
        let unbroken = folder.run(&format!("{command} -o whole-{name}"));
        assert_eq!((resumed_after(&resumed), resumed.status), (Some(item), 1));
        assert_eq!(
            bytes(&folder, &format!("{name}.partial")),
            bytes(&folder, &format!("whole-{name}.partial"))
        );
        let ending = |outcome: &Outcome| {
            outcome.stderr.replace("whole-", "").lines().rev().take(2).map(String::from).collect::<Vec<_>>()
        };
        assert_eq!(ending(&resumed), ending(&unbroken));
    }
}
