//! What is asked for: the caller's [`Limits`], and the [`QueryPlan`] that applies them to one network.

mod closures;
mod limits;
mod method;
mod plan;
mod super_ends;

pub use limits::Limits;
pub(super) use method::Method;
#[cfg(feature = "cli")]
pub(crate) use method::check_limits;
pub(crate) use plan::QueryPlan;
pub(super) use super_ends::{SUPER_PAIR, strip_super_ends};
