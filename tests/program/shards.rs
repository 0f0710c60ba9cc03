//! `--shard`.

use crate::harness::*;

fn check_joins(folder: &Folder, command: &str) {
    let whole = folder.run(command).success();
    for count in [1, 3, 7] {
        folder
            .run(&format!("for i in $(seq {count}); do {command} --shard $i/{count} || exit; done"))
            .is(&whole, "", 0);
    }
}

#[test]
fn judge_shards_join_into_the_whole_run() {
    let folder = Folder::new();
    folder.run("kpaths generate mixed 300 > a; kpaths generate tiny 2000 | gzip > b").success();
    for options in
        ["a b", "a b --format csv", "a --format jsonl", "b --all", "samples/contest.in --format csv --all"]
    {
        check_joins(&folder, &format!("kpaths {options}"));
    }
}

#[test]
fn route_shards_join_into_the_whole_run() {
    let folder = Folder::with(crate::route::grid(4));
    folder.write("pairs", "from,to\n0,15\n3,3\n7,2\n9,1\n");
    for options in [
        "--all-pairs --format csv",
        "--all-pairs",
        "--pairs pairs --format jsonl",
        "--from 0 --to 5 --format csv",
    ] {
        check_joins(&folder, &format!("kpaths route in {options}"));
    }
}

#[test]
fn shards_are_equal_in_work_and_not_in_count() {
    let folder = Folder::new();
    folder.run("(kpaths generate dense 100 | sed '$d'; kpaths generate tiny 2000) > in").success();
    assert!((55..80).contains(&folder.run("kpaths --shard 1/2 in").success().lines().count()));
}

#[test]
fn a_shard_parses_only_its_own_datasets() {
    let folder = Folder::with(format!("2 1 1 1 2\n1 9 1\n{}2 1 1 1 2\n1 8 1\n{END}", datasets().repeat(30)));
    folder.run("kpaths --shard 1/3 in").fails("", "in:2:3: dataset 1: found 9", 1);
    assert!(!folder.run("kpaths --shard 2/3 in").success().is_empty());
    let last = folder.run("kpaths --shard 3/3 in");
    last.fails(&last.stdout, "in:964:3: dataset 92: found 8", 1);
}

#[test]
fn what_cannot_be_joined_is_refused() {
    let folder = Folder::with(SAMPLE);
    for script in [
        "kpaths --shard 0/2 in",
        "kpaths --shard 3/2 in",
        "kpaths --shard 1/2 --dataset 1 in",
        "kpaths --shard 1/2 --format dot in",
        "cat in | kpaths --shard 1/2",
        "kpaths route samples/harbour.csv --shard 1/2 --pairs <(echo Mill Quay)",
        "kpaths route samples/harbour.csv --shard 1/2 --all-pairs --coordinates samples/harbour-nodes.csv -o x.geojson",
    ] {
        let outcome = folder.run(script);
        assert!(
            outcome.stdout.is_empty() && outcome.stderr.contains("--shard") && outcome.status == 2,
            "{script}"
        );
    }
}
