//! Lowers `∃role.filler ⊑ …` so that it also holds along property chains.
//!
//! The usual calculus composes links: over a transitive role that makes a conclusion for each pair
//! of classes and an inference for each triple, which is where giant cones come from. Here chains
//! are compiled into the existential instead, as the states of an automaton that reads a path of
//! told links backwards: `r ∘ s ⊑ t` becomes `∃r.∃s.F ⊑ ∃t.F`. That takes one inference for each
//! told link and state. Only a role whose automaton is infinite or too large has its links composed.

use super::normal_form::{Composition, Condition, Matcher, Node, NormalForm, Role};
use super::role_box::RoleBox;
use crate::collections::{HashMap, HashSet};

/// Auxiliary classes that one existential may need, before composing links is the better way.
/// Every filler of the role pays for them, and an automaton that is not regular never ends.
const MOST_STATES: usize = 400;

/// How property chains are reasoned with. Both ways give the same MinAs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Chains {
    /// By automata where they are small: the fewest inferences.
    #[default]
    Compiled,
    /// By composing links: every conclusion can be put in the ontology's own words.
    Composed,
}

/// The treatment of each role.
#[derive(Debug)]
pub(super) struct Plan {
    composed: HashSet<Role>,
    /// For each role, the nearest roles below it that chains imply, each with the stand-in from
    /// which its inclusions start. Told links of such a role go through its own automaton only.
    frontier: Vec<Vec<(Role, Role)>>,
}

impl Plan {
    pub fn new(roles: &RoleBox, chains: Chains, form: &mut NormalForm) -> Self {
        let is_complex = |role: Role| !roles.told(role).chains.is_empty();
        let mut plan =
            Self { composed: HashSet::default(), frontier: vec![Vec::new(); form.roles] };
        if chains == Chains::Composed {
            plan.composed.extend(roles.roles());
            return plan;
        }
        for role in roles.roles() {
            let sups = &roles.told(role).sups;
            let start = if is_complex(role) { form.role() } else { role };
            sups.iter().for_each(|&(sup, condition)| form.include(start, sup, condition));
            if is_complex(role) {
                let above = RoleBox::reach(sups.iter().map(|sup| sup.0), |sup| {
                    roles.told(sup).sups.iter().map(|next| next.0).filter(move |_| !is_complex(sup))
                });
                for sup in above.into_iter().filter(|&sup| sup != role) {
                    plan.frontier[sup.index()].push((role, start));
                }
            }
        }
        for role in parts_first(roles).into_iter().filter(|&role| is_complex(role)) {
            if !plan.is_small(roles, role) {
                plan.composed.insert(role);
            }
        }
        plan
    }

    fn is_small(&self, roles: &RoleBox, role: Role) -> bool {
        let mut trial = Existentials { dry_run: true, ..Existentials::default() };
        let mut form = NormalForm::with_roles(0);
        trial.state(role, Node::TOP, &mut form);
        while form.nodes < MOST_STATES && trial.define_next(self, roles, &mut form) {}
        form.nodes < MOST_STATES
    }
}

/// The roles in a depth-first postorder, so that a role is planned after those it is made of.
fn parts_first(roles: &RoleBox) -> Vec<Role> {
    let mut seen = vec![false; roles.properties.len()];
    let mut order = Vec::new();
    let mut stack: Vec<(Role, bool)> = roles.roles().map(|role| (role, false)).collect();
    while let Some((role, parts_done)) = stack.pop() {
        if parts_done {
            order.push(role);
        } else if !std::mem::replace(&mut seen[role.index()], true) {
            stack.push((role, true));
            stack.extend(roles.parts(role).map(|part| (part, false)));
        }
    }
    order
}

/// What a role of the composed hierarchy stands for: a path of told roles.
pub(super) type RolePaths = HashMap<Role, Vec<Role>>;

#[derive(Debug, Default)]
pub(super) struct Existentials {
    states: HashMap<(Role, Node), Node>,
    /// The states whose rules have yet to be made.
    undefined: Vec<Matcher>,
    /// For the state "some steps that extend `role`, then `filler`": that role and filler.
    loops: HashMap<Node, (Role, Node)>,
    /// A role's copy in the hierarchy that composed links live in.
    copies: HashMap<Role, Role>,
    pub paths: RolePaths,
    dry_run: bool,
}

