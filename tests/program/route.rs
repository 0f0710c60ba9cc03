//! `kpaths route`.

use crate::harness::*;

const HEADER: &str = "source,target,rank,length,nodes,links\n";

/// A two-way grid with unequal lengths, as a table.
pub fn grid(side: u32) -> String {
    let right = (0..side * side).filter(|node| node % side + 1 < side).map(|node| (node, node + 1));
    let down = (0..side * (side - 1)).map(|node| (node, node + side));
    right
        .chain(down)
        .map(|(from, to)| format!("{from} {to} {}\n{to} {from} {}\n", from * to % 7, from % 5))
        .collect()
}

#[test]
fn the_cases_that_other_libraries_got_wrong() {
    let folder = Folder::new();
    let cases = folder.read("tests/cases/cases.tsv");
    assert_eq!(cases.lines().count(), 7);
    for case in cases.lines().skip(1) {
        let [name, arguments, _] = case.split('\t').collect::<Vec<_>>()[..] else { panic!("{case}") };
        let expected = folder.read(&format!("tests/cases/{name}.expected.csv"));
        let file = format!("tests/cases/{name}.csv");
        for command in [format!("kpaths route {file}"), format!("gzip < {file} | kpaths route -")] {
            let outcome = folder.run(&format!("{command} {arguments}"));
            match name {
                "parallel-links" => outcome.fails(&expected, "link 4 repeats link 3 exactly", 0),
                _ => outcome.is(&expected, "", 0),
            }
        }
    }
}

#[test]
fn pairs_keep_their_order_and_those_without_a_path_are_counted() {
    let folder = Folder::with("a,b,1.50\nb,c,2\n");
    let expected = format!("{HEADER}b,c,1,2,b c,2\na,a,1,0,a,\na,c,1,3.5,a b c,1 2\n");
    for pairs in ["b c\nc a\na a\na c\n", "# trips\nDestination;Origin;trips\nc;b;1\na;c;1\na;a;1\nc;a;1\n"] {
        folder.write("pairs", pairs);
        folder.run("kpaths route in --pairs pairs --format csv").is(
            &expected,
            "kpaths: no path for 1 of 4 pairs; 1 would have one with --undirected\n",
            0,
        );
    }
}

#[test]
fn all_pairs_of_a_tntp_file_are_its_zones() {
    let text =
        "<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 3\n<FIRST THRU NODE> 3\n1 3 0 7 1\n3 2 0 7 2\n2 1 0 7 4\n";
    let folder = Folder::with(text);
    folder.run("kpaths route in --all-pairs -o out.csv").is("", "", 0);
    assert_eq!(folder.read("out.csv"), format!("{HEADER}1,2,1,3,1 3 2,1 2\n2,1,1,4,2 1,3\n"));
    let expected = format!("{HEADER}1,2,1,14,1 3 2,1 2\n");
    folder.run("kpaths route in --from 1 --to 2 --weight length --format csv").is(&expected, "", 0);
}

#[test]
fn limits_reach_the_search() {
    let folder = Folder::new();
    for (options, count) in
        [("", 7), ("--max-length 10.8", 5), ("--max-stretch 1", 4), ("--avoid Mill --avoid 'Old Bridge'", 2)]
    {
        let script =
            format!("kpaths route samples/harbour.csv --from Station --to Quay --format jsonl {options}");
        assert_eq!(folder.run(&script).success().lines().count(), count, "{options}");
    }
}

#[test]
fn an_unknown_node_names_its_line_and_a_near_name() {
    let folder = Folder::with("from,to\nQuay,Lighthouse\n\nStatoin,Quay\n");
    let message = "kpaths: in:4: unknown node \"Statoin\"; did you mean \"Station\"?\n";
    let before = format!("{HEADER}Quay,Lighthouse,1,5,Quay Lighthouse,10\n");
    folder.run("kpaths route samples/harbour.csv --pairs in --format csv").is(&before, message, 1);
    folder.run("kpaths route samples/harbour.csv --from Mill --to quay").fails(
        "",
        "--to: unknown node \"quay\"; did you mean \"Quay\"?",
        1,
    );
    folder.run("kpaths route samples/harbour.csv --all-pairs --avoid X").fails(
        "",
        "a node to avoid: unknown node \"X\"",
        1,
    );
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let folder = Folder::with(grid(8));
    let run =
        |options| folder.run(&format!("kpaths route in --all-pairs -k 4 --format csv {options}")).success();
    let expected = run("-j 1");
    assert_eq!(expected.lines().count(), 1 + 64 * 63 * 4);
    for options in ["-j 2", "-j 8"] {
        assert!(run(options) == expected, "{options}");
    }
}

