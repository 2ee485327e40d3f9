//! Instances of formulas as clauses of a SAT solver, with a selector for each axiom.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, lbool};
use fxhash::FxHashMap;

use super::Verdict;
use super::formula::{Binding, Element, Formula, Predicate, Quantifier, Range, Region, UNUSED};
use super::semantics::Problem;

pub type Atom = (Predicate, [Element; 2]);

/// A quantified formula under a binding. Its literal implies it, once its instances are added.
#[derive(Clone, Copy)]
pub struct Opened<'p> {
    pub quantifier: &'p Quantifier,
    pub binding: Binding,
    pub literal: Lit,
}

/// Counting is hard for a SAT solver. It gives up for good after so many conflicts.
const MOST_CONFLICTS: usize = 1000;

#[derive(Default)]
struct Conflicts(usize);

impl Callbacks for Conflicts {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0 += usize::from(matches!(kind, ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.0 > MOST_CONFLICTS
    }
}

pub struct Ground<'p> {
    solver: Solver<Conflicts>,
    pub truth: Lit,
    selectors: Vec<Lit>,
    literals: usize,
    /// Whether different elements are known to be different things.
    has_unique_names: bool,
    atoms: FxHashMap<Atom, Lit>,
    /// In the order of their making, for the caller to take.
    pub new_atoms: Vec<(Atom, Lit)>,
    opened: FxHashMap<(*const Quantifier, u128), Lit>,
    /// Likewise.
    pub newly_opened: Vec<Opened<'p>>,
}

/// Bindings that agree on a formula's free variables give the same instance.
fn key(quantifier: &Quantifier, binding: &Binding) -> (*const Quantifier, u128) {
    assert!(quantifier.free.count_ones() <= 8, "the oracle is for small cardinalities");
    let free = (0..quantifier.variable).filter(|it| quantifier.free >> it & 1 == 1);
    (quantifier, free.fold(0, |key, it| key << 16 | u128::from(binding[it])))
}

impl<'p> Ground<'p> {
    pub fn new(problem: &'p Problem, has_unique_names: bool) -> Self {
        let mut solver = Solver::<Conflicts>::default();
        let truth = Lit::new(solver.new_var_default(), true);
        let mut ground = Ground {
            solver,
            truth,
            selectors: Vec::new(),
            literals: problem.literals,
            has_unique_names,
            atoms: FxHashMap::default(),
            new_atoms: Vec::new(),
            opened: FxHashMap::default(),
            newly_opened: Vec::new(),
        };
        ground.clause(vec![truth]);
        ground.require(&[], &problem.denial, &Binding::default());
        for axiom in &problem.axioms {
            let selector = ground.fresh();
            ground.require(&[!selector], axiom, &Binding::default());
            ground.selectors.push(selector);
        }
        ground
    }

    /// A variable that is false unless it must be true, which keeps the models small.
    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var(lbool::FALSE, true), true)
    }

    pub fn clause(&mut self, mut literals: Vec<Lit>) {
        self.solver.add_clause_reuse(&mut literals);
    }

    /// The verdict of the clauses so far, with these axioms.
    pub fn solve(&mut self, axioms: &[usize]) -> Verdict {
        let assumed: Vec<Lit> = axioms.iter().map(|&axiom| self.selectors[axiom]).collect();
        match self.solver.solve_limited(&assumed) {
            it if it == lbool::TRUE => return Verdict::NotEntailed,
            it if it != lbool::FALSE => return Verdict::Unknown,
            _ => {}
        }
        let is_used =
            |&axiom: &usize| self.solver.unsat_core_contains_var(self.selectors[axiom].var());
        Verdict::Entailed(axioms.iter().copied().filter(is_used).collect())
    }

    pub fn has_given_up(&self) -> bool {
        self.solver.cb().stop()
    }

    /// In the last model. Variables that were made since are false.
    pub fn is_true(&self, literal: Lit) -> bool {
        let value = self.solver.get_model().get(literal.var().idx() as usize);
        (value == Some(&lbool::TRUE)) == literal.sign()
    }

    /// The literal of an atom, if it is settled or has been made.
    pub fn known(&self, atom: Atom) -> Option<Lit> {
        let is_literal = |element: Element| usize::from(element) < self.literals;
        match atom {
            (Predicate::Equal, [x, y]) if x == y => Some(self.truth),
            (Predicate::Equal, [x, y]) if x > y => self.known((Predicate::Equal, [y, x])),
            (Predicate::Equal, [_, y]) if self.has_unique_names || is_literal(y) => {
                Some(!self.truth)
            }
            (Predicate::In(_), [x, _]) if is_literal(x) => Some(!self.truth),
            _ => self.atoms.get(&atom).copied(),
        }
    }

    pub fn atom(&mut self, mut atom: Atom) -> Lit {
        if let Some(literal) = self.known(atom) {
            return literal;
        }
        let literal = self.fresh();
        match &mut atom {
            (Predicate::Equal, elements) => elements.sort_unstable(),
            &mut (Predicate::In(_), elements) => {
                for region in [Region::LowIntegers, Region::HighIntegers, Region::Strings] {
                    if let Some(other) = self.known((Predicate::In(region), elements)) {
                        self.clause(vec![!literal, !other]);
                    }
                }
            }
            _ => {}
        }
        self.atoms.insert(atom, literal);
        self.new_atoms.push((atom, literal));
        literal
    }

    /// Says that an element is in a range.
    pub fn guard(&mut self, range: Range, binding: &Binding, element: Element) -> Lit {
        match range {
            Range::Objects => self.truth,
            Range::Individual(it) => self.atom((Predicate::Is(it), [element, UNUSED])),
            Range::Successors { property, is_inverse, of, .. } => {
                let source = of.value(binding);
                let pair = if is_inverse { [element, source] } else { [source, element] };
                self.atom((Predicate::Entity(property), pair))
            }
        }
    }

    pub fn opened(&self, quantifier: &Quantifier, binding: &Binding) -> Option<Lit> {
        self.opened.get(&key(quantifier, binding)).copied()
    }

    pub fn open(&mut self, quantifier: &'p Quantifier, binding: &Binding) -> Lit {
        if let Some(literal) = self.opened(quantifier, binding) {
            return literal;
        }
        let literal = self.fresh();
        self.opened.insert(key(quantifier, binding), literal);
        self.newly_opened.push(Opened { quantifier, binding: *binding, literal });
        literal
    }

    /// Makes a formula true unless one of these literals is.
    pub fn require(&mut self, unless: &[Lit], formula: &'p Formula, binding: &Binding) {
        if let Formula::And(all) = formula {
            return all.iter().for_each(|it| self.require(unless, it, binding));
        }
        let mut clause = unless.to_vec();
        self.add_cases(&mut clause, formula, binding);
        self.clause(clause);
    }

    fn add_cases(&mut self, clause: &mut Vec<Lit>, formula: &'p Formula, binding: &Binding) {
        match formula {
            Formula::Atom { is_positive, predicate, terms } => {
                let literal = self.atom((*predicate, terms.map(|it| it.value(binding))));
                clause.push(if *is_positive { literal } else { !literal });
            }
            Formula::Or(all) => all.iter().for_each(|it| self.add_cases(clause, it, binding)),
            Formula::And(_) => {
                let case = self.fresh();
                self.require(&[!case], formula, binding);
                clause.push(case);
            }
            Formula::Quantified(quantifier) => clause.push(self.open(quantifier, binding)),
        }
    }
}
