// The tree-sitter queries, in the words of each editor.

import { read, source } from "./files.ts";

const RUST_HIGHLIGHTS_PLACE = "; The build puts tree-sitter-rust's highlights here.";

/** What each editor calls a capture, where that is not its name in the queries. */
const NAMES = {
  neovim: { escape: "string.escape" },
  helix: {
    boolean: "constant.builtin.boolean",
    "character.special": "string.special.symbol",
    "comment.documentation": "comment.block.documentation",
    escape: "constant.character.escape",
    "indent.auto": "_kept",
    "indent.begin": "indent",
    "indent.branch": "outdent",
    "keyword.conditional": "keyword.control.conditional",
    "keyword.repeat": "keyword.control.repeat",
    number: "constant.numeric",
    property: "variable.other.member",
    "string.escape": "constant.character.escape",
    "tag.attribute": "attribute",
    "tag.delimiter": "punctuation.bracket",
  },
  zed: {
    "character.special": "string.special",
    "comment.documentation": "comment.doc",
    escape: "string.escape",
    "keyword.directive": "tag.doctype",
    none: "text",
    "tag.attribute": "attribute",
    "tag.delimiter": "punctuation.bracket",
    "variable.builtin": "variable.special",
  },
} satisfies Record<string, Record<string, string>>;

export function query(name: string, editor: keyof typeof NAMES): string {
  const names = new Map(Object.entries(NAMES[editor]));
  return read(source("tree-sitter/queries", `${name}.scm`))
    .replace(RUST_HIGHLIGHTS_PLACE, () => read(source("node_modules/tree-sitter-rust/queries/highlights.scm")))
    .replace(/(?<= @)[\w.]+/g, (capture) => names.get(capture) ?? capture);
}
