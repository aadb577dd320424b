//! The scripts in `js/`, and the console.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, Node};

/// Whether this is built for a browser. Elsewhere, a call of JavaScript panics.
pub const IS_BROWSER: bool = cfg!(target_arch = "wasm32");

/// The script that must run before the WebAssembly has loaded.
pub const EARLY_SCRIPT: &str = include_str!("../js/early.js");

/// `function`, for JavaScript. It takes an id, and says whether that still leads to something.
///
/// It is taken from the module's table, since a `Closure` would add to every bundle.
pub(crate) fn callback(function: extern "C" fn(f64) -> bool) -> JsValue {
    function_at(&wasm_bindgen::function_table(), function as usize)
}

#[wasm_bindgen(module = "/js/events.js")]
extern "C" {
    #[wasm_bindgen(js_name = functionAt)]
    fn function_at(table: &JsValue, index: usize) -> JsValue;

    /// The event that is being dispatched.
    #[wasm_bindgen(js_name = currentEvent)]
    pub(crate) fn current_event() -> Event;

    pub(crate) fn connect(dispatch: &JsValue, flush: &JsValue, release: &JsValue);

    /// One letter at a time, since a program that takes no string from JavaScript is smaller.
    #[wasm_bindgen(js_name = saltAt)]
    pub(crate) fn salt_at(index: usize) -> u8;

    #[wasm_bindgen(js_name = reportPanic)]
    pub(crate) fn report_panic(file: &str, line: u32, column: u32, message: &str);

    pub(crate) fn attempt(callback: &JsValue, address: usize) -> bool;

    #[wasm_bindgen(js_name = requestFrame)]
    pub(crate) fn request_frame();

    pub(crate) fn sleep(milliseconds: f64) -> js_sys::Promise;
}

#[wasm_bindgen(module = "/js/markup.js")]
extern "C" {
    pub(crate) type Fresh;

    #[wasm_bindgen(method, getter)]
    pub(crate) fn holder(this: &Fresh) -> Node;

    pub(crate) fn parse(
        host: Option<&Node>,
        markup: &str,
        stubs: usize,
        shape: &str,
        clones: &str,
        is_loose: bool,
    ) -> Fresh;
}

#[wasm_bindgen(module = "/js/edits.js")]
extern "C" {
    #[wasm_bindgen(js_name = isIntact)]
    pub(crate) fn is_intact(host: &Node) -> bool;

    pub(crate) fn edit(host: &Node, records: &str) -> bool;
}

#[wasm_bindgen(module = "/js/morph.js")]
extern "C" {
    pub(crate) fn morph(host: &Node, end: Option<&Node>, fresh: &Fresh, is_exact: bool) -> bool;
}

#[wasm_bindgen(module = "/js/nodes.js")]
extern "C" {
    #[wasm_bindgen(js_name = contentOf)]
    pub(crate) fn content_of(node: &Node) -> Node;
}

#[wasm_bindgen(module = "/js/hosts.js")]
extern "C" {
    /// The first element of the page that matches.
    pub fn find(selector: &str) -> Option<Element>;

    pub(crate) fn hold(host: &Node, end: Option<&Node>, id: f64, leave: &JsValue);

    pub(crate) fn release(host: &Node);

    #[wasm_bindgen(catch)]
    pub(crate) fn define(tag: &str, start: JsValue, refresh: JsValue) -> Result<(), JsValue>;
}

#[wasm_bindgen(module = "/js/islands.js")]
extern "C" {
    pub(crate) fn adopt(name: &str, start: JsValue);
}

#[wasm_bindgen(module = "/js/controlled.js")]
extern "C" {
    /// Has each later morph look for the fields that were given a `State`.
    #[wasm_bindgen(js_name = controlFields)]
    pub fn control_fields();

    /// `markup` with its character references decoded.
    #[wasm_bindgen(js_name = decodeReferences)]
    pub(crate) fn decode_references(markup: &str) -> String;

    #[wasm_bindgen(js_name = reportElements)]
    pub(crate) fn report_elements();
}

#[wasm_bindgen(module = "/js/sheets.js")]
extern "C" {
    /// Applies a scoped sheet to the page, from the next morph on.
    #[wasm_bindgen(js_name = addSheet)]
    pub fn add_sheet(scope: &str, rules: &str);
}

#[cfg(feature = "i18n")]
#[wasm_bindgen(module = "/js/catalogues.js")]
extern "C" {
    /// The source's language, then those that the bundle has catalogues for, with spaces between.
    pub fn languages() -> String;

    /// Fetches the catalogues for `language`, unless they are there.
    #[wasm_bindgen(js_name = loadCatalogues)]
    pub fn load_catalogues(language: &str) -> Option<js_sys::Promise>;

    /// Those of `package`, the nearest first, if they have been fetched.
    pub fn catalogues(package: &str, language: &str) -> Option<Vec<String>>;
}

/// wasm-bindgen ships only the modules that Rust imports from. The others import these.
macro_rules! ship {
    ($($name:ident $path:literal)*) => {$(
        #[wasm_bindgen(module = $path)]
        extern "C" {
            #[allow(dead_code)]
            fn $name();
        }
    )*};
}
ship! {
    attributes "/js/attributes.js"
    changes "/js/changes.js"
    early "/js/early.js"
    fields "/js/fields.js"
    moves "/js/moves.js"
    pairing "/js/pairing.js"
    shape "/js/shape.js"
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn console_error(message: &str, detail: &str);
}

/// Tells the developer of a mistake that has no caller to return to.
pub fn report(message: &str, detail: &str) {
    if IS_BROWSER {
        console_error(message, detail);
    } else {
        use std::io::Write;
        _ = writeln!(std::io::stderr(), "{message} {detail}");
    }
}

#[test]
fn no_two_scripts_declare_one_name() {
    let mut names = std::collections::BTreeSet::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/js")).unwrap() {
        for line in std::fs::read_to_string(file.unwrap().path())
            .unwrap()
            .lines()
        {
            let mut words = line.trim_start_matches("export ").split([' ', '(', ';']);
            if let (Some("const" | "let" | "function"), Some(name)) = (words.next(), words.next()) {
                assert!(names.insert(name.to_owned()), "{name}");
            }
        }
    }
    assert!(names.contains("morph"));
}
