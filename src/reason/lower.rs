//! Lowers axioms and queries to the normal form.
//!
//! An expression has up to two nodes. Its *told* node is taken apart: it implies its conjuncts and
//! has successors. Its *recognised* node is put together from its parts and is never taken apart
//! again, which would only yield what is known. That short cut holds for every subset of the axioms.

use super::chains::{Chains, Existentials, Plan, RolePaths};
use super::coverage::unsupported;
use super::normal_form::{Condition, Node, NormalForm, Role, Successor};
use super::role_box::{RoleBox, chain_steps};
use crate::collections::{HashMap, IndexSet};
use crate::ontology::vocabulary::{OWL_BOTTOM_PROPERTY, OWL_TOP_PROPERTY};
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term, Terms};

/// An inclusion to be proved: `target` must hold in the context of `root`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Inclusion {
    pub root: Node,
    pub target: Node,
}

/// What the nodes and roles of a normal form stand for.
#[derive(Debug, Default)]
pub(super) struct Dictionary {
    pub told: HashMap<Term, Node>,
    pub recognised: HashMap<Term, Node>,
    pub queries: HashMap<Query, Vec<Inclusion>>,
    /// The filler, by the root that joins it to the ranges of its role.
    pub ranged_fillers: HashMap<Node, Node>,
    /// The roots that queries made of the conjunction of two expressions.
    pub overlaps: HashMap<Node, [Term; 2]>,
    pub properties: IndexSet<Term>,
    pub paths: RolePaths,
}

struct Lowering<'a> {
    terms: &'a Terms,
    roles: RoleBox,
    form: NormalForm,
    existentials: Existentials,
    words: Dictionary,
    /// The one definition of a class that is not unfolded where it made the class hold.
    definitions: HashMap<Term, AxiomId>,
    /// The node of all that a role leads to.
    ranges: HashMap<Role, Node>,
    successors: HashMap<(Role, Node), Node>,
    pairs: HashMap<(Node, Node), Node>,
    self_loops: HashMap<Role, Node>,
    data_values: HashMap<(Term, Term), Node>,
}

/// Lowers the supported ones of `axioms`, and makes nodes for `classes` and for what `queries` ask.
pub(super) fn lower(
    ontology: &Ontology,
    axioms: impl Iterator<Item = AxiomId>,
    classes: impl Iterator<Item = Term>,
    queries: &[Query],
    chains: Chains,
) -> (NormalForm, Dictionary) {
    let terms = &ontology.terms;
    let top = terms.find_leaf(Op::ObjectProperty, OWL_TOP_PROPERTY);
    let is_vacuous =
        |term| terms.op(term) == Op::SubObjectPropertyOf && Some(terms.operands(term)[1]) == top;
    let axioms: Vec<(AxiomId, Term)> = axioms
        .map(|axiom| (axiom, ontology.term(axiom)))
        .filter(|&(_, term)| unsupported(terms, term).is_none() && !is_vacuous(term))
        .collect();

    let mut roles = RoleBox::default();
    let mut definitions = HashMap::default();
    for &(axiom, term) in &axioms {
        declare_properties(terms, term, &mut roles);
        roles.add(terms, axiom, term);
        if let Some((class, _)) = definition(terms, term) {
            definitions.entry(class).or_insert(axiom);
        }
    }
    for query in queries {
        if let Question::Axiom(term) | Question::EmptyProperty(term) = query.0 {
            declare_properties(terms, term, &mut roles);
        }
    }
    let used = |property: Option<Term>| {
        property.filter(|it| roles.properties.contains(it)).map(|it| roles.role(it))
    };
    let (top, bottom) = (used(top), used(terms.find_leaf(Op::ObjectProperty, OWL_BOTTOM_PROPERTY)));
    if let Some(top) = top {
        roles.roles().for_each(|role| roles.include(role, top, Condition::Always));
        roles.chain(vec![top, top], top, Condition::Always);
    }

    let mut form = NormalForm::with_roles(roles.properties.len());
    let plan = Plan::new(&roles, chains, &mut form);
    let mut lowering = Lowering {
        terms,
        roles,
        form,
        existentials: Existentials::default(),
        words: Dictionary::default(),
        definitions,
        ranges: HashMap::default(),
        successors: HashMap::default(),
        pairs: HashMap::default(),
        self_loops: HashMap::default(),
        data_values: HashMap::default(),
    };
    lowering.words.told.reserve(axioms.len());
    lowering.words.recognised.reserve(axioms.len());
    for (class, node) in [(Term::THING, Node::TOP), (Term::NOTHING, Node::BOTTOM)] {
        lowering.words.told.insert(class, node);
        lowering.words.recognised.insert(class, node);
    }
    lowering.lower_ranges();
    axioms.iter().for_each(|&(axiom, term)| lowering.axiom(axiom, term));
    classes.for_each(|class| _ = lowering.told(class));
    for &query in queries {
        let inclusions = lowering.query(query);
        lowering.words.queries.insert(query, inclusions);
    }
    lowering.built_in_roles(top, bottom);

    let Lowering { roles, mut form, mut existentials, words, .. } = lowering;
    existentials.finish(&plan, &roles, &mut form);
    (form, Dictionary { properties: roles.properties, paths: existentials.paths, ..words })
}

