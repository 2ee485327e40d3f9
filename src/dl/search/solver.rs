//! Finds a set of atoms that satisfies the clauses, by conflict-driven clause learning.
//!
//! It differs from a SAT solver in that an atom is false unless something makes it true, and only true
//! atoms propagate. On Horn clauses it is plain unit resolution, and it never looks at most of them.

use crate::budget::{Halt, Meter};
use crate::dl::atoms::{Atom, Literal};
use crate::dl::clauses::{ClauseId, Clauses, Lemma};
use crate::dl::theory::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Value {
    Open,
    True,
    False,
}

/// A literal that holds, with the clause that implied it unless it was assumed or decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub literal: Literal,
    reason: ClauseId,
}

const NO_REASON: ClauseId = ClauseId(u32::MAX);

impl Entry {
    pub fn reason(self) -> Option<ClauseId> {
        (self.reason != NO_REASON).then_some(self.reason)
    }
}

/// Which atoms a solver chooses values for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    /// Those about one element. The global ones have the values that [`Solver::fix`] gave them.
    Local,
    Global,
}

/// A clause whose body is true from some decision level on, and which leaves a choice.
#[derive(Clone, Copy, Debug)]
struct Disjunction {
    clause: ClauseId,
    level: u32,
}

#[derive(Debug)]
pub(super) struct Solver {
    scope: Scope,
    values: Vec<Value>,
    levels: Vec<u32>,
    pub trail: Vec<Entry>,
    /// Where on the trail each decision is.
    decisions: Vec<usize>,
    propagated: usize,
    disjunctions: Vec<Disjunction>,
    /// The disjunctions before this one are satisfied.
    satisfied: usize,
    /// The clauses that are violated. Those of a failed search rest on the assumptions alone.
    pub conflicts: Vec<ClauseId>,
    /// The clauses that would have fired, had they been active.
    pub passed_over: Vec<ClauseId>,
    is_marked: Vec<bool>,
    work: usize,
}

impl Solver {
    pub fn new(scope: Scope) -> Self {
        let (values, levels, trail, decisions, disjunctions, conflicts, passed_over, is_marked) =
            Default::default();
        let (propagated, satisfied, work) = (0, 0, 0);
        Self {
            scope,
            values,
            levels,
            trail,
            decisions,
            propagated,
            disjunctions,
            satisfied,
            conflicts,
            passed_over,
            is_marked,
            work,
        }
    }

    /// Makes room for the atoms that have been made since the last call.
    pub fn grow(&mut self, theory: &mut Theory) {
        let count = theory.atoms.len();
        if self.values.len() < count {
            let is_fixed =
                |atom| self.scope == Scope::Local && theory.atoms.is_global(Atom::at(atom));
            let new = (self.values.len()..count)
                .map(|it| if is_fixed(it) { Value::False } else { Value::Open });
            self.values.extend(new);
            self.levels.resize(count, 0);
            self.is_marked.resize(count, false);
            theory.clauses.grow(count);
        }
    }

    /// Sets a global atom, between the searches of a local solver.
    pub fn fix(&mut self, atom: Atom, is_true: bool) {
        self.values[atom.index()] = if is_true { Value::True } else { Value::False };
    }

    #[inline]
    pub fn is_true(&self, atom: Atom) -> bool {
        self.values.get(atom.index()) == Some(&Value::True)
    }

    /// The length of the part of the trail that no decision has a share in.
    pub fn forced(&self) -> usize {
        self.decisions.first().copied().unwrap_or(self.trail.len())
    }

    /// Starts afresh from assumptions, no two of which have the same atom.
    pub fn assume(&mut self, literals: &[Literal], theory: &mut Theory) {
        self.grow(theory);
        self.trail
            .drain(..)
            .for_each(|entry| self.values[entry.literal.atom().index()] = Value::Open);
        self.decisions.clear();
        self.disjunctions.clear();
        self.conflicts.clear();
        self.passed_over.clear();
        (self.propagated, self.satisfied) = (0, 0);
        literals.iter().for_each(|&literal| self.assign(literal, NO_REASON));
    }

