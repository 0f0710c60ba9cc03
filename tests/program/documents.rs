//! The README and the manual show what the program really does, and their links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use crate::harness::*;

/// A Markdown file, with its path from the repository's root.
struct Page {
    path: PathBuf,
    text: String,
}

impl Page {
    fn read(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self { text: fs::read_to_string(&path).unwrap(), path }
    }

    /// The contents of the fenced code blocks in this language. Each starts with a line break.
    fn code_blocks(&self, language: &str) -> Vec<&str> {
        let blocks = self.text.split("\n```").skip(1).step_by(2);
        blocks.filter_map(|block| block.strip_prefix(language)).collect()
    }

    /// The text between the fenced code blocks.
    fn prose(&self) -> impl Iterator<Item = &str> {
        self.text.split("\n```").step_by(2)
    }

    /// The destination of each link and image.
    fn links(&self) -> impl Iterator<Item = &str> {
        let from_destinations = self.prose().flat_map(|prose| prose.split("](").skip(1));
        from_destinations.map(|rest| rest.split(')').next().unwrap())
    }

    fn has_anchor(&self, anchor: &str) -> bool {
        let mut headings = self.prose().flat_map(str::lines).filter(|line| line.starts_with('#'));
        headings.any(|heading| anchor_of(heading) == anchor)
    }

    /// Runs each `$ command` of the `console` blocks, compares its output with the lines that follow it, and
    /// returns the number of commands. They share one folder, so a command can read an earlier one's files.
    fn run_console_examples(&self) -> usize {
        let folder = Folder::new();
        let blocks = self.code_blocks("console");
        let examples: Vec<&str> = blocks.iter().flat_map(|block| block.split("\n$ ").skip(1)).collect();
        for example in &examples {
            let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
            let printed = folder.run(&format!("exec 2>&1; {command}")).stdout;
            assert_eq!(printed.trim_end(), shown, "{}: {command}", self.path.display());
        }
        examples.len()
    }

    /// Whether `src/lib.rs` includes this page, which makes its `rust` blocks doctests.
    fn is_included_in_doctests(&self) -> bool {
        include_str!("../../src/lib.rs").contains(&format!("include_str!(\"../{}\")", self.path.display()))
    }
}

/// The anchor that GitHub gives a heading: lower case, with hyphens for spaces and no other punctuation.
fn anchor_of(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    title.chars().filter(|&letter| letter.is_alphanumeric() || matches!(letter, '-' | '_')).collect()
}

/// The Markdown files in `folder` and in all folders below it.
fn pages_under(folder: &Path) -> Vec<Page> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            pages.extend(pages_under(&path));
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(Page::read(path));
        }
    }
    pages
}

fn manual() -> Vec<Page> {
    let pages = pages_under(Path::new("docs"));
    assert!(pages.iter().any(|page| page.path.starts_with("docs/guide")));
    pages
}

#[test]
fn the_readmes_examples_run() {
    assert!(Page::read("README.md").run_console_examples() >= 3);
}

/// Rustdoc runs the `rust` blocks, and `python/tests/test_guide.py` runs the `pycon` blocks of every page.
#[test]
fn the_manuals_examples_run_and_each_guide_page_has_one() {
    for page in manual() {
        let path = page.path.display();
        let rust_examples = page.code_blocks("rust").len();
        assert!(rust_examples == 0 || page.is_included_in_doctests(), "src/lib.rs must include {path}");
        let examples = page.run_console_examples() + rust_examples + page.code_blocks("pycon").len();
        assert!(examples > 0 || !page.path.starts_with("docs/guide"), "{path} has no tested example");
    }
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let mut broken = Vec::new();
    for page in manual().into_iter().chain([Page::read("README.md")]) {
        for link in page.links().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.path.clone() } else { page.path.with_file_name(file) };
            if !target.exists() || !(anchor.is_empty() || Page::read(target).has_anchor(anchor)) {
                broken.push(format!("{}: {link}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "these links lead nowhere: {broken:#?}");
}

#[test]
fn the_readme_lists_every_page() {
    let readme = Page::read("README.md");
    for page in manual() {
        let is_listed = readme.links().any(|link| Path::new(link) == page.path);
        assert!(is_listed, "the README has no link to {}", page.path.display());
    }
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

#[test]
fn every_man_page_has_its_sections_and_shows_each_value_in_its_synopsis() {
    let folder = Folder::new();
    for command in ["", "route", "inspect", "check", "generate"] {
        let roff = folder.run(&format!("kpaths man {command}")).success();
        let roff = roff.replace("\\~", " ");
        let page =
            ["\\fB", "\\fI", "\\fR", "\\", "\""].iter().fold(roff, |page, markup| page.replace(markup, ""));
        let section = |name: &str| page.split("\n.SH ").find(|section| section.starts_with(name));
        assert!(section("EXAMPLES").unwrap().contains(&format!("\nkpaths {command}")));
        assert!(section("EXIT STATUS").unwrap().contains("\n2  bad usage"));
        assert_eq!(section("EXTRA"), None);

        let help = folder.run(&format!("kpaths {command} -h")).success();
        let words: Vec<&str> = help.split_whitespace().collect();
        let options: Vec<String> = (words.windows(2))
            .filter(|pair| pair[0].starts_with('-') && pair[1].starts_with('<') && !pair[1].contains('|'))
            .map(|pair| pair.join(" ").replace(['<', '>'], ""))
            .collect();
        assert!(!options.is_empty());
        for option in options {
            assert!(section("SYNOPSIS").unwrap().contains(&option), "{command}: {option}");
        }
    }
}
