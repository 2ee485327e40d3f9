//! Decides queries on all the axioms, and finds the named subsumers of classes.
//!
//! One model of a class bounds its subsumers from both sides: each is in the model, and those that no
//! choice led to are proven. Only the classes in between are put to a test.

use super::atoms::{Atom, Literal};
use super::normalise::{ClassAtoms, Goal, Normalised};
use super::search::{Decider, Verdict};
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, HashSet, IndexMap};
use crate::ontology::{Query, Question, Term};

#[derive(Debug)]
pub(super) struct Classifier {
    decider: Decider,
    classes: IndexMap<Term, ClassAtoms>,
    /// For each atom, the class that it recognises.
    by_atom: Vec<Option<Term>>,
    goals: HashMap<Query, Goal>,
}

impl Classifier {
    /// The classes and the queries are those that were normalised.
    pub fn new(normalised: Normalised, classes: &[Term], queries: &[Query]) -> Self {
        let Normalised { theory, classes: atoms, goals, .. } = normalised;
        let classes: IndexMap<Term, ClassAtoms> = classes.iter().copied().zip(atoms).collect();
        let mut by_atom = vec![None; theory.atoms.len()];
        for (&class, atoms) in classes.iter().filter(|it| *it.0 != Term::THING) {
            by_atom[atoms.recognised.index()] = Some(class);
        }
        Self {
            decider: Decider::new(theory),
            classes,
            by_atom,
            goals: queries.iter().copied().zip(goals).collect(),
        }
    }

    /// `None` if the query was not normalised, and is not about classes that were.
    pub fn entails(&mut self, query: Query, meter: &mut Meter) -> Result<Option<bool>, Halt> {
        let difference = |sub, sup| {
            let denial = if sup == Term::NOTHING {
                None
            } else {
                Some(self.classes.get(&sup)?.recognised.fails())
            };
            Some([self.classes.get(&sub)?.told.holds()].into_iter().chain(denial).collect())
        };
        let cases: Option<Vec<Vec<Literal>>> = match (self.goals.get(&query), query.0) {
            (Some(goal), _) => Some(goal.cases.clone()),
            (None, Question::Inconsistency) => Some(vec![Vec::new()]),
            (None, Question::Subsumption(sub, sup)) => difference(sub, sup).map(|case| vec![case]),
            (None, Question::Equivalence(a, b)) => {
                [difference(a, b), difference(b, a)].into_iter().collect()
            }
            (None, Question::Axiom(_) | Question::EmptyProperty(_)) => None,
        };
        let Some(cases) = cases else { return Ok(None) };
        for case in cases {
            if self.is_satisfiable(&case, meter)? {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }

    /// Adds the unsatisfiable classes to `found`. Whatever a satisfiable class is under needs no test,
    /// so the later classes, which tend to be the more special ones, go first.
    pub fn unsatisfiable(&mut self, found: &mut Vec<Term>, meter: &mut Meter) -> Result<(), Halt> {
        let mut satisfiable: HashSet<Term> = [Term::THING].into_iter().collect();
        for position in (0..self.classes.len()).rev() {
            let Some((&class, atoms)) =
                self.classes.get_index(position).filter(|it| !satisfiable.contains(it.0))
            else {
                continue;
            };
            if self.is_satisfiable(&[atoms.told.holds()], meter)? {
                satisfiable.extend(self.model().into_iter().filter(|it| it.1).map(|it| it.0));
            } else {
                found.push(class);
            }
        }
        Ok(())
    }

    /// The named classes that a class is under, itself among them, or else just `owl:Nothing`.
    pub fn subsumers(&mut self, class: Term, meter: &mut Meter) -> Result<Vec<Term>, Halt> {
        let told = self.classes[&class].told.holds();
        if !self.is_satisfiable(&[told], meter)? {
            return Ok(vec![Term::NOTHING]);
        }
        let (mut proven, mut doubtful) = (Vec::new(), Vec::new());
        for (other, is_proven) in self.model() {
            if is_proven { &mut proven } else { &mut doubtful }.push(other);
        }
        // Mostly one model refutes all the doubtful classes at once. If it cannot, fewer are tried.
        let mut batch = doubtful.clone();
        while !doubtful.is_empty() {
            let literals: Vec<Literal> =
                batch.iter().map(|&other| self.denial(other)).chain([told]).collect();
            if let Verdict::Refuted { culprits, .. } = self.decider.decide(&literals, meter)? {
                batch.retain(|&other| culprits.contains(&self.denial(other)));
                if let [subsumer] = batch[..] {
                    proven.push(subsumer);
                    doubtful.retain(|&other| other != subsumer);
                } else {
                    debug_assert!(!batch.is_empty(), "the class itself is satisfiable");
                    batch.truncate(batch.len() / 2);
                    continue;
                }
            } else {
                let model: HashSet<Term> = self.model().into_iter().map(|it| it.0).collect();
                doubtful.retain(|other| model.contains(other));
            }
            batch.clone_from(&doubtful);
        }
        Ok(proven)
    }

    fn is_satisfiable(&mut self, literals: &[Literal], meter: &mut Meter) -> Result<bool, Halt> {
        Ok(matches!(self.decider.decide(literals, meter)?, Verdict::Satisfiable))
    }

    fn denial(&self, class: Term) -> Literal {
        self.classes[&class].recognised.fails()
    }

    /// The classes of the last model's element, each with whether it is proven.
    fn model(&mut self) -> Vec<(Term, bool)> {
        let class = |(atom, is_proven): (Atom, bool)| {
            Some(((*self.by_atom.get(atom.index())?)?, is_proven))
        };
        self.decider.model().into_iter().filter_map(class).collect()
    }
}
