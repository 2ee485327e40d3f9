//! A pull request from end to end: its baseline, its diff, its culprit and its repair.

use serde_json::{Value, json};

use crate::Workspace;

const COMMIT: &str =
    "git init -q && git add -A && git -c user.name=x -c user.email=x@example.org commit -qm x";
const DISEASES: &str = "EquivalentClasses(:HeartDisease ObjectSomeValuesFrom(:in :Heart))
    EquivalentClasses(:LungDisease ObjectSomeValuesFrom(:in :Lung)) SubClassOf(:Acute :Carditis)";
const LAKE: &str = "SubClassOf(:Lake ObjectIntersectionOf(:Water :Event :Wet))
    DisjointClasses(:Water :Event :Colour)";

/// `old.ofn`, and `new.ofn`, whose line 4 moves carditis from the heart to the lung.
fn moved() -> Workspace {
    let workspace = Workspace::new();
    for (name, organ) in [("old.ofn", "Heart"), ("new.ofn", "Lung")] {
        let place = format!("SubClassOf(:Carditis ObjectSomeValuesFrom(:in :{organ}))");
        workspace.ontology(name, &format!("{DISEASES}\n{place}"));
    }
    workspace
}

fn texts(answer: &Value, indexes: &Value) -> Vec<String> {
    let axiom = |index: &Value| &answer["axioms"][index.as_u64().unwrap() as usize];
    indexes
        .as_array()
        .unwrap()
        .iter()
        .map(|it| axiom(it)["text"].as_str().unwrap().into())
        .collect()
}

#[test]
fn each_change_has_a_mina_of_the_version_that_has_it() {
    let answer = moved().shell("elpin diff new.ofn --baseline old.ofn --format json").json();
    for (list, edits, organ) in [("gained", "added", "Lung"), ("lost", "removed", "Heart")] {
        let [change] = &answer[list].as_array().unwrap()[..] else { panic!("{answer}") };
        let edit = format!("Carditis SubClassOf in some {organ}");
        assert_eq!(change["super"], format!("http://example.org/{organ}Disease"));
        assert_eq!(texts(&answer, &answer[edits]), [edit.as_str()]);
        let mut mina = texts(&answer, &change["mina"]);
        mina.sort();
        assert_eq!(mina, [edit, format!("{organ}Disease EquivalentTo in some {organ}")]);
    }
}

#[test]
fn a_diff_names_the_edit_and_what_it_moves() {
    moved()
        .shell("elpin diff new.ofn --baseline old.ofn")
        .ends_with(0)
        .prints("CHANGED: 1 subsumption gained, 1 lost; 1 axiom added, 1 removed")
        .prints("Gained by adding Carditis SubClassOf in some Lung  [new.ofn:4]")
        .prints("This moves 1 class, and 1 more below:")
        .prints("Carditis is no longer under HeartDisease (inferred)")
        .prints("REMOVED Carditis SubClassOf in some Heart  [old.ofn:4]");
}

#[test]
fn a_diff_fails_only_on_the_changes_that_are_named() {
    let workspace = moved();
    workspace.ontology("bare.ofn", &format!("{DISEASES} Declaration(Class(:Carditis))"));
    for (versions, statuses) in [
        ("new.ofn --baseline bare.ofn", [1, 0, 1]),
        ("bare.ofn --baseline new.ofn", [0, 1, 1]),
        ("new.ofn --baseline new.ofn", [0, 0, 0]),
    ] {
        for (change, status) in ["gained", "lost", "any"].into_iter().zip(statuses) {
            workspace.shell(&format!("elpin diff {versions} --fail-on {change}")).ends_with(status);
        }
    }
    let late = "elpin diff new.ofn --baseline old.ofn --fail-on any -T 1e-9";
    workspace.shell(late).ends_with(3).prints("UNFINISHED");
    workspace.shell("elpin diff new.ofn").ends_with(2).says("--baseline");
}

#[test]
fn a_passing_check_carries_the_diff() {
    let workspace = moved();
    let check = "elpin check new.ofn --baseline old.ofn --diff --format";
    workspace.shell(&format!("{check} text")).ends_with(0).prints("PASSED").prints("\nCHANGED");
    let comment = workspace.shell(&format!("{check} markdown"));
    comment.prints("## elpin check PASSED").prints("\n## elpin diff CHANGED");
    let alone = workspace.shell("elpin diff new.ofn --baseline old.ofn --format json").json();
    assert_eq!(workspace.shell(&format!("{check} json")).json()["diff"], alone);
}

