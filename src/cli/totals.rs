//! The counts of a run over pairs, and the line that sums them up at the end.

use crate::advice::{Message, Setting};
use crate::batch::Sink;
use crate::error::{Error, Result};
use crate::route::{PairCounts, RouterNote};
use crate::wording::counted;

#[derive(Default)]
pub(super) struct Totals {
    pub counts: PairCounts,
    pub faults: u64,
}

impl Totals {
    /// Acts on a worker's note. A fault ends the run, unless it is to `keep_going`.
    pub fn collect(&mut self, note: RouterNote, keep_going: bool, sink: &mut dyn Sink) -> Result<()> {
        match note {
            RouterNote::Fault(_, error) if !keep_going => return Err(error),
            RouterNote::Fault(_, error) => {
                sink.fault(error);
                self.faults += 1;
            }
            RouterNote::Preparing(percent) => sink.prepare(percent),
            RouterNote::BatchDone { counts, position, milestone } => {
                self.counts.pairs += counts.pairs;
                self.counts.pathless += counts.pathless;
                self.counts.blocked_by_direction += counts.blocked_by_direction;
                self.counts.fewer_than_k += counts.fewer_than_k;
                self.counts.cut_off += counts.cut_off;
                self.counts.first_repeat = self.counts.first_repeat.or(counts.first_repeat);
                sink.advance(counts.pairs, position);
                sink.reach(milestone, &self.stored_counts())?;
            }
            RouterNote::Paths(_) => {}
        }
        Ok(())
    }

    /// The counts as a checkpoint stores them. Their order is part of its format.
    fn stored_counts(&self) -> Vec<u64> {
        let PairCounts { pairs, pathless, blocked_by_direction, fewer_than_k, cut_off, first_repeat } =
            self.counts;
        let mut stored = vec![pairs, pathless, blocked_by_direction, fewer_than_k, cut_off];
        stored.extend(first_repeat.into_iter().flatten().map(u64::from));
        stored
    }

    /// Takes over the `stored` counts and the `faults` of an earlier run.
    pub fn restore(&mut self, stored: &[u64], faults: u64) {
        if let &[pairs, pathless, blocked_by_direction, fewer_than_k, cut_off, ref repeat @ ..] = stored {
            let first_repeat = repeat.first_chunk().map(|links| links.map(|link| link as u32));
            self.counts =
                PairCounts { pairs, pathless, blocked_by_direction, fewer_than_k, cut_off, first_repeat };
        }
        self.faults += faults;
    }

    /// A run that continued after faults still fails in the end.
    pub fn outcome(&self) -> Result<()> {
        match self.faults {
            0 => Ok(()),
            faults => Err(Error::input(format_args!("the run went on after {}", counted(faults, "fault")))),
        }
    }

    /// The warning for a run that listed a path through a repeated row.
    pub fn repeat_warning(&self) -> Option<Message> {
        let [link, first] = self.counts.first_repeat?;
        let finding =
            format!("link {link} repeats link {first} exactly, so a route can be listed once for each");
        Some(Message::new(finding).advise("; count them as one with", Setting::MergeParallel, ""))
    }

    /// The remarks on the whole run, if there are any. A shard may well have no pairs, so it is not warned.
    pub fn closing_line(&self, k: u64, is_shard: bool, is_undirected: bool) -> Option<String> {
        let PairCounts { pairs, pathless, blocked_by_direction, fewer_than_k, cut_off, .. } = self.counts;
        let of_all = |count: u64| format!("{count} of {}", counted(pairs, "pair"));
        let parts = [
            (pairs == 0 && !is_shard).then(|| "warning: there are no pairs to route".to_owned()),
            (pathless > 0).then(|| format!("no path for {}", of_all(pathless))),
            (blocked_by_direction > 0 && !is_undirected)
                .then(|| format!("{blocked_by_direction} would have one with --undirected")),
            (fewer_than_k > 0).then(|| format!("fewer than {k} paths for {}", of_all(fewer_than_k))),
            (cut_off > 0).then(|| {
                let share = of_all(cut_off);
                format!("the default -k {k} cut off paths within the limits for {share}; -k all lists them")
            }),
        ];
        parts.into_iter().flatten().reduce(|line, part| format!("{line}; {part}"))
    }
}
