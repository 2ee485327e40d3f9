//! A naive reasoner that shares no code and no method with elpin: it builds the least model.
//!
//! Elements are added for existentials, axioms are evaluated on the model as it stands, and whatever
//! they demand is asserted until nothing changes. Unions that are asserted and complements that are
//! tested count as names, since elpin promises to match those by structure only.

use std::collections::BTreeMap;

const TOP_PROPERTY: &str = "http://www.w3.org/2002/07/owl#topObjectProperty";
const BOTTOM_PROPERTY: &str = "http://www.w3.org/2002/07/owl#bottomObjectProperty";
const THING: &str = "http://www.w3.org/2002/07/owl#Thing";
const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";

/// An axiom or expression in functional syntax with full IRIs. A name has no operands.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tree {
    head: String,
    operands: Vec<Tree>,
}

impl Tree {
    pub fn parse(text: &str) -> Tree {
        let mut open = vec![Tree::name("")];
        let mut rest = text.trim();
        while !rest.is_empty() {
            let end = if rest.starts_with('<') {
                rest.find('>').unwrap() + 1
            } else {
                rest.find(['(', ')', ' ']).unwrap()
            };
            let word = rest[..end].trim_matches(['<', '>']);
            rest = &rest[end..];
            if let Some(inside) = rest.strip_prefix('(') {
                open.push(Tree::name(word));
                rest = inside;
            } else if word.is_empty() {
                let mut closed = open.pop().unwrap();
                if ["ObjectIntersectionOf", "ObjectUnionOf"].contains(&closed.head.as_str()) {
                    closed.operands.sort();
                    closed.operands.dedup();
                    if closed.operands.len() == 1 {
                        closed = closed.operands.remove(0);
                    }
                }
                open.last_mut().unwrap().operands.push(closed);
                rest = &rest[1..];
            } else {
                open.last_mut().unwrap().operands.push(Tree::name(word));
            }
            rest = rest.trim_start();
        }
        open.pop().unwrap().operands.remove(0)
    }

    fn name(head: &str) -> Tree {
        Tree { head: head.into(), operands: Vec::new() }
    }

    fn parts(&self) -> (&str, &[Tree]) {
        (&self.head, &self.operands)
    }

    fn steps(&self) -> &[Tree] {
        if self.head == "ObjectPropertyChain" { &self.operands } else { std::slice::from_ref(self) }
    }
}

/// A set of elements.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Set([u128; 4]);

impl Set {
    fn of(element: usize) -> Set {
        let mut set = Set::default();
        set.0[element / 128] = 1 << (element % 128);
        set
    }

