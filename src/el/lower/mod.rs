//! Lowers axioms and queries to the normal form.

mod expressions;
mod queries;

use fixedbitset::FixedBitSet;

use super::chains::{Chains, Existentials, Plan, RolePaths};
use super::normal_form::{Condition, Node, NormalForm, Role};
use super::role_box::RoleBox;
use super::term_map::TermMap;
use crate::collections::{HashMap, IndexSet};
use crate::ontology::values::Value;
use crate::ontology::vocabulary::{OWL_BOTTOM_PROPERTY, OWL_TOP_PROPERTY};
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term, Terms};

/// With more terms than this for each axiom, arrays by term would be mostly empty.
const MOST_TERMS_PER_AXIOM: usize = 64;
/// The parts of so many axioms are fetched into the cache together.
const AXIOMS_AHEAD: usize = 32;

/// An inclusion to be proved: `target` must hold in the context of `root`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Inclusion {
    pub root: Node,
    pub target: Node,
}

/// What the nodes and roles of a normal form stand for.
#[derive(Debug, Default)]
pub(super) struct Dictionary {
    pub told: TermMap<Node>,
    pub recognised: TermMap<Node>,
    pub queries: HashMap<Query, Vec<Inclusion>>,
    /// The filler, by the root that joins it to the ranges of its role.
    pub ranged_fillers: HashMap<Node, Node>,
    /// The roots that queries made of the conjunction of some expressions.
    pub overlaps: HashMap<Node, Vec<Term>>,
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
    definitions: TermMap<AxiomId>,
    /// The node of all that a role leads to.
    ranges: HashMap<Role, Node>,
    successors: HashMap<(Role, Node), Node>,
    pairs: HashMap<(Node, Node), Node>,
    self_loops: HashMap<Role, Node>,
    /// By property and value. A literal whose value is not known stands for itself.
    data_values: HashMap<(Term, Result<Value, Term>), Node>,
    assumes_instance: bool,
}

/// What to lower. Axioms that are not supported are passed over.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Contents<'a> {
    pub axioms: &'a [AxiomId],
    /// Further expressions that are to have a context.
    pub told: &'a [Term],
    /// Further expressions that are to be found where they hold.
    pub recognised: &'a [Term],
    pub queries: &'a [Query],
    pub chains: Chains,
    /// Whether the subclass of the one query is taken to have an instance.
    pub assumes_instance: bool,
}

pub(super) fn lower(ontology: &Ontology, contents: Contents) -> (NormalForm, Dictionary) {
    let Contents { axioms, told, recognised, queries, chains, assumes_instance } = contents;
    let terms = &*ontology.query_terms();
    let top = terms.find_leaf(Op::ObjectProperty, OWL_TOP_PROPERTY);
    let is_vacuous =
        |term| terms.op(term) == Op::SubObjectPropertyOf && Some(terms.operands(term)[1]) == top;
    let axioms: Vec<(AxiomId, Term)> = axioms
        .iter()
        .map(|&axiom| (axiom, ontology.term(axiom)))
        .filter(|&(_, term)| ontology.unsupported(term).is_none() && !is_vacuous(term))
        .collect();

    let mut roles = RoleBox::default();
    let dense = if terms.len() <= MOST_TERMS_PER_AXIOM * axioms.len() { terms.len() } else { 0 };
    let (mut definitions, mut seen) =
        (TermMap::new(dense, AxiomId(u32::MAX)), FixedBitSet::with_capacity(dense));
    for &(axiom, term) in &axioms {
        declare_properties(terms, term, &mut seen, &mut roles);
        roles.add(terms, axiom, term);
        if let Some((class, _)) = definition(terms, term)
            && !definitions.contains_key(&class)
        {
            definitions.insert(class, axiom);
        }
    }
    for query in queries {
        if let Question::Axiom(term) | Question::EmptyProperty(term) = query.0 {
            declare_properties(terms, term, &mut seen, &mut roles);
        }
    }
    told.iter()
        .chain(recognised)
        .for_each(|&it| declare_properties(terms, it, &mut seen, &mut roles));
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
    let nodes = || TermMap::new(dense, Node(u32::MAX));
    let mut lowering = Lowering {
        terms,
        roles,
        form,
        existentials: Existentials::default(),
        words: Dictionary { told: nodes(), recognised: nodes(), ..Dictionary::default() },
        definitions,
        ranges: HashMap::default(),
        successors: HashMap::default(),
        pairs: HashMap::default(),
        self_loops: HashMap::default(),
        data_values: HashMap::default(),
        assumes_instance,
    };
    for (class, node) in [(Term::THING, Node::TOP), (Term::NOTHING, Node::BOTTOM)] {
        lowering.words.told.insert(class, node);
        lowering.words.recognised.insert(class, node);
    }
    lowering.lower_ranges();
    for run in axioms.chunks(AXIOMS_AHEAD) {
        lowering.warm(run[0].1, run[run.len() - 1].1);
        run.iter().for_each(|&(axiom, term)| lowering.axiom(axiom, term));
    }
    told.iter().for_each(|&it| _ = lowering.told(it));
    recognised.iter().for_each(|&it| _ = lowering.recognised(it));
    for &query in queries {
        let inclusions = lowering.query(query);
        lowering.words.queries.insert(query, inclusions);
    }
    lowering.built_in_roles(top, bottom);

    let Lowering { roles, mut form, mut existentials, words, .. } = lowering;
    existentials.finish(&plan, &roles, &mut form);
    (form, Dictionary { properties: roles.properties, paths: existentials.paths, ..words })
}

/// Passes over the terms in `seen`, and adds those that it has room for.
fn declare_properties(terms: &Terms, term: Term, seen: &mut FixedBitSet, roles: &mut RoleBox) {
    if term.index() < seen.len() && seen.put(term.index()) {
        return;
    }
    if terms.op(term) == Op::ObjectProperty {
        roles.declare(term);
    }
    terms.operands(term).iter().for_each(|&it| declare_properties(terms, it, seen, roles));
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
    /// The terms between two near axioms are mostly the parts of the axioms between them.
    fn warm(&self, first: Term, last: Term) {
        if (first.index()..first.index() + MOST_TERMS_PER_AXIOM * AXIOMS_AHEAD)
            .contains(&last.index())
        {
            let operands = self.terms.slots_of(first, last);
            self.words.told.warm(operands);
            self.words.recognised.warm(operands);
        }
    }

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

    fn include(&mut self, sub: Term, sup: Term, condition: Condition) {
        let premise = self.recognised(sub);
        self.unfold(premise, sup, condition);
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
