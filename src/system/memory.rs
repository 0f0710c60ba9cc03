//! Tests whether there is memory, since a failed allocation would end the process.
//!
//! The test reserves address space, and gives it back untouched. So it notices `ulimit -v` and a system that
//! does not overcommit, but not a limit that applies only once pages are used, as that of a cgroup does.

use std::hint::black_box;

pub(crate) fn can_allocate(bytes: usize) -> bool {
    let mut reservation = Vec::<u8>::new();
    let is_granted = reservation.try_reserve_exact(bytes).is_ok();
    // The compiler may otherwise remove an allocation that is never used, and take it to succeed.
    black_box(reservation);
    is_granted
}
