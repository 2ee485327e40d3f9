//! The order of variables in a diagram. Operations cost about the square of the width that it leaves.

use crate::collections::Lists;
use crate::horn::{ClauseId, Formula, Var};

const MOST_PASSES: usize = 100;
/// Literals that all passes together may visit.
const MOST_VISITS: usize = 2_000_000;

/// Which end of the proofs is at the root. Neither is always better, so a race runs both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    GoalFirst,
    GoalLast,
}

pub(super) struct Order {
    levels: Vec<u32>,
    vars: Vec<Var>,
}

impl Order {
    /// Lays the formula out along a line, from the goal to the facts, so that few variables are in use at
    /// any point. Conclusions then move to the top, where substituting them disturbs the least.
    pub fn new(formula: &Formula, direction: Direction) -> Self {
        let mut degrees = vec![0f32; formula.vars];
        formula
            .heads
            .iter()
            .chain(formula.bodies.items())
            .for_each(|var| degrees[var.index()] += 1.0);
        let mut positions = heights(formula, &formula.definitions(), &degrees);
        let mut vars: Vec<Var> = (0..formula.vars).map(Var::at).collect();
        let sort = |vars: &mut [Var], by: &[f32]| {
            vars.sort_by(|a, b| by[a.index()].total_cmp(&by[b.index()]))
        };
        sort(&mut vars, &positions);

        // FORCE (Aloul, Markov and Sakallah, 2003): each variable moves to the mean of its clauses' centres.
        // A variable that is used all over is in use all along wherever it sits, so it pulls less.
        let pulls: Vec<f32> = degrees.iter().map(|degree| degree.max(1.0).recip()).collect();
        let mut moved = vec![0f32; formula.vars];
        for _ in 0..(formula.size() / 8).min(MOST_VISITS / formula.size().max(1)).min(MOST_PASSES) {
            vars.iter().enumerate().for_each(|(rank, var)| positions[var.index()] = rank as f32);
            moved.fill(0.0);
            for (head, body) in formula.clauses() {
                let members = || body.iter().chain([&head]).map(|var| var.index());
                let (sum, pull) = members().fold((0.0, 0.0), |(sum, pull), at| {
                    (sum + positions[at] * pulls[at], pull + pulls[at])
                });
                let centre = sum / pull;
                members().for_each(|at| moved[at] += centre * pulls[at]);
            }
            if vars.is_sorted_by(|a, b| moved[a.index()] <= moved[b.index()]) {
                break;
            }
            sort(&mut vars, &moved);
        }

        if direction == Direction::GoalFirst {
            vars.reverse();
        }
        vars.sort_by_key(|&var| formula.is_selector(var));
        let mut levels = vec![0; formula.vars];
        vars.iter().enumerate().for_each(|(level, var)| levels[var.index()] = level as u32);
        Self { levels, vars }
    }

    pub fn level(&self, var: Var) -> u32 {
        self.levels[var.index()]
    }

    pub fn var(&self, level: u32) -> Var {
        self.vars[level as usize]
    }
}

/// For a conclusion, the longest way down to a fact, cycles aside; for a selector, that of its clauses.
fn heights(formula: &Formula, definitions: &Lists<ClauseId>, degrees: &[f32]) -> Vec<f32> {
    let mut heights = vec![0f32; formula.vars];
    let mut is_seen = vec![false; formula.vars];
    let mut open = vec![(formula.goal, false)];
    while let Some((var, premises_done)) = open.pop() {
        let premises =
            definitions[var.index()].iter().rev().flat_map(|&clause| formula.body(clause));
        if premises_done {
            heights[var.index()] =
                1.0 + premises.map(|premise| heights[premise.index()]).fold(0.0, f32::max);
        } else if !std::mem::replace(&mut is_seen[var.index()], true) {
            open.push((var, true));
            open.extend(premises.filter(|&&it| !formula.is_selector(it)).map(|&it| (it, false)));
        }
    }
    for (head, body) in formula.clauses() {
        for selector in body.iter().filter(|&&var| formula.is_selector(var)) {
            heights[selector.index()] += (heights[head.index()] - 0.5) / degrees[selector.index()];
        }
    }
    heights
}
