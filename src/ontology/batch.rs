//! Names and terms that one thread spells out and hashes, for another to intern in their order.
//!
//! That gives the same numbers as interning them one by one. But the hashes of what comes next are
//! known, so their look-ups overlap.

use super::symbols::{Symbol, Symbols};
use super::table::Hashes;
use super::terms::{compound_hash, leaf_hash};
use super::{Op, Term, Terms};

/// The terms are in postfix form.
#[derive(Default)]
pub(crate) struct Batch {
    text: String,
    /// Of each name in `text`.
    ends: Vec<usize>,
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
enum Step {
    /// Takes a name.
    Name,
    /// Takes a name.
    Leaf(Op),
    /// With the number of its operands.
    Compound(Op, u32),
    /// The last term is no operand.
    End,
}

/// A state that a batch can go back to.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    names: usize,
    steps: usize,
}

impl Batch {
    /// Adds a name that is the parts end to end, for [`Interner::symbol`].
    #[inline]
    pub fn name(&mut self, parts: [&str; 2]) {
        self.write(Step::Name, parts);
    }

    #[inline]
    pub fn leaf(&mut self, op: Op, parts: [&str; 2]) {
        self.write(Step::Leaf(op), parts);
    }

    /// The last so many terms are its operands.
    #[inline]
    pub fn compound(&mut self, op: Op, operands: usize) {
        self.steps.push(Step::Compound(op, operands as u32));
    }

    /// Leaves the last term for [`Interner::term`].
    #[inline]
    pub fn end_term(&mut self) {
        self.steps.push(Step::End);
    }

    #[inline]
    fn write(&mut self, step: Step, [first, second]: [&str; 2]) {
        self.text.push_str(first);
        self.text.push_str(second);
        self.ends.push(self.text.len());
        self.steps.push(step);
    }

    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { names: self.ends.len(), steps: self.steps.len() }
    }

    pub fn rewind(&mut self, mark: Mark) {
        self.steps.truncate(mark.steps);
        self.ends.truncate(mark.names);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }

    /// Does all that needs no access to the store.
    pub fn hashed(self) -> Interner {
        let mut start = 0;
        let hash = |&end: &usize| {
            Symbols::hash(&self.text.as_bytes()[std::mem::replace(&mut start, end)..end])
        };
        let names: Vec<u32> = self.ends.iter().map(hash).collect();
        let mut compounds = Vec::with_capacity(self.steps.len() - names.len());
        let (mut stack, mut taken) = (Vec::new(), 0);
        for &step in &self.steps {
            match step {
                Step::Name => taken += 1,
                Step::Leaf(op) => {
                    stack.push(leaf_hash(op, names[taken]));
                    taken += 1;
                }
                Step::Compound(op, count) => {
                    let first = stack.len() - count as usize;
                    let hash = compound_hash(op, &mut stack[first..]);
                    stack.truncate(first);
                    stack.push(hash);
                    compounds.push(hash);
                }
                Step::End => stack.clear(),
            }
        }
        let [names, compounds] = [names, compounds].map(Hashes::new);
        Interner { batch: self, names, compounds, step: 0, start: 0, stack: Vec::new() }
    }
}

/// Hands out the names and the terms of a batch. They must be asked for in the order of their writing.
pub(crate) struct Interner {
    batch: Batch,
    names: Hashes,
    compounds: Hashes,
    step: usize,
    /// Of the next name.
    start: usize,
    stack: Vec<Term>,
}

impl Interner {
    pub fn symbol(&mut self, terms: &mut Terms) -> Symbol {
        debug_assert!(matches!(self.batch.steps[self.step], Step::Name));
        self.step += 1;
        self.next_name(terms).0
    }

    pub fn term(&mut self, terms: &mut Terms) -> Term {
        loop {
            self.step += 1;
            let term = match self.batch.steps[self.step - 1] {
                Step::Leaf(op) => {
                    let (symbol, hash) = self.next_name(terms);
                    terms.leaf_of(op, symbol, hash)
                }
                Step::Compound(op, count) => {
                    let hash = self.compounds.take(|ahead| terms.warm_compounds(ahead));
                    let first = self.stack.len() - count as usize;
                    let term = terms.compound_hashed(hash, op, &mut self.stack[first..]);
                    self.stack.truncate(first);
                    term
                }
                Step::End | Step::Name => return self.stack.pop().expect("a term comes next"),
            };
            self.stack.push(term);
        }
    }

    #[inline]
    fn next_name(&mut self, terms: &mut Terms) -> (Symbol, u32) {
        let end = self.batch.ends[self.names.taken()];
        let name = &self.batch.text[std::mem::replace(&mut self.start, end)..end];
        let hash = self.names.take(|ahead| terms.warm_names(ahead));
        (terms.symbols.intern_hashed(hash, name), hash)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Writes a random term to a batch, and interns it at once in a store.
    fn both(
        depth: usize,
        random: &mut fastrand::Rng,
        batch: &mut Batch,
        terms: &mut Terms,
    ) -> Term {
        if depth == 0 || random.bool() {
            let (op, name) = ([Op::Class, Op::Iri][random.usize(..2)], random.u8(..4).to_string());
            batch.leaf(op, ["e:", &name]);
            return terms.leaf(op, &format!("e:{name}"));
        }
        let ops = [Op::ObjectUnionOf, Op::DisjointUnion, Op::ObjectPropertyChain];
        let (op, count) = (ops[random.usize(..ops.len())], random.usize(1..4));
        let operands: Vec<Term> =
            (0..count).map(|_| both(depth - 1, random, batch, terms)).collect();
        batch.compound(op, count);
        terms.compound(op, &operands)
    }

    #[test]
    fn a_batch_interns_as_single_calls_do() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut batch, mut direct, mut expected) =
            (Batch::default(), Terms::default(), Vec::new());
        for _ in 0..1000 {
            let mark = batch.mark();
            both(2, &mut random, &mut batch, &mut Terms::default());
            batch.rewind(mark);
            expected.push(both(3, &mut random, &mut batch, &mut direct));
            batch.end_term();
        }
        let (mut interner, mut batched) = (batch.hashed(), Terms::default());
        assert!(expected.into_iter().all(|term| interner.term(&mut batched) == term));
        assert_eq!(format!("{batched:?}"), format!("{direct:?}"));
    }
}