    /// Takes back every decision, and adds lemmas.
    pub fn admit(&mut self, lemmas: impl Iterator<Item = Lemma>, theory: &mut Theory) {
        self.backtrack(0);
        self.grow(theory);
        for lemma in lemmas {
            let clause = self.store(lemma, theory);
            self.work += 8;
            if theory.clauses.body(clause).iter().all(|&atom| self.is_true(atom)) {
                self.fire(clause, &theory.clauses);
            }
        }
    }

    /// Whether the clauses can be satisfied under the assumptions.
    pub fn search(&mut self, theory: &mut Theory, meter: &mut Meter) -> Result<bool, Halt> {
        loop {
            self.propagate(&mut theory.clauses);
            meter.spend(std::mem::take(&mut self.work))?;
            match self.conflicts.first().copied() {
                Some(_) if self.decisions.is_empty() => return Ok(false),
                Some(conflict) => self.learn(conflict, theory),
                None if self.branch(&theory.clauses) => {}
                None => return Ok(true),
            }
        }
    }

    fn level(&self) -> u32 {
        self.decisions.len() as u32
    }

    fn value(&self, atom: Atom) -> Value {
        self.values[atom.index()]
    }

    #[inline]
    fn assign(&mut self, literal: Literal, reason: ClauseId) {
        let atom = literal.atom().index();
        debug_assert_eq!(self.values[atom], Value::Open);
        self.values[atom] = if literal.is_positive() { Value::True } else { Value::False };
        self.levels[atom] = self.level();
        self.trail.push(Entry { literal, reason });
    }

    fn store(&self, lemma: Lemma, theory: &mut Theory) -> ClauseId {
        let lateness =
            |atom: Atom| if self.is_true(atom) { self.levels[atom.index()] } else { u32::MAX };
        theory.clauses.add(lemma, &theory.atoms, &mut theory.proofs, lateness)
    }

    /// Before any decision it goes on past a conflict, so that one search shows all that is wrong.
    fn propagate(&mut self, clauses: &mut Clauses) {
        while self.propagated < self.trail.len()
            && (self.conflicts.is_empty() || self.decisions.is_empty())
        {
            let literal = self.trail[self.propagated].literal;
            self.propagated += 1;
            if !literal.is_positive() || clauses.watches[literal.atom().index()].is_empty() {
                continue;
            }
            let mut watches = std::mem::take(&mut clauses.watches[literal.atom().index()]);
            self.work += 1 + watches.len();
            watches.retain(|watch| {
                if let Some(head) = watch.implied {
                    match self.value(head) {
                        Value::True => {}
                        _ if !clauses.is_active(watch.clause) => {
                            self.passed_over.push(watch.clause)
                        }
                        Value::Open => self.assign(head.holds(), watch.clause),
                        Value::False => self.conflicts.push(watch.clause),
                    }
                    return true;
                }
                let (body, watchable) =
                    (clauses.body(watch.clause), clauses.watchable(watch.clause).len());
                match body.iter().position(|&atom| !self.is_true(atom)) {
                    Some(next) if next < watchable => {
                        let next = body[next].index();
                        clauses.watches[next].push(*watch);
                        return false;
                    }
                    None if clauses.is_active(watch.clause) => self.fire(watch.clause, clauses),
                    None => self.passed_over.push(watch.clause),
                    Some(_) => {}
                }
                true
            });
            clauses.watches[literal.atom().index()] = watches;
        }
    }

    /// Sees to a clause whose body has become true.
    fn fire(&mut self, clause: ClauseId, clauses: &Clauses) {
        if !self.is_satisfied(clause, clauses) && self.open_choice(clause, clauses).is_some() {
            self.disjunctions.push(Disjunction { clause, level: self.level() });
        }
    }

