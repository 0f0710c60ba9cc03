//! The two directions of a link, and values that may differ between them.
//!
//! As an index, direction 0 is *forward*, from the link's source to its target as the user wrote them.
//! Direction 1 is *backward*.

use crate::number::Number;

/// Whether a link is open forward, and whether it is open backward.
pub(crate) type Directions = [bool; 2];
pub(crate) const FORWARD: Directions = [true, false];
pub(crate) const BOTH: Directions = [true, true];
pub(crate) const BACKWARD: Directions = [false, true];

/// A value for each direction. `backward` is `None` if both directions share the `forward` value.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PerDirection<T> {
    pub forward: T,
    pub backward: Option<T>,
}

impl<T> PerDirection<T> {
    pub fn same(forward: T) -> Self {
        Self { forward, backward: None }
    }

    #[inline]
    pub fn get(&self, direction: usize) -> &T {
        self.backward.as_ref().filter(|_| direction == 1).unwrap_or(&self.forward)
    }

    pub fn map<U>(self, convert: impl Fn(T) -> U) -> PerDirection<U> {
        PerDirection { forward: convert(self.forward), backward: self.backward.map(convert) }
    }
}

impl PerDirection<Vec<Number>> {
    /// Appends a link's lengths, with `None` for a closed direction. The backward lengths get a list of
    /// their own only once one of them differs from its forward length.
    #[inline(always)]
    pub fn push(&mut self, [forward, backward]: [Option<Number>; 2]) {
        let forward = forward.or(backward).unwrap_or(Number::INFINITE);
        let backward = backward.unwrap_or(forward);
        if forward != backward && self.backward.is_none() {
            self.backward = Some(self.forward.clone());
        }
        self.forward.push(forward);
        if let Some(values) = &mut self.backward {
            values.push(backward);
        }
    }
}

impl<T> PerDirection<Vec<T>> {
    pub fn slices(&self) -> PerDirection<&[T]> {
        PerDirection { forward: &self.forward, backward: self.backward.as_deref() }
    }
}
