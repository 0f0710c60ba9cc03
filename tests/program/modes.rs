//! The modes other than the plain ranking, such as disjoint paths and penalties.

use crate::harness::*;

/// Sixteen paths from 0 to 4: one of length 4, four of 5, six of 6, four of 7 and one of 8.
fn stages() -> Folder {
    Folder::with((0..4).map(|at| format!("{at} {0} 1\n{at} {0} 2\n", at + 1)).collect::<String>())
}

#[test]
fn all_paths_are_listed_and_the_default_k_says_what_it_cuts_off() {
    let cut_off =
        "kpaths: the default -k 10 cut off paths within the limits for 1 of 1 pair; -k all lists them\n";
    for (options, count, closing_line) in [
        ("-k all", 16, ""),
        ("-k all --max-length 6", 11, ""),
        ("-k all --with-ties", 16, ""),
        ("", 10, ""),
        ("-k 10 --max-length 6", 10, ""),
        ("--max-length 5", 5, ""),
        ("--max-length 6", 10, cut_off),
        ("--max-stretch 1.5", 10, cut_off),
        ("--max-length 6 --with-ties", 11, ""),
        ("--max-length 7 --with-ties", 11, cut_off),
    ] {
        let script = format!("kpaths route in --undirected --from 0 --to 4 --format jsonl {options} | wc -l");
        stages().run(&script).is(&format!("{count}\n"), closing_line, 0);
    }
    stages().run("kpaths route in --from 0 --to 4 -k all --kth").fails("", "no k-th path without a k", 2);
    let just_ten = Folder::with((0..10).map(|length| format!("a b {length}\n")).collect::<String>());
    just_ten.run("kpaths route in --from a --to b --max-length 9 >/dev/null").is("", "", 0);
}

#[test]
fn a_disjoint_pair_need_not_have_the_shortest_path() {
    let folder = Folder::with("s a 1\na b 1\nb t 1\ns b 4\na t 4\n");
    let pair = "from s to t\n    1  length 5  s a t  (links 1 5)\n    2  length 5  s b t  (links 4 3)\n";
    for kind in ["links", "nodes"] {
        folder
            .run(&format!("kpaths route in --undirected --from s --to t --disjoint {kind}"))
            .is(pair, "", 0);
    }
}

#[test]
fn a_conflict_is_refused_before_the_network_is_read() {
    for (options, reason) in [
        ("--disjoint links --max-hops 3", "cannot use --disjoint with --max-hops: the least total"),
        ("--disjoint nodes --to c", "one source and one target"),
        ("--penalty 1.1 --budget toll=1", "cannot use --penalty with --budget"),
        ("--penalty 1.1 -k all", "needs a k"),
        ("--penalty 0.9", "expected a factor above 1"),
    ] {
        Folder::new().run(&format!("kpaths route missing --from a --to b {options}")).fails("", reason, 2);
    }
}

#[test]
fn each_mode_gives_the_same_bytes_on_any_threads_and_shards() {
    let row = |node: u32, step: u32| format!("{node},{},{}\n", (node + step) % 900, 1 + node * step % 3);
    let folder = Folder::with((0..900).flat_map(|node| [row(node, 1), row(node, 30)]).collect::<String>());
    folder.write(
        "pairs",
        (0..600).map(|at| format!("{},{}\n", at * 7 % 900, at * at % 900)).collect::<String>(),
    );
    for mode in ["--disjoint links", "--disjoint nodes", "--penalty 1.2", "--shuffle-ties 3"] {
        let route =
            format!("kpaths route in --undirected --columns 1,2 --pairs pairs -k 4 --format csv {mode}");
        let whole = folder.run(&format!("{route} -j 1")).success();
        assert!(whole.lines().count() > 2000);
        assert!(whole == folder.run(&format!("{route} -j 3")).success(), "{mode}");
        assert!(
            whole == folder.run(&format!("{route} --shard 1/2; {route} --shard 2/2")).success(),
            "{mode}"
        );
    }
}

#[test]
fn each_format_gives_the_probability() {
    let folder = Folder::with("from,to,p,toll\na,b,0.9,1\nb,c,0.8,2\na,c,0.7,5\n");
    let route = "kpaths route in --probabilities --from a --to c --sum toll --format";
    for (format, expected) in [
        ("text", "  probability 0.72  toll 3  a b c"),
        ("csv", "links,probability,sum_toll\na,c,1,0.32850406697203"),
        ("csv", ",a c,3,0.7,5\n"),
        ("jsonl", r#","probability":0.72,"sum_toll":3,"#),
        ("dot", " (probability 0.72)"),
    ] {
        let output = folder.run(&format!("{route} {format}")).success();
        assert!(output.contains(expected), "{output}");
    }
    for (text, cause, status) in [
        ("a b 0.5\nb c 1.5\n", "in:2: found 1.5, expected a probability", 1),
        ("a b inf\n", "expected a probability", 1),
        ("a b 0.5\nb c -1\n", "expected a probability", 1),
        ("a b\n", "no column of probabilities", 1),
    ] {
        Folder::with(text).run("kpaths inspect in --probabilities").fails("", cause, status);
    }
}
