//! Matches node ids that are numbers by their value, so that `1`, `01`, `+1` and `1.0` are one node.

use foldhash::{HashMap, HashSet};

use super::items::{Items, Key};
use crate::number::is_integer;

/// The ids that are numbers but are not spelled in the plainest way, each with its plainest spelling.
/// Most files have none.
#[derive(Default)]
pub(crate) struct NumericIds(HashMap<Vec<u8>, Vec<u8>>);

impl NumericIds {
    /// Notes a node's id, or an end of a link, that the file gives without quotes.
    pub fn note(&mut self, id: &[u8]) {
        let is_plain = id.iter().all(u8::is_ascii_digit) && (id == b"0" || !id.starts_with(b"0"));
        if !is_plain
            && let Some(plain) = plainest_spelling(id)
            && plain.as_bytes() != id
        {
            self.0.insert(id.to_vec(), plain.into_bytes());
        }
    }

    /// Spells each end of a link as its node is spelled. An end that is already some node's id stays.
    pub fn respell_ends(&self, nodes: &Items, links: &mut Items) {
        if self.0.is_empty() {
            return;
        }
        let value = |id: &[u8]| self.0.get(id).map_or(id, Vec::as_slice).to_vec();
        let ids = || nodes.list.iter().filter_map(|node| node.get(Key::ID));
        let declared: HashSet<&[u8]> = ids().collect();
        let mut first_spellings: HashMap<Vec<u8>, Vec<u8>> = HashMap::default();
        for id in ids() {
            first_spellings.entry(value(id)).or_insert_with(|| id.to_vec());
        }
        for link in &mut links.list {
            for end in [Key::SOURCE, Key::TARGET] {
                if let Some(id) = link.get(end).filter(|id| !declared.contains(id)) {
                    let spelling = first_spellings.entry(value(id)).or_insert_with(|| id.to_vec());
                    link.replace(end, spelling);
                }
            }
        }
    }
}

/// Returns `None` unless `id` is a finite number. Integers are exact at any size.
fn plainest_spelling(id: &[u8]) -> Option<String> {
    let id = str::from_utf8(id).ok()?;
    let number = id.parse::<f64>().ok().filter(|number| number.is_finite())?;
    Some(if number == 0.0 {
        "0".to_owned()
    } else if is_integer(id) {
        let sign = if number < 0.0 { "-" } else { "" };
        format!("{sign}{}", id.trim_start_matches(['-', '+', '0']))
    } else {
        number.to_string()
    })
}
