//! `kpaths check`: the problem setter's checks of an input, and of the answers to it.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;

use super::console::Console;
use super::input_file::InputFile;
use super::message::{require_all_valid, tell, tell_error};
use super::options::parse_size;
use super::output::Output;
use super::progress::{ProgressMode, Workload};
use super::solve::read_input;
use crate::error::{Error, Result};
use crate::input::Text;
use crate::judge::Settings;
use crate::judge::check::{AnswerCheck, CheckSummary, Counts, validate};
use crate::wording::counted;

/// What the program says it is waiting for when its input is typed.
const AWAITED: &str = "a file to check";

const EXAMPLES: &str = "\
Examples:
  kpaths check contest.in                     the limits and the layout
  kpaths check -j 4 big.in.gz                 a large file, on 4 threads
  kpaths check contest.in --answers team.out  why answers are wrong";

const EXIT_STATUSES: &str = "\
Exit status:
  0  every file is valid, or every answer is right
  1  bad input, or a wrong answer
  2  bad usage
  3  an I/O failure, or too little memory";

/// Check judge input against the contest's limits and exact layout, or check answers to it
///
/// Without --answers, it solves nothing. It prints a summary of each valid file, and lists the violations of
/// any other on standard error.
///
/// With --answers, it takes any input that kpaths can solve, and prints a line for each wrong answer: why it is
/// wrong, its own rank, and the right answer. Line N answers dataset N. The kind of line end, white space at
/// the end of a line, and blank lines at the end of the file make no difference.
#[derive(clap::Args)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"))]
pub(super) struct Arguments {
    /// Judge input, plain or gzipped; none, or -, is standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// Stop checking a file after this many violations
    #[arg(long, value_name = "N", default_value = "20", conflicts_with = "answers")]
    max_violations: NonZeroUsize,

    /// Check this file of answers instead, and say why each wrong one is wrong; - is standard input
    #[arg(long, value_name = "OUTPUT", value_hint = clap::ValueHint::FilePath)]
    answers: Option<PathBuf>,

    /// Count a wrong answer's rank up to N, or up to its dataset's k if that is larger
    #[arg(long, value_name = "N", default_value = "10000", requires = "answers")]
    max_rank: NonZeroU64,

    /// Worker threads [default: the available cores]
    #[arg(short = 'j', long, value_name = "N", help_heading = "Running")]
    threads: Option<NonZeroUsize>,

    /// When to show progress on standard error
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Running")]
    progress: ProgressMode,

    /// With --answers, the most memory that one search may take for its paths, such as 512M
    #[arg(long, value_name = "SIZE", default_value = "2GiB", value_parser = parse_size)]
    #[arg(requires = "answers", help_heading = "Running")]
    max_memory: usize,

    /// Read files instead of mapping them
    #[arg(long, help_heading = "Running")]
    no_mmap: bool,
}

impl Arguments {
    fn settings(&self) -> Settings {
        Settings { threads: self.threads, max_memory: self.max_memory, ..Settings::default() }
    }

    /// Opens the console, whose progress follows the bytes of the `inputs`.
    fn console(&self, inputs: &[InputFile<'_>], answers: Option<InputFile<'_>>) -> Result<Console> {
        let size = inputs.iter().map(|input| input.size()).sum();
        let files: Vec<InputFile<'_>> = inputs.iter().copied().chain(answers).collect();
        Ok(Console::new(Output::stdout()?, self.progress, &files, "dataset", Workload::Bytes(size)))
    }
}

pub(super) fn run(args: &Arguments) -> Result<()> {
    let inputs = InputFile::list(&args.files);
    match &args.answers {
        None => {
            let mut console = args.console(&inputs, None)?;
            let outcome = validate_all(args, &inputs, &mut console);
            console.finish(outcome)
        }
        Some(path) => check_answers(args, &inputs, InputFile(path)),
    }
}

fn validate_all(args: &Arguments, inputs: &[InputFile<'_>], console: &mut Console) -> Result<()> {
    let mut invalid = 0;
    for &input in inputs {
        let summary = read_input(input, AWAITED, !args.no_mmap, console, |text, sink| {
            validate(text, args.max_violations.get(), &args.settings(), sink)
        })?;
        if summary.violations.is_empty() {
            console.write(valid_line(&input.name(), summary.counts).as_bytes())?;
        } else {
            invalid += 1;
            console.progress.suspend(|| tell_violations(&input.name(), summary));
        }
    }
    require_all_valid(invalid, inputs.len() as u64, "file")
}

fn valid_line(name: &str, counts: Counts) -> String {
    let (datasets, arcs) = (counted(counts.datasets, "dataset"), counted(counts.arcs, "arc"));
    let [n, m, k] = counts.largest;
    format!("{name}: valid: {datasets}, {arcs}; largest n {n}, m {m}, k {k}\n")
}

fn tell_violations(name: &str, summary: CheckSummary) {
    let listed = counted(summary.violations.len() as u64, "violation");
    summary.violations.into_iter().for_each(|violation| tell_error(&violation.in_file(name)));
    if summary.is_cut_short {
        tell(format_args!("{name}: stopped after {listed}; --max-violations lists more"));
    }
}

fn check_answers(args: &Arguments, inputs: &[InputFile<'_>], answers: InputFile<'_>) -> Result<()> {
    if answers.is_stdin() && inputs.iter().any(|input| input.is_stdin()) {
        return Err(Error::option("only one of the input and the answers can be standard input"));
    }
    let name = answers.name();
    let text = Text::from_file(answers.open("answers")?);
    let mut check = AnswerCheck::new(text, &name, args.max_rank.get(), args.settings());
    let mut console = args.console(inputs, Some(answers))?;
    let checked = inputs.iter().try_for_each(|&input| {
        read_input(input, AWAITED, !args.no_mmap, &mut console, |text, sink| check.check_input(text, sink))
    });
    let outcome = checked.and_then(|()| check.finish(&mut console.sink(None, None)));
    match console.finish(outcome) {
        // A closed pipe counts as success elsewhere, but `| head` must not pass wrong answers.
        Err(error) if error.is_closed_pipe() && check.has_failed() => {
            Err(Error::input(format_args!("{name} is not right")))
        }
        outcome => outcome,
    }
}
