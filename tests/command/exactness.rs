//! An exact answer has no caveat, and any other has one in the report itself, in every format.

use serde_json::json;

use crate::Workspace;

/// The inverse, on line 3, gives a second reason why a valve is a part. Nothing bears on oaks.
const AXIOMS: &str = "SubClassOf(:Valve ObjectSomeValuesFrom(:partOf :Heart))
InverseObjectProperties(:partOf :hasPart)
ObjectPropertyRange(:hasPart :Part)
SubClassOf(:Valve :Part)
SubClassOf(:Vegan ObjectAllValuesFrom(:eats :Plant))
SubClassOf(:Oak :Plant)";
/// With this a valve is unsatisfiable, but only by way of the inverse.
const HIDDEN_CLASH: &str = "SubClassOf(:Valve ObjectSomeValuesFrom(:partOf :Heart))
InverseObjectProperties(:partOf :hasPart)
ObjectPropertyRange(:hasPart :Part)
DisjointClasses(:Valve :Part)";
const CLAIMS: [&str; 6] =
    ["in all", "smallest first", "The smallest", "Not entailed", "PASSED:", "would end"];

fn workspace() -> Workspace {
    let workspace = Workspace::new();
    workspace.ontology("parts.ofn", AXIOMS);
    workspace.ontology("hidden.ofn", HIDDEN_CLASH);
    workspace.ontology("both.ofn", &format!("{HIDDEN_CLASH}\nSubClassOf(:Valve :Part)"));
    workspace
}

#[test]
fn an_inexact_answer_names_the_axiom_and_claims_no_more_than_is_proven() {
    let workspace = workspace();
    let check = "text markdown github sarif junit html dot";
    for (command, status, formats) in [
        ("explain parts.ofn Valve Part", 0, "text markdown html dot"),
        ("explain parts.ofn Valve Part --all", 0, "text markdown"),
        ("explain parts.ofn Valve Part --count", 0, "text markdown"),
        ("explain hidden.ofn Valve Part", 1, "text markdown html dot"),
        ("check hidden.ofn", 0, check),
        ("check both.ofn", 1, check),
        ("repair parts.ofn --unwanted 'Valve SubClassOf Part'", 0, "text markdown html patch"),
        ("repair hidden.ofn --unsatisfiable", 0, "text markdown html"),
        ("classify hidden.ofn", 0, "text"),
    ] {
        for format in formats.split(' ') {
            let run = workspace.shell(&format!("elpin {command} --format {format}"));
            let run =
                run.ends_with(status).prints("Not exact: ").prints("InverseOf").prints(".ofn:3");
            // A page has the words for every case in its script.
            let said = run.out.split("<script>").next().unwrap();
            assert!(!CLAIMS.iter().any(|claim| said.contains(claim)), "{command}: {said}");
        }
        let answer = workspace.shell(&format!("elpin {command} --format json")).json();
        let left_out = &answer["left_out"];
        assert_eq!((&answer["exact"], &left_out["count"]), (&json!(false), &json!(1)), "{command}");
        assert_eq!(left_out["axioms"][0]["sources"][0]["line"], 3);
    }
    let table = workspace.shell("elpin classify hidden.ofn --format tsv").ends_with(0);
    assert_eq!(table.says("warning: Not exact").says("hidden.ofn:3").out, "");
}

#[test]
fn an_exact_answer_has_no_caveat_and_no_warning() {
    let workspace = workspace();
    for (command, claim) in [
        ("explain parts.ofn Oak Plant", "1 MinA in all."),
        ("explain parts.ofn Plant Oak", "Not entailed."),
        ("repair parts.ofn --unwanted 'Oak SubClassOf Plant'", "1 repair in all."),
        ("check heart.ofn", "PASSED: "),
        ("classify heart.ofn", " 0 unsatisfiable."),
    ] {
        let run = workspace.shell(&format!("elpin {command}")).prints(claim);
        assert!(run.errors.is_empty() && !run.out.contains("exact"), "{run:#?}");
        let answer = workspace.shell(&format!("elpin {command} --format json")).json();
        assert_eq!(answer["exact"], true);
        assert_eq!(answer["left_out"], json!({"count": 0, "axioms": []}));
    }
}

