//! `kpaths route`: ranked paths for pairs on one network.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgGroup, ValueEnum};

use super::console::Console;
use super::limits::LimitOptions;
use super::message::{as_flag, tell};
use super::options::{EXIT_STATUSES, RunOptions, UNJOINABLE, parse_size};
use super::output::Output;
use super::progress::Goal;
use super::reading::{ReadOptions, parse_columns};
use super::source::Source;
use super::totals::Totals;
use crate::batch::{Shard, Sink};
use crate::error::{Error, Result};
use crate::formats::{PairFile, coordinates};
use crate::graph::Node;
use crate::network::{Network, Places};
use crate::report::{Csv, Dot, FeatureCollection, GeoJson, Jsonl, Map, Text};
use crate::route::{self, Note, Pairs, Report, Rules};
use crate::wording::quoted;

const EXAMPLES: &str = "\
Examples:
  kpaths route roads.csv --from Mill --to Quay -k 3
  kpaths route city_net.tntp --pairs trips.csv --max-stretch 1.2 -o routes.csv
  kpaths route city.gr.gz --from 1 --to 900 --coordinates city.co -o routes.geojson
  kpaths route city.graphml --from 1 --to 900 -k 3 --penalty 1.2 -o routes.svg";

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
    /// A map of one pair's paths, or of many pairs' loads; needs coordinates
    Svg,
}

impl Format {
    fn needs_places(self) -> bool {
        matches!(self, Self::Geojson | Self::Svg)
    }
}

/// Rank the routes between pairs of nodes on a network
#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("which").required(true).args(["from", "pairs", "all_pairs"]),
    after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"),
)]
pub(super) struct Arguments {
    /// The source; several are ranked together
    #[arg(long, value_name = "NODE", requires = "to", allow_negative_numbers = true)]
    from: Vec<String>,

    /// The target; several are ranked together
    #[arg(long, value_name = "NODE", requires = "from", conflicts_with_all = ["pairs", "all_pairs"])]
    #[arg(allow_negative_numbers = true)]
    to: Vec<String>,

    /// A table of sources and targets, a TNTP trips file or a DIMACS .p2p file
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pairs: Option<PathBuf>,

    /// The columns of a pair's two nodes, by name or position
    #[arg(long, value_name = "SOURCE,TARGET", requires = "pairs", value_parser = parse_columns)]
    pair_columns: Option<[String; 2]>,

    /// Every ordered pair of different zones (TNTP) or nodes
    #[arg(long)]
    all_pairs: bool,

    /// How to print the paths [default: by the extension of -o, else text]
    #[arg(long)]
    format: Option<Format>,

    /// For geojson and svg: a TNTP node file, a DIMACS .co file, or a table of node, x, y
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    coordinates: Option<PathBuf>,

    /// Go on after a pair with an unknown node or a failed search; the status is still 1
    #[arg(long)]
    keep_going: bool,

    #[command(flatten)]
    limits: LimitOptions,

    #[command(flatten)]
    reading: ReadOptions,

    #[command(flatten)]
    run: RunOptions,

    /// Accepted and ignored: distances are shared without a budget of memory
    #[arg(long, value_name = "SIZE", value_parser = parse_size, hide = true)]
    tree_memory: Option<usize>,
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

    fn has_several_ends(&self) -> bool {
        self.from.len() + self.to.len() > 2
    }

    fn refuse_conflicts(&self) -> Result<()> {
        self.limits.limits().refuse_conflicts(self.has_several_ends())?;
        let conflict = match (self.format(), self.coordinates.is_some()) {
            _ if self.sources().iter().filter(|source| source.is_stdin()).count() > 1 => {
                "only one input can be -"
            }
            (Format::Dot | Format::Geojson | Format::Svg, _) if self.run.shard.is_some() => UNJOINABLE,
            (format, true) if !format.needs_places() => "--coordinates is only for --format geojson or svg",
            _ => {
                let sharded = self.pairs.as_deref().filter(|_| self.run.shard.is_some());
                return sharded.map_or(Ok(()), |path| Source(path).require_rereadable());
            }
        };
        Err(Error::option(conflict))
    }

