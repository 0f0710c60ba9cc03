//! `kpaths completions` and `kpaths man`, both made from the definitions behind `--help`.

use std::io::{self, Write};

use clap::{Arg, ArgAction, Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Inline, Roff, bold, italic, roman};

use super::args::Cli;
use super::output::Output;
use crate::error::{Error, Result};

/// An empty argument of a roff request.
const EMPTY: &str = "\"\"";
/// Keeps an option and its value on one line. `Roff` escapes every backslash, so this stands in for roff's
/// own no-break space until the page is whole.
const NO_BREAK_SPACE: &str = "\u{a0}";

pub(super) fn completions(shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "kpaths", &mut script);
    Output::stdout()?.write(&script)
}

pub(super) fn man_page(command: Option<&str>) -> Result<()> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let subject = command.and_then(|name| program.find_subcommand(name)).unwrap_or(&program);
    let mut page = Vec::new();
    write_page(&program, subject, &mut page).map_err(|cause| Error::io("cannot write", cause))?;
    // Each part starts with the same definitions, which a page needs only once.
    let preamble = Roff::new().render();
    let sections = String::from_utf8_lossy(&page).replace(&preamble, "").replace(NO_BREAK_SPACE, "\\~");
    Output::stdout()?.write((preamble + &sections).as_bytes())
}

fn write_page(program: &Command, subject: &Command, page: &mut dyn Write) -> io::Result<()> {
    let generated = Man::new(subject.clone());
    title(program, subject).to_writer(page)?;
    generated.render_name_section(page)?;
    synopsis(subject).to_writer(page)?;
    generated.render_description_section(page)?;
    generated.render_options_section(page)?;
    commands(subject).to_writer(page)?;
    after_help(subject).to_writer(page)?;
    see_also(program, subject).to_writer(page)
}

fn page_name(command: &Command) -> &str {
    command.get_display_name().unwrap_or(command.get_name())
}

fn title(program: &Command, subject: &Command) -> Roff {
    let source = format!("{} {}", program.get_name(), program.get_version().unwrap_or_default());
    let mut roff = Roff::new();
    roff.control("TH", [page_name(subject), "1", EMPTY, &source]);
    // A hyphen that a line break adds to an option's name would look like a part of it. Groff's macros turn
    // hyphenation on again unless the register HY is 0.
    roff.control("nh", []).control("nr", ["HY", "0"]);
    roff
}

/// The command with all its options, and then each of its subcommands in short.
fn synopsis(subject: &Command) -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]);
    push_usage(&mut roff, subject, optional_options(subject).map(|option| bracketed(spelling(option))));
    for command in subject.get_subcommands() {
        let has_options = optional_options(command).any(|option| option.get_id() != "help");
        push_usage(&mut roff, command, has_options.then(|| bracketed(vec![italic("OPTIONS")])));
    }
    roff
}

/// Adds one form of use: the command, its `options`, and then all that it requires or takes by position.
fn push_usage(roff: &mut Roff, command: &Command, options: impl IntoIterator<Item = Vec<Inline>>) {
    let positionals = command.get_positionals().map(|argument| {
        let value = vec![italic(value_name(argument))];
        let mut words = if argument.is_required_set() { value } else { bracketed(value) };
        words.extend(matches!(argument.get_action(), ArgAction::Append).then(|| roman("...")));
        words
    });
    let choices = required_choices(command).map(|choice| {
        let alternatives: Vec<Vec<Inline>> = choice.into_iter().map(spelling).collect();
        [vec![roman("{")], alternatives.join(&roman(" | ")), vec![roman("}")]].concat()
    });
    roff.control("SY", [command.get_bin_name().unwrap_or(command.get_name())]);
    for words in options.into_iter().chain(choices).chain(positionals) {
        roff.text(words);
    }
    roff.control("YS", []);
}

/// Each group of options of which one must be given.
fn required_choices(command: &Command) -> impl Iterator<Item = Vec<&Arg>> {
    let groups = command.get_groups().filter(|group| group.is_required_set());
    groups.map(|group| {
        command.get_arguments().filter(|option| group.get_args().any(|id| id == option.get_id())).collect()
    })
}

fn optional_options(command: &Command) -> impl Iterator<Item = &Arg> {
    let required: Vec<&Arg> = required_choices(command).flatten().collect();
    let options = command.get_arguments().filter(|option| !option.is_positional() && !option.is_hide_set());
    options.filter(move |option| !required.contains(option))
}

/// An option with its value, as in `-j|--threads N`.
fn spelling(option: &Arg) -> Vec<Inline> {
    let short = option.get_short().map(|letter| vec![bold(format!("-{letter}"))]);
    let long = option.get_long().map(|name| vec![bold(format!("--{name}"))]);
    let names: Vec<Vec<Inline>> = short.into_iter().chain(long).collect();
    let mut words = names.join(&roman("|"));
    if option.get_action().takes_values() {
        words.extend([roman(NO_BREAK_SPACE), italic(value_name(option).replace(' ', NO_BREAK_SPACE))]);
    }
    words
}

fn value_name(argument: &Arg) -> String {
    argument.get_value_names().map_or_else(|| argument.get_id().to_string(), |names| names.join(" "))
}

fn bracketed(words: Vec<Inline>) -> Vec<Inline> {
    [vec![roman("[")], words, vec![roman("]")]].concat()
}

fn commands(subject: &Command) -> Roff {
    let mut roff = Roff::new();
    if subject.has_subcommands() {
        roff.control("SH", ["COMMANDS"]);
    }
    for command in subject.get_subcommands() {
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        roff.control("TP", []).text([bold(command.get_name())]).text([roman(about)]);
    }
    roff
}

/// Makes a section of each paragraph that `--help` prints after the options, such as `Examples:`. Its
/// lines are aligned already, so they are not filled.
fn after_help(subject: &Command) -> Roff {
    let text = subject.get_after_help().map(ToString::to_string).unwrap_or_default();
    let mut roff = Roff::new();
    for (heading, lines) in text.split("\n\n").filter_map(|paragraph| paragraph.split_once(":\n")) {
        roff.control("SH", [heading.to_uppercase().as_str()]).control("nf", []);
        for line in lines.lines() {
            roff.text([roman(line.trim_start())]);
        }
        roff.control("fi", []);
    }
    roff
}

/// Names the other pages. A command has one if `kpaths man` takes its name.
fn see_also(program: &Command, subject: &Command) -> Roff {
    let arguments = program.find_subcommand("man").into_iter().flat_map(Command::get_positionals);
    let names = arguments.flat_map(Arg::get_possible_values);
    let pages = names.filter_map(|name| program.find_subcommand(name.get_name()));
    let others = [program].into_iter().chain(pages).filter(|page| page.get_name() != subject.get_name());
    let references: Vec<Vec<Inline>> = others.map(|page| vec![bold(page_name(page)), roman("(1)")]).collect();
    let mut roff = Roff::new();
    roff.control("SH", ["SEE ALSO"]).text(references.join(&roman(", ")));
    roff
}
