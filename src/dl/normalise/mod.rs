//! Turns axioms and queries into a [`Theory`].

mod axioms;
mod chains;
mod clausify;
mod concepts;
mod expressions;
mod gaps;
mod queries;
mod values;

use chains::Chains;
use concepts::{Concept, Concepts, Shape};
pub(super) use gaps::Gap;

use super::atoms::{Atom, Literal, Role, Slot};
use super::proofs::{Conclusion, Proofs};
use super::theory::Theory;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, HashSet};
use crate::ontology::{Op, Query, Term, Terms};

/// Translating an axiom, or making its clauses, takes some dozens of lookups.
const WORK_PER_STATEMENT: usize = 32;

/// What to normalise.
#[derive(Clone, Copy, Debug)]
pub(super) struct Input<'a> {
    pub terms: &'a Terms,
    /// Everywhere else an axiom is its position here.
    pub axioms: &'a [Term],
    /// Those to pass over, in order.
    pub omitted: &'a [usize],
    pub queries: &'a [Query],
    /// Classes that need atoms even if no axiom has them.
    pub classes: &'a [Term],
    pub records_proofs: bool,
}

impl<'a> Input<'a> {
    /// The axioms alone.
    pub fn new(terms: &'a Terms, axioms: &'a [Term]) -> Self {
        Self { terms, axioms, omitted: &[], queries: &[], classes: &[], records_proofs: false }
    }
}

#[derive(Debug)]
pub(super) struct Normalised {
    pub theory: Theory,
    pub goals: Vec<Goal>,
    /// For each of the input's classes.
    pub classes: Vec<ClassAtoms>,
    /// In the order of their axioms.
    pub gaps: Vec<Gap>,
    /// The axioms that cannot be deselected, in order: without one, the theory must be made anew.
    pub rigid: Vec<usize>,
}

/// A query is entailed if no element can satisfy any of its cases.
#[derive(Debug)]
pub(super) struct Goal {
    pub cases: Vec<Vec<Literal>>,
    /// Why it may be entailed even so.
    pub gap: Option<&'static str>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ClassAtoms {
    pub told: Atom,
    pub recognised: Atom,
}

/// A concept that holds of everything.
#[derive(Clone, Copy, Debug)]
struct Assertion {
    concept: Concept,
    axiom: Option<usize>,
}

#[derive(Clone, Debug)]
struct KeyAxiom {
    class: Concept,
    roles: Vec<Role>,
    axiom: usize,
}

struct Normaliser<'a> {
    terms: &'a Terms,
    theory: Theory,
    concepts: Concepts,
    chains: Chains,
    roles: HashMap<Term, Role>,
    translated: HashMap<Term, Concept>,
    told: HashMap<Concept, Atom>,
    recognised: HashMap<Concept, Atom>,
    /// For a class, the one axiom that [`axioms::definition`] applies to.
    definitions: HashMap<Term, usize>,
    defined_datatypes: HashSet<Term>,
    assertions: Vec<Assertion>,
    keys: Vec<KeyAxiom>,
    /// Data values that a query about a key has made up.
    key_values: Vec<Concept>,
    /// The role and the filler of each at-most restriction.
    counted: Vec<(Role, Atom)>,
    has_loops: bool,
    /// Whether it can matter that two data values are the same.
    tells_values_apart: bool,
    top_data_role: Option<Role>,
    opaque: HashSet<Atom>,
    /// The roles of disjointness axioms.
    must_be_simple: Vec<(Role, usize)>,
    gaps: Vec<Gap>,
    concept_gaps: Vec<Option<&'static str>>,
    query_gap: Option<&'static str>,
}

pub(super) fn normalise(input: Input, meter: &mut Meter) -> Result<Normalised, Halt> {
    let (mut normalised, mut chains) = all_but_automata(input, meter)?;
    chains.define(&mut normalised.theory, meter)?;
    Ok(normalised)
}

/// Just the axioms that are not used in full.
pub(super) fn gaps(input: Input, meter: &mut Meter) -> Result<Vec<Gap>, Halt> {
    Ok(all_but_automata(input, meter)?.0.gaps)
}

