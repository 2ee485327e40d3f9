//! What can be asked of an ontology.

use super::{NameError, Ontology, Op, Term};

/// An axiom whose entailment is in question. It belongs to the [`Ontology`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Query(pub(crate) Question);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    /// Between two named classes.
    Subsumption(Term, Term),
    Axiom(Term),
    EmptyProperty(Term),
    Inconsistency,
}

impl Query {
    /// Whether the ontology has no model at all.
    pub const INCONSISTENCY: Query = Query(Question::Inconsistency);
}

impl Ontology {
    /// Asks whether one class is under another. Each is an IRI, a CURIE, a local name or a label.
    pub fn subsumption(&self, sub: &str, sup: &str) -> Result<Query, NameError> {
        let class = |name| self.resolve(name, &[Op::Class]);
        Ok(Query(Question::Subsumption(class(sub)?, class(sup)?)))
    }

    /// Turns an axiom that was built in `self.terms` into a query.
    pub(crate) fn ask(&mut self, axiom: Term) -> Query {
        let named = |term| self.terms.op(term) == Op::Class;
        match (self.terms.op(axiom), self.terms.operands(axiom)) {
            (Op::SubClassOf, &[sub, sup]) if named(sub) && named(sup) => {
                Query(Question::Subsumption(sub, sup))
            }
            _ => {
                self.questions.insert(axiom);
                Query(Question::Axiom(axiom))
            }
        }
    }

    /// Every query that [`Ontology::ask`] has made of an axiom.
    pub(crate) fn asked(&self) -> impl Iterator<Item = Query> {
        self.questions.iter().map(|&axiom| Query(Question::Axiom(axiom)))
    }
}
