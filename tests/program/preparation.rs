//! `--prepare` and `--timeout`, which change the time of `route` and never a path.

use fastrand::Rng;

use crate::harness::*;

/// A table of the streets of a square town, whose nodes are numbered row by row.
fn streets(side: u32) -> String {
    let mut rng = Rng::with_seed(1);
    let across = (0..side * side).filter(|node| node % side > 0).map(|node| (node - 1, node));
    let links = across.chain((side..side * side).map(|node| (node - side, node)));
    let rows = links.map(|(from, to)| format!("{from},{to},{}\n", rng.u32(1..100)));
    rows.fold("from,to,length\n".to_owned(), |table, row| table + &row)
}

#[test]
fn every_way_of_preparing_gives_the_same_bytes() {
    let folder = Folder::with(streets(12));
    let route = |when| folder.run(&format!("kpaths route in --undirected --all-pairs -k 2 --prepare {when}"));
    let expected = route("never").success();
    assert!(route("auto").success() == expected && route("always").success() == expected);
}

/// The limits run from too little for the network, through room for landmarks, to room for a hierarchy.
#[cfg(target_os = "linux")]
#[test]
fn a_run_that_fits_unprepared_does_not_fail_by_preparing() {
    let folder = Folder::with(streets(160));
    let route = |mebibytes: u32, when| {
        let options = format!("--undirected --from 0 --to 25599 --prepare {when}");
        folder.run(&format!("ulimit -v {}; kpaths route in {options}", mebibytes << 10))
    };
    let least = (8..200).step_by(2).find(|&mebibytes| route(mebibytes, "never").status == 0).unwrap();
    let expected = route(least, "never").success();
    for mebibytes in (least..least + 20).step_by(2) {
        assert_eq!(route(mebibytes, "always").success(), expected, "{mebibytes} MiB");
    }
}

#[test]
fn a_timeout_fails_only_its_own_pair() {
    let folder = Folder::with(streets(30) + "a,b,1\n");
    let route = |options| {
        let limits = "-k 1000000000 --kth --timeout 0.25 --format csv";
        folder
            .run(&format!("printf 'from,to\\n0,899\\na,b\\n' | kpaths route in --pairs - {limits} {options}"))
    };
    let message =
        r#"from "0" to "899": the search reached its time limit of 0.25 s; lower k or raise --timeout"#;
    let (stopped, continued) = (route(""), route("--keep-going"));
    assert!(stopped.status == 3 && stopped.stderr.contains(message), "{stopped:?}");
    assert!(continued.status == 1 && continued.stderr.contains(message), "{continued:?}");
    assert!(continued.stderr.contains("fewer than 1000000000 paths for 1 of 2 pairs"), "{continued:?}");
}

#[test]
fn a_timeout_must_be_a_positive_number() {
    let folder = Folder::with(streets(2));
    let route = |seconds| folder.run(&format!("kpaths route in --from 0 --to 3 --timeout {seconds}"));
    for seconds in ["0", "-1", "nan", "5s"] {
        let refused = route(seconds);
        assert!(refused.status == 2 && refused.stderr.contains("seconds above 0"), "{refused:?}");
    }
    assert_eq!(route("inf").success(), route("1e300").success());
}
