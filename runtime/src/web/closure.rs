//! A handler attribute whose hole names a closure or a function, as in `onclick={remove}`.

use fusion_web::wasm_bindgen::JsCast;

use crate::hole::{Hole, Level0, ladder};
use crate::listen::Listener;

/// Marks the implementation of [`Hole`] that takes a function of the event `E`.
pub struct Called<E>(E);

/// It has no reading but that of a handler, so any other hole refuses it.
pub struct Closure(Listener);

impl<E: JsCast, F: FnMut(E) + 'static> Hole<Called<E>> for F {
    type Held = Closure;

    fn fusion_hole(self) -> Level0<Closure> {
        ladder(Closure(Listener::new(self)))
    }
}

impl Level0<Closure> {
    /// The attribute's value.
    pub fn handler(&self) -> Listener {
        self.held().0
    }
}
