//! Finds the axioms with gaps that could change an answer.
//!
//! Each step below drops statements such that, in every subset of the axioms, a counterexample that
//! satisfies the rest can be made to satisfy them too. If what remains has no gap, the calculus is
//! complete on it, and so on every subset. `docs/calculus.md` has the argument for each step.

mod gaps;
mod reach;
mod seeds;

use std::cell::Cell;
use std::sync::OnceLock;

use gaps::Gap;
use seeds::{Seeds, is_about_individuals, is_individual, is_top_property};

use super::coverage::Ranges;
use super::program::Program;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, HashSet};
use crate::ontology::locality::{Closure, Outside, Reading, Statement, Watches};
use crate::ontology::vocabulary::{OWL_BOTTOM_PROPERTY, OWL_TOP_PROPERTY};
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term, Terms};
use crate::reason::{Extent, LeftOut};

/// Rounds of narrowing. Each is sound by itself, so stopping can only name too many axioms, and a
/// bound keeps the test linear. Real modules settle in two or three.
const MOST_ROUNDS: usize = 8;

/// A module that has met more than so many names and gaps is running into the tangle that inverses
/// make of most of an ontology. To narrow that takes far longer than to answer the query and leaves
/// most of its gaps, so all such modules get one finding, which is made once.
const TANGLE_NAMES: usize = 1000;
const TANGLE_GAPS: usize = 64;

#[derive(Clone, Copy, Debug)]
struct Origin {
    axiom: AxiomId,
    /// Beside all other statements.
    gap: Gap,
    is_about_individuals: bool,
}

#[derive(Debug)]
pub(super) struct Exactness {
    statements: Vec<Statement>,
    origins: Vec<Origin>,
    /// Whether every chain meets OWL 2 EL's condition on ranges.
    are_chains_safe: bool,
    /// Whether the top property lets a class speak of the individuals without naming one.
    uses_top_property: bool,
    watches: OnceLock<WatchIndex>,
    /// What could hide an inconsistency, by [`Extent`]. That bears on every query.
    of_inconsistency: [OnceLock<LeftOut>; 2],
    /// What could change any subsumption between named classes, by [`Extent`].
    of_hierarchy: [OnceLock<LeftOut>; 2],
    /// What is named for a tangled module, by [`Extent`].
    of_tangle: [OnceLock<LeftOut>; 2],
}

#[derive(Debug)]
struct WatchIndex {
    watches: Watches,
    /// The statements that are never local, but for those about individuals.
    general: Vec<usize>,
}

/// The statements that can still matter, by their positions and in order.
#[derive(Default)]
struct Narrowed {
    live: Vec<usize>,
    mirrors: Vec<Mirror>,
}

/// An inverse that only passes on the transitivity of one side to the other, which has it anyway.
struct Mirror {
    inverse: usize,
    transitivity: usize,
}

impl Exactness {
    /// `None` if no axiom has a gap.
    pub fn new(ontology: &Ontology, axioms: &[AxiomId]) -> Option<Self> {
        let terms = &ontology.terms;
        if gaps::is_plain_el(ontology) {
            return None;
        }
        let ranges = Ranges::new(terms, axioms.iter().map(|&axiom| ontology.term(axiom)));
        let (mut statements, mut origins) =
            (Vec::with_capacity(axioms.len()), Vec::with_capacity(axioms.len()));
        let mut are_chains_safe = true;
        for &axiom in axioms {
            let term = ontology.term(axiom);
            let is_ignored = ontology.unsupported(term).is_some();
            let gap_of = if ontology.is_plain(term) { gaps::gap_of_plain } else { gaps::gap };
            let is_about_individuals = is_about_individuals(terms.op(term));
            gaps::each_statement(terms, term, &mut |statement| {
                let gap = if is_ignored { Gap::Always } else { gap_of(terms, statement, &ranges) };
                are_chains_safe &= gap != Gap::ChainWithRange || !ranges.is_missed_by(terms, term);
                statements.push(statement);
                origins.push(Origin { axiom, gap, is_about_individuals });
            });
        }
        let uses_top_property =
            terms.find_leaf(Op::ObjectProperty, OWL_TOP_PROPERTY).is_some_and(|top| {
                statements.iter().any(|statement| {
                    let mut has_top = false;
                    statement.each_name(terms, &mut |name, _| has_top |= name == top);
                    let is_vacuous = whole(*statement).is_some_and(|it| {
                        terms.op(it) == Op::SubObjectPropertyOf && terms.operands(it)[1] == top
                    });
                    has_top && !is_vacuous
                })
            });
        origins.iter().any(|it| it.gap != Gap::None).then(|| Self {
            statements,
            origins,
            are_chains_safe,
            uses_top_property,
            watches: OnceLock::new(),
            of_inconsistency: Default::default(),
            of_hierarchy: Default::default(),
            of_tangle: Default::default(),
        })
    }

