//! However much fails, a report keeps to its reader's limits and to the time, and says when it is cut.

use elpin::report::{Format, Reporter};
use elpin::{
    Budget, Cancel, CheckOptions, ExplainOptions, Ontology, Reasoner, RepairOptions, Stop,
};
use serde_json::Value;

use crate::workspace::Workspace;
use crate::{junit_elements, sarif_run};

#[test]
fn thousands_of_roots_give_short_reports() {
    let workspace = Workspace::new();
    let roots: String = (0..5100).map(|it| format!("SubClassOf(:A{it} owl:Nothing)\n")).collect();
    workspace.ontology("roots.ofn", &roots);
    let files = "--report sarif=sarif --report junit=junit --report json=json";
    let text = workspace.report(&format!("check roots.ofn {files}"), 1);
    assert!(text.lines().count() < 50 && text.contains("5,097 more causes"), "{text}");
    let text = workspace.report("repair roots.ofn --unsatisfiable --no-losses", 0);
    assert!(text.lines().count() < 60 && text.contains("and 5,075 more"), "{text}");

    let read = |name| std::fs::read_to_string(workspace.path().join(name)).unwrap();
    let run = sarif_run(&read("sarif"));
    assert_eq!(run["results"].as_array().unwrap().len(), 5000);
    assert!(run["invocations"].to_string().contains("cut to 5,000 of 5,100 results"));
    assert_eq!(junit_elements(&read("junit"))[1].1["tests"], "2001");
    assert!(read("junit").contains("Only 2,000 of the 5,100 causes"));
    let all: Value = serde_json::from_str(&read("json")).unwrap();
    assert_eq!(all["causes"].as_array().unwrap().len(), 5100);
}

#[test]
fn a_long_cycle_is_one_short_cause() {
    let workspace = Workspace::new();
    let ring = (0..250).map(|it| format!("SubClassOf(:C{it} :C{})\n", (it + 1) % 250));
    workspace.ontology("ring.ofn", &ring.collect::<String>());
    let check = "check ring.ofn --equivalent-classes-allowed none --format";
    let text = workspace.report(&format!("{check} text"), 1);
    assert!(text.contains("Cause 1 of 1: ") && text.contains("250 equivalent classes"), "{text}");
    assert!(text.len() < 3000, "{text}");
    let result = &sarif_run(&workspace.report(&format!("{check} sarif"), 1))["results"][0];
    assert_eq!(result["relatedLocations"].as_array().unwrap().len(), 99);
    assert!(result["message"]["text"].as_str().unwrap().ends_with("and 151 more"));
}

#[test]
fn a_report_that_runs_out_of_time_is_whole_and_says_so() {
    let ontology = Ontology::load(Workspace::new().path().join("heart-broken.ofn")).unwrap();
    let (reasoner, budget) = (Reasoner::new(&ontology), Budget::default());
    let query = ontology.subsumption("heart", "organ").unwrap();
    let explanation = reasoner.explain(query, &ExplainOptions::default(), &budget);
    let check = reasoner.check(&CheckOptions::default(), None, &budget);
    let mut options = RepairOptions::default();
    options.unsatisfiable = true;
    let repairs = reasoner.repair(&options, &budget);
    let hierarchy = reasoner.classify(&budget).unwrap();

    let cancel = Cancel::default();
    cancel.cancel();
    let reporter = Reporter::new(&ontology).with_budget(&budget.clone().cancelled_by(&cancel));
    assert_eq!(reporter.stopped(), None);
    let (mut json, mut text) = (Vec::new(), Vec::new());
    for (format, out) in [(Format::Json, &mut json), (Format::Text, &mut text)] {
        reporter.explanation(&explanation, format, out).unwrap();
        reporter.repairs(&repairs, format, out).unwrap();
        reporter.classification(&hierarchy, format, out).unwrap();
        // A check for people is short in any case.
        reporter.check(&check, format, out).unwrap();
    }
    assert_eq!(reporter.stopped(), Some(Stop::Interrupt));
    let [json, text] = [json, text].map(|it| String::from_utf8(it).unwrap());
    assert_eq!(text.matches("incomplete: interrupted while it was written").count(), 3);
    assert_eq!(json.lines().count(), 4);
    for object in json.lines().map(|it| serde_json::from_str::<Value>(it).unwrap()) {
        assert!(object["complete"] == false && object["stopped"] == "interrupt", "{object}");
    }
}
