//! Which axioms the calculus cannot use, or can use only in part, whatever the question.

use crate::collections::{HashMap, HashSet, IndexSet};
use crate::ontology::locality::Polarity;
use crate::ontology::profile::{each_partial, partial_name};
use crate::ontology::{Ontology, Op, Term, Terms, unsupported};
use crate::reason::Coverage;

pub(crate) fn coverage(ontology: &Ontology) -> Coverage {
    let (terms, mut coverage) = (&ontology.terms, Coverage::default());
    let ranges = Ranges::new(terms, ontology.axioms().map(|axiom| ontology.term(axiom)));
    for axiom in ontology.axioms() {
        let term = ontology.term(axiom);
        if let Some(construct) = ontology.unsupported(term) {
            coverage.ignored.entry(construct.name()).or_default().push(axiom);
            continue;
        }
        let mut partial = None;
        if !ontology.is_plain(term) {
            each_partial(terms, term, Polarity::Positive, &mut |it| _ = partial.get_or_insert(it));
        }
        let chain = || ranges.is_missed_by(terms, term).then_some(Op::ObjectPropertyChain.name());
        if let Some(construct) = partial.map(|it| partial_name(terms, it)).or_else(chain) {
            coverage.partly_used.entry(construct).or_default().push(axiom);
        }
    }
    coverage
}

/// An axiom `… ∘ last ⊑ implied`.
#[derive(Clone, Copy)]
pub(super) struct ChainEnd {
    pub last: Term,
    pub implied: Term,
}

impl ChainEnd {
    pub fn of(terms: &Terms, axiom: Term) -> Option<Self> {
        let (Op::SubObjectPropertyOf, &[chain, implied]) = (terms.op(axiom), terms.operands(axiom))
        else {
            return None;
        };
        let &[_, .., last] = terms.operands(chain) else { return None };
        Some(Self { last, implied })
    }
}

/// The ranges of properties, as some supported axioms tell them.
#[derive(Debug, Default)]
pub(super) struct Ranges {
    own: HashMap<Term, Vec<Term>>,
    sups: HashMap<Term, Vec<Term>>,
}

impl Ranges {
    pub fn new(terms: &Terms, axioms: impl Iterator<Item = Term>) -> Self {
        let mut ranges = Self::default();
        for axiom in axioms {
            let (op, operands) = (terms.op(axiom), terms.operands(axiom));
            let is_supported = || unsupported(terms, axiom).is_none();
            match (op, operands) {
                (Op::ObjectPropertyRange, &[property, range]) if is_supported() => {
                    ranges.own.entry(property).or_default().push(range);
                }
                (Op::SubObjectPropertyOf, &[sub, sup]) if is_supported() => {
                    match terms.operands(sub) {
                        [] => ranges.sups.entry(sub).or_default().push(sup),
                        &[only] => ranges.sups.entry(only).or_default().push(sup),
                        _ => {}
                    }
                }
                (Op::EquivalentObjectProperties, all) if is_supported() => {
                    all.iter().for_each(|&it| ranges.sups.entry(it).or_default().extend(all));
                }
                _ => {}
            }
        }
        ranges
    }

    /// The ranges of a property and of those above it, but not by way of `except`.
    pub fn of(&self, property: Term, except: Option<Term>) -> HashSet<Term> {
        let is_open = |it: &Term| Some(*it) != except;
        let mut above: IndexSet<Term> = [property].into_iter().filter(is_open).collect();
        let mut done = 0;
        while let Some(next) = above.get_index(done) {
            above.extend(self.sups.get(next).into_iter().flatten().copied().filter(is_open));
            done += 1;
        }
        above.iter().filter_map(|it| self.own.get(it)).flatten().copied().collect()
    }

    /// Whether an axiom is a chain whose last step lacks a range of the property that it implies.
    /// OWL 2 EL forbids that: it makes reasoning undecidable.
    pub fn is_missed_by(&self, terms: &Terms, axiom: Term) -> bool {
        ChainEnd::of(terms, axiom)
            .is_some_and(|it| !self.of(it.implied, None).is_subset(&self.of(it.last, None)))
    }
}
