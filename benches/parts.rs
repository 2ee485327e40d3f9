//! Each stage on its own, on a generated ontology of 10,000 classes.

mod generator;

use std::ops::ControlFlow;

use criterion::{BatchSize, Criterion, Throughput};
use elpin::{
    Amount, Budget, Engine, ExplainOptions, Extractor, GroupFormula, Loader, MusOptions, Ontology,
    Query, Reasoner, Reduction, RepairOptions, SampleOptions,
};

fn load(text: &str) -> Ontology {
    Loader::default().load_bytes("generated.ofn", text.as_bytes()).unwrap()
}

fn reading(criterion: &mut Criterion, text: &str) {
    let mut group = criterion.benchmark_group("read");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("functional", |bencher| bencher.iter(|| load(text)));
}

fn reasoning(criterion: &mut Criterion, ontology: &Ontology, queries: &[Query]) {
    let (mut group, budget) = (criterion.benchmark_group("reason"), &Budget::default());
    let fresh = || Reasoner::new(ontology);
    group.bench_function("index", |bencher| bencher.iter(fresh));
    group.bench_function("saturate for one query", |bencher| {
        let entails = |it: &mut Reasoner| it.entails(queries[0], budget).unwrap();
        bencher.iter_batched_ref(fresh, entails, BatchSize::LargeInput)
    });
    group.bench_function("classify", |bencher| {
        let classify = |it: &mut Reasoner| it.classify(budget).unwrap().is_consistent();
        bencher.iter_batched_ref(fresh, classify, BatchSize::LargeInput)
    });
    let reasoner = fresh();
    for reduction in [Reduction::Coi, Reduction::X2] {
        let encode = |&query| reasoner.encode(query, reduction, budget).unwrap();
        group.bench_function(format!("encode {reduction:?}"), |bencher| {
            bencher.iter(|| queries.iter().map(encode).collect::<Vec<_>>())
        });
    }
}

fn engines(criterion: &mut Criterion, reasoner: &Reasoner, queries: &[Query]) {
    let (mut group, budget) = (criterion.benchmark_group("mus"), &Budget::default());
    let wcnf = |&query| {
        let mut text = Vec::new();
        let encoding = reasoner.encode(query, Reduction::Coi, budget).unwrap().unwrap();
        encoding.write_wcnf(&mut text).unwrap();
        String::from_utf8(text).unwrap()
    };
    let texts: Vec<String> = queries.iter().map(wcnf).collect();
    let parse = || texts.iter().map(|it| it.parse().unwrap()).collect::<Vec<GroupFormula>>();
    group.bench_function("parse", |bencher| bencher.iter(parse));
    let formulas = parse();
    let methods = [Engine::Auto, Engine::Hgmus, Engine::Daa, Engine::Resolution, Engine::Zdd]
        .map(|engine| (engine.name(), engine, Extractor::Insertion));
    for (name, engine, extractor) in
        methods.into_iter().chain([("hgmus with proof-tree", Engine::Hgmus, Extractor::ProofTree)])
    {
        let mut options = MusOptions::default();
        (options.engine, options.extractor, options.list_muses) = (engine, extractor, true);
        let list =
            |it: &GroupFormula| it.enumerate(&options, budget, |_| ControlFlow::Continue(()));
        group.bench_function(name, |bencher| {
            bencher.iter(|| formulas.iter().map(list).collect::<Vec<_>>())
        });
    }
}

fn explaining(criterion: &mut Criterion, reasoner: &Reasoner, queries: &[Query]) {
    let (mut group, budget) = (criterion.benchmark_group("explain"), &Budget::default());
    for (name, amount, steps) in [
        ("all", Amount::All, false),
        ("count", Amount::Count, false),
        ("smallest", Amount::Limit(1), false),
        ("steps", Amount::Limit(1), true),
    ] {
        let mut options = ExplainOptions::default();
        (options.amount, options.smallest, options.steps) = (amount, true, steps);
        let explain = |&query| reasoner.explain(query, &options, budget);
        group.bench_function(name, |bencher| {
            bencher.iter(|| queries.iter().map(explain).collect::<Vec<_>>())
        });
    }
    let mut options = RepairOptions::default();
    (options.unwanted, options.smallest, options.losses) = (queries[..3].to_vec(), true, false);
    group.bench_function("repair", |bencher| bencher.iter(|| reasoner.repair(&options, budget)));
}

fn main() {
    let text = generator::snomed_like(10_000, 1);
    let ontology = load(&text);
    let reasoner = Reasoner::new(&ontology);
    let mut options = SampleOptions::default();
    (options.random, options.sorted) = (0, 20);
    let queries = reasoner.sample(options, &Budget::default()).unwrap().sorted;

    let criterion = &mut Criterion::default().sample_size(20).configure_from_args();
    reading(criterion, &text);
    reasoning(criterion, &ontology, &queries);
    engines(criterion, &reasoner, &queries);
    explaining(criterion, &reasoner, &queries);
    criterion.final_summary();
}
