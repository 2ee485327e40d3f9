//! A chase that leaves its branching to a SAT solver.
//!
//! The solver's model is a candidate interpretation. Wherever that breaks a formula, the broken
//! instance becomes a clause, or an existential gets a new element as its witness. Each clause holds
//! in every model of the axioms, with the witnesses read as Skolem terms, so a contradiction proves
//! the entailment. A candidate that breaks nothing is a countermodel.

use batsat::Lit;
use fxhash::{FxHashMap, FxHashSet};

use super::Verdict;
use super::formula::{Binding, Element, Formula, Predicate, Quantifier, Range};
use super::ground::{Atom, Ground, Opened};
use super::semantics::Problem;

/// Besides one for each axiom. "At most n" has an instance for every n + 1 successors, which needs a limit.
const INSTANCES_PER_WITNESS: usize = 30;

pub struct Chase<'p> {
    problem: &'p Problem,
    axioms: &'p [usize],
    ground: Ground<'p>,
    elements: Element,
    /// The individuals come first.
    objects: Vec<Element>,
    atoms: Vec<(Atom, Lit)>,
    /// The candidate's successors by property, direction and source.
    edges: FxHashMap<(usize, bool, Element), Vec<Element>>,
    instances: FxHashSet<(Lit, Element)>,
    witnesses: FxHashMap<Lit, Element>,
    unwitnessed: Vec<Opened<'p>>,
}

impl<'p> Chase<'p> {
    pub fn new(problem: &'p Problem, axioms: &'p [usize]) -> Self {
        let elements = (problem.literals + problem.individuals) as Element;
        Chase {
            problem,
            axioms,
            ground: Ground::new(problem, false),
            elements,
            objects: (problem.literals as Element..elements).collect(),
            atoms: Vec::new(),
            edges: FxHashMap::default(),
            instances: FxHashSet::default(),
            witnesses: FxHashMap::default(),
            unwitnessed: Vec::new(),
        }
    }

    /// Goes on until it knows, or needs more witnesses than this. These are added level by level.
    pub fn run(&mut self, most_witnesses: usize) -> Verdict {
        let most_instances = most_witnesses * (self.axioms.len() + INSTANCES_PER_WITNESS);
        loop {
            match self.ground.solve(self.axioms) {
                Verdict::NotEntailed if self.instances.len() > most_instances => {
                    return Verdict::Unknown;
                }
                Verdict::NotEntailed => {}
                verdict => return verdict,
            }
            self.atoms.append(&mut self.ground.new_atoms);
            if self.copy_between_equals() {
                continue;
            }
            self.read_edges();
            self.unwitnessed.clear();
            let (problem, instances) = (self.problem, self.instances.len());
            let formulas =
                self.axioms.iter().map(|&it| &problem.axioms[it]).chain([&problem.denial]);
            let broken: Vec<_> =
                formulas.filter(|it| !self.holds(it, &Binding::default())).collect();
            broken.iter().for_each(|it| self.mend(it, &Binding::default()));
            if self.instances.len() > instances {
                continue;
            } else if broken.is_empty() && self.objects.is_empty() {
                self.new_element(false);
            } else if broken.is_empty() {
                return Verdict::NotEntailed;
            } else if self.witnesses.len() >= most_witnesses {
                return Verdict::Unknown;
            } else {
                assert!(!self.unwitnessed.is_empty(), "a broken formula has a cause");
                let level = std::mem::take(&mut self.unwitnessed);
                level.into_iter().take(most_witnesses).for_each(|it| self.witness(it));
            }
        }
    }

    fn new_element(&mut self, is_data: bool) -> Element {
        self.objects.extend((!is_data).then_some(self.elements));
        self.elements += 1;
        self.elements - 1
    }

    fn witness(&mut self, Opened { quantifier, binding, literal }: Opened<'p>) {
        if !self.witnesses.contains_key(&literal) {
            let element = self.new_element(quantifier.range.is_data());
            self.witnesses.insert(literal, element);
            let guard = self.ground.guard(quantifier.range, &binding, element);
            self.ground.clause(vec![!literal, guard]);
            self.ground.require(&[!literal], &quantifier.body, &quantifier.bind(&binding, element));
        }
    }

