//! `encode`, `mus` and `chains`.

use crate::{Run, Workspace};

/// Variable 5 follows from the soft units 1 and 2, or 3, or 4 and 1.
const WCNF: &str =
    "p wcnf 5 8 9\n9 -1 -2 5 0\n9 -3 5 0\n9 -1 -4 5 0\n9 -5 0\n1 1 0\n1 2 0\n1 3 0\n1 4 0\n";

fn sets(run: &Run, heading: &str) -> Vec<String> {
    let lines = run.out.lines().filter_map(|line| line.strip_prefix(heading));
    let mut sets: Vec<String> = lines.map(|set| set.trim().to_owned()).collect();
    sets.sort();
    sets
}

#[test]
fn mus_takes_the_flags_of_hgmus() {
    let workspace = Workspace::new();
    workspace.write("a.wcnf", WCNF);
    let mus = |flags: &str| workspace.shell(&format!("elpin mus {flags} a.wcnf")).ends_with(0);
    let all = mus("-wmcs -T 10").prints("c Number of MCSes: 2\nc Number of MUSes: 3\n");
    assert_eq!(sets(&all, "c MUS:"), ["1 2", "1 4", "3"]);
    assert_eq!(sets(&all, "c MCS:"), ["1 3", "2 3 4"]);
    assert!(sets(&mus(""), "c MCS:").is_empty());
    assert!(sets(&mus("-nw").prints("c Number of MUSes: 3"), "c MUS:").is_empty());
    assert_eq!(sets(&mus("-nmus 2"), "c MUS:").len(), 2);
    assert_eq!(sets(&mus("-wmcs -nmcs 1"), "c MCS:").len(), 1);
    mus("-rcpu -st").prints(" sec] MUS: 3").prints("c Stats");
}

#[test]
fn a_bad_formula_is_an_error_with_its_line() {
    let workspace = Workspace::new();
    for (text, message) in [
        ("p wcnf 2 2 9\n1 1 0\n9 1 2 0\n", "a.wcnf: line 3: the clause is not Horn"),
        ("p gcnf 2 2 1\n{1} 1 0\n{0} -1 x 0\n", "line 3: expected a literal, found `x`"),
        ("p wcnf 2 3 9\n1 1 0\n", "line 1 announces 3"),
        ("p wcnf 2 1 9\n1 1", "line 2: the file ends"),
    ] {
        workspace.write("a.wcnf", text);
        workspace.shell("elpin mus a.wcnf").ends_with(2).says(message);
    }
}

#[test]
fn the_muses_of_an_encoding_map_back_to_the_minas() {
    let workspace = Workspace::new();
    workspace.ontology(
        "a.ofn",
        "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C) SubClassOf(:D :C)",
    );
    for reduction in ["none", "coi", "x2"] {
        let line =
            format!("elpin encode a.ofn A C --reduction {reduction} -o a.wcnf && elpin mus a.wcnf");
        let (run, map) = (workspace.shell(&line).ends_with(0), workspace.read("a.map.tsv"));
        let text = |variable: &str| {
            let row = map.lines().find(|row| row.split('\t').next() == Some(variable)).unwrap();
            row.rsplit('\t').next().unwrap()
        };
        let mut minas: Vec<Vec<&str>> =
            sets(&run, "c MUS:").iter().map(|mus| mus.split(' ').map(text).collect()).collect();
        minas.iter_mut().for_each(|mina| mina.sort_unstable());
        minas.sort();
        assert_eq!(minas, [&["A SubClassOf B", "B SubClassOf C"][..], &["A SubClassOf C"]]);
        assert_eq!(map.contains("D SubClassOf C"), reduction == "none");
        assert!(!workspace.read("a.wcnf").contains("\nc"), "HgMUS refuses comments");
    }
    workspace.shell("elpin encode a.ofn C A").ends_with(1).says("not entailed");
}

#[test]
fn the_chains_of_500_observations_have_one_diagnosis() {
    let line = "elpin chains --observations 500 --chains 2000 | elpin mus -";
    assert_eq!(sets(&Workspace::new().shell(line).ends_with(0), "c MCS:"), ["1 2"]);
}
