//! The map of unexplored subsets of the selectors, and its maximal models.

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::budget::{Halt, Meter};
use crate::horn::Var;

/// Conflicts after which the solver comes back for a look at the budget.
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

/// A selector reaches the SAT solver only with its first negative clause. Until then it is a pure
/// literal, true in every maximal model.
///
/// The solver decides variables true and never false. A variable is then false only where the true
/// ones before it force that, which makes it a backbone literal: one call does what HgMUS's linear
/// search does with a call for each selector.
pub(super) struct Map {
    /// Made on first use, since many formulas are done before that.
    solver: Option<Box<Solver<Pause>>>,
    literals: Vec<Option<Lit>>,
    mapped: Vec<(Var, Lit)>,
    clauses: usize,
    clause: Vec<Lit>,
}

impl Map {
    pub fn new(selectors: usize) -> Self {
        Self {
            solver: None,
            literals: vec![None; selectors],
            mapped: Vec::new(),
            clauses: 0,
            clause: Vec::new(),
        }
    }

    /// The selectors that are false in a maximal model, unless no subset is left.
    pub fn next_complement(&mut self, meter: &mut Meter) -> Result<Option<Vec<Var>>, Halt> {
        let Some(solver) = &mut self.solver else { return Ok(Some(Vec::new())) };
        loop {
            let before = solver.num_propagations();
            let answer = solver.solve_limited(&[]);
            // A propagation visits a share of the clauses.
            let visits = 2 + self.clauses / (4 * self.mapped.len() + 1);
            meter.spend(32 + visits * (solver.num_propagations() - before) as usize)?;
            if answer == lbool::FALSE {
                return Ok(None);
            } else if answer == lbool::TRUE {
                let is_false =
                    |&&(_, literal): &&(Var, Lit)| solver.value_lit(literal) == lbool::FALSE;
                return Ok(Some(self.mapped.iter().filter(is_false).map(|pair| pair.0).collect()));
            }
        }
    }

    /// Rules out the supersets of `set`: a negative clause.
    pub fn block_up(&mut self, set: &[Var]) {
        self.add(set, false);
    }

    /// Rules out the subsets of what lacks `complement`: a positive clause.
    pub fn block_down(&mut self, complement: &[Var]) {
        self.add(complement, true);
    }

    fn add(&mut self, selectors: &[Var], positive: bool) {
        let solver = self
            .solver
            .get_or_insert_with(|| Box::new(Solver::new(SolverOpts::default(), Pause::default())));
        self.clause.clear();
        for &selector in selectors {
            let literal = *self.literals[selector.index()].get_or_insert_with(|| {
                let literal = Lit::new(solver.new_var(lbool::TRUE, true), true);
                self.mapped.push((selector, literal));
                literal
            });
            self.clause.push(if positive { literal } else { !literal });
        }
        self.clauses += 1;
        solver.add_clause_reuse(&mut self.clause);
    }
}

/// The selectors, of `count`, that are not in `set`.
pub(super) fn complement(count: usize, set: &[Var]) -> Vec<Var> {
    let mut is_out = vec![false; count];
    set.iter().for_each(|selector| is_out[selector.index()] = true);
    (0..count).filter(|&selector| !is_out[selector]).map(Var::at).collect()
}
