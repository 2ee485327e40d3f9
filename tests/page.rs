//! The HTML page, used in a browser.

#![cfg(all(unix, feature = "cli"))]

#[path = "page/browser.rs"]
mod browser;
#[path = "support/workspace.rs"]
mod workspace;

use browser::Browser;
use serde_json::{Value, json};
use workspace::{WILD_LABEL, Workspace};

/// Two ways from A to D that share their last axiom, on lines 2 to 6.
const DIAMOND: &str =
    "SubClassOf(:A :B)\nSubClassOf(:B :C)\nSubClassOf(:A :X)\nSubClassOf(:X :C)\nSubClassOf(:C :D)";

struct Page {
    browser: Browser,
    workspace: Workspace,
}

impl Page {
    fn new() -> Self {
        Self { browser: Browser::start(), workspace: Workspace::new() }
    }

    /// Opens the page of a command, which must load without a request or an error.
    fn open(&mut self, command: &str, status: i32) {
        self.workspace.report(&format!("{command} --format html --output page.html"), status);
        self.browser.open(&self.workspace.path().join("page.html"));
        self.assert_quiet();
    }

    fn assert_quiet(&mut self) {
        // The answer comes after the events that are under way.
        self.browser.evaluate("0");
        let requests = self.browser.events("Network.requestWillBeSent");
        assert_eq!(requests.len(), 1, "the page itself and nothing else: {requests:?}");
        for trouble in ["Runtime.exceptionThrown", "Log.entryAdded"] {
            assert_eq!(self.browser.events(trouble), [] as [&Value; 0]);
        }
    }

    fn count(&mut self, selector: &str) -> u64 {
        self.browser
            .evaluate(&format!("document.querySelectorAll('{selector}').length"))
            .as_u64()
            .unwrap()
    }

    fn text(&mut self, selector: &str) -> String {
        self.browser
            .evaluate(&format!("document.querySelector('{selector}').innerText"))
            .as_str()
            .unwrap()
            .into()
    }

    fn assert_status(&mut self, start: &str) {
        let status = self.text("#status");
        assert!(status.starts_with(start), "{status}");
    }

    fn switch(&mut self, axiom: &str) {
        self.browser.evaluate(&format!(
            "[...document.querySelectorAll('.axiom')].find(it => it.querySelector('.phrase').innerText == {}).click()",
            json!(axiom)
        ));
    }

