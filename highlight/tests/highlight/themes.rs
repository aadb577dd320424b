//! The built-in themes, and those of VS Code.

use std::fs;

use fusion_highlight::{CustomTheme, HighlightOptions, Language, Theme, highlight, highlight_ansi};

use crate::support::assert_contrast;

const THEME: &str = r##"{
    // A comment, and trailing commas.
    "colors": {"editor.background": "#000", "editor.foreground": "#ffffff80"},
    "tokenColors": [
        {"scope": "keyword.control", "settings": {"foreground": "#111111"}},
        {"scope": ["keyword"], "settings": {"foreground": "#222222", "fontStyle": "bold italic"}},
        {"scope": "string, comment", "settings": {"foreground": "#333333"}},
        {"scope": "comment", "settings": {"foreground": "#444444"}},
        {"scope": ["source.js comment", "comm"], "settings": {"foreground": "#555555"}},
        {"scope": "source.css support", "settings": {"foreground": "#666666"}},
    ],
}"##;

#[test]
fn every_built_in_colour_has_aa_contrast_on_every_background() {
    for theme in [Theme::Light, Theme::Dark] {
        let css = theme.css();
        let (colours, backgrounds) = assert_contrast(&css);
        assert!(colours > 30 && backgrounds == 4);
        let auto = Theme::Auto.css();
        assert!(css.lines().all(|rule| auto.contains(rule)));
    }
}

#[test]
fn the_most_specific_rule_wins_and_then_the_last() {
    let css = CustomTheme::from_json(&format!("\u{feff}{THEME}"))
        .unwrap()
        .css();
    for rule in [
        ".fusion { color: #808080; background: #000000; color-scheme: dark }",
        ".fusion .f-keyword { color: #111111; font-style: italic; font-weight: bold }",
        ".fusion .f-escape { color: #333333 }",
        ".fusion .f-comment { color: #444444 }",
        ".fusion .f-property { color: #666666 }",
        ".fusion .f-type { color: #808080 }",
    ] {
        assert!(css.lines().any(|line| line == rule), "{rule}");
    }
}

#[test]
fn text_on_a_mark_is_readable_on_any_background() {
    for grey in (0..=255).step_by(3) {
        let json = THEME.replace("#000\"", &format!("#{}\"", format!("{grey:02x}").repeat(3)));
        let theme = CustomTheme::from_json(&json).unwrap();
        let options = HighlightOptions::from_fence("rust {1} ins={2} del={3} 'b' showLineNumbers");
        let options = options.unwrap().custom_theme(&theme).inline_styles(true);
        let html = highlight(&"if a \"b\" // c\n".repeat(3), options);
        assert_eq!(assert_contrast(html.split_once("<code").unwrap().1).1, 6);
    }
}

#[test]
fn a_dark_theme_undoes_the_light_one() {
    let light = CustomTheme::from_json(THEME).unwrap();
    let pair = light.with_dark(&Theme::Dark.into());
    let css = pair.css();
    let (_, dark) = css.split_once("@media").unwrap();
    assert!(
        dark.contains(".f-keyword { color: #c9a2ff; font-style: normal; font-weight: normal }")
    );
    assert!(dark.contains(":target) .f-keyword { color: #c9a2ff }"));
    let options = HighlightOptions::new(Language::Rust).custom_theme(&pair);
    assert_eq!(
        highlight_ansi("if", &options),
        "\x1b[1;3;38;2;17;17;17mif\x1b[0m"
    );
    assert!(highlight("if", options.inline_styles(true)).contains("light-dark(#111111, #c9a2ff)"));
}

#[test]
fn a_theme_may_include_another() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str, json: &str| {
        fs::write(folder.path().join(name), json).unwrap();
        CustomTheme::read(folder.path().join(name)).map_err(|error| error.to_string())
    };
    read("base.json", THEME).unwrap();
    let json = r##"{"include": "./base.json", "colors": {"editor.background": "#fff"}}"##;
    let css = read("a.json", json).unwrap().css();
    assert!(css.contains("#444444") && css.contains("#ffffff; color-scheme: light"));
    for (json, cause) in [
        (r#"{"include": "b.json"}"#, "include each other"),
        (r#"{"include": "none.json"}"#, "cannot read"),
        (r#"{"name": "b"}"#, "`tokenColors`"),
        ("{\n\"a\": ]", "line 2"),
    ] {
        let error = read("b.json", json).unwrap_err();
        assert!(
            error.contains(cause) && error.matches(".json").count() == 1,
            "{error}"
        );
    }
}
