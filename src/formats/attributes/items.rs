//! The nodes or the links of a file, each with the attributes that it has.

use std::ops::{Index, IndexMut};

use foldhash::HashMap;

use crate::error::{Error, Result};

/// An attribute that so many items lack is seldom what they are all measured by.
const FIRST_ITEMS: usize = 1000;

/// The position of an attribute among those of its [`Items`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key(pub(super) u32);

impl Key {
    /// A link's two ends, and a node's id. No attribute can take their place.
    pub const SOURCE: Self = Self(0);
    pub const TARGET: Self = Self(1);
    pub const ID: Self = Self::SOURCE;
    pub(super) const RESERVED: usize = 2;
}

pub(crate) struct Attribute {
    pub name: String,
    /// The value of the items that have none of their own.
    pub default: Option<Vec<u8>>,
    /// The file does not put it forward: it is undeclared, or comes late.
    pub is_aside: bool,
}

pub(crate) struct Item {
    /// For each entry its key, the size of its value, and the value. A large file has millions.
    entries: Vec<u8>,
    pub line: u64,
    /// What a link says of its own direction.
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

    /// It will get no more entries.
    pub fn close(&mut self) {
        self.entries.shrink_to_fit();
    }

    /// In the order in which they were set.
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
#[derive(Clone, Copy)]
pub(crate) struct Slot(usize);

pub(crate) struct Items {
    /// By key. Several may have one name, and are then one column.
    pub(super) attributes: Vec<Attribute>,
    by_name: HashMap<Box<str>, Key>,
    pub(super) list: Vec<Item>,
}

impl Default for Items {
    fn default() -> Self {
        let reserved = |name: &str| Attribute { name: name.to_owned(), default: None, is_aside: false };
        let attributes: [Attribute; Key::RESERVED] = ["source", "target"].map(reserved);
        Self { attributes: attributes.into(), by_name: HashMap::default(), list: Vec::new() }
    }
}

impl Items {
    /// Adds an item with no entry yet.
    pub fn open(&mut self, line: u64) -> Result<Slot> {
        self.list.try_reserve(1).map_err(|_| Error::out_of_memory())?;
        // Items are alike, so the last one's size saves growing.
        let size = self.list.last().map_or(0, |last| last.entries.len());
        self.list.push(Item { entries: Vec::with_capacity(size), line, is_two_way: None });
        Ok(Slot(self.list.len() - 1))
    }

    /// A new attribute, whether or not another has its name.
    pub fn add(&mut self, attribute: Attribute) -> Key {
        self.attributes.push(attribute);
        Key(self.attributes.len() as u32 - 1)
    }

    /// The attribute of this name, in a format that declares none.
    pub fn key(&mut self, name: &str) -> Key {
        self.key_by_name(name, self.list.len() > FIRST_ITEMS)
    }

    /// The attribute of this name, beside those that the format declares.
    pub fn aside(&mut self, name: &str) -> Key {
        self.key_by_name(name, true)
    }

    fn key_by_name(&mut self, name: &str, is_aside: bool) -> Key {
        if let Some(&key) = self.by_name.get(name) {
            return key;
        }
        let key = self.add(Attribute { name: name.to_owned(), default: None, is_aside });
        self.by_name.insert(name.into(), key);
        key
    }

    /// All attributes but the reserved ones.
    pub(super) fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        (Key::RESERVED..self.attributes.len()).map(|position| Key(position as u32))
    }
}

impl Index<Slot> for Items {
    type Output = Item;

    fn index(&self, slot: Slot) -> &Item {
        &self.list[slot.0]
    }
}

impl IndexMut<Slot> for Items {
    fn index_mut(&mut self, slot: Slot) -> &mut Item {
        &mut self.list[slot.0]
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
