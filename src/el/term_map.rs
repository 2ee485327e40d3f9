//! A map from terms that is an array if it will hold many of them.

use std::ops::Index;

use crate::collections::HashMap;
use crate::ontology::Term;

/// Terms are numbered in the order of the document, and lowered in nearly that order. So an array
/// stays in the cache where a hash table would not.
#[derive(Debug, Default)]
pub(super) struct TermMap<T> {
    first: Vec<T>,
    /// What `first` holds for a term without a value.
    vacant: T,
    rest: HashMap<Term, T>,
}

impl<T: Copy + Eq> TermMap<T> {
    /// The first `dense` terms are kept in an array. `vacant` is never a value.
    pub fn new(dense: usize, vacant: T) -> Self {
        Self { first: vec![vacant; dense], vacant, rest: HashMap::default() }
    }

    #[inline]
    pub fn get(&self, term: &Term) -> Option<&T> {
        match self.first.get(term.index()) {
            Some(value) => (*value != self.vacant).then_some(value),
            None => self.rest.get(term),
        }
    }

    #[inline]
    pub fn contains_key(&self, term: &Term) -> bool {
        self.get(term).is_some()
    }

    #[inline]
    pub fn insert(&mut self, term: Term, value: T) {
        debug_assert!(value != self.vacant);
        match self.first.get_mut(term.index()) {
            Some(slot) => *slot = value,
            None => _ = self.rest.insert(term, value),
        }
    }

    /// Fetches the values of some terms into the cache, all at once.
    pub fn warm(&self, terms: &[Term]) {
        let values = terms.iter().map(|term| self.first.get(term.index()).unwrap_or(&self.vacant));
        std::hint::black_box(values.filter(|&&value| value == self.vacant).count());
    }

    pub fn iter(&self) -> impl Iterator<Item = (Term, T)> + Clone {
        let first = (0..).map(Term::at).zip(self.first.iter().copied());
        first.filter(|it| it.1 != self.vacant).chain(self.rest.iter().map(|it| (*it.0, *it.1)))
    }
}

impl<T: Copy + Eq> Index<&Term> for TermMap<T> {
    type Output = T;

    #[inline]
    fn index(&self, term: &Term) -> &T {
        self.get(term).expect("the term has been lowered")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_holds_the_same_wherever_the_array_ends() {
        for dense in 0..8 {
            let mut map = TermMap::new(dense, 'x');
            [(1, 'a'), (5, 'b'), (1, 'c')].iter().for_each(|it| map.insert(Term::at(it.0), it.1));
            let values: String = (0..9).map(|it| map.get(&Term::at(it)).unwrap_or(&'-')).collect();
            assert_eq!(values, "-c---b---");
            let mut entries: Vec<_> = map.iter().collect();
            entries.sort_unstable();
            assert_eq!(entries, [(Term::at(1), 'c'), (Term::at(5), 'b')]);
        }
    }
}