fn all_but_automata(input: Input, meter: &mut Meter) -> Result<(Normalised, Chains), Halt> {
    let mut this = Normaliser::new(input);
    let axioms = || {
        input
            .axioms
            .iter()
            .copied()
            .enumerate()
            .filter(|it| input.omitted.binary_search(&it.0).is_err())
    };
    for (position, axiom) in axioms() {
        if let Some((class, _)) = axioms::definition(input.terms, axiom) {
            this.definitions.entry(class).or_insert(position);
        } else if input.terms.op(axiom) == Op::DatatypeDefinition {
            this.defined_datatypes.insert(input.terms.operands(axiom)[0]);
        }
    }
    for (position, axiom) in axioms() {
        meter.spend(WORK_PER_STATEMENT)?;
        this.axiom(position, axiom);
    }
    let counterexamples = |&query| (this.counterexamples(query), this.query_gap.take());
    let counterexamples: Vec<_> = input.queries.iter().map(counterexamples).collect();
    let classes = this.concepts_of(input.classes);

    for position in 0..this.assertions.len() {
        meter.spend(WORK_PER_STATEMENT)?;
        let Assertion { concept, axiom } = this.assertions[position];
        let cause = axiom.map_or(Conclusion::GIVEN, |axiom| this.theory.proofs.selector(axiom));
        this.imply(&[], &[concept], cause);
    }
    let cases =
        |(concepts, _): &(Vec<Concept>, _)| concepts.iter().map(|&it| this.literals(it)).collect();
    let cases: Vec<Vec<Vec<Literal>>> = counterexamples.iter().map(cases).collect();
    let atoms = |class| ClassAtoms { told: this.told(class), recognised: this.recognised(class) };
    let classes = classes.into_iter().map(atoms).collect();
    this.finish_values();
    this.finish_roles();
    this.find_gaps();
    let goal = |((concepts, gap), cases): ((Vec<Concept>, Option<&'static str>), _)| Goal {
        cases,
        gap: gap.or_else(|| concepts.iter().find_map(|&concept| this.gap_in(concept))),
    };
    let goals = counterexamples.into_iter().zip(cases).map(goal).collect();
    let rigid = this.chains.rigid_axioms(&this.theory.roles);
    Ok((Normalised { theory: this.theory, goals, classes, gaps: this.gaps, rigid }, this.chains))
}

impl<'a> Normaliser<'a> {
    fn new(input: Input<'a>) -> Self {
        let proofs = Proofs::new(input.records_proofs.then_some(input.axioms.len()));
        Self {
            terms: input.terms,
            theory: Theory::new(proofs),
            concepts: Default::default(),
            chains: Default::default(),
            roles: Default::default(),
            translated: Default::default(),
            told: Default::default(),
            recognised: Default::default(),
            definitions: Default::default(),
            defined_datatypes: Default::default(),
            assertions: Default::default(),
            keys: Default::default(),
            key_values: Default::default(),
            counted: Default::default(),
            has_loops: Default::default(),
            tells_values_apart: Default::default(),
            top_data_role: Default::default(),
            opaque: Default::default(),
            must_be_simple: Default::default(),
            gaps: Default::default(),
            concept_gaps: Default::default(),
            query_gap: Default::default(),
        }
    }

    /// Assumptions under which a concept holds.
    fn literals(&mut self, concept: Concept) -> Vec<Literal> {
        let parts = match self.concepts.shape(concept) {
            Shape::And(parts) if !concept.is_complement() => parts.clone(),
            _ => vec![concept],
        };
        let literal =
            |part: Concept| match self.concepts.is_recognisable(!part) && part != Concept::TOP {
                true => self.recognised(!part).fails(),
                false => self.told(part).holds(),
            };
        parts.into_iter().map(literal).collect()
    }

    fn finish_roles(&mut self) {
        let Theory { roles, proofs, .. } = &mut self.theory;
        roles.select(proofs);
        roles.constrain(&self.counted);
        self.chains.analyse(roles);
        for sub in roles
            .iter()
            .filter(|&role| self.has_loops && role == role.forwards())
            .collect::<Vec<_>>()
        {
            for inclusion in self.theory.roles.inclusions[sub.index()].clone() {
                let [sub, sup] =
                    [sub, inclusion.sup].map(|role| self.theory.atoms.edge(Slot::OWN, role));
                self.clause(&[sub], &[sup], &[inclusion.cause]);
            }
        }
    }
}
