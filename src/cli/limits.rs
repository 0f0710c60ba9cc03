//! The options that say which paths count.

use std::num::NonZeroU64;
use std::time::Duration;

use crate::advice::Setting;
use crate::number::Decimal;
use crate::route::Limits;
use crate::search::{Disjoint, Prepare};

const DEFAULT_K: u64 = 10;

/// The value of `-k`, which is `None` for `all`.
#[derive(Clone, Copy)]
struct PathCount(Option<NonZeroU64>);

#[derive(Clone, Copy, clap::ValueEnum)]
enum DisjointKind {
    Links,
    Nodes,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum PrepareMode {
    Auto,
    Always,
    Never,
}

#[derive(clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Which paths")]
pub(super) struct LimitOptions {
    /// How many paths to list for each pair, or all [default: 10]
    #[arg(short, value_parser = parse_count)]
    k: Option<PathCount>,

    /// Print only each pair's k-th path
    #[arg(long)]
    kth: bool,

    /// Go on past k while the length equals the k-th's
    #[arg(long)]
    with_ties: bool,

    /// The k paths that share no link, or no node either, with the least total length
    #[arg(long, value_name = "WHAT")]
    disjoint: Option<DisjointKind>,

    /// Routes that differ, quickly: each one found makes its links FACTOR times as long
    #[arg(long, value_name = "FACTOR")]
    penalty: Option<Decimal>,

    /// List equally long paths in an order that favours no node, by this seed
    #[arg(long, value_name = "SEED")]
    shuffle_ties: Option<u64>,

    /// Leave out paths longer than L
    #[arg(long, value_name = "L")]
    max_length: Option<Decimal>,

    /// Leave out paths more than R times as long as the shortest
    #[arg(long, value_name = "R")]
    max_stretch: Option<Decimal>,

    /// Leave out paths of more than H links
    #[arg(long, value_name = "H")]
    max_hops: Option<u64>,

    /// Leave out paths that share more than R, from 0 to 1, of a listed path's length
    #[arg(long, value_name = "R", value_parser = parse_share, allow_negative_numbers = true)]
    max_overlap: Option<Decimal>,

    /// Leave out paths whose sum of COLUMN is more than MAX (repeatable)
    #[arg(long, value_name = "COLUMN=MAX", value_parser = parse_budget)]
    budget: Vec<(String, Decimal)>,

    /// Leave out paths that visit NODE (repeatable)
    #[arg(long, value_name = "NODE", allow_negative_numbers = true)]
    avoid: Vec<String>,

    /// Close a link, named by its number or its --link-id (repeatable)
    #[arg(long, value_name = "LINK", allow_negative_numbers = true)]
    avoid_link: Vec<String>,

    /// Print each path's sum of COLUMN (repeatable)
    #[arg(long, value_name = "COLUMN")]
    pub sum: Vec<String>,

    /// The most time that one pair's search may take; the pair keeps its paths so far
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = "Running")]
    #[arg(allow_negative_numbers = true)]
    timeout: Option<Duration>,

    /// When to build landmarks or a contraction hierarchy, which make later pairs faster
    #[arg(long, value_name = "WHEN", default_value = "auto", help_heading = "Running")]
    prepare: PrepareMode,
}

fn parse_count(text: &str) -> Result<PathCount, &'static str> {
    let count = if text == "all" { Ok(None) } else { text.parse().map(Some) };
    count.map(PathCount).map_err(|_| "expected a whole number from 1 up, or all")
}

fn parse_share(text: &str) -> Result<Decimal, &'static str> {
    text.parse().ok().filter(|&share| share <= Decimal::ONE).ok_or("expected a number from 0 to 1")
}

fn parse_budget(text: &str) -> Result<(String, Decimal), &'static str> {
    let parse = |(column, most): (&str, &str)| Some((column.trim().to_owned(), most.trim().parse().ok()?));
    text.rsplit_once('=').and_then(parse).ok_or("expected a column and a number from 0 up, such as toll=2.5")
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("expected a number of seconds above 0, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX).max(Duration::from_nanos(1)))
}

impl LimitOptions {
    /// The given limits that a warning about a network could advise.
    pub fn given(&self) -> Vec<Setting> {
        Vec::from_iter(self.max_length.map(|_| Setting::MaxLength))
    }

    /// The columns that the limits read.
    pub fn columns(&self) -> impl Iterator<Item = &String> {
        self.budget.iter().map(|(column, _)| column).chain(&self.sum)
    }

    /// The number of paths to list for each pair, or `None` for all of them.
    pub fn k(&self) -> Option<u64> {
        self.k.map_or(Some(DEFAULT_K), |PathCount(k)| k.map(NonZeroU64::get))
    }

    /// A user who limits the length and gives no k may expect all paths within that limit, and should be
    /// told if the default k cuts some off.
    fn may_expect_all(&self) -> bool {
        let has_length = self.max_length.is_some() || self.max_stretch.is_some();
        has_length && self.k.is_none() && !self.kth && self.penalty.is_none()
    }

    pub fn limits(&self) -> Limits {
        let mut limits = self.k().into_iter().fold(Limits::new(), Limits::max_paths);
        limits.counts_cut_off = self.may_expect_all();
        let limits = if self.kth { limits.only_kth() } else { limits };
        let limits = if self.with_ties { limits.with_ties() } else { limits };
        let limits = match self.disjoint {
            Some(DisjointKind::Links) => limits.disjoint(Disjoint::Links),
            Some(DisjointKind::Nodes) => limits.disjoint(Disjoint::Nodes),
            None => limits,
        };
        let limits = self.penalty.into_iter().fold(limits, Limits::penalty);
        let limits = self.shuffle_ties.into_iter().fold(limits, Limits::shuffle_ties);
        let limits = self.max_length.into_iter().fold(limits, Limits::max_length);
        let limits = self.max_stretch.into_iter().fold(limits, Limits::max_stretch);
        let limits = self.max_hops.into_iter().fold(limits, Limits::max_hops);
        let limits = self.max_overlap.into_iter().fold(limits, Limits::max_overlap);
        let limits = self.budget.iter().fold(limits, |limits, (column, most)| limits.budget(column, *most));
        let limits = self.avoid.iter().fold(limits, Limits::avoid);
        let limits = self.avoid_link.iter().fold(limits, Limits::avoid_link);
        let limits = self.timeout.into_iter().fold(limits, Limits::timeout);
        let limits = limits.prepare(match self.prepare {
            PrepareMode::Auto => Prepare::Auto,
            PrepareMode::Always => Prepare::Always,
            PrepareMode::Never => Prepare::Never,
        });
        self.sum.iter().fold(limits, Limits::sum)
    }
}
