//! Breaks a proof into lemmas that can be said in OWL.
//!
//! The calculus's own lemmas speak of slots and automata, which mean nothing to a reader. So the
//! candidates are inclusions between the expressions that the axioms themselves have. One may serve as a
//! premise of another if it rests on fewer of the same axioms.

use super::refuter::Refuter;
use crate::budget::{Halt, Meter};
use crate::collections::{IndexMap, IndexSet};
use crate::horn::{Formula, Var};
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term, Terms};
use crate::reason::{Encoded, WordedFormula};

/// More candidates than this would take noticeably long to test. The later subjects then get none.
const MOST_CANDIDATES: usize = 4_000;

struct Lemma {
    statement: Term,
    /// The positions of the axioms that it follows from, in order.
    support: Vec<usize>,
}

/// The steps from some axioms to a query, if it follows.
pub(super) fn worded_formula(
    ontology: &Ontology,
    query: Query,
    axioms: &[AxiomId],
    meter: &mut Meter,
) -> Result<Option<WordedFormula>, Halt> {
    let mut terms = Terms::default();
    let goal = query.axiom(&ontology.query_terms(), &mut terms);
    let given: Vec<Term> =
        axioms.iter().map(|&it| terms.import(&ontology.terms, ontology.term(it))).collect();
    let lemmas = entailed(&candidates(goal, &given, &mut terms), &given, &terms, meter)?;
    if lemmas.first().is_none_or(|first| first.statement != goal) {
        return Ok(None);
    }

    let statements: Vec<Term> = lemmas.iter().map(|lemma| lemma.statement).collect();
    let mut refuter =
        Refuter::new(&terms, [&given[..], &statements].concat(), &as_queries(&statements), meter)?;
    let mut steps: IndexMap<usize, Vec<usize>> = IndexMap::default();
    let mut open = vec![0];
    while let Some(lemma) = open.pop() {
        if !steps.contains_key(&lemma) {
            let premises = premises(lemma, &lemmas, given.len(), &mut refuter, &terms, meter)?;
            open.extend(premises.iter().filter_map(|premise| premise.checked_sub(given.len())));
            steps.insert(lemma, premises);
        }
    }
    let mut formula = Formula::new(given.len(), given.len() + lemmas.len(), Var::at(given.len()));
    let var = |lemma: usize| Var::at(given.len() + lemma);
    steps.iter().for_each(|(&lemma, premises)| {
        formula.add(var(lemma), premises.iter().copied().map(Var::at))
    });
    let facts = steps.keys().skip(1).map(|&lemma| (var(lemma), statements[lemma])).collect();
    Ok(Some(WordedFormula {
        encoded: Encoded { formula, selected: axioms.to_vec() },
        terms,
        facts,
    }))
}

/// The goal, and then each class or individual under each expression.
fn candidates(goal: Term, given: &[Term], terms: &mut Terms) -> Vec<Term> {
    let is_expression =
        |op| op == Op::Class || (Op::ObjectIntersectionOf..=Op::DataExactCardinality).contains(&op);
    // A store has the operands of a term before the term, so the goal's subject comes first.
    let expressions: Vec<Term> =
        terms.iter().filter(|&it| it != Term::THING && is_expression(terms.op(it))).collect();
    let mut subjects: IndexSet<Term> = terms
        .operands(goal)
        .iter()
        .copied()
        .take(1)
        .filter(|&it| is_expression(terms.op(it)))
        .collect();
    subjects
        .extend(terms.iter().filter(|&it| matches!(terms.op(it), Op::Class | Op::NamedIndividual)));
    let mut candidates: IndexSet<Term> = [goal].into_iter().collect();
    for subject in subjects
        .into_iter()
        .filter(|&it| it != Term::NOTHING)
        .take(1 + MOST_CANDIDATES / expressions.len())
    {
        for &expression in expressions.iter().filter(|&&it| it != subject) {
            let statement = match terms.op(subject) {
                Op::NamedIndividual => terms.compound(Op::ClassAssertion, &[expression, subject]),
                _ => terms.compound(Op::SubClassOf, &[subject, expression]),
            };
            candidates.extend((!given.contains(&statement)).then_some(statement));
        }
    }
    candidates.into_iter().collect()
}

/// The first candidate if it follows, and the others that follow from more than one axiom.
fn entailed(
    candidates: &[Term],
    given: &[Term],
    terms: &Terms,
    meter: &mut Meter,
) -> Result<Vec<Lemma>, Halt> {
    let mut refuter = Refuter::new(terms, given.to_vec(), &as_queries(candidates), meter)?;
    let mut lemmas = Vec::new();
    for (position, &statement) in candidates.iter().enumerate() {
        if refuter.proves(terms, position, meter)? {
            lemmas.push(Lemma { statement, support: refuter.support(position) });
        }
    }
    let mut is_first = true;
    lemmas.retain(|lemma| std::mem::take(&mut is_first) || lemma.support.len() > 1);
    Ok(lemmas)
}

/// A minimal set of axioms and lesser lemmas from which a lemma follows. The refuter has the lemmas
/// after its `axioms` axioms. Axioms are the first to be given up, and the greatest lemmas the last.
fn premises(
    lemma: usize,
    lemmas: &[Lemma],
    axioms: usize,
    refuter: &mut Refuter,
    terms: &Terms,
    meter: &mut Meter,
) -> Result<Vec<usize>, Halt> {
    let support = &lemmas[lemma].support;
    let is_lesser = |other: &Lemma| {
        other.support.len() < support.len() && other.support.iter().all(|it| support.contains(it))
    };
    let mut lesser: Vec<usize> =
        (0..lemmas.len()).filter(|&other| is_lesser(&lemmas[other])).collect();
    lesser.sort_by_key(|&other| lemmas[other].support.len());
    let mut is_kept = vec![false; axioms + lemmas.len()];
    let premises: Vec<usize> =
        support.iter().copied().chain(lesser.into_iter().map(|other| axioms + other)).collect();
    premises.iter().for_each(|&premise| is_kept[premise] = true);
    for &premise in &premises {
        is_kept[premise] = false;
        refuter.select(|other| is_kept[other]);
        is_kept[premise] = !refuter.proves(terms, lemma, meter)?;
    }
    Ok(premises.into_iter().filter(|&premise| is_kept[premise]).collect())
}

fn as_queries(statements: &[Term]) -> Vec<Query> {
    statements.iter().map(|&statement| Query(Question::Axiom(statement))).collect()
}
