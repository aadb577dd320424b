//! What must happen once, before the rest.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use crate::arena::Id;
use crate::browser::{self, callback, report};
use crate::{handler, marker, root};

/// `fusionc bundle` calls this before `main`. As a start function, it would run instead of `main`.
#[wasm_bindgen]
pub fn __fusion_report_panics() {
    std::panic::set_hook(Box::new(|panic| report("fusion:", &panic.to_string())));
}

/// Connects the scripts, the first time. It must come before a handler is made or markup is parsed.
#[inline]
pub fn connect() {
    thread_local! {
        static IS_CONNECTED: Cell<bool> = const { Cell::new(false) };
    }
    if !IS_CONNECTED.replace(true) {
        connect_now();
    }
}

#[cold]
fn connect_now() {
    let salt = browser::connect(
        callback(|binding, event| handler::dispatch(Id::from_js(binding), event.unchecked_into())),
        callback(|_, _| {
            root::flush();
            true
        }),
        callback(|binding, _| {
            handler::release_loose(Id::from_js(binding));
            true
        }),
    );
    marker::set_salt(&salt);
}