#[test]
fn each_row_of_a_batch_is_exact_or_not_for_itself() {
    let workspace = workspace();
    workspace.write("rows.tsv", "Valve\tPart\nOak\tPlant\n");
    let run = workspace.shell("elpin explain parts.ofn --queries rows.tsv --count --format json");
    let exact: Vec<bool> = run.out.lines().map(|it| it.contains(r#""exact":true"#)).collect();
    assert_eq!(exact, [false, true]);
}

#[test]
fn a_patch_with_a_caveat_applies() {
    let workspace = workspace();
    let repair = "elpin repair parts.ofn --unwanted 'Valve SubClassOf Part' --format patch";
    workspace.shell(&format!("git init -q && {repair} | git apply")).ends_with(0).says("Not exact");
    assert!(!workspace.read("parts.ofn").contains("SubClassOf(:Valve :Part)"));
}

#[test]
fn an_undecided_rule_does_not_read_as_passed() {
    let workspace = workspace();
    workspace.ontology("parts.ofn", &AXIOMS.replace("SubClassOf(:Valve :Part)\n", ""));
    workspace.write("my.rules", "must not Oak SubClassOf Part\nmust not Valve SubClassOf Part\n");
    let check = "elpin check parts.ofn --expect my.rules";
    for format in ["text", "markdown", "github", "sarif", "junit", "html", "dot"] {
        let run = workspace.shell(&format!("{check} --format {format}")).ends_with(0);
        let run = run.prints("Must not follow, but may").prints("my.rules:2");
        assert!(!run.out.contains("PASSED") && !run.out.contains("my.rules:1"), "{run:#?}");
    }
    let answer = workspace.shell(&format!("{check} --format json")).json();
    assert_eq!(answer["undecided"][0]["source"], json!({"file": "my.rules", "line": 2}));

    workspace.write("my.rules", "must Valve SubClassOf Part\n");
    workspace.shell(check).ends_with(1).prints("Must follow, but no proof was found");
}

#[test]
fn a_gate_can_insist_on_an_exact_pass() {
    let workspace = workspace();
    for (file, status) in [("heart.ofn", 0), ("hidden.ofn", 3), ("both.ofn", 1)] {
        workspace.shell(&format!("elpin check {file} --require-exact")).ends_with(status);
    }
}

#[test]
fn every_missing_import_is_named_in_the_report() {
    let workspace = Workspace::new();
    let imports: String =
        (1..=8).map(|it| format!("Import(<http://example.org/part{it}>)\n")).collect();
    workspace.ontology("edit.ofn", &format!("{imports}SubClassOf(:A :B)"));
    for command in ["check edit.ofn", "explain edit.ofn A B", "ignored edit.ofn"] {
        for format in ["text", "json"] {
            let line = format!("elpin {command} --ignore-missing-imports --format {format}");
            workspace.shell(&line).ends_with(0).prints("/part1").prints("/part8");
        }
    }
}

#[test]
fn the_larger_logic_decides_what_the_caveat_leaves_open() {
    let workspace = workspace();
    workspace.shell("elpin check hidden.ofn").ends_with(0).prints("--logic dl");
    workspace.shell("elpin check hidden.ofn --logic dl").ends_with(1);
    let answer =
        workspace.shell("elpin explain parts.ofn Valve Part --logic dl --format json").json();
    assert_eq!(
        [&answer["count"], &answer["exact"], &answer["ignored"]],
        [&json!(2), &json!(true), &json!({})]
    );
    let only = "elpin explain parts.ofn --axiom 'Vegan SubClassOf eats only Plant'";
    workspace.shell(only).ends_with(2).says("--logic dl");
    workspace.shell(&format!("{only} --logic dl")).ends_with(0);
}
