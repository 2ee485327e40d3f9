//! An axiom as a tree of the places at which it can be weakened.
//!
//! An axiom is first split into strands, in which every expression has one polarity: the directions
//! of an equivalence, the pairs of a disjointness. An exact cardinality is split likewise, into a
//! minimum and a maximum. To cut a node is to put `owl:Thing` in its place where it is asserted, and
//! `owl:Nothing` where it is tested. That can only weaken the axiom, and the more is cut the weaker it
//! gets. These are the occurrences to which the structural transformation of Horridge, Parsia and
//! Sattler (ISWC 2008) gives a name each.

use crate::collections::HashMap;
use crate::ontology::locality::Polarity;
use crate::ontology::{Op, Term, Terms};

pub(super) const RDFS_LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// What it stands for while nothing in it is changed.
    pub term: Term,
    pub op: Op,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    pub is_positive: bool,
    /// Properties and numbers cannot be cut.
    pub can_be_cut: bool,
    /// Whether the axiom shows it, and it does not just come of splitting.
    is_written: bool,
    pub is_cut: bool,
    /// Another number than a cardinality has.
    pub count: Option<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Strand {
    pub root: usize,
    /// The positions, in rising order, of the two members of the axiom that it relates.
    pub pair: Option<[usize; 2]>,
}

#[derive(Clone, Debug)]
pub(super) struct Anatomy {
    pub axiom: Term,
    /// A parent comes before its children.
    pub nodes: Vec<Node>,
    pub strands: Vec<Strand>,
    /// What the axiom relates in pairs, if it does.
    pub members: Vec<Term>,
}

/// Whether an axiom says the same of each pair of its operands.
pub(super) fn is_pairwise(op: Op) -> bool {
    use Op::*;
    inclusion_of(op).is_some()
        || matches!(
            op,
            DisjointClasses
                | DisjointObjectProperties
                | DisjointDataProperties
                | SameIndividual
                | DifferentIndividuals
        )
}

fn inclusion_of(equivalence: Op) -> Option<Op> {
    match equivalence {
        Op::EquivalentClasses => Some(Op::SubClassOf),
        Op::EquivalentObjectProperties => Some(Op::SubObjectPropertyOf),
        Op::EquivalentDataProperties => Some(Op::SubDataPropertyOf),
        _ => None,
    }
}

fn is_expression(op: Op) -> bool {
    matches!(op, Op::Class | Op::Datatype)
        || (Op::ObjectIntersectionOf..=Op::DatatypeRestriction).contains(&op)
}

impl Anatomy {
    pub fn of(terms: &mut Terms, axiom: Term) -> Self {
        let mut it = Self::empty(axiom);
        let (op, operands) = (terms.op(axiom), terms.in_reading_order(axiom));
        match (op, &operands[..]) {
            _ if is_pairwise(op) => it.add_pairs(terms, op, operands),
            (Op::DisjointUnion, [whole, members @ ..]) => {
                for &member in members {
                    it.add_strand(terms, Op::SubClassOf, &[member, *whole], None);
                }
                let union = terms.compound(Op::ObjectUnionOf, members);
                let cover = it.add_strand(terms, Op::SubClassOf, &[*whole, union], None);
                let union = it.nodes[cover].children[1];
                it.nodes[union].is_written = false;
                it.add_pairs(terms, Op::DisjointClasses, members.to_vec());
            }
            (Op::InverseObjectProperties, &[one, other]) => {
                for (sub, sup) in [(one, other), (other, one)] {
                    let inverse = match terms.operands(sup) {
                        &[named] => named,
                        _ => terms.compound(Op::ObjectInverseOf, &[sup]),
                    };
                    it.add_strand(terms, Op::SubObjectPropertyOf, &[sub, inverse], None);
                }
            }
            _ => _ = it.add_strand(terms, op, &operands, None),
        }
        it
    }

    /// A pairwise axiom as one strand, from which only whole members can be cut.
    pub fn of_members(terms: &Terms, axiom: Term) -> Self {
        let mut it = Self::empty(axiom);
        let root = it.add_node(terms, axiom, None, true);
        for member in terms.in_reading_order(axiom) {
            it.add_node(terms, member, Some(root), true);
        }
        it.strands.push(Strand { root, pair: None });
        it
    }

    fn empty(axiom: Term) -> Self {
        Self { axiom, nodes: Vec::new(), strands: Vec::new(), members: Vec::new() }
    }

    fn add_pairs(&mut self, terms: &mut Terms, op: Op, members: Vec<Term>) {
        for (second, &other) in members.iter().enumerate() {
            for (first, &one) in members[..second].iter().enumerate() {
                let (inclusion, pair) = (inclusion_of(op), Some([first, second]));
                self.add_strand(terms, inclusion.unwrap_or(op), &[one, other], pair);
                if let Some(inclusion) = inclusion {
                    self.add_strand(terms, inclusion, &[other, one], pair);
                }
            }
        }
        self.members = members;
    }

