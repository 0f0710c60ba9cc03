//! The sets of routes beside the plain ranking.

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
    let just_ten = Folder::with("a b 1\n".repeat(10));
    just_ten.run("kpaths route in --from a --to b --max-length 1 >/dev/null").is("", "", 0);
}
