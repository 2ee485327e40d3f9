//! The MinAs that PULi finds on ELK's inferences.

use std::collections::{BTreeMap, HashMap};
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use elpin::{
    Amount, AxiomId, Budget, Engine, ExplainOptions, GroupFormula, MusOptions, Ontology, Query,
    Reasoner, Reduction,
};

use crate::oracle::{Tree, first_unsound_step, is_mina, stated};
use crate::{corpus, rows};

/// So many MinAs are listed of a query whose reference is incomplete, besides the lower bound.
const BEYOND_BOUND: usize = 200;
const CHECKED_BY_ORACLE: usize = 3;

struct Listing {
    /// As the reference's columns: minas, union, common, sizes.
    summary: [String; 4],
    is_complete: bool,
    sample: Vec<Vec<AxiomId>>,
}

fn list(reasoner: &Reasoner, query: Query, options: &ExplainOptions, most: usize) -> Listing {
    let (mut sizes, mut uses) = (BTreeMap::<usize, usize>::new(), HashMap::<AxiomId, usize>::new());
    let (mut count, mut sample, mut random) = (0, Vec::new(), fastrand::Rng::with_seed(1));
    let explanation =
        reasoner.explain_each(query, options, &Budget::default().timeout(None), |mina| {
            count += 1;
            *sizes.entry(mina.len()).or_default() += 1;
            mina.iter().for_each(|&axiom| *uses.entry(axiom).or_default() += 1);
            if count <= CHECKED_BY_ORACLE {
                sample.push(mina.to_vec());
            } else if let Some(slot) = sample.get_mut(random.usize(..count)) {
                *slot = mina.to_vec();
            }
            if count < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    let sizes: Vec<String> = sizes.iter().map(|(size, count)| format!("{size}:{count}")).collect();
    let common = uses.values().filter(|&&uses| uses == count).count();
    let summary = [count.to_string(), uses.len().to_string(), common.to_string(), sizes.join(",")];
    Listing { summary, is_complete: explanation.is_complete(), sample }
}

fn options(amount: Amount, engine: Engine) -> ExplainOptions {
    let mut options = ExplainOptions::default();
    (options.amount, options.engine, options.unordered) = (amount, engine, true);
    options
}

/// Reproduces each row, and has the oracle check a sample of its MinAs and the steps of its smallest.
fn reproduce(file: &Path, engines: &[Engine]) {
    let ontology = Ontology::load(file).unwrap();
    let reasoner = Reasoner::new(&ontology);
    let is_krss = file.extension().is_some_and(|ending| ending == "cel");
    let rows = rows(&file.with_file_name("queries.tsv"));
    assert!(!rows.is_empty());
    for (number, row) in (1..).zip(rows) {
        let context = format!("{}, query {number}", file.display());
        let [sub, sup] = [&row[0], &row[1]]
            .map(|iri| if is_krss { iri.rsplit('#').next().unwrap() } else { iri });
        let (query, asked) = (
            ontology.subsumption(sub, sup).unwrap(),
            Tree::parse(&format!("SubClassOf(<{sub}> <{sup}>)")),
        );
        let (is_complete, bound) = (row[3] == "true", row[4].parse::<usize>().unwrap());

        let mut listing = list(
            &reasoner,
            query,
            &options(Amount::All, Engine::Auto),
            if is_complete { usize::MAX } else { bound + BEYOND_BOUND },
        );
        if is_complete {
            assert_eq!(
                (&listing.summary[..], listing.is_complete),
                (&row[4..8], true),
                "{context}"
            );
            for &engine in engines {
                let mut options = options(Amount::All, engine);
                options.reduction = if number % 2 == 0 { Reduction::X2 } else { Reduction::Coi };
                assert_eq!(
                    list(&reasoner, query, &options, usize::MAX).summary,
                    row[4..8],
                    "{context}, {engine:?}"
                );
            }
        } else {
            assert!(listing.summary[0].parse::<usize>().unwrap() >= bound, "{context}");
        }

        let mut smallest = options(Amount::Limit(1), Engine::Auto);
        (smallest.smallest, smallest.steps) = (true, true);
        let best = reasoner.explain(query, &smallest, &Budget::default().timeout(None));
        // PULi finds MinAs by rising size, so even an incomplete row starts with the least.
        if let Some((least, _)) = row[7].split_once(':') {
            assert_eq!(
                (best.minas[0].len().to_string(), best.is_smallest_first),
                (least.to_owned(), true),
                "{context}"
            );
        }
        assert_eq!(first_unsound_step(&stated(&ontology, &best.steps.unwrap())), None, "{context}");
        listing.sample.extend(best.minas);
        for mina in listing.sample {
            let axioms: Vec<Tree> =
                mina.iter().map(|&axiom| Tree::parse(&ontology.functional(axiom))).collect();
            assert!(is_mina(&axioms, &asked), "{context}: {axioms:?}");
        }
    }
}

macro_rules! reproduces {
    ($($name:ident: $file:literal with $engines:expr;)*) => {$(
        #[test]
        fn $name() {
            use Engine::*;
            corpus().iter().for_each(|corpus| reproduce(&corpus.join($file), &$engines));
        }
    )*};
}

reproduces! {
    not_galen: "not-galen/not-galen.ofn" with [Hgmus, Daa, Resolution, Zdd];
    not_galen_in_krss: "not-galen/not-galen.cel" with [Hgmus];
    gene: "gene/gene.ofn" with [Hgmus, Daa, Resolution, Zdd];
    gene_in_krss: "gene/gene.cel" with [Hgmus];
    nci: "nci/nci.ofn.gz" with [Hgmus, Daa, Resolution, Zdd];
    nci_in_krss: "nci/nci.cel" with [Hgmus];
    full_galen: "full-galen/full-galen.ofn.gz" with [Hgmus, Daa, Resolution, Zdd];
    full_galen_in_krss: "full-galen/full-galen.cel" with [Hgmus];
    go: "go/go.obo.gz" with [Zdd];
    cl: "cl/cl.obo.gz" with [Zdd];
    anatomy: "anatomy/mappings.ofn" with [Resolution, Zdd];
    envo_edit: "envo-edit/envo-edit.owl" with [Hgmus, Zdd];
}

/// Where PULi ran out of time, the count on elpin's encoding is held against that on ELK's formula,
/// and the diagram's against resolution's.
#[test]
fn counts_beyond_the_reference_agree_between_encodings_and_engines() {
    let Some(corpus) = corpus() else { return };
    let budget = Budget::default().timeout(Some(Duration::from_secs(4)));
    let (brief, mut engines_compared) = (budget.clone().timeout(Some(Duration::from_secs(1))), 0);
    for set in ["go", "cl"] {
        let ontology = Ontology::load(corpus.join(format!("{set}/{set}.obo.gz"))).unwrap();
        let reasoner = Reasoner::new(&ontology);
        let mut compared = 0;
        for (number, row) in (1..)
            .zip(rows(&corpus.join(format!("{set}/queries.tsv"))))
            .filter(|(_, row)| row[3] == "false")
        {
            let query = ontology.subsumption(&row[0], &row[1]).unwrap();
            let count =
                |engine, budget| reasoner.explain(query, &options(Amount::Count, engine), budget);
            let [zdd, resolution] = [Engine::Zdd, Engine::Resolution].map(|it| count(it, &brief));
            if zdd.is_complete() && resolution.is_complete() {
                assert_eq!(zdd.count, resolution.count, "{set}, query {number}");
                engines_compared += 1;
            }

            let ours = count(Engine::Auto, &budget);
            let formula: GroupFormula =
                elpin::read_text(corpus.join(format!("{set}/wcnf/{number:03}.wcnf.gz")))
                    .unwrap()
                    .parse()
                    .unwrap();
            let theirs = ours.is_complete().then(|| {
                formula.enumerate(&MusOptions::default(), &budget, |_| ControlFlow::Continue(()))
            });
            if let Some(theirs) = theirs.filter(|it| it.stopped.is_none()) {
                assert_eq!(ours.count, theirs.muses, "{set}, query {number}");
                compared += 1;
            }
        }
        assert!(compared > 0, "no count of {set} could be compared");
    }
    assert!(engines_compared > 0, "no two engines finished");
}
