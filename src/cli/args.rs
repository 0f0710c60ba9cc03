//! The commands.

use clap::{Parser, Subcommand};

use super::options::EXIT_STATUSES;
use super::{check, generate, inspect, route, solve};

const EXAMPLES: &str = "\
Examples:
  kpaths < contest.in                       the judge's answers
  kpaths -j 4 -o answers.txt big.in.gz      a large file, on four threads
  kpaths --dataset 7 --all contest.in       the ranked paths of one dataset
  kpaths route roads.csv --from A --to B    ten routes on a network
  kpaths generate grid 1000 | kpaths        a seeded workload";

/// Finds the k-th shortest path that visits no node twice, exactly and in one fixed order
///
/// Without a command, it answers datasets in the judge format: `n m k a b`, then m arcs `x y d`,
/// and at last `0 0 0 0 0`. Shorter paths come first, and of equally long ones, that with the
/// smaller node where they first differ.
#[derive(Parser)]
#[command(
    name = "kpaths",
    version,
    args_conflicts_with_subcommands = true,
    after_help = format!("{EXAMPLES}\n\n{EXIT_STATUSES}"),
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub solve: solve::Arguments,
}

#[derive(Subcommand)]
pub(super) enum Command {
    Route(Box<route::Arguments>),
    Inspect(Box<inspect::Arguments>),
    Check(check::Arguments),
    Generate(generate::Arguments),
    /// Print a shell's completion script
    Completions {
        shell: clap_complete::Shell,
    },
    /// Print the man page, in roff
    Man {
        /// The command whose page to print
        #[arg(value_parser = ["route", "inspect", "check", "generate"])]
        command: Option<String>,
    },
}
