//! `kpaths route`: ranked paths for pairs on one network.

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgGroup, ValueEnum};

use super::console::Console;
use super::message::{as_flag, tell};
use super::options::{EXIT_STATUSES, RunOptions, UNJOINABLE, parse_size};
use super::output::Output;
use super::progress::Goal;
use super::reading::{ReadOptions, parse_columns};
use super::source::Source;
use crate::batch::{Shard, Sink};
use crate::error::{Error, Result};
use crate::formats::{PairFile, coordinates};
use crate::network::{Decimal, Network, Places};
use crate::report::{Csv, Dot, FeatureCollection, GeoJson, Jsonl, Text};
use crate::route::{self, Limits, Pairs, Pathless, Report, Rules};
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
    /// One LineString a path; needs coordinates
    Geojson,
}

/// Rank the routes between pairs of nodes on a network
#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("which").required(true).args(["from", "pairs", "all_pairs"]),
    after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"),
)]
pub(super) struct Arguments {
    /// The source of one pair
    #[arg(long, value_name = "NODE", requires = "to", allow_negative_numbers = true)]
    from: Option<String>,

    /// The target of one pair
    #[arg(long, value_name = "NODE", requires = "from", conflicts_with_all = ["pairs", "all_pairs"])]
    #[arg(allow_negative_numbers = true)]
    to: Option<String>,

    /// A table of sources and targets, a TNTP trips file or a DIMACS .p2p file
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pairs: Option<PathBuf>,

    /// The columns of a pair's two nodes, by name or position
    #[arg(long, value_name = "SOURCE,TARGET", requires = "pairs", value_parser = parse_columns)]
    pair_columns: Option<[String; 2]>,

    /// Every ordered pair of different zones (TNTP) or nodes
    #[arg(long)]
    all_pairs: bool,

    /// How many paths to list for each pair
    #[arg(short, default_value = "10")]
    k: NonZeroU64,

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
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    coordinates: Option<PathBuf>,

    #[command(flatten)]
    reading: ReadOptions,

    #[command(flatten)]
    run: RunOptions,

    /// The memory for distances that pairs with one target share
    #[arg(long, value_name = "SIZE", default_value = "64MiB", value_parser = parse_size)]
    tree_memory: usize,
}

impl Arguments {
    fn format(&self) -> Format {
        let extension =
            self.run.output.as_deref().and_then(Path::extension).and_then(|extension| extension.to_str());
        self.format.or_else(|| Format::from_str(extension?, true).ok()).unwrap_or(Format::Text)
    }

    fn sources(&self) -> Vec<Source<'_>> {
        let paths = [Some(&self.reading.network), self.pairs.as_ref(), self.coordinates.as_ref()];
        paths.into_iter().flatten().map(|path| Source(path)).collect()
    }

    fn refuse_conflicts(&self) -> Result<()> {
        let conflict = match (self.format(), self.coordinates.is_some()) {
            _ if self.sources().iter().filter(|source| source.is_stdin()).count() > 1 => {
                "only one input can be -"
            }
            (Format::Dot | Format::Geojson, _) if self.run.shard.is_some() => UNJOINABLE,
            (format, true) if format != Format::Geojson => "--coordinates is only for --format geojson",
            _ => {
                let sharded = self.pairs.as_deref().filter(|_| self.run.shard.is_some());
                return sharded.map_or(Ok(()), |path| Source(path).require_rereadable());
            }
        };
        Err(Error::option(conflict))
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
            (Some(from), Some(to), _) => {
                let find = |name, option| network.names.find(name).map_err(|error| error.about(option));
                Ok(Pairs::one(network, [find(from, "--from")?, find(to, "--to")?]))
            }
            (.., Some(source)) => source.read("pairs", |text| {
                let (options, columns) = (self.reading.load_options(), self.pair_columns.as_ref());
                Ok(Pairs::listed(
                    network,
                    PairFile::open(text, &network.names, &options, columns, PATIENCE)?,
                    source.name(),
                ))
            }),
            _ => Ok(Pairs::all(network)),
        }
    }
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    args.refuse_conflicts()?;
    let network = args.reading.load(&args.reading.load_options())?;
    let places = places(args, &network)?;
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
    let outcome = report(args, &rules, &mut pairs, &places, &mut console.sink("", None));
    let (routed, pathless) = (console.progress.items, outcome.as_ref().copied().unwrap_or_default());
    console.finish(outcome.map(drop))?;
    for warning in pairs.warnings() {
        tell(format_args!(
            "warning: {}: {}",
            pairs_source.map(Source::name).unwrap_or_default(),
            warning.worded(&as_flag)
        ));
    }
    if routed == 0 && args.run.shard.is_none() {
        tell("warning: there are no pairs to route");
    } else if pathless.pairs > 0 {
        let hint = match pathless.against_direction {
            0 => String::new(),
            count => format!("; {count} would have one with --undirected"),
        };
        tell(format_args!("no path for {} of {}{hint}", pathless.pairs, counted(routed, "pair")));
    }
    Ok(())
}

/// Writes every pair's paths, and gives how many pairs had none.
fn report(
    args: &Arguments,
    rules: &Rules<'_>,
    pairs: &mut Pairs<'_>,
    places: &Places,
    sink: &mut dyn Sink,
) -> Result<Pathless> {
    let settings =
        route::Settings { k: args.k.get(), threads: args.run.threads, tree_memory: args.tree_memory };
    let format = args.format();
    let new_report = || -> Box<dyn Report> {
        match format {
            Format::Text => Box::new(Text),
            Format::Csv => Box::new(Csv { lists_all: true }),
            Format::Jsonl => Box::new(Jsonl { lists_all: true }),
            Format::Dot => Box::<Dot>::default(),
            Format::Geojson => Box::new(GeoJson(places)),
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

/// The places that GeoJSON needs: from their own file, or else from the network's.
fn places(args: &Arguments, network: &Network) -> Result<Places> {
    let source = Source(args.coordinates.as_ref().unwrap_or(&args.reading.network));
    let places = match &args.coordinates {
        _ if args.format() != Format::Geojson => Places::default(),
        Some(_) => source.read("coordinates", |text| {
            coordinates::read(text, &network.names, &args.reading.load_options())
        })?,
        None if network.places.0.is_empty() => {
            return Err(Error::option("--format geojson needs --coordinates FILE"));
        }
        None => network.places.clone(),
    };
    if let Some((node, [x, y])) = places.first_off_the_globe() {
        tell(format_args!(
            "warning: {}: node {} is at {x}, {y}, which cannot be the longitude and latitude that GeoJSON expects",
            source.name(),
            quoted(&*network.name(node).text()),
        ));
    }
    Ok(places)
}
