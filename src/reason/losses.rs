//! The subsumptions that go when some axioms do.

use super::normal_form::{Condition, Node, Rule};
use super::{Chains, Reasoner};
use crate::budget::{Halt, Meter};
use crate::collections::{IndexSet, lock};
use crate::ontology::{AxiomId, Op, Term};

impl Reasoner<'_> {
    /// The subsumptions between named classes that no longer follow without `removed`, in order.
    /// An unsatisfiable class counts as being under what it is under for any other reason.
    pub(crate) fn losses(
        &self,
        removed: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Vec<(Term, Term)>, Halt> {
        self.saturate_all(meter)?;
        let touched = self.contexts_that_use(removed, meter)?;
        let is_touched = |class: &Term| {
            touched.as_ref().is_none_or(|roots| roots.contains(&self.words.told[class]))
        };
        let classes: Vec<Term> = self.ontology.named_classes().filter(is_touched).collect();

        let left = self.ontology.axioms().filter(|axiom| !removed.contains(axiom));
        let after = Reasoner::build(
            self.ontology,
            left,
            self.ontology.named_classes(),
            &[],
            Chains::Compiled,
        );
        after.saturate_classes(classes.iter().copied(), meter)?;
        let by_node = self.classes_by_node();
        let mut losses = Vec::new();
        for class in classes {
            let facts = after.saturation.existing(after.words.told[&class]).read();
            let before = self.named_subsumers(class, &by_node);
            meter.spend(before.len())?;
            let lost = before
                .into_iter()
                .filter(|sup| !facts.nodes.contains(&after.words.recognised[sup]));
            losses.extend(lost.map(|sup| (class, sup)));
        }
        Ok(losses)
    }

    /// The contexts in which one of `axioms` applies, and those that lead to them. `None` is all.
    fn contexts_that_use(
        &self,
        axioms: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Option<IndexSet<Node>>, Halt> {
        let is_local = |&axiom: &AxiomId| {
            let op = self.ontology.terms.op(self.ontology.term(axiom));
            matches!(op, Op::SubClassOf | Op::EquivalentClasses | Op::DisjointClasses)
        };
        if !axioms.iter().all(is_local) {
            return Ok(None);
        }
        let is_theirs = |rule: &&Rule| matches!(rule.condition, Condition::Axiom(axiom) if axioms.contains(&axiom));
        let mut rules: Vec<Rule> =
            self.saturation.index.rules_for.items().iter().filter(is_theirs).copied().collect();
        rules.sort_by_key(|rule| rule.first);
        let mut touched = IndexSet::default();
        for root in self.saturation.roots() {
            meter.spend(
                self.saturation
                    .existing(root)
                    .read()
                    .applicable(&rules, |_| _ = touched.insert(root)),
            )?;
        }
        let mut done = 0;
        while let Some(&root) = touched.get_index(done) {
            let window = lock(&self.saturation.existing(root).window);
            touched.extend(window.audiences.iter().flat_map(|audience| &audience.members));
            done += 1;
        }
        // What holds of an individual reaches other contexts without a link.
        let inhabited = &self.saturation.individuals().inhabited;
        Ok((!inhabited.keys().any(|root| touched.contains(root))).then_some(touched))
    }
}
