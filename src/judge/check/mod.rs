//! The problem setter's checks: of an input against the contest's limits and exact layout, and of a
//! program's answers to an input.

mod answer_file;
mod answers;
mod blocks;
mod contest;
mod exact;
mod explain;
mod mistake;
mod plain;
mod validate;

pub(crate) use answers::AnswerCheck;
pub(crate) use contest::Counts;
pub(crate) use plain::CheckSummary;
pub(crate) use validate::validate;
#[cfg(feature = "internals")]
pub(crate) use validate::validate_plainly;
