//! CH preprocessing, which any number of threads can join, leave when cancelled, and take up again.
//!
//! Under the read lock, threads claim chunks of a round's nodes and find their shortcuts. One thread ends the
//! round under the write lock, and so after every chunk is done. No thread checks for cancellation while it
//! holds a lock, because that check may block.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::Hierarchy;
use super::partial_hierarchy::PartialHierarchy;
use super::witness_search::WitnessSearch;
use crate::error::Result;
use crate::graph::Graph;
use crate::search::cancellation::CancelToken;
use crate::search::potential::room::has_room;

/// The memory for each node and arc at the peak. Roads take about 80 bytes.
const PEAK_BYTES_PER_SIZE: u64 = 96;
/// The part of that which the finished hierarchy takes, and which must therefore stay free until the end.
const FINAL_BYTES_PER_SIZE: u64 = PEAK_BYTES_PER_SIZE / 2;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::search::potential) enum Stage {
    #[default]
    NotBegun,
    /// It is under way, and this percentage is done.
    Begun(u8),
    /// All nodes are contracted. One thread has the hierarchy, or is building it.
    Finished,
    GivenUp,
}

/// The result of one thread's step.
enum Outcome {
    /// It did this much work.
    Worked(u64),
    /// This thread has ended the last round.
    Finished(Box<PartialHierarchy>),
}

#[derive(Default)]
pub(in crate::search::potential) struct ChPreprocessing {
    /// This is `Some` exactly while the stage is `Begun`.
    partial: RwLock<Option<Box<PartialHierarchy>>>,
    /// Threads wait here for a round to end. One that waited for the write lock instead could miss the whole
    /// next round, as readers overtake it.
    end_of_round: Mutex<()>,
    /// This changes only under the write lock of `partial`, but can be read without waiting for that lock.
    stage: Mutex<Stage>,
}

impl ChPreprocessing {
    /// Whether there is memory to begin.
    pub fn has_room(graph: &Graph) -> bool {
        has_room(graph, PEAK_BYTES_PER_SIZE * graph.size())
    }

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

    /// Works until the contraction is finished or given up. Only the thread that ends the last round gets the
    /// hierarchy. If `is_forced`, a high cost alone is no reason to give up.
    pub fn join(
        &self,
        graph: &Graph,
        is_forced: bool,
        token: &mut CancelToken<'_>,
    ) -> Result<Option<Arc<Hierarchy>>> {
        let mut witness_search = WitnessSearch::default();
        while matches!(self.stage(), Stage::NotBegun | Stage::Begun(_)) {
            let outcome = match self.process_chunk(&mut witness_search) {
                Some(work) => Outcome::Worked(work),
                None => self.change_round(graph, is_forced),
            };
            match outcome {
                Outcome::Worked(work) => token.spend(work)?,
                Outcome::Finished(partial) => {
                    let hierarchy = Hierarchy::new(&partial.rounds, graph.size(), token);
                    return hierarchy.map(Arc::new).map(Some).inspect_err(|_| self.hand_back(partial));
                }
            }
        }
        Ok(None)
    }

    fn process_chunk(&self, witness_search: &mut WitnessSearch) -> Option<u64> {
        self.read_partial().as_ref()?.process_chunk(witness_search)
    }

    /// Begins the first round or ends a later one, unless another thread has just done so.
    fn change_round(&self, graph: &Graph, is_forced: bool) -> Outcome {
        let _alone = self.end_of_round.lock().unwrap_or_else(PoisonError::into_inner);
        if self.read_partial().as_ref().is_some_and(|partial| partial.has_chunks_left()) {
            return Outcome::Worked(0);
        }
        let mut locked = self.write_partial();
        let (partial, work) = match locked.take() {
            Some(mut partial) => {
                let work = partial.end_round();
                (partial, work)
            }
            None if self.stage() == Stage::Finished => return Outcome::Worked(0),
            None if self.stage() == Stage::NotBegun
                && (is_forced || PartialHierarchy::is_worth_beginning(graph)) =>
            {
                (Box::new(PartialHierarchy::new(graph)), graph.size())
            }
            None => {
                *self.lock_stage() = Stage::GivenUp;
                return Outcome::Worked(0);
            }
        };
        if partial.is_finished() {
            *self.lock_stage() = Stage::Finished;
            return Outcome::Finished(partial);
        }
        let is_out_of_room = !has_room(graph, FINAL_BYTES_PER_SIZE * graph.size());
        if is_out_of_room || partial.is_stuck() || (partial.is_too_costly(graph) && !is_forced) {
            *self.lock_stage() = Stage::GivenUp;
        } else {
            *self.lock_stage() = Stage::Begun(partial.percent());
            *locked = Some(partial);
        }
        Outcome::Worked(work)
    }

    /// Puts a finished contraction back after a cancellation, so that another call can build the hierarchy.
    fn hand_back(&self, partial: Box<PartialHierarchy>) {
        let mut locked = self.write_partial();
        *self.lock_stage() = Stage::Begun(partial.percent());
        *locked = Some(partial);
    }

    fn read_partial(&self) -> RwLockReadGuard<'_, Option<Box<PartialHierarchy>>> {
        self.partial.read().unwrap_or_else(PoisonError::into_inner)
    }

    fn write_partial(&self) -> RwLockWriteGuard<'_, Option<Box<PartialHierarchy>>> {
        self.partial.write().unwrap_or_else(PoisonError::into_inner)
    }

    fn lock_stage(&self) -> MutexGuard<'_, Stage> {
        self.stage.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for ChPreprocessing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ChPreprocessing").finish_non_exhaustive()
    }
}
