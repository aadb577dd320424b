//! A closure in a handler attribute, which takes the type of its event.

use fusion_syntax::ClosureKind;
use fusion_syntax::tree::{Event, Hole};

use super::Lowerer;
use crate::form::Argument;

impl Lowerer<'_> {
    /// The runtime's path for `closure` as a handler of `event`: how it is run, then the type that it takes.
    pub(super) fn listener_path(&self, event: Event, closure: &Hole) -> String {
        let module = match closure.code.closure(self.source) {
            Some(ClosureKind::Async) => "awaiting::",
            Some(ClosureKind::GivesFuture) => "spawning::",
            _ => "",
        };
        let taken = match event {
            Event::Any(name) => standard_type(self.text(name)).unwrap_or("CustomEvent"),
            Event::Standard(name) => {
                standard_type(&self.text(name).to_ascii_lowercase()).unwrap_or("Event")
            }
        };
        [module, taken].concat()
    }

    /// Writes the whole attribute.
    pub(super) fn listener(&mut self, name: &str, event: Event, closure: &Hole) {
        let listener = Argument::Listener(
            self.listener_path(event, closure),
            Box::new(self.passed(closure)),
        );
        self.call(closure.span, "listener")
            .text(name)
            .with(listener);
    }
}

/// The interface that every standard event of this name has.
#[rustfmt::skip]
fn standard_type(event: &str) -> Option<&'static str> {
    Some(match event {
        "auxclick" | "click" | "contextmenu" | "dblclick" | "mousedown" | "mouseenter" | "mouseleave"
        | "mousemove" | "mouseout" | "mouseover" | "mouseup" => "MouseEvent",
        "gotpointercapture" | "lostpointercapture" | "pointercancel" | "pointerdown" | "pointerenter"
        | "pointerleave" | "pointermove" | "pointerout" | "pointerover" | "pointerrawupdate"
        | "pointerup" => "PointerEvent",
        "keydown" | "keypress" | "keyup" => "KeyboardEvent",
        "blur" | "focus" | "focusin" | "focusout" => "FocusEvent",
        "drag" | "dragend" | "dragenter" | "dragleave" | "dragover" | "dragstart" | "drop" => "DragEvent",
        "touchcancel" | "touchend" | "touchmove" | "touchstart" => "TouchEvent",
        "animationcancel" | "animationend" | "animationiteration" | "animationstart" => "AnimationEvent",
        "transitioncancel" | "transitionend" | "transitionrun" | "transitionstart" => "TransitionEvent",
        "compositionend" | "compositionstart" | "compositionupdate" => "CompositionEvent",
        "copy" | "cut" | "paste" => "ClipboardEvent",
        "beforetoggle" | "toggle" => "ToggleEvent",
        "beforeinput" => "InputEvent",
        "submit" => "SubmitEvent",
        "wheel" => "WheelEvent",
        // A checkbox or a select fires a plain `input`.
        "cancel" | "change" | "close" | "error" | "input" | "invalid" | "load" | "reset" | "scroll"
        | "select" => "Event",
        _ => return None,
    })
}
