//! The order of variables in a diagram. Operations cost about the square of the width that it leaves.

use super::diagram::Level;
use super::policy::{MOST_ORDERING_PASSES, MOST_ORDERING_VISITS};
use crate::collections::Lists;
use crate::horn::{ClauseId, Formula, Var};

/// Which end of the proofs is at the root. Neither is always better, so `auto` runs both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    GoalFirst,
    GoalLast,
}

pub(super) struct Order {
    levels: Vec<Level>,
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
        // A small formula is solved in less time than many passes would take.
        let passes = (formula.size() / 8).min(MOST_ORDERING_VISITS / formula.size().max(1));
        for _ in 0..passes.min(MOST_ORDERING_PASSES) {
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
        let mut levels = vec![Level(0); formula.vars];
        vars.iter().enumerate().for_each(|(level, var)| levels[var.index()] = Level::at(level));
        Self { levels, vars }
    }

    /// Moves each variable to the level that `moved` has for its present one.
    pub fn permute(&mut self, moved: &[Level]) {
        for (var, level) in self.levels.iter_mut().enumerate() {
            *level = moved[level.index()];
            self.vars[level.index()] = Var::at(var);
        }
    }

    pub fn level(&self, var: Var) -> Level {
        self.levels[var.index()]
    }

    pub fn var(&self, level: Level) -> Var {
        self.vars[level.index()]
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
