//! The layer of a network that new lengths leave as it is.

use super::aliases::Aliases;
use super::direction::Sides;
use super::names::Names;
use super::number::Number;
use super::places::Places;
use crate::advice::{Message, Setting};
use crate::error::{Error, Result};
use crate::graph::Node;
use crate::wording::{escaped, quoted};

/// A link's *side* 0 runs as the link is written, and its side 1 against that.
#[derive(Debug)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
pub(crate) struct Shape {
    pub names: Names,
    /// Each link's two nodes, as written.
    pub links: Vec<[Node; 2]>,
    /// Which sides each link has. An infinite length closes one, but only while that length holds.
    pub sides: Vec<Sides>,
    /// How many of the first nodes are zones, and the first node that paths may pass through.
    pub zone_count: u64,
    pub first_through: Node,
    pub places: Places,
    pub aliases: Aliases,
    pub reading: Reading,
}

/// How a network's source was read, in words. What does not apply, or is not known, is empty.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub format: String,
    /// The columns of the nodes.
    pub ends: [String; 2],
    pub direction: String,
    /// The part of this that was guessed. It is not stored.
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the program uses it"))]
    pub guesses: Option<Message>,
}

impl Shape {
    /// The node that a user names.
    #[inline]
    pub fn node(&self, name: &str) -> Result<Node> {
        self.names.get(name).ok_or_else(|| self.unknown_node(name))
    }

    #[cold]
    fn unknown_node(&self, name: &str) -> Error {
        let error = Error::input(format_args!("unknown node {}", quoted(name)));
        let Some((attribute, node)) = self.aliases.holder(name) else {
            return self.names.suggest(name, error);
        };
        let (shown, holder) = (escaped(attribute.as_bytes()), quoted(&*self.names.name(node).text()));
        let error = error.with_note(format_args!("it is the {shown} of node {holder}"));
        error.advise("; name the nodes so with", Setting::NodeNames, attribute)
    }

    /// The side that an arc of `link` is, in any graph whose nodes are in this one's order.
    #[inline]
    pub fn side(&self, link: u32, leads_to_smaller_node: bool) -> usize {
        let [source, target] = self.links[link as usize - 1];
        usize::from((source > target) != leads_to_smaller_node)
    }

    /// The value for every side that exists, in no useful order.
    #[inline]
    pub(super) fn existing<'a, T: Copy>(
        &'a self,
        values: Sided<&'a [T]>,
    ) -> impl Iterator<Item = T> + Clone + 'a {
        let of_side = move |side: usize| {
            let links = self.sides.iter().zip(*values.side(side));
            links.filter(move |(sides, _)| sides[side]).map(|(_, &value)| value)
        };
        of_side(0).chain(of_side(1))
    }
}

/// Something for each side of the links, held once where both have the same.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sided<T> {
    pub forward: T,
    pub backward: Option<T>,
}

impl<T> Sided<T> {
    pub fn same(forward: T) -> Self {
        Self { forward, backward: None }
    }

    #[inline]
    pub fn side(&self, side: usize) -> &T {
        self.backward.as_ref().filter(|_| side == 1).unwrap_or(&self.forward)
    }

    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Sided<U> {
        Sided { forward: convert(self.forward), backward: self.backward.map(convert) }
    }
}

impl Sided<Vec<Number>> {
    /// Adds a link's lengths, with `None` for a side that does not exist. The backward ones get a list
    /// of their own once one differs.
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

impl<T: Copy> Sided<Vec<T>> {
    pub fn slices(&self) -> Sided<&[T]> {
        Sided { forward: &self.forward, backward: self.backward.as_deref() }
    }

    /// The value for an arc of `link`.
    #[inline]
    pub fn of_arc(&self, shape: &Shape, link: u32, leads_to_smaller_node: bool) -> T {
        let side = if self.backward.is_some() { shape.side(link, leads_to_smaller_node) } else { 0 };
        self.side(side)[link as usize - 1]
    }
}
