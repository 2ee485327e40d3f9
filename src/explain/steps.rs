//! Breaks a MinA into steps that a person can check one at a time.

use super::mina_of;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, IndexMap};
use crate::horn::{Formula, Var};
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, Terms};
use crate::pinpoint::Extractor;
use crate::pinpoint::sequence::{self, Derivation, Fact};
use crate::reason::{AxiomSet, Encoded, Theory, WordedFormula};

/// As in the OCUS paper, an axiom costs from 60 to 100, by its length, and an earlier fact 1.
const AXIOM_COSTS: (u64, u64) = (60, 100);
/// An axiom of two names costs the least, and one of ten the most.
const COST_PER_NAME: u64 = 5;

/// A derivation in which each step draws one new fact from a few axioms and earlier steps.
#[derive(Clone, Debug)]
pub struct Steps {
    pub(crate) terms: Terms,
    steps: Vec<Step>,
}

/// One step of [`Steps`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    pub(crate) fact: Term,
    /// The classes on the way, if this is a run of plain subclass steps.
    pub(crate) via: Vec<Term>,
    /// The axioms that it uses.
    pub axioms: Vec<AxiomId>,
    /// The earlier steps that it uses, by their positions.
    pub uses: Vec<usize>,
}

impl Steps {
    /// The steps in order. The last one's fact is the query.
    pub fn as_slice(&self) -> &[Step] {
        &self.steps
    }
}

/// `None` if the axioms do not entail the query.
pub(crate) fn steps_of(
    theory: &Theory,
    query: Query,
    mina: &[AxiomId],
    trusted: &[AxiomId],
    meter: &mut Meter,
) -> Result<Option<Steps>, Halt> {
    let ontology = &*theory.ontology;
    let mut axioms = mina.to_vec();
    if !trusted.is_empty() {
        // The steps must name the trusted axioms that the MinA leaves out.
        let (usable, mut prover) =
            (AxiomSet::of(&[mina, trusted].concat()), theory.prover(&[query], meter)?);
        let whole = mina_of(
            &mut *prover,
            0,
            &|it| usable.contains(it),
            &|_| false,
            Extractor::Insertion,
            meter,
        )?;
        axioms = whole.unwrap_or(axioms);
    }
    let Some(worded) = theory.calculus.worded_formula(ontology, query, &axioms, meter)? else {
        return Ok(None);
    };
    let WordedFormula { encoded, mut terms, facts: meanings } = worded;

    // Several conclusions can say the same. They are one fact.
    let mut facts: IndexMap<Term, Vec<Var>> = IndexMap::default();
    facts.insert(query.axiom(&ontology.query_terms(), &mut terms), vec![encoded.formula.goal]);
    meanings.into_iter().for_each(|(var, fact)| facts.entry(fact).or_default().push(var));
    let (formula, wiring) = with_facts(&encoded.formula, &facts);
    let axiom_costs =
        encoded.selected.iter().map(|&axiom| cost(&ontology.terms, ontology.term(axiom)));
    let costs: Vec<u64> = axiom_costs.chain(facts.iter().map(|_| 1)).collect();
    let derivations = sequence::derive(&formula, &wiring, 0, &costs, meter)?;
    let facts: Vec<Term> = facts.into_keys().collect();
    let mut draft = Draft::new(ontology, &encoded, terms, &facts, &derivations);
    draft.fold_runs();
    Ok(Some(draft.numbered()))
}

fn cost(terms: &Terms, axiom: Term) -> u64 {
    fn names(terms: &Terms, term: Term) -> u64 {
        u64::from(terms.op(term).is_leaf())
            + terms.operands(term).iter().map(|&it| names(terms, it)).sum::<u64>()
    }
    (AXIOM_COSTS.0 + COST_PER_NAME * names(terms, axiom).saturating_sub(2)).min(AXIOM_COSTS.1)
}

/// Gives each fact a selector that asserts its conclusions, and a conclusion that follows from any.
fn with_facts(formula: &Formula, facts: &IndexMap<Term, Vec<Var>>) -> (Formula, Vec<Fact>) {
    let moved = |var: &Var| {
        if formula.is_selector(*var) { *var } else { Var::at(var.index() + facts.len()) }
    };
    let mut wired = Formula {
        heads: formula.heads.iter().map(moved).collect(),
        bodies: formula.bodies.map(moved),
        ..Formula::new(
            formula.selectors + facts.len(),
            formula.vars + 2 * facts.len(),
            moved(&formula.goal),
        )
    };
    let wire = |(position, conclusions): (usize, &Vec<Var>)| {
        let fact = Fact {
            asserted: Var::at(formula.selectors + position),
            derived: Var::at(formula.vars + facts.len() + position),
        };
        for conclusion in conclusions.iter().map(moved) {
            wired.add(conclusion, [fact.asserted]);
            wired.add(fact.derived, [conclusion]);
        }
        fact
    };
    let wiring = facts.values().enumerate().map(wire).collect();
    (wired, wiring)
}

/// Steps in the order of derivation, with some that the last does not need.
struct Draft<'a> {
    ontology: &'a Ontology,
    terms: Terms,
    steps: Vec<Step>,
}

