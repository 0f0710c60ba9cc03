//! `kpaths route`: ranked paths for pairs on one network.

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgGroup, ValueEnum};

use super::console::Console;
use super::message::tell;
use super::options::{EXIT_STATUSES, RunOptions, UNJOINABLE, parse_size};
use super::output::Output;
use super::progress::Goal;
use super::source::Source;
use crate::batch::{Shard, Sink};
use crate::error::{Error, Result};
use crate::formats::Coordinates;
use crate::network::{Decimal, LoadOptions, Network};
use crate::report::{Csv, Dot, FeatureCollection, GeoJson, Jsonl, Text};
use crate::route::{self, Limits, Pairs, Report, Rules};
use crate::wording::{counted, quoted};

const EXAMPLES: &str = "\
Examples:
  kpaths route roads.csv --from Mill --to Quay -k 3
  kpaths route city_net.tntp --pairs trips.csv --max-stretch 1.2 -o routes.csv
  kpaths route city.gr.gz --from 1 --to 900 --coordinates city.co -o routes.geojson";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For reading
    Text,
    /// source,target,rank,length,nodes,links
    Csv,
    /// One JSON object a path
    #[value(alias = "ndjson")]
    Jsonl,
    /// A Graphviz drawing of each pair
    #[value(alias = "gv")]
    Dot,
    /// One LineString a path; needs --coordinates
    Geojson,
}

/// Rank the routes between pairs of nodes on a network
#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("which").required(true).args(["from", "pairs", "all_pairs"]),
    after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"),
)]
pub(super) struct Arguments {
    /// A DIMACS, TNTP or table file, plain or gzipped; - is standard input
    network: PathBuf,

    /// The source of one pair
    #[arg(long, value_name = "NODE", requires = "to", allow_negative_numbers = true)]
    from: Option<String>,

    /// The target of one pair
    #[arg(long, value_name = "NODE", requires = "from", conflicts_with_all = ["pairs", "all_pairs"])]
    #[arg(allow_negative_numbers = true)]
    to: Option<String>,

    /// A table of sources and targets
    #[arg(long, value_name = "FILE")]
    pairs: Option<PathBuf>,

    /// Every ordered pair of different zones (TNTP) or nodes
    #[arg(long)]
    all_pairs: bool,

    /// How many paths to list for each pair
    #[arg(short, default_value = "10")]
    k: NonZeroU64,

    /// The column of lengths, by name or position
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,

    /// Give every link length 1
    #[arg(long, conflicts_with = "weight")]
    unweighted: bool,

    /// The columns of a table's two nodes, by name or position
    #[arg(long, value_name = "SOURCE,TARGET", value_parser = parse_columns)]
    columns: Option<(String, String)>,

    /// Let every link be used both ways
    #[arg(long)]
    undirected: bool,

    /// Leave out paths longer than L
    #[arg(long, value_name = "L")]
    max_length: Option<Decimal>,

    /// Leave out paths more than R times as long as the shortest
    #[arg(long, value_name = "R")]
    max_stretch: Option<Decimal>,

    /// Leave out paths that visit NODE (repeatable)
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    avoid: Vec<String>,

    /// How to print the paths [default: by the extension of -o, else text]
    #[arg(long)]
    format: Option<Format>,

    /// For geojson: a TNTP node file, a DIMACS .co file, or a table of node, x, y
    #[arg(long, value_name = "FILE")]
    coordinates: Option<PathBuf>,

    #[command(flatten)]
    run: RunOptions,

    /// The memory for distances that pairs with one target share
    #[arg(long, value_name = "SIZE", default_value = "64MiB", value_parser = parse_size)]
    tree_memory: usize,
}

fn parse_columns(text: &str) -> Result<(String, String), &'static str> {
    match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [source, target] if !source.is_empty() && !target.is_empty() => {
            Ok((source.to_owned(), target.to_owned()))
        }
        _ => Err("expected two columns, such as origin,destination"),
    }
}

impl Arguments {
    fn format(&self) -> Format {
        let extension =
            self.run.output.as_deref().and_then(Path::extension).and_then(|extension| extension.to_str());
        self.format.or_else(|| Format::from_str(extension?, true).ok()).unwrap_or(Format::Text)
    }

