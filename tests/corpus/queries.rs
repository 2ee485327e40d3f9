//! The MinAs that PULi finds on ELK's inferences.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::ControlFlow;
use std::path::Path;
use std::time::Duration;

use elpin::{
    Amount, AxiomId, Budget, Engine, ExplainOptions, GroupFormula, MusOptions, Ontology, Query,
    Reasoner, Reduction,
};

use crate::claims::{first_unproven, of_steps, trees};
use crate::oracle::{Tree, entails, needs_each};
use crate::{corpus, rows, unlimited};

/// So many MinAs are listed of a query whose reference is incomplete, besides the lower bound.
const BEYOND_BOUND: usize = 200;
const CHECKED_BY_ORACLE: usize = 3;

pub struct Listing {
    /// As the reference's columns: minas, union, common, sizes.
    pub summary: [String; 4],
    pub is_complete: bool,
    pub is_exact: bool,
    sample: Vec<Vec<AxiomId>>,
}

pub fn list(reasoner: &Reasoner, query: Query, options: &ExplainOptions, most: usize) -> Listing {
    let (mut sizes, mut uses) = (BTreeMap::<usize, usize>::new(), HashMap::<AxiomId, usize>::new());
    let (mut count, mut sample, mut random) = (0, Vec::new(), fastrand::Rng::with_seed(1));
    let explanation = reasoner.explain_each(query, options, &unlimited(), |mina| {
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
    Listing {
        summary,
        is_complete: explanation.is_complete(),
        is_exact: explanation.is_exact(),
        sample,
    }
}

pub fn options(amount: Amount, engine: Engine) -> ExplainOptions {
    let mut options = ExplainOptions::default();
    (options.amount, options.engine, options.unordered) = (amount, engine, true);
    options
}

/// Reproduces each row, and has the oracle check a sample of its MinAs and the steps of its smallest.
///
/// At least `least_exact` of the answers must be exact.
fn reproduce(file: &Path, engines: &[Engine], least_exact: usize) {
    let ontology = Ontology::load(file).unwrap();
    let reasoner = Reasoner::new(&ontology);
    let is_krss = file.extension().is_some_and(|ending| ending == "cel");
    let rows = rows(&file.with_file_name("queries.tsv"));
    let (mut exact, mut checked, mut undecided) = (0, 0, 0);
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
        let best = reasoner.explain(query, &smallest, &unlimited());
        // PULi finds MinAs by rising size, so even an incomplete row starts with the least.
        if let Some((least, _)) = row[7].split_once(':') {
            assert_eq!(
                (best.minas[0].len().to_string(), best.is_smallest_first),
                (least.to_owned(), true),
                "{context}"
            );
        }
        assert_eq!(first_unproven(&of_steps(&ontology, &best.steps.unwrap())), None, "{context}");
        exact += usize::from(listing.is_exact);
        listing.sample.extend(best.minas);
        listing.sample.iter_mut().for_each(|mina| mina.sort_unstable());
        for mina in BTreeSet::from_iter(listing.sample) {
            let axioms = trees(&ontology, &mina);
            let is_minimal =
                if listing.is_exact { needs_each(&axioms, &asked) } else { Some(true) };
            let is_mina = entails(&axioms, &asked).zip(is_minimal).map(|it| it.0 && it.1);
            assert_ne!(is_mina, Some(false), "{context}: {axioms:?}");
            checked += 1;
            undecided += usize::from(is_mina.is_none());
        }
    }
    println!("{exact} answers are exact; the oracle left {undecided} of {checked} MinAs undecided");
    assert!(exact >= least_exact && 20 * undecided <= checked);
}

macro_rules! reproduces {
    ($($name:ident: $file:literal with $engines:expr, $exact:literal exact;)*) => {$(
        #[test]
        #[ignore = "needs the corpus"]
        fn $name() {
            use Engine::*;
            reproduce(&corpus().join($file), &$engines, $exact);
        }
    )*};
}

reproduces! {
    not_galen: "not-galen/not-galen.ofn" with [Hgmus, Daa, Resolution, Zdd], 100 exact;
    not_galen_in_krss: "not-galen/not-galen.cel" with [Hgmus], 100 exact;
    gene: "gene/gene.ofn" with [Hgmus, Daa, Resolution, Zdd], 100 exact;
    gene_in_krss: "gene/gene.cel" with [Hgmus], 100 exact;
    nci: "nci/nci.ofn.gz" with [Hgmus, Daa, Resolution, Zdd], 100 exact;
    nci_in_krss: "nci/nci.cel" with [Hgmus], 100 exact;
    full_galen: "full-galen/full-galen.ofn.gz" with [Hgmus, Daa, Resolution, Zdd], 100 exact;
    full_galen_in_krss: "full-galen/full-galen.cel" with [Hgmus], 100 exact;
    go: "go/go.obo.gz" with [Zdd], 44 exact;
    cl: "cl/cl.obo.gz" with [Zdd], 0 exact;
    anatomy: "anatomy/mappings.ofn" with [Resolution, Zdd], 0 exact;
    envo_edit: "envo-edit/envo-edit.owl" with [Hgmus, Zdd], 0 exact;
}

/// Where PULi ran out of time, the count on elpin's encoding is held against that on ELK's formula,
/// and the diagram's against resolution's.
#[test]
#[ignore = "needs the corpus"]
fn counts_beyond_the_reference_agree_between_encodings_and_engines() {
    let corpus = corpus();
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
