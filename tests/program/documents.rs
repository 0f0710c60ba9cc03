//! What the documents show is what the program does.

use std::fs;

use crate::harness::*;

/// Runs each `$ command` of the `console` blocks, and gives how many there were.
fn check_examples(page: &str) -> usize {
    let folder = Folder::new();
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for example in &examples {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        assert_eq!(folder.run(&format!("exec 2>&1; {command}")).stdout.trim_end(), shown, "{command}");
    }
    examples.len()
}

#[test]
fn the_readmes_examples_run() {
    assert!(check_examples(include_str!("../../README.md")) >= 3);
}

#[test]
fn the_manuals_examples_run() {
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    assert!(pages.map(|path| check_examples(&fs::read_to_string(path).unwrap())).sum::<usize>() >= 3);
}

#[test]
fn help_version_completions_and_man_page() {
    let folder = Folder::new();
    for (script, expected) in [
        ("kpaths --help", "Examples:"),
        ("kpaths route --help", "Exit status:"),
        ("kpaths --version", concat!("kpaths ", env!("CARGO_PKG_VERSION"))),
        ("source <(kpaths completions bash) && complete -p kpaths", "_kpaths"),
        ("kpaths completions zsh", "--max-stretch"),
        ("kpaths completions zsh | grep -e --pairs=", ":FILE:_files"),
        ("kpaths completions bash | grep -A 12 -e '--output)'", "-o filenames"),
        ("kpaths man", ".TH kpaths 1"),
        ("kpaths man route", ".TH kpaths-route 1"),
    ] {
        assert!(folder.run(script).success().contains(expected), "{script}");
    }
}