    fn is_satisfied(&self, clause: ClauseId, clauses: &Clauses) -> bool {
        clauses.head(clause).iter().any(|&atom| self.is_true(atom))
    }

    /// The first of several ways to satisfy a clause. The only way is taken, and none is a conflict.
    fn open_choice(&mut self, clause: ClauseId, clauses: &Clauses) -> Option<Atom> {
        let mut open =
            clauses.head(clause).iter().copied().filter(|&it| self.value(it) == Value::Open);
        match (open.next(), open.next()) {
            (None, _) => self.conflicts.push(clause),
            (Some(only), None) => self.assign(only.holds(), clause),
            (first, Some(_)) => return first,
        }
        None
    }

    /// Makes false each atom of a head that would at once violate a clause. Such a clause has no other
    /// atom left to wait at, so it is among the atom's watches.
    fn look_ahead(&mut self, clause: ClauseId, clauses: &Clauses) {
        for &atom in clauses.head(clause) {
            if self.value(atom) != Value::Open {
                continue;
            }
            let watches = &clauses.watches[atom.index()];
            self.work += 1 + watches.len();
            let forbids = watches.iter().find(|watch| match watch.implied {
                Some(head) => self.value(head) == Value::False && clauses.is_active(watch.clause),
                None => {
                    clauses.head(watch.clause).iter().all(|&it| self.value(it) == Value::False)
                        && clauses
                            .body(watch.clause)
                            .iter()
                            .all(|&it| it == atom || self.is_true(it))
                        && clauses.is_active(watch.clause)
                }
            });
            if let Some(watch) = forbids {
                self.assign(atom.fails(), watch.clause);
            }
        }
    }

    /// Takes a step towards satisfying the disjunctions, unless all are satisfied.
    fn branch(&mut self, clauses: &Clauses) -> bool {
        let (mut choice, before) = (None, self.trail.len());
        for position in self.satisfied..self.disjunctions.len() {
            let clause = self.disjunctions[position].clause;
            self.work += 1;
            if self.is_satisfied(clause, clauses) {
                self.satisfied += usize::from(self.satisfied == position);
                continue;
            }
            self.look_ahead(clause, clauses);
            choice = choice.or(self.open_choice(clause, clauses));
            // The first decision waits for all that is forced, which thus stays free of choices.
            if !self.decisions.is_empty() || !self.conflicts.is_empty() {
                break;
            }
        }
        let is_implied = self.trail[before..].iter().any(|entry| entry.literal.is_positive());
        match choice {
            _ if is_implied || !self.conflicts.is_empty() => true,
            Some(atom) if self.value(atom) == Value::Open => {
                self.decisions.push(self.trail.len());
                self.assign(atom.holds(), NO_REASON);
                true
            }
            other => other.is_some(),
        }
    }

