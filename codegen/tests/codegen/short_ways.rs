//! Each short way through the compiler gives what the long way does.

use fusion_codegen::{Options, Transpiled, check, transpile, transpile_unmapped};

fn transpiled(markup: &str) -> Transpiled {
    transpile(markup, &Options::new()).unwrap()
}

#[test]
fn the_code_is_the_same_without_a_source_map() {
    let source = "fn f() -> Html {\n <ul id={a} >\r\n\n\t@for b in c { \n <li>{b.d(<i/>)} é</li>\n }\n</ul> }\nconst A: u8 = 1;";
    let unmapped = transpile_unmapped(source, &Options::new()).unwrap();
    assert_eq!(unmapped.code, transpiled(source).code);
}

#[test]
fn a_plain_hole_is_written_and_mapped_as_any_other() {
    // Markup in a hole makes it a call, and these two are of one length.
    let [plain, other] = ["f(abc)", "f(`a`)"].map(|code| {
        let Transpiled {
            code, source_map, ..
        } = transpiled(&format!("<p>{{ {code} }}</p>"));
        let place_of = |part: &str| {
            let at = code.find(part).unwrap();
            source_map.original(at..at + part.len())
        };
        [
            "__html.text(",
            "f(",
            ".fusion_hole()",
            ".markup()",
            "\"</p>\"",
        ]
        .map(place_of)
    });
    assert_eq!(plain, other);
}

#[test]
fn a_literal_is_written_alike_however_it_is_spelt() {
    for value in ["", "a b", "é&amp;<", "a\nb", "a\r\nb", "a\rb"] {
        let [usual, spaced, single] = [["=\"", "\""], [" = \"", "\""], ["='", "'"]]
            .map(|[open, close]| transpiled(&format!("<p title{open}{value}{close}/>")).code);
        assert_eq!([&usual, &usual], [&spaced, &single]);
    }
}

#[test]
fn a_long_list_keeps_its_nodes_and_those_before_it() {
    let rows: String = (0..5000).map(|row| format!("<b>{row}</b>")).collect();
    let content = format!("<hr>a<p>{rows}</p>b");
    let code = transpiled(&format!("<div>{content}</div>")).code;
    assert!(code.contains(&format!("{content}</div>")));
}

#[test]
fn space_before_an_element_parts_the_words_of_a_label() {
    let warns = |between: &str| {
        let markup =
            format!("<button aria-label=\"Send now\"><b>Send</b>{between}<i>now</i></button>");
        (check(&markup).iter()).any(|found| found.name == "label_mismatch")
    };
    assert_eq!(["", " ", "\n  "].map(warns), [true, false, false]);
}
