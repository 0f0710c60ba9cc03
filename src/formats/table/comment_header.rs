//! A header in a comment whose names for the source and target are not known, as LinTim writes it:
//! `# edge-id; left-stop-id; right-stop-id; length`.

use crate::import::{DirectionOption, LoadOptions, is_length_name};
use crate::network::{Columns, Condition};
use crate::number::is_number;

/// Words that show a comment to be a sentence, which has a word for each column only by chance.
const PROSE_WORDS: [&str; 12] =
    ["the", "of", "and", "with", "between", "for", "in", "is", "are", "each", "by", "per"];

/// Whether the words of a comment could be the names of columns.
pub(super) fn could_be_names(comment: &Columns) -> bool {
    !comment.header().iter().any(|name| is_number(name) || PROSE_WORDS.contains(&&*name.to_lowercase()))
}

/// Whether a comment is the header, given that the options say where the nodes are. It is if one of its
/// other columns has a name for a length, or a name that an option uses.
pub(super) fn is_header(comment: &Columns, options: &LoadOptions) -> bool {
    let Some(ends) = &options.columns else { return false };
    let [Ok(source), Ok(target)] = ends.each_ref().map(|end| comment.find(end)) else { return false };
    let has_length = comment.matching(is_length_name).iter().any(|column| ![source, target].contains(column));
    let is_named = |name: &str| !is_number(name) && comment.find_per_direction(name).is_ok();
    could_be_names(comment) && (has_length || used_columns(options).any(is_named))
}

/// The columns that the options use as link attributes.
fn used_columns(options: &LoadOptions) -> impl Iterator<Item = &str> {
    let two_way = match &options.direction {
        DirectionOption::TwoWay(condition) => Some(condition),
        _ => None,
    };
    let tested = options.conditions.iter().chain(two_way).map(Condition::column);
    let kept = options.kept_columns.iter().flatten().chain(&options.link_id);
    tested.chain(kept.map(String::as_str))
}
