//! `kpaths route`: ranked paths for pairs on one network.

use std::path::PathBuf;
use std::time::Duration;

use clap::ArgGroup;

use super::console::Console;
use super::input_file::InputFile;
use super::limits::LimitOptions;
use super::message::{as_flag, tell, tell_error};
use super::options::{EXIT_STATUSES, RunOptions, parse_size};
use super::output::choose_format;
use super::progress::Workload;
use super::read_options::{ReadOptions, parse_columns};
use super::resume::{self, Checkpoint, Description, Input, Options};
use super::route_format::RouteFormat;
use super::totals::Totals;
use crate::batch::{Shard, Sink};
use crate::error::{Error, Result};
use crate::formats::{PairFile, coordinates};
use crate::graph::Node;
use crate::network::{Coordinates, Network};
use crate::route::{self, Pairs, QueryPlan, RouterNote};
use crate::wording::quoted;

const NOUN: &str = "pair";

const EXAMPLES: &str = "\
Examples:
  kpaths route roads.csv --from Mill --to Quay -k 3
  kpaths route city_net.tntp --pairs trips.csv --max-stretch 1.2 -o routes.csv
  kpaths route city.gr.gz --from 1 --to 900 --coordinates city.co -o routes.geojson
  kpaths route city.graphml --from 1 --to 900 -k 3 --penalty 1.2 -o routes.svg";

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
    format: Option<RouteFormat>,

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
    fn format(&self) -> Result<RouteFormat> {
        choose_format(self.format, self.run.output.as_deref())
    }

    fn inputs(&self) -> Vec<InputFile<'_>> {
        let paths = [Some(&self.reading.network), self.pairs.as_ref(), self.coordinates.as_ref()];
        paths.into_iter().flatten().map(|path| InputFile(path)).collect()
    }

    fn has_several_ends(&self) -> bool {
        self.from.len() + self.to.len() > 2
    }

    fn refuse_conflicts(&self) -> Result<()> {
        route::check_limits(&self.limits.limits(), self.has_several_ends())?;
        self.run.refuse_conflicts(self.format()?.is_joinable())?;
        let conflict = match (self.format()?, self.coordinates.is_some()) {
            _ if self.inputs().iter().filter(|input| input.is_stdin()).count() > 1 => {
                "only one input can be -"
            }
            (format, true) if !format.needs_coordinates() => {
                "--coordinates is only for --format geojson or svg"
            }
            _ => {
                let sharded = self.pairs.as_deref().filter(|_| self.run.shard.is_some());
                return sharded.map_or(Ok(()), |path| InputFile(path).require_rereadable());
            }
        };
        Err(Error::option(conflict))
    }

    /// Looks up the nodes of `--from` and `--to`. With several ends and `--keep-going`, an unknown node is
    /// reported, counted and left out.
    fn ends(&self, network: &Network, fault_count: &mut u64) -> Result<[Vec<Node>; 2]> {
        let mut ends = [Vec::new(), Vec::new()];
        for (nodes, (names, option)) in ends.iter_mut().zip([(&self.from, "--from"), (&self.to, "--to")]) {
            for name in names {
                match network.node(name).map_err(|error| error.about(option)) {
                    Ok(node) => nodes.push(node),
                    Err(error) if self.keep_going && self.has_several_ends() => {
                        tell_error(&error);
                        *fault_count += 1;
                    }
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(ends)
    }

    fn pairs<'a>(&self, network: &'a Network, single_pair: [Node; 2]) -> Result<Pairs<'a>> {
        // A table's dialect is guessed from its first lines, and a pipe gets this long to deliver them.
        const DIALECT_TIMEOUT: Duration = Duration::from_millis(100);
        match self.pairs.as_deref().map(InputFile) {
            Some(input) => input.read("pairs", |text| {
                let (options, columns) = (self.reading.load_options(), self.pair_columns.as_ref());
                let file = PairFile::new(text, network, &options, columns, DIALECT_TIMEOUT)?;
                Ok(Pairs::listed(network, file, input.name(), input.size()))
            }),
            None if self.all_pairs => Ok(Pairs::all(network)),
            None => Ok(Pairs::one(network, single_pair)),
        }
    }
}

