//! The search for a model of a given size: every quantifier is spelt out over the whole domain.

use super::formula::{Binding, Element, Range};
use super::ground::{Ground, Opened};
use super::semantics::Problem;

/// Has a solution for some axioms if they and the denial have a model with `size` objects.
pub fn of_size(problem: &Problem, size: usize) -> Ground<'_> {
    let mut ground = Ground::new(problem, true);
    // The literals' values, one more spare value than there are objects, and the objects.
    let first_object = (problem.literals + size + 1) as Element;
    let (values, objects) = (0..first_object, first_object..first_object + size as Element);
    for individual in (0..problem.individuals).map(Range::Individual) {
        let is = |object| ground.guard(individual, &Binding::default(), object);
        let choices: Vec<_> = objects.clone().map(is).collect();
        for (at, &choice) in choices.iter().enumerate() {
            choices[..at].iter().for_each(|&other| ground.clause(vec![!choice, !other]));
        }
        ground.clause(choices);
    }
    while let Some(Opened { quantifier, binding, literal }) = ground.newly_opened.pop() {
        let mut witnesses = vec![!literal];
        for element in if quantifier.range.is_data() { values.clone() } else { objects.clone() } {
            let guard = ground.guard(quantifier.range, &binding, element);
            let inner = quantifier.bind(&binding, element);
            if quantifier.is_universal {
                ground.require(&[!literal, !guard], &quantifier.body, &inner);
            } else {
                let is_witness = ground.fresh();
                ground.clause(vec![!is_witness, guard]);
                ground.require(&[!is_witness], &quantifier.body, &inner);
                witnesses.push(is_witness);
            }
        }
        if !quantifier.is_universal {
            ground.clause(witnesses);
        }
    }
    ground
}
