//! The memory of finished queries, which a network keeps for its next ones.
//!
//! A search's working tables take O(n) time to set up, which is more than most queries take.

use std::any::Any;
use std::fmt;
use std::num::NonZeroUsize;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, Weak};

/// No more queries than this run at one moment, although any number may have begun.
static MOST_IDLE: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZeroUsize::get));

/// The values are of a type in `route`, which this module may not import. Nothing ever waits for the lock, so
/// a fork while it is held cannot cause a deadlock.
type Idle = Mutex<Vec<Box<dyn Any + Send>>>;

/// A clone starts empty. An idle value may therefore hold a clone of its network without making a cycle, and
/// never reaches a network that was derived from its own.
#[derive(Default)]
pub(crate) struct Pool(OnceLock<Arc<Idle>>);

impl Pool {
    /// Takes the value that was given back last, if there is one.
    pub fn take<T: Any>(&self) -> Option<Box<T>> {
        self.0.get()?.try_lock().ok()?.pop()?.downcast().ok()
    }

    pub fn handle(&self) -> PoolHandle {
        PoolHandle(Arc::downgrade(self.0.get_or_init(Arc::default)))
    }
}

impl Clone for Pool {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl fmt::Debug for Pool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pool").finish_non_exhaustive()
    }
}

/// The way back to a pool. It borrows nothing, so a destructor can use it. The default leads to no pool.
#[derive(Default)]
pub(crate) struct PoolHandle(Weak<Idle>);

impl PoolHandle {
    /// Drops `value` instead if the pool is gone, busy or full.
    pub fn give_back(&self, value: Box<dyn Any + Send>) {
        if let Some(pool) = self.0.upgrade()
            && let Ok(mut idle) = pool.try_lock()
            && (idle.is_empty() || idle.len() < *MOST_IDLE)
        {
            idle.push(value);
        }
    }
}
