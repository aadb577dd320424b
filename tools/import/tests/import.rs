//! What the importer writes. The conformance crate compiles it, and compares the DOM.

use std::fmt::Write;

use fusion_import::{Form, import};

/// The function's body, on one line.
fn body(html: &str, form: Form) -> String {
    let source = import(html, form).unwrap();
    let lines: Vec<&str> = source.lines().map(str::trim).collect();
    lines[1..lines.len() - 1].concat()
}

#[test]
fn a_page_reads_as_a_person_would_write_it() {
    let page = include_str!("../fixtures/article.html");
    assert_eq!(
        import(page, Form::File).unwrap(),
        include_str!("../fixtures/article.frs")
    );
    assert_eq!(
        import(page, Form::Macro).unwrap(),
        include_str!("../fixtures/article.rs")
    );
}

#[test]
fn a_fragment_gets_no_document_around_it() {
    assert_eq!(body("", Form::File), "<></>");
    assert_eq!(body("\u{feff} hi ", Form::File), "<>hi</>");
    assert_eq!(body("<TR><TD>a", Form::File), "<tr><td>a</td></tr>");
    assert_eq!(body("<li>a<li>b", Form::File), "<><li>a</li><li>b</li></>");
    assert_eq!(body("<path/><g/>", Form::File), "<><path/><g/></>");
    assert_eq!(
        body("<col><tr>", Form::File),
        "<><colgroup><col></colgroup><tbody><tr></tr></tbody></>"
    );
}

#[test]
fn only_what_no_markup_gives_is_kept_as_it_stands() {
    assert_eq!(
        body(
            "<p>a</p><div><a><table><a>b</table></a></div><p>c",
            Form::File
        ),
        r#"<><p>a</p><div>{fusion::raw("<a><table><a>b</table></a>")}</div><p>c</p></>"#
    );
    assert_eq!(
        body("<p>a</p><div>b<plaintext></div>", Form::File),
        r#"<><p>a</p>{fusion::raw("<div>")}b{fusion::raw("<plaintext></div>")}</>"#
    );
}

#[test]
fn takes_the_deepest_page_and_refuses_a_deeper_one() {
    for form in [Form::File, Form::Macro] {
        assert_eq!(
            body(&"<div>".repeat(256), form).matches("</div>").count(),
            256
        );
        for (tag, depth) in [("<div>", 257), ("<b>", 100_000), ("<template>", 100_000)] {
            let page = tag.repeat(depth);
            let error = import(&page, form).unwrap_err();
            assert_eq!((error.name, error.span.of(&page)), ("too_deep", tag));
        }
    }
}

