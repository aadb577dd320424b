//! The start of a template's block, which `#[component]` may point at its caller's builder.

use fusion_parser::tree::Node;

use super::{order, walk};
use crate::generate::Generator;
use crate::template::BEGIN;

/// With more holes and heads than this, inlining each write costs more to compile than it is worth.
const MOST_INLINED: usize = 150;

impl Generator<'_> {
    /// Opens the block of a template of `nodes`, as [`crate::template`] states, after its function.
    pub(in crate::generate) fn begin(&mut self, parent: Option<&str>, nodes: &[Node]) {
        self.declare_builder(parent, nodes);
        self.shorten_if_large(nodes);
    }

    /// Has the writes of `nodes` be calls, if they are very many.
    pub(super) fn shorten_if_large(&mut self, nodes: &[Node]) {
        let mut count = 0;
        let is_large = walk::any_code(nodes, &mut |_| {
            count += 1;
            count > MOST_INLINED
        });
        if is_large {
            self.out.code(" let mut __html = ");
            self.runtime("__private::Large(__html);");
        }
    }

    pub(super) fn declare_builder(&mut self, parent: Option<&str>, nodes: &[Node]) {
        self.out.code("(");
        self.open_block();
        self.out.code(" ");
        self.runtime(BEGIN);
        self.out.code(&format!(
            "!({}__html",
            parent.map(|it| format!("{it} ")).unwrap_or_default()
        ));
        let may_be_a_body = parent.is_some() || self.out.is_file();
        if may_be_a_body && let Some(reads) = order::reads_before_children(self.source, nodes) {
            self.out.code(", children_after(");
            for (index, read) in reads.into_iter().enumerate() {
                self.out.code(if index == 0 { "" } else { ", " });
                // A file keeps its lines, and a macro the hygiene of its caller's names.
                if self.out.is_file() {
                    self.blaming(read, |this| this.out.code(this.text(read)));
                } else {
                    self.out.copy(read);
                }
            }
            self.out.code(")");
        }
        self.out.code(");");
    }
}
