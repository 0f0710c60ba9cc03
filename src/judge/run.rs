//! Joins the splitter, the workers and the collector, for one input after another.

use super::answer::Report;
use super::collect::Tracker;
use super::frame::Tally;
use super::scout::{Scout, Scouted};
use super::settings::Settings;
use super::solve::Solver;
use super::split::Splitter;
use crate::batch::{self, Next, Sink};
use crate::error::{Error, Result};
use crate::input::{FOREVER, Text};
use crate::kernel::with_kernel;

type NewReport<'a> = &'a (dyn Fn() -> Box<dyn Report> + Sync);

pub(crate) struct Run<'a> {
    settings: Settings,
    new_report: NewReport<'a>,
    pub tally: Tally,
    /// Faulty datasets that the run went on after.
    pub invalid: u64,
}

impl<'a> Run<'a> {
    pub fn new(settings: Settings, new_report: NewReport<'a>) -> Self {
        Self { settings, new_report, tally: Tally::default(), invalid: 0 }
    }

    /// Answers the selected datasets of the next input.
    pub fn solve(&mut self, text: Text<'_>, sink: &mut dyn Sink) -> Result<()> {
        let Self { settings, new_report, tally, .. } = self;
        let trailer = text.trailer();
        let mut tracker = Tracker::new(settings.keep_going);
        let outcome = with_kernel!(settings.kernel, |kernel| batch::run(
            Scouted::new(kernel, text, settings, tally),
            || Scout { kernel, settings, solver: Solver::new(kernel, settings, new_report()) },
            &mut |note, sink| tracker.collect(note, sink),
            sink,
            settings.threads,
        ));
        trailer().into_iter().for_each(|warning| sink.warn(Error::from_message(warning)));
        self.invalid += tracker.invalid;
        outcome
    }

    /// Only adds the next input to the tally.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
    pub fn measure(&mut self, text: Text<'_>) -> Result<()> {
        let Self { settings, tally, .. } = self;
        with_kernel!(settings.kernel, |kernel| {
            let mut splitter = Splitter::new(kernel, text, settings, tally);
            while !matches!(splitter.next(FOREVER)?, Next::End) {}
            Ok(())
        })
    }
}
