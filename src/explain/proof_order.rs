//! Orders the axioms of a MinA so that they read as a chain from the subclass to the superclass.

use crate::collections::Stamps;
use crate::horn::{Ltur, Var};
use crate::reason::Encoded;

pub(super) struct ProofOrder<'a, S> {
    encoded: &'a Encoded<S>,
    pub ltur: Ltur<'a>,
    seen: Stamps,
}

impl<'a, S: Copy> ProofOrder<'a, S> {
    pub fn new(encoded: &'a Encoded<S>) -> Self {
        Self { encoded, ltur: Ltur::new(&encoded.formula), seen: Stamps::new(encoded.formula.vars) }
    }

    /// Walks the proof of `ltur`'s goal, and gives each axiom after those that its premises rest on.
    pub fn of(&mut self, mus: &[Var]) -> Vec<S> {
        let formula = &self.encoded.formula;
        let start = self.ltur.mark();
        self.ltur.assume_all(mus.iter().copied());
        self.seen.clear();
        let (mut chain, mut open) = (Vec::with_capacity(mus.len()), vec![self.ltur.goal]);
        while let Some(var) = open.pop() {
            if !self.seen.insert(var.index()) {
                continue;
            }
            match self.ltur.reason(var) {
                Some(clause) => {
                    let body = formula.body(clause);
                    open.extend(body.iter().filter(|&&it| formula.is_selector(it)));
                    open.extend(body.iter().rev().filter(|&&it| !formula.is_selector(it)));
                }
                None => chain.push(self.encoded.selected[var.index()]),
            }
        }
        self.ltur.undo(start);
        chain
    }
}