#[test]
fn a_check_and_a_diff_share_one_comment() {
    let workspace = Workspace::new();
    let name = |n| format!(":{}{n}", "a".repeat(3000));
    let each = |axiom: &dyn Fn(String) -> String| (0..40).map(name).map(axiom).collect::<String>();
    workspace.ontology("old.ofn", &each(&|it| format!("Declaration(Class({it}))")));
    workspace.ontology("new.ofn", &each(&|it| format!("SubClassOf({it} owl:Nothing)")));
    let run = workspace.shell("elpin check new.ofn --baseline old.ofn --diff --format markdown");
    let comment = run.ends_with(1).prints("## elpin diff CHANGED").prints("was cut to fit").out;
    assert!(comment.starts_with("## elpin check FAILED") && comment.len() <= 65_536);
}

#[test]
fn the_page_of_a_diff_keeps_labels_as_text() {
    let workspace = Workspace::new();
    workspace.wild_ontology();
    workspace.ontology("old.ofn", "Declaration(Class(:A))");
    let run = workspace.shell("elpin diff wild.ofn --baseline old.ofn --format html");
    let page = run.ends_with(0).prints("&lt;img src=x").prints("is now unsatisfiable").out;
    assert!(!page.contains("<img") && !page.contains("href=\"javascript"), "{page}");
}

#[test]
fn the_new_axiom_of_a_commit_heads_its_cause_and_is_what_a_repair_removes() {
    let workspace = Workspace::new();
    workspace.shell(&format!("cp heart.ofn e.ofn && {COMMIT} && cp heart-broken.ofn e.ofn"));
    let run = workspace.shell("elpin check e.ofn --baseline HEAD").ends_with(1);
    run.prints("Cause 1 of 1: NEW carditis SubClassOf heart  [e.ofn:35]\n  carditis (Carditis) is");
    workspace.shell("elpin check e.ofn").prints("Cause 1 of 1: probably ");
    let repair = "elpin repair e.ofn --unsatisfiable --baseline HEAD --format patch";
    workspace.shell(repair).ends_with(0).prints("\n-SubClassOf(:Carditis :Heart)\n");
    workspace.shell("elpin check e.ofn --baseline nowhere").ends_with(2).says("nowhere");
}

#[test]
fn the_option_that_a_failed_check_names_lets_it_pass() {
    let workspace = Workspace::new();
    workspace.ontology("said.ofn", "EquivalentClasses(:A :B)");
    workspace.ontology("cycle.ofn", "SubClassOf(:A :B) SubClassOf(:B :A)");
    for (file, strict, lenient) in [
        (
            "said.ofn",
            "--equivalent-classes-allowed none",
            "--equivalent-classes-allowed asserted-only",
        ),
        ("cycle.ofn", "--equivalent-classes-allowed none", "--equivalent-classes-allowed all"),
        ("heart-broken.ofn --baseline heart-broken.ofn", "", "--only-new"),
    ] {
        let run = workspace.shell(&format!("elpin check {file} {strict}"));
        run.ends_with(1).prints(&format!("`{lenient}` would allow"));
        workspace.shell(&format!("elpin check {file} {lenient}")).ends_with(0);
    }
    let none = "--equivalent-classes-allowed none";
    let line = format!("elpin repair cycle.ofn {none} --write a.ofn && elpin check a.ofn {none}");
    workspace.shell(&line).ends_with(0);
}

#[test]
fn a_trusted_folder_leaves_the_own_components_to_be_blamed() {
    let workspace = Workspace::new();
    workspace.shell("mkdir imports components").ends_with(0);
    workspace.ontology("imports/up.ofn", "DisjointClasses(:B :C)");
    workspace.ontology("components/own.ofn", "SubClassOf(:A :B) SubClassOf(:A :C)");
    workspace.ontology("e.ofn", "Import(<urn:up>) Import(<urn:own>)");
    workspace.write(
        "catalog-v001.xml",
        r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
           <uri name="urn:up" uri="imports/up.ofn"/><uri name="urn:own" uri="components/own.ofn"/>
           </catalog>"#,
    );
    let answer = workspace.shell("elpin check e.ofn --trust imports --format json").json();
    let axioms = answer["axioms"].as_array().unwrap().iter();
    let trusted: Value =
        axioms.filter(|it| it["trusted"] == true).map(|it| it["text"].clone()).collect();
    assert_eq!(trusted, json!(["B DisjointWith C"]));
    for command in ["check e.ofn", "repair e.ofn --unsatisfiable"] {
        let run = workspace.shell(&format!("elpin {command} --trust-imports")).ends_with(1);
        let note = run.out.split_once("The fault may lie in what is trusted").unwrap().1;
        assert!(note.contains("[components/own.ofn:2]"), "{note}");
    }
}