    /// `program` has all the axioms and named classes.
    pub fn of_query(
        &self,
        ontology: &Ontology,
        program: &Program,
        query: Query,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        let (terms, seeds) = (&ontology.terms, Seeds::of_query(ontology, query));
        // A class that leads to no individual lives apart from them all. Then assertions, keys and rules
        // can only bear on it by an inconsistency, and that is looked into once.
        let mut closure = self.closure(terms, Outside::Empty);
        let (names, gaps) = (Cell::new(0), Cell::new(0));
        let is_between_classes =
            matches!(query.0, Question::Subsumption(..) | Question::Equivalence(..));
        let is_tangled =
            || is_between_classes && names.get() > TANGLE_NAMES && gaps.get() > TANGLE_GAPS;
        let count_gap = |it: usize| {
            gaps.update(|count| count + usize::from(self.origins[it].gap != Gap::None));
            true
        };
        let count_name = |_| {
            names.update(|count| count + 1);
            !is_tangled()
        };
        let is_apart = !seeds.reaches_individuals
            && !self.uses_top_property
            && self.grow_apart(terms, &mut closure, &seeds.asserted, count_gap, count_name);
        if is_tangled() {
            return self.of_tangle(ontology, extent, meter);
        }
        if !is_apart {
            closure = self.closure(terms, Outside::Empty);
            closure.grow_watched(
                &self.watch_index(terms).watches,
                &seeds.asserted,
                |_| true,
                |_| true,
            );
        }
        meter.spend(closure.work)?;
        let Narrowed { live, mirrors } =
            self.narrowed(terms, closure.into_members(), &seeds, extent, meter)?;
        let mut gaps = self.gaps_among(terms, &live, extent);
        if !gaps.is_empty()
            && !reach::may_apply(
                terms,
                program,
                query,
                gaps.iter().map(|&it| self.statements[it]),
                meter,
            )?
        {
            gaps.clear();
        }
        let mut left_out = self.named(gaps, &mirrors);
        if is_apart {
            left_out.join(self.of_inconsistency(ontology, program, extent, meter)?);
        }
        Ok(left_out)
    }

