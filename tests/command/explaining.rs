//! `explain`, `classify`, `ignored` and `sample`.

use serde_json::{Value, json};

use crate::Workspace;

const ENDOCARDITIS: &str = "elpin explain heart.ofn endocarditis 'heart disease'";

/// The line of each axiom of each MinA.
fn lines(answer: &Value) -> Vec<Vec<u64>> {
    let line = |axiom: &Value| {
        let entry = &answer["axioms"][axiom.as_u64().unwrap() as usize];
        entry["sources"][0]["line"].as_u64().unwrap()
    };
    let minas = answer["minas"].as_array().unwrap().iter();
    minas.map(|mina| mina.as_array().unwrap().iter().map(line).collect()).collect()
}

#[test]
fn a_mina_reads_as_a_chain_whatever_the_order_of_the_file() {
    let workspace = Workspace::new();
    workspace.ontology("a.ofn", "SubClassOf(:C :D)\nSubClassOf(:A :B)\nSubClassOf(:B :C)");
    let answer = workspace.shell("elpin explain a.ofn A D --format json").ends_with(0).json();
    assert_eq!(lines(&answer), [[3, 4, 2]]);
}

#[test]
fn the_amount_is_limited_counted_or_whole() {
    let workspace = Workspace::new();
    for (flags, count, stopped) in
        [("--limit 1", 1, json!("limit")), ("--limit 2", 2, Value::Null), ("--all", 2, Value::Null)]
    {
        let line = format!("{ENDOCARDITIS} {flags} --format json");
        let answer = workspace.shell(&line).ends_with(0).json();
        assert_eq!((lines(&answer).len(), &answer["count"]), (count, &json!(count)));
        assert_eq!((&answer["stopped"], &answer["complete"]), (&stopped, &json!(count == 2)));
    }
    let counted = workspace.shell(&format!("{ENDOCARDITIS} --count --format json")).json();
    assert_eq!(counted["count"], 2);
    assert_eq!((counted.get("minas"), counted.get("axioms")), (None, None));
}

#[test]
fn weights_and_conditions_choose_the_mina() {
    let workspace = Workspace::new();
    workspace.write("weights.tsv", "heart wall SubClassOf part_of some heart\t2.5\n");
    let (wall, valve) = (vec![38, 21, 17, 10, 34, 35], vec![38, 22, 9, 18, 10, 34, 35]);
    for (flags, expected) in [
        ("", &wall),
        ("--no-simplify", &wall),
        ("--weights weights.tsv", &valve),
        ("--must-use 'lines SubPropertyOf part_of'", &valve),
        ("--avoid 'heart wall SubClassOf part_of some heart'", &valve),
    ] {
        let line = format!("{ENDOCARDITIS} --smallest {flags} --format json");
        assert_eq!(&lines(&workspace.shell(&line).ends_with(0).json())[0], expected, "{flags}");
    }
    workspace
        .shell(&format!("{ENDOCARDITIS} --avoid 'lines SubPropertyOf part_of'"))
        .prints("1 MinA in all, of those that meet the conditions.");
}

#[test]
fn a_batch_keeps_its_order_with_any_number_of_threads() {
    let workspace = Workspace::new();
    workspace.shell("elpin sample heart.ofn --random 40 --sorted 5 -o queries.tsv").ends_with(0);
    workspace.shell("printf 'heart\\tdisease\\n' >> queries.tsv");
    let batch = "elpin explain heart.ofn --queries queries.tsv --format json --threads";
    let [one, four] = [1, 4].map(|it| workspace.shell(&format!("{batch} {it}")).ends_with(1).out);
    assert_eq!(one, four);
    let table = workspace.read("queries.tsv");
    assert_eq!(one.lines().count(), 46);
    for (row, answer) in table.lines().skip(1).zip(one.lines()).take(45) {
        let answer: Value = serde_json::from_str(answer).unwrap();
        let cells: Vec<&str> = row.split('\t').collect();
        assert_eq!([&answer["sub"], &answer["super"]], [cells[0], cells[1]]);
        assert_eq!(answer["entailed"], true);
    }
}

#[test]
fn bad_input_is_status_2_with_its_cause() {
    let workspace = Workspace::new();
    workspace.ontology("bad.ofn", "SubClassOf(:A :B)\nSubClassOf(:A)");
    workspace.ontology("twins.ofn", "SubClassOf(:A <http://example.com/A>) SubClassOf(:A :B)");
    workspace.write("queries.tsv", "heart\torgan\nheart\torgn\n");
    for (arguments, message) in [
        ("missing.ofn A B", "cannot read missing.ofn"),
        ("bad.ofn A B", "bad.ofn:3:"),
        ("heart.ofn hart organ", "unknown class 'hart'; the nearest are:\n  heart"),
        ("twins.ofn A B", "'A' is ambiguous"),
        ("heart.ofn --queries queries.tsv", "queries.tsv:2: unknown class 'orgn'"),
        ("heart.ofn --axiom 'heart SubClassOf part_of only heart'", "ObjectAllValuesFrom"),
        ("heart.ofn heart", "<SUPER>"),
        ("heart.ofn heart organ --timeout soon", "a number of seconds"),
        ("heart.ofn heart organ --max-memory lots", "such as 500M"),
    ] {
        let run = workspace.shell(&format!("elpin explain {arguments}")).ends_with(2).says(message);
        assert_eq!(run.out, "");
    }
}