#[test]
fn only_the_guilty_parts_are_shown_and_dropped() {
    let workspace = Workspace::new();
    workspace.ontology("o.ofn", LAKE);
    workspace.shell("elpin check o.ofn").prints("guilty part: Event DisjointWith Water\n");
    let explain = "elpin explain o.ofn Lake owl:Nothing --laconic";
    for options in ["", "--all", "--format markdown"] {
        let text = workspace.shell(&format!("{explain} {options}")).prints("(part)").out;
        assert!(!text.contains("Wet") && !text.contains("Colour"), "{text}");
    }
    let answer = workspace.shell(&format!("{explain} --format json")).json();
    let part = answer["laconic"][0].as_array().unwrap().last().unwrap();
    assert_eq!(part["text"], "Event DisjointWith Water");
    assert_eq!(texts(&answer, &json!([part["of"]])), ["DisjointClasses: Colour, Event, Water"]);

    let run = workspace.shell("elpin repair o.ofn --unsatisfiable --weaken --write a.ofn");
    run.ends_with(0).prints("Repair 1: weaken 1 axiom").prints("drop: ").prints("keep: ");
    let after = "elpin check a.ofn && elpin explain a.ofn Lake Wet &&
                 elpin explain a.ofn --axiom 'Water DisjointWith Colour'";
    workspace.shell(after).ends_with(0);
}

#[test]
fn an_extract_entails_what_it_explains() {
    let workspace = Workspace::new();
    for (command, query, count) in [
        ("explain heart.ofn endocarditis 'heart disease' --all", "endocarditis 'heart disease'", 2),
        ("explain heart.ofn heart organ --trust heart.ofn", "heart organ", 1),
        ("check heart-broken.ofn", "carditis owl:Nothing", 1),
    ] {
        workspace.shell(&format!("rm -f why.owx; elpin {command} --extract why.owx"));
        let answer =
            workspace.shell(&format!("elpin explain why.owx {query} --format json")).json();
        assert_eq!(answer["count"], count, "{command}");
    }
    let run = workspace.shell("elpin check heart.ofn --extract none.ofn && test ! -e none.ofn");
    run.ends_with(0).says("has written nothing");
    workspace.shell("elpin check heart.ofn --extract heart.ofn").ends_with(2).says("is an input");
}

#[test]
fn a_further_file_is_no_import() {
    let workspace = Workspace::new();
    workspace.ontology("a.ofn", "SubClassOf(:A :B)");
    workspace.ontology("b.ofn", "SubClassOf(:B :C)");
    let run = workspace.shell("elpin explain a.ofn --with b.ofn A C --trust-imports");
    run.ends_with(0).prints("MinA 1 (2 axioms)").prints("[b.ofn:2]");
}

#[test]
fn colour_is_for_text_and_changes_no_word() {
    let workspace = Workspace::new();
    let check =
        |options| workspace.shell(&format!("NO_COLOR=1 elpin check heart-broken.ofn {options}"));
    let colored =
        check("--color always").prints("\x1b[36m SubClassOf \x1b[0m").prints("\x1b[1;31m");
    let mut stretches = colored.out.split('\x1b');
    let first = stretches.next().unwrap().to_owned();
    let words = stretches.fold(first, |words, it| words + it.split_once('m').unwrap().1);
    assert_eq!(words, check("").out);
    assert!(!check("--color always --format markdown").out.contains('\x1b'));
}

#[test]
fn markdown_nests_a_proof_and_folds_its_runs() {
    let workspace = Workspace::new();
    let axioms = "(implies A (some r B))\n(implies B C)\n(implies C D)\n(implies D E)\n\
                  (implies (some r E) F)";
    workspace.write("o.krss", axioms);
    workspace.shell("elpin explain o.krss A F --format markdown").prints(
        "- A SubClassOf r some B <sub>o.krss:1</sub>\n  \
           - B SubClassOf E, in 3 steps <sub>o.krss:2, 3, 4</sub>\n    \
             - r some E SubClassOf F <sub>o.krss:5</sub>\n",
    );
}

#[test]
fn every_format_tells_what_lies_beyond_el() {
    let workspace = Workspace::new();
    workspace.write("o.krss", "(implies A (some r B)) (implies A (all r C)) (disjoint B C)");
    for format in ["text", "markdown", "github", "sarif", "junit", "html", "dot"] {
        let run = workspace.shell(&format!("elpin check o.krss --format {format}")).ends_with(0);
        run.prints("1 class is unsatisfiable beyond EL: run with").prints("`--logic dl`.");
    }
    let answer = workspace.shell("elpin check o.krss --format json").json();
    assert_eq!(
        answer["beyond_el"]["failures"][0]["entailment"]["text"],
        "A SubClassOf owl:Nothing"
    );
    let explain = "elpin explain o.krss A owl:Nothing";
    workspace.shell(explain).ends_with(1).prints("Entailed, but only beyond EL");
    let answer = workspace.shell(&format!("{explain} --format json")).json();
    assert_eq!([&answer["entailed"], &answer["entailed_beyond_el"]], [false, true]);
    workspace.shell(&format!("{explain} --logic dl")).ends_with(0).prints("1 MinA in all.");
}
