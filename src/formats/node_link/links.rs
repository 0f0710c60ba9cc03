//! Collects the links, with their ends and attributes.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::json::{Parser, Value};
use super::nodes::read_id;
use super::other_json::{CYTOSCAPE, FROM_CYTOSCAPE, not_node_link};
use crate::advice::{Message, Setting};
use crate::error::Result;
use crate::formats::attributes::{ItemId, Items, Key, NumericIds};
use crate::formats::foreign::unsupported;
use crate::import::is_length_name;
use crate::input::Position;
use crate::network::normalised;
use crate::wording::quoted;

const ENDS: [(&str, Key); 2] = [("source", Key::SOURCE), ("target", Key::TARGET)];
/// The cell for a value that is skipped, in a column that other links fill.
const NESTED_CELL: &[u8] = b"{...}";

#[derive(Default)]
pub(super) struct Links {
    pub items: Items,
    /// Whether some end is not a number, and so cannot be the position of a node.
    pub has_named_ends: bool,
    /// The attributes that are neither nested nor null on some link.
    scalar_keys: HashSet<Key>,
    /// The attributes that are a list of scalars on some link.
    list_keys: HashSet<Key>,
    /// For the name of each attribute, the links on which its value was skipped.
    skipped: BTreeMap<String, Vec<ItemId>>,
    /// The first nested attribute whose name, or one of whose keys, suggests a length.
    nested_length: Option<String>,
}

impl Links {
    pub fn read(
        &mut self,
        parser: &mut Parser<'_>,
        start: Position,
        numeric_ids: &mut NumericIds,
    ) -> Result<()> {
        let link = self.items.open(start.line)?;
        parser.each_member(|parser, name| {
            let value = parser.value()?;
            let Some(&(_, end)) = ENDS.iter().find(|(own, _)| *own == name) else {
                self.set_attribute(link, name, &value);
                return Ok(());
            };
            self.has_named_ends |= !matches!(value, Value::Number(_));
            let node = read_id(&value, name, numeric_ids).map_err(|error| start.mark(error))?;
            self.items[link].replace(end, node.as_bytes());
            Ok(())
        })?;
        self.items[link].close();
        match ENDS.iter().find(|(_, end)| self.items[link].get(*end).is_none()) {
            None => Ok(()),
            Some(_) if self.skipped.contains_key("data") => Err(unsupported(CYTOSCAPE, FROM_CYTOSCAPE)),
            Some((name, _)) => Err(start.mark(not_node_link(&format!("this link has no \"{name}\"")))),
        }
    }

    fn set_attribute(&mut self, link: ItemId, name: &str, value: &Value<'_>) {
        if value.is_nested() && self.nested_length.is_none() && may_hold_length(name, value) {
            self.nested_length = Some(name.to_owned());
        }
        let Some(cell) = value.cell() else {
            self.skipped.entry(name.to_owned()).or_default().push(link);
            return;
        };
        let key = self.items.key(name);
        self.items[link].set(key, cell.as_bytes());
        match value {
            Value::Null => {}
            Value::List(_) => _ = self.list_keys.insert(key),
            _ => _ = self.scalar_keys.insert(key),
        }
    }

    /// Warns if the only attribute that suggests a length is nested.
    pub fn length_ambiguity(&self) -> Option<Message> {
        let nested = quoted(self.nested_length.as_deref()?);
        let has_length = self.scalar_keys.iter().any(|&key| suggests_length(&self.items[key].name));
        let ambiguity = format!("the length could be inside {nested}, but nested values are skipped");
        (!has_length)
            .then(|| Message::new(ambiguity).advise("; if there is none, use", Setting::Unweighted, ""))
    }

    /// Settles the attributes that have nested values, once all links are read.
    pub fn finish(&mut self) {
        for &key in self.list_keys.difference(&self.scalar_keys) {
            self.items[key].is_secondary = true;
        }
        // A link with no value would get the length 1, so a nested length must leave a cell that is refused.
        for (name, links) in std::mem::take(&mut self.skipped) {
            if let Some(key) = self.items.find(&name) {
                links.into_iter().for_each(|link| self.items[link].set(key, NESTED_CELL));
            }
        }
    }
}

fn suggests_length(name: &str) -> bool {
    is_length_name(&normalised(name))
}

fn may_hold_length(name: &str, value: &Value<'_>) -> bool {
    suggests_length(name)
        || matches!(value, Value::Object(keys) if keys.iter().any(|key| suggests_length(key)))
}
