//! The report formats, each read back as its consumer would read it.

#![cfg(feature = "cli")]

#[cfg(unix)]
#[path = "reports/action.rs"]
mod action;
#[path = "reports/lengths.rs"]
mod lengths;
#[path = "reports/markdown.rs"]
mod markdown;
#[path = "support/workspace.rs"]
mod workspace;

use std::collections::{BTreeMap, BTreeSet};

use elpin::report::{Format, Reporter};
use elpin::{Budget, Cancel, Check, CheckOptions, Ontology, Reasoner};
use quick_xml::events::Event;
use serde_json::{Value, json};
use workspace::{WILD_LABEL, Workspace};

/// The line of the error that is planted in heart-broken.ofn.
fn planted_line() -> usize {
    let mut lines = include_str!("../ontologies/heart-broken.ofn").lines();
    1 + lines.position(|line| line == "SubClassOf(:Carditis :Heart)").unwrap()
}

fn sarif_run(text: &str) -> Value {
    let log: Value = serde_json::from_str(text).unwrap();
    assert_eq!(log["version"], "2.1.0");
    let run = log["runs"][0].clone();
    let rules = run["tool"]["driver"]["rules"].as_array().unwrap();
    for rule in rules {
        for text in ["shortDescription", "fullDescription", "help"] {
            assert!((1..=1024).contains(&rule[text]["text"].as_str().unwrap().len()));
        }
    }
    for result in run["results"].as_array().unwrap() {
        assert!(result["partialFingerprints"]["primaryLocationLineHash"].is_string());
        let message = result["message"]["text"].as_str().unwrap();
        for related in result["relatedLocations"].as_array().into_iter().flatten() {
            assert!(message.contains(&format!("]({})", related["id"])), "{result}");
        }
        assert!(rules.iter().any(|rule| rule["id"] == result["ruleId"]), "{result}");
    }
    run
}

/// The elements with their attributes, having checked that the suite's counts are theirs.
fn junit_elements(text: &str) -> Vec<(String, BTreeMap<String, String>)> {
    assert!(!text.contains(|it: char| it.is_control() && it != '\n' || it == '\u{ffff}'));
    let (mut reader, mut elements) = (quick_xml::Reader::from_str(text), Vec::new());
    let string = |bytes: &[u8]| String::from_utf8(bytes.into()).unwrap();
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) => {
                let attributes = tag.attributes().map(Result::unwrap);
                let pairs =
                    attributes.map(|it| (string(it.key.0), it.unescape_value().unwrap().into()));
                elements.push((string(tag.name().0), pairs.collect::<BTreeMap<_, String>>()));
            }
            Event::Text(text) => drop(text.unescape().unwrap()),
            Event::Eof => break,
            _ => {}
        }
    }
    for (count, name) in [
        ("tests", "testcase"),
        ("failures", "failure"),
        ("errors", "error"),
        ("skipped", "skipped"),
    ] {
        assert_eq!(
            elements[1].1[count],
            elements.iter().filter(|it| it.0 == name).count().to_string()
        );
    }
    elements
}

