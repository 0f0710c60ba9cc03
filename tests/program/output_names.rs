//! What `-o` writes under each kind of name.

use rustix::process::Signal;

use crate::harness::*;

const JUDGE: &str = "kpaths samples/contest.in";
const ROUTE: &str = "kpaths route samples/harbour.csv --from Mill --to Quay";

#[test]
fn the_name_of_an_unwritten_format_is_refused_before_any_work() {
    let folder = Folder::new();
    for name in ["x.parquet", "x.gpkg", "x.XLSX", "x.json", "x.tsv.gz", "x.csv.zst"] {
        for command in ["kpaths missing", "kpaths route missing --all-pairs"] {
            folder.run(&format!("{command} -o {name}")).fails("", "--format", 2);
        }
    }
    folder.run(&format!("{JUDGE} -o x.svg")).fails("", "does not write .svg", 2);
    folder.run("ls").is("samples\ntests\n", "", 0);
    folder.run(&format!("{JUDGE} -o x.parquet --format text && cat x.parquet")).is(ANSWERS, "", 0);
    folder.run(&format!("{JUDGE} -o x.out && cat x.out")).is(ANSWERS, "", 0);
}

#[test]
fn every_format_can_be_gzipped() {
    let folder = Folder::new();
    let map = format!("{ROUTE} --coordinates samples/harbour-nodes.csv");
    let lists = ["text", "csv", "jsonl", "dot"].into_iter().map(|format| (ROUTE, format));
    for (command, format) in lists.chain([(&*map, "geojson"), (&map, "svg"), (JUDGE, "text")]) {
        let plain = folder.run(&format!("{command} --format {format}")).success();
        for script in [
            format!("{command} -o x.{format} && cat x.{format}"),
            format!("{command} -o x.{format}.gz && gzip -dc x.{format}.gz"),
            format!("{command} --format {format} -o x.csv.GZ && gzip -dc < x.csv.GZ"),
        ] {
            folder.run(&script).is(&plain, "", 0);
        }
    }
    folder.run("echo 0 0 0 0 0 | kpaths -o none.gz && gzip -dc none.gz && test -s none.gz").is("", "", 0);
}

#[test]
fn judge_input_gets_the_judges_lines_under_any_name() {
    let outcome = Folder::new().run(&format!("{JUDGE} -o x.csv && cat x.csv"));
    outcome.fails(ANSWERS, "written as text, whatever the file's name", 0);
}

#[test]
fn gzipped_shards_join_into_the_whole_run() {
    let folder = Folder::new();
    let whole = folder.run(&format!("{JUDGE} --format csv")).success();
    let script = format!(
        "for i in 1 2 3 4 5; do {JUDGE} --format csv --shard $i/5 -o $i.csv.gz; done; cat ?.csv.gz | gzip -dc"
    );
    folder.run(&script).is(&whole, "", 0);
}

#[test]
fn a_gzipped_partial_file_is_valid_however_the_run_ends() {
    const UNPACK: &str = "gzip -dc < out.gz.partial";
    let folder = Folder::with(format!("{}oops", datasets()));
    folder.run("kpaths -o out.gz in").fails("", "the answers so far are in out.gz.partial", 1);
    folder.run(UNPACK).is(ANSWERS, "", 0);

    for signal in [Signal::TERM, Signal::KILL] {
        folder.run("rm out.gz.partial").success();
        let mut running = folder.start("kpaths -o out.gz samples/contest.in -");
        wait_until(|| folder.run(UNPACK).stdout == ANSWERS);
        running.signal(signal);
        running.wait();
        folder.run(UNPACK).is(ANSWERS, "", 0);
    }

    let many = "samples/contest.in ".repeat(100);
    folder.run(&format!("ulimit -f 1; kpaths -o out.gz {many}")).fails("", "File too large", 3);
    let kept = folder.run(UNPACK).success();
    assert!(
        kept.ends_with('\n') && ANSWERS.repeat(100).starts_with(&kept) && !folder.path("out.gz").exists()
    );
}