impl<'a> Draft<'a> {
    /// A fact that needs no premise, or that only repeats an axiom, is not worth a step of its own.
    fn new(
        ontology: &'a Ontology,
        encoded: &Encoded,
        mut terms: Terms,
        facts: &[Term],
        derivations: &[Derivation],
    ) -> Self {
        let mut steps: Vec<Step> = Vec::new();
        let mut stand_ins: HashMap<usize, (Vec<AxiomId>, Vec<usize>)> = HashMap::default();
        for derivation in derivations {
            let mut step = Step {
                fact: facts[derivation.fact],
                via: Vec::new(),
                axioms: Vec::new(),
                uses: Vec::new(),
            };
            for premise in derivation.premises.iter().map(|selector| selector.index()) {
                match premise.checked_sub(encoded.selected.len()) {
                    None => step.axioms.push(encoded.selected[premise]),
                    Some(fact) => {
                        step.axioms.extend(&stand_ins[&fact].0);
                        step.uses.extend(&stand_ins[&fact].1);
                    }
                }
            }
            step.axioms.sort_unstable();
            step.axioms.dedup();
            step.uses.sort_unstable();
            let is_evident = step.uses.is_empty()
                && match step.axioms[..] {
                    [] => true,
                    [axiom] => {
                        let axiom = terms.import(&ontology.terms, ontology.term(axiom));
                        axiom == step.fact
                            || plain_ends(&terms, axiom).is_some()
                                && plain_ends(&terms, step.fact).is_some()
                    }
                    _ => false,
                };
            if is_evident && derivation.fact != 0 {
                stand_ins.insert(derivation.fact, (step.axioms, Vec::new()));
            } else {
                stand_ins.insert(derivation.fact, (Vec::new(), vec![steps.len()]));
                steps.push(step);
            }
        }
        Self { ontology, terms, steps }
    }

    /// The steps that the last one needs, each after its premises and right before its first use.
    fn needed(&self) -> Vec<usize> {
        let mut is_seen = vec![false; self.steps.len()];
        let (mut order, mut open) = (Vec::new(), vec![(self.steps.len() - 1, false)]);
        while let Some((step, premises_done)) = open.pop() {
            if premises_done {
                order.push(step);
            } else if !std::mem::replace(&mut is_seen[step], true) {
                open.push((step, true));
                open.extend(self.steps[step].uses.iter().rev().map(|&premise| (premise, false)));
            }
        }
        order
    }

    /// Joins `A ⊑ B`, `A ⊑ C` by `B ⊑ C`, `A ⊑ D` by `C ⊑ D` into one step, where only the last is used.
    fn fold_runs(&mut self) {
        let needed = self.needed();
        let mut uses = vec![0; self.steps.len()];
        needed
            .iter()
            .flat_map(|&step| &self.steps[step].uses)
            .for_each(|&premise| uses[premise] += 1);
        for at in needed {
            let step = &self.steps[at];
            let ends =
                |&axiom: &AxiomId| plain_ends(&self.ontology.terms, self.ontology.term(axiom));
            let Some([sub, _]) = plain_ends(&self.terms, step.fact)
                .filter(|_| step.axioms.iter().all(|it| ends(it).is_some()))
            else {
                continue;
            };
            match (&step.uses[..], &step.axioms[..]) {
                ([], &[first, second]) => {
                    let (Some(a), Some(b)) = (ends(&first), ends(&second)) else { continue };
                    let [a, b] = [a, b].map(|pair| {
                        pair.map(|class| self.terms.import(&self.ontology.terms, class))
                    });
                    self.steps[at].via.extend(a.into_iter().find(|class| b.contains(class)));
                    if !a.contains(&sub) {
                        self.steps[at].axioms.reverse();
                    }
                }
                (&[earlier], &[axiom])
                    if uses[earlier] == 1 && !self.steps[earlier].via.is_empty() =>
                {
                    let Some([_, middle]) =
                        plain_ends(&self.terms, self.steps[earlier].fact).filter(|it| it[0] == sub)
                    else {
                        continue;
                    };
                    let (fact, run) = (step.fact, &mut self.steps[earlier]);
                    let mut longer = Step {
                        fact,
                        via: std::mem::take(&mut run.via),
                        axioms: std::mem::take(&mut run.axioms),
                        uses: Vec::new(),
                    };
                    longer.via.push(middle);
                    longer.axioms.push(axiom);
                    self.steps[at] = longer;
                }
                _ => {}
            }
        }
    }

    fn numbered(self) -> Steps {
        let needed = self.needed();
        let mut numbers = vec![0; self.steps.len()];
        needed.iter().enumerate().for_each(|(number, &step)| numbers[step] = number);
        let renumbered = |&step: &usize| {
            let mut step = self.steps[step].clone();
            step.uses.iter_mut().for_each(|premise| *premise = numbers[*premise]);
            step.uses.sort_unstable();
            step
        };
        Steps { steps: needed.iter().map(renumbered).collect(), terms: self.terms }
    }
}

/// The two classes of a subsumption or an equivalence between named classes.
fn plain_ends(terms: &Terms, axiom: Term) -> Option<[Term; 2]> {
    match (terms.op(axiom), terms.operands(axiom)) {
        (Op::SubClassOf | Op::EquivalentClasses, &[a, b])
            if [a, b].iter().all(|&it| terms.op(it) == Op::Class) =>
        {
            Some([a, b])
        }
        _ => None,
    }
}
