//! The scripts in `js/`, and the console.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Node};

/// Whether this is built for a browser. Elsewhere, a call of JavaScript panics.
pub const IS_BROWSER: bool = cfg!(target_arch = "wasm32");

/// Takes an id and perhaps a value, and says whether the id still leads to something.
pub(crate) type Callback = Closure<dyn Fn(f64, JsValue) -> bool>;

pub(crate) fn callback(function: fn(f64, JsValue) -> bool) -> JsValue {
    let callback: Callback = Closure::new(function);
    callback.into_js_value()
}

#[wasm_bindgen(module = "/js/markup.js")]
extern "C" {
    pub(crate) type Fresh;

    #[wasm_bindgen(method, getter)]
    pub(crate) fn holder(this: &Fresh) -> Node;

    pub(crate) fn connect(dispatch: JsValue, flush: JsValue, release: JsValue) -> String;

    #[wasm_bindgen(js_name = requestFrame)]
    pub(crate) fn request_frame();

    pub(crate) fn parse(parent: Option<&Node>, markup: &str, stubs: usize, is_loose: bool)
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

    /// The first element of the page that matches.
    #[wasm_bindgen(catch, js_namespace = document, js_name = querySelector)]
    pub fn find(selector: &str) -> Result<Option<Element>, JsValue>;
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
