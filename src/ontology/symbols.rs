//! Interned strings.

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
    table: HashTable<Symbol>,
}

impl Symbols {
    pub fn intern(&mut self, string: &str) -> Symbol {
        let hash = mixed_hash(string);
        if let Some(&known) = self.table.find(hash, |&symbol| self.get(symbol) == string) {
            return known;
        }
        let symbol = Symbol::at(self.ends.len());
        self.text.push_str(string);
        self.ends.push(self.text.len());
        let Self { text, ends, table } = self;
        table.insert_unique(hash, symbol, |&other| mixed_hash(slice(text, ends, other)));
        symbol
    }

    pub fn find(&self, string: &str) -> Option<Symbol> {
        self.table.find(mixed_hash(string), |&symbol| self.get(symbol) == string).copied()
    }

    pub fn get(&self, symbol: Symbol) -> &str {
        slice(&self.text, &self.ends, symbol)
    }
}

fn slice<'a>(text: &'a str, ends: &[usize], symbol: Symbol) -> &'a str {
    let start = symbol.index().checked_sub(1).map_or(0, |previous| ends[previous]);
    &text[start..ends[symbol.index()]]
}
