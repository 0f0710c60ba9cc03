//! Skew-binary jumps: with one more pointer for each node of a growing tree, any ancestor is
//! O(log depth) jumps away.

/// Whether a new node jumps as far as its parent does in two jumps. If not, it jumps to the parent.
/// Takes the depths of the parent, of its jump, and of that one's jump.
#[inline]
pub(super) fn goes_far([parent, once, twice]: [u32; 3]) -> bool {
    parent - once == once - twice
}
