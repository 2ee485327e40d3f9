//! Markdown, as a parser of GitHub's dialect reads it.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::workspace::{WILD_LABEL, Workspace};

#[derive(Default)]
struct Rendered {
    text: String,
    /// The text outside code spans, in which GitHub looks for mentions and the like.
    prose: String,
    links: Vec<String>,
    html: Vec<String>,
    deepest_list: usize,
}

fn rendered(markdown: &str) -> Rendered {
    let (mut result, mut depth) = (Rendered::default(), 0);
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_MATH) {
        match event {
            Event::Text(text) => {
                result.text += &text;
                result.prose += &text;
            }
            Event::Code(text) => result.text += &text,
            Event::Html(tag) | Event::InlineHtml(tag) => result.html.push(tag.trim().into()),
            Event::Start(Tag::Link { dest_url, .. }) => result.links.push(dest_url.to_string()),
            Event::Start(Tag::List(_)) => depth += 1,
            Event::End(pulldown_cmark::TagEnd::List(_)) => depth -= 1,
            _ => {}
        }
        result.deepest_list = result.deepest_list.max(depth);
    }
    result
}

#[test]
fn labels_stay_text_and_only_web_addresses_are_linked() {
    let workspace = Workspace::new();
    workspace.wild_ontology();
    for (command, status) in [
        ("check wild.ofn", 1),
        ("explain wild.ofn A owl:Nothing --steps", 0),
        ("repair wild.ofn --unsatisfiable", 0),
        ("repair wild.ofn --unsatisfiable --trust wild.ofn", 1),
    ] {
        let mut page = rendered(&workspace.report(&format!("{command} --format markdown"), status));
        assert!(page.text.contains(WILD_LABEL), "{command}: {}", page.text);
        for live in ["@", "#", ":smile:", "www.", "::"] {
            assert!(!page.prose.contains(live), "{command}: {live} in {}", page.prose);
        }
        assert!(page.html.iter().all(|tag| tag == "<sub>" || tag == "</sub>"), "{:?}", page.html);
        page.links.retain(|link| !link.ends_with("owl#Nothing"));
        page.links.sort();
        page.links.dedup();
        assert_eq!(page.links, ["http://example.org/A", "http://example.org/a%29b"]);
    }
}

#[test]
fn a_name_does_not_open_a_list() {
    let workspace = Workspace::new();
    workspace.ontology(
        "list.ofn",
        "SubClassOf(<urn:a> :B) AnnotationAssertion(rdfs:label <urn:a> \"1.\")",
    );
    let page = rendered(&workspace.report("explain list.ofn urn:a B --format markdown", 0));
    assert_eq!(page.deepest_list, 1);
}

#[test]
fn a_long_comment_is_cut_and_says_so() {
    let workspace = Workspace::new();
    let causes =
        |count| (0..count).map(|n| format!("SubClassOf(:Ä{n} owl:Nothing)\n")).collect::<String>();
    let long_label = format!("AnnotationAssertion(rdfs:label :Ä0 \"{}\")", "ä".repeat(70_000));
    for (axioms, is_cut) in
        [(causes(20), false), (causes(700), true), (causes(1) + &long_label, true)]
    {
        workspace.ontology("long.ofn", &axioms);
        let comment = workspace.report("check long.ofn --format markdown", 1);
        assert!(comment.starts_with("## elpin check FAILED") && comment.chars().count() <= 65_536);
        assert_eq!(comment.lines().last().unwrap().contains("was cut to fit"), is_cut);
        assert_eq!(comment.matches("<details>").count(), comment.matches("</details>").count());
    }
}

#[test]
fn steps_hints_and_losses_say_what_the_text_says() {
    let workspace = Workspace::new();
    let letters = |text: &str| text.replace(|it: char| !it.is_alphabetic(), "");
    for (command, status) in [
        ("explain heart.ofn StreptococcalEndocarditis HeartDisease --steps", 0),
        ("explain heart.ofn pericarditis carditis", 1),
        ("repair heart-broken.ofn --unsatisfiable", 0),
    ] {
        let page = rendered(&workspace.report(&format!("{command} --format markdown"), status));
        for line in workspace.report(command, status).lines() {
            assert!(letters(&page.text).contains(&letters(line)), "{command}: {line}");
        }
    }
}
