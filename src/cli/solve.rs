//! `kpaths` without a command: answers datasets in the judge format.

use std::io::{self, Seek};
use std::num::NonZeroU64;
use std::ops::Range;
use std::path::PathBuf;

use super::console::Console;
use super::input_file::InputFile;
use super::message::{require_all_valid, tell};
use super::options::RunOptions;
use super::output::choose_format;
use super::progress::Workload;
use super::resume::{self, Description, Input, Options};
use crate::batch::{Shard, Sink};
use crate::error::{Error, Result};
use crate::input::{Map, Text};
use crate::judge::{JudgeFormat, Report, Run, Selection, Settings};
use crate::report::{Csv, Dot, Jsonl, TextReport};
use crate::wording::counted;

/// What the program says it is waiting for when its input is typed.
const AWAITED: &str = "datasets, then 0 0 0 0 0,";
const NOUN: &str = "dataset";

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// The judge's lines; with --all, a list for reading
    #[value(alias = "judge")]
    #[default]
    Text,
    /// dataset,rank,length,nodes
    Csv,
    /// One JSON object a path
    #[value(alias = "ndjson")]
    Jsonl,
    /// A Graphviz drawing of each dataset
    #[value(alias = "gv")]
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

    /// How to print the answers [default: text]
    #[arg(long)]
    format: Option<Format>,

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
    /// Scripts rely on getting the judge's lines whatever the file is called, so its name selects nothing.
    fn format(&self) -> Result<Format> {
        let format = self.format.unwrap_or_default();
        if choose_format(self.format, self.run.output.as_deref())? != format {
            tell("warning: the answers are written as text, whatever the file's name; choose with --format");
        }
        Ok(format)
    }

    fn settings(&self) -> Settings {
        let RunOptions { threads, max_memory, .. } = self.run;
        Settings { threads, max_memory, keep_going: self.keep_going, ..Settings::default() }
    }

    fn new_report(&self, format: Format) -> Box<dyn Report> {
        match format {
            Format::Text if self.all => Box::<TextReport>::default(),
            Format::Text => Box::new(JudgeFormat),
            Format::Csv => Box::new(Csv { lists_all: self.all }),
            Format::Jsonl => Box::new(Jsonl { lists_all: self.all }),
            Format::Dot => Box::<Dot>::default(),
        }
    }
}

pub(super) fn run(args: &Arguments, options: Options) -> Result<()> {
    let format = args.format()?;
    let is_joinable = format != Format::Dot;
    args.run.refuse_conflicts(is_joinable)?;
    let inputs = InputFile::list(&args.files);
    let part = args.run.shard.map(|shard| shard_part(shard, args, &inputs)).transpose()?;
    let (output, checkpoints) = resume::open(&args.run, &inputs, is_joinable, || Description {
        options: options.with_format(format),
        inputs: inputs.iter().copied().map(Input::unread).collect(),
        part: part.clone(),
        noun: NOUN,
    })?;
    let size = inputs.iter().map(|input| input.size()).sum();
    let console = Console::new(output, args.run.progress, &inputs, NOUN, Workload::Bytes(size));
    let mut console = console.with_checkpoints(checkpoints);
    let outcome = solve(args, format, &inputs, part, &mut console);
    console.finish(outcome)
}

fn solve(
    args: &Arguments,
    format: Format,
    inputs: &[InputFile<'_>],
    part: Option<Range<u64>>,
    console: &mut Console,
) -> Result<()> {
    let mut settings = args.settings();
    if let Some(part) = part {
        settings.selection = Selection::Work(part);
    } else if let Some(number) = args.dataset {
        settings.selection = Selection::Dataset { number: number.get(), verify_earlier: !args.keep_going };
    }
    settings.reports_milestones = console.checkpoints().are_kept();
    let earlier = console.checkpoints().awaited().cloned();
    if let Some(checkpoint) = &earlier {
        settings.resumes_after = checkpoint.item;
    } else if format == Format::Csv && args.run.shard.is_none_or(Shard::is_first) {
        console.write(Csv::DATASET_HEADER)?;
    }
    let new_report = || args.new_report(format);
    let mut run = Run::new(settings, &new_report);
    run.invalid = earlier.map_or(0, |checkpoint| checkpoint.faults.all);
    for &input in inputs {
        if !run.totals.finished {
            read_input(input, AWAITED, !args.no_mmap, console, |text, sink| run.solve(text, sink))?;
        }
    }
    if let Some(number) = args.dataset.filter(|number| number.get() > run.totals.datasets) {
        let found = counted(run.totals.datasets, "dataset");
        return Err(Error::input(format_args!("there is no dataset {number}: the input has {found}")));
    }
    require_all_valid(run.invalid, console.progress.items, NOUN)
}

/// Opens an input, mapped if that is allowed and possible, and passes it to `read` with its sink. Any error
/// gets the input's name.
pub(super) fn read_input<T>(
    input: InputFile<'_>,
    awaited: &str,
    may_map: bool,
    console: &mut Console,
    read: impl FnOnce(Text<'_>, &mut dyn Sink) -> Result<T>,
) -> Result<T> {
    let (name, file) = (input.name(), input.open(awaited)?);
    let map = may_map.then(|| Map::new(&file)).flatten();
    let text = match &map {
        Some(map) => Text::from_slice(map.bytes()),
        None => {
            Text::from_file(file.try_clone().map_err(|cause| Error::io("cannot open", cause).in_file(&name))?)
        }
    };
    let outcome = read(text, &mut console.sink(Some(&name), map.as_ref()));
    if map.is_some() {
        // Mapping leaves the file offset unchanged, but a process that shares standard input expects to find
        // the input consumed.
        _ = (&file).seek(io::SeekFrom::End(0));
    }
    if map.is_some_and(|map| map.was_cut()) {
        return Err(Error::io("cannot read", io::Error::other("the file was cut short during the run"))
            .in_file(&name));
    }
    outcome.map_err(|error| error.in_file(&name))
}

/// Estimates the work of the whole input, and returns the shard's part of it. This finds where each dataset
/// begins and ends, but does not parse its arcs.
fn shard_part(shard: Shard, args: &Arguments, inputs: &[InputFile<'_>]) -> Result<Range<u64>> {
    inputs.iter().try_for_each(|input| input.require_rereadable())?;
    let mut run = Run::new(args.settings(), &|| Box::new(JudgeFormat));
    for input in inputs {
        if !run.totals.finished {
            input.read(AWAITED, |text| run.measure(text))?;
        }
    }
    Ok(shard.part(run.totals.work))
}