    fn or(self, other: Set) -> Set {
        Set(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    fn and(self, other: Set) -> Set {
        Set(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn meets(self, other: Set) -> bool {
        self.and(other) != Set::default()
    }

    /// Returns whether it grew.
    fn add(&mut self, more: Set) -> bool {
        let before = std::mem::replace(self, self.or(more));
        before != *self
    }
}

#[derive(Default)]
struct Model<'a> {
    size: usize,
    everything: Set,
    /// The members of named classes, and of expressions that were asserted as a whole.
    members: BTreeMap<&'a Tree, Set>,
    edges: BTreeMap<&'a str, Vec<Set>>,
    /// True loops. An edge from a witness to itself may only stand for one to another of its kind.
    loops: BTreeMap<&'a str, Set>,
    witnesses: BTreeMap<(&'a str, &'a Tree), usize>,
    /// The elements that each individual is.
    individuals: BTreeMap<&'a str, Set>,
    has_clash: bool,
    has_changed: bool,
}

impl<'a> Model<'a> {
    fn element(&mut self) -> usize {
        self.everything.add(Set::of(self.size));
        self.size += 1;
        self.has_changed = true;
        self.size - 1
    }

    fn elements(&self, set: Set) -> Vec<usize> {
        (0..self.size).filter(|&element| set.meets(Set::of(element))).collect()
    }

    fn individual(&mut self, name: &'a Tree) -> Set {
        if !self.individuals.contains_key(name.head.as_str()) {
            let element = self.element();
            self.individuals.insert(&name.head, Set::of(element));
        }
        self.individuals[name.head.as_str()]
    }

    fn successors(&self, role: &str, element: usize) -> Set {
        if role == TOP_PROPERTY {
            return self.everything;
        }
        self.edges.get(role).and_then(|edges| edges.get(element)).copied().unwrap_or_default()
    }

    fn image(&self, role: &str, sources: Set) -> Set {
        self.elements(sources)
            .into_iter()
            .fold(Set::default(), |all, source| all.or(self.successors(role, source)))
    }

    fn preimage(&self, role: &str, targets: Set) -> Set {
        (0..self.size)
            .filter(|&it| self.successors(role, it).meets(targets))
            .fold(Set::default(), |all, it| all.or(Set::of(it)))
    }

    fn connect(&mut self, role: &'a str, sources: Set, targets: Set) {
        for source in self.elements(sources) {
            let edges = self.edges.entry(role).or_default();
            edges.resize(self.size, Set::default());
            self.has_changed |= edges[source].add(targets);
            self.has_clash |= role == BOTTOM_PROPERTY && targets != Set::default();
        }
    }

    fn add_loops(&mut self, role: &'a str, elements: Set) {
        self.has_changed |= self.loops.entry(role).or_default().add(elements);
        self.elements(elements)
            .into_iter()
            .for_each(|it| self.connect(role, Set::of(it), Set::of(it)));
    }

    fn evaluate(&mut self, class: &'a Tree) -> Set {
        let asserted = self.members.get(class).copied().unwrap_or_default();
        match class.parts() {
            (THING, _) => self.everything,
            ("ObjectIntersectionOf", all) => {
                all.iter().fold(self.everything, |set, it| set.and(self.evaluate(it)))
            }
            ("ObjectUnionOf", all) => {
                all.iter().fold(asserted, |set, it| set.or(self.evaluate(it)))
            }
            ("ObjectOneOf", all) => {
                all.iter().fold(asserted, |set, it| set.or(self.individual(it)))
            }
            ("ObjectSomeValuesFrom", [role, filler]) => {
                let targets = self.evaluate(filler);
                self.preimage(&role.head, targets)
            }
            ("ObjectHasValue", [role, value]) => {
                let targets = self.individual(value);
                self.preimage(&role.head, targets)
            }
            ("ObjectHasSelf", [role]) => {
                self.loops.get(role.head.as_str()).copied().unwrap_or_default()
            }
            _ => asserted,
        }
    }

    fn assert(&mut self, class: &'a Tree, elements: Set) {
        if elements == Set::default() {
            return;
        }
        match class.parts() {
            (NOTHING, _) => self.has_clash = true,
            ("ObjectIntersectionOf", all) => all.iter().for_each(|it| self.assert(it, elements)),
            ("ObjectOneOf", [individual]) => self.identify(individual, elements),
            ("ObjectSomeValuesFrom", [role, filler]) => {
                if !self.witnesses.contains_key(&(&role.head, filler)) {
                    let witness = self.element();
                    self.witnesses.insert((&role.head, filler), witness);
                    self.assert(filler, Set::of(witness));
                }
                self.connect(
                    &role.head,
                    elements,
                    Set::of(self.witnesses[&(role.head.as_str(), filler)]),
                );
            }
            ("ObjectHasValue", [role, value]) => {
                let value = self.individual(value);
                self.connect(&role.head, elements, value);
            }
            ("ObjectHasSelf", [role]) => self.add_loops(&role.head, elements),
            _ => self.has_changed |= self.members.entry(class).or_default().add(elements),
        }
    }

    fn identify(&mut self, individual: &'a Tree, elements: Set) {
        self.individual(individual);
        self.has_changed |=
            self.individuals.get_mut(individual.head.as_str()).unwrap().add(elements);
    }

    fn include(&mut self, sub: &'a Tree, sup: &'a Tree) {
        let members = self.evaluate(sub);
        self.assert(sup, members);
    }

    fn separate(&mut self, sets: &[Set]) {
        self.has_clash |=
            (0..sets.len()).any(|at| sets[..at].iter().any(|other| other.meets(sets[at])));
    }

    fn include_path(&mut self, path: &'a [Tree], role: &'a Tree) {
        for source in (0..self.size).map(Set::of) {
            let targets = path.iter().fold(source, |set, step| self.image(&step.head, set));
            self.connect(&role.head, source, targets);
        }
        let looping = path.iter().fold(self.everything, |set, step| {
            set.and(self.loops.get(step.head.as_str()).copied().unwrap_or_default())
        });
        self.add_loops(&role.head, looping);
    }

    fn apply(&mut self, axiom: &'a Tree) {
        match axiom.parts() {
            ("SubClassOf", [sub, sup]) => self.include(sub, sup),
            ("EquivalentClasses", all) => {
                all.iter().for_each(|a| all.iter().for_each(|b| self.include(a, b)))
            }
            ("DisjointClasses", all) => {
                let sets: Vec<Set> = all.iter().map(|it| self.evaluate(it)).collect();
                self.separate(&sets);
            }
            ("DisjointUnion", [whole, parts @ ..]) => {
                let sets: Vec<Set> = parts.iter().map(|it| self.evaluate(it)).collect();
                self.separate(&sets);
                sets.into_iter().for_each(|set| self.assert(whole, set));
            }
            ("SubObjectPropertyOf", [sub, sup]) => self.include_path(sub.steps(), sup),
            ("EquivalentObjectProperties", all) => {
                all.iter().for_each(|a| all.iter().for_each(|b| self.include_path(a.steps(), b)))
            }
            ("TransitiveObjectProperty", [role]) => {
                for source in (0..self.size).map(Set::of) {
                    self.connect(
                        &role.head,
                        source,
                        self.image(&role.head, self.image(&role.head, source)),
                    );
                }
            }
            ("ReflexiveObjectProperty", [role]) => self.add_loops(&role.head, self.everything),
            ("ObjectPropertyDomain", [role, class]) => {
                self.assert(class, self.preimage(&role.head, self.everything))
            }
            ("ObjectPropertyRange", [role, class]) => {
                self.assert(class, self.image(&role.head, self.everything))
            }
            ("ClassAssertion", [class, individual]) => {
                let elements = self.individual(individual);
                self.assert(class, elements);
            }
            ("ObjectPropertyAssertion", [role, subject, object]) => {
                let (subject, object) = (self.individual(subject), self.individual(object));
                self.connect(&role.head, subject, object);
            }
            ("SameIndividual", [first, rest @ ..]) => {
                let elements = self.individual(first);
                rest.iter().for_each(|other| self.identify(other, elements));
            }
            ("DifferentIndividuals", all) => {
                let sets: Vec<Set> = all.iter().map(|it| self.individual(it)).collect();
                self.separate(&sets);
            }
            (other, _) => panic!("the oracle does not know {other}"),
        }
    }

    fn complete(&mut self, axioms: &[&'a Tree]) {
        self.has_changed = true;
        while std::mem::take(&mut self.has_changed) && !self.has_clash {
            axioms.iter().for_each(|axiom| self.apply(axiom));
            for (class, members) in self.members.clone() {
                if let ("ObjectComplementOf", [excluded]) = class.parts() {
                    self.has_clash |= self.evaluate(excluded).meets(members);
                }
            }
            // Elements that are one individual share everything.
            for same in self.individuals.values().copied().collect::<Vec<Set>>() {
                let sets = self
                    .members
                    .values_mut()
                    .chain(self.loops.values_mut())
                    .chain(self.individuals.values_mut());
                for set in
                    sets.chain(self.edges.values_mut().flatten()).filter(|set| set.meets(same))
                {
                    self.has_changed |= set.add(same);
                }
                for role in self.edges.keys().copied().collect::<Vec<&str>>() {
                    self.connect(role, same, self.image(role, same));
                }
            }
        }
    }
}

/// Whether `axioms` entail `query`.
pub fn entails<'a>(axioms: &[&'a Tree], query: &'a Tree) -> bool {
    let follows = |given: &[&'a Tree], wanted: Option<&'a Tree>| {
        let mut model = Model::default();
        let subject = Set::of(model.element());
        given.iter().for_each(|class| model.assert(class, subject));
        wanted.map(|class| model.evaluate(class));
        model.complete(axioms);
        model.has_clash || wanted.is_some_and(|class| model.evaluate(class).meets(subject))
    };
    let pairs = |all: &'a [Tree]| {
        (0..all.len()).flat_map(move |at| all[..at].iter().map(move |other| (other, &all[at])))
    };
    match query.parts() {
        ("SubClassOf", [sub, sup]) => follows(&[sub], Some(sup)),
        ("EquivalentClasses", all) => {
            pairs(all).all(|(a, b)| follows(&[a], Some(b)) && follows(&[b], Some(a)))
        }
        ("DisjointClasses", all) => pairs(all).all(|(a, b)| follows(&[a, b], None)),
        ("ClassAssertion", [class, individual]) => {
            let mut model = Model::default();
            let subject = model.individual(individual);
            model.evaluate(class);
            model.complete(axioms);
            model.has_clash || model.evaluate(class).meets(subject)
        }
        ("SubObjectPropertyOf", [sub, sup]) => {
            let mut model = Model::default();
            let start = Set::of(model.element());
            let end = sub.steps().iter().fold(start, |source, step| {
                let target = Set::of(model.element());
                model.connect(&step.head, source, target);
                target
            });
            model.complete(axioms);
            model.has_clash || model.image(&sup.head, start).meets(end)
        }
        (other, _) => panic!("the oracle cannot be asked {other}"),
    }
}

/// Whether `axioms` entail `query` and no fewer of them do.
pub fn is_mina(axioms: &[Tree], query: &Tree) -> bool {
    let without = |left_out: usize| {
        axioms.iter().enumerate().filter(|it| it.0 != left_out).map(|it| it.1).collect::<Vec<_>>()
    };
    entails(&without(usize::MAX), query)
        && (0..axioms.len()).all(|axiom| !entails(&without(axiom), query))
}

/// The position of the first step that does not follow from its own premises.
pub fn first_unsound_step(steps: &[(Vec<Tree>, Tree)]) -> Option<usize> {
    steps.iter().position(|(premises, fact)| !entails(&premises.iter().collect::<Vec<_>>(), fact))
}

/// Each step's stated premises, and its fact.
pub fn stated(ontology: &elpin::Ontology, steps: &elpin::Steps) -> Vec<(Vec<Tree>, Tree)> {
    let fact = |step| Tree::parse(&steps.functional(step));
    let premises = |position: usize, step: &elpin::Step| {
        assert!(step.uses.iter().all(|&earlier| earlier < position), "a step uses a later one");
        let axioms = step.axioms.iter().map(|&axiom| Tree::parse(&ontology.functional(axiom)));
        axioms.chain(step.uses.iter().map(|&earlier| fact(earlier))).collect()
    };
    steps
        .as_slice()
        .iter()
        .enumerate()
        .map(|(position, step)| (premises(position, step), fact(position)))
        .collect()
}
