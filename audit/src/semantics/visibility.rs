//! What is hidden, from the eye or from assistive technology.

use crate::auditor::Auditor;
use crate::outline::ROOT;
use crate::spelling::has_word;
use crate::{NodeId, Value};

/// Whether this declaration takes an element out of sight and out of the accessibility tree.
pub(crate) fn hides(property: &str, value: &str) -> bool {
    let keyword = value.split('!').next().unwrap_or(value).trim_ascii();
    has_word("display", property) && has_word("none", keyword)
        || has_word("visibility", property) && has_word("hidden collapse", keyword)
}

impl<'o> Auditor<'o> {
    /// The value of `property` in the `style` of `id`.
    pub fn style(&self, id: NodeId, property: &str) -> Option<&'o str> {
        let Value::Text(style) = self.written(id, "style") else {
            return None;
        };
        let mut declarations = style.rsplit(';').filter_map(|it| it.split_once(':'));
        let (_, value) =
            declarations.find(|(name, _)| name.trim_ascii().eq_ignore_ascii_case(property))?;
        Some(value.trim_ascii())
    }

    /// Whether `test` holds for `id` or for any node around it.
    pub fn any_around(&self, mut id: NodeId, test: &dyn Fn(NodeId) -> bool) -> bool {
        while id != ROOT && !test(id) {
            id = self.nodes[id].parent();
        }
        id != ROOT
    }

    /// Whether `id` itself has no box, nor has anything in it.
    pub fn is_removed(&self, id: NodeId) -> bool {
        match self.style(id, "display") {
            Some(display) => hides("display", display),
            None => {
                self.written(id, "hidden").is_present()
                    || self.tag(id) == "input" && self.written(id, "type").is("hidden")
            }
        }
    }

    /// Whether a browser never shows the content of `id` as text.
    pub fn is_unrendered(&self, id: NodeId) -> bool {
        matches!(
            self.name(id),
            "datalist"
                | "defs"
                | "desc"
                | "head"
                | "metadata"
                | "noscript"
                | "script"
                | "style"
                | "symbol"
                | "template"
        )
    }

    /// Whether `id` has or inherits `visibility: hidden`.
    pub fn is_invisible(&self, mut id: NodeId) -> bool {
        while self.has_styles && id != ROOT {
            if let Some(visibility) = self.style(id, "visibility") {
                return hides("visibility", visibility);
            }
            id = self.nodes[id].parent();
        }
        false
    }

    /// Whether `id` may be neither shown nor in the accessibility tree.
    pub fn may_be_undisplayed(&self, id: NodeId) -> bool {
        // A browser without scripts does show what is in `<noscript>`.
        let is_unrendered = |at| self.is_unrendered(at) && self.tag(at) != "noscript";
        let is_gone =
            |at: NodeId| self.nodes[at].may_be_hidden || self.is_removed(at) || is_unrendered(at);
        self.any_around(id, &is_gone) || self.is_invisible(id)
    }

    /// Whether `id` may be left out of the accessibility tree.
    pub fn may_be_hidden(&self, id: NodeId) -> bool {
        let is_withheld = |at| {
            let hidden = self.written(at, "aria-hidden");
            hidden.is("true")
                || at == id && hidden.is_dynamic()
                || self.written(at, "inert").is_present()
        };
        self.any_around(id, &is_withheld) || self.may_be_undisplayed(id)
    }

    /// Whether a `style` moves `id` out of sight, as is done for text that only a screen reader needs.
    pub fn is_off_screen(&self, id: NodeId) -> bool {
        const FAR: f64 = -500.0;
        let is_far = |length: &str| {
            let number = length.trim_end_matches(|c: char| !c.is_ascii_digit());
            number.parse().is_ok_and(|it: f64| it < FAR)
        };
        self.any_around(id, &|at| {
            let offsets = ["left", "top", "margin-left", "margin-top", "text-indent"];
            offsets
                .iter()
                .any(|it| self.style(at, it).is_some_and(is_far))
                || self
                    .style(at, "clip")
                    .or(self.style(at, "clip-path"))
                    .is_some()
        })
    }

    /// Whether a sheet that the outline does not have may style `id` by its class.
    pub fn may_be_styled(&self, id: NodeId) -> bool {
        let is_hook = |name: &str| name.starts_with("class") || name.ends_with(":class");
        self.has_unseen_sheets && self.attributes_of(id).iter().any(|it| is_hook(&it.name))
    }
}
