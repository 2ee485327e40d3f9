//! How much an editor would mind losing an axiom.
//!
//! It is read off the axioms, without reasoning: a classification for each candidate would take too
//! long, and says nothing of a class that is unsatisfiable.

use std::ops::Add;
use std::path::Path;

use super::Guard;
use super::usage::Usage;
use crate::collections::{HashMap, HashSet};
use crate::ontology::locality::signature;
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term};
use crate::reason::{AxiomSet, told};

/// The folders in which the Ontology Development Kit, and projects older than it, keep files that are
/// imported but are the project's own.
const OWN_FOLDERS: [&str; 3] = ["components", "patterns", "modules"];

/// Harms are compared field by field, and that of a repair is the sum of its axioms'.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Harm {
    /// Axioms that are not new since a baseline.
    old: usize,
    /// Axioms in other people's files.
    imported: usize,
    /// Subsumptions between named classes, classes that lose a guard, and satisfiable classes that lose
    /// a restriction.
    loss: usize,
    /// Restrictions of unsatisfiable classes, which nothing can have relied on, and facts about individuals.
    slight_loss: usize,
    /// The axioms that come later. All else being equal, additions are likelier to be near the end.
    followers: usize,
}

impl Add for Harm {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            old: self.old + other.old,
            imported: self.imported + other.imported,
            loss: self.loss + other.loss,
            slight_loss: self.slight_loss + other.slight_loss,
            followers: self.followers + other.followers,
        }
    }
}

pub(crate) struct Harms<'o> {
    ontology: &'o Ontology,
    new: AxiomSet,
    unsatisfiable: HashSet<Term>,
    /// Made when it is first needed.
    usage: Option<Usage<'o>>,
    known: HashMap<AxiomId, Harm>,
    guards: HashMap<AxiomId, Option<Guard>>,
}

impl<'o> Harms<'o> {
    pub fn new(ontology: &'o Ontology, new: &[AxiomId], unwanted: &[Query]) -> Self {
        let empty_class = |query: &Query| match query.0 {
            Question::Subsumption(class, Term::NOTHING) => Some(class),
            _ => None,
        };
        Self {
            ontology,
            new: AxiomSet::of(new),
            unsatisfiable: unwanted.iter().filter_map(empty_class).collect(),
            usage: None,
            known: HashMap::default(),
            guards: HashMap::default(),
        }
    }

    pub fn of_all(&mut self, axioms: &[AxiomId]) -> Harm {
        axioms.iter().fold(Harm::default(), |sum, &it| sum + self.of(it))
    }

    pub fn of(&mut self, axiom: AxiomId) -> Harm {
        if let Some(&harm) = self.known.get(&axiom) {
            return harm;
        }
        let (loss, slight_loss) = self.losses(axiom);
        let harm = Harm {
            old: usize::from(!self.new.contains(axiom)),
            imported: usize::from(self.is_imported(axiom)),
            loss,
            slight_loss,
            followers: self.ontology.axioms().len() - axiom.index(),
        };
        self.known.insert(axiom, harm);
        harm
    }

    /// The trusted axiom of a MinA that there is reason to blame before the others.
    pub fn trusted_culprit(&mut self, mina: &[AxiomId], trusted: &AxiomSet) -> Option<AxiomId> {
        let (spared, others): (Vec<_>, Vec<_>) = mina.iter().partition(|&&it| trusted.contains(it));
        if spared.is_empty() || others.iter().any(|&it| self.new.contains(it)) {
            return None;
        }
        let likeliest = mina.iter().copied().min_by_key(|&it| self.of(it))?;
        let is_in_component =
            !self.is_imported(likeliest) && self.imports_with(likeliest).next().is_some();
        let is_suspect = others.is_empty() || self.new.contains(likeliest) || is_in_component;
        (is_suspect && trusted.contains(likeliest)).then_some(likeliest)
    }

    pub fn guard(&mut self, axiom: AxiomId) -> Option<Guard> {
        if let Some(&guard) = self.guards.get(&axiom) {
            return guard;
        }
        let guard = self.as_guard(axiom);
        self.guards.insert(axiom, guard);
        guard
    }

    fn as_guard(&mut self, axiom: AxiomId) -> Option<Guard> {
        use Op::*;
        let (terms, term) = (&self.ontology.terms, self.ontology.term(axiom));
        let guarded = match (terms.op(term), terms.operands(term)) {
            (DisjointClasses | DisjointUnion | DisjointObjectProperties, all) => all.to_vec(),
            (DisjointDataProperties, all) => all.to_vec(),
            (ObjectPropertyDomain | ObjectPropertyRange, both) => vec![both[0]],
            (DataPropertyDomain | DataPropertyRange, both) => vec![both[0]],
            (SubClassOf, &[sub, Term::NOTHING]) if !terms.op(sub).is_leaf() => vec![sub],
            (SubClassOf, &[sub, sup]) if terms.op(sup) == ObjectComplementOf => vec![sub, sup],
            _ => return None,
        };
        let names: Vec<Term> = guarded.into_iter().flat_map(|it| signature(terms, it)).collect();
        Some(Guard { axiom, classes: self.usage().classes_with(&names).len() })
    }

    fn usage(&mut self) -> &Usage<'o> {
        self.usage.get_or_insert_with(|| Usage::new(self.ontology))
    }

    fn imports_with(&self, axiom: AxiomId) -> impl Iterator<Item = &Path> {
        let files = self.ontology.places(axiom).iter().map(|it| it.file.index());
        files
            .filter(|&it| it >= self.ontology.own_files)
            .map(|it| self.ontology.files()[it].as_ref())
    }

    fn is_imported(&self, axiom: AxiomId) -> bool {
        let is_own = |folder: &Path| OWN_FOLDERS.iter().any(|own| folder.ends_with(own));
        self.imports_with(axiom).any(|file| !file.parent().is_some_and(is_own))
    }

    /// [`Harm::loss`] and [`Harm::slight_loss`].
    fn losses(&mut self, axiom: AxiomId) -> (usize, usize) {
        if let Some(guard) = self.guard(axiom) {
            return (1 + guard.classes, 0);
        }
        let (terms, term) = (&self.ontology.terms, self.ontology.term(axiom));
        if (Op::SameIndividual..=Op::NegativeDataPropertyAssertion).contains(&terms.op(term)) {
            return (0, 1);
        }
        let usage = &*self.usage.get_or_insert_with(|| Usage::new(self.ontology));
        let told = told(self.ontology, axiom);
        if told.is_empty() {
            // An axiom on properties, or a general inclusion, bears on the classes that use its left side.
            let is_inclusion = matches!(terms.op(term), Op::SubClassOf | Op::SubObjectPropertyOf);
            let left = if is_inclusion { terms.operands(term)[0] } else { term };
            return (1 + usage.estimated_classes_with(&signature(terms, left)).len(), 0);
        }
        // A definition is also what puts other classes under its class.
        let (mut loss, mut slight_loss) = (usize::from(terms.op(term) != Op::SubClassOf), 0);
        for of_one in told.chunk_by(|a, b| a.0 == b.0) {
            let heirs = usage.estimated_classes_with(&[of_one[0].0]);
            let restrictions = of_one.iter().filter(|it| terms.op(it.1) != Op::Class).count();
            let empty = heirs.iter().filter(|it| self.unsatisfiable.contains(it)).count();
            loss += restrictions * (heirs.len() - empty);
            slight_loss += restrictions * empty;
            if restrictions < of_one.len() {
                loss += usage.subsumptions_through(axiom, &heirs);
            }
        }
        (loss, slight_loss)
    }
}
