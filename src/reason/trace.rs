//! Traces backwards from goals to every inference of every conclusion that they can rest on.
//!
//! Saturation has told which conclusions hold. Here each rule is run in reverse against that, so no
//! inference is lost to the order in which conclusions happened to be found.

use std::ops::Range;
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::context::{Facts, Link};
use super::lower::Inclusion;
use super::normal_form::{Condition, Node, Role, Rule};
use super::saturation::Saturation;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, IndexSet, Lists};
use crate::horn::{Formula, Var};
use crate::ontology::AxiomId;

/// Marks a selector while the number of selectors is still open.
const SELECTOR: u32 = 1 << 31;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Conclusion {
    /// In the context of the first node, the second holds.
    Holds(Node, Node),
    /// A composed link from a context, by a role, to a context.
    Link(Node, Role, Node),
    SubRole(Role, Role),
    /// The context has a link by the role to one in which the node holds.
    Reaches(Node, Role, Node),
    /// As `Holds`, but not by a rule with a single premise.
    Assembled(Node, Node),
    Inhabited(Node),
    Inconsistent,
    /// The inclusion is entailed, if only because its left side or the whole ontology is empty.
    Included(Node, Node),
    /// All inclusions of the goal with this number.
    Goal(u32),
    AnyGoal,
}

/// The axioms that get no selector.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stance {
    /// Taken for granted.
    pub trusted: FixedBitSet,
    /// Taken as absent.
    pub avoided: FixedBitSet,
}

/// A Horn formula with what its variables stand for.
#[derive(Clone, Debug)]
pub(crate) struct Encoded {
    /// Its goal holds if any of `goals` does.
    pub formula: Formula,
    /// By selector.
    pub axioms: Vec<AxiomId>,
    pub goals: Vec<Var>,
}

impl Stance {
    pub fn new(trusted: &[AxiomId], avoided: &[AxiomId]) -> Self {
        let bits = |axioms: &[AxiomId]| axioms.iter().map(|axiom| axiom.index()).collect();
        Self { trusted: bits(trusted), avoided: bits(avoided) }
    }
}

impl Encoded {
    /// The selectors of those of `axioms` that the formula has.
    pub fn selectors_of(&self, axioms: &[AxiomId]) -> Vec<Var> {
        let wanted: FixedBitSet = axioms.iter().map(|axiom| axiom.index()).collect();
        self.formula
            .all_selectors()
            .filter(|it| wanted.contains(self.axioms[it.index()].index()))
            .collect()
    }

    /// The weight of each selector's axiom, 1 by default, in whole units of a power of ten.
    pub fn costs(&self, weights: &[(AxiomId, f64)]) -> Vec<u64> {
        if weights.is_empty() {
            return vec![1; self.axioms.len()];
        }
        let heaviest = weights.iter().map(|pair| pair.1).fold(1.0, f64::max);
        let scale = 10f64.powi(12 - heaviest.log10().ceil() as i32);
        let weights: HashMap<AxiomId, f64> = weights.iter().copied().collect();
        let cost = |axiom| ((weights.get(axiom).unwrap_or(&1.0) * scale).round() as u64).max(1);
        self.axioms.iter().map(cost).collect()
    }

    /// The axioms of some selectors, sorted.
    pub fn axioms_of(&self, selectors: &[Var]) -> Vec<AxiomId> {
        let mut axioms: Vec<AxiomId> = selectors.iter().map(|it| self.axioms[it.index()]).collect();
        axioms.sort_unstable();
        axioms
    }
}

pub(crate) struct Tracer<'a> {
    saturation: &'a Saturation,
    stance: &'a Stance,
    goals: Vec<Vec<Inclusion>>,
    /// The context whose successors share one copy of their hierarchy.
    ladder: Option<Node>,
    conclusions: IndexSet<Conclusion>,
    /// The clauses of each conclusion that has been expanded.
    expansions: Vec<Option<Range<u32>>>,
    all_expanded_below: usize,
    axioms: IndexSet<AxiomId>,
    heads: Vec<Var>,
    bodies: Lists<Var>,
    sorted_links: HashMap<Node, Rc<[Link]>>,
    body: Vec<Var>,
}

