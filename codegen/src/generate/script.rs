//! Holes in scripts and event handlers.

use fusion_parser::Interpolation;
use fusion_parser::script::neighbours;
use fusion_parser::tree::{Embedded, Hole};
use fusion_rules::script::Neighbours;

use super::Generator;
use super::holes::{Operand, Reading};

impl Generator<'_> {
    /// What stands beside each hole of `script`.
    pub(super) fn neighbours_in(&self, script: &Embedded) -> Vec<Neighbours> {
        if script.holes.is_empty() {
            return Vec::new();
        }
        neighbours(&Interpolation::of_code(self.source, script))
    }

    /// Writes a hole of a script.
    pub(super) fn script_hole(&mut self, hole: &Hole, neighbours: Neighbours) {
        self.json(hole, "json", neighbours);
    }

    /// Writes the value of an event handler.
    pub(super) fn handler(&mut self, code: &Interpolation) {
        let neighbours = neighbours(code);
        self.escaped_pieces(code, |this, index, hole| {
            this.json(hole, "handler_json", neighbours[index]);
        });
    }

    fn json(&mut self, hole: &Hole, method: &str, neighbours: Neighbours) {
        if neighbours == Neighbours::default() {
            return self.call_with(hole, method, Reading::Json);
        }
        self.call(hole.span, &format!("{method}_beside"));
        self.variant("Before", neighbours.before);
        self.variant("After", neighbours.after);
        self.last_argument(Operand::Hole(hole), Reading::Json);
    }
}
