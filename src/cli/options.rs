//! The options that every searching command takes.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::output::require_regular_file;
use super::progress::ProgressMode;
use crate::batch::Shard;
use crate::error::{Error, Result};

pub(super) const EXIT_STATUSES: &str = "\
Exit status:
  0  success, or the reader of the output went away
  1  bad input
  2  bad usage
  3  an I/O failure, too little memory, or a timeout in route";

/// The options of every command that searches.
#[derive(Args)]
#[command(about = None, long_about = None, next_help_heading = "Running")]
pub(super) struct RunOptions {
    /// Worker threads [default: the available cores]
    #[arg(short = 'j', long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// Write to FILE.partial, and rename that to FILE on success; a name that ends in .gz is gzipped
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Go on from the FILE.partial that an earlier run left, if there is one
    #[arg(long)]
    pub resume: bool,

    /// When to show progress on standard error
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub progress: ProgressMode,

    /// The most memory that one search may take for its paths, such as 512M
    #[arg(long, value_name = "SIZE", default_value = "2GiB", value_parser = parse_size)]
    pub max_memory: usize,

    /// Do only the I-th of N parts; their outputs, joined in order, are the whole run's
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
}

impl RunOptions {
    /// `is_joinable` is whether the parts of the output format can be joined.
    pub fn refuse_conflicts(&self, is_joinable: bool) -> Result<()> {
        if !is_joinable && (self.shard.is_some() || self.resume) {
            let flag = if self.resume { "--resume" } else { "--shard" };
            let message = format!("{flag} needs a format whose parts can be joined: text, csv or jsonl");
            return Err(Error::option(message));
        }
        if self.resume { require_regular_file(self.output.as_deref()) } else { Ok(()) }
    }
}

/// Parses a number of bytes, with an optional suffix K, M, G or T for a power of 1024.
pub(super) fn parse_size(text: &str) -> Result<usize, String> {
    let (number, unit) =
        text.split_at(text.find(|character: char| character.is_alphabetic()).unwrap_or(text.len()));
    let unit = unit.to_ascii_lowercase();
    let unit = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
    let power = ["", "k", "m", "g", "t"].iter().position(|known| *known == unit);
    match (number.trim().parse::<f64>(), power) {
        (Ok(number @ 0.0..), Some(power)) => Ok((number * 1024_f64.powi(power as i32)) as usize),
        _ => Err("expected a size such as 500M or 2GiB".to_owned()),
    }
}
