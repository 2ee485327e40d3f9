//! Splits a goal that is a conjunction into parts that share no variable.

use super::{Formula, Var};

/// A MUS of the whole is one MUS of each part; an MCS of the whole is an MCS of one part.
#[derive(Debug)]
pub(crate) struct Part {
    pub formula: Formula,
    /// The name in the whole of each selector.
    pub selectors: Vec<Var>,
}

impl Formula {
    /// The independent parts, if there are several.
    pub fn parts(&self) -> Option<Vec<Part>> {
        let mut goal_clauses = self.clauses().filter(|&(head, _)| head == self.goal);
        let (Some((_, conjuncts @ [_, _, ..])), None) = (goal_clauses.next(), goal_clauses.next())
        else {
            return None;
        };
        let mut leaders: Vec<Var> = (0..self.vars).map(Var::at).collect();
        for (head, body) in self.clauses().filter(|&(head, _)| head != self.goal) {
            let joint = leader(&mut leaders, head);
            for &var in body {
                let other = leader(&mut leaders, var);
                leaders[other.index()] = joint;
            }
        }
        let mut groups: crate::collections::IndexMap<Var, Vec<Var>> = <_>::default();
        for &conjunct in conjuncts {
            groups.entry(leader(&mut leaders, conjunct)).or_default().push(conjunct);
        }
        if groups.len() < 2 {
            return None;
        }
        // Each part gets a goal of its own, and is that goal's cone.
        let mut whole = Formula { vars: self.vars + groups.len(), ..self.clone() };
        let goals = (self.vars..whole.vars).map(Var::at);
        goals.clone().zip(groups.into_values()).for_each(|(goal, body)| whole.add(goal, body));
        let definitions = whole.definitions();
        let part = |goal| {
            whole.goal = goal;
            let (formula, selectors) = whole.cone_with(&definitions);
            Part { formula, selectors }
        };
        Some(goals.map(part).collect())
    }
}

fn leader(leaders: &mut [Var], mut var: Var) -> Var {
    while leaders[var.index()] != var {
        leaders[var.index()] = leaders[leaders[var.index()].index()];
        var = leaders[var.index()];
    }
    var
}
