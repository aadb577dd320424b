// The TextMate grammars, by the names of their files in the extension.

import { HAS_HOLES, embedded, injectedHoles } from "./embedded.ts";
import { heads } from "./flow.ts";
import { holes } from "./holes.ts";
import { markup } from "./markup.ts";
import { type Grammar, use } from "./rule.ts";
import { rust } from "./rust.ts";
import { tags } from "./tags.ts";

export const grammars: Record<string, Grammar> = {
  "frs.json": {
    scopeName: "source.frs",
    patterns: [use("rust")],
    repository: { ...rust, ...markup, ...tags, ...heads, ...holes, ...embedded },
  },
  "macros.json": {
    scopeName: "frs.macros",
    injectionSelector: "L:source.rust - comment - string - meta.markup.frs",
    patterns: [use("fusion-macro")],
  },
  "holes.json": {
    scopeName: "frs.holes",
    injectionSelector: `L:${HAS_HOLES} - comment - string - meta.template.expression.js`,
    patterns: injectedHoles,
  },
};
