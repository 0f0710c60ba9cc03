//! Progress on standard error: a bar or spinner on a terminal, plain lines in a log.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{HumanBytes, HumanCount, HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::message::tell;
use crate::system::ending;

const QUIET_START: Duration = Duration::from_millis(500);
const REDRAW_EVERY: Duration = Duration::from_millis(100);
const LOG_EVERY: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Mode {
    /// On a terminal, after half a second
    Auto,
    /// From the start; off a terminal, as a line every few seconds
    Always,
    Never,
}

/// What a run's position counts, and where it will end.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    Bytes(Option<u64>),
    Items(u64),
}

enum Display {
    Off,
    /// The bar is made when it is first due.
    Terminal(Option<ProgressBar>),
    Log,
}

pub(super) struct Progress {
    display: Display,
    always_sums_up: bool,
    /// "dataset" or "pair".
    noun: &'static str,
    goal: Goal,
    began: Instant,
    due: Duration,
    /// What is going on, when that is not the work on items.
    stage: Option<&'static str>,
    /// While the work on items waits for a preparation, the percentage of that.
    pub prepared: Option<u8>,
    pub items: u64,
    pub position: u64,
}

impl Progress {
    pub fn new(mode: Mode, noun: &'static str, goal: Goal) -> Self {
        let (display, due) = match (mode, mode != Mode::Never && io::stderr().is_terminal()) {
            // A dumb terminal cannot redraw a line.
            (Mode::Auto, true) if ProgressDrawTarget::stderr().is_hidden() => (Display::Log, LOG_EVERY),
            (Mode::Always, true) if ProgressDrawTarget::stderr().is_hidden() => {
                (Display::Log, Duration::ZERO)
            }
            (Mode::Auto, true) => (Display::Terminal(None), QUIET_START),
            (Mode::Always, true) => (Display::Terminal(None), Duration::ZERO),
            (Mode::Always, false) => (Display::Log, LOG_EVERY),
            _ => (Display::Off, Duration::MAX),
        };
        let always_sums_up = mode == Mode::Always;
        Self {
            display,
            always_sums_up,
            noun,
            goal,
            began: Instant::now(),
            due,
            stage: None,
            prepared: None,
            items: 0,
            position: 0,
        }
    }

    /// For a stage before the work on items, which shows only if it takes long.
    pub fn for_stage(mode: Mode, stage: &'static str, goal: Goal) -> Self {
        let progress = Self::new(mode, "", goal);
        Self { stage: Some(stage), due: progress.due.max(QUIET_START), ..progress }
    }

    pub fn tick(&mut self) {
        let elapsed = self.began.elapsed();
        if elapsed < self.due {
            return;
        }
        let (status, total) = (self.status(elapsed), self.total());
        match &mut self.display {
            Display::Off => {}
            Display::Log => {
                tell(status);
                self.due = elapsed + LOG_EVERY;
            }
            Display::Terminal(bar) => {
                let bar = bar.get_or_insert_with(|| new_bar(total));
                bar.set_message(status);
                bar.set_position(self.position);
                bar.tick();
                self.due = elapsed + REDRAW_EVERY;
            }
        }
    }

    /// Takes the bar off the terminal while `write` writes there.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.display {
            Display::Terminal(Some(bar)) => bar.suspend(write),
            _ => write(),
        }
    }

    /// Takes the bar away. A run that showed progress and ended well gets a summary.
    pub fn finish(&self, ended_well: bool) {
        let bar = if let Display::Terminal(bar) = &self.display { bar.as_ref() } else { None };
        bar.inspect(|bar| bar.finish_and_clear());
        ending::set_bar_is_shown(false);
        if ended_well && (bar.is_some() || self.always_sums_up) {
            let elapsed = self.began.elapsed();
            let size = match self.goal {
                Goal::Bytes(_) => format!(", {}", HumanBytes(self.position)),
                Goal::Items(_) => String::new(),
            };
            tell(format_args!(
                "{}{size} in {:.2} s, {}",
                self.count(),
                elapsed.as_secs_f64(),
                self.rate(elapsed)
            ));
        }
    }

    fn total(&self) -> Option<u64> {
        match self.goal {
            Goal::Bytes(total) => total,
            Goal::Items(total) => Some(total),
        }
    }

    fn count(&self) -> String {
        format!("{} {}{}", HumanCount(self.items), self.noun, if self.items == 1 { "" } else { "s" })
    }

    fn rate(&self, elapsed: Duration) -> String {
        format!(
            "{} {}s/s",
            HumanCount((self.items as f64 / elapsed.as_secs_f64().max(1e-6)) as u64),
            self.noun
        )
    }

    fn status(&self, elapsed: Duration) -> String {
        let done = match self.goal {
            Goal::Bytes(Some(total)) => format!("{}/{}", HumanBytes(self.position), HumanBytes(total)),
            Goal::Bytes(None) if self.stage.is_some() => HumanBytes(self.position).to_string(),
            Goal::Bytes(None) => format!("{}, {}", self.count(), HumanBytes(self.position)),
            Goal::Items(total) => format!("{}/{} {}s", HumanCount(self.items), HumanCount(total), self.noun),
        };
        if let Some(percent) = self.prepared {
            return format!("{done}, preparing {percent}%");
        }
        let left = self.total().and_then(|total| {
            let share_left = total.saturating_sub(self.position) as f64 / self.position as f64;
            Duration::try_from_secs_f64(elapsed.as_secs_f64() * share_left).ok()
        });
        let left = left.map(|left| format!(", {:#} left", HumanDuration(left))).unwrap_or_default();
        match self.stage {
            Some(stage) => format!("{stage}, {done}{left}"),
            None => format!("{done}, {}{left}", self.rate(elapsed)),
        }
    }
}

fn new_bar(total: Option<u64>) -> ProgressBar {
    ending::set_bar_is_shown(true);
    // The wide part gives way on a narrow terminal, so the display stays on one line.
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total), "[{bar:16}] {wide_msg}"),
        None => (ProgressBar::no_length(), "{spinner} {wide_msg}"),
    };
    match ProgressStyle::with_template(template) {
        Ok(style) => bar.with_style(style.progress_chars("=> ")),
        Err(_) => bar,
    }
}
