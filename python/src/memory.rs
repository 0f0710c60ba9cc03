//! Turns a lack of memory into `MemoryError`.
//!
//! Rust aborts if an allocation fails, and PyO3 panics if Python cannot make a list, a number or bytes. So
//! whatever grows with a result first announces its size here, and is refused while there is still room
//! to raise an error.

use std::io;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

/// Memory is checked each time that this much has been announced.
const BYTES_PER_CHECK: usize = 256 << 10;
/// A check wants this much to be free besides, which lasts until the next one with plenty to spare.
const HEADROOM: usize = 4 << 20;

/// The size of a new Python number with its place in a list.
pub const NUMBER_BYTES: usize = 40;
/// The size of a small list, dict, string or exception, without its contents.
pub const OBJECT_BYTES: usize = 128;

/// This is shared by all calls, since many small results add up. Threads may overwrite one another's
/// counts, which only puts a check off a little.
static BYTES_SINCE_CHECK: AtomicUsize = AtomicUsize::new(0);

pub struct OutOfMemory;

impl From<OutOfMemory> for PyErr {
    fn from(_: OutOfMemory) -> Self {
        PyMemoryError::new_err("the system has no more memory to give")
    }
}

/// Announces `bytes` that are about to be allocated, and fails if there is no room for them.
#[inline]
pub fn announce(bytes: usize) -> Result<(), OutOfMemory> {
    let total = BYTES_SINCE_CHECK.load(Relaxed).saturating_add(bytes);
    if total >= BYTES_PER_CHECK {
        return check(bytes);
    }
    BYTES_SINCE_CHECK.store(total, Relaxed);
    Ok(())
}

#[cold]
fn check(bytes: usize) -> Result<(), OutOfMemory> {
    let mut trial = Vec::<u8>::new();
    trial.try_reserve_exact(bytes.saturating_add(HEADROOM)).map_err(|_| OutOfMemory)?;
    // The compiler would otherwise remove the unused allocation.
    std::hint::black_box(&mut trial);
    BYTES_SINCE_CHECK.store(0, Relaxed);
    Ok(())
}

/// Makes room for `count` more items.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, count: usize) -> Result<(), OutOfMemory> {
    if items.capacity() - items.len() >= count {
        return Ok(());
    }
    let capacity_before = items.capacity();
    items.try_reserve(count).map_err(|_| OutOfMemory)?;
    let growth = (items.capacity() - capacity_before) * size_of::<T>();
    // The growth has happened, so it only brings the next check of the headroom nearer.
    announce(growth.min(BYTES_PER_CHECK))
}

/// Appends `more` to `bytes`.
#[inline]
pub fn append(bytes: &mut Vec<u8>, more: &[u8]) -> Result<(), OutOfMemory> {
    reserve(bytes, more.len())?;
    bytes.extend_from_slice(more);
    Ok(())
}

/// Moves `bytes` into a Python object.
pub fn into_bytes(py: Python<'_>, bytes: Vec<u8>) -> PyResult<Bound<'_, PyBytes>> {
    announce(bytes.len())?;
    Ok(PyBytes::new(py, &bytes))
}

/// Collects what is written to it, and fails once that no longer fits.
#[derive(Default)]
pub struct Buffer(pub Vec<u8>);

impl io::Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        append(&mut self.0, bytes).map_err(|_| io::ErrorKind::OutOfMemory)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