/// The flag has no effect, but scripts that pass it must go on working.
#[test]
fn tree_memory_is_accepted_with_a_valid_size_and_hidden_from_the_help() {
    let folder = Folder::with("a b 1\n");
    let command = "kpaths route in --from a --to b --format csv --tree-memory";
    assert_eq!(folder.run(&format!("{command} 50K")).success(), format!("{HEADER}a,b,1,1,a b,1\n"));
    let refused = folder.run(&format!("{command} plenty"));
    assert!(refused.status == 2 && refused.stderr.contains("invalid value 'plenty'"), "{refused:?}");
    let help = folder.run("kpaths route --help").success();
    assert!(help.contains("--max-memory") && !help.contains("--tree-memory"));
}

#[test]
fn a_huge_k_streams() {
    let script = "set -o pipefail; kpaths route in --from 0 --to 899 -k 1000000000000 | head -n 3";
    assert_eq!(Folder::with(grid(30)).run(script).success().lines().count(), 3);
}

#[test]
fn pairs_from_a_pipe_are_answered_as_they_come() {
    let folder = Folder::with("a b 1\n");
    let mut running = folder.start("kpaths route in --pairs - --format csv");
    running.send("a b\n");
    assert_eq!(running.lines(2), format!("{HEADER}a,b,1,1,a b,1\n"));
    running.send("b b\n");
    running.close_input();
    running.finish().is("b,b,1,0,b,\n", "", 0);
}

#[test]
fn conflicting_options_are_usage_errors() {
    let folder = Folder::with("a b 1\n");
    for options in [
        "",
        "--from a",
        "--from a --to b --all-pairs",
        "--all-pairs --to b",
        "--all-pairs -k 0",
        "--all-pairs --format geojson",
        "--all-pairs -o in",
    ] {
        let outcome = folder.run(&format!("kpaths route in {options}"));
        assert!(outcome.stdout.is_empty() && !outcome.stderr.is_empty() && outcome.status == 2, "{options}");
    }
}

const TOLLS: &str = "id,from,to,km,toll,kind\nA 1,a,b,1,2.5,road\nA2,b,c,1,-0.5,road\nF,a,c,1,0,ferry\nX,a,c,,0,planned\nB,a,c,2,0.1,\n";

#[test]
fn links_are_filtered_named_and_summed() {
    let folder = Folder::with(TOLLS);
    let run =
        |options| folder.run(&format!("kpaths route in --from a --to c --where 'kind != planned' {options}"));
    let expected =
        format!("{},sum_toll\na,c,1,2,a b c,\"\"\"A 1\"\" A2\",2\na,c,2,2,a c,B,0.1\n", HEADER.trim_end());
    run("--link-id id --avoid-link F --sum toll -k 1 --with-ties --format csv").is(&expected, "", 0);
    run("--where 'toll >= 0' --budget toll=0.1 --kth -k 2").is(
        "from a to c\n    2  length 2  a c  (links 5)\n",
        "",
        0,
    );
    run("--where 'kind = road|ferry' --kth -k 3").is("", "kpaths: fewer than 3 paths for 1 of 1 pair\n", 0);
    run("--budget toll=9").fails("", "link 2: column toll: found the negative number", 1);
    run("--sum fare").fails("", "no column \"fare\"", 1);
    run("--avoid-link 6").fails("", "unknown link \"6\"", 1);
    assert!(run("--max-overlap 1.5").stderr.contains("from 0 to 1"));
}

#[test]
fn repeated_ends_are_ranked_together() {
    let expected = format!("{HEADER}b,b,1,0,b,\nb,c,2,0,b c,2\na,b,3,1,a b,1\na,c,4,1,a b c,1 2\n");
    Folder::with("a b 1\nb c 0\n")
        .run("kpaths route in --from b --from a --to c --to b --format csv")
        .is(&expected, "", 0);
}

#[test]
fn keep_going_passes_unknown_nodes_and_searches_that_outgrow_their_memory() {
    let folder = Folder::with(grid(9) + "x y 1\n");
    folder.write("pairs", "0 nowhere\n0 80\nx y\n");
    let outcome =
        folder.run("kpaths route in --pairs pairs -k 999999 --max-memory 50K --keep-going --format csv");
    assert!(
        outcome.stdout.contains("\n0,80,1,")
            && outcome.stdout.ends_with("x,y,1,1,x y,289\n")
            && outcome.status == 1
    );
    assert!(
        outcome.stderr.contains("pairs:1: unknown node") && outcome.stderr.contains("raise --max-memory")
    );
}
