//! The ranking loop, for any layout.

use super::arena::{Arena, Prefix};
use super::queue::{Dictionary, Queue};
use super::watch::Watch;
use crate::error::Result;
use crate::graph::{Length, Path};

/// The paths of one start and goal, in order.
pub(crate) trait Search {
    /// Moves on by `count` paths, or as many as there are, and says how many that was.
    fn advance(&mut self, count: u64, watch: &mut Watch<'_>) -> Result<u64>;

    /// Copies out the path last moved to.
    fn read(&self, path: &mut Path);

    /// The path `count` further on, for a caller with no other use for a [`Watch`].
    fn nth_path(&mut self, count: u64, max_memory: usize) -> Result<Option<Path>> {
        let moved = self.advance(count, &mut Watch::new(max_memory, &mut || Ok(())))?;
        Ok((moved == count).then(|| {
            let mut path = Path::default();
            self.read(&mut path);
            path
        }))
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

/// A path that leaves the earlier ones at `branch`. The consecutive prefixes from `first` to `last`
/// hold the rest of it.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub branch: Prefix,
    pub first: Prefix,
    pub last: Prefix,
}

/// What comes of a prefix that has reached the front.
pub(super) enum Verdict {
    Path(Found),
    /// It waits again, under this bound.
    Later(Length),
    Never,
}

/// A graph and a goal, as the loop needs them.
pub(super) trait Layout: Dictionary {
    /// How many pops take a millisecond or so.
    const POPS_PER_PULSE: u32;

    /// Queues the root.
    fn offer_start(&mut self, frontier: &mut Frontier<Self::State>);

    /// Queues the untried steps off the path last found.
    fn offer_branches(
        &mut self,
        frontier: &mut Frontier<Self::State>,
        found: Found,
        watch: &mut Watch<'_>,
    ) -> Result<()>;

    /// Makes the first path of the front's length that takes the step which `prefix` offers. If there
    /// is none, it *repairs* the bound, by a search of the graph without the prefix.
    fn examine(
        &mut self,
        frontier: &mut Frontier<Self::State>,
        prefix: Prefix,
        watch: &mut Watch<'_>,
    ) -> Result<Verdict>;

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
    Offers(Found),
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
            Pending::Offers(found) => {
                watch.hold(self.frontier.arena.bytes() + layout.bytes())?;
                layout.offer_branches(&mut self.frontier, found, watch)?;
            }
        }
        let frontier = &mut self.frontier;
        while let Some(prefix) = frontier.queue.pop(&mut frontier.arena, layout) {
            watch.hold(frontier.arena.bytes() + layout.bytes())?;
            self.pops = self.pops.wrapping_add(1);
            if self.pops.is_multiple_of(L::POPS_PER_PULSE) {
                watch.pulse()?;
            }
            match layout.examine(frontier, prefix, watch)? {
                Verdict::Path(found) => {
                    self.pending = Pending::Offers(found);
                    self.found = found.last;
                    return Ok(true);
                }
                Verdict::Later(bound) => frontier.wait(layout, prefix, bound),
                Verdict::Never => {}
            }
        }
        Ok(false)
    }
}
