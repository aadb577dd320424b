//! Holes in scripts and event handlers.

use fusion_rules::script::Neighbours;
use fusion_syntax::Interpolation;
use fusion_syntax::tree::{Embedded, Hole};

use super::Lowerer;
use crate::form::Reading;
use crate::script::neighbours;

impl Lowerer<'_> {
    /// What stands beside each hole of `script`.
    pub(super) fn neighbours_in(&self, script: &Embedded) -> Vec<Neighbours> {
        if script.holes.is_empty() {
            return Vec::new();
        }
        neighbours(&Interpolation::of_code(self.source, script))
    }

    /// Writes a hole of a script.
    pub(super) fn script_hole(&mut self, hole: &Hole, neighbours: Neighbours) {
        self.json(hole, ["json", "json_beside"], neighbours);
    }

    /// Writes the value of an event handler.
    pub(super) fn handler(&mut self, code: &Interpolation) {
        let neighbours = neighbours(code);
        self.escaped_pieces(code, |this, index, hole| {
            this.json(
                hole,
                ["handler_json", "handler_json_beside"],
                neighbours[index],
            );
        });
    }

    fn json(&mut self, hole: &Hole, [alone, beside]: [&'static str; 2], neighbours: Neighbours) {
        if neighbours == Neighbours::default() {
            return self.call_with(hole, alone, Reading::Json);
        }
        self.call(hole.span, beside)
            .variant("Before", neighbours.before)
            .variant("After", neighbours.after)
            .hole(hole, Reading::Json);
    }
}
