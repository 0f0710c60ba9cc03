//! What may differ between a run and its resumption, and what may not.

use super::*;

/// Checks that `script` is refused for `cause`, and changes neither file of the earlier run.
#[track_caller]
fn refuses(folder: &Folder, script: &str, cause: &str) {
    let files = || ["out.partial", "out.partial.checkpoint"].map(|name| bytes(folder, name));
    let before = files();
    folder.run(&format!("{script} -o out --resume")).fails("", cause, 2);
    assert!(files() == before && !folder.path("out").exists(), "{script}");
}

#[track_caller]
fn resumes(folder: &Folder, script: &str) {
    let outcome = folder.run(&format!("{script} -o out --resume"));
    assert!(resumed_after(&outcome).is_some() && outcome.status == 0, "{outcome:?}");
    assert!(folder.read("out") == folder.run(script).stdout);
}

/// Writes a copy of the file `name` as `other`, with its last 1 made a 2.
fn change_near_end(folder: &Folder, name: &str) {
    let mut content = bytes(folder, name);
    *content.iter_mut().rfind(|byte| **byte == b'1').unwrap() = b'2';
    folder.write("other", content);
}

#[test]
fn only_a_regular_file_in_a_joinable_format_can_be_resumed() {
    let folder = Folder::with(format!("{}oops", datasets()));
    folder.run("kpaths in --format dot -o out").fails("", "the output so far is in out.partial\n", 1);
    refuses(&folder, "kpaths in --format dot", "--resume needs a format");
    for format in ["dot", "geojson", "svg"] {
        refuses(
            &folder,
            &format!("kpaths route missing --all-pairs --format {format}"),
            "--resume needs a format",
        );
    }
    folder.run("mkfifo fifo").success();
    for output in ["", "-o -", "-o /dev/null", "-o /dev/stdout", "-o fifo"] {
        for command in ["kpaths in", "kpaths route missing --all-pairs"] {
            folder.run(&format!("{command} --resume {output}")).fails("", "--resume needs -o", 2);
        }
    }
    folder.run("ls out*").is("out.partial\n", "", 0);
}

#[test]
fn judge_input_and_options_must_be_the_same() {
    let folder = workloads();
    fill_disk(&folder, "kpaths in in in -o out", 10);
    change_near_end(&folder, "in");
    for (script, cause) in [
        ("kpaths in in other", "other differs"),
        ("kpaths in in in.gz", "in.gz differs"),
        ("kpaths in in", "had 3 inputs, and this one has 2"),
        ("kpaths in in in --all", "had no --all, and this one has --all"),
        ("kpaths in in in --format csv", "had --format text, and this one has --format csv"),
        ("kpaths in in in --shard 1/2", "--shard 1/2"),
        ("kpaths in in in --dataset 9", "--dataset 9"),
        ("kpaths in in in --max-memory 1G", "--max-memory is lower"),
        ("kpaths route net --all-pairs", "another command"),
        ("sed '2s/$/0/' in | kpaths - in in", "datasets differ"),
        ("echo 0 0 0 0 0 | kpaths - <(echo 0 0 0 0 0) <(echo 0 0 0 0 0)", "datasets differ"),
        ("echo oops | kpaths - in in", "datasets differ"),
    ] {
        refuses(&folder, script, cause);
    }
    folder.run("cp in copy; touch -t 200001010000 in").success();
    resumes(
        &folder,
        "kpaths ./in copy - --no-mmap --progress never --format judge --max-memory 3G --keep-going < in",
    );
}

#[test]
fn a_network_its_pairs_and_options_must_be_the_same() {
    let folder = workloads();
    let options = "-k 900 --format csv --timeout 1000";
    fill_disk(&folder, &format!("kpaths route net --pairs pairs {options} -o out"), 50);
    change_near_end(&folder, "pairs");
    refuses(&folder, &format!("kpaths route net --pairs other {options}"), "other differs");
    refuses(&folder, &format!("sed 2d pairs | kpaths route net --pairs - {options}"), "pairs differ");
    refuses(&folder, &format!("head -n 3 pairs | kpaths route net --pairs - {options}"), "pairs differ");
    change_near_end(&folder, "net");
    refuses(&folder, &format!("kpaths route other --pairs pairs {options}"), "other differs");
    refuses(&folder, &format!("cat other | kpaths route - --pairs pairs {options}"), "<stdin> differs");
    for (others, cause) in [
        ("-k 8 --format csv", "had -k 900, and this one has -k 8"),
        ("-k 900 --format csv --avoid 3 --avoid 4", "this one has --avoid 3 --avoid 4"),
        ("-k 900 --format csv --kth", "--kth"),
    ] {
        refuses(&folder, &format!("kpaths route net --pairs pairs {others}"), cause);
    }
    resumes(&folder, "cat net | kpaths route - --format=csv --pairs pairs -k900 --prepare never");
}

#[test]
fn a_timeout_can_be_added_to_get_past_a_slow_pair() {
    let folder = workloads();
    let command = "kpaths route net --pairs pairs -k 900 --format csv";
    fill_disk(&folder, &format!("{command} -o out"), 50);
    resumes(&folder, &format!("{command} --timeout 1000 --keep-going"));
}

#[test]
fn keep_going_cannot_move_a_shards_boundaries() {
    let folder = workloads();
    folder.write("bad", format!("2 1 0 1 2\n1 2 1\n{}{END}", datasets().repeat(100)));
    fill_disk(&folder, "kpaths in in in bad --shard 1/2 -o out", 5);
    refuses(&folder, "kpaths in in in bad --shard 1/2 --keep-going", "changes which datasets this shard has");
}

#[test]
fn a_limit_can_be_raised_unless_it_has_cut_a_finished_pair_short() {
    let folder = Folder::with(crate::route::grid(5));
    folder.write("pairs", format!("from,to\n{}0,24\n", "3,3\n".repeat(50)));
    let command = "kpaths route in --pairs pairs -k 5000";
    folder.run(&format!("{command} --max-memory 20K -o out")).fails("", "with --resume", 3);
    resumes(&folder, &format!("{command} --max-memory 1G"));

    assert_eq!(folder.run(&format!("rm out; {command} --max-memory 20K --keep-going -o out")).status, 1);
    refuses(&folder, &format!("{command} --max-memory 1G --keep-going"), "a search reached a limit");
    refuses(&folder, &format!("{command} --max-memory 20K"), "had --keep-going");
}

/// A run without `--resume` hashes only the start of a large input at once.
#[test]
fn the_modification_time_stands_in_for_input_that_was_not_hashed() {
    let folder = Folder::with(format!("{}oops\n", datasets()));
    let file = std::fs::File::options().write(true).open(folder.path("in")).unwrap();
    file.set_len(80 << 20).unwrap();
    let command = "kpaths samples/contest.in in";
    folder.run(&format!("{command} -o out")).fails("", "oops", 1);
    let modified = file.metadata().unwrap().modified().unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    refuses(&folder, command, "in has a new modification time");
    file.set_modified(modified).unwrap();
    assert_eq!(resumed_after(&folder.run(&format!("{command} -o out --resume"))), Some(3));
}

#[test]
fn an_unknown_format_version_is_refused() {
    let folder = Folder::with(SAMPLE);
    folder.write("out.partial", "1-2\n");
    folder.write("out.partial.checkpoint", "kpaths checkpoint 999\nanything\n");
    refuses(&folder, "kpaths in", "format version 999");
}
