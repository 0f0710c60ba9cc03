//! Progress on standard error: a bar or spinner on a terminal, plain lines in a log.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::message::tell;
use crate::system::termination;

const QUIET_START: Duration = Duration::from_millis(500);
const REDRAW_EVERY: Duration = Duration::from_millis(100);
const LOG_EVERY: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum ProgressMode {
    /// On a terminal, after half a second
    Auto,
    /// From the start; off a terminal, as a line every few seconds
    Always,
    Never,
}

/// The unit in which a run's position is counted, with the total if that is known.
#[derive(Clone, Copy)]
pub(super) enum Workload {
    Bytes(Option<u64>),
    Items(u64),
}

enum Indicator {
    Off,
    /// The bar is created at the first update.
    Terminal(Option<ProgressBar>),
    Log,
}

/// The state from which the rate and the time left are measured.
#[derive(Default)]
struct Baseline {
    elapsed: Duration,
    items: u64,
    position: u64,
}

pub(super) struct Progress {
    indicator: Indicator,
    always_summarises: bool,
    /// What an item is called: "dataset" or "pair".
    noun: &'static str,
    workload: Workload,
    began: Instant,
    /// The time after `began` at which to update the indicator.
    next_update: Duration,
    /// The name of the stage, such as "loading", if this is not the progress of the work on items.
    stage: Option<&'static str>,
    /// The percentage done of a preparation, while the work on items is waiting for one.
    pub preparation_percent: Option<u8>,
    /// Whether the run is passing over the items that an earlier run finished.
    pub is_skipping: bool,
    baseline: Baseline,
    pub items: u64,
    pub position: u64,
}

impl Progress {
    pub fn new(mode: ProgressMode, noun: &'static str, workload: Workload) -> Self {
        use ProgressMode::{Always, Auto, Never};
        let is_terminal = mode != Never && io::stderr().is_terminal();
        // A dumb terminal cannot redraw a line.
        let is_dumb = is_terminal && ProgressDrawTarget::stderr().is_hidden();
        let (indicator, next_update) = match (mode, is_terminal) {
            (Auto, true) if is_dumb => (Indicator::Log, LOG_EVERY),
            (Always, true) if is_dumb => (Indicator::Log, Duration::ZERO),
            (Auto, true) => (Indicator::Terminal(None), QUIET_START),
            (Always, true) => (Indicator::Terminal(None), Duration::ZERO),
            (Always, false) => (Indicator::Log, LOG_EVERY),
            _ => (Indicator::Off, Duration::MAX),
        };
        Self {
            indicator,
            always_summarises: mode == Always,
            noun,
            workload,
            began: Instant::now(),
            next_update,
            stage: None,
            preparation_percent: None,
            is_skipping: false,
            baseline: Baseline::default(),
            items: 0,
            position: 0,
        }
    }

    /// Creates the progress of a stage before the work on items. It is shown only if the stage takes long.
    pub fn for_stage(mode: ProgressMode, stage: &'static str, workload: Workload) -> Self {
        let progress = Self::new(mode, "", workload);
        Self { stage: Some(stage), next_update: progress.next_update.max(QUIET_START), ..progress }
    }

    /// Leaves the items so far out of the rate and the time left.
    pub fn end_skipping(&mut self) {
        self.is_skipping = false;
        self.baseline =
            Baseline { elapsed: self.began.elapsed(), items: self.items, position: self.position };
    }

    pub fn tick(&mut self) {
        let elapsed = self.began.elapsed();
        if elapsed < self.next_update {
            return;
        }
        let (status, total) = (self.status(elapsed), self.total());
        match &mut self.indicator {
            Indicator::Off => {}
            Indicator::Log => {
                tell(status);
                self.next_update = elapsed + LOG_EVERY;
            }
            Indicator::Terminal(bar) => {
                let bar = bar.get_or_insert_with(|| new_bar(total));
                bar.set_message(status);
                bar.set_position(self.position);
                bar.tick();
                self.next_update = elapsed + REDRAW_EVERY;
            }
        }
    }

    /// Hides the bar from the terminal while `write` writes there.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.indicator {
            Indicator::Terminal(Some(bar)) => bar.suspend(write),
            _ => write(),
        }
    }

    /// Removes the bar. If the run showed progress and succeeded, prints a summary.
    pub fn finish(&self, ended_well: bool) {
        let bar = if let Indicator::Terminal(bar) = &self.indicator { bar.as_ref() } else { None };
        bar.inspect(|bar| bar.finish_and_clear());
        termination::set_bar_is_shown(false);
        if ended_well && (bar.is_some() || self.always_summarises) {
            let elapsed = self.began.elapsed();
            let size = match self.workload {
                Workload::Bytes(_) => format!(", {}", HumanBytes(self.position)),
                Workload::Items(_) => String::new(),
            };
            let (count, rate) = (self.count(), self.rate(elapsed));
            tell(format_args!("{count}{size} in {:.2} s, {rate}", elapsed.as_secs_f64()));
        }
    }

    fn total(&self) -> Option<u64> {
        match self.workload {
            Workload::Bytes(total) => total,
            Workload::Items(total) => Some(total),
        }
    }

    fn count(&self) -> String {
        format!("{} {}{}", HumanCount(self.items), self.noun, if self.items == 1 { "" } else { "s" })
    }

    fn rate(&self, elapsed: Duration) -> String {
        let seconds = (elapsed - self.baseline.elapsed).as_secs_f64();
        let per_second = (self.items - self.baseline.items) as f64 / seconds.max(1e-6);
        format!("{} {}s/s", HumanCount(per_second as u64), self.noun)
    }

    fn status(&self, elapsed: Duration) -> String {
        let done = match self.workload {
            Workload::Bytes(Some(total)) => format!("{}/{}", HumanBytes(self.position), HumanBytes(total)),
            Workload::Bytes(None) if self.stage.is_some() => HumanBytes(self.position).to_string(),
            Workload::Bytes(None) => format!("{}, {}", self.count(), HumanBytes(self.position)),
            Workload::Items(total) => {
                format!("{}/{} {}s", HumanCount(self.items), HumanCount(total), self.noun)
            }
        };
        if let Some(percent) = self.preparation_percent {
            return format!("{done}, preparing {percent}%");
        }
        if self.is_skipping {
            return format!("{done}, skipping");
        }
        let left = self.total().and_then(|total| {
            let advance = self.position.saturating_sub(self.baseline.position);
            let share_left = total.saturating_sub(self.position) as f64 / advance as f64;
            Duration::try_from_secs_f64((elapsed - self.baseline.elapsed).as_secs_f64() * share_left).ok()
        });
        let left = left.map(|left| format!(", {:#} left", HumanDuration(left))).unwrap_or_default();
        match self.stage {
            Some(stage) => format!("{stage}, {done}{left}"),
            None => format!("{done}, {}{left}", self.rate(elapsed)),
        }
    }
}

fn new_bar(total: Option<u64>) -> ProgressBar {
    termination::set_bar_is_shown(true);
    // `wide_msg` is truncated on a narrow terminal, so the display stays on one line.
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), "[{bar:16}] {wide_msg}"),
        None => (ProgressBar::no_length(), "{spinner} {wide_msg}"),
    };
    match ProgressStyle::with_template(template) {
        Ok(style) => bar.with_style(style.progress_chars("=> ")),
        Err(_) => bar,
    }
}
