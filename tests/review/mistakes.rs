//! Mistakes put into real ontologies, from the folder that `ELPIN_CORPUS` names.

use std::io::Read;
use std::path::PathBuf;

use elpin::{Budget, Loader, Logic, Reasoner, RepairOptions};

#[test]
#[ignore = "needs the corpus"]
fn the_first_repair_is_mostly_the_mistake_and_with_a_baseline_always() {
    let corpus = std::env::var_os("ELPIN_CORPUS").expect("ELPIN_CORPUS names the corpus");
    let file = |name: String| PathBuf::from(&corpus).join("dl").join(name);
    let load = |text: &str| Loader::default().load_bytes("edit.ofn", text.as_bytes()).unwrap();
    let (mut rng, mut cases, mut hits) = (fastrand::Rng::with_seed(0), 0, 0);
    for name in ["cco", "geno"] {
        let (packed, mut text) =
            (std::fs::read(file(format!("{name}.ofn.gz"))).unwrap(), String::new());
        flate2::read::GzDecoder::new(&packed[..]).read_to_string(&mut text).unwrap();
        let baseline = load(&text);
        let places: Vec<usize> = text.match_indices("\nSubClassOf(").map(|it| it.0).collect();
        let table = std::fs::read_to_string(file(format!("{name}.mistakes.tsv"))).unwrap();
        for row in table.lines().skip(1) {
            let (before, after) = text.split_at(places[rng.usize(..places.len())]);
            let ontology = load(&format!("{before}\n{}{after}", row.split('\t').nth(1).unwrap()));
            let (mistake, reasoner) =
                (ontology.axioms_new_since(&baseline), Reasoner::with_logic(&ontology, Logic::Dl));
            let first = |new_axioms| {
                let mut options = RepairOptions::default();
                (options.unsatisfiable, options.losses, options.new_axioms) =
                    (true, false, new_axioms);
                options.limit = Some(1);
                reasoner.repair(&options, &Budget::default().timeout(None)).repairs.remove(0).axioms
            };
            assert_eq!(first(mistake.clone()), mistake, "{row}");
            let blind = first(Vec::new());
            if blind != mistake {
                let [blind, mistake] = [&blind, &mistake].map(|it| super::texts(&ontology, it));
                println!("{name}: {blind:?} in place of {mistake:?}");
            }
            (cases, hits) = (cases + 1, hits + usize::from(blind == mistake));
        }
    }
    println!("without a baseline: {hits} of {cases}");
    assert!(cases > 0 && 10 * hits >= 7 * cases);
}