impl<'a> Tracer<'a> {
    /// The roots of the goals' inclusions have been saturated.
    pub(super) fn new(
        saturation: &'a Saturation,
        goals: Vec<Vec<Inclusion>>,
        stance: &'a Stance,
    ) -> Self {
        let mut conclusions = IndexSet::with_capacity_and_hasher(64 + goals.len(), <_>::default());
        conclusions.insert(Conclusion::AnyGoal);
        conclusions.extend((0..goals.len() as u32).map(Conclusion::Goal));
        Self {
            saturation,
            stance,
            goals,
            ladder: None,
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
    pub fn with_ladder(self) -> Self {
        Self { ladder: self.goals.iter().flatten().next().map(|inclusion| inclusion.root), ..self }
    }

    pub fn with_ladder_like(self, other: &Tracer) -> Self {
        if other.ladder.is_some() { self.with_ladder() } else { self }
    }

    /// Asks for the inferences of all that has been saturated, whether or not a goal rests on it.
    pub fn include_everything(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        for root in self.saturation.roots() {
            let mut nodes: Vec<Node> = self.facts(root).nodes.iter().copied().collect();
            meter.spend(nodes.len())?;
            nodes.sort_unstable();
            nodes.retain(|&node| node != root && node != Node::TOP);
            self.conclusions.extend(nodes.into_iter().map(|node| Conclusion::Holds(root, node)));
        }
        Ok(())
    }

    /// Completes the cone of influence. After a halt it goes on where it left off.
    pub fn trace(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        while self.all_expanded_below < self.conclusions.len() {
            self.expand(Var::at(self.all_expanded_below), meter)?;
            self.all_expanded_below += 1;
        }
        Ok(())
    }

    /// The axioms of one proof of a goal, found depth first and without tracing the rest of the cone.
    pub fn one_proof(&mut self, meter: &mut Meter) -> Result<Option<Vec<AxiomId>>, Halt> {
        let goal = Var(0);
        let mut reasons: HashMap<Var, u32> = HashMap::default();
        // A conclusion has an entry once it has been tried: the clauses that wait for its proof.
        let mut waiting: HashMap<Var, Vec<u32>> = HashMap::default();
        let mut open: Vec<u32> = self.expand(goal, meter)?.rev().collect();
        while !reasons.contains_key(&goal) {
            let Some(clause) = open.pop() else { return Ok(None) };
            meter.spend(4)?;
            let head = self.heads[clause as usize];
            if reasons.contains_key(&head) {
                continue;
            }
            let unproved = |var: &&Var| var.0 < SELECTOR && !reasons.contains_key(var);
            if let Some(&premise) = self.bodies[clause as usize].iter().find(unproved) {
                if !waiting.contains_key(&premise) {
                    open.extend(self.expand(premise, meter)?.rev());
                }
                waiting.entry(premise).or_default().push(clause);
            } else {
                reasons.insert(head, clause);
                open.extend(waiting.remove(&head).into_iter().flatten().rev());
            }
        }
        let (mut used, mut open) = (Vec::new(), vec![goal]);
        while let Some(var) = open.pop() {
            if var.0 >= SELECTOR {
                used.push(self.axioms[(var.0 - SELECTOR) as usize]);
            } else if let Some(clause) = reasons.remove(&var) {
                open.extend(&self.bodies[clause as usize]);
            }
        }
        used.sort_unstable();
        used.dedup();
        Ok(Some(used))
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
        let goals = (1..=self.goals.len()).map(|goal| Var::at(selectors + goal)).collect();
        Encoded { formula, axioms: self.axioms.iter().copied().collect(), goals }
    }

    /// The meaning of the variables of [`Tracer::encoded`] that follow the selectors.
    pub fn conclusions(&self) -> impl Iterator<Item = Conclusion> {
        self.conclusions.iter().copied()
    }

    fn facts(&self, root: Node) -> std::sync::RwLockReadGuard<'a, Facts> {
        self.saturation.existing(root).read()
    }

    fn expand(&mut self, var: Var, meter: &mut Meter) -> Result<Range<u32>, Halt> {
        self.expansions.resize(self.conclusions.len(), None);
        if let Some(clauses) = &self.expansions[var.index()] {
            return Ok(clauses.clone());
        }
        let start = self.heads.len() as u32;
        let probes = self.invert(var);
        let clauses = start..self.heads.len() as u32;
        self.expansions[var.index()] = Some(clauses.clone());
        meter.spend(4 + probes + 4 * clauses.len())?;
        Ok(clauses)
    }

    /// Adds the clauses of one conclusion. Returns the number of lookups that it took.
    fn invert(&mut self, head: Var) -> usize {
        use Conclusion::*;
        let saturation = self.saturation;
        let (index, individuals) = (&saturation.index, saturation.individuals());
        match self.conclusions[head.index()] {
            Holds(root, node) => return self.invert_holds(head, root, node, |_| true),
            Assembled(root, node) => {
                return self.invert_holds(head, root, node, |rule| rule.second != Node::TOP);
            }
            Reaches(root, role, node) => return self.invert_reaches(head, root, role, node),
            Link(root, role, target) => return self.invert_link(head, root, role, target),
            SubRole(sub, sup) => {
                for step in index.inclusions_of[sub.index()]
                    .iter()
                    .filter(|it| index.is_sub_role(it.sup, sup))
                {
                    self.infer(head, step.condition, &[SubRole(step.sup, sup)]);
                }
            }
            Inhabited(root) if root == Node::TOP || index.traits[root.index()].is_nominal => {
                self.infer(head, Condition::Always, &[]);
            }
            Inhabited(root) => {
                for &(source, origin) in &individuals.inhabited[&root] {
                    self.infer(
                        head,
                        Condition::Always,
                        &[Inhabited(source), Holds(source, origin)],
                    );
                }
            }
            Inconsistent => {
                for &root in &individuals.contradictory {
                    self.infer(head, Condition::Always, &[Holds(root, Node::BOTTOM)]);
                }
            }
            Included(root, target) => {
                let ways = [target, Node::BOTTOM];
                for &node in ways[..if target == Node::BOTTOM { 1 } else { 2 }].iter() {
                    if saturation.holds(root, node) {
                        self.infer(head, Condition::Always, &[Holds(root, node)]);
                    }
                }
                if !individuals.contradictory.is_empty() {
                    self.infer(head, Condition::Always, &[Inconsistent]);
                }
            }
            Goal(goal) => {
                let parts: Vec<_> = self.goals[goal as usize]
                    .iter()
                    .map(|it| Included(it.root, it.target))
                    .collect();
                self.infer(head, Condition::Always, &parts);
            }
            AnyGoal => (0..self.goals.len() as u32)
                .for_each(|goal| self.infer(head, Condition::Always, &[Goal(goal)])),
        }
        0
    }

    fn invert_holds(
        &mut self,
        head: Var,
        root: Node,
        node: Node,
        admits: impl Fn(&Rule) -> bool,
    ) -> usize {
        use Conclusion::{Holds, Inhabited, Reaches, SubRole};
        let saturation = self.saturation;
        let (index, facts) = (&saturation.index, self.facts(root));
        let mut probes = facts.applicable(&index.rules_for[node.index()], |rule| {
            if admits(rule) {
                self.infer(
                    head,
                    rule.condition,
                    &[Holds(root, rule.first), Holds(root, rule.second)],
                );
            }
        });

        if let Some(matcher) = index.matcher(node) {
            probes += facts.links.len();
            let links = self.links_to(&facts, matcher.filler, |link| {
                index.is_sub_role(link.role, matcher.role)
            });
            if links.len() > 1 && self.ladder == Some(root) {
                self.infer(head, Condition::Always, &[Reaches(root, matcher.role, matcher.filler)]);
            } else {
                for link in links {
                    let premises = [
                        stated(root, link),
                        SubRole(link.role, matcher.role),
                        Holds(link.target, matcher.filler),
                    ];
                    self.infer(head, Condition::Always, &premises);
                }
            }
        } else if node == Node::BOTTOM {
            probes += facts.links.len();
            // ⊥ comes back along any link, and a composed link is made of told ones.
            for link in self.links_to(&facts, node, |link| link.origin.is_some()) {
                self.infer(
                    head,
                    Condition::Always,
                    &[stated(root, link), Holds(link.target, node)],
                );
            }
        }

        let nominals = saturation.individuals().alias_of.get(&node).into_iter().flatten();
        for &nominal in nominals.filter(|nominal| facts.nodes.contains(nominal)) {
            self.infer(
                head,
                Condition::Always,
                &[Holds(root, nominal), Holds(node, nominal), Inhabited(node)],
            );
        }
        probes
    }

    fn invert_reaches(&mut self, head: Var, root: Node, role: Role, node: Node) -> usize {
        use Conclusion::{Assembled, Holds, Reaches, SubRole};
        let (index, facts) = (&self.saturation.index, self.facts(root));
        let mut probes = facts.links.len();
        let mut steps: Vec<Rule> = Vec::new();
        for link in self.links_to(&facts, node, |link| index.is_sub_role(link.role, role)) {
            let mut last = Holds(link.target, node);
            if node != link.target && node != Node::TOP {
                last = Assembled(link.target, node);
                probes +=
                    self.facts(link.target).applicable(&index.rules_for[node.index()], |rule| {
                        if rule.second == Node::TOP && !steps.contains(rule) {
                            steps.push(*rule);
                        }
                    });
            }
            self.infer(
                head,
                Condition::Always,
                &[stated(root, link), SubRole(link.role, role), last],
            );
        }
        steps
            .iter()
            .for_each(|step| self.infer(head, step.condition, &[Reaches(root, role, step.first)]));
        probes
    }

    /// The links that fit and lead to where `node` holds, in an order that threads have no bearing on.
    fn links_to(&self, facts: &Facts, node: Node, fits: impl Fn(&Link) -> bool) -> Vec<Link> {
        let leads_there = |link: &Link| fits(link) && self.saturation.holds(link.target, node);
        let mut links: Vec<Link> = facts.links.iter().copied().filter(leads_there).collect();
        links.sort_unstable();
        links
    }

    fn invert_link(&mut self, head: Var, root: Node, role: Role, target: Node) -> usize {
        let index = &self.saturation.index;
        let composition =
            index.composition(role).expect("only compositions make links without an origin");
        let firsts = self.sorted_links(root);
        for &first in firsts
            .iter()
            .filter(|first| index.uses(first.role).starts.iter().any(|it| it.head == role))
        {
            let seconds = self.sorted_links(first.target);
            let from = seconds.partition_point(|second| second.target < target);
            for &second in seconds[from..].iter().take_while(|second| second.target == target) {
                if index.is_sub_role(second.role, composition.right) {
                    let premises = [
                        stated(root, first),
                        Conclusion::SubRole(first.role, composition.left),
                        stated(first.target, second),
                        Conclusion::SubRole(second.role, composition.right),
                    ];
                    self.infer(head, composition.condition, &premises);
                }
            }
        }
        2 * firsts.len()
    }

    fn sorted_links(&mut self, root: Node) -> Rc<[Link]> {
        if !self.sorted_links.contains_key(&root) {
            let mut links = self.facts(root).links.clone();
            links.sort_unstable();
            self.sorted_links.insert(root, links.into());
        }
        Rc::clone(&self.sorted_links[&root])
    }

    fn infer(&mut self, head: Var, condition: Condition, premises: &[Conclusion]) {
        self.body.clear();
        let mut sub_role = None;
        match condition {
            Condition::Axiom(axiom) if self.stance.avoided.contains(axiom.index()) => return,
            Condition::Axiom(axiom) if !self.stance.trusted.contains(axiom.index()) => {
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

/// The conclusion that a context has a link.
fn stated(root: Node, link: Link) -> Conclusion {
    match link.origin {
        Some(origin) => Conclusion::Holds(root, origin),
        None => Conclusion::Link(root, link.role, link.target),
    }
}
