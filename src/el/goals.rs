//! Splits a query into inclusions that the calculus can decide, and names what is left over.

use crate::ontology::locality::Polarity;
use crate::ontology::profile::{check_query, each_partial, partial_name};
use crate::ontology::{Op, Query, Question, Term, Terms};

/// The unions on the left of a query multiply into cases, each with a context of its own. Beyond so
/// many, which no one types, they are matched by structure and the answer is not exact.
const MOST_CASES: usize = 1024;

/// Whatever is in all of `given` is in `wanted`. An individual stands for its nominal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Goal {
    pub given: Vec<Term>,
    pub wanted: Term,
}

impl Goal {
    /// Whether `given` has unions, and few enough to go through them case by case.
    pub fn is_split(&self, terms: &Terms) -> bool {
        let cases =
            self.given.iter().map(|&it| case_count(terms, it)).fold(1, usize::saturating_mul);
        (2..=MOST_CASES).contains(&cases)
    }

    /// The parts of `given` of which not every consequence is drawn.
    fn partly_given(&self, terms: &Terms) -> Vec<Term> {
        let mut parts = Vec::new();
        for &given in &self.given {
            each_partial(terms, given, Polarity::Positive, &mut |part| parts.push(part));
        }
        parts
    }

    /// Whether it puts something under a nominal. What follows for that individual if the thing exists
    /// is not drawn. A goal that only starts from individuals has no such "if".
    fn supposes_about_an_individual(&self, terms: &Terms) -> bool {
        match self.given[..] {
            [only] if matches!(terms.op(only), Op::NamedIndividual | Op::ObjectOneOf) => false,
            _ => {
                self.given.iter().any(|&it| terms.op(it) == Op::NamedIndividual)
                    || self.partly_given(terms).into_iter().any(|it| is_nominal(terms, it))
            }
        }
    }
}

fn is_nominal(terms: &Terms, term: Term) -> bool {
    matches!(terms.op(term), Op::ObjectOneOf | Op::ObjectHasValue)
}

fn case_count(terms: &Terms, term: Term) -> usize {
    let parts = terms.operands(term).iter().map(|&it| case_count(terms, it));
    match terms.op(term) {
        Op::ObjectUnionOf | Op::ObjectOneOf => parts.fold(0, usize::saturating_add).max(1),
        Op::ObjectIntersectionOf | Op::ObjectSomeValuesFrom => parts.fold(1, usize::saturating_mul),
        _ => 1,
    }
}

/// The pairs of an equivalence that imply the rest: the first member with each other, both ways.
pub(super) fn both_ways(members: &[Term]) -> impl Iterator<Item = (Term, Term)> {
    members.iter().skip(1).flat_map(|&other| [(members[0], other), (other, members[0])])
}

/// The goals of an axiom about classes or individuals, which follows if they all do.
pub(super) fn goals(terms: &Terms, axiom: Term) -> Option<Vec<Goal>> {
    let mut goals = Vec::new();
    match (terms.op(axiom), terms.operands(axiom)) {
        (Op::SubClassOf, &[sub, sup]) | (Op::ClassAssertion, &[sup, sub]) => {
            split(terms, vec![sub], sup, &mut goals)
        }
        (Op::EquivalentClasses | Op::SameIndividual, members) => {
            both_ways(members).for_each(|(sub, sup)| split(terms, vec![sub], sup, &mut goals));
        }
        (Op::DisjointClasses | Op::DifferentIndividuals, members) => {
            for (position, &second) in members.iter().enumerate() {
                let pair = |&first| Goal { given: vec![first, second], wanted: Term::NOTHING };
                goals.extend(members[..position].iter().map(pair));
            }
        }
        _ => return None,
    }
    Some(goals)
}