    fn of_inconsistency(
        &self,
        ontology: &Ontology,
        program: &Program,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<&LeftOut, Halt> {
        let cell = &self.of_inconsistency[extent as usize];
        if let Some(known) = cell.get() {
            return Ok(known);
        }
        let found = self.of_query(ontology, program, Query::INCONSISTENCY, extent, meter)?;
        Ok(cell.get_or_init(|| found))
    }

    /// Narrowing the whole ontology takes about as long as reading it, and is worth that only if it may
    /// leave no gap. It will leave some if it does so of the statements with gaps alone, and then all are named.
    fn of_tangle(
        &self,
        ontology: &Ontology,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        let cell = &self.of_tangle[extent as usize];
        if let Some(known) = cell.get() {
            return Ok(known.clone());
        }
        let (terms, seeds) = (&ontology.terms, Seeds::of_hierarchy(ontology));
        let mut gaps = self.all();
        gaps.retain(|&it| self.origins[it].gap != Gap::None);
        let lasting = self.narrowed(terms, gaps.clone(), &seeds, extent, meter)?.live;
        let found = if self.gaps_among(terms, &lasting, extent).is_empty() {
            self.of_hierarchy(ontology, extent, meter)?
        } else {
            self.named(gaps, &[])
        };
        Ok(cell.get_or_init(|| found).clone())
    }

    pub fn of_hierarchy(
        &self,
        ontology: &Ontology,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        let cell = &self.of_hierarchy[extent as usize];
        if let Some(known) = cell.get() {
            return Ok(known.clone());
        }
        let found = self.of_all(&ontology.terms, &Seeds::of_hierarchy(ontology), extent, meter)?;
        Ok(cell.get_or_init(|| found).clone())
    }

    pub fn of_satisfiability(
        &self,
        ontology: &Ontology,
        has_empty_property: bool,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        let seeds = Seeds::of_satisfiability(ontology, has_empty_property);
        self.of_all(&ontology.terms, &seeds, extent, meter)
    }

    /// The classes whose ⊥-modules have a gap. A module without one vouches for all its classes, and a
    /// module is given up as soon as it has a class that is known to have one.
    pub fn inexact_classes(
        &self,
        ontology: &Ontology,
        meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        let (terms, seeds) = (&ontology.terms, Seeds::of_hierarchy(ontology));
        let live = self.narrowed(terms, self.all(), &seeds, Extent::Whole, meter)?.live;
        let gaps: HashSet<usize> =
            self.gaps_among(terms, &live, Extent::Whole).into_iter().collect();
        if gaps.is_empty() {
            return Ok(Vec::new());
        } else if self.uses_top_property {
            return Ok(seeds.asserted);
        }
        let mut is_live = vec![false; self.statements.len()];
        live.into_iter().for_each(|statement| is_live[statement] = true);
        let mut is_exact: HashMap<Term, bool> = HashMap::default();
        for &class in &seeds.asserted {
            if is_exact.contains_key(&class) {
                continue;
            }
            let mut closure = self.closure(terms, Outside::Empty);
            let is_open = |name| is_exact.get(&name) != Some(&false);
            let is_apart =
                self.grow_apart(terms, &mut closure, &[class], |it| is_live[it], is_open);
            meter.spend(closure.work)?;
            let names: Vec<Term> = closure.signature().iter().copied().collect();
            if is_apart && !closure.into_members().iter().any(|it| gaps.contains(it)) {
                is_exact.extend(names.into_iter().map(|name| (name, true)));
            } else {
                is_exact.insert(class, false);
            }
        }
        Ok(seeds.asserted.into_iter().filter(|class| !is_exact[class]).collect())
    }

    fn all(&self) -> Vec<usize> {
        (0..self.statements.len()).collect()
    }

    fn closure<'a>(&'a self, terms: &'a Terms, outside: Outside) -> Closure<'a> {
        Closure::new(terms, &self.statements, outside).by_polarity()
    }

    fn watch_index(&self, terms: &Terms) -> &WatchIndex {
        self.watches.get_or_init(|| {
            let watches = Watches::new(terms, &self.statements);
            let mut general = watches.never_local.clone();
            general.retain(|&it| !self.origins[it].is_about_individuals);
            WatchIndex { watches, general }
        })
    }

    /// Grows a ⊥-module without the statements about individuals. Returns false if it leads to one.
    fn grow_apart(
        &self,
        terms: &Terms,
        closure: &mut Closure,
        names: &[Term],
        is_admitted: impl Fn(usize) -> bool,
        goes_on: impl Fn(Term) -> bool,
    ) -> bool {
        let WatchIndex { watches, general } = self.watch_index(terms);
        let is_admitted = |it: usize| !self.origins[it].is_about_individuals && is_admitted(it);
        let goes_on = |name: Term| {
            (name.index() >= terms.len() || !is_individual(terms, name)) && goes_on(name)
        };
        closure.grow_from(watches, general, names, is_admitted, goes_on)
    }

    /// For an inquiry about all classes, whose ⊥-module is about the whole ontology.
    fn of_all(
        &self,
        terms: &Terms,
        seeds: &Seeds,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        let Narrowed { live, mirrors } = self.narrowed(terms, self.all(), seeds, extent, meter)?;
        Ok(self.named(self.gaps_among(terms, &live, extent), &mirrors))
    }

    fn named(&self, gaps: Vec<usize>, mirrors: &[Mirror]) -> LeftOut {
        let axiom = |statement: usize| self.origins[statement].axiom;
        let mut left_out = LeftOut::nothing();
        if gaps.is_empty() {
            left_out.repeated = mirrors.iter().map(|it| axiom(it.transitivity)).collect();
        }
        left_out.axioms =
            gaps.into_iter().chain(mirrors.iter().map(|it| it.inverse)).map(axiom).collect();
        left_out.axioms.sort_unstable();
        left_out.axioms.dedup();
        left_out
    }

    /// Drops what cannot matter. The result is empty if that is every statement with a gap.
    fn narrowed(
        &self,
        terms: &Terms,
        live: Vec<usize>,
        seeds: &Seeds,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<Narrowed, Halt> {
        let mut state = Narrowed { live, mirrors: Vec::new() };
        for _ in 0..MOST_ROUNDS {
            let before = state.live.len();
            if seeds.is_about_emptiness {
                let mut reading = Reading::new(terms, Outside::OnePoint);
                if state.live.iter().all(|&it| reading.is_local(self.statements[it])) {
                    return Ok(Narrowed::default());
                }
            }
            for (outside, names) in
                [(Outside::Full, &seeds.tested), (Outside::Empty, &seeds.asserted)]
            {
                if state.mirrors.is_empty()
                    && state.live.iter().all(|&it| self.origins[it].gap == Gap::None)
                {
                    return Ok(Narrowed::default());
                }
                let mut closure = self.closure(terms, outside);
                closure.grow_among(&state.live, names);
                meter.spend(closure.work)?;
                state.live = closure.into_members();
            }
            self.drop_idle_inverses(terms, &mut state, seeds);
            if extent == Extent::Whole {
                state.mirrors.clear();
            }
            if state.live.len() == before {
                break;
            }
        }
        state.mirrors.retain(|it| state.live.binary_search(&it.transitivity).is_ok());
        Ok(state)
    }

    /// Drops `InverseObjectProperties(r s)` if nothing else mentions `s`, which can then be read as the
    /// inverse of `r`. So it can if `s` is also transitive, provided that `r` is.
    fn drop_idle_inverses(&self, terms: &Terms, state: &mut Narrowed, seeds: &Seeds) {
        let of_kind = |op: Op| {
            let operands = move |&position: &usize| {
                let axiom = whole(self.statements[position]).filter(|&it| terms.op(it) == op)?;
                Some((position, terms.operands(axiom)))
            };
            state.live.iter().filter_map(operands)
        };
        let mut mentions: HashMap<Term, usize> = of_kind(Op::InverseObjectProperties)
            .flat_map(|it| it.1)
            .map(|&side| (side, 0))
            .collect();
        if mentions.is_empty() {
            return;
        }
        for &statement in &state.live {
            self.statements[statement].each_name(terms, &mut |name, _| {
                _ = mentions.entry(name).and_modify(|it| *it += 1)
            });
        }
        let transitivity: HashMap<Term, usize> =
            of_kind(Op::TransitiveObjectProperty).map(|(position, it)| (it[0], position)).collect();
        let is_free = |side: Term| {
            let is_name = terms.op(side) == Op::ObjectProperty && !is_top_property(terms, side);
            is_name && terms.text(side) != OWL_BOTTOM_PROPERTY && !seeds.fixed.contains(&side)
        };
        let (mut dropped, mut mirrors) = (HashSet::default(), Vec::new());
        for (inverse, sides) in of_kind(Op::InverseObjectProperties) {
            for (idle, other) in [(sides[0], sides[1]), (sides[1], sides[0])] {
                match (mentions[&idle], transitivity.get(&idle), transitivity.get(&other)) {
                    _ if !is_free(idle) || idle == other => continue,
                    (1, ..) => {}
                    (2, Some(&own), Some(&transitivity)) => {
                        dropped.insert(own);
                        mirrors.push(Mirror { inverse, transitivity });
                    }
                    _ => continue,
                }
                dropped.insert(inverse);
                break;
            }
        }
        state.mirrors.extend(mirrors);
        state.live.retain(|it| !dropped.contains(it));
    }

    /// Those of some statements that have a gap beside the others.
    fn gaps_among(&self, terms: &Terms, live: &[usize], extent: Extent) -> Vec<usize> {
        let ranges = Ranges::new(terms, live.iter().filter_map(|&it| whole(self.statements[it])));
        let has_gap = |&statement: &usize| match self.origins[statement].gap {
            Gap::None => false,
            Gap::Always => true,
            Gap::ChainWithRange if extent == Extent::Whole && self.are_chains_safe => false,
            Gap::ChainWithRange | Gap::ValueWithRange => {
                gaps::gap(terms, self.statements[statement], &ranges) != Gap::None
            }
        };
        live.iter().copied().filter(has_gap).collect()
    }
}

fn whole(statement: Statement) -> Option<Term> {
    match statement {
        Statement::Axiom(axiom) => Some(axiom),
        Statement::Inclusion(..) => None,
    }
}
