//! No message advises an option that was already given.

use crate::harness::*;

/// The options that a message advises, each with its value as a shell takes it.
fn advised(messages: &str) -> Vec<String> {
    let option = |text: &str| {
        let (flag, rest) = text.split_at(text.find([' ', ',', ';', '\n']).unwrap());
        let takes_value = ["columns", "encoding", "quote", "separator", "two-way", "weight"].contains(&flag);
        let end = match rest.as_bytes() {
            [b' ', quote @ (b'\'' | b'"'), ..] if takes_value => {
                rest[2..].find(char::from(*quote)).unwrap() + 3
            }
            [b' ', ..] if takes_value => rest[1..].find([' ', ';', '\n']).unwrap() + 1,
            _ => 0,
        };
        format!("--{flag}{}", rest[..end].trim_end_matches(','))
    };
    messages.split(" --").skip(1).map(option).collect()
}

/// Follows every advice in turn. Returns the number of runs.
fn follow(folder: &Folder, command: &str, given: &[String]) -> usize {
    let outcome = folder.run(&format!("{command} {}", given.join(" ")));
    assert!(
        outcome.stderr.lines().all(|line| line.starts_with("kpaths: ")),
        "{command} {given:?}: {}",
        outcome.stderr
    );
    let mut runs = 1;
    for advice in advised(&outcome.stderr) {
        let filled = [("SOURCE,TARGET", "1,2"), ("COLUMN", "3"), ("CHAR", "tab"), ("VALUE", "1")];
        let option = filled.iter().fold(advice, |option, (name, value)| option.replace(name, value));
        assert!(!given.contains(&option), "{command} {given:?}: {}", outcome.stderr);
        let flag = |option: &String| option.split(' ').next().map(String::from);
        let others = given.iter().filter(|other| flag(other) != flag(&option));
        let next: Vec<String> = others.chain([&option]).cloned().collect();
        assert!(next.len() > given.len() || option.starts_with("--separator"), "{}", outcome.stderr);
        runs += follow(folder, command, &next);
    }
    runs
}

#[test]
fn advice_on_a_network_never_goes_in_a_circle() {
    let folder = Folder::new();
    let (mut files, mut runs) = (0, 0);
    for entry in folder.path("tests/misreads").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if !path.ends_with("misreads.tsv") {
            files += 1;
            runs += follow(&folder, &format!("kpaths inspect '{}'", path.display()), &[]);
        }
    }
    assert!(runs > files + 20, "{runs} runs on {files} files");
}

#[test]
fn a_message_keeps_its_cause_and_drops_what_was_given() {
    const NETWORK: &str = "kpaths inspect in";
    const PAIRS: &str = "kpaths route samples/harbour.csv --pairs in";
    const PLACES: &str = "kpaths route samples/harbour.csv --all-pairs --format svg --coordinates in";
    const ROUTE: &str = "kpaths route in --from 1 --to 2";
    let osm2po = "source,target,km,cost,reverse_cost\n1,2,4,1,1000000\n";
    for (command, text, others, given, cause) in [
        (NETWORK, "word\n", "", "--separator tab", "expected cells parted by \"\\t\"\n"),
        (PAIRS, "word\n", "", "--separator ,", "expected cells parted by"),
        (PLACES, "word\n", "", "--separator ,", "expected cells parted by"),
        (NETWORK, "aa\0a,b\n", "", "--encoding cp1252", "save the file as UTF-8\n"),
        (PAIRS, "Mill,Quay\nMill,a\0a\n", "--keep-going", "--encoding latin1", "as UTF-8\n"),
        (NETWORK, "a pp b\nb pp c\n", "", "--unweighted", "read it with --columns 1,3\n"),
        (ROUTE, osm2po, "--weight km", "--undirected", "as on line 2\n"),
        (ROUTE, osm2po, "--weight cost", "--max-length 999999", "here it is a length\n"),
        (ROUTE, "u,v,km_ab,km_ba\n2,1,4,inf\n", "", "--undirected", "no path for 1 of 1 pair\n"),
    ] {
        let (folder, flag) = (Folder::with(text), given.split(' ').next().unwrap());
        let before = folder.run(&format!("{command} {others}")).stderr;
        let after = folder.run(&format!("{command} {others} {given}")).stderr;
        assert!(before.contains(flag), "{text}: {before}");
        assert!(after.contains(cause) && !after.contains(flag), "{text}: {after}");
    }
}

#[test]
fn an_option_that_the_given_ones_exclude_is_not_advised() {
    let folder = Folder::with("from,to,km\n'a,b,1\n");
    folder.run("kpaths inspect in --quote \"'\"").fails("", "a quote is never closed\n", 1);
}

#[test]
fn a_given_option_is_named_if_it_is_what_is_wrong() {
    Folder::with("a;b;1\nb;a;2\n").run("kpaths inspect in --separator ,").fails("", "--separator ';'", 1);
    Folder::with(b"\xf6,b\n").run("kpaths inspect in --encoding utf-8").fails(
        "",
        "--encoding windows-1252",
        1,
    );
    Folder::with("p sp 2 0\n").run("kpaths inspect in --columns 1,2").fails("", "leave out --columns", 2);
}
