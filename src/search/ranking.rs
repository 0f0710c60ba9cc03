//! The ranking loop, for any layout.

use super::arena::{Arena, Prefix};
use super::queue::{Dictionary, Queue};
use crate::advice::Setting;
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Length, Path};

pub(crate) const DEFAULT_MAX_MEMORY: usize = 2 << 30;

/// The paths of one start and goal, in order.
pub(crate) trait Search {
    /// Moves on by `count` paths, or as many as there are, and says how many that was.
    fn advance(&mut self, count: u64, watch: &mut Watch<'_>) -> Result<u64>;

    /// Copies out the path last moved to.
    fn read(&self, path: &mut Path);

    /// The path `count` further on, for a caller with no other use for a [`Watch`].
    fn nth_path(&mut self, count: u64, max_memory: usize) -> Result<Option<Path>> {
        let moved = self.advance(count, &mut Watch { max_memory, pulse: &mut || Ok(()) })?;
        Ok((moved == count).then(|| {
            let mut path = Path::default();
            self.read(&mut path);
            path
        }))
    }
}

/// What may stop a search.
pub(crate) struct Watch<'a> {
    pub max_memory: usize,
    /// Called now and then during a long search, which its error ends.
    pub pulse: &'a mut dyn FnMut() -> Result<()>,
}

impl Watch<'_> {
    #[inline(always)]
    pub(super) fn check_memory(&self, bytes: usize) -> Result<()> {
        if bytes > self.max_memory { Err(outgrown(self.max_memory)) } else { Ok(()) }
    }
}

/// The prefixes, and the queue in which some of them wait.
pub(super) struct Frontier<S> {
    pub arena: Arena<S>,
    queue: Queue,
}

impl<S> Frontier<S> {
    /// The bound of the last prefix popped. No other is ever below it.
    #[inline(always)]
    pub fn front(&self) -> Length {
        self.queue.front()
    }

    /// Queues `prefix` under a bound for the paths that leave there.
    #[inline(always)]
    pub fn wait(&mut self, dictionary: &impl Dictionary<State = S>, prefix: Prefix, bound: Length) {
        self.queue.push(&mut self.arena, dictionary, prefix, bound);
    }
}

/// A graph and a goal, as the loop needs them.
pub(super) trait Layout: Dictionary {
    /// How many pops take a millisecond or so.
    const POPS_PER_PULSE: u32;

    /// Queues the root.
    fn offer_start(&mut self, frontier: &mut Frontier<Self::State>);

    /// Queues the untried steps off the path that `complete` made of `branch`.
    fn offer_branches(
        &mut self,
        frontier: &mut Frontier<Self::State>,
        branch: Prefix,
        first: Prefix,
        last: Prefix,
    );

    /// Makes the first path of the front's length that takes the offered step, if there is one. Gives
    /// the first and the last of the consecutive prefixes that hold it.
    fn complete(
        &mut self,
        frontier: &mut Frontier<Self::State>,
        prefix: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Option<(Prefix, Prefix)>>;

    /// Searches the graph without `prefix`, for a better bound than the one that failed.
    fn repair(
        &mut self,
        frontier: &mut Frontier<Self::State>,
        prefix: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Length>>;

    /// The memory, beside the arena, that grows with the number of paths.
    fn bytes(&self) -> usize;
}

/// What the last path left to do. It waits until another path is wanted.
#[derive(Clone, Copy, Default)]
enum Pending {
    #[default]
    Nothing,
    /// The start is the goal, so the root is the only path.
    RootIsPath,
    Start,
    /// `branch`, and the prefixes from `first` up to the path found, have steps to offer.
    Offers {
        branch: Prefix,
        first: Prefix,
    },
}

pub(super) struct Ranking<S> {
    pub frontier: Frontier<S>,
    pending: Pending,
    found: Prefix,
    pops: u32,
}

impl<S> Default for Ranking<S> {
    fn default() -> Self {
        Self {
            frontier: Frontier { arena: Arena::default(), queue: Queue::default() },
            pending: Pending::Nothing,
            found: Prefix::ROOT,
            pops: 0,
        }
    }
}

impl<S> Ranking<S> {
    #[inline(always)]
    pub fn restart(&mut self, root: S, start_is_goal: bool) {
        self.frontier.arena.restart(root);
        self.frontier.queue.clear();
        self.found = Prefix::ROOT;
        self.pending = if start_is_goal { Pending::RootIsPath } else { Pending::Start };
    }

    /// The last path found, and its length.
    #[inline(always)]
    pub fn found(&self) -> (Prefix, Length) {
        (self.found, self.frontier.front())
    }

    #[inline(always)]
    pub fn advance<L: Layout<State = S>>(
        &mut self,
        layout: &mut L,
        count: u64,
        watch: &mut Watch<'_>,
    ) -> Result<u64> {
        let mut moved = 0;
        while moved < count && self.find_next(layout, watch)? {
            moved += 1;
        }
        Ok(moved)
    }

    #[inline(always)]
    fn find_next<L: Layout<State = S>>(&mut self, layout: &mut L, watch: &mut Watch<'_>) -> Result<bool> {
        match std::mem::take(&mut self.pending) {
            Pending::Nothing => {}
            Pending::RootIsPath => return Ok(true),
            Pending::Start => layout.offer_start(&mut self.frontier),
            Pending::Offers { branch, first } => {
                layout.offer_branches(&mut self.frontier, branch, first, self.found)
            }
        }
        let frontier = &mut self.frontier;
        while let Some(prefix) = frontier.queue.pop(&mut frontier.arena, layout) {
            watch.check_memory(frontier.arena.bytes() + layout.bytes())?;
            self.pops = self.pops.wrapping_add(1);
            if self.pops.is_multiple_of(L::POPS_PER_PULSE) {
                (watch.pulse)()?;
            }
            if let Some((first, last)) = layout.complete(frontier, prefix, watch)? {
                (self.pending, self.found) = (Pending::Offers { branch: prefix, first }, last);
                return Ok(true);
            }
            if let Some(bound) = layout.repair(frontier, prefix, watch)? {
                frontier.wait(layout, prefix, bound);
            }
        }
        Ok(false)
    }
}

#[cold]
fn outgrown(limit: usize) -> Error {
    let size = match limit % (1 << 20) {
        0 => format!("{} MiB", limit >> 20),
        _ => format!("{limit} bytes"),
    };
    let message = format!("the search outgrew its memory limit of {size}");
    Error::new(ErrorKind::OutOfMemory, message).advise("; lower k or raise", Setting::MaxMemory, "")
}