    /// The nodes of `--from` and of `--to`. With `--keep-going`, unknown ones are told and counted.
    fn ends(&self, network: &Network, failed: &mut u64) -> Result<[Vec<Node>; 2]> {
        let mut ends = [Vec::new(), Vec::new()];
        for (nodes, (names, option)) in ends.iter_mut().zip([(&self.from, "--from"), (&self.to, "--to")]) {
            for name in names {
                match network.shape.node(name).map_err(|error| error.about(option)) {
                    Ok(node) => nodes.push(node),
                    Err(error) if self.keep_going && self.has_several_ends() => {
                        tell(error.worded(&as_flag));
                        *failed += 1;
                    }
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(ends)
    }

    fn pairs<'a>(&self, network: &'a Network, one: [Node; 2]) -> Result<Pairs<'a>> {
        // Long enough for a pipe's first lines to decide its dialect together.
        const PATIENCE: Duration = Duration::from_millis(100);
        match self.pairs.as_deref().map(Source) {
            Some(source) => source.read("pairs", |text| {
                let (options, columns) = (self.reading.load_options(), self.pair_columns.as_ref());
                let file = PairFile::open(text, &network.shape, &options, columns, PATIENCE)?;
                Ok(Pairs::listed(network, file, source.name(), source.size()))
            }),
            None if self.all_pairs => Ok(Pairs::all(network)),
            None => Ok(Pairs::one(network, one)),
        }
    }
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    args.refuse_conflicts()?;
    let network = args.reading.load(args.limits.columns(), args.run.progress)?;
    args.reading.tell_guesses(&network);
    args.reading.tell_warnings(&network);
    let (places, mut totals) = (places(args, &network)?, Totals::default());
    let ends = args.ends(&network, &mut totals.faults)?;
    let one = ends.each_ref().map(|nodes| nodes.first().copied().unwrap_or_default());
    let joined = args.has_several_ends().then_some(ends);
    let rules = Rules::new(&network, &args.limits.limits().max_memory(args.run.max_memory), joined)?;
    let mut pairs = args.pairs(&network, one)?;
    if let Some(shard) = args.run.shard {
        pairs.restrict(shard.part(args.pairs(&network, one)?.count()?));
    }
    let pairs_source = args.pairs.as_deref().map(Source);
    let goal =
        pairs.known_count().map_or_else(|| Goal::Bytes(pairs_source.and_then(Source::size)), Goal::Items);
    let output = Output::open(args.run.output.as_deref(), &args.sources())?;
    let mut console = Console::new(output, &args.run, pairs_source.as_slice(), "pair", goal);
    let outcome =
        report(args, (&network, &rules), &mut pairs, &places, &mut totals, &mut console.sink(None, None));
    let is_through = outcome.is_ok();
    let outcome = console.finish(outcome.and_then(|()| totals.verdict()));
    for warning in pairs.warnings() {
        let name = pairs_source.map(Source::name).unwrap_or_default();
        tell(format_args!("warning: {name}: {}", warning.worded(&as_flag)));
    }
    if is_through {
        totals
            .closing_line(args.limits.k().unwrap_or(u64::MAX), args.run.shard.is_some())
            .into_iter()
            .for_each(tell);
    }
    outcome
}

/// Writes every pair's paths.
fn report(
    args: &Arguments,
    ruled: (&Network, &Rules),
    pairs: &mut Pairs<'_>,
    places: &Places,
    totals: &mut Totals,
    sink: &mut dyn Sink,
) -> Result<()> {
    let format = args.format();
    let new_report = || -> Option<Box<dyn Report>> {
        Some(match format {
            Format::Text => Box::new(Text),
            Format::Csv => Box::new(Csv { lists_all: true }),
            Format::Jsonl => Box::new(Jsonl { lists_all: true }),
            Format::Dot => Box::<Dot>::default(),
            Format::Geojson => Box::new(GeoJson(places)),
            Format::Svg => return None,
        })
    };
    let mut map = Map::new(ruled.0, places);
    let mut collect = |note, sink: &mut dyn Sink| match note {
        Note::Routes(routes) => routes.into_iter().try_for_each(|(_, route)| map.add(route)),
        note => totals.collect(note, args.keep_going, sink),
    };
    let mut run =
        |sink: &mut dyn Sink| route::run(ruled, pairs, args.run.threads, &new_report, &mut collect, sink);
    if format == Format::Geojson {
        let mut collection = FeatureCollection::open(sink)?;
        run(&mut collection)?;
        return Ok(collection.close()?);
    }
    if format == Format::Csv && args.run.shard.is_none_or(Shard::is_first) {
        sink.write(&Csv::pair_header(ruled.0, &args.limits.sum))?;
    }
    run(sink)?;
    if format == Format::Svg {
        sink.write(&map.draw(totals.pair_count()))?;
    }
    Ok(())
}

/// The places that a map needs: from their own file, or else from the network's.
fn places(args: &Arguments, network: &Network) -> Result<Places> {
    let source = Source(args.coordinates.as_ref().unwrap_or(&args.reading.network));
    let places = match &args.coordinates {
        _ if !args.format().needs_places() => Places::default(),
        Some(_) => source.read("coordinates", |text| {
            coordinates::read(text, &network.shape.names, &args.reading.load_options())
        })?,
        None if network.shape.places.0.is_empty() => {
            return Err(Error::option("geojson and svg need --coordinates FILE"));
        }
        None => network.shape.places.clone(),
    };
    if let Some((node, [x, y])) = places.first_off_the_globe().filter(|_| args.format() == Format::Geojson) {
        tell(format_args!(
            "warning: {}: node {} is at {x}, {y}, which cannot be the longitude and latitude that GeoJSON expects",
            source.name(),
            quoted(&*network.name(node).text()),
        ));
    }
    Ok(places)
}