    fn sources(&self) -> Vec<Source<'_>> {
        let paths = [Some(&self.network), self.pairs.as_ref(), self.coordinates.as_ref()];
        paths.into_iter().flatten().map(|path| Source(path)).collect()
    }

    fn refuse_conflicts(&self) -> Result<()> {
        let conflict = match (self.format(), self.coordinates.is_some()) {
            _ if self.sources().iter().filter(|source| source.is_stdin()).count() > 1 => {
                "only one input can be -"
            }
            (Format::Dot | Format::Geojson, _) if self.run.shard.is_some() => UNJOINABLE,
            (Format::Geojson, false) => "--format geojson needs --coordinates FILE",
            (format, true) if format != Format::Geojson => "--coordinates is only for --format geojson",
            _ => {
                let sharded = self.pairs.as_deref().filter(|_| self.run.shard.is_some());
                return sharded.map_or(Ok(()), |path| Source(path).require_rereadable());
            }
        };
        Err(Error::option(conflict))
    }

    fn load_options(&self) -> LoadOptions {
        let options = LoadOptions::new().undirected(self.undirected);
        let options =
            self.columns.iter().fold(options, |options, (source, target)| options.columns(source, target));
        let options = self.weight.iter().fold(options, LoadOptions::weight);
        if self.unweighted { options.unweighted() } else { options }
    }

    fn limits(&self) -> Limits {
        let limits = self.avoid.iter().fold(Limits::new().max_memory(self.run.max_memory), Limits::avoid);
        let limits = self.max_length.into_iter().fold(limits, Limits::max_length);
        self.max_stretch.into_iter().fold(limits, Limits::max_stretch)
    }

    fn pairs<'a>(&self, network: &'a Network) -> Result<Pairs<'a>> {
        // Long enough for a pipe's first lines to decide its dialect together.
        const PATIENCE: Duration = Duration::from_millis(100);
        match (&self.from, &self.to, self.pairs.as_deref().map(Source)) {
            (Some(from), Some(to), _) => Pairs::one(network, from, to),
            (.., Some(source)) => source.read("pairs", |text| {
                Pairs::listed(network, text, &source.name(), &self.load_options(), PATIENCE)
            }),
            _ => Ok(Pairs::all(network)),
        }
    }
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    args.refuse_conflicts()?;
    let source = Source(&args.network);
    let network = source.read("a network", |text| Network::from_text(text, &args.load_options()))?;
    for warning in network.warnings() {
        tell(format_args!("warning: {}: {warning}", source.name()));
    }
    let coordinates =
        args.coordinates.as_deref().map(|path| read_coordinates(Source(path), &network)).transpose()?;
    let rules = Rules::new(&network, &args.limits())?;
    let mut pairs = args.pairs(&network)?;
    if let Some(shard) = args.run.shard {
        pairs.restrict(shard.part(args.pairs(&network)?.count()?));
    }
    let pairs_source = args.pairs.as_deref().map(Source);
    let goal =
        pairs.known_count().map_or_else(|| Goal::Bytes(pairs_source.and_then(Source::size)), Goal::Items);
    let output = Output::open(args.run.output.as_deref(), &args.sources())?;
    let mut console = Console::new(output, &args.run, pairs_source.as_slice(), "pair", goal);
    let outcome = report(args, &rules, pairs, &coordinates.unwrap_or_default(), &mut console.sink("", None));
    let (routed, pathless) = (console.progress.items, *outcome.as_ref().unwrap_or(&0));
    console.finish(outcome.map(drop))?;
    if routed == 0 && args.run.shard.is_none() {
        tell("warning: there are no pairs to route");
    } else if pathless > 0 {
        tell(format_args!("no path for {pathless} of {}", counted(routed, "pair")));
    }
    Ok(())
}

/// Writes every pair's paths, and gives how many pairs had none.
fn report(
    args: &Arguments,
    rules: &Rules<'_>,
    pairs: Pairs<'_>,
    coordinates: &Coordinates,
    sink: &mut dyn Sink,
) -> Result<u64> {
    let settings =
        route::Settings { k: args.k.get(), threads: args.run.threads, tree_memory: args.tree_memory };
    let format = args.format();
    let new_report = || -> Box<dyn Report> {
        match format {
            Format::Text => Box::new(Text),
            Format::Csv => Box::new(Csv { lists_all: true }),
            Format::Jsonl => Box::new(Jsonl { lists_all: true }),
            Format::Dot => Box::<Dot>::default(),
            Format::Geojson => Box::new(GeoJson(coordinates)),
        }
    };
    if format == Format::Geojson {
        let mut collection = FeatureCollection::open(sink)?;
        let pathless = route::run(rules, pairs, &settings, &new_report, &mut collection)?;
        collection.close()?;
        return Ok(pathless);
    }
    if format == Format::Csv && args.run.shard.is_none_or(Shard::is_first) {
        sink.write(Csv::PAIR_HEADER)?;
    }
    route::run(rules, pairs, &settings, &new_report, sink)
}

fn read_coordinates(source: Source<'_>, network: &Network) -> Result<Coordinates> {
    let coordinates = source.read("coordinates", |text| Coordinates::read(text, network))?;
    if let Some((node, [x, y])) = coordinates.first_off_the_globe() {
        tell(format_args!(
            "warning: {}: node {} is at {x}, {y}, which cannot be the longitude and latitude that GeoJSON expects",
            source.name(),
            quoted(&*network.name(node).text()),
        ));
    }
    Ok(coordinates)
}
