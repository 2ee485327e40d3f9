//! What can be said when a subsumption does not hold.

use super::Reasoner;
use super::normal_form::Node;
use crate::collections::HashSet;
use crate::ontology::{AxiomId, Op, Query, Term, Terms};

#[derive(Clone, Debug, Default)]
pub(crate) struct WhyNot {
    /// The nearest named classes that the subclass is under.
    pub known: Vec<Term>,
    pub definitions: Vec<Definition>,
}

/// A way to be in the superclass, with the subclass held against each of its parts.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// None if the superclass is this expression itself.
    pub axiom: Option<AxiomId>,
    pub has: Vec<Term>,
    pub lacks: Vec<Term>,
    /// What the subclass has instead, by the properties of what it lacks.
    pub instead: Vec<Term>,
}

impl Reasoner<'_> {
    /// For a `SubClassOf` or a class assertion that has been saturated.
    pub(crate) fn why_not(&self, query: Query) -> Option<WhyNot> {
        let (terms, words, index) =
            (&*self.ontology.query_terms(), &self.words, &self.saturation.index);
        let (sub, sup) = query.sides(terms).filter(|_| query != Query::INCONSISTENCY)?;
        let root = *words.told.get(&sub)?;
        let facts = self.saturation.context(root)?.read();
        let holds = |nodes: &crate::collections::HashMap<Term, Node>, term: &Term| {
            nodes.get(term).is_some_and(|it| facts.nodes.contains(it))
        };

        let above: Vec<Term> = self
            .ontology
            .named_classes()
            .filter(|it| *it != sub && holds(&words.recognised, it))
            .collect();
        let nodes = |class: &Term| [words.told[class], words.recognised[class]];
        let heads = |node: Node| {
            index.steps(node).iter().filter(|step| step.with == Node::TOP).map(|step| step.head)
        };
        let told_of = |own: [Node; 2]| {
            own.into_iter().flat_map(heads).filter(move |head| !own.contains(head))
        };
        let inherited: HashSet<Node> =
            above.iter().flat_map(|class| told_of(nodes(class))).collect();
        let mut known: Vec<Term> =
            above.iter().copied().filter(|class| !inherited.contains(&words.told[class])).collect();
        if known.is_empty() {
            known = above;
        }

        let ways = self.ontology.axioms().flat_map(|axiom| {
            let term = self.ontology.term(axiom);
            let expressions = match (terms.op(term), terms.operands(term)) {
                (Op::EquivalentClasses, all) if all.contains(&sup) => all,
                (Op::SubClassOf, both) if both[1] == sup => &both[..1],
                _ => &[],
            };
            expressions.iter().filter(move |&&it| it != sup).map(move |&it| (Some(axiom), it))
        });
        let compare = |(axiom, expression)| {
            let (has, lacks): (Vec<Term>, Vec<Term>) = conjuncts(terms, expression)
                .into_iter()
                .partition(|it| holds(&words.recognised, it));
            let property = |&term: &Term| {
                (terms.op(term) == Op::ObjectSomeValuesFrom).then(|| terms.operands(term)[0])
            };
            let wanted: Vec<Term> = lacks.iter().filter_map(property).collect();
            let is_near = |term: &Term| {
                property(term).is_some_and(|it| wanted.contains(&it)) && holds(&words.told, term)
            };
            Definition { axiom, has, instead: terms.iter().filter(is_near).collect(), lacks }
        };
        let ways = [(None, sup)].into_iter().chain(ways).filter(|way| !terms.op(way.1).is_leaf());
        Some(WhyNot { known, definitions: ways.map(compare).collect() })
    }
}

fn conjuncts(terms: &Terms, expression: Term) -> Vec<Term> {
    if terms.op(expression) == Op::ObjectIntersectionOf {
        terms
            .in_reading_order(expression)
            .into_iter()
            .flat_map(|operand| conjuncts(terms, operand))
            .collect()
    } else {
        vec![expression]
    }
}
