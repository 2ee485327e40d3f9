//! Each public type, with its fields, variants and traits. Compiling is most of the test.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::time::Duration;

use elpin::report::{Format, MinaStream, Reporter};
use elpin::*;

macro_rules! implement {
    ($([$($bound:tt)*]: $($type:ty),*;)*) => {$(
        const _: () = {
            const fn has<T: $($bound)*>() {}
            $(has::<$type>();)*
        };
    )*};
}

/// Fails to compile if a field is gone or has another type.
macro_rules! fields {
    ($($owner:ty { $($field:ident: $type:ty),* })*) => {$(
        const _: fn($owner) = |mut it| {
            $(let _: &mut $type = &mut it.$field;)*
        };
    )*};
}

macro_rules! variants {
    ($($owner:ident::$variant:ident { $($field:tt: $type:ty),* })*) => {$(
        const _: fn($owner) = |mut it| {
            if let $owner::$variant { $($field: _,)* .. } = it {
                $(if let $owner::$variant { $field: value, .. } = &mut it {
                    let _: &mut $type = value;
                })*
            }
        };
    )*};
}

implement! {
    [Debug + Send + Sync + Unpin]: ReadError, RemovalError;
    [Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]: Ontology, Reasoner, Classification,
        Reporter;
    [Unpin]: MinaStream;
    [Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe]: AllowedEquivalences, Amount,
        AxiomId, Budget, Cancel, Cause, Check, CheckOptions, Count, Coverage, Encoding, Engine,
        Expectation, ExplainOptions, Explanation, Extractor, Failure, FailureKind, Format,
        FormulaError, Found, GroupFormula, Loader, Location, MusOptions, MusSummary, NameError,
        Obstacle, Query, QuerySample, Reduction, Repair, RepairOptions, Repairs, Row, Rule,
        SampleOptions, Source, Stats, Step, Steps, Stop, Suspect, Syntax, UnknownSyntax,
        UnsupportedQuery;
    [Copy]: SampleOptions, Stats;
    [Copy + Eq]: AllowedEquivalences, Amount, AxiomId, Engine, Extractor, FailureKind, Format, Found,
        Query, Reduction, Source, Stop, Suspect, Syntax;
    [Eq]: Count, Coverage, Expectation, Failure, FormulaError, Location, NameError, Obstacle, Row,
        Rule, UnknownSyntax, UnsupportedQuery;
    [Ord]: AxiomId, Count, FailureKind;
    [Hash]: AxiomId, Query, Syntax;
    [Default]: AllowedEquivalences, Amount, AxiomId, Budget, Cancel, Check, CheckOptions, Count,
        Coverage, Engine, ExplainOptions, Extractor, Format, Loader, Location, MusOptions,
        MusSummary, Reduction, RepairOptions, Repairs, SampleOptions, Stats;
    [Error + 'static]: FormulaError, NameError, ReadError, RemovalError, Stop, UnknownSyntax,
        UnsupportedQuery;
    [Display]: Count, Location, Syntax;
    [From<usize>]: Count;
    [From<ReadError>]: RemovalError;
    [FromStr<Err = UnknownSyntax>]: Syntax;
    [FromStr<Err = FormulaError>]: GroupFormula;
}

#[cfg(feature = "cli")]
implement! {
    [clap::ValueEnum]: AllowedEquivalences, Engine, Extractor, Format, Reduction;
}

type Axioms = Vec<AxiomId>;
type Weights = Vec<(AxiomId, f64)>;
type Line = Option<(String, u32)>;
type ByConstruct = BTreeMap<&'static str, Axioms>;

fields! {
    Cause {
        failure: Failure, takes_down: usize, mina: Option<Axioms>, is_smallest: bool,
        steps: Option<Steps>
    }
    Check {
        passed: bool, failed: bool, consistent: Option<bool>, failures: Vec<Failure>,
        causes: Vec<Cause>, suspects: Vec<Suspect>, repairs: Repairs, new_axioms: Option<Axioms>,
        trusted: Axioms, stopped: Option<Stop>
    }
    CheckOptions {
        equivalences: AllowedEquivalences, expectations: Vec<Expectation>, trusted: Axioms,
        only_new: bool, steps: bool
    }
    Coverage { ignored: ByConstruct, partly_used: ByConstruct }
    Expectation { query: Query, must_follow: bool, source: Line }
    ExplainOptions {
        amount: Amount, smallest: bool, weights: Weights, trusted: Axioms, avoid: Axioms,
        exactly_one: Vec<Axioms>, steps: bool, unordered: bool, engine: Engine,
        extractor: Extractor, reduction: Reduction
    }
    Explanation {
        query: Query, entailed: Option<bool>, stopped: Option<Stop>, count: Count,
        minas: Vec<Axioms>, is_smallest_first: bool, steps: Option<Steps>, stats: Stats
    }
    Failure { kind: FailureKind, query: Query, source: Line, is_old: bool }
    Location {
        file: Option<String>, line: Option<u32>, column: Option<u32>, excerpt: Option<String>
    }
    MusOptions {
        engine: Engine, extractor: Extractor, list_muses: bool, list_mcses: bool,
        max_muses: Option<usize>, max_mcses: Option<usize>, smallest_first: bool
    }
    MusSummary { muses: Count, mcses: Option<Count>, stopped: Option<Stop>, engine: Engine }
    QuerySample { random: Vec<Query>, sorted: Vec<Query> }
    Repair { axioms: Axioms, lost: Option<Vec<Query>> }
    RepairOptions {
        unwanted: Vec<Query>, unsatisfiable: bool, keep: Vec<Query>, trusted: Axioms,
        weights: Weights, smallest: bool, limit: Option<usize>, losses: bool
    }
    Repairs {
        unwanted: Vec<Query>, repairs: Vec<Repair>, conflicts: Vec<Axioms>,
        is_smallest_first: bool, obstacle: Option<Obstacle>, stopped: Option<Stop>
    }
    Row { line: u32, sub: String, sup: String }
    Rule { line: u32, text: String, query: Query, must_follow: bool }
    SampleOptions { random: usize, sorted: usize, pool: usize, seed: u64 }
    Source { file: &str, line: Option<u32> }
    Stats {
        saturation: Duration, tracing: Duration, enumeration: Duration, steps: Duration,
        first_mina: Option<Duration>, clauses: usize, axioms: usize, engine: Engine
    }
    Step { axioms: Axioms, uses: Vec<usize> }
    Suspect { axiom: AxiomId, ends: usize }
    UnsupportedQuery { construct: &'static str }
}

variants! {
    FormulaError::NotHorn { line: usize, literals: [u32; 2] }
    FormulaError::Syntax { line: usize, message: String }
    NameError::Unknown { kind: &'static str, name: String, nearest: Vec<String> }
    NameError::Ambiguous { name: String, candidates: Vec<String> }
    ReadError::Io { file: String, cause: std::io::Error }
    ReadError::WrongContent { file: String, description: String }
    ReadError::Syntax { at: Box<Location>, message: String }
    ReadError::Limit { at: Box<Location>, message: String }
    ReadError::Name { at: Box<Location>, cause: Box<NameError> }
    ReadError::NotStated { at: Box<Location> }
    ReadError::Unsupported { at: Box<Location>, cause: UnsupportedQuery }
    ReadError::MissingImport { at: Box<Location>, iri: String, reason: String }
    RemovalError::NoPatch { file: String, reason: String }
    RemovalError::StatedInImport { file: String, axiom: String }
    RemovalError::Changed { file: String }
    RemovalError::Entangled { file: String }
}

// The variants that a program can make.
const _: fn(usize) -> [Amount; 3] = |most| [Amount::Limit(most), Amount::All, Amount::Count];
const _: fn(&[u32]) -> [Found; 2] = |groups| [Found::Mus(groups), Found::Mcs(groups)];
const _: fn(ReadError) -> [RemovalError; 2] =
    |it| [RemovalError::Read(it), RemovalError::NoDocument];
const _: fn(Query) -> Obstacle = Obstacle::KeptDoesNotHold;
const _: fn(Query, Axioms) -> Obstacle = Obstacle::Trusted;
const _: fn(Vec<Query>) -> Obstacle = Obstacle::LosesKept;
const _: fn(Query) -> bool = |query| matches!(query, Query::INCONSISTENCY);

/// Checks that these are an enum's first variants, in order: a program may cast them to numbers.
macro_rules! numbered {
    ($owner:ident: $($variant:ident)*) => {{
        let numbers = [$($owner::$variant as usize),*];
        assert!(numbers.into_iter().eq(0..numbers.len()), stringify!($owner));
        [$($owner::$variant),*]
    }};
}

#[test]
fn variants_keep_their_numbers_and_names() {
    numbered!(AllowedEquivalences: All AssertedOnly None);
    numbered!(Extractor: Insertion ProofTree);
    numbered!(Format: Text Json Tsv Markdown Github Sarif Junit Html Dot Patch);
    numbered!(Reduction: None Coi X2);
    let stops = numbered!(Stop: Limit Timeout Memory Interrupt);
    assert_eq!(stops.map(Stop::name).join(" "), "limit timeout memory interrupt");
    let engines = numbered!(Engine: Auto Hgmus Daa Resolution Zdd Ocus);
    assert_eq!(engines.map(Engine::name).join(" "), "auto hgmus daa resolution zdd ocus");
    let kinds = numbered!(FailureKind:
        Inconsistency UnsatisfiableClass UnsatisfiableProperty Equivalence Forbidden Missing);
    assert_eq!(
        kinds.map(FailureKind::name).join(" "),
        "inconsistency unsatisfiable-class unsatisfiable-property equivalence forbidden missing"
    );
    let syntaxes =
        numbered!(Syntax: Functional Obo Krss RdfXml OwlXml Manchester Turtle NTriples Rf2);
    let names = "functional obo krss rdfxml owlxml manchester turtle ntriples rf2".split(' ');
    let (all, all_names): (&'static [Syntax], &'static [&'static str]) =
        (Syntax::ALL, Syntax::NAMES);
    for (syntax, name) in syntaxes.into_iter().zip(names) {
        assert_eq!(name.parse(), Ok(syntax));
        assert!(all.contains(&syntax) && all_names.contains(&name));
    }
}

#[test]
fn options_keep_their_defaults() {
    let (explain, repair) = (ExplainOptions::default(), RepairOptions::default());
    assert_eq!(
        (explain.amount, explain.engine, explain.extractor, explain.reduction),
        (Amount::Limit(5), Engine::Auto, Extractor::Insertion, Reduction::Coi)
    );
    assert_eq!((repair.limit, repair.losses, repair.unsatisfiable), (Some(5), true, false));
    assert_eq!(CheckOptions::default().equivalences, AllowedEquivalences::All);
    let sample = SampleOptions::default();
    assert_eq!((sample.random, sample.sorted, sample.pool, sample.seed), (50, 50, 2000, 1));
}
