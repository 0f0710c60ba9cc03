//! What a run over pairs has met, and its closing line.

use crate::batch::Sink;
use crate::error::{Error, Result};
use crate::route::{Note, Tally};
use crate::wording::counted;

#[derive(Default)]
pub(super) struct Totals {
    tally: Tally,
    pub faults: u64,
}

impl Totals {
    pub fn collect(&mut self, note: Note, keep_going: bool, sink: &mut dyn Sink) -> Result<()> {
        match note {
            Note::Fault(_, error) if !keep_going => return Err(error),
            Note::Fault(_, error) => {
                sink.fault(error);
                self.faults += 1;
            }
            Note::Preparing(percent) => sink.prepare(percent),
            Note::Done(Tally { pairs, pathless, against_direction, short, cut_off, position }) => {
                self.tally.pairs += pairs;
                self.tally.pathless += pathless;
                self.tally.against_direction += against_direction;
                self.tally.short += short;
                self.tally.cut_off += cut_off;
                sink.advance(pairs, position);
            }
            Note::Routes(_) => {}
        }
        Ok(())
    }

    pub fn pair_count(&self) -> u64 {
        self.tally.pairs
    }

    pub fn verdict(&self) -> Result<()> {
        match self.faults {
            0 => Ok(()),
            faults => Err(Error::input(format_args!("the run went on after {}", counted(faults, "fault")))),
        }
    }

    pub fn closing_line(&self, k: u64, is_shard: bool) -> Option<String> {
        let Tally { pairs, pathless, against_direction, short, cut_off, .. } = self.tally;
        let parts = [
            (pairs == 0 && !is_shard).then(|| "warning: there are no pairs to route".to_owned()),
            (pathless > 0).then(|| format!("no path for {pathless} of {}", counted(pairs, "pair"))),
            (against_direction > 0).then(|| format!("{against_direction} would have one with --undirected")),
            (short > 0).then(|| format!("fewer than {k} paths for {short} of {}", counted(pairs, "pair"))),
            (cut_off > 0).then(|| {
                let pairs = counted(pairs, "pair");
                format!("the default -k {k} cut off paths within the limits for {cut_off} of {pairs}; -k all lists them")
            }),
        ];
        parts.into_iter().flatten().reduce(|line, part| format!("{line}; {part}"))
    }
}