    /// What holds of an element holds of its equals. Returns whether the candidate broke that.
    fn copy_between_equals(&mut self) -> bool {
        let facts = self.atoms.iter().copied().filter(|it| self.ground.is_true(it.1));
        let facts: Vec<(Atom, Lit)> = facts.collect();
        let mut was_broken = false;
        for &((_, [x, y]), equal) in facts.iter().filter(|it| it.0.0 == Predicate::Equal) {
            for &((predicate, elements), fact) in &facts {
                for place in (0..2).filter(|&it| elements[it] == x || elements[it] == y) {
                    let mut replaced = elements;
                    replaced[place] = if elements[place] == x { y } else { x };
                    let copy = self.ground.atom((predicate, replaced));
                    if !self.ground.is_true(copy) {
                        self.ground.clause(vec![!equal, !fact, copy]);
                        was_broken = true;
                    }
                }
            }
        }
        was_broken
    }

    fn read_edges(&mut self) {
        self.edges.values_mut().for_each(Vec::clear);
        for &(atom, literal) in &self.atoms {
            if let (Predicate::Entity(property), [x, y]) = atom
                && y < self.elements
                && self.ground.is_true(literal)
            {
                self.edges.entry((property, false, x)).or_default().push(y);
                self.edges.entry((property, true, y)).or_default().push(x);
            }
        }
    }

    fn range(&self, range: Range, binding: &Binding) -> &[Element] {
        match range {
            Range::Objects => &self.objects,
            Range::Individual(it) => &self.objects[it..=it],
            Range::Successors { property, is_inverse, of, .. } => {
                self.edges.get(&(property, is_inverse, of.value(binding))).map_or(&[], |it| it)
            }
        }
    }

    /// Whether the candidate satisfies a formula.
    fn holds(&self, formula: &Formula, binding: &Binding) -> bool {
        match formula {
            Formula::Atom { is_positive, predicate, terms } => {
                let literal = self.ground.known((*predicate, terms.map(|it| it.value(binding))));
                literal.is_some_and(|it| self.ground.is_true(it)) == *is_positive
            }
            Formula::And(all) => all.iter().all(|it| self.holds(it, binding)),
            Formula::Or(all) => all.iter().any(|it| self.holds(it, binding)),
            // Any of the newest elements might do for a while, and put off the proof for ever.
            Formula::Quantified(it) if !it.is_universal && matches!(it.range, Range::Objects) => {
                let witness =
                    self.ground.opened(it, binding).and_then(|it| self.witnesses.get(&it));
                witness.is_some_and(|&element| self.holds(&it.body, &it.bind(binding, element)))
            }
            Formula::Quantified(it) => {
                let mut elements = self.range(it.range, binding).iter();
                let fits = |&element: &Element| self.holds(&it.body, &it.bind(binding, element));
                if it.is_universal { elements.all(fits) } else { elements.any(fits) }
            }
        }
    }

    /// Adds the instances that make a formula false in the candidate, and notes the missing witnesses.
    fn mend(&mut self, formula: &'p Formula, binding: &Binding) {
        match formula {
            Formula::Atom { .. } => {}
            Formula::And(all) => {
                for part in all {
                    if !self.holds(part, binding) {
                        self.mend(part, binding);
                    }
                }
            }
            Formula::Or(all) => all.iter().for_each(|it| self.mend(it, binding)),
            Formula::Quantified(it) if it.is_universal => self.instantiate(it, binding),
            Formula::Quantified(quantifier) => {
                let literal = self.ground.open(quantifier, binding);
                match self.witnesses.get(&literal) {
                    _ if !self.ground.is_true(literal) => {}
                    Some(&it) => self.mend(&quantifier.body, &quantifier.bind(binding, it)),
                    None => {
                        self.unwitnessed.push(Opened { quantifier, binding: *binding, literal })
                    }
                }
            }
        }
    }

    fn instantiate(&mut self, quantifier: &'p Quantifier, binding: &Binding) {
        let literal = self.ground.open(quantifier, binding);
        let breaks = |&it: &Element| !self.holds(&quantifier.body, &quantifier.bind(binding, it));
        let elements: Vec<Element> =
            self.range(quantifier.range, binding).iter().copied().filter(breaks).collect();
        for element in elements {
            let inner = quantifier.bind(binding, element);
            if self.instances.insert((literal, element)) {
                let guard = match quantifier.range {
                    Range::Individual(_) => self.ground.truth,
                    range => self.ground.guard(range, binding, element),
                };
                self.ground.require(&[!literal, !guard], &quantifier.body, &inner);
            }
            self.mend(&quantifier.body, &inner);
        }
    }
}
