//! The main job: answer judge input.

use std::io::{self, Seek};
use std::num::NonZeroU64;
use std::path::PathBuf;

use super::console::Console;
use super::options::{RunOptions, UNJOINABLE};
use super::output::Output;
use super::progress::Goal;
use super::source::Source;
use crate::batch::Shard;
use crate::error::{Error, Result};
use crate::input::{Map, Text};
use crate::judge::{Plain, Report, Run, Selection, Settings};
use crate::report::{self, Csv, Dot, Jsonl};
use crate::wording::counted;

const AWAITED: &str = "datasets, then 0 0 0 0 0,";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// The judge's lines; with --all, a list for reading
    #[value(alias = "judge")]
    Text,
    /// dataset,rank,length,nodes
    Csv,
    /// One JSON object a path
    Jsonl,
    /// A Graphviz drawing of each dataset
    Dot,
}

#[derive(clap::Args)]
#[group(id = "solve")]
pub(super) struct Arguments {
    /// Judge input, plain or gzipped; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// List each dataset's first k paths, with rank and length
    #[arg(long)]
    all: bool,

    /// Answer only the N-th dataset, counted from 1 through all files
    #[arg(long, value_name = "N", conflicts_with = "shard")]
    dataset: Option<NonZeroU64>,

    /// How to print the answers
    #[arg(long, default_value = "text")]
    format: Format,

    /// Print Error for an invalid dataset and go on; the status is still 1
    #[arg(long)]
    keep_going: bool,

    /// Read files instead of mapping them
    #[arg(long)]
    no_mmap: bool,

    #[command(flatten)]
    run: RunOptions,
}

impl Arguments {
    fn new_report(&self) -> Box<dyn Report> {
        match self.format {
            Format::Text if self.all => Box::new(report::Text),
            Format::Text => Box::new(Plain),
            Format::Csv => Box::new(Csv { lists_all: self.all }),
            Format::Jsonl => Box::new(Jsonl { lists_all: self.all }),
            Format::Dot => Box::<Dot>::default(),
        }
    }
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let sources = Source::list(&args.files);
    if args.run.shard.is_some() {
        if args.format == Format::Dot {
            return Err(Error::option(UNJOINABLE));
        }
        sources.iter().try_for_each(|source| source.require_rereadable())?;
    }
    let output = Output::open(args.run.output.as_deref(), &sources)?;
    let size = sources.iter().map(|source| source.size()).sum();
    let mut console = Console::new(output, &args.run, &sources, "dataset", Goal::Bytes(size));
    let outcome = solve(args, &sources, &mut console);
    console.finish(outcome)
}

fn solve(args: &Arguments, sources: &[Source<'_>], console: &mut Console) -> Result<()> {
    let RunOptions { threads, max_memory, shard, .. } = args.run;
    let mut settings = Settings { threads, max_memory, keep_going: args.keep_going, ..Settings::default() };
    if let Some(shard) = shard {
        settings.selection = Selection::Work(shard.part(total_work(&settings, sources)?));
    } else if let Some(number) = args.dataset {
        settings.selection = Selection::Dataset { number: number.get(), verify_earlier: !args.keep_going };
    }
    if args.format == Format::Csv && shard.is_none_or(Shard::is_first) {
        console.write(Csv::DATASET_HEADER)?;
    }
    let new_report = || args.new_report();
    let mut run = Run::new(settings, &new_report);
    for &source in sources {
        if !run.tally.finished {
            solve_source(&mut run, source, !args.no_mmap, console)?;
        }
    }
    if let Some(number) = args.dataset.filter(|number| number.get() > run.tally.datasets) {
        let found = counted(run.tally.datasets, "dataset");
        return Err(Error::input(format_args!("there is no dataset {number}: the input has {found}")));
    }
    match run.invalid {
        0 => Ok(()),
        invalid => Err(Error::input(format_args!(
            "{invalid} of {} invalid",
            counted(console.progress.items, "dataset")
        ))),
    }
}

fn solve_source(run: &mut Run<'_>, source: Source<'_>, may_map: bool, console: &mut Console) -> Result<()> {
    let (name, file) = (source.name(), source.open(AWAITED)?);
    let map = may_map.then(|| Map::new(&file)).flatten();
    let text = match &map {
        Some(map) => Text::from_slice(map.bytes()),
        None => {
            Text::from_file(file.try_clone().map_err(|cause| Error::io("cannot open", cause).in_file(&name))?)
        }
    };
    let outcome = run.solve(text, &mut console.sink(Some(&name), map.as_ref()));
    if map.is_some() {
        // Whoever shares standard input must find it read.
        _ = (&file).seek(io::SeekFrom::End(0));
    }
    if map.is_some_and(|map| map.was_cut()) {
        return Err(Error::io("cannot read", io::Error::other("the file was cut short during the run"))
            .in_file(&name));
    }
    outcome.map_err(|error| error.in_file(&name))
}

/// Frames every dataset, without parsing its arcs.
fn total_work(settings: &Settings, sources: &[Source<'_>]) -> Result<u64> {
    let mut run = Run::new(settings.clone(), &|| Box::new(Plain));
    for source in sources {
        if !run.tally.finished {
            source.read(AWAITED, |text| run.measure(text))?;
        }
    }
    Ok(run.tally.work)
}
