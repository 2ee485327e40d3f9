//! The constructs that the EL calculus reasons with. `docs/constructs.md` is tested against [`support`].

use fixedbitset::FixedBitSet;

use super::locality::Polarity;
use super::values::{NoValue, value_of};
use super::vocabulary::OWL_TOP_PROPERTY;
use super::{Op, Term, Terms};

/// A query with a construct that the reasoner does not support.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{construct} is not supported in a query")]
#[non_exhaustive]
pub struct UnsupportedQuery {
    /// Its name in functional syntax.
    pub construct: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Support {
    Full,
    /// With this polarity, only some of its consequences are drawn.
    PartlyWhen(Polarity),
    /// An axiom that has it is not used.
    Ignored,
}

#[rustfmt::skip]
pub(crate) fn support(op: Op) -> Support {
    use Op::*;
    match op {
        Class | ObjectProperty | DataProperty | NamedIndividual | Literal
        | ObjectPropertyChain | ObjectIntersectionOf | ObjectSomeValuesFrom | DataHasValue
        | SubClassOf | EquivalentClasses | DisjointClasses
        | SubObjectPropertyOf | EquivalentObjectProperties | ObjectPropertyDomain | ObjectPropertyRange
        | ReflexiveObjectProperty | TransitiveObjectProperty
        | SameIndividual | DifferentIndividuals
        | ClassAssertion | ObjectPropertyAssertion | DataPropertyAssertion => Support::Full,

        ObjectUnionOf | ObjectOneOf | ObjectHasValue | DisjointUnion => Support::PartlyWhen(Polarity::Positive),
        ObjectComplementOf | ObjectHasSelf => Support::PartlyWhen(Polarity::Negative),

        Datatype | AnonymousIndividual | Number | Iri | List | ObjectInverseOf
        | ObjectAllValuesFrom | ObjectMinCardinality | ObjectMaxCardinality | ObjectExactCardinality
        | DataSomeValuesFrom | DataAllValuesFrom
        | DataMinCardinality | DataMaxCardinality | DataExactCardinality
        | DataIntersectionOf | DataUnionOf | DataComplementOf | DataOneOf | DatatypeRestriction
        | Body | Head | Variable | ClassAtom | DataRangeAtom | ObjectPropertyAtom | DataPropertyAtom
        | BuiltInAtom | SameIndividualAtom | DifferentIndividualsAtom | DLSafeRule
        | DisjointObjectProperties | InverseObjectProperties
        | FunctionalObjectProperty | InverseFunctionalObjectProperty
        | IrreflexiveObjectProperty | SymmetricObjectProperty | AsymmetricObjectProperty
        | SubDataPropertyOf | EquivalentDataProperties | DisjointDataProperties
        | DataPropertyDomain | DataPropertyRange | FunctionalDataProperty | DatatypeDefinition | HasKey
        | NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion => Support::Ignored,
    }
}

/// Refuses an axiom that the calculus cannot be asked about.
pub(crate) fn check_query(terms: &Terms, axiom: Term) -> Result<(), UnsupportedQuery> {
    let op = terms.op(axiom);
    let unaskable = matches!(op, Op::DisjointUnion | Op::ReflexiveObjectProperty).then_some(op);
    match unaskable.or_else(|| unsupported(terms, axiom)) {
        Some(construct) => Err(UnsupportedQuery { construct: construct.name() }),
        None => Ok(()),
    }
}

/// The outermost construct that keeps the calculus from using `term`.
pub(crate) fn unsupported(terms: &Terms, term: Term) -> Option<Op> {
    let op = terms.op(term);
    if support(op) == Support::Ignored {
        return Some(op);
    }
    terms.operands(term).iter().find_map(|&operand| unsupported(terms, operand))
}

/// The terms that have a part which is unsupported, or partly supported with some polarity.
///
/// Operands come before their terms, so one pass does what walking each axiom would do many times.
pub(super) fn doubtful_terms(terms: &Terms) -> FixedBitSet {
    let is_doubtful = |term| match terms.op(term) {
        Op::ObjectProperty | Op::Literal => is_partial(terms, term, Polarity::Both),
        op => support(op) != Support::Full,
    };
    let mut doubtful = FixedBitSet::with_capacity(terms.len());
    for term in terms.iter().skip_while(|&term| !is_doubtful(term)) {
        if is_doubtful(term) || terms.operands(term).iter().any(|it| doubtful[it.index()]) {
            doubtful.insert(term.index());
        }
    }
    doubtful
}

/// Whether the calculus draws only some consequences of a term of some polarity, its operands aside.
pub(crate) fn is_partial(terms: &Terms, term: Term, polarity: Polarity) -> bool {
    let is_tested = polarity.includes(Polarity::Negative);
    match (terms.op(term), terms.operands(term)) {
        // Without a choice there are no cases to miss.
        (Op::ObjectUnionOf, [] | [_])
        | (Op::ObjectOneOf, [])
        | (Op::DisjointUnion, [_] | [_, _]) => false,
        (Op::ObjectProperty, _) => is_tested && terms.text(term) == OWL_TOP_PROPERTY,
        (Op::Literal, _) => match value_of(terms, term) {
            Ok(_) => false,
            Err(NoValue::IllTyped) => true,
            Err(_) => is_tested,
        },
        (op, _) => matches!(support(op), Support::PartlyWhen(side) if polarity.includes(side)),
    }
}

/// Visits the parts of a supported term that [`is_partial`] picks, outermost first.
pub(crate) fn each_partial(
    terms: &Terms,
    term: Term,
    polarity: Polarity,
    visit: &mut impl FnMut(Term),
) {
    if is_partial(terms, term, polarity) {
        visit(term);
    }
    let op = terms.op(term);
    // The domain and the range of the top property are found along its link from a context to itself.
    let skipped = usize::from(matches!(op, Op::ObjectPropertyDomain | Op::ObjectPropertyRange));
    for (position, &operand) in terms.operands(term).iter().enumerate().skip(skipped) {
        each_partial(terms, operand, polarity.of_operand(op, position), visit);
    }
}

/// What reports call a part that [`is_partial`] picks.
pub(crate) fn partial_name(terms: &Terms, part: Term) -> &'static str {
    match terms.op(part) {
        Op::ObjectProperty => "owl:topObjectProperty",
        Op::Literal => Op::DataHasValue.name(),
        op => op.name(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_documented_tables_are_those_of_the_code() {
        let mut documented = vec![false; Op::DLSafeRule as usize + 1];
        for row in
            include_str!("../../docs/constructs.md").lines().filter(|it| it.starts_with("| `"))
        {
            let cells: Vec<&str> = row.trim_matches('|').split('|').map(str::trim).collect();
            let words: Vec<&str> =
                cells[1..].iter().filter_map(|it| it.split([':', '.']).next()).collect();
            for op in cells[0].split('`').filter_map(Op::from_name) {
                let expected = match words[..] {
                    ["full"] | ["full", "full"] => Support::Full,
                    ["partly"] | ["full", "partly"] => Support::PartlyWhen(Polarity::Positive),
                    ["partly", "full"] => Support::PartlyWhen(Polarity::Negative),
                    ["ignored"] | ["ignored", "ignored"] => Support::Ignored,
                    _ => panic!("no such use: {row}"),
                };
                assert_eq!(support(op), expected, "{row}");
                documented[op as usize] = true;
            }
        }
        // The others are names, and parts that only documented constructs have.
        let expressions = Op::ObjectInverseOf as usize..=Op::DataExactCardinality as usize;
        for number in expressions.chain(Op::SubClassOf as usize..documented.len()) {
            assert!(documented[number], "construct number {number} is in no table");
        }
    }
}
