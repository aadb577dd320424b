//! What must happen once, before the rest.

use std::cell::Cell;

use wasm_bindgen::prelude::*;

use crate::arena::Id;
use crate::browser::{self, callback};
use crate::{handler, marker, root};

/// `fusionc bundle` calls this before `main`. As a start function, it would run instead of `main`.
#[wasm_bindgen]
pub fn __fusion_report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let (payload, place) = (panic.payload(), panic.location());
        let formatted = || payload.downcast_ref::<String>().map(String::as_str);
        let message = payload.downcast_ref::<&str>().copied().or_else(formatted);
        if let Some(place) = place {
            let message = message.unwrap_or_default();
            browser::report_panic(place.file(), place.line(), place.column(), message);
        }
    }));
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
    extern "C" fn dispatch(binding: f64) -> bool {
        handler::dispatch(Id::from_js(binding), browser::current_event())
    }
    extern "C" fn flush(_: f64) -> bool {
        root::flush();
        true
    }
    extern "C" fn release(binding: f64) -> bool {
        handler::release_loose(Id::from_js(binding));
        true
    }
    browser::connect(&callback(dispatch), &callback(flush), &callback(release));
    marker::set_salt(browser::salt_at);
}
