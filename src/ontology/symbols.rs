//! Interned strings.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use super::table::IdTable;
use crate::collections::id_type;

id_type! {
    /// An interned IRI, literal or number.
    pub(crate) struct Symbol
}

#[derive(Clone, Debug)]
pub(crate) struct Symbols {
    text: String,
    /// Where each symbol starts, and where the last one ends.
    bounds: Vec<usize>,
    table: IdTable,
}

impl Default for Symbols {
    fn default() -> Self {
        Self { text: String::new(), bounds: vec![0], table: IdTable::default() }
    }
}

impl Symbols {
    #[inline]
    pub fn hash(string: &[u8]) -> u32 {
        let mut hasher = foldhash::quality::FixedState::default().build_hasher();
        hasher.write(string);
        hasher.finish() as u32
    }

    pub fn intern(&mut self, string: &str) -> Symbol {
        self.intern_hashed(Self::hash(string.as_bytes()), string)
    }

    #[inline]
    pub fn intern_hashed(&mut self, hash: u32, string: &str) -> Symbol {
        self.find_hashed(hash, string).unwrap_or_else(|| {
            let symbol = Symbol::at(self.bounds.len() - 1);
            self.text.push_str(string);
            self.bounds.push(self.text.len());
            self.table.insert(hash, symbol.0);
            symbol
        })
    }

    pub fn find(&self, string: &str) -> Option<Symbol> {
        self.find_hashed(Self::hash(string.as_bytes()), string)
    }

    #[inline]
    fn find_hashed(&self, hash: u32, string: &str) -> Option<Symbol> {
        let same = |id| &self.text.as_bytes()[self.range(Symbol(id))] == string.as_bytes();
        self.table.find(hash, same).map(Symbol)
    }

    /// Fetches what finding these hashes will read, and what `touch` reads of their symbols.
    pub fn warm(&self, hashes: &[u32], touch: impl Fn(Symbol) -> u32) {
        let byte = |at: usize| self.text.as_bytes().get(at).map_or(0, |&byte| u32::from(byte));
        self.table.warm(hashes, |id| {
            let Range { start, end } = self.range(Symbol(id));
            byte(start) ^ byte(end.wrapping_sub(1)) ^ touch(Symbol(id))
        });
    }

    #[inline]
    pub fn get(&self, symbol: Symbol) -> &str {
        &self.text[self.range(symbol)]
    }

    #[inline]
    fn range(&self, symbol: Symbol) -> Range<usize> {
        self.bounds[symbol.index()]..self.bounds[symbol.index() + 1]
    }
}
