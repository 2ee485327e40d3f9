//! Each public function, with its exact signature. Compiling is most of the test.
#![allow(dead_code, clippy::type_complexity)]

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Duration;

use elpin::horned_owl::model::{ArcStr, RcStr};
use elpin::horned_owl::ontology::set::SetOntology;
use elpin::report::{Format, MinaStream, Reporter};
use elpin::*;

use crate::SAMPLES;

type Out<'a> = &'a mut dyn Write;
type Loaded = Result<Ontology, ReadError>;

/// The lifetime stands for any.
fn signatures<'o>(_: &'o ()) {
    let _: fn(Stop) -> &'static str = Stop::name;
    let _: fn(Engine) -> &'static str = Engine::name;
    let _: fn(FailureKind) -> &'static str = FailureKind::name;
    let _: fn(AxiomId) -> usize = AxiomId::index;
    let _: fn(&Count) -> Option<u64> = Count::to_u64;
    let _: fn(&Cancel) = Cancel::cancel;
    let _: fn(&Cancel) -> bool = Cancel::is_cancelled;
    let _: fn(Budget, Option<Duration>) -> Budget = Budget::timeout;
    let _: fn(Budget, usize) -> Budget = Budget::max_memory;
    let _: fn(Budget, NonZeroUsize) -> Budget = Budget::threads;
    let _: fn(Budget, &Cancel) -> Budget = Budget::cancelled_by;
    let _: fn(&Budget, usize) -> bool = Budget::has_room_for;

    let _: fn(Loader, Syntax) -> Loader = Loader::format;
    let _: fn(Loader, PathBuf) -> Loader = Loader::catalog;
    let _: fn(Loader, bool) -> Loader = Loader::ignore_missing_imports;
    let _: fn(&Loader, &'o Path) -> Loaded = Loader::load;
    let _: fn(&Loader, &str, &[u8]) -> Loaded = Loader::load_bytes;
    let _: fn(&ReadError) -> Option<&Location> = ReadError::location;
    let _: fn(&'o str) -> Result<String, ReadError> = read_text;
    let _: fn(String) -> Result<Vec<Row>, ReadError> = read_queries;
    let _: fn(&'o Path, &mut Ontology) -> Result<Vec<Rule>, ReadError> = read_rules;
    let _: fn(&'o str, &mut Ontology) -> Result<Vec<(AxiomId, f64)>, ReadError> = read_weights;

    let _: fn(&'o str) -> Loaded = Ontology::load;
    let _: fn(&str, &SetOntology<RcStr>) -> Loaded = Ontology::from_horned;
    let _: fn(&str, &SetOntology<ArcStr>) -> Loaded = Ontology::from_horned::<ArcStr>;
    let _: fn(&Ontology) -> Vec<AxiomId> = Ontology::imported_axioms;
    let _: fn(&Ontology, usize) -> Vec<AxiomId> = Ontology::axioms_in;
    let _: fn(&Ontology, &Ontology, Vec<AxiomId>) -> Vec<AxiomId> = Ontology::counterparts;
    let _: fn(&Ontology) -> &[String] = Ontology::files;
    let _: fn(&Ontology) -> &[String] = Ontology::warnings;
    let _: for<'a> fn(&'a Ontology, &str) -> Option<&'a str> = Ontology::label;
    let _: fn(&Ontology, &str, &str) -> Result<Query, NameError> = Ontology::subsumption;
    let _: fn(&mut Ontology, &Ontology, AxiomId) -> Result<Query, UnsupportedQuery> =
        Ontology::adopt;
    let _: fn(&Ontology, Query) -> Option<(&str, &str)> = Ontology::classes_of;
    let _: fn(&mut Ontology, &str) -> Result<Query, ReadError> = Ontology::parse_axiom;
    let _: fn(&mut Ontology, &str) -> Result<AxiomId, ReadError> = Ontology::find;
    let _: fn(&Ontology, &[AxiomId]) -> Result<String, RemovalError> = Ontology::patch_without;
    let _: fn(&Ontology, &[AxiomId]) -> Result<Vec<u8>, RemovalError> = Ontology::document_without;
    let _: fn(&Ontology) -> Coverage = Ontology::coverage;
    let _: fn(&Ontology, AxiomId) -> String = Ontology::functional;
    let _: fn(&Ontology, AxiomId) -> String = Ontology::manchester;
    let _: fn(&Ontology, Query) -> String = Ontology::query_text;

    let _: fn(&'o Ontology) -> Reasoner<'o> = Reasoner::new;
    let _: fn(&Reasoner<'o>, Query, &Budget) -> Result<bool, Stop> = Reasoner::entails;
    let _: fn(&Reasoner<'o>, &[Query], &Budget) -> Result<(), Stop> = Reasoner::prepare;
    let _: fn(&Reasoner<'o>, Query, &ExplainOptions, &Budget) -> Explanation = Reasoner::explain;
    let _: fn(&Reasoner<'o>, Query, &[AxiomId], &Budget) -> Result<Option<Steps>, Stop> =
        Reasoner::steps;
    let _: fn(&Reasoner<'o>, Query, Reduction, &Budget) -> Result<Option<Encoding>, Stop> =
        Reasoner::encode;
    let _: fn(&Reasoner<'o>, SampleOptions, &Budget) -> Result<QuerySample, Stop> =
        Reasoner::sample;
    let _: fn(&Reasoner<'o>, &CheckOptions, Option<Ontology>, &Budget) -> Check = Reasoner::check;
    let _: fn(&Reasoner<'o>, &RepairOptions, &Budget) -> Repairs = Reasoner::repair;
    let _: for<'r> fn(&'r Reasoner<'o>, &Budget) -> Result<Classification<'r>, Stop> =
        Reasoner::classify;

    let _: for<'a> fn(&'a Classification<'o>) -> &'a Ontology = Classification::ontology;
    let _: for<'a> fn(&'a Classification<'o>, usize) -> &'a str = Classification::iri;
    let _: fn(&Classification<'o>) -> bool = Classification::is_consistent;
    let _: fn(&Classification<'o>, usize) -> bool = Classification::is_satisfiable;
    let _: fn(&Classification<'o>, usize) -> Vec<usize> = Classification::superclasses;
    let _: fn(&Classification<'o>, usize, usize) -> bool = Classification::is_under;
    let _: fn(Query, bool) -> Expectation = Expectation::new;
    let _: fn(&Check, AxiomId) -> bool = Check::is_new;
    let _: fn(&Check, AxiomId) -> bool = Check::is_trusted;
    let _: fn(&Coverage) -> bool = Coverage::is_full;
    let _: fn(&Encoding) -> &[AxiomId] = Encoding::axioms;
    let _: fn(&Encoding, Out) -> io::Result<()> = Encoding::write_wcnf;
    let _: fn(&Explanation) -> bool = Explanation::is_complete;
    let _: fn(&Steps) -> &[Step] = Steps::as_slice;
    let _: fn(&Steps, usize) -> String = Steps::functional;
    let _: fn(&Steps, usize, &Ontology) -> String = Steps::manchester;
    let _: fn(Vec<(u32, &'o [i32])>) -> Result<GroupFormula, FormulaError> =
        GroupFormula::from_clauses;
    let _: fn(&GroupFormula) -> usize = GroupFormula::observation_count;

    let _: fn(&'o Ontology) -> Reporter<'o> = Reporter::new;
    let _: fn(Reporter<'o>, bool) -> Reporter<'o> = Reporter::with_stats;
    let _: for<'a> fn(&'a Reporter<'o>, Query, Format, Out<'a>) -> io::Result<MinaStream<'a>> =
        Reporter::stream;
    let _: fn(&Reporter<'o>, &Explanation, Format, Out) -> io::Result<()> = Reporter::explanation;
    let _: fn(&Reporter<'o>, &Repairs, Format, Out) -> io::Result<()> = Reporter::repairs;
    let _: fn(&Reporter<'o>, &Repairs, &[Explanation], Out) -> io::Result<()> =
        Reporter::repair_page;
    let _: fn(&Reporter<'o>, &Check, Format, Out) -> io::Result<()> = Reporter::check;
    let _: fn(&Reporter<'o>, &Classification, Format, Out) -> io::Result<()> =
        Reporter::classification;
    let _: fn(&Reporter<'o>, Format, Out) -> io::Result<()> = Reporter::coverage;
    let _: fn(&Reporter<'o>, &Encoding, Out) -> io::Result<()> = Reporter::axiom_map;
    let _: fn(&Reporter<'o>) -> Option<String> = Reporter::coverage_summary;
    let _: fn(&Reporter<'o>, &Stats) -> String = Reporter::stats_summary;
    let _: fn(&mut MinaStream<'o>, &[AxiomId]) -> io::Result<()> = MinaStream::mina;
    let _: fn(&mut MinaStream<'o>) -> io::Result<()> = MinaStream::flush;
    let _: fn(MinaStream<'o>, &Explanation) -> io::Result<()> = MinaStream::finish;
}

fn axioms(of: &Ontology) -> impl ExactSizeIterator<Item = AxiomId> + Clone + Send + Sync + 'static {
    of.axioms()
}

fn sources(of: &Ontology, axiom: AxiomId) -> impl Iterator<Item = Source<'_>> + Send + Sync {
    of.sources(axiom)
}

fn classes(of: &Ontology) -> impl Iterator<Item = &str> + Send + Sync {
    of.classes()
}

fn classified<'a>(of: &'a Classification) -> impl ExactSizeIterator<Item = &'a str> + Send + Sync {
    of.classes()
}

/// A borrower of a longer life can stand in for one of a shorter.
fn covariance<'short, 'long: 'short>(
    all: (Reasoner<'long>, Reporter<'long>, Classification<'long>, Source<'long>, Found<'long>),
) -> (Reasoner<'short>, Reporter<'short>, Classification<'short>, Source<'short>, Found<'short>) {
    all
}

/// An argument that is a reference may be one to a smart pointer.
fn coercion<'o>(boxed: &'o std::sync::Arc<Ontology>) -> (Reasoner<'o>, Reporter<'o>) {
    (Reasoner::new(boxed), Reporter::new(boxed))
}

#[test]
fn visitors_may_borrow_what_cannot_be_sent() {
    let (ontology, budget) =
        (Ontology::load(format!("{SAMPLES}/valves.ofn")).unwrap(), Budget::default());
    let query = ontology.subsumption("mitral valve", "Part").unwrap();
    let sizes = std::rc::Rc::new(std::cell::RefCell::new(Vec::new()));
    let note = |size| {
        sizes.borrow_mut().push(size);
        ControlFlow::Break(())
    };
    let options = ExplainOptions::default();
    let _: Explanation =
        Reasoner::new(&ontology)
            .explain_each(query, &options, &budget, |mina: &[AxiomId]| note(mina.len()));

    let formula: Result<GroupFormula, FormulaError> = "p gcnf 1 2 1\n{0} -1 0\n{1} 1 0\n".parse();
    let mut options = MusOptions::default();
    options.list_muses = true;
    let _: MusSummary =
        formula.unwrap().enumerate(&options, &budget, |found: Found<'_>| match found {
            Found::Mus(groups) | Found::Mcs(groups) => note(groups.len()),
            _ => ControlFlow::Continue(()),
        });
    assert_eq!(sizes.take(), [3, 1]);
}
