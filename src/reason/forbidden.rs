//! Finds the equivalences that are not allowed.

use super::Theory;
use super::equivalences::equivalent_sets;
use crate::budget::{Halt, Meter};
use crate::collections::HashMap;
use crate::ontology::{Ontology, Op, Query, Question, Term};

/// Which equivalences between named classes pass. The values and the default are ROBOT's.
///
/// As in ROBOT, a class that is equivalent to `owl:Thing` counts, and two classes that only imports
/// mention do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum AllowedEquivalences {
    /// Every one.
    #[default]
    #[cfg_attr(feature = "cli", value(alias = "true"))]
    All,
    /// Those that an axiom states.
    AssertedOnly,
    /// None at all.
    #[cfg_attr(feature = "cli", value(alias = "false"))]
    None,
}

/// A set of equivalent classes, some of whose pairs are not allowed.
pub(crate) struct ForbiddenSet {
    pub members: Vec<Term>,
    /// A spanning forest of those pairs. Each of the others follows from these, so if it is new since
    /// a baseline then so is one of these.
    pub pairs: Vec<Query>,
}

/// `edits` are the subsumptions that new axioms state. One that closes a cycle is the first pair of its set.
pub(crate) fn forbidden(
    theory: &Theory,
    allowed: AllowedEquivalences,
    edits: &[(Term, Term)],
    meter: &mut Meter,
) -> Result<Vec<ForbiddenSet>, Halt> {
    let ontology = &*theory.ontology;
    let assertions = match allowed {
        AllowedEquivalences::All => return Ok(Vec::new()),
        AllowedEquivalences::AssertedOnly => assertions_by_class(ontology),
        AllowedEquivalences::None => HashMap::default(),
    };
    let is_asserted = |a: Term, b: Term| {
        let of = |class| assertions.get(&class).map_or(&[][..], Vec::as_slice);
        let (fewer, more) = if of(a).len() < of(b).len() { (of(a), of(b)) } else { (of(b), of(a)) };
        fewer.iter().any(|axiom| more.binary_search(axiom).is_ok())
    };
    let is_own = |class: Term| class != Term::THING && ontology.is_own(class);
    let mut sets = Vec::new();
    for members in equivalent_sets(theory, meter)? {
        let is_member = |class| members.binary_search(&class).is_ok();
        let closing = edits.iter().find(|it| is_member(it.0) && is_member(it.1));
        let mut order = members.clone();
        order.sort_by_key(|&class| closing.is_none_or(|it| class != it.0 && class != it.1));
        let pairs =
            spanning_forest(&order, |a, b| (is_own(a) || is_own(b)) && !is_asserted(a, b), meter)?;
        if !pairs.is_empty() {
            let query = |(a, b): (Term, Term)| Query(Question::Equivalence(a.min(b), a.max(b)));
            sets.push(ForbiddenSet { members, pairs: pairs.into_iter().map(query).collect() });
        }
    }
    Ok(sets)
}

/// For each named class, the positions of the `EquivalentClasses` that list it, in order.
fn assertions_by_class(ontology: &Ontology) -> HashMap<Term, Vec<usize>> {
    let (terms, mut assertions) = (&ontology.terms, HashMap::<Term, Vec<usize>>::default());
    for axiom in
        ontology.axioms().filter(|&it| terms.op(ontology.term(it)) == Op::EquivalentClasses)
    {
        for &member in
            terms.operands(ontology.term(axiom)).iter().filter(|&&it| terms.op(it) == Op::Class)
        {
            assertions.entry(member).or_default().push(axiom.index());
        }
    }
    assertions
}

/// Each test either joins a vertex or finds an edge missing, so a dense graph takes linear time.
fn spanning_forest(
    vertices: &[Term],
    is_edge: impl Fn(Term, Term) -> bool,
    meter: &mut Meter,
) -> Result<Vec<(Term, Term)>, Halt> {
    let (mut unreached, mut open, mut forest) = (vertices.to_vec(), Vec::new(), Vec::new());
    while !unreached.is_empty() {
        let from = open.pop().unwrap_or_else(|| unreached.remove(0));
        meter.spend(unreached.len())?;
        for to in unreached.extract_if(.., |to| is_edge(from, *to)) {
            forest.push((from, to));
            open.push(to);
        }
    }
    Ok(forest)
}
