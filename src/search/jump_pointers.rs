//! Skew-binary jump pointers (Myers, "An applicative random-access stack", 1983).
//!
//! In a tree that grows at its leaves, each node keeps one jump pointer beside the pointer to its parent.
//! Adding a leaf takes O(1) time, and any ancestor is then O(log depth) steps away.

/// The jump pointer of a new child of `parent`. `jump_and_depth` looks those two up for an existing node.
///
/// If the parent's jump and the jump after it are equally long, the child jumps over both. Otherwise it
/// jumps to its parent.
#[inline(always)]
pub(super) fn for_child_of<N: Copy>(parent: N, jump_and_depth: impl Fn(N) -> (N, u32)) -> N {
    let (once, parent_depth) = jump_and_depth(parent);
    let (twice, once_depth) = jump_and_depth(once);
    let (_, twice_depth) = jump_and_depth(twice);
    if parent_depth - once_depth == once_depth - twice_depth { twice } else { parent }
}
