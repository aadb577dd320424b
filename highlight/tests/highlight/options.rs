//! Lines, pages and terminal output.

use fusion_highlight::{HighlightOptions, Language, Theme, highlight, highlight_ansi};

fn rust() -> HighlightOptions {
    HighlightOptions::new(Language::Rust)
}

#[test]
fn the_default_is_a_block_with_classes() {
    assert_eq!(
        highlight("if a<b\r\n", Language::Rust),
        "<pre class=\"fusion\" data-lang=\"rust\"><code>\
         <span class=\"f-keyword\">if</span> a&lt;b&#13;\n</code></pre>"
    );
}

#[test]
fn a_colour_is_closed_at_the_end_of_each_line() {
    assert_eq!(
        highlight("/*a\nb*/\n", rust().mark(2..=9)),
        "<pre class=\"fusion\" data-lang=\"rust\"><code>\
         <span class=\"f-line\"><span class=\"f-comment\">/*a</span>\n</span>\
         <span class=\"f-line f-marked\"><span class=\"f-comment\">b*/</span>\n</span>\
         </code></pre>"
    );
}

#[test]
fn marks_may_overlap_and_come_in_any_order() {
    let options = rust().mark(7..=usize::MAX).mark(1..=4).mark(2..=2);
    let output = highlight_ansi(&"a\n".repeat(8), options);
    let marked: Vec<bool> = output.lines().map(|line| line.contains('>')).collect();
    assert_eq!(marked, [true, true, true, true, false, false, true, true]);
}

#[test]
fn a_page_has_its_title_its_theme_and_linked_lines() {
    let page = highlight("a\nb", rust().standalone("<a>.rs").theme(Theme::Dark));
    assert!(page.starts_with("<!DOCTYPE html>"));
    assert!(page.contains("<title>&lt;a&gt;.rs</title>"));
    assert!(page.contains(&Theme::Dark.css()));
    assert!(page.contains(" id=\"L2\"") && page.contains(" href=\"#L2\""));
    assert!(highlight("a", rust().line_links("\"")).contains(" id=\"&quot;1\""));
}

#[test]
fn inline_styles_need_no_sheet() {
    let options = rust().inline_styles(true).mark(1..=1).standalone("a");
    let page = highlight("if a", &options);
    assert!(page.contains("<span style=\"color: #7a36c2\">if</span>"));
    assert!(!page.contains("class=") && !page.contains("<style"));
    assert!(highlight("if a", options.theme(Theme::Auto)).contains("light-dark(#7a36c2, #c9a2ff)"));
}

#[test]
fn a_terminal_gets_its_own_palette_or_the_theme() {
    assert_eq!(highlight_ansi("if a", rust()), "\x1b[35mif\x1b[0m a");
    assert_eq!(
        highlight_ansi("if", rust().theme(Theme::Dark).line_numbers(true)),
        "\x1b[38;2;150;158;171m1\x1b[0m  \x1b[38;2;201;162;255mif\x1b[0m"
    );
    assert_eq!(highlight_ansi("\x1b[m\u{9b}", rust()), "␛[m␛");
}

#[test]
fn languages_are_known_by_name_path_and_fence() {
    assert_eq!(Language::from_path("a.b/PAGE.HTM"), Some(Language::Html));
    assert_eq!(Language::from_path("css"), None);
    assert_eq!(Language::from_fence(" rust,no_run"), Some(Language::Rust));
    assert_eq!(Language::from_fence("toml rust"), None);
    assert_eq!(
        "py".parse::<Language>().unwrap_err().to_string(),
        "expected frs, rust, html, css or js, found `py`"
    );
}