    /// Resolves a conflict back to its first unique implication point, and jumps to where the result
    /// implies something. Assumptions stay in the clause, which therefore holds of every element.
    fn learn(&mut self, conflict: ClauseId, theory: &mut Theory) {
        let clauses = &theory.clauses;
        let (mut lemma, mut literals) = (Lemma::default(), Vec::new());
        let mut per_level = vec![0u32; self.decisions.len() + 1];
        let (mut next, mut position) = (conflict, self.trail.len());
        let turning_point = loop {
            lemma.premises.push(clauses.proof(next));
            for literal in clauses.excluded(next) {
                let atom = literal.atom().index();
                if !std::mem::replace(&mut self.is_marked[atom], true) {
                    per_level[self.levels[atom] as usize] += 1;
                    literals.push(literal);
                }
            }
            let is_marked = |entry: &Entry| self.is_marked[entry.literal.atom().index()];
            let Some(latest) = self.trail[self.forced()..position].iter().rposition(is_marked)
            else {
                break None;
            };
            position = self.forced() + latest;
            let entry = self.trail[position];
            let remaining = &mut per_level[self.levels[entry.literal.atom().index()] as usize];
            if *remaining == 1 {
                break Some(entry.literal);
            }
            *remaining -= 1;
            next = entry.reason;
        };
        self.work += 8 * literals.len() + per_level.len();
        // Those that were resolved away are the marked ones after the turning point.
        let resolved = if turning_point.is_some() { position + 1 } else { self.forced() };
        for entry in &self.trail[resolved..] {
            self.is_marked[entry.literal.atom().index()] = false;
        }
        literals.retain(|it| std::mem::take(&mut self.is_marked[it.atom().index()]));
        literals.iter().for_each(|&literal| lemma.exclude(literal));
        let clause = self.store(lemma, theory);

        let level_of = |literal: &Literal| self.levels[literal.atom().index()];
        let others = || literals.iter().filter(|&&literal| Some(literal) != turning_point);
        let body_level = others().filter(|it| it.is_positive()).map(level_of).max().unwrap_or(0);
        self.backtrack(others().map(level_of).max().unwrap_or(0));
        match turning_point {
            None => self.conflicts.push(clause),
            Some(literal) if literal.is_positive() => self.assign(literal.atom().fails(), clause),
            Some(literal) => {
                self.disjunctions.push(Disjunction { clause, level: body_level });
                self.assign(literal.atom().holds(), clause);
            }
        }
    }

    fn backtrack(&mut self, level: u32) {
        let Some(&start) = self.decisions.get(level as usize) else { return };
        self.trail
            .drain(start..)
            .for_each(|entry| self.values[entry.literal.atom().index()] = Value::Open);
        self.decisions.truncate(level as usize);
        self.disjunctions.retain(|disjunction| disjunction.level <= level);
        self.work += self.disjunctions.len();
        self.conflicts.clear();
        (self.propagated, self.satisfied) = (self.propagated.min(start), 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::Budget;
    use crate::dl::atoms::Meaning;
    use crate::dl::proofs::Proofs;

    /// One theory serves many searches, so that what each learns is held against the later ones.
    #[test]
    fn it_satisfies_just_what_brute_force_can() {
        let (random, budget) = (&mut fastrand::Rng::with_seed(1), Budget::default());
        let mut outcomes = [0, 0];
        for _ in 0..200 {
            let mut theory = Theory::new(Proofs::new(None));
            let atoms: Vec<Atom> = (0..8).map(|_| theory.atoms.fresh(Meaning::Plain)).collect();
            let clause = |_| {
                let (mut picked, split) =
                    (random.choose_multiple(atoms.iter().copied(), 3), random.usize(..=3));
                random.shuffle(&mut picked);
                Lemma::new(&[&picked[..split], &[Atom::THING]].concat(), &picked[split..], &[])
            };
            let clauses: Vec<Lemma> = (0..30).map(clause).collect();
            clauses.iter().for_each(|clause| _ = theory.add(clause.clone()));
            let mut solver = Solver::new(Scope::Local);
            for pair in atoms.windows(2) {
                let is_model = |holds: &dyn Fn(Atom) -> bool| {
                    let is_met = |it: &Lemma| {
                        !it.body.iter().all(|&it| holds(it)) || it.head.iter().any(|&it| holds(it))
                    };
                    holds(pair[0]) && !holds(pair[1]) && clauses.iter().all(is_met)
                };
                let expected = (0..256).any(|set| {
                    is_model(&|it| it == Atom::THING || set >> (it.0 - atoms[0].0) & 1 == 1)
                });
                solver
                    .assume(&[Atom::THING.holds(), pair[0].holds(), pair[1].fails()], &mut theory);
                assert_eq!(solver.search(&mut theory, &mut budget.start()), Ok(expected));
                assert!(!expected || is_model(&|atom| solver.is_true(atom)));
                outcomes[usize::from(expected)] += 1;
            }
        }
        assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
    }
}