    fn tab_to(&mut self, selector: &str) {
        let is_reached = (0..100).any(|_| {
            self.browser.press("Tab");
            self.count(&format!("{selector}:focus")) == 1
        });
        assert!(is_reached, "{selector}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn switches_show_whether_the_entailment_survives() {
    let mut page = Page::new();
    page.workspace.ontology("diamond.ofn", DIAMOND);
    page.open("explain diamond.ofn A D", 0);
    assert!(page.text("#overlap").contains("In every MinA (1)\nC SubClassOf D diamond.ofn:6"));
    assert_eq!(page.count(".share"), 4);
    page.switch("A SubClassOf B");
    page.assert_status("Still entailed with 1 of 2 MinAs intact");
    page.switch("X SubClassOf C");
    page.assert_status("No longer entailed");
    assert_eq!(page.count(".step:last-child.broken"), 1);
    page.switch("A SubClassOf B");
    page.assert_status("Still entailed");
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn an_incomplete_list_never_says_that_the_entailment_is_gone() {
    let mut page = Page::new();
    page.workspace.ontology("diamond.ofn", DIAMOND);
    for narrowing in ["--limit 1", "--avoid SubClassOf(:A\t:B)"] {
        page.open(&format!("explain diamond.ofn A D {narrowing}"), 0);
        page.switch("C SubClassOf D");
        page.assert_status("Unknown");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn an_inexact_answer_never_says_that_anything_ends() {
    let mut page = Page::new();
    let axioms = "SubClassOf(:A :B)\nSubClassOf(:A ObjectAllValuesFrom(:r :B))\nSubClassOf(:A ObjectHasSelf(:r))";
    page.workspace.ontology("only.ofn", axioms);
    page.workspace.ontology("clash.ofn", &format!("{axioms}\nDisjointClasses(:A :B)"));
    for (command, status, verdict) in
        [("explain only.ofn A B", 0, "Unknown"), ("check clash.ofn", 1, "May end")]
    {
        page.open(command, status);
        page.browser.evaluate("document.querySelector('#notes summary').click()");
        assert!(page.text("#notes li").starts_with("A SubClassOf r only B"));
        assert_eq!(page.text("#notes code"), "--logic dl");
        page.switch("A SubClassOf B");
        page.assert_status(verdict);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn it_works_by_keyboard() {
    let mut page = Page::new();
    page.open("explain heart.ofn endocarditis HeartDisease", 0);
    page.tab_to("#identifiers");
    page.browser.press(" ");
    assert!(page.text("#proof").contains("Endocardium"));
    page.tab_to("#overlap [data-axiom]");
    page.browser.press("ArrowDown");
    page.browser.press(" ");
    assert_eq!(page.count("#overlap li:nth-child(2) .off"), 1);
    page.assert_status("No longer entailed");
    page.browser.press("Escape");
    page.assert_status("Entailed");

    page.open("repair heart-broken.ofn --unsatisfiable", 0);
    let first_proof = page.text("#proof");
    page.tab_to("#cases input");
    page.browser.press("ArrowDown");
    assert_ne!(page.text("#proof"), first_proof);
    page.tab_to(".repair button");
    page.browser.press("Enter");
    page.assert_status("Ends all");
    page.assert_quiet();
}

#[test]
#[ignore = "needs Chromium"]
fn a_check_concludes_only_what_its_conflicts_and_repairs_decide() {
    let mut page = Page::new();
    let chains = (0..4).map(|n| format!("SubClassOf(:A{n} :B{n}) DisjointClasses(:A{n} :B{n})\n"));
    page.workspace.ontology("four.ofn", &chains.collect::<String>());
    page.open("check four.ofn", 1);
    // Of the 16 repairs a check finds 3. Each of the others breaks every conflict too.
    let mut states = Vec::new();
    for choice in 0..16 {
        for n in 0..4 {
            let relation = if choice >> n & 1 == 0 { "SubClassOf" } else { "DisjointWith" };
            page.switch(&format!("A{n} {relation} B{n}"));
            if n < 3 {
                page.assert_status("Still failing");
            }
        }
        states.push(page.text("#status strong"));
        page.browser.press("Escape");
    }
    let count = |state: &str| states.iter().filter(|it| *it == state).count();
    assert_eq!([count("Ends all 4 failures:"), count("Unknown:")], [3, 13]);
}

#[test]
#[ignore = "needs Chromium"]
fn trusted_axioms_cannot_be_switched_off() {
    let mut page = Page::new();
    for command in ["check heart-broken.ofn", "repair heart-broken.ofn --unsatisfiable"] {
        page.open(&format!("{command} --trust heart.ofn"), command.starts_with("check").into());
        assert_eq!(page.count(".proof input:enabled"), 1, "{command}");
        assert!(page.count("#proof input:disabled") > 1);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_label_with_markup_stays_text() {
    let mut page = Page::new();
    page.workspace.wild_ontology();
    for (command, status) in [
        ("explain wild.ofn A owl:Nothing", 0),
        ("check wild.ofn", 1),
        ("repair wild.ofn --unsatisfiable", 0),
    ] {
        page.open(command, status);
        assert!(page.text("#proof").contains(WILD_LABEL), "{command}");
        assert_eq!(page.count(r#"img, a:not([href^="http://"])"#), 0);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn results_without_a_proof_say_what_there_is_to_say() {
    let mut page = Page::new();
    for (command, status, expected) in [
        ("explain heart.ofn pericarditis carditis", 1, "it lacks: located_in some heart"),
        ("check heart.ofn", 0, "PASSED"),
        ("repair heart.ofn --unsatisfiable", 0, "Nothing to repair"),
        (
            "repair heart-broken.ofn --unsatisfiable --trust heart-broken.ofn",
            1,
            "trusted axioms alone",
        ),
    ] {
        page.open(command, status);
        assert!(page.text("body").contains(expected), "{command}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn thousands_of_minas_make_no_more_elements_than_their_axioms() {
    let mut page = Page::new();
    let diamond = |n| {
        let next = n + 1;
        ["L", "R"]
            .map(|side| format!("SubClassOf(:C{n} :{side}{n}) SubClassOf(:{side}{n} :C{next})\n"))
            .concat()
    };
    page.workspace.ontology("ladder.ofn", &(0..13).map(diamond).collect::<String>());
    page.open("explain ladder.ofn C0 C13 --all", 0);
    page.switch("C0 SubClassOf L0");
    page.assert_status("Still entailed with 4,096 of 8,192 MinAs");
    assert!(page.count("*") < 2000);
    let bar = "document.querySelector('.share .all').getAttribute('d')";
    assert_eq!(page.browser.evaluate(bar), "M0 0h4096v1H0z");
}

#[test]
#[ignore = "needs Chromium"]
fn forty_steps_fit_the_width_in_light_and_dark() {
    let mut page = Page::new();
    let link = |n| {
        let next = n + 1;
        format!(
            "SubClassOf(:C{n} ObjectSomeValuesFrom(:r :F{n})) SubClassOf(ObjectSomeValuesFrom(:r :F{n}) :C{next})\n"
        )
    };
    page.workspace.ontology("long.ofn", &(0..45).map(link).collect::<String>());
    page.open("explain long.ofn C0 C45", 0);
    assert!(page.count(".step") >= 40);
    let fits = "[document.body, document.querySelector('.proof')].every(it => it.scrollWidth <= it.clientWidth)";
    assert_eq!(page.browser.evaluate(fits), true);
    let [light, dark] = ["light", "dark"].map(|scheme| {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        page.browser.call("Emulation.setEmulatedMedia", features);
        page.browser.evaluate("getComputedStyle(document.body).backgroundColor")
    });
    assert_ne!(light, dark);
}

#[test]
#[ignore = "needs Chromium"]
fn a_tick_means_removed_and_the_words_are_explained() {
    let mut page = Page::new();
    page.open("check heart-broken.ofn --trust heart.ofn", 1);
    assert!(page.text("#proof").contains("A MinA, or justification, is"));
    assert!(page.text(".culprit").contains("carditis SubClassOf heart"));
    assert!(page.text("#suspects").contains("A suspect is"));
    assert_eq!(page.count("[data-axiom]:checked"), 0);
    page.browser.evaluate("document.querySelector('.repair button').click()");
    assert_eq!(page.count(".repair .off :checked"), 1);
    assert_eq!(page.count(".axiom:not(.off) :checked"), 0);
}

#[test]
#[ignore = "needs Chromium"]
fn a_run_of_subclass_steps_is_folded_until_it_is_broken() {
    let mut page = Page::new();
    let climb: String = (0..6).map(|n| format!("SubClassOf(:C{n} :C{})\n", n + 1)).collect();
    let start = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyDomain(:r :C0)";
    page.workspace.ontology("climb.ofn", &format!("{start}\n{climb}"));
    for sub in ["C0", "A"] {
        page.open(&format!("explain climb.ofn {sub} C6"), 0);
        assert!(page.count(".step") <= 3, "{sub}");
        assert_eq!(page.text(".run:not([open])"), "6 subclass steps, via C1, C2, C3, C4, C5");
        page.browser.evaluate("document.querySelector('.run input').click()");
        assert_eq!(page.count(".run[open]"), 1);
        page.assert_status("No longer entailed");
    }
}
