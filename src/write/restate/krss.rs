//! Statements in KRSS.

use super::Restater;
use crate::ontology::{Extent, Op, Term, Terms};

impl Restater<'_> {
    pub(super) fn krss(&mut self, extent: Extent) -> Option<()> {
        let statements = self.kept(extent).map(|axiom| krss(&self.remains.terms, axiom));
        let statements: Vec<String> = statements.collect::<Option<_>>()?;
        // A keyword of a role's definition has no room for a statement.
        if self.written(extent).starts_with('(') {
            self.replace(extent, &statements);
        } else {
            self.append(&(statements.join("\n") + "\n"));
        }
        Some(())
    }
}

fn krss(terms: &Terms, term: Term) -> Option<String> {
    use Op::*;
    let mut operands = terms.in_reading_order(term);
    let keyword = match terms.op(term) {
        _ if term == Term::THING => return Some("top".to_owned()),
        _ if term == Term::NOTHING => return Some("bottom".to_owned()),
        Number => return Some(terms.text(term).to_owned()),
        op if op.is_leaf() => return Some(name(terms.text(term))),
        ObjectInverseOf => "inv",
        ObjectIntersectionOf => "and",
        ObjectUnionOf => "or",
        ObjectComplementOf => "not",
        ObjectOneOf => "one-of",
        ObjectSomeValuesFrom => "some",
        ObjectAllValuesFrom => "all",
        ObjectMinCardinality => "at-least",
        ObjectMaxCardinality => "at-most",
        ObjectExactCardinality => "exactly",
        SubClassOf => "implies",
        EquivalentClasses => "equivalent",
        DisjointClasses => "disjoint",
        SubObjectPropertyOf => "role-inclusion",
        ObjectPropertyDomain => "domain",
        ObjectPropertyRange => "range",
        SameIndividual => "same-individuals",
        DifferentIndividuals => "different-individuals",
        ClassAssertion => {
            operands.reverse();
            "instance"
        }
        _ => return None,
    };
    let operands = operands.into_iter().map(|operand| krss(terms, operand));
    Some(format!("({keyword} {})", operands.collect::<Option<Vec<_>>>()?.join(" ")))
}

fn name(name: &str) -> String {
    let is_bare = name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c))
        && !["top", "bottom", "nil"].iter().any(|word| name.eq_ignore_ascii_case(word));
    if is_bare || name.contains('|') { name.to_owned() } else { format!("|{name}|") }
}
