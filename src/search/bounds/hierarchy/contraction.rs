//! The making of a hierarchy, which any number of threads share, leave and take up again.
//!
//! Under the read lock, threads claim shares of a round and find their short cuts. The round ends under
//! the write lock, and so after every share. No thread pulses while it has a lock: a pulse may wait.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::Hierarchy;
use super::draft::Draft;
use super::witness::Witnesses;
use crate::error::Result;
use crate::graph::Graph;
use crate::search::watch::Watch;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::search::bounds) enum Stage {
    #[default]
    NotBegun,
    /// It has come to this percentage.
    Begun(u8),
    /// One thread has the hierarchy, or is about to.
    Finished,
    GivenUp,
}

enum Outcome {
    Worked(u64),
    /// This thread has ended the last round.
    Finished(Box<Draft>),
}

#[derive(Default)]
pub(in crate::search::bounds) struct Contraction {
    /// There is one while the stage is `Begun`.
    draft: RwLock<Option<Box<Draft>>>,
    /// Threads wait here for a round to end. One that waited for the write lock could miss the whole next
    /// round, as readers overtake it.
    turnstile: Mutex<()>,
    /// It changes only under the draft's write lock, and can be read without waiting for that.
    stage: Mutex<Stage>,
}

impl Contraction {
    pub fn stage(&self) -> Stage {
        *self.lock_stage()
    }

    pub fn percent(&self) -> u8 {
        match self.stage() {
            Stage::NotBegun => 0,
            Stage::Begun(percent) => percent,
            Stage::Finished | Stage::GivenUp => 100,
        }
    }

    /// Goes on until it is finished or given up. The thread that ends the last round gets the hierarchy. If it `is_forced`,
    /// it does not give up for the cost alone.
    pub fn take_part(
        &self,
        graph: &Graph,
        is_forced: bool,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Hierarchy>> {
        let mut witnesses = Witnesses::default();
        while matches!(self.stage(), Stage::NotBegun | Stage::Begun(_)) {
            let outcome = match self.examine_share(&mut witnesses) {
                Some(work) => Outcome::Worked(work),
                None => self.go_on_alone(graph, is_forced),
            };
            match outcome {
                Outcome::Worked(work) => watch.spend(work)?,
                Outcome::Finished(draft) => {
                    let hierarchy = Hierarchy::new(draft.rounds(), graph.size(), watch);
                    return hierarchy.map(Some).inspect_err(|_| self.hand_back(draft));
                }
            }
        }
        Ok(None)
    }

    fn examine_share(&self, witnesses: &mut Witnesses) -> Option<u64> {
        self.read_draft().as_ref()?.examine_share(witnesses)
    }

    /// Begins the first round or ends a later one, unless another thread has just done so.
    fn go_on_alone(&self, graph: &Graph, is_forced: bool) -> Outcome {
        let _alone = self.turnstile.lock().unwrap_or_else(PoisonError::into_inner);
        if self.read_draft().as_ref().is_some_and(|draft| draft.has_shares_left()) {
            return Outcome::Worked(0);
        }
        let mut locked = self.lock_draft();
        let (draft, work) = match locked.take() {
            Some(mut draft) => {
                let work = draft.end_round();
                (draft, work)
            }
            None if self.stage() == Stage::Finished => return Outcome::Worked(0),
            None if self.stage() == Stage::NotBegun && (is_forced || Draft::is_worth_beginning(graph)) => {
                (Box::new(Draft::new(graph)), graph.size())
            }
            None => {
                *self.lock_stage() = Stage::GivenUp;
                return Outcome::Worked(0);
            }
        };
        if draft.is_finished() {
            *self.lock_stage() = Stage::Finished;
            return Outcome::Finished(draft);
        }
        if draft.is_stuck() || (draft.is_too_costly(graph) && !is_forced) {
            *self.lock_stage() = Stage::GivenUp;
        } else {
            *self.lock_stage() = Stage::Begun(draft.percent());
            *locked = Some(draft);
        }
        Outcome::Worked(work)
    }

    /// For another thread to finish.
    fn hand_back(&self, draft: Box<Draft>) {
        let mut locked = self.lock_draft();
        *self.lock_stage() = Stage::Begun(draft.percent());
        *locked = Some(draft);
    }

    fn read_draft(&self) -> RwLockReadGuard<'_, Option<Box<Draft>>> {
        self.draft.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn lock_draft(&self) -> RwLockWriteGuard<'_, Option<Box<Draft>>> {
        self.draft.write().unwrap_or_else(PoisonError::into_inner)
    }

    fn lock_stage(&self) -> MutexGuard<'_, Stage> {
        self.stage.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Contraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Contraction").finish_non_exhaustive()
    }
}
