//! `check`, `fmt` and `highlight` touch Fusion's `html!`, and no other library's.

use fusion_scratch::Sandbox;

const FUSION: &str = "[package]\nname = 'a'\n[dependencies]\nfusion = '0.1'";
const YEW: &str = "[package]\nname = 'a'\n[target.'cfg(unix)'.dev-dependencies]\nyew = '0.21'";
const BOTH: &str =
    "[package]\nname = 'a'\n[dependencies]\nfusion = '0.1'\nm = { package = 'maud' }";
const RENAMED: &str = "[package]\nname = 'a'\n[dependencies]\nmy-ui.workspace = true";
const WORKSPACE: &str = "[workspace.dependencies]\nmy-ui = { package = 'fusion' }\nyew = '0.21'";

/// Whether each of the three commands reads the macro that `source` has for `CALL`.
fn is_read(manifest: &str, source: &str) -> [bool; 3] {
    let sandbox = Sandbox::new();
    if !manifest.is_empty() {
        sandbox.write("Cargo.toml", WORKSPACE);
        sandbox.write("a/Cargo.toml", manifest);
    }
    let file = "a/src/view.rs";
    sandbox.write(file, source.replace("CALL", "html! { <dvi   /> }"));
    let tokens = sandbox.run(&["highlight", file]).exits(0).stdout;
    [
        sandbox.run(&["check", "--deny-warnings", file]).status == Some(1),
        sandbox.run(&["fmt", "--check", file]).status == Some(1),
        tokens.contains("f-tag"),
    ]
}

#[test]
#[rustfmt::skip]
fn a_macro_goes_by_its_path_its_imports_and_its_manifest() {
    for (manifest, source, is_ours) in [
        (FUSION, "use super::*; fn f() { CALL }", true),
        (FUSION, "use crate::prelude::html; fn f() { CALL }", true),
        (FUSION, "fn f() { crate::ui::CALL }", true),
        (FUSION, "use some_library::html; fn f() { CALL }", false),
        (FUSION, "fn f() { some_library::prelude::CALL }", false),
        (FUSION, "macro_rules! html { ($($t:tt)*) => {} } fn f() { CALL }", false),
        (FUSION, "use pulldown_cmark::html; use fusion::{Html, html}; fn f() { CALL }", true),
        (YEW, "use super::*; fn f() { CALL }", false),
        (YEW, "fn f() { CALL }", false),
        (YEW, "use crate::html; fn f() { CALL }", false),
        (YEW, "fn f() { ::fusion::CALL }", true),
        ("[package]\nname = 'yew'", "use crate::*; fn f() { crate::CALL }", false),
        ("not = toml = at all", "fn f() { CALL }", false),
        (BOTH, "use super::*; fn f() { CALL }", false),
        (BOTH, "use fusion::*; mod tests { use super::*; fn f() { CALL } }", true),
        (BOTH, "use fusion::html; mod a { use m::html; fn f() { CALL } }", false),
        (BOTH, "mod a { use m::html; } use fusion::html; fn f() { CALL }", true),
        (BOTH, "use {m::html as other, fusion::{self, html}}; fn f() { CALL }", true),
        (BOTH, "use fusion as ui; fn f() { ui::CALL }", true),
        (BOTH, "#[macro_use] extern crate fusion; fn f() { CALL }", true),
        (RENAMED, "fn f() { my_ui::CALL }", true),
        (RENAMED, "use super::*; fn f() { CALL }", true),
        ("", "use std::io::prelude::*; fn f() { CALL }", true),
        ("", "use super::*; fn f() { CALL }", false),
        ("", "use ::yew::prelude::*; fn f() { CALL }", false),
        ("", "fn f() { use yew::{html::Scope, html}; CALL }", false),
        ("", "#[macro_use] extern crate maud; fn f() { CALL }", false),
    ] {
        assert_eq!(is_read(manifest, source), [is_ours; 3], "{manifest}\n{source}");
    }
}

#[test]
fn a_likely_macro_is_checked_but_not_rewritten() {
    let source = "use maud::Markup; fn f() { CALL }";
    assert_eq!(is_read("", source), [true, false, true]);
}
