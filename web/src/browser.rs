//! The scripts in `js/`, and the console.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, Node};

/// Whether this is built for a browser. Elsewhere, a call of JavaScript panics.
pub const IS_BROWSER: bool = cfg!(target_arch = "wasm32");

/// `function`, for JavaScript. It takes an id, and says whether that still leads to something.
///
/// It is taken from the module's table, since a `Closure` would add to every bundle.
pub(crate) fn callback(function: extern "C" fn(f64) -> bool) -> JsValue {
    function_at(&wasm_bindgen::function_table(), function as usize)
}

#[wasm_bindgen(module = "/js/markup.js")]
extern "C" {
    pub(crate) type Fresh;

    #[wasm_bindgen(method, getter)]
    pub(crate) fn holder(this: &Fresh) -> Node;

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

    #[wasm_bindgen(js_name = requestFrame)]
    pub(crate) fn request_frame();

    pub(crate) fn parse(place: Option<&Node>, markup: &[u8], stubs: usize, is_loose: bool)
    -> Fresh;

    #[wasm_bindgen(js_name = replayEdits)]
    pub(crate) fn replay_edits(start: &Node, end: &Node);
}

#[wasm_bindgen(module = "/js/morph.js")]
extern "C" {
    pub(crate) fn morph(place: &Node, end: Option<&Node>, fresh: &Fresh, is_adopting: bool)
    -> bool;

    #[wasm_bindgen(js_name = contentOf)]
    pub(crate) fn content_of(node: &Node) -> Node;
}

#[wasm_bindgen(module = "/js/places.js")]
extern "C" {
    /// The first element of the page that matches.
    pub fn find(selector: &str) -> Option<Element>;

    pub(crate) fn hold(place: &Node, end: Option<&Node>, id: f64, leave: &JsValue);

    pub(crate) fn release(place: &Node);

    pub(crate) fn adopt(name: &str, start: JsValue);

    #[wasm_bindgen(catch)]
    pub(crate) fn define(tag: &str, start: JsValue, refresh: JsValue) -> Result<(), JsValue>;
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