    fn add_strand(
        &mut self,
        terms: &mut Terms,
        op: Op,
        operands: &[Term],
        pair: Option<[usize; 2]>,
    ) -> usize {
        let term = terms.compound(op, operands);
        let root = self.add_node(terms, term, None, true);
        if op != Op::DatatypeDefinition {
            self.grow(terms, root);
        }
        self.strands.push(Strand { root, pair });
        root
    }

    fn add_node(
        &mut self,
        terms: &Terms,
        term: Term,
        parent: Option<usize>,
        is_positive: bool,
    ) -> usize {
        let at = self.nodes.len();
        self.nodes.push(Node {
            term,
            op: terms.op(term),
            parent,
            children: Vec::new(),
            is_positive,
            can_be_cut: true,
            is_written: parent.is_some(),
            is_cut: false,
            count: None,
        });
        parent.into_iter().for_each(|parent| self.nodes[parent].children.push(at));
        at
    }

    fn grow(&mut self, terms: &mut Terms, at: usize) {
        use Op::*;
        let Node { term, op, is_positive, .. } = self.nodes[at];
        let operands = terms.in_reading_order(term);
        if let ObjectExactCardinality | DataExactCardinality = op {
            self.nodes[at].op = ObjectIntersectionOf;
            let halves = match op {
                ObjectExactCardinality => [ObjectMinCardinality, ObjectMaxCardinality],
                _ => [DataMinCardinality, DataMaxCardinality],
            };
            for half in halves {
                let half = terms.compound(half, &operands);
                let half = self.add_node(terms, half, Some(at), is_positive);
                self.nodes[half].is_written = false;
                self.grow(terms, half);
            }
            return;
        }
        let polarity = if is_positive { Polarity::Positive } else { Polarity::Negative };
        for (position, operand) in operands.into_iter().enumerate() {
            let is_positive = polarity.of_operand(op, position) == Polarity::Positive;
            let child = self.add_node(terms, operand, Some(at), is_positive);
            let is_expression = is_expression(terms.op(operand)) && op != DatatypeRestriction;
            self.nodes[child].can_be_cut = match op {
                ObjectOneOf | DataOneOf => !is_positive,
                ObjectHasValue | DataHasValue => is_positive && position == 1,
                _ if self.can_lose_its_filler(at) => {
                    is_expression && !says_nothing(terms, operand, is_positive)
                }
                _ => is_expression,
            };
            if is_expression {
                self.grow(terms, child);
            }
        }
        if op == ObjectHasSelf && is_positive {
            // That the successor is the thing itself is a part, as a filler is.
            let itself = self.add_node(terms, Term::THING, Some(at), true);
            self.nodes[itself].is_written = false;
        }
    }

    pub fn roots(&self) -> Vec<usize> {
        self.strands.iter().map(|strand| strand.root).collect()
    }

    pub fn cuttable_children(&self, at: usize) -> Vec<usize> {
        self.nodes[at].children.iter().copied().filter(|&it| self.nodes[it].can_be_cut).collect()
    }

    pub fn set_cut(&mut self, nodes: &[usize], is_cut: bool) {
        nodes.iter().for_each(|&at| self.nodes[at].is_cut = is_cut);
    }

    /// Whether a node says each of its children, so that it outlives the cut of some.
    pub fn is_conjunctive(&self, at: usize) -> bool {
        use Op::*;
        let node = &self.nodes[at];
        match node.op {
            ObjectIntersectionOf | DataIntersectionOf => node.is_positive,
            ObjectUnionOf | DataUnionOf | ObjectOneOf | DataOneOf => !node.is_positive,
            op => is_pairwise(op) && node.children.len() > 2,
        }
    }

    /// Whether a restriction still says something once its filler is cut.
    pub fn can_lose_its_filler(&self, at: usize) -> bool {
        use Op::*;
        match self.nodes[at].op {
            ObjectSomeValuesFrom | ObjectHasValue | ObjectHasSelf | ObjectMinCardinality
            | DataSomeValuesFrom | DataHasValue | DataMinCardinality => self.nodes[at].is_positive,
            ObjectAllValuesFrom | ObjectMaxCardinality | DataAllValuesFrom | DataMaxCardinality => {
                !self.nodes[at].is_positive
            }
            _ => false,
        }
    }

    /// For the way to each written expression, whether some strand has it uncut.
    pub fn ways(&self) -> HashMap<Vec<Term>, bool> {
        let mut states: Vec<(Vec<Term>, bool)> = Vec::with_capacity(self.nodes.len());
        let mut ways = HashMap::default();
        for node in &self.nodes {
            let (mut way, mut is_live) =
                node.parent.map_or((Vec::new(), true), |it| states[it].clone());
            is_live &= !node.is_cut;
            if node.is_written {
                way.push(node.term);
                *ways.entry(way.clone()).or_default() |= is_live;
            }
            states.push((way, is_live));
        }
        ways
    }
}

fn says_nothing(terms: &Terms, filler: Term, is_positive: bool) -> bool {
    let is_any_literal = terms.op(filler) == Op::Datatype && terms.text(filler) == RDFS_LITERAL;
    if is_positive { filler == Term::THING || is_any_literal } else { filler == Term::NOTHING }
}
