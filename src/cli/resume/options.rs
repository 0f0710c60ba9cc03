//! The options of a run, as far as they can affect its output.
//!
//! They are taken from the parsed command line, so a new option is compared unless it is listed here.

use std::collections::BTreeMap;
use std::time::Duration;

use clap::parser::ValueSource;
use clap::{ArgMatches, Command, ValueEnum};
use serde::{Deserialize, Serialize};

use crate::wording::escaped;

/// The arguments that change no answer.
const IRRELEVANT: [&str; 7] =
    ["threads", "progress", "no_mmap", "prepare", "tree_memory", "output", "resume"];
/// The names of the inputs, whose content is compared instead.
const INPUTS: [&str; 3] = ["files", "network", "pairs"];
/// The arguments that may be relaxed, which have fields of their own in [`Options`].
const MAX_MEMORY: &str = "max_memory";
const TIMEOUT: &str = "timeout";
const KEEP_GOING: &str = "keep_going";

#[derive(Clone, Serialize, Deserialize)]
pub(in crate::cli) struct Options {
    command: String,
    /// The values of each flag that must not change. Defaults are left out, so that a release with more
    /// options can resume the run of an earlier one.
    fixed: BTreeMap<String, Vec<String>>,
    max_memory: Option<usize>,
    timeout: Option<Duration>,
    keep_going: bool,
}

impl Options {
    /// The options that `matches` holds for `command`, or for the subcommand that it names.
    pub fn given(command: &Command, matches: &ArgMatches) -> Self {
        if let Some((name, matches)) = matches.subcommand()
            && let Some(command) = command.find_subcommand(name)
        {
            return Self::given(command, matches);
        }
        let uncompared = [&IRRELEVANT[..], &INPUTS, &[MAX_MEMORY, TIMEOUT, KEEP_GOING]].concat();
        let mut fixed = BTreeMap::new();
        for argument in command.get_arguments() {
            let id = argument.get_id().as_str();
            let Ok(Some(values)) = matches.try_get_raw(id) else { continue };
            if uncompared.contains(&id) || matches.value_source(id) == Some(ValueSource::DefaultValue) {
                continue;
            }
            let flag = match (argument.get_long(), argument.get_short()) {
                (Some(long), _) => format!("--{long}"),
                (None, Some(short)) => format!("-{short}"),
                (None, None) => id.to_owned(),
            };
            let values = values.filter(|_| argument.get_action().takes_values());
            fixed.insert(flag, values.map(|value| value.to_string_lossy().into_owned()).collect());
        }
        Self {
            command: command.get_name().to_owned(),
            fixed,
            max_memory: value(matches, MAX_MEMORY),
            timeout: value(matches, TIMEOUT),
            keep_going: value(matches, KEEP_GOING).unwrap_or(false),
        }
    }

    /// Sets the format that is really written, however it was chosen.
    pub fn with_format(mut self, format: impl ValueEnum) -> Self {
        let name = format.to_possible_value().map(|value| value.get_name().to_owned());
        self.fixed.insert("--format".to_owned(), Vec::from_iter(name));
        self
    }

    /// Says why a run with these options cannot continue one that had the `earlier` ones, if it cannot.
    /// `has_met_limits` is whether that run went on after a search had reached its time or memory limit.
    pub(super) fn difference(&self, earlier: &Self, has_met_limits: bool) -> Option<String> {
        if self.command != earlier.command {
            return Some("it was written by another command".to_owned());
        }
        let mut flags = earlier.fixed.keys().chain(self.fixed.keys());
        if let Some(flag) = flags.find(|&flag| earlier.fixed.get(flag) != self.fixed.get(flag)) {
            let (then, now) = (earlier.spell(flag), self.spell(flag));
            return Some(format!("the earlier run had {then}, and this one has {now}"));
        }
        if earlier.keep_going && !self.keep_going {
            return Some("the earlier run had --keep-going, and this one has no --keep-going".to_owned());
        }
        // A finished pair might have failed under less memory. Under less time it might have too, but need not
        // have, so a run that is stuck on one pair can be given a timeout.
        if self.max_memory < earlier.max_memory {
            return Some("--max-memory is lower than in the earlier run".to_owned());
        }
        let timeout = |options: &Self| options.timeout.unwrap_or(Duration::MAX);
        let is_raised = [
            ("--max-memory", self.max_memory > earlier.max_memory),
            ("--timeout", timeout(self) > timeout(earlier)),
        ];
        let (flag, _) = is_raised.into_iter().find(|&(_, is_raised)| is_raised && has_met_limits)?;
        Some(format!("{flag} is raised, and the earlier run went on after a search reached a limit"))
    }

    fn spell(&self, flag: &str) -> String {
        let with_value = |value: &String| format!("{flag} {}", escaped(value.as_bytes()));
        match self.fixed.get(flag) {
            None => format!("no {flag}"),
            Some(values) if values.is_empty() => flag.to_owned(),
            Some(values) => values.iter().map(with_value).collect::<Vec<_>>().join(" "),
        }
    }
}

/// The value of an argument, if the command has that argument and it has a value.
fn value<T: Copy + Send + Sync + 'static>(matches: &ArgMatches, id: &str) -> Option<T> {
    matches.try_get_one(id).ok().flatten().copied()
}