fn written(ontology: &Ontology, check: &Check, format: Format) -> String {
    let mut bytes = Vec::new();
    Reporter::new(ontology).check(check, format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn annotations_sarif_and_junit_point_at_the_new_axiom() {
    let (workspace, line) = (Workspace::new(), planted_line());
    let report = |format| {
        workspace
            .report(&format!("check ./heart-broken.ofn --baseline heart.ofn --format {format}"), 1)
    };
    let annotations = report("github");
    let errors: Vec<&str> =
        annotations.lines().filter(|it| it.starts_with("::error file")).collect();
    assert_eq!(errors.len(), 1, "{annotations}");
    assert!(errors[0].starts_with(&format!("::error file=heart-broken.ofn,line={line},title=")));

    let result = &sarif_run(&report("sarif"))["results"][0];
    let place =
        json!({"artifactLocation": {"uri": "heart-broken.ofn"}, "region": {"startLine": line}});
    assert_eq!(result["locations"][0]["physicalLocation"], place);
    assert_eq!([&result["ruleId"], &result["baselineState"]], ["unsatisfiable-class", "new"]);
    assert_eq!(result["relatedLocations"].as_array().unwrap().len(), 6);

    let elements = junit_elements(&report("junit"));
    assert!(elements.iter().any(|it| it.1.get("line") == Some(&line.to_string())));
}

#[test]
fn an_alert_keeps_its_fingerprint_when_lines_move_and_shares_it_with_no_other() {
    let workspace = Workspace::new();
    let fingerprints = |axioms: &str| {
        workspace.ontology("a.ofn", axioms);
        let run = sarif_run(&workspace.report("check a.ofn --format sarif", 1));
        let hash = |it: &Value| it["partialFingerprints"]["primaryLocationLineHash"].to_string();
        run["results"].as_array().unwrap().iter().map(hash).collect::<BTreeSet<String>>()
    };
    let before = fingerprints("SubClassOf(:A owl:Nothing) SubClassOf(:B owl:Nothing)");
    let after = "SubClassOf(:B owl:Nothing)\nSubClassOf(:C :D)\nSubClassOf(:A owl:Nothing)";
    assert_eq!((before.len(), &before), (2, &fingerprints(after)));
}

#[test]
fn a_missing_entailment_is_marked_at_its_rule() {
    let workspace = Workspace::new();
    std::fs::write(workspace.path().join("my.rules"), "\nmust pericarditis SubClassOf carditis")
        .unwrap();
    let annotations = workspace.report("check heart.ofn --expect my.rules --format github", 1);
    assert!(
        annotations.contains("\n::error file=my.rules,line=2,title=Must follow%2C but"),
        "{annotations}"
    );
}

#[test]
fn file_names_are_encoded() {
    let (workspace, name) = (Workspace::new(), "é 100%,#.ofn");
    workspace.ontology(name, "SubClassOf(:A owl:Nothing)");
    let report = |format| {
        String::from_utf8(workspace.run(&["check", name, "--format", format]).stdout).unwrap()
    };
    let place = &sarif_run(&report("sarif"))["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "%C3%A9%20100%25%2C%23.ofn");
    assert!(report("github").contains("::error file=é 100%25%2C#.ofn,line=2,"));
}

#[test]
fn labels_stay_text() {
    let workspace = Workspace::new();
    workspace.wild_ontology();
    let report = |format| workspace.report(&format!("check wild.ofn --format {format}"), 1);

    let annotations = report("github");
    assert_eq!(annotations.split_terminator(['\n', '\r']).count(), 4, "{annotations}");
    let (properties, message) = annotations.lines().nth(1).unwrap()[2..].split_once("::").unwrap();
    assert_eq!(properties.split(',').count(), 3);
    assert!(message.replace("%0A", "\n").replace("%25", "%").contains(WILD_LABEL));

    let elements = junit_elements(&report("junit"));
    assert!(elements.last().unwrap().1["message"].starts_with(WILD_LABEL));

    let run = sarif_run(&report("sarif"));
    let message = run["results"][0]["message"]["text"].as_str().unwrap();
    assert!(message.contains(r"\[d\](e) &amp; {{0}}"), "{message}");

    let graph = report("dot");
    assert!(graph.contains(r#"\"q\""#) && graph.contains("&amp;amp;"), "{graph}");
    assert!(graph.lines().all(|line| line.replace("\\\"", "").matches('"').count() % 2 == 0));
}

#[test]
fn a_passed_check_has_no_findings() {
    let workspace = Workspace::new();
    let report = |format| workspace.report(&format!("check heart.ofn --format {format}"), 0);
    assert!(report("github").starts_with("::notice title=elpin check::PASSED"));
    assert_eq!(sarif_run(&report("sarif"))["results"], json!([]));
    let suite = &junit_elements(&report("junit"))[1].1;
    assert_eq!([&suite["failures"], &suite["errors"]], ["0", "0"]);
}

#[test]
fn an_unfinished_check_never_looks_passed() {
    let ontology = Ontology::load(Workspace::new().path().join("heart.ofn")).unwrap();
    let cancel = Cancel::default();
    cancel.cancel();
    let budget = Budget::default().cancelled_by(&cancel);
    let check = Reasoner::new(&ontology).check(&CheckOptions::default(), None, &budget);
    let report = |format| written(&ontology, &check, format);
    for format in
        [Format::Markdown, Format::Github, Format::Sarif, Format::Junit, Format::Html, Format::Dot]
    {
        assert!(
            report(format).contains("UNFINISHED") && !report(format).contains("PASSED"),
            "{format:?}"
        );
    }
    assert!(report(Format::Github).starts_with("::error "));
    assert_eq!(junit_elements(&report(Format::Junit))[1].1["errors"], "1");
    let run = sarif_run(&report(Format::Sarif));
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
    assert_eq!(run["results"][0]["level"], "error");
}

#[test]
fn failures_are_reported_even_if_their_causes_were_not_found() {
    let ontology = Ontology::load(Workspace::new().path().join("heart-broken.ofn")).unwrap();
    let mut check =
        Reasoner::new(&ontology).check(&CheckOptions::default(), None, &Budget::default());
    (check.causes, check.stopped) = (Vec::new(), Some(elpin::Stop::Timeout));
    let run = sarif_run(&written(&ontology, &check, Format::Sarif));
    assert_eq!(run["results"].as_array().unwrap().len(), check.failures.len());
    for format in
        [Format::Markdown, Format::Github, Format::Sarif, Format::Junit, Format::Html, Format::Dot]
    {
        assert!(written(&ontology, &check, format).contains("report is incomplete"), "{format:?}");
    }
}

#[test]
fn the_graph_has_an_edge_for_each_premise() {
    let (workspace, query) = (Workspace::new(), "explain heart.ofn endocarditis HeartDisease");
    let json = workspace.report(&format!("{query} --smallest --steps --format json"), 0);
    let json: Value = serde_json::from_str(&json).unwrap();
    let count = |list: &Value| list.as_array().unwrap().len();
    let premises = json["steps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| count(&it["axioms"]) + count(&it["uses"]));
    let graph = workspace.report(&format!("{query} --format dot"), 0);
    assert_eq!(graph.matches(" -> ").count(), premises.sum::<usize>());
}

#[test]
fn a_further_page_leaves_the_text_as_it_is() {
    let workspace = Workspace::new();
    let with_page = workspace.report("check heart-broken.ofn --report html=page.html", 1);
    assert_eq!(with_page, workspace.report("check heart-broken.ofn", 1));
    let page = std::fs::read_to_string(workspace.path().join("page.html")).unwrap();
    assert!(page.contains(r#""steps":[{"#));
}

#[test]
fn a_page_takes_neither_a_table_nor_a_count() {
    let workspace = Workspace::new();
    std::fs::write(workspace.path().join("queries.tsv"), "endocarditis\tcarditis\n").unwrap();
    assert_eq!(workspace.report("explain heart.ofn --queries queries.tsv --format html", 2), "");
    assert_eq!(
        workspace.report("explain heart.ofn endocarditis carditis --count --format html", 2),
        ""
    );
}
