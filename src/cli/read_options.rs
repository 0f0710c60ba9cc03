//! The options that say how to read a network.

use std::cell::RefCell;
use std::io::IsTerminal;
use std::path::PathBuf;
use std::rc::Rc;

use super::input_file::InputFile;
use super::message::{as_flag, tell};
use super::progress::{Progress, ProgressMode, Workload};
use super::resume::{Digest, Digester};
use crate::advice::Setting;
use crate::error::Result;
use crate::import::LoadOptions;
use crate::input::Text;
use crate::network::{Condition, Network};
use crate::system::streams::widen_pipe;
use crate::wording::counted;

#[derive(clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Reading")]
pub(super) struct ReadOptions {
    /// A table, or a DIMACS, TNTP, GraphML, GML, node-link JSON or Matrix Market file; may be gzipped, or -
    #[arg(help_heading = None, value_hint = clap::ValueHint::FilePath)]
    pub network: PathBuf,

    /// The column of lengths, by name or position
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,

    /// Give every link length 1
    #[arg(long, conflicts_with = "weight")]
    unweighted: bool,

    /// The weights are probabilities: rank by their product, highest first
    #[arg(long, conflicts_with = "unweighted")]
    probabilities: bool,

    /// The columns of a table's two nodes, by name or position
    #[arg(long, value_name = "SOURCE,TARGET", value_parser = parse_columns)]
    columns: Option<[String; 2]>,

    /// Let every link be used both ways
    #[arg(long)]
    undirected: bool,

    /// Take rows as written, whatever the file says of direction
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,

    /// Rows that pass run both ways and the others as written, as in 'is_bidirectional = 1'
    #[arg(long, value_name = "COLUMN OP VALUE", conflicts_with_all = ["undirected", "directed"])]
    two_way: Option<Condition>,

    /// Count all the links between two nodes as one, with the least length in each direction
    #[arg(long)]
    merge_parallel: bool,

    /// Only links that pass, as in 'lanes >= 2' or 'kind != ferry|rail' (repeatable)
    #[arg(long = "where", value_name = "COLUMN OP VALUE")]
    conditions: Vec<Condition>,

    /// Name links by this column, and not by their number
    #[arg(long, value_name = "COLUMN")]
    link_id: Option<String>,

    /// Name the nodes of a GraphML, GML or JSON file by this attribute
    #[arg(long, value_name = "ATTRIBUTE")]
    node_names: Option<String>,

    /// The files' encoding, such as windows-1252 or shift_jis
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,

    /// What parts a table's cells: one character, tab or space
    #[arg(long, value_name = "CHAR", value_parser = parse_character)]
    separator: Option<char>,

    /// A table's quote, such as '
    #[arg(long, value_name = "CHAR", value_parser = parse_character, conflicts_with = "no_quotes")]
    quote: Option<char>,

    /// A table's first row is a header
    #[arg(long)]
    header: bool,

    /// A table's first row is a link
    #[arg(long, conflicts_with = "header")]
    no_header: bool,

    /// A table's lines that start with # or % are rows
    #[arg(long)]
    no_comments: bool,

    /// A table's quotes are ordinary characters
    #[arg(long)]
    no_quotes: bool,
}

pub(super) fn parse_columns(text: &str) -> Result<[String; 2], &'static str> {
    match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [source, target] if !source.is_empty() && !target.is_empty() => Ok([source.into(), target.into()]),
        _ => Err("expected two columns, such as origin,destination"),
    }
}

fn parse_character(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | r"\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "expected one character, tab or space"),
    }
}

impl ReadOptions {
    pub fn load_options(&self) -> LoadOptions {
        type Switch = fn(LoadOptions) -> LoadOptions;
        let switches: [(bool, Switch); 7] = [
            (self.unweighted, LoadOptions::unweighted),
            (self.directed, LoadOptions::directed),
            (self.merge_parallel, LoadOptions::merge_parallel),
            (self.header, LoadOptions::header),
            (self.no_header, LoadOptions::no_header),
            (self.no_comments, LoadOptions::no_comments),
            (self.no_quotes, LoadOptions::no_quotes),
        ];
        let options = LoadOptions::new().undirected(self.undirected);
        let options =
            switches.iter().filter(|(is_on, _)| *is_on).fold(options, |options, (_, set)| set(options));
        let options =
            self.columns.iter().fold(options, |options, [source, target]| options.columns(source, target));
        let options = self.conditions.iter().cloned().fold(options, LoadOptions::only_where);
        let options = if self.probabilities { options.probabilities() } else { options };
        let options = self.two_way.iter().cloned().fold(options, LoadOptions::two_way);
        let options = self.link_id.iter().fold(options, LoadOptions::link_id);
        let options = self.node_names.iter().fold(options, LoadOptions::node_names);
        let options = self.encoding.iter().fold(options, LoadOptions::encoding);
        let options = self.separator.into_iter().fold(options, LoadOptions::separator);
        let options = self.quote.into_iter().fold(options, LoadOptions::quote);
        self.weight.iter().fold(options, LoadOptions::weight)
    }

    pub fn is_undirected(&self) -> bool {
        self.undirected
    }

    /// Loads the network, and keeps the values of the `kept` columns for the limits to read. No
    /// warning advises the settings that are `given_elsewhere`. Also returns the digest of the file.
    pub fn load<'a>(
        &self,
        kept: impl Iterator<Item = &'a String>,
        given_elsewhere: Vec<Setting>,
        mode: ProgressMode,
    ) -> Result<(Network, Digest)> {
        let input = InputFile(&self.network);
        let options = LoadOptions { given_elsewhere, ..self.load_options().keep_only(kept) };
        let mode = if input.is_keyboard() { ProgressMode::Never } else { mode };
        let progress =
            Rc::new(RefCell::new(Progress::for_stage(mode, "loading", Workload::Bytes(input.size()))));
        let shown = progress.clone();
        let show = move |position| {
            let mut progress = shown.borrow_mut();
            progress.position = position;
            progress.tick();
        };
        let file = input.open("a network")?;
        widen_pipe(&file);
        let mut digester = Digester::default();
        let network = Network::from_text(Text::from_reader(digester.tap(file)).watched(show), &options);
        progress.borrow().finish(false);
        Ok((network.map_err(|error| error.in_file(&input.name()))?, digester.digest()))
    }

    /// Says what was guessed about the file, but only to a person at a terminal. A script would get the same
    /// line on every run.
    pub fn tell_guesses(&self, network: &Network) {
        if let Some(guesses) = network.guesses()
            && std::io::stderr().is_terminal()
        {
            let nodes = counted(network.node_count() as u64, "node");
            let links = counted(network.link_count() as u64, "link");
            tell(format_args!("guessed {}; {nodes}, {links}", guesses.worded(&as_flag)));
        }
    }

    pub fn tell_warnings(&self, network: &Network) {
        for warning in network.worded_warnings(&as_flag) {
            self.tell_warning(&warning);
        }
    }

    pub fn tell_warning(&self, warning: &str) {
        tell(format_args!("warning: {}: {warning}", InputFile(&self.network).name()));
    }
}