impl Existentials {
    /// The node that holds wherever `∃role.filler` does, once [`Existentials::finish`] has run.
    pub fn state(&mut self, role: Role, filler: Node, form: &mut NormalForm) -> Node {
        // Steps that extend a role add nothing after that role: this closes the automaton's loops.
        let filler = match self.loops.get(&filler) {
            Some(&(extended, inner)) if extended == role => inner,
            _ => filler,
        };
        *self.states.entry((role, filler)).or_insert_with(|| {
            let node = form.node();
            self.undefined.push(Matcher { role, filler, head: node });
            node
        })
    }

    pub fn along(&mut self, path: &[Role], filler: Node, form: &mut NormalForm) -> Node {
        path.iter().rev().fold(filler, |inner, &step| self.state(step, inner, form))
    }

    pub fn finish(&mut self, plan: &Plan, roles: &RoleBox, form: &mut NormalForm) {
        while self.define_next(plan, roles, form) {}
    }

    fn define_next(&mut self, plan: &Plan, roles: &RoleBox, form: &mut NormalForm) -> bool {
        let Some(Matcher { role, filler, head }) = self.undefined.pop() else { return false };
        debug_assert_eq!(self.states[&(role, filler)], head);
        if plan.composed.contains(&role) {
            if !self.dry_run {
                let role = self.compose(role, roles, form);
                form.matchers.push(Matcher { role, filler, head });
            }
            return true;
        }
        // `head` holds where a path that spells `role` leads to `filler`. Chains `role ∘ … ⊑ role` only
        // lengthen such a path, so they go into a loop before the filler, which is `rest`.
        let chains = &roles.told(role).chains;
        let mut rest = filler;
        if chains.iter().any(|chain| chain.steps[0] == role) {
            rest = form.node();
            self.loops.insert(rest, (role, filler));
            form.imply(filler, rest, Condition::Always);
        }
        form.matchers.push(Matcher { role, filler: rest, head });
        for &(sub, stand_in) in &plan.frontier[role.index()] {
            let below = self.state(sub, rest, form);
            form.imply(below, head, Condition::SubRole(stand_in, role));
        }
        for chain in chains {
            let (path, target) = match chain.steps.split_first() {
                Some((&first, extension)) if first == role => (extension, rest),
                _ => (&chain.steps[..], head),
            };
            let start = self.along(path, rest, form);
            form.imply(start, target, chain.condition);
        }
        true
    }

    /// Copies `role` and all that it is made of into the composed hierarchy.
    fn compose(&mut self, role: Role, roles: &RoleBox, form: &mut NormalForm) -> Role {
        if let Some(&copy) = self.copies.get(&role) {
            return copy;
        }
        let is_new = |part: &Role| !self.copies.contains_key(part);
        let new = RoleBox::reach([role], |role| roles.parts(role).filter(is_new));
        for &told in &new {
            let copy = form.role();
            self.copies.insert(told, copy);
            self.paths.insert(copy, vec![told]);
            form.include(told, copy, Condition::Always);
        }
        for &told in &new {
            let copy = self.copies[&told];
            for &(sub, condition) in &roles.told(told).subs {
                form.include(self.copies[&sub], copy, condition);
            }
            for chain in &roles.told(told).chains {
                let mut right = self.copies[&chain.steps[chain.steps.len() - 1]];
                for (position, step) in chain.steps.iter().enumerate().rev().skip(1) {
                    let (head, whole) = (form.role(), position == 0);
                    self.paths.insert(
                        head,
                        if whole { vec![told] } else { chain.steps[position..].to_vec() },
                    );
                    form.compositions.push(Composition {
                        left: self.copies[step],
                        right,
                        head,
                        condition: if whole { chain.condition } else { Condition::Always },
                        is_transitivity: chain.steps == [told, told],
                    });
                    right = head;
                }
                form.include(right, copy, Condition::Always);
            }
        }
        self.copies[&role]
    }
}