#[test]
fn not_entailed_says_when_an_ignored_axiom_may_be_why() {
    let workspace = Workspace::new();
    let axioms = "SubClassOf(:A ObjectAllValuesFrom(:r :B)) SubClassOf(:A ObjectHasSelf(:r))";
    workspace.ontology("a.ofn", axioms);
    workspace
        .shell("elpin explain a.ofn A B")
        .ends_with(1)
        .prints("Entailed, but only beyond EL: run with `--logic dl`.\nNot exact: no MinA was")
        .prints("\n  A SubClassOf r only B  [a.ofn:2]\n");
    workspace.ontology("b.ofn", "Import(<urn:missing>) SubClassOf(:B :A)");
    let run = workspace.shell("elpin explain b.ofn A B --ignore-missing-imports").ends_with(1);
    run.prints("Undecided: no proof was found.\nNot exact: it may follow all the same");
    workspace.shell("elpin ignored a.ofn").ends_with(0).prints("A SubClassOf r only B  [a.ofn:2]");
    workspace
        .shell("elpin explain heart.ofn --inconsistency")
        .ends_with(1)
        .prints("Not entailed: it is consistent.");
}

#[test]
fn constructs_beyond_el_have_their_minas() {
    let workspace = Workspace::new();
    for (axioms, question) in [
        (
            "DisjointClasses(ObjectSomeValuesFrom(:in :T) ObjectSomeValuesFrom(:in ObjectComplementOf(:T)))
             SubClassOf(:A ObjectSomeValuesFrom(:in :T))
             SubClassOf(:A ObjectSomeValuesFrom(:in ObjectComplementOf(:T)))",
            "A owl:Nothing",
        ),
        (
            "SubClassOf(:A ObjectUnionOf(:B :C))\nSubClassOf(ObjectUnionOf(:C :B) :D)\nSubClassOf(:D :E)",
            "A E",
        ),
        (
            "DataPropertyAssertion(:d :a \"1\")\nSubClassOf(DataHasValue(:d \"1\") :A)\nSubClassOf(:A :B)",
            "--axiom 'a Type B'",
        ),
        ("ClassAssertion(:A :a)\nClassAssertion(:B :a)\nDisjointClasses(:A :B)", "--inconsistency"),
    ] {
        workspace.ontology("a.ofn", &format!("{axioms}\nSubClassOf(:A :Other)"));
        let line = format!("elpin explain a.ofn {question} --format json");
        let mut minas = lines(&workspace.shell(&line).ends_with(0).json());
        minas.iter_mut().for_each(|mina| mina.sort_unstable());
        assert_eq!(minas, [[2, 3, 4]], "{axioms}");
    }
}

#[test]
fn a_chain_100_000_deep_is_ordinary_input() {
    let workspace = Workspace::new();
    let chain: String =
        (0..100_000).map(|it| format!("SubClassOf(:C{it} :C{})\n", it + 1)).collect();
    workspace.ontology("deep.ofn", &chain);
    for flags in ["", "--all", "--engine hgmus --all", "--smallest", "--steps"] {
        let line = format!("elpin explain deep.ofn C0 C100000 {flags} --format json");
        let minas = lines(&workspace.shell(&line).ends_with(0).json());
        assert!(minas.len() == 1 && minas[0].len() == 100_000, "{flags}");
    }
    workspace.shell("elpin check deep.ofn").ends_with(0).prints("PASSED: 100,001 classes");
    workspace.ontology("deep.ofn", &format!("{chain}SubClassOf(:C100000 owl:Nothing)"));
    // Each class has all above it as reasons, which no memory holds. The check fails all the same.
    let run = workspace.shell("elpin check deep.ofn --max-memory 200M --format json");
    let report = run.ends_with(1).json();
    assert_eq!(report["stopped"], "memory");
    assert_eq!(report["unsatisfiable"][0], "http://example.org/C0");
}

#[test]
fn classify_reads_standard_input() {
    let workspace = Workspace::new();
    let run = workspace
        .shell("echo '(implies A B) (implies B C)' | gzip | elpin classify - --format tsv");
    assert_eq!(run.ends_with(0).out, "A\tB\nA\tC\nB\tC\n");
}

#[test]
fn a_secondary_id_is_read_as_its_term_with_a_warning() {
    let workspace = Workspace::new();
    workspace.write("a.obo", "format-version: 1.2\n\n[Term]\nid: X:1\nalt_id: X:9\nis_a: X:2\n");
    workspace.write("rows.tsv", "X:9\tX:2\n");
    workspace.write("my.rules", "must X:9 SubClassOf X:2\n");
    for (command, start) in [
        ("explain a.obo X:9 X:2", "warning: X:9"),
        ("explain a.obo --axiom 'X:9 SubClassOf X:2'", "warning: X:9"),
        ("explain a.obo --queries rows.tsv", "warning: rows.tsv:1: X:9"),
        ("check a.obo --expect my.rules", "warning: my.rules:1: X:9"),
    ] {
        workspace.shell(&format!("elpin {command}")).ends_with(0).says(start).says("X:1");
    }
}
