//! A closure in a handler attribute, which takes the type of its event.

use fusion_parser::tree::Hole;
use fusion_rules::is_event_handler;

use super::Generator;
use super::holes::Operand;

impl Generator<'_> {
    /// The type of the event, if `name={hole}` is a closure in `onNAME` or `on:NAME`.
    pub(super) fn listener_kind(&self, name: &str, hole: &Hole) -> Option<&'static str> {
        let custom = name.strip_prefix("on:").filter(|event| !event.is_empty());
        if custom.is_none() && !is_event_handler(name) || !self.is_closure(hole) {
            return None;
        }
        Some(match custom {
            Some(event) => event_type(event).unwrap_or("CustomEvent"),
            None => event_type(&name[2..].to_ascii_lowercase()).unwrap_or("Event"),
        })
    }

    /// Whether the value of `hole` is a closure, perhaps after statements, as in `let a = a.clone(); move |_| …`.
    fn is_closure(&self, hole: &Hole) -> bool {
        let words: Vec<&str> = (hole.code.tokens(self.source))
            .map(|token| &self.source[token.range()])
            .collect();
        let mut words = &words[..];
        while let ["{", inside @ .., "}"] = words {
            words = inside;
        }
        let (mut depth, mut starts_statement) = (0_usize, true);
        words.iter().any(|&word| {
            let is_closure = starts_statement && (word == "move" || word.starts_with('|'));
            depth += usize::from(matches!(word, "(" | "[" | "{"));
            depth = depth.saturating_sub(usize::from(matches!(word, ")" | "]" | "}")));
            starts_statement = depth == 0 && word == ";";
            is_closure
        })
    }

    /// Writes the whole attribute.
    pub(super) fn listener(&mut self, name: &str, kind: &str, hole: &Hole) {
        self.call(hole.span, "listener");
        self.out.string(name);
        self.out.code(", ");
        self.listener_value(kind, hole);
        self.out.code(");");
    }

    /// An expression that gives the attribute's value.
    pub(super) fn listener_value(&mut self, kind: &str, hole: &Hole) {
        self.blaming(hole.code.span.trim(self.source), |this| {
            this.runtime(&format!("__private::listen::{kind}("));
            this.argument(Operand::Hole(hole));
            this.out.code(")");
        });
    }
}

/// The interface that every standard event of this name has.
#[rustfmt::skip]
fn event_type(event: &str) -> Option<&'static str> {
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
