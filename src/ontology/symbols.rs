//! Interned strings.

use std::ops::Range;

use hashbrown::HashTable;

use crate::collections::{id_type, mixed_hash};

id_type! {
    /// An interned IRI, literal or number.
    pub(crate) struct Symbol
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Symbols {
    text: String,
    ends: Vec<usize>,
    /// With half of each hash, so that neither growth nor a near miss has to look at the text.
    table: HashTable<(u32, Symbol)>,
}

impl Symbols {
    pub fn intern(&mut self, string: &str) -> Symbol {
        let hash = mixed_hash(string) as u32;
        self.find_hashed(hash, string).unwrap_or_else(|| {
            let symbol = Symbol::at(self.ends.len());
            self.text.push_str(string);
            self.ends.push(self.text.len());
            self.table.insert_unique(widened(hash), (hash, symbol), |entry| widened(entry.0));
            symbol
        })
    }

    pub fn find(&self, string: &str) -> Option<Symbol> {
        self.find_hashed(mixed_hash(string) as u32, string)
    }

    fn find_hashed(&self, hash: u32, string: &str) -> Option<Symbol> {
        let same = |&(other, symbol): &(u32, Symbol)| {
            other == hash && &self.text.as_bytes()[self.range(symbol)] == string.as_bytes()
        };
        self.table.find(widened(hash), same).map(|entry| entry.1)
    }

    pub fn get(&self, symbol: Symbol) -> &str {
        &self.text[self.range(symbol)]
    }

    fn range(&self, symbol: Symbol) -> Range<usize> {
        let start = symbol.index().checked_sub(1).map_or(0, |previous| self.ends[previous]);
        start..self.ends[symbol.index()]
    }
}

/// The table uses both ends of a hash.
pub(super) fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
