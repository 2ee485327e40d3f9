//! A group Horn formula: definite clauses over selectors and conclusions, and one goal.

use crate::collections::{Lists, Stamps, id_type};

id_type! {
    /// A propositional variable. A formula's selectors come before its conclusions.
    pub(crate) struct Var
}

id_type! {
    /// A clause, by its position in a formula.
    pub(crate) struct ClauseId
}

/// No clause has a selector as its head. A MUS is a minimal set of selectors that derives the goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Formula {
    pub selectors: usize,
    pub vars: usize,
    pub goal: Var,
    pub heads: Vec<Var>,
    pub bodies: Lists<Var>,
}

impl Formula {
    pub fn new(selectors: usize, vars: usize, goal: Var) -> Self {
        Self { selectors, vars, goal, heads: Vec::new(), bodies: Lists::default() }
    }

    /// The same variables and goal, with room for as many clauses but none yet.
    pub fn emptied(&self) -> Self {
        Self {
            heads: Vec::with_capacity(self.len()),
            bodies: Lists::with_capacity(self.len(), self.bodies.items().len()),
            ..*self
        }
    }

    /// `body` repeats no variable.
    pub fn add(&mut self, head: Var, body: impl IntoIterator<Item = Var>) {
        self.heads.push(head);
        self.bodies.push(body);
    }

    pub fn len(&self) -> usize {
        self.heads.len()
    }

    /// The number of literals.
    pub fn size(&self) -> usize {
        self.len() + self.bodies.items().len()
    }

    /// Clauses for each selector: about 3 in a hierarchy, and 50 or more in a tangle of chains.
    pub fn density(&self) -> usize {
        self.len() / self.selectors.max(1)
    }

    pub fn is_selector(&self, var: Var) -> bool {
        var.index() < self.selectors
    }

    pub fn all_selectors(&self) -> impl DoubleEndedIterator<Item = Var> + Clone + use<> {
        (0..self.selectors).map(Var::at)
    }

    /// The selectors that are not in `set`.
    pub fn selectors_but(&self, set: &[Var]) -> impl Iterator<Item = Var> + use<> {
        let mut is_out = vec![false; self.selectors];
        set.iter().for_each(|selector| is_out[selector.index()] = true);
        self.all_selectors().filter(move |selector| !is_out[selector.index()])
    }

    /// Whether every variable is in range, no selector is a head, and no body repeats a variable.
    pub fn is_well_formed(&self) -> bool {
        let mut in_body = Stamps::new(self.vars);
        let mut clause_is = |(head, body): (Var, &[Var])| {
            in_body.clear();
            (self.selectors..self.vars).contains(&head.index())
                && body.iter().all(|var| var.index() < self.vars && in_body.insert(var.index()))
        };
        self.goal.index() < self.vars
            && self.heads.len() == self.bodies.len()
            && self.clauses().all(&mut clause_is)
    }

    pub fn clauses(&self) -> impl Iterator<Item = (Var, &[Var])> + Clone {
        self.heads.iter().copied().zip(self.bodies.iter())
    }

    pub fn clause_ids(&self) -> impl DoubleEndedIterator<Item = ClauseId> + Clone + use<> {
        (0..self.len()).map(ClauseId::at)
    }

    /// For each variable, the clauses that conclude it.
    pub fn definitions(&self) -> Lists<ClauseId> {
        let numbered = self.heads.iter().enumerate();
        Lists::grouped(
            self.vars,
            numbered.map(|(clause, head)| (head.index(), ClauseId::at(clause))),
        )
    }

    /// For each variable, the clauses whose bodies hold it.
    pub fn occurrences(&self) -> Lists<ClauseId> {
        let pairs = (self.bodies.iter().enumerate()).flat_map(|(clause, body)| {
            body.iter().map(move |var| (var.index(), ClauseId::at(clause)))
        });
        Lists::grouped(self.vars, pairs)
    }

    pub fn body(&self, clause: ClauseId) -> &[Var] {
        &self.bodies[clause.index()]
    }

    pub fn head(&self, clause: ClauseId) -> Var {
        self.heads[clause.index()]
    }
}
