//! GraphML's keys, which may be declared before their use, after it, or never.

use foldhash::{HashMap, HashSet};

use crate::formats::attributes::{Attribute, ItemId, Items, Key};

/// The nodes or the edges, with the keys that their `<data>` elements refer to.
#[derive(Default)]
pub(super) struct Domain {
    pub items: Items,
    by_id: HashMap<String, Key>,
    /// The keys that have been declared as strings so far.
    text_keys: HashSet<Key>,
}

impl Domain {
    /// Finds or adds the key with this id. Until it is declared, its id serves as its name.
    pub fn key(&mut self, id: &str) -> Key {
        if let Some(&key) = self.by_id.get(id) {
            return key;
        }
        let key = self.items.add(Attribute { name: id.to_owned(), default: None, is_secondary: true });
        self.by_id.insert(id.to_owned(), key);
        key
    }

    pub fn declare(&mut self, declaration: &Declaration) {
        let key = self.key(&declaration.id);
        let Declaration { name, default, .. } = declaration;
        self.items[key] = Attribute { name: name.clone(), default: default.clone(), is_secondary: false };
        self.text_keys.extend(declaration.is_text.then_some(key));
    }

    pub fn set(&mut self, item: ItemId, key: Key, text: String) {
        self.items[item].set(key, &value(text, self.text_keys.contains(&key)));
    }

    /// Takes the name of a key that is used in this domain but declared for another, as Cytoscape's are.
    pub fn borrow_name(&mut self, declaration: &Declaration) {
        if let Some(&key) = self.by_id.get(&declaration.id)
            && self.items[key].is_secondary
        {
            self.items[key].name.clone_from(&declaration.name);
        }
    }
}

/// Returns a value's bytes. graph-tool's hexadecimal floats become the shortest decimals that round to
/// them.
pub(super) fn value(text: String, is_text: bool) -> Vec<u8> {
    match hexf_parse::parse_hexf64(text.trim(), false) {
        Ok(float) if !is_text => format!("{float:?}").into_bytes(),
        _ => text.into_bytes(),
    }
}

/// A `<key>`.
pub(super) struct Declaration {
    pub id: String,
    pub name: String,
    /// The kind of element that it is for, or `None` for all.
    pub kind: Option<String>,
    pub is_text: bool,
    pub default: Option<Vec<u8>>,
}

impl Declaration {
    pub fn is_for(&self, kind: &str) -> bool {
        self.kind.as_deref().is_none_or(|own| own == kind)
    }
}
