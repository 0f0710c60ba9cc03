//! Collects the nodes, with their ids and attributes.

use foldhash::HashMap;

use super::json::{Parser, Value};
use crate::error::{Error, Result};
use crate::formats::attributes::{Items, Key, NumericIds};
use crate::input::Position;
use crate::wording::quoted;

#[derive(Default)]
pub(super) struct Nodes {
    pub items: Items,
    pub has_ids: bool,
    pub has_number_ids: bool,
    /// For each name, the id as the file gives it, and whether that is a string.
    ids: HashMap<String, (String, bool)>,
}

impl Nodes {
    pub fn read(
        &mut self,
        parser: &mut Parser<'_>,
        start: Position,
        numeric_ids: &mut NumericIds,
    ) -> Result<()> {
        let index = self.items.list.len();
        let node = self.items.open(start.line)?;
        let mut id = None;
        parser.each_member(|parser, name| {
            let value = parser.value()?;
            if name == "id" {
                id = Some(value);
            } else if let Some(cell) = value.cell() {
                let key = self.items.key(name);
                self.items[node].set(key, cell.as_bytes());
            }
            Ok(())
        })?;
        self.has_ids |= id.is_some();
        // NetworkX numbers the nodes that have no id by their position.
        let id = id.unwrap_or_else(|| Value::Number(index.to_string().into()));
        self.has_number_ids |= matches!(id, Value::Number(_));
        let name = read_id(&id, "id", numeric_ids).map_err(|error| start.mark(error))?;
        self.claim(&name, matches!(id, Value::Text(_))).map_err(|error| start.mark(error))?;
        for key in [Key::ID, self.items.key("id")] {
            self.items[node].set(key, name.as_bytes());
        }
        self.items[node].close();
        Ok(())
    }

    /// Refuses two different ids that would become one name, such as `1` and `"1"`.
    fn claim(&mut self, id: &str, is_string: bool) -> Result<()> {
        let name = id.trim_ascii();
        let owner = self.ids.entry(name.to_owned()).or_insert_with(|| (id.to_owned(), is_string));
        if (&*owner.0, owner.1) == (id, is_string) {
            return Ok(());
        }
        Err(Error::input(format_args!("two nodes with different ids would both be named {}", quoted(name))))
    }
}

/// The name for a node's id or a link's end, which the file gives under `key`.
pub(super) fn read_id(id: &Value<'_>, key: &str, numeric_ids: &mut NumericIds) -> Result<String> {
    if let Value::Number(number) = id {
        numeric_ids.note(number.as_bytes());
    }
    let name = id.node_name().map(String::from);
    name.ok_or_else(|| Error::input(format_args!("expected a string, a number or a list for \"{key}\"")))
}
