//! Each rule of the saturation in reverse: from a conclusion to all inferences of it.

use std::rc::Rc;
use std::sync::RwLockReadGuard;

use super::context::{Facts, Link};
use super::individuals::Arrival;
use super::normal_form::{Condition, Node, Role, Rule};
use super::program::Program;
use super::saturation::Saturation;
use super::trace::{Conclusion, Tracer};
use crate::horn::Var;

pub(super) struct Inversion<'a> {
    program: &'a Program,
    saturation: &'a Saturation,
    tracer: &'a mut Tracer,
}

impl<'a> Inversion<'a> {
    pub fn new(program: &'a Program, tracer: &'a mut Tracer) -> Self {
        Self { program, saturation: &program.saturation, tracer }
    }

    fn facts(&self, root: Node) -> RwLockReadGuard<'a, Facts> {
        self.saturation.existing(root).read()
    }

    fn infer(&mut self, head: Var, condition: Condition, premises: &[Conclusion]) {
        self.tracer.infer(head, condition, premises);
    }

    /// Adds the clauses of one conclusion. Returns the number of lookups that it took.
    pub fn invert(&mut self, head: Var) -> usize {
        use Conclusion::*;
        let saturation = self.saturation;
        let (index, individuals) = (&saturation.index, saturation.individuals());
        match self.tracer.conclusions[head.index()] {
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
                for &Arrival { source, origin } in &individuals.inhabited[&root] {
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
                let parts: Vec<_> = self.tracer.goals[goal as usize]
                    .iter()
                    .map(|it| Included(it.root, it.target))
                    .collect();
                self.infer(head, Condition::Always, &parts);
            }
            AnyGoal => (0..self.tracer.goals.len() as u32)
                .for_each(|goal| self.infer(head, Condition::Always, &[Goal(goal)])),
        }
        0
    }

    /// The ways for a node to hold: by those rules that `admits` picks, along a link, or as an alias.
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
            if links.len() > 1 && self.tracer.ladder == Some(root) {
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

        let filler = self
            .tracer
            .inherits_from_fillers
            .then(|| self.program.words.ranged_fillers.get(&root))
            .flatten();
        if let Some(&filler) = filler.filter(|&&filler| saturation.holds(filler, node)) {
            self.infer(head, Condition::Always, &[Holds(filler, node)]);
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

    /// The ways for `root` to have a `role`-link to some context in which `node` holds.
    ///
    /// Traced plainly, that is a clause for each link, and below it a copy of the path from the link's
    /// target up to `node`. Here the paths are shared. In a target, `node` holds either by a rule with
    /// one premise, `first ⊑ node`, or in some other way, which is `Assembled`. The first case does not
    /// depend on which target it is: if `root` reaches `first` anywhere, it reaches `node` there. So it
    /// takes one clause for each such rule, and only the second takes one for each link.
    ///
    /// Every proof through a link ends in a run of such rules, perhaps an empty one, so in every subset
    /// this derives just what plain tracing does.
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

    /// A composed link is any link to a context in between, and any from there to the target.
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
        if !self.tracer.sorted_links.contains_key(&root) {
            let mut links = self.facts(root).links.clone();
            links.sort_unstable();
            self.tracer.sorted_links.insert(root, links.into());
        }
        Rc::clone(&self.tracer.sorted_links[&root])
    }
}

/// The conclusion that a context has a link.
fn stated(root: Node, link: Link) -> Conclusion {
    match link.origin {
        Some(origin) => Conclusion::Holds(root, origin),
        None => Conclusion::Link(root, link.role, link.target),
    }
}