/// Moves complements to the left: `A ⊑ B ⊓ ¬C` is `A ⊑ B` and `A ⊓ C ⊑ ⊥`, and `A ⊑ B ⊔ ¬C` is `A ⊓ C ⊑ B`.
fn split(terms: &Terms, mut given: Vec<Term>, wanted: Term, goals: &mut Vec<Goal>) {
    let is_complement = |term: &Term| terms.op(*term) == Op::ObjectComplementOf;
    let operands = terms.operands(wanted);
    match terms.op(wanted) {
        Op::ObjectComplementOf if is_complement(&operands[0]) => {
            split(terms, given, terms.operands(operands[0])[0], goals);
        }
        Op::ObjectComplementOf => {
            given.push(operands[0]);
            goals.push(Goal { given, wanted: Term::NOTHING });
        }
        Op::ObjectIntersectionOf if has_complement(terms, wanted) => {
            operands.iter().for_each(|&conjunct| split(terms, given.clone(), conjunct, goals));
        }
        Op::ObjectUnionOf if operands.iter().filter(|it| !is_complement(it)).count() < 2 => {
            given.extend(
                operands.iter().filter(|it| is_complement(it)).map(|&it| terms.operands(it)[0]),
            );
            let rest = operands.iter().copied().find(|it| !is_complement(it));
            split(terms, given, rest.unwrap_or(Term::NOTHING), goals);
        }
        _ => goals.push(Goal { given, wanted }),
    }
}

fn has_complement(terms: &Terms, term: Term) -> bool {
    terms.op(term) == Op::ObjectComplementOf
        || terms.operands(term).iter().any(|&it| has_complement(terms, it))
}

/// Whether a query is best decided by giving its subclass an instance, in a program of its own. That
/// is how `a DifferentFrom b` follows from all that `a = b` would contradict.
pub(super) fn needs_instance(terms: &Terms, query: Query) -> bool {
    let Question::Axiom(axiom) = query.0 else { return false };
    check_query(terms, axiom).is_ok()
        && matches!(goals(terms, axiom).as_deref(), Some([only]) if !only.is_split(terms) && only.supposes_about_an_individual(terms))
}

/// The constructs for whose sake a query could follow although it is not derived.
pub(super) fn undecided(terms: &Terms, axiom: Term) -> Vec<&'static str> {
    if let Err(refusal) = check_query(terms, axiom) {
        return vec![refusal.construct];
    }
    let mut names = Vec::new();
    let mut test = |term, polarity| {
        each_partial(terms, term, polarity, &mut |it| names.push(partial_name(terms, it)))
    };
    let Some(goals) = goals(terms, axiom) else {
        test(axiom, Polarity::Negative);
        return sorted(names);
    };
    goals.iter().for_each(|goal| test(goal.wanted, Polarity::Negative));
    let has_instance = needs_instance(terms, Query(Question::Axiom(axiom)));
    for goal in &goals {
        if goal.supposes_about_an_individual(terms) && !has_instance {
            names.push(Op::ObjectOneOf.name());
        }
        let is_split = goal.is_split(terms);
        for &given in &goal.given {
            beyond_cases(terms, given, is_split, &mut names);
        }
    }
    sorted(names)
}

/// Adds what neither a split into cases nor the test for nominals covers.
fn beyond_cases(terms: &Terms, given: Term, is_split: bool, names: &mut Vec<&'static str>) {
    match (terms.op(given), terms.operands(given)) {
        (op @ (Op::ObjectUnionOf | Op::ObjectOneOf), [_, _, ..]) if !is_split => {
            names.push(op.name())
        }
        (
            Op::ObjectUnionOf
            | Op::ObjectOneOf
            | Op::ObjectIntersectionOf
            | Op::ObjectSomeValuesFrom
            | Op::ObjectHasValue,
            parts,
        ) => {
            parts.iter().for_each(|&part| beyond_cases(terms, part, is_split, names));
        }
        _ => each_partial(terms, given, Polarity::Positive, &mut |it| {
            names.push(partial_name(terms, it))
        }),
    }
}

fn sorted(mut names: Vec<&'static str>) -> Vec<&'static str> {
    names.sort_unstable();
    names.dedup();
    names
}