#[test]
fn a_tag_with_many_attributes_keeps_the_first_of_each_name() {
    let mut attributes = String::new();
    for index in 0..300 {
        write!(attributes, " a{index}='>'").unwrap();
    }
    let written = body(
        &format!("<svg{attributes} a0=again/><p{attributes}/>x"),
        Form::File,
    );
    assert_eq!(written.matches(r#"=">""#).count(), 600);
    assert!(!written.contains("again"));
    let script = format!("<script>'<a{attributes}>'</script>");
    assert_eq!(body(&script, Form::File), script);
}

#[test]
fn a_macro_allows_just_the_warnings_that_its_page_draws() {
    let first_line = |html, form| {
        import(html, form)
            .unwrap()
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        first_line("<img src=a><img src=b>", Form::Macro),
        "// fusion: allow(missing_alt): as in the imported page"
    );
    assert!(first_line("<img src=a alt=b>", Form::Macro).starts_with("pub fn"));
    assert!(first_line("<img src=a>", Form::File).starts_with("pub fn"));
}

#[test]
fn a_declared_encoding_stays_true() {
    for (page, expected) in [
        ("<meta charset=latin1>é", r#"<><meta charset="utf-8">é</>"#),
        ("<meta charset=UTF-8>é", r#"<><meta charset="UTF-8">é</>"#),
        ("<meta charset=UTF-16>a", r#"<><meta charset="utf-8">a</>"#),
        ("<meta charset=utf-32>a", r#"<><meta charset="utf-8">a</>"#),
        (
            "<meta http-equiv=content-type content='text/html;charset=unicode'>",
            r#"<meta http-equiv="content-type" content="text/html;charset=utf-8">"#,
        ),
        (
            "<meta content='text/html; Charset=Shift_JIS;' http-equiv=Content-Type>日",
            r#"<><meta content="text/html; Charset=utf-8;" http-equiv="Content-Type">日</>"#,
        ),
        (
            "<meta charset=latin1><a title=&eacute;>{&#xe8; &copy</a>",
            r#"<><meta charset="latin1"><a title="&eacute;">{"{"}&#232; &#169;</a></>"#,
        ),
    ] {
        assert_eq!(body(page, Form::File), expected);
    }
}

#[test]
fn refuses_a_page_that_is_costly_to_parse() {
    let bold: String = (0..200).map(|index| format!("<b id={index}>")).collect();
    let attributes: String = (0..200).map(|index| format!(" a{index}")).collect();
    for page in [
        format!("<p>{bold}{}", "<p>x".repeat(5_000)),
        format!("<script></script{attributes}>"),
    ] {
        assert_eq!(import(&page, Form::File).unwrap_err().name, "too_costly");
    }
}

#[test]
fn with_too_many_places_to_repair_the_start_is_still_markup() {
    let page = format!("<h1>a</h1>{}", "<a><table><a>b</table></a>".repeat(110));
    assert!(body(&page, Form::File).starts_with("<><h1>a</h1>"));
}

#[test]
fn joined_emoji_stay_joined() {
    for emoji in [
        "👩\u{200d}👩\u{200d}👧",
        "🏳\u{fe0f}\u{200d}🌈",
        "🏃🏽\u{200d}♀\u{fe0f}",
    ] {
        let page = format!("<p title=\"{emoji}\">{emoji}</p>");
        assert_eq!(body(&page, Form::File), page);
        assert_eq!(body(&page, Form::Macro).matches(emoji).count(), 2);
    }
    assert_eq!(body("<p>a\u{200d}b</p>", Form::File), "<p>a&zwj;b</p>");
}

#[test]
fn what_fusion_gives_a_meaning_keeps_the_pages() {
    for (page, expected) in [
        (
            "<style scoped>p {}</style>",
            r#"<style scoped="">p {}</style>"#,
        ),
        ("<p a?={b}>else {c}</p>", r#"<p a?="{b}">else {"{c}"}</p>"#),
        (
            "<item><link>a</item>",
            r#"<>{fusion::raw("<item>")}<link>a{fusion::raw("</item>")}</>"#,
        ),
        ("<p><item></item></p>", "<p><item></item></p>"),
        (
            "<?xml version='1.0'?><br>",
            "<!--?xml version='1.0'?--><br>",
        ),
        ("<p {a}></p>", r#"<p {..[("{a}", "")]}></p>"#),
        (
            "<a href='/u/{id}'></a>",
            r#"<a href="/u/&lbrace;id&rbrace;"></a>"#,
        ),
        ("<a x-data='{id}'></a>", r#"<a x-data="{id}"></a>"#),
        (r#"<p><!--@"a"--></p>"#, r##"<p><!-- r#"@"a""# --></p>"##),
        (
            r#"<script type=text/plain>@"a"</script>"#,
            r##"<script type="text/plain">r#"@"a""#</script>"##,
        ),
    ] {
        assert_eq!(body(page, Form::File), expected);
    }
}

#[test]
fn text_that_looks_like_a_hole_draws_no_warning() {
    let page = "<p title='{{ a }}'>if a.b { c } @endif</p><!-- {a} --><script>f('${a}')</script>";
    for form in [Form::File, Form::Macro] {
        assert_eq!(fusion_codegen::check(&import(page, form).unwrap()), []);
    }
}
