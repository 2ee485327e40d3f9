//! Maximal sets of selectors under arbitrary clauses, by a SAT solver.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Var};

/// Conflicts after which the solver comes back for a look at the budget: about a millisecond's worth.
const CONFLICTS_PER_CALL: u32 = 256;

#[derive(Default)]
struct Pause {
    conflicts: u32,
}

impl Callbacks for Pause {
    fn on_start(&mut self) {
        self.conflicts = 0;
    }

    fn on_new_clause(&mut self, _: &[Lit], _: batsat::ClauseKind) {
        self.conflicts += 1;
    }

    fn stop(&self) -> bool {
        self.conflicts >= CONFLICTS_PER_CALL
    }
}

/// The solver decides only selectors, and only true. A selector is then false only where the true ones
/// before it force that, so every model is maximal. One that is in no clause never enters the solver.
pub(super) struct MaximalSets {
    selectors: usize,
    /// Made on first use, since many searches are done before that.
    solver: Option<Box<Solver<Pause>>>,
    /// By variable.
    literals: Vec<Option<Lit>>,
    entered_selectors: Vec<(Var, Lit)>,
    clause: Vec<Lit>,
}

impl MaximalSets {
    pub fn new(selectors: usize) -> Self {
        Self {
            selectors,
            solver: None,
            literals: vec![None; selectors],
            entered_selectors: Vec::new(),
            clause: Vec::new(),
        }
    }

    /// Only sets that do not derive the goal. Conclusions need no deciding: the clauses are Horn, so
    /// those that propagation leaves open can be false.
    pub fn without_goal(formula: &Formula) -> Self {
        let mut this = Self::new(formula.selectors);
        this.literals.resize(formula.vars, None);
        this.add(&[formula.goal], &[]);
        formula.clauses().for_each(|(head, body)| this.add(body, &[head]));
        this
    }

    /// The selectors that a maximal set lacks, unless no set is left.
    pub fn next_complement(&mut self, meter: &mut Meter) -> Result<Option<Vec<Var>>, Halt> {
        let Some(solver) = &mut self.solver else { return Ok(Some(Vec::new())) };
        loop {
            let before = solver.num_propagations();
            let answer = solver.solve_limited(&[]);
            // A propagation visits a share of the clauses.
            let visits = 2 + solver.num_clauses() as usize / (4 * solver.num_vars() as usize + 1);
            meter.spend(32 + visits * (solver.num_propagations() - before) as usize)?;
            if answer == lbool::FALSE {
                return Ok(None);
            } else if answer == lbool::TRUE {
                let is_false =
                    |&&(_, literal): &&(Var, Lit)| solver.value_lit(literal) == lbool::FALSE;
                return Ok(Some(
                    self.entered_selectors.iter().filter(is_false).map(|pair| pair.0).collect(),
                ));
            }
        }
    }

    /// Rules out the supersets of `set`: a negative clause.
    pub fn block_up(&mut self, set: &[Var]) {
        self.add(set, &[]);
    }

    /// Rules out the subsets of what lacks `complement`: a positive clause.
    pub fn block_down(&mut self, complement: &[Var]) {
        self.add(&[], complement);
    }

    fn add(&mut self, negative: &[Var], positive: &[Var]) {
        let solver = self
            .solver
            .get_or_insert_with(|| Box::new(Solver::new(SolverOpts::default(), Pause::default())));
        self.clause.clear();
        for (position, &var) in negative.iter().chain(positive).enumerate() {
            let literal = *self.literals[var.index()].get_or_insert_with(|| {
                let is_selector = var.index() < self.selectors;
                let literal = Lit::new(solver.new_var(lbool::TRUE, is_selector), true);
                self.entered_selectors.extend(is_selector.then_some((var, literal)));
                literal
            });
            self.clause.push(if position < negative.len() { !literal } else { literal });
        }
        solver.add_clause_reuse(&mut self.clause);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive::{self, Sets};

    fn complements(mut sets: MaximalSets) -> Sets {
        let mut found = Sets::new();
        while let Some(complement) = naive::unlimited(|meter| sets.next_complement(meter)) {
            sets.block_down(&complement);
            assert!(found.insert(naive::sorted(&complement)));
        }
        found
    }

    #[test]
    fn under_negative_clauses_the_complements_are_the_minimal_hitting_sets() {
        naive::check(naive::antichain(), |family| {
            let mut sets = MaximalSets::new(naive::UNIVERSE);
            family.iter().for_each(|set| sets.block_up(set));
            assert_eq!(complements(sets), naive::hitting_sets(&family));
        });
    }

    #[test]
    fn under_a_formula_they_are_its_mcses() {
        naive::check(naive::formula(), |formula| {
            assert_eq!(complements(MaximalSets::without_goal(&formula)), naive::mcses(&formula));
        });
    }
}
