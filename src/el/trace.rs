//! Traces backwards from goals to every inference of every conclusion that they can rest on.
//!
//! Saturation has told which conclusions hold. Here each rule is run in reverse against that, so no
//! inference is lost to the order in which conclusions happened to be found.

use std::ops::Range;
use std::rc::Rc;

use super::context::Link;
use super::inversion::Inversion;
use super::lower::Inclusion;
use super::normal_form::{Condition, Node, Role};
use super::program::Program;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, IndexSet, Lists};
use crate::horn::{ClauseId, Formula, Var};
use crate::ontology::AxiomId;
use crate::reason::{Assumptions, Encoded};

/// Marks a selector while the number of selectors is still open.
const SELECTOR: u32 = 1 << 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Conclusion {
    /// In the context of the first node, the second holds.
    Holds(Node, Node),
    /// A composed link from a context, by a role, to a context.
    Link(Node, Role, Node),
    /// The first role is under the second.
    SubRole(Role, Role),
    /// The context has a link by the role to one in which the node holds.
    Reaches(Node, Role, Node),
    /// As `Holds`, but not by a rule with a single premise.
    Assembled(Node, Node),
    /// The context has an instance in every model.
    Inhabited(Node),
    Inconsistent,
    /// The inclusion is entailed, if only because its left side or the whole ontology is empty.
    Included(Node, Node),
    /// All inclusions of the goal with this number.
    Goal(u32),
    /// The goal of the formula.
    AnyGoal,
}

/// The clauses that have been found for some goals. Each call gets the same program, which has
/// saturated the roots of their inclusions.
pub(super) struct Tracer {
    pub assumptions: Assumptions,
    pub goals: Vec<Vec<Inclusion>>,
    /// The context whose successors share one copy of their hierarchy.
    pub ladder: Option<Node>,
    /// Whether the root that joins a filler to the ranges of its role inherits the filler's conclusions.
    pub inherits_from_fillers: bool,
    pub conclusions: IndexSet<Conclusion>,
    /// The clauses of each conclusion that has been expanded.
    expansions: Vec<Option<Range<u32>>>,
    all_expanded_below: usize,
    axioms: IndexSet<AxiomId>,
    pub heads: Vec<Var>,
    pub bodies: Lists<Var>,
    pub sorted_links: HashMap<Node, Rc<[Link]>>,
    body: Vec<Var>,
}

impl Tracer {
    pub fn new(goals: Vec<Vec<Inclusion>>, assumptions: Assumptions) -> Self {
        let mut conclusions = IndexSet::with_capacity_and_hasher(64 + goals.len(), <_>::default());
        conclusions.insert(Conclusion::AnyGoal);
        conclusions.extend((0..goals.len() as u32).map(Conclusion::Goal));
        Self {
            assumptions,
            goals,
            ladder: None,
            inherits_from_fillers: false,
            conclusions,
            expansions: Vec::with_capacity(64),
            all_expanded_below: 0,
            axioms: IndexSet::with_capacity_and_hasher(32, <_>::default()),
            heads: Vec::with_capacity(128),
            bodies: Lists::with_capacity(128, 256),
            sorted_links: HashMap::default(),
            body: Vec::new(),
        }
    }

    /// Lets the successors of the first goal's root share one copy of the hierarchy above them.
    ///
    /// Where a hierarchy mirrors another, as "regulation of X" does that of X, the root has a successor
    /// at each level, and tracing each on its own takes a conclusion for every two levels. Shared, the
    /// formula is a ladder again, and its diagrams are smaller by orders of magnitude. In other contexts
    /// it does not pay, since they would each get a copy of what they can share.
    pub fn with_ladder(self, is_wanted: bool) -> Self {
        let first = self.goals.iter().flatten().next().filter(|_| is_wanted);
        Self { ladder: first.map(|inclusion| inclusion.root), ..self }
    }

