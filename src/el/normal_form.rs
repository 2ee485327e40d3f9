//! The few kinds of rule that axioms are lowered to.

use crate::collections::id_type;
use crate::ontology::AxiomId;

id_type! {
    /// A class expression or an auxiliary class, as an atom of the normal form.
    pub(crate) struct Node
}

id_type! {
    /// An object property, or an auxiliary one.
    pub(crate) struct Role
}

impl Node {
    pub const TOP: Node = Node(0);
    pub const BOTTOM: Node = Node(1);
}

/// What a rule needs besides its premises. Saturation takes it for granted; tracing records it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Condition {
    #[default]
    Always,
    Axiom(AxiomId),
    SubRole(Role, Role),
}

/// `first ⊓ second ⊑ head`, where `second` is ⊤ in a rule with one premise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Rule {
    pub first: Node,
    pub second: Node,
    pub head: Node,
    pub condition: Condition,
}

/// `origin ⊑ ∃role.target`, or `origin ⊑ ∃role.Self` without a target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Successor {
    pub origin: Node,
    pub role: Role,
    pub target: Option<Node>,
}

/// `∃role.filler ⊑ head`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Matcher {
    pub role: Role,
    pub filler: Node,
    pub head: Node,
}

/// `sub ⊑ sup`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RoleInclusion {
    pub sub: Role,
    pub sup: Role,
    pub condition: Condition,
}

/// `left ∘ right ⊑ head`, where no other composition has this head.
#[derive(Clone, Copy, Debug)]
pub(super) struct Composition {
    pub left: Role,
    pub right: Role,
    pub head: Role,
    pub condition: Condition,
    /// `(a ∘ b) ∘ c` is then `a ∘ (b ∘ c)` by the same axiom, so its own links are never on the left.
    pub is_transitivity: bool,
}

#[derive(Debug)]
pub(super) struct NormalForm {
    pub nodes: usize,
    pub roles: usize,
    pub rules: Vec<Rule>,
    pub successors: Vec<Successor>,
    pub matchers: Vec<Matcher>,
    pub inclusions: Vec<RoleInclusion>,
    pub compositions: Vec<Composition>,
    pub nominals: Vec<Node>,
}

impl NormalForm {
    pub fn with_roles(roles: usize) -> Self {
        Self {
            nodes: 2,
            roles,
            rules: Vec::new(),
            successors: Vec::new(),
            matchers: Vec::new(),
            inclusions: Vec::new(),
            compositions: Vec::new(),
            nominals: Vec::new(),
        }
    }

    pub fn node(&mut self) -> Node {
        self.nodes += 1;
        Node::at(self.nodes - 1)
    }

    pub fn role(&mut self) -> Role {
        self.roles += 1;
        Role::at(self.roles - 1)
    }

    pub fn imply(&mut self, premise: Node, head: Node, condition: Condition) {
        self.conjoin(premise, Node::TOP, head, condition);
    }

    pub fn conjoin(&mut self, first: Node, second: Node, head: Node, condition: Condition) {
        let (first, second) = match (first, second) {
            (Node::TOP, only) => (only, Node::TOP),
            _ if first == second => (first, Node::TOP),
            both => both,
        };
        if head != Node::TOP && head != first && head != second {
            self.rules.push(Rule { first, second, head, condition });
        }
    }

    pub fn include(&mut self, sub: Role, sup: Role, condition: Condition) {
        self.inclusions.push(RoleInclusion { sub, sup, condition });
    }
}
