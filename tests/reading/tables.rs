//! Query lists and weights.

use elpin::{read_axiom_weights, read_queries};

use crate::*;

fn queries(text: &str) -> Result<Vec<(u32, String, String)>, String> {
    let rows = read_queries(folder(&[("list", text)]).path().join("list"));
    Ok(rows
        .map_err(|it| it.to_string())?
        .into_iter()
        .map(|row| (row.line, row.sub, row.sup))
        .collect())
}

#[test]
fn a_query_list_may_come_from_a_spreadsheet() {
    let cases = [
        ("a, b\tc\nd\te\n", [1, 2]),
        ("sub\tsuper\tkind\na, b\tc\trandom\nd\te\tsorted", [2, 3]),
        ("\u{feff}Subclass,Superclass\r\n\"a, b\",c\r\n,\r\n\r\nd , e\r\n", [2, 5]),
        ("sep=;\nMy queries, 2024;;\n;;\nSub IRI;Super IRI;\na, b;c;\n\"d\";\"e\";\n", [5, 6]),
        ("# Comment\nNo.,Parent,Child\n1,c,\"a, b\"\nNo.,Parent,Child\n2,e,d\n", [3, 5]),
        ("\ta, b\tc\t\"two\nlines\"\n\td\te\n", [1, 3]),
        ("Class\tSuperclass\na, b\tc\nd\te\n", [2, 3]),
    ];
    for (text, [first, second]) in cases {
        let expected = vec![(first, "a, b".into(), "c".into()), (second, "d".into(), "e".into())];
        assert_eq!(queries(text), Ok(expected), "{text}");
    }
    assert_eq!(queries("GO:1  GO:2\n"), Ok(vec![(1, "GO:1".into(), "GO:2".into())]));
}

#[test]
fn a_row_that_is_no_query_is_not_passed_over() {
    let cases = [
        ("a\tb\nc\nd\te\n", "list:2:1: expected a subclass and a superclass"),
        ("c\na\tb\n", "list:1:1: expected a subclass and a superclass"),
        ("a,b\n,c\n", "list:2:1: expected a subclass and a superclass"),
        ("a\tb\nc\t\"d\ne\tf\n", "list:2:1: a quoted name runs past"),
        ("sub\tsuper\n", "holds no queries"),
    ];
    for (text, expected) in cases {
        assert_mentions(&queries(text).unwrap_err(), &[expected]);
    }
}

#[test]
fn a_list_in_latin_1_is_read_and_one_in_another_code_page_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, b"M\xE9ni\xE8re\xA0disease\tear\n").unwrap();
    assert_eq!(read_queries(&file).unwrap()[0].sub, "Ménière disease");
    std::fs::write(&file, b"a\tb\n\xF1\xE5\xF0\xE4\xF6\xE5\tb\n").unwrap();
    assert_mentions(&read_queries(&file).unwrap_err().to_string(), &["(line 2); save it as UTF-8"]);
}

fn weights(text: &str) -> Result<Vec<(usize, f64)>, String> {
    let ontology = read(functional("SubClassOf(:A :B) SubClassOf(:B DataHasValue(:d \"x\"))"));
    let weights =
        read_axiom_weights(folder(&[("weights", text)]).path().join("weights"), &ontology);
    Ok(weights
        .map_err(|it| it.to_string())?
        .into_iter()
        .map(|(axiom, weight)| (axiom.index(), weight))
        .collect())
}

#[test]
fn weights_come_before_or_after_their_axioms() {
    for text in [
        "axiom\tweight\nSubClassOf(<http://e/B> DataHasValue(<http://e/d> \"x\"))\t0.5\nA SubClassOf B\t2e1\n",
        "0,5;\"B SubClassOf d value \"\"x\"\"\"\n20;A SubClassOf B\n",
    ] {
        assert_eq!(weights(text), Ok(vec![(1, 0.5), (0, 20.0)]));
    }
}

#[test]
fn a_bad_weight_or_axiom_is_an_error_with_its_line() {
    let cases = [
        ("A SubClassOf B\t1\nB SubClassOf A\t1\n", "weights:2:1: the ontology does not state"),
        ("1\tA SubClassOf Z\n", "weights:1:16: unknown class 'Z'"),
        ("A SubClassOf B\t0\n", "weights:1:1: the weight '0' is not a positive"),
        ("A SubClassOf B\tinf\n", "the weight 'inf'"),
        ("A SubClassOf B\theavy\n", "weights:1:1: expected an axiom and a number"),
        ("A SubClassOf B\t1,000\n", "a fraction or thousands"),
        ("A SubClassOf B;2.000\nB SubClassOf A;0,5\n", "weights:1:1: '2.000' may be a fraction"),
        ("A SubClassOf B\t1\nA SubClassOf B\t2\n", "weights:2:1: line 1 gives this axiom another"),
    ];
    for (text, expected) in cases {
        assert_mentions(&weights(text).unwrap_err(), &[expected]);
    }
}
