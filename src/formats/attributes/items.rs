//! The nodes or the links of a file, each with the attributes that it has.

use std::ops::{Index, IndexMut};

use foldhash::HashMap;

use crate::error::{Error, Result};
use crate::formats::fields::string_literal;

/// An attribute that first appears after this many items is secondary, since it is unlikely to be the
/// length.
const FIRST_ITEMS: usize = 1000;

/// The position of an attribute among those of its [`Items`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(pub(super) u32);

impl Key {
    /// The reserved keys, for a link's source and target and for a node's id. No attribute can replace
    /// them.
    pub const SOURCE: Self = Self(0);
    pub const TARGET: Self = Self(1);
    pub const ID: Self = Self::SOURCE;
    pub(super) const RESERVED: usize = 2;
}

pub(crate) struct Attribute {
    pub name: String,
    /// The value of the items that have none of their own.
    pub default: Option<Vec<u8>>,
    /// Whether the attribute is undeclared or appears late, and so is unlikely to be the length.
    pub is_secondary: bool,
}

pub(crate) struct Item {
    /// The entries, packed as key, size of the value, and value. Packing saves memory, because a large
    /// file has millions of items.
    entries: Vec<u8>,
    pub line: u64,
    /// The direction that a link declares for itself.
    pub is_two_way: Option<bool>,
}

impl Item {
    pub fn set(&mut self, key: Key, value: &[u8]) {
        let value = value.trim_ascii();
        debug_assert!(u32::try_from(value.len()).is_ok(), "readers limit the size of a value");
        self.entries.extend(key.0.to_ne_bytes());
        self.entries.extend((value.len() as u32).to_ne_bytes());
        self.entries.extend(value);
    }

    /// Sets a value in place of any that the key has.
    pub fn replace(&mut self, key: Key, value: &[u8]) {
        if self.get(key).is_some() {
            let old = Self { entries: std::mem::take(&mut self.entries), ..*self };
            old.entries().filter(|(own, _)| *own != key).for_each(|(own, value)| self.set(own, value));
        }
        self.set(key, value);
    }

    /// Replaces the values of a key by the text of a list of them, unless they are all the same. A value that
    /// equals `filler` is left out.
    pub fn join_values(&mut self, key: Key, filler: &[u8]) {
        let values = self.entries().filter(|&(own, value)| own == key && value != filler);
        let values: Vec<String> =
            values.map(|(_, value)| String::from_utf8_lossy(value).into_owned()).collect();
        let joined = match &values[..] {
            [first, others @ ..] if others.iter().all(|other| other == first) => first.clone(),
            _ => format!(
                "[{}]",
                values.iter().map(|value| string_literal(value, '"')).collect::<Vec<_>>().join(", ")
            ),
        };
        self.replace(key, joined.as_bytes());
    }

    /// Frees spare capacity, once the item will get no more entries.
    pub fn close(&mut self) {
        self.entries.shrink_to_fit();
    }

    /// The entries, in the order in which they were set.
    pub fn entries(&self) -> impl Iterator<Item = (Key, &[u8])> + Clone {
        let mut unread = &self.entries[..];
        std::iter::from_fn(move || {
            let (key, rest) = unread.split_first_chunk()?;
            let (size, rest) = rest.split_first_chunk()?;
            let (value, rest) = rest.split_at(u32::from_ne_bytes(*size) as usize);
            unread = rest;
            Some((Key(u32::from_ne_bytes(*key)), value))
        })
    }

    /// The first value under `key`.
    pub fn get(&self, key: Key) -> Option<&[u8]> {
        self.entries().find(|(own, _)| *own == key).map(|(_, value)| value)
    }
}

/// The position of an item among its [`Items`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ItemId(usize);

pub(crate) struct Items {
    /// The attributes, indexed by key. Several may have the same name, and then form one column.
    pub(super) attributes: Vec<Attribute>,
    by_name: HashMap<Box<str>, Key>,
    pub list: Vec<Item>,
}

impl Default for Items {
    fn default() -> Self {
        let reserved = |name: &str| Attribute { name: name.to_owned(), default: None, is_secondary: false };
        let attributes: [Attribute; Key::RESERVED] = ["source", "target"].map(reserved);
        Self { attributes: attributes.into(), by_name: HashMap::default(), list: Vec::new() }
    }
}

impl Items {
    /// Adds an item with no entry yet.
    pub fn open(&mut self, line: u64) -> Result<ItemId> {
        self.list.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        // Items tend to be alike, so reserving the previous item's size saves reallocations.
        let size = self.list.last().map_or(0, |last| last.entries.len());
        self.list.push(Item { entries: Vec::with_capacity(size), line, is_two_way: None });
        Ok(ItemId(self.list.len() - 1))
    }

    /// Adds an attribute, even if another one has the same name.
    pub fn add(&mut self, attribute: Attribute) -> Key {
        self.attributes.push(attribute);
        Key(self.attributes.len() as u32 - 1)
    }

    /// Finds or adds the attribute with this name, in a format that declares no attributes.
    pub fn key(&mut self, name: &str) -> Key {
        self.key_by_name(name, self.list.len() > FIRST_ITEMS)
    }

    /// Finds or adds an undeclared attribute with this name, in a format that declares its attributes.
    pub fn secondary_key(&mut self, name: &str) -> Key {
        self.key_by_name(name, true)
    }

    /// The undeclared attribute with this name, if there is one.
    pub fn find(&self, name: &str) -> Option<Key> {
        self.by_name.get(name).copied()
    }

    fn key_by_name(&mut self, name: &str, is_secondary: bool) -> Key {
        if let Some(key) = self.find(name) {
            return key;
        }
        let key = self.add(Attribute { name: name.to_owned(), default: None, is_secondary });
        self.by_name.insert(name.into(), key);
        key
    }

    /// All attributes but the reserved ones.
    pub(super) fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        (Key::RESERVED..self.attributes.len()).map(|position| Key(position as u32))
    }
}

impl Index<ItemId> for Items {
    type Output = Item;

    fn index(&self, item: ItemId) -> &Item {
        &self.list[item.0]
    }
}

impl IndexMut<ItemId> for Items {
    fn index_mut(&mut self, item: ItemId) -> &mut Item {
        &mut self.list[item.0]
    }
}

impl Index<Key> for Items {
    type Output = Attribute;

    fn index(&self, key: Key) -> &Attribute {
        &self.attributes[key.0 as usize]
    }
}

impl IndexMut<Key> for Items {
    fn index_mut(&mut self, key: Key) -> &mut Attribute {
        &mut self.attributes[key.0 as usize]
    }
}
