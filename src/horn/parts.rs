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
    /// The independent parts, if there are several. No clause has the goal as a premise.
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

#[cfg(test)]
mod tests {
    use crate::horn::naive::{self, Sets};

    #[test]
    fn each_mcs_is_one_of_a_part() {
        naive::check(naive::formula(), |formula| {
            // The goal becomes the conjunction of all that it rests on directly.
            let formula = formula.settled(&[]);
            let (own, others): (Vec<_>, Vec<_>) =
                formula.clauses().partition(|it| it.0 == formula.goal);
            let mut conjunction = formula.emptied();
            conjunction.add(
                formula.goal,
                std::collections::BTreeSet::from_iter(own.iter().flat_map(|it| it.1).copied()),
            );
            others.iter().for_each(|it| conjunction.add(it.0, it.1.iter().copied()));
            if let Some(parts) = conjunction.parts() {
                let of_parts = parts
                    .iter()
                    .flat_map(|it| naive::renamed(&naive::mcses(&it.formula), &it.selectors));
                assert_eq!(Sets::from_iter(of_parts), naive::mcses(&conjunction));
            }
        });
    }

    #[test]
    fn conjuncts_that_share_a_selector_stay_together() {
        let parts = naive::parsed("G:XYZ X:a X:b Y:b Y:c Z:d Z:e").parts().unwrap();
        assert_eq!(Vec::from_iter(parts.iter().map(|it| it.selectors.len())), [3, 2]);
    }
}
