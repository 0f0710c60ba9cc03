//! Connects the splitter, the workers and the collector.

use super::answer::Report;
use super::collect::BatchCollector;
use super::frame::SplitTotals;
use super::settings::Settings;
use super::solve::Solver;
use super::speculate::{SpeculativeSplitter, SpeculativeWorker};
use super::split::Splitter;
use crate::batch::{self, Milestone, Next, Sink};
use crate::error::{Error, Result};
use crate::input::{FOREVER, Text};
use crate::kernel::with_kernel;

type NewReport<'a> = &'a (dyn Fn() -> Box<dyn Report> + Sync);

/// A run over one input after another, whose datasets are numbered through all of them.
pub(crate) struct Run<'a> {
    settings: Settings,
    new_report: NewReport<'a>,
    pub totals: SplitTotals,
    /// The number of faulty datasets that the run continued after.
    pub invalid: u64,
    milestone: Milestone,
}

impl<'a> Run<'a> {
    pub fn new(settings: Settings, new_report: NewReport<'a>) -> Self {
        Self {
            settings,
            new_report,
            totals: SplitTotals::default(),
            invalid: 0,
            milestone: Milestone::default(),
        }
    }

    /// Answers the selected datasets of the next input.
    pub fn solve(&mut self, text: Text<'_>, sink: &mut dyn Sink) -> Result<()> {
        let Self { settings, new_report, totals, .. } = self;
        let trailer = text.trailer();
        let mut collector = BatchCollector::new(settings, self.milestone);
        let outcome = with_kernel!(settings.kernel, |kernel| batch::run(
            SpeculativeSplitter::new(kernel, text, settings, totals),
            || SpeculativeWorker { kernel, settings, solver: Solver::new(kernel, settings, new_report()) },
            &mut |note, sink| collector.collect(note, sink),
            sink,
            settings.threads,
        ));
        trailer().into_iter().for_each(|warning| sink.warn(Error::from_message(warning)));
        self.invalid += collector.invalid;
        self.milestone = collector.milestone;
        outcome
    }

    /// Splits the next input without solving it, to count its datasets and estimate their work.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
    pub fn measure(&mut self, text: Text<'_>) -> Result<()> {
        let Self { settings, totals, .. } = self;
        with_kernel!(settings.kernel, |kernel| {
            let mut splitter = Splitter::new(kernel, text, settings, totals);
            while !matches!(splitter.next(FOREVER)?, Next::End) {}
            Ok(())
        })
    }
}