pub(super) fn run(args: &Arguments, options: Options) -> Result<()> {
    args.refuse_conflicts()?;
    let (network, digest) =
        args.reading.load(args.limits.columns(), args.limits.given(), args.run.progress)?;
    args.reading.tell_guesses(&network);
    args.reading.tell_warnings(&network);
    let (coordinates, mut totals) = (load_coordinates(args, &network)?, Totals::default());
    let ends = args.ends(&network, &mut totals.faults)?;
    let single_pair = ends.each_ref().map(|nodes| nodes.first().copied().unwrap_or_default());
    let several_ends = args.has_several_ends().then_some(ends);
    let limits = args.limits.limits().max_memory(args.run.max_memory);
    let plan = QueryPlan::new(network.clone(), &limits, several_ends)?;
    let mut pairs = args.pairs(&network, single_pair)?;
    if let Some(shard) = args.run.shard {
        pairs.restrict(shard.part(args.pairs(&network, single_pair)?.count()?));
    }

    let pairs_file = args.pairs.as_deref().map(InputFile);
    let workload = match pairs.known_count() {
        Some(count) => Workload::Items(count),
        None => Workload::Bytes(pairs_file.and_then(InputFile::size)),
    };
    let format = args.format()?;
    let (output, checkpoints) = resume::open(&args.run, &args.inputs(), format.is_joinable(), || {
        let mut inputs = vec![Input::read(InputFile(&args.reading.network), digest)];
        inputs.extend(pairs_file.map(Input::unread));
        Description { options: options.with_format(format), inputs, part: None, noun: NOUN }
    })?;
    let console = Console::new(output, args.run.progress, pairs_file.as_slice(), NOUN, workload);
    let mut console = console.with_checkpoints(checkpoints);
    let outcome = write_routes(args, &plan, &mut pairs, &coordinates, &mut totals, &mut console);
    let is_complete = outcome.is_ok();
    let outcome = console.finish(outcome.and_then(|()| totals.outcome()));

    if let Some(warning) = totals.repeat_warning() {
        args.reading.tell_warning(&warning.worded(&as_flag));
    }
    for warning in pairs.warnings() {
        let name = pairs_file.map(InputFile::name).unwrap_or_default();
        tell(format_args!("warning: {name}: {}", warning.worded(&as_flag)));
    }
    let k = args.limits.k().unwrap_or(u64::MAX);
    if is_complete
        && let Some(line) = totals.closing_line(k, args.run.shard.is_some(), args.reading.is_undirected())
    {
        tell(line);
    }
    outcome
}

/// Routes all `pairs`, and writes the output from its beginning to its end.
fn write_routes(
    args: &Arguments,
    plan: &QueryPlan,
    pairs: &mut Pairs<'_>,
    coordinates: &Coordinates,
    totals: &mut Totals,
    console: &mut Console,
) -> Result<()> {
    let format = args.format()?;
    let mut document = format.new_document(plan.network(), coordinates, &args.limits.sum);
    if let Some(checkpoint) = console.checkpoints().awaited().cloned() {
        skip_finished(&checkpoint, pairs, totals, &mut console.sink(None, None))?;
    } else if args.run.shard.is_none_or(Shard::is_first) {
        console.write(&document.beginning())?;
    }
    console.omit_from_next_write(document.separator());
    let collect = &mut |note, sink: &mut dyn Sink| match note {
        RouterNote::Paths(paths) => paths.into_iter().try_for_each(|(_, ranked)| document.add(ranked)),
        note => totals.collect(note, args.keep_going, sink),
    };
    let new_report = &|| format.new_report(coordinates);
    route::run(plan, pairs, args.run.threads, new_report, collect, &mut console.sink(None, None))?;
    Ok(console.write(&document.end(totals.counts.pairs))?)
}

/// Passes over the pairs that an earlier run finished, and takes over its counts.
fn skip_finished(
    checkpoint: &Checkpoint,
    pairs: &mut Pairs<'_>,
    totals: &mut Totals,
    sink: &mut dyn Sink,
) -> Result<()> {
    let (milestone, position) = pairs.skip_to(checkpoint.item)?;
    totals.restore(&checkpoint.counts, checkpoint.faults.all);
    sink.advance(totals.counts.pairs, position);
    Ok(sink.reach(milestone, &checkpoint.counts)?)
}

/// Loads the coordinates, if the format needs any, from `--coordinates` or else from the network's own file.
fn load_coordinates(args: &Arguments, network: &Network) -> Result<Coordinates> {
    let input = InputFile(args.coordinates.as_ref().unwrap_or(&args.reading.network));
    let format = args.format()?;
    let coordinates = match &args.coordinates {
        _ if !format.needs_coordinates() => Coordinates::default(),
        Some(_) => {
            let options = args.reading.load_options();
            input.read("coordinates", |text| coordinates::load(text, network, &options))?
        }
        None if network.coordinates().is_empty() => {
            return Err(Error::option("geojson and svg need --coordinates FILE"));
        }
        None => network.coordinates().clone(),
    };
    if format.expects_degrees()
        && let Some((node, [x, y])) = coordinates.first_off_the_globe()
    {
        tell(format_args!(
            "warning: {}: node {} is at {x}, {y}, which cannot be the longitude and latitude that GeoJSON expects",
            input.name(),
            quoted(&*network.name(node).text()),
        ));
    }
    Ok(coordinates)
}