fn declare_properties(terms: &Terms, term: Term, roles: &mut RoleBox) {
    if terms.op(term) == Op::ObjectProperty {
        roles.declare(term);
    }
    terms.operands(term).iter().for_each(|&operand| declare_properties(terms, operand, roles));
}

/// The class and the expression of `EquivalentClasses(class expression)`.
fn definition(terms: &Terms, axiom: Term) -> Option<(Term, Term)> {
    let (Op::EquivalentClasses, &[a, b]) = (terms.op(axiom), terms.operands(axiom)) else {
        return None;
    };
    let (class, expression) = if terms.op(a) == Op::Class { (a, b) } else { (b, a) };
    let is_named = terms.op(class) == Op::Class && class > Term::NOTHING;
    (is_named && terms.op(expression) != Op::Class).then_some((class, expression))
}

impl Lowering<'_> {
    fn axiom(&mut self, axiom: AxiomId, term: Term) {
        let (terms, because) = (self.terms, Condition::Axiom(axiom));
        if let Some((class, expression)) = definition(terms, term)
            && self.definitions[&class] == axiom
        {
            let (told, recognised) = (self.told(class), self.recognised(class));
            self.unfold(told, expression, because);
            return self.fold(expression, recognised, because);
        }
        match (terms.op(term), terms.operands(term)) {
            (Op::SubClassOf, &[sub, sup]) | (Op::ClassAssertion, &[sup, sub]) => {
                self.include(sub, sup, because)
            }
            (Op::EquivalentClasses | Op::SameIndividual, [first, rest @ ..]) => {
                for &other in rest {
                    self.include(*first, other, because);
                    self.include(other, *first, because);
                }
            }
            (Op::DisjointClasses | Op::DifferentIndividuals, members) => {
                self.separate(members, because)
            }
            (Op::DisjointUnion, [whole, members @ ..]) => {
                self.separate(members, because);
                members.iter().for_each(|&member| self.include(member, *whole, because));
                if members.len() < 2 {
                    self.include(
                        *whole,
                        members.first().copied().unwrap_or(Term::NOTHING),
                        because,
                    );
                }
            }
            (Op::ObjectPropertyDomain, &[property, domain]) => {
                let has_successor = self.exists(property, Node::TOP);
                self.unfold(has_successor, domain, because);
            }
            (Op::ReflexiveObjectProperty, &[property]) => {
                let self_loop = self.self_loop(self.roles.role(property));
                self.form.imply(Node::TOP, self_loop, because);
            }
            (Op::ObjectPropertyAssertion, &[property, subject, object]) => {
                let (subject, object) = (self.told(subject), self.told(object));
                let successor = self.successor(self.roles.role(property), object);
                self.form.imply(subject, successor, because);
            }
            (Op::DataPropertyAssertion, &[property, subject, value]) => {
                let (subject, has_value) = (self.told(subject), self.data_value(property, value));
                self.form.imply(subject, has_value, because);
            }
            _ => {} // The role box has taken it.
        }
    }

    fn query(&mut self, query: Query) -> Vec<Inclusion> {
        let terms = self.terms;
        let term = match query.0 {
            Question::Subsumption(sub, sup) => return vec![self.inclusion(sub, sup)],
            Question::Equivalence(a, b) => return vec![self.inclusion(a, b), self.inclusion(b, a)],
            Question::Inconsistency => {
                return vec![Inclusion { root: Node::TOP, target: Node::BOTTOM }];
            }
            Question::EmptyProperty(property) => {
                let root = self.successor(self.roles.role(property), Node::TOP);
                return vec![Inclusion { root, target: Node::BOTTOM }];
            }
            Question::Axiom(term) => term,
        };
        let operands = terms.operands(term);
        let pairs = || {
            (0..operands.len()).flat_map(|second| {
                (0..second).map(move |first| (operands[first], operands[second]))
            })
        };
        let both_ways =
            || pairs().filter(|pair| pair.0 == operands[0]).flat_map(|(a, b)| [(a, b), (b, a)]);
        let (root, target) = match (terms.op(term), operands) {
            (Op::SubClassOf, &[sub, sup]) | (Op::ClassAssertion, &[sup, sub]) => {
                return vec![self.inclusion(sub, sup)];
            }
            (Op::EquivalentClasses | Op::SameIndividual, _) => {
                return both_ways().map(|(sub, sup)| self.inclusion(sub, sup)).collect();
            }
            (Op::DisjointClasses | Op::DifferentIndividuals, _) => {
                return pairs().map(|(first, second)| self.disjointness(first, second)).collect();
            }
            (Op::EquivalentObjectProperties, _) => {
                return both_ways().map(|(sub, sup)| self.role_inclusion(&[sub], sup)).collect();
            }
            (Op::SubObjectPropertyOf, [sub, sup]) => {
                return vec![self.role_inclusion(chain_steps(terms, sub), *sup)];
            }
            (Op::TransitiveObjectProperty, &[role]) => {
                return vec![self.role_inclusion(&[role, role], role)];
            }
            (Op::ObjectPropertyAssertion, &[property, subject, object]) => {
                let object = self.recognised(object);
                (self.told(subject), self.exists(property, object))
            }
            (Op::DataPropertyAssertion, &[property, subject, value]) => {
                (self.told(subject), self.data_value(property, value))
            }
            (Op::ObjectPropertyDomain, &[property, domain]) => {
                (self.successor(self.roles.role(property), Node::TOP), self.recognised(domain))
            }
            (Op::ObjectPropertyRange, &[property, range]) => {
                let (probe, range, both) =
                    (self.form.node(), self.recognised(range), self.form.node());
                self.form.conjoin(probe, range, both, Condition::Always);
                (self.successor(self.roles.role(property), probe), self.exists(property, both))
            }
            (op, _) => unreachable!("{} is refused as a query before it is lowered", op.name()),
        };
        vec![Inclusion { root, target }]
    }

    fn inclusion(&mut self, sub: Term, sup: Term) -> Inclusion {
        if let (Op::ObjectComplementOf, &[excluded]) =
            (self.terms.op(sup), self.terms.operands(sup))
        {
            return self.disjointness(sub, excluded);
        }
        Inclusion { root: self.told(sub), target: self.recognised(sup) }
    }

    fn disjointness(&mut self, first: Term, second: Term) -> Inclusion {
        let root = self.form.node();
        [first, second].into_iter().for_each(|member| self.unfold(root, member, Condition::Always));
        self.words.overlaps.insert(root, [first, second]);
        Inclusion { root, target: Node::BOTTOM }
    }

    /// A path is under a role if it leads to a class of which nothing is known only where the role does.
    fn role_inclusion(&mut self, path: &[Term], sup: Term) -> Inclusion {
        let probe = self.form.node();
        let root = path
            .iter()
            .rev()
            .fold(probe, |inner, &step| self.successor(self.roles.role(step), inner));
        Inclusion { root, target: self.exists(sup, probe) }
    }

    fn include(&mut self, sub: Term, sup: Term, condition: Condition) {
        let premise = self.recognised(sub);
        self.unfold(premise, sup, condition);
    }

    /// `premise ⊑ expression`.
    fn unfold(&mut self, premise: Node, expression: Term, condition: Condition) {
        if self.terms.op(expression) == Op::ObjectIntersectionOf {
            self.terms
                .operands(expression)
                .iter()
                .for_each(|&it| self.unfold(premise, it, condition));
        } else {
            let head = self.told(expression);
            self.form.imply(premise, head, condition);
        }
    }

    /// `expression ⊑ head`.
    fn fold(&mut self, expression: Term, head: Node, condition: Condition) {
        let (first, second) = match (self.terms.op(expression), self.terms.operands(expression)) {
            (Op::ObjectIntersectionOf, [others @ .., last]) => {
                (self.all_of(others), self.recognised(*last))
            }
            _ => (self.recognised(expression), Node::TOP),
        };
        self.form.conjoin(first, second, head, condition);
    }

    fn all_of(&mut self, conjuncts: &[Term]) -> Node {
        conjuncts.iter().fold(Node::TOP, |first, &conjunct| {
            let second = self.recognised(conjunct);
            if first == Node::TOP {
                return second;
            }
            *self.pairs.entry((first, second)).or_insert_with(|| {
                let both = self.form.node();
                self.form.conjoin(first, second, both, Condition::Always);
                both
            })
        })
    }

    /// Makes members disjoint by halves, since the pairs of a long list would be too many.
    fn separate(&mut self, members: &[Term], condition: Condition) {
        if members.len() > 1 {
            let (left, right) = members.split_at(members.len() / 2);
            let (in_left, in_right) = (self.any_of(left), self.any_of(right));
            self.form.conjoin(in_left, in_right, Node::BOTTOM, condition);
            self.separate(left, condition);
            self.separate(right, condition);
        }
    }

    fn any_of(&mut self, members: &[Term]) -> Node {
        if let [only] = members {
            return self.recognised(*only);
        }
        let any = self.form.node();
        members.iter().for_each(|&member| self.fold(member, any, Condition::Always));
        any
    }

    fn told(&mut self, term: Term) -> Node {
        if let Some(&node) = self.words.told.get(&term) {
            return node;
        }
        let node = match (self.terms.op(term), self.terms.operands(term)) {
            (Op::Class, _) if self.definitions.contains_key(&term) => {
                let (told, recognised) = (self.form.node(), self.recognised(term));
                self.form.imply(told, recognised, Condition::Always);
                told
            }
            (Op::ObjectIntersectionOf | Op::ObjectUnionOf | Op::ObjectOneOf, &[only]) => {
                self.told(only)
            }
            (Op::ObjectIntersectionOf, _) => {
                let node = self.form.node();
                self.unfold(node, term, Condition::Always);
                node
            }
            (Op::ObjectSomeValuesFrom | Op::ObjectHasValue, &[property, filler]) => {
                let filler = self.told(filler);
                self.successor(self.roles.role(property), filler)
            }
            (Op::ObjectComplementOf, &[excluded]) => {
                let (node, excluded) = (self.recognised(term), self.recognised(excluded));
                self.form.conjoin(node, excluded, Node::BOTTOM, Condition::Always);
                node
            }
            _ => self.recognised(term),
        };
        self.words.told.insert(term, node);
        node
    }

    fn recognised(&mut self, term: Term) -> Node {
        if let Some(&node) = self.words.recognised.get(&term) {
            return node;
        }
        let node = match (self.terms.op(term), self.terms.operands(term)) {
            (Op::ObjectIntersectionOf, conjuncts) => self.all_of(conjuncts),
            (Op::ObjectUnionOf | Op::ObjectOneOf, []) => Node::BOTTOM,
            (Op::ObjectUnionOf | Op::ObjectOneOf, members) => self.any_of(members),
            (Op::ObjectSomeValuesFrom | Op::ObjectHasValue, &[property, filler]) => {
                let filler = self.recognised(filler);
                self.exists(property, filler)
            }
            (Op::ObjectHasSelf, &[property]) => self.self_loop(self.roles.role(property)),
            (Op::DataHasValue, &[property, value]) => self.data_value(property, value),
            (Op::NamedIndividual, _) => {
                let node = self.form.node();
                self.form.nominals.push(node);
                node
            }
            // A class; or a complement, which is recognised only where it is told.
            _ => self.form.node(),
        };
        self.words.recognised.insert(term, node);
        node
    }

    fn exists(&mut self, property: Term, filler: Node) -> Node {
        self.existentials.state(self.roles.role(property), filler, &mut self.form)
    }

    fn successor(&mut self, role: Role, filler: Node) -> Node {
        *self.successors.entry((role, filler)).or_insert_with(|| {
            let mut target = filler;
            if let Some(&range) = self.ranges.get(&role) {
                target = self.form.node();
                self.form.imply(target, filler, Condition::Always);
                self.form.imply(target, range, Condition::Always);
                self.words.ranged_fillers.insert(target, filler);
            }
            let origin = self.form.node();
            self.form.successors.push(Successor { origin, role, target: Some(target) });
            origin
        })
    }

    fn self_loop(&mut self, role: Role) -> Node {
        if let Some(&known) = self.self_loops.get(&role) {
            return known;
        }
        let above =
            RoleBox::reach([role], |role| self.roles.told(role).sups.iter().map(|sup| sup.0));
        let new: Vec<Role> =
            above.into_iter().filter(|it| !self.self_loops.contains_key(it)).collect();
        self.self_loops.extend(new.iter().map(|&role| (role, self.form.node())));
        for role in new {
            let origin = self.self_loops[&role];
            self.form.successors.push(Successor { origin, role, target: None });
            if let Some(&range) = self.ranges.get(&role) {
                self.form.imply(origin, range, Condition::Always);
            }
            for &(sup, condition) in &self.roles.told(role).sups {
                self.form.imply(origin, self.self_loops[&sup], condition);
            }
        }
        self.self_loops[&role]
    }

    fn data_value(&mut self, property: Term, value: Term) -> Node {
        *self.data_values.entry((property, value)).or_insert_with(|| self.form.node())
    }

    fn lower_ranges(&mut self) {
        let ranged = self.roles.with_range();
        self.ranges.extend(ranged.iter().map(|&role| (role, self.form.node())));
        for role in ranged {
            let (node, told) = (self.ranges[&role], self.roles.told(role).clone());
            for (range, axiom) in told.ranges {
                self.unfold(node, range, Condition::Axiom(axiom));
            }
            for (sup, condition) in told.sups {
                if let Some(&wider) = self.ranges.get(&sup) {
                    self.form.imply(node, wider, condition);
                }
            }
        }
    }

    /// The top property leads from everything to itself and to each individual; the bottom one, nowhere.
    fn built_in_roles(&mut self, top: Option<Role>, bottom: Option<Role>) {
        if let Some(top) = top {
            let mut reached = vec![self.self_loop(top)];
            reached
                .extend(self.form.nominals.clone().into_iter().map(|it| self.successor(top, it)));
            reached
                .into_iter()
                .for_each(|node| self.form.imply(Node::TOP, node, Condition::Always));
        }
        if let Some(bottom) = bottom {
            let has_successor = self.existentials.state(bottom, Node::TOP, &mut self.form);
            self.form.imply(has_successor, Node::BOTTOM, Condition::Always);
        }
    }
}
