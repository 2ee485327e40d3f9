//! Axioms in functional syntax that stand alone, each in a cell of a table.

use super::functional::lone_axioms;
use super::pipeline;
use crate::ontology::{Interner, Term, Terms};
use crate::read::prefixes::Prefixes;

/// About that of a definition in SNOMED CT.
const CELL_BYTES: usize = 256;

/// The axiom in a cell, which is not interned before it is asked for.
pub(in crate::read) struct Axiom<'a>(&'a mut Interner);

impl Axiom<'_> {
    pub fn intern(self, terms: &mut Terms) -> Term {
        self.0.term(terms)
    }
}

/// Parses the cells on all cores, and visits them in order. A cell without an axiom is left to the
/// general reader. The visitor must intern each axiom that it is given.
pub(in crate::read) fn read_cells<K: Sync, E: Send>(
    cells: &[(K, &str)],
    prefixes: &Prefixes,
    piece_bytes: usize,
    mut visit: impl FnMut(&(K, &str), Option<Axiom>) -> Result<(), E> + Send,
) -> Result<(), E> {
    let parse = |piece| (piece, lone_axioms(<[_]>::iter(piece).map(|it: &(K, _)| it.1), prefixes));
    let merge = |(piece, (mut terms, are_known)): (&[_], (Interner, Vec<bool>))| {
        let mut cells = piece.iter().zip(are_known);
        cells.try_for_each(|(cell, is_known)| visit(cell, is_known.then_some(Axiom(&mut terms))))
    };
    pipeline::run(cells.chunks(piece_bytes.div_ceil(CELL_BYTES)), parse, merge)
}
