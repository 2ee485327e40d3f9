//! Contracts chains: removes each conclusion whose removal makes the formula no larger.

use crate::collections::{Lists, Stamps};
use crate::horn::{ClauseId, Formula, Var};

/// Every head of `formula` can be derived, so conclusions with a single clause form no cycle.
pub(super) fn contract(formula: &Formula) -> Formula {
    let definitions = formula.definitions();
    let synonyms = synonyms(formula, &definitions);
    let mut uses = vec![0u32; formula.vars];
    for (_, body) in formula.clauses().filter(|&(head, _)| synonyms[head.index()] == head) {
        body.iter().for_each(|var| uses[synonyms[var.index()].index()] += 1);
    }
    let is_used_once = |var: Var| uses[var.index()] == 1 && !formula.is_selector(var);

    let mut contracted = formula.emptied();
    let mut is_kept = vec![false; formula.vars];
    let mut in_body = Stamps::new(formula.vars);
    let (mut heads, mut clauses, mut open, mut body) =
        (vec![formula.goal], Vec::new(), Vec::new(), Vec::new());
    while let Some(head) = heads.pop() {
        clauses.extend(definitions[head.index()].iter().rev());
        while let Some(clause) = clauses.pop() {
            in_body.clear();
            body.clear();
            open.extend(formula.body(clause).iter().rev());
            while let Some(var) = open.pop() {
                let var: Var = synonyms[Var::index(var)];
                match definitions[var.index()] {
                    [only] if is_used_once(var) => open.extend(formula.body(only).iter().rev()),
                    _ if in_body.insert(var.index()) => body.push(var),
                    _ => {}
                }
            }
            match body[..] {
                _ if in_body.contains(head.index()) => {}
                [only] if is_used_once(only) => {
                    clauses.extend(definitions[only.index()].iter().rev())
                }
                _ => {
                    contracted.add(head, body.iter().copied());
                    let conclusions = body.iter().filter(|&&var| !formula.is_selector(var));
                    heads.extend(
                        conclusions
                            .filter(|var| !std::mem::replace(&mut is_kept[var.index()], true)),
                    );
                }
            }
        }
    }
    contracted
}

/// For each variable, the one at the end of its chain of sole clauses with one premise.
fn synonyms(formula: &Formula, definitions: &Lists<ClauseId>) -> Vec<Var> {
    let sole_premise = |var: Var| match definitions[var.index()] {
        [only] if var != formula.goal && formula.body(only).len() == 1 => formula.body(only)[0],
        _ => var,
    };
    let mut synonyms: Vec<Var> = (0..formula.vars).map(Var::at).map(sole_premise).collect();
    for start in (formula.selectors..formula.vars).map(Var::at) {
        let mut end = start;
        while synonyms[end.index()] != end {
            end = synonyms[end.index()];
        }
        let mut var = start;
        while var != end {
            var = std::mem::replace(&mut synonyms[var.index()], end);
        }
    }
    synonyms
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn the_muses_stay_and_the_formula_does_not_grow() {
        naive::check(naive::formula(), |formula| {
            let contracted = contract(&formula.settled(&[]));
            assert_eq!(naive::muses(&contracted), naive::muses(&formula));
            assert!(contracted.size() <= formula.size());
        });
    }

    #[test]
    fn a_chain_becomes_one_clause() {
        assert_eq!(contract(&naive::parsed("G:aX X:Y Y:bZ Z:c")).len(), 1);
    }
}
