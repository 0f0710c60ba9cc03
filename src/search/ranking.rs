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

/// A graph and a goal, as the loop needs them. No bound is ever below the `front` it is given.
pub(super) trait Layout: Dictionary {
    /// How many pops take a millisecond or so.
    const POPS_PER_PULSE: u32;

    /// Offers the best untried step of `prefix`, and gives a bound for the paths that leave there.
    fn offer(&mut self, arena: &mut Arena<Self::State>, prefix: Prefix, front: Length) -> Option<Length>;

    /// Adds the first path of length `front` that takes the offered step, if there is one, as
    /// consecutive prefixes. Gives the first and the last of them.
    fn complete(
        &mut self,
        arena: &mut Arena<Self::State>,
        prefix: Prefix,
        front: Length,
    ) -> Result<Option<(Prefix, Prefix)>>;

    /// Searches the graph without `prefix`, for a better offer than the one that failed.
    fn repair(&mut self, arena: &mut Arena<Self::State>, prefix: Prefix, front: Length) -> Option<Length>;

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
    /// `branch`, and the prefixes from `first` up to the path found, have steps to offer.
    Offers { branch: Prefix, first: Prefix },
}

pub(super) struct Ranking<S> {
    pub arena: Arena<S>,
    queue: Queue,
    pending: Pending,
    found: Prefix,
    pops: u32,
}

impl<S> Default for Ranking<S> {
    fn default() -> Self {
        Self {
            arena: Arena::default(),
            queue: Queue::default(),
            pending: Pending::Nothing,
            found: Prefix::ROOT,
            pops: 0,
        }
    }
}

impl<S> Ranking<S> {
    #[inline(always)]
    pub fn restart(&mut self, root: S, start_is_goal: bool) {
        self.arena.restart(root);
        self.queue.clear();
        self.found = Prefix::ROOT;
        self.pending = match start_is_goal {
            true => Pending::RootIsPath,
            false => Pending::Offers { branch: Prefix::ROOT, first: Prefix::ROOT },
        };
    }

    /// Ends the search: there are no more paths.
    pub fn stop(&mut self) {
        self.queue.clear();
        self.pending = Pending::Nothing;
    }

    /// The last path found, and its length.
    #[inline(always)]
    pub fn found(&self) -> (Prefix, Length) {
        (self.found, self.queue.front())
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
            Pending::Offers { branch, first } => {
                // Deepest first: the sparse layout's marks then only have to step back.
                for prefix in (first.0..self.found.0).rev().map(Prefix).chain([branch]) {
                    if let Some(bound) = layout.offer(&mut self.arena, prefix, self.queue.front()) {
                        self.queue.push(&mut self.arena, layout, prefix, bound);
                    }
                }
            }
        }
        while let Some(prefix) = self.queue.pop(&mut self.arena, layout) {
            self.check(layout, watch)?;
            let front = self.queue.front();
            if let Some((first, last)) = layout.complete(&mut self.arena, prefix, front)? {
                (self.pending, self.found) = (Pending::Offers { branch: prefix, first }, last);
                return Ok(true);
            }
            if let Some(bound) = layout.repair(&mut self.arena, prefix, front) {
                self.queue.push(&mut self.arena, layout, prefix, bound);
            }
        }
        Ok(false)
    }

    #[inline(always)]
    fn check<L: Layout<State = S>>(&mut self, layout: &L, watch: &mut Watch<'_>) -> Result<()> {
        if self.arena.bytes() + layout.bytes() > watch.max_memory {
            return Err(outgrown(watch.max_memory));
        }
        self.pops = self.pops.wrapping_add(1);
        if self.pops.is_multiple_of(L::POPS_PER_PULSE) { (watch.pulse)() } else { Ok(()) }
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
