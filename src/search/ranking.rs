//! The main loop of lazy Yen, shared by the dense and the sparse layout.
//!
//! It pops the prefix with the least lower bound, and lets the layout examine it. The prefix either gives
//! the next path, goes back into the queue with a higher bound, or has no path at all.

use super::arena::{Arena, Prefix};
use super::cancellation::CancelToken;
use super::queue::{LexicographicOrder, Queue};
use crate::error::Result;
use crate::graph::{Length, Path};

/// The paths from one source to one target, in order.
pub(crate) trait Search {
    /// Moves on by `count` paths, or by as many as are left, and returns how many that was.
    fn advance(&mut self, count: u64, token: &mut CancelToken<'_>) -> Result<u64>;

    /// Copies out the path last moved to.
    fn read(&self, path: &mut Path);

    /// Moves on by `count` paths and returns the last, for a caller that never cancels.
    fn nth_path(&mut self, count: u64, max_memory: usize) -> Result<Option<Path>> {
        let moved = self.advance(count, &mut CancelToken::new(max_memory, &mut || Ok(())))?;
        Ok((moved == count).then(|| {
            let mut path = Path::default();
            self.read(&mut path);
            path
        }))
    }
}

/// The tree of prefixes, and the queue of those that still have paths to give. `S` is the layout's state.
pub(super) struct Frontier<S> {
    pub arena: Arena<S>,
    queue: Queue,
}

impl<S> Frontier<S> {
    /// The bound of the prefix last popped. No path that is still to come is shorter.
    #[inline(always)]
    pub fn current_bound(&self) -> Length {
        self.queue.current_bound()
    }

    /// Makes room to create and queue `count` more prefixes, so that running out of memory is an error and
    /// not an abort.
    #[inline(always)]
    pub fn reserve(&mut self, count: usize) -> Result<()> {
        self.arena.reserve(count)?;
        self.queue.reserve(self.arena.count() + count)
    }

    /// Queues `prefix` under a lower bound on the length of the paths that deviate there.
    #[inline(always)]
    pub fn enqueue(&mut self, order: &impl LexicographicOrder<State = S>, prefix: Prefix, bound: Length) {
        self.queue.push(&mut self.arena, order, prefix, bound);
    }
}

/// Where a path that has just been found is in the arena.
#[derive(Clone, Copy)]
pub(super) struct NewPath {
    /// Its root path: the prefix at which it deviates from the earlier paths.
    pub root: Prefix,
    /// The consecutive prefixes from `first` to `last` hold its spur path.
    pub first: Prefix,
    pub last: Prefix,
}

/// What becomes of a prefix that has been popped.
pub(super) enum PopResult {
    /// It gave the next path.
    Path(NewPath),
    /// It goes back into the queue under this bound.
    Requeue(Length),
    /// It has no path left.
    Discard,
}

/// The steps of the loop that depend on how the graph is stored.
pub(super) trait Layout: LexicographicOrder {
    /// The pops between two checks for cancellation. They should take about a millisecond.
    const POPS_PER_CHECK: u32;

    /// Queues the prefix that is the source alone.
    fn enqueue_source(&mut self, frontier: &mut Frontier<Self::State>);

    /// Queues the deviations from the path last found.
    fn enqueue_deviations(
        &mut self,
        frontier: &mut Frontier<Self::State>,
        path: NewPath,
        token: &mut CancelToken<'_>,
    ) -> Result<()>;

    /// Builds the first path that deviates at `prefix`, if it is as short as the prefix's bound. If it is
    /// not, this raises the bound, by a spur search where no cheaper test will do.
    fn examine(
        &mut self,
        frontier: &mut Frontier<Self::State>,
        prefix: Prefix,
        token: &mut CancelToken<'_>,
    ) -> Result<PopResult>;

    /// The memory outside the arena that grows with the number of paths.
    fn bytes(&self) -> usize;
}

/// Work that is put off until the caller wants another path.
#[derive(Clone, Copy, Default)]
enum Pending {
    #[default]
    Nothing,
    /// The source is the target, so that node alone is the only path.
    TrivialPath,
    EnqueueSource,
    EnqueueDeviations(NewPath),
}

/// The state of the loop between two paths.
pub(super) struct Ranking<S> {
    pub frontier: Frontier<S>,
    pending: Pending,
    last_path: Prefix,
    pops: u32,
}

impl<S> Default for Ranking<S> {
    fn default() -> Self {
        let frontier = Frontier { arena: Arena::default(), queue: Queue::default() };
        Self { frontier, pending: Pending::Nothing, last_path: Prefix::SOURCE, pops: 0 }
    }
}

impl<S> Ranking<S> {
    /// Starts a new ranking. `source` is the layout's state for the prefix that is the source alone.
    #[inline(always)]
    pub fn restart(&mut self, source: S, source_is_target: bool) {
        self.frontier.arena.restart(source);
        self.frontier.queue.clear();
        self.last_path = Prefix::SOURCE;
        self.pending = if source_is_target { Pending::TrivialPath } else { Pending::EnqueueSource };
    }

    /// The path last found, and its length.
    #[inline(always)]
    pub fn last_path(&self) -> (Prefix, Length) {
        (self.last_path, self.frontier.current_bound())
    }

    /// Moves on by `count` paths, or by as many as are left, and returns how many that was.
    #[inline(always)]
    pub fn advance<L: Layout<State = S>>(
        &mut self,
        layout: &mut L,
        count: u64,
        token: &mut CancelToken<'_>,
    ) -> Result<u64> {
        let mut moved = 0;
        while moved < count && self.find_next(layout, token)? {
            moved += 1;
        }
        Ok(moved)
    }

    #[inline(always)]
    fn find_next<L: Layout<State = S>>(
        &mut self,
        layout: &mut L,
        token: &mut CancelToken<'_>,
    ) -> Result<bool> {
        match std::mem::take(&mut self.pending) {
            Pending::Nothing => {}
            Pending::TrivialPath => return Ok(true),
            Pending::EnqueueSource => layout.enqueue_source(&mut self.frontier),
            Pending::EnqueueDeviations(path) => {
                token.hold(self.frontier.arena.bytes() + layout.bytes())?;
                layout.enqueue_deviations(&mut self.frontier, path, token)?;
            }
        }
        let frontier = &mut self.frontier;
        while let Some(prefix) = frontier.queue.pop(&mut frontier.arena, layout) {
            token.hold(frontier.arena.bytes() + layout.bytes())?;
            self.pops = self.pops.wrapping_add(1);
            if self.pops.is_multiple_of(L::POPS_PER_CHECK) {
                token.check()?;
            }
            match layout.examine(frontier, prefix, token)? {
                PopResult::Path(path) => {
                    self.pending = Pending::EnqueueDeviations(path);
                    self.last_path = path.last;
                    return Ok(true);
                }
                PopResult::Requeue(bound) => frontier.enqueue(layout, prefix, bound),
                PopResult::Discard => {}
            }
        }
        Ok(false)
    }
}