    /// Asks for the inferences of all that has been saturated, whether or not a goal rests on it.
    pub fn include_everything(&mut self, program: &Program, meter: &mut Meter) -> Result<(), Halt> {
        for root in program.saturation.roots() {
            let mut nodes: Vec<Node> =
                program.saturation.existing(root).read().nodes.iter().copied().collect();
            meter.spend(nodes.len())?;
            nodes.sort_unstable();
            nodes.retain(|&node| node != root && node != Node::TOP);
            self.conclusions.extend(nodes.into_iter().map(|node| Conclusion::Holds(root, node)));
        }
        Ok(())
    }

    /// Completes the cone of influence. After a halt it goes on where it left off.
    pub fn trace(&mut self, program: &Program, meter: &mut Meter) -> Result<(), Halt> {
        while self.all_expanded_below < self.conclusions.len() {
            _ = self.expand(program, Var::at(self.all_expanded_below), meter)?;
            self.all_expanded_below += 1;
        }
        Ok(())
    }

    /// The formula of what has been traced.
    pub fn encoded(&self) -> Encoded {
        let selectors = self.axioms.len();
        let number =
            |var: &Var| Var(var.0.checked_sub(SELECTOR).unwrap_or(var.0 + selectors as u32));
        let formula = Formula {
            heads: self.heads.iter().map(number).collect(),
            bodies: self.bodies.map(number),
            ..Formula::new(selectors, selectors + self.conclusions.len(), Var::at(selectors))
        };
        Encoded { formula, selected: self.axioms.iter().copied().collect() }
    }

    /// The meaning of the variables of [`Tracer::encoded`] that follow the selectors.
    pub fn conclusions(&self) -> impl Iterator<Item = Conclusion> {
        self.conclusions.iter().copied()
    }

    /// The conclusion that the query at this position holds.
    pub fn goal(position: usize) -> Var {
        Var::at(1 + position)
    }

    /// The axiom of a premise, if that is a selector.
    pub fn axiom(&self, premise: Var) -> Option<AxiomId> {
        premise.0.checked_sub(SELECTOR).map(|selector| self.axioms[selector as usize])
    }

    /// The clauses of a conclusion.
    pub fn expand(
        &mut self,
        program: &Program,
        var: Var,
        meter: &mut Meter,
    ) -> Result<impl DoubleEndedIterator<Item = ClauseId> + use<>, Halt> {
        self.expansions.resize(self.conclusions.len(), None);
        if let Some(clauses) = &self.expansions[var.index()] {
            return Ok(clauses.clone().map(ClauseId));
        }
        let start = self.heads.len() as u32;
        let probes = Inversion::new(program, self).invert(var);
        let clauses = start..self.heads.len() as u32;
        self.expansions[var.index()] = Some(clauses.clone());
        meter.spend(4 + probes + 4 * clauses.len())?;
        Ok(clauses.map(ClauseId))
    }

    pub fn infer(&mut self, head: Var, condition: Condition, premises: &[Conclusion]) {
        self.body.clear();
        let mut sub_role = None;
        match condition {
            Condition::Axiom(axiom) if self.assumptions.avoided.contains(axiom) => return,
            Condition::Axiom(axiom) if !self.assumptions.trusted.contains(axiom) => {
                self.body.push(Var(SELECTOR + self.axioms.insert_full(axiom).0 as u32));
            }
            Condition::SubRole(sub, sup) => sub_role = Some(Conclusion::SubRole(sub, sup)),
            _ => {}
        }
        for premise in premises.iter().copied().chain(sub_role) {
            match premise {
                Conclusion::Holds(root, node) if node == root || node == Node::TOP => {}
                Conclusion::SubRole(sub, sup) if sub == sup => {}
                _ => {
                    let var = Var::at(self.conclusions.insert_full(premise).0);
                    if var == head {
                        return;
                    } else if !self.body.contains(&var) {
                        self.body.push(var);
                    }
                }
            }
        }
        self.heads.push(head);
        self.bodies.push(self.body.iter().copied());
    }
}
