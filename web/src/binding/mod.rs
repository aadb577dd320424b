//! Two-way bindings: `bind:value`, `bind:checked` and `bind:this`.
//!
//! A binding may pass through components, and what it means depends on the element that it lands on. So it is
//! written as an attribute with all that is known of it, which `resolve` replaces once the view has rendered.
//! The value is `<MARK<HANDLER`, then `<TEXT` for each of the state's values. No escaped value has a `<`.

mod fields;
mod resolve;

use std::any::Any;
use std::cell::Cell;

use js_sys::Array;
use wasm_bindgen::JsCast;

pub use self::fields::FieldValue;
use self::resolve::resolve;
use crate::browser::{IS_BROWSER, control_fields, report};
use crate::handler::register;
use crate::widget::is_rendering;
use crate::{Marker, Markup, State, connect, effect};

thread_local! {
    /// It is set by the first binding, so that a program with none has no code for them.
    pub(crate) static RESOLVE: Cell<Option<fn(&mut Markup)>> = const { Cell::new(None) };
}

/// What `js/controlled.js` says of a field that the user has changed.
struct Entry {
    /// Whether the user has finished, so that the field may be rewritten.
    is_final: bool,
    is_checked: bool,
    kind: String,
    values: Vec<String>,
}

impl Entry {
    fn of(list: &Array) -> Self {
        let mut texts = list.iter().filter_map(|item| item.as_string());
        Self {
            is_final: list.get(0).is_truthy(),
            is_checked: list.get(1).is_truthy(),
            kind: texts.next().unwrap_or_default(),
            values: texts.collect(),
        }
    }
}

/// The attribute's value for `bind:value`, or for `bind:checked` if `is_flag`. `None` outside a view.
#[track_caller]
pub fn field<Kind, T: FieldValue<Kind>>(state: State<T>, is_flag: bool) -> Option<String> {
    let on_entry = move |entry: Entry| {
        state.__update(entry.is_final, |value| match &*entry.kind {
            _ if is_flag => value.enter(&[entry.is_checked.to_string()]),
            "checkbox" => value.toggle(&entry.values, entry.is_checked),
            "radio" if !entry.is_checked => {}
            _ => value.enter(&entry.values),
        });
    };
    let handler = handler_in_view(|| {
        control_fields();
        register(Box::new(move |list| {
            on_entry(Entry::of(list.unchecked_ref()))
        }))
    })?;
    let number = if state.with(|value| is_float(value)) {
        "n"
    } else {
        ""
    };
    let mut text = format!("<b{number}{}<{handler}", state.__version());
    for value in state.with(T::texts) {
        text.push('<');
        text += &resolve::escaped(&value);
    }
    Some(text)
}

fn is_float(value: &dyn Any) -> bool {
    value.is::<f32>() || value.is::<f64>()
}

/// The attribute's value for `bind:this`. `None` outside a view.
#[track_caller]
pub fn element<E: 'static>(
    reference: State<Option<E>>,
    wrap: fn(web_sys::Element) -> E,
    unwrap: fn(&E) -> &web_sys::Element,
) -> Option<String> {
    let handler = handler_in_view(|| effect::attach(reference, wrap, unwrap))?;
    // Markup that is the same as before is not looked at, though it may be for another state.
    Some(format!("<{}<{handler}", reference.__version()))
}

/// The marker that `register` gives, or no text on a server.
#[track_caller]
fn handler_in_view(register: impl FnOnce() -> Marker) -> Option<String> {
    if !is_rendering() {
        let place = std::panic::Location::caller();
        report(
            "fusion: `bind:` works only in a widget or an island:",
            place.file(),
        );
        return None;
    }
    RESOLVE.set(Some(resolve));
    if !IS_BROWSER {
        return Some(String::new());
    }
    connect();
    Some(register().as_str().to_owned())
}
