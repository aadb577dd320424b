// CSS and scripts: in their elements, in attributes, and as literals.

import { END_TAG_AHEAD, type Repository, type Rule, groups, re, use, whole } from "./rule.ts";

/** Holes are injected wherever this scope is, since the other grammars know nothing of them. */
export const HAS_HOLES = "meta.code.frs";

export const CSS = "meta.embedded.css.frs";
export const JAVASCRIPT = "meta.embedded.js.frs";
export const JSON_DATA = "meta.embedded.json.frs";

/** A raw string with more hashes than this is not seen as one. */
const MOST_HASHES = 3;
const QUOTE = "string.quoted.raw.frs";

export const cssWithHoles = (rule: string): Rule => ({ contentName: `${CSS} ${HAS_HOLES}`, patterns: [use(rule)] });

/**
 * Code up to `ending`. The other grammar gets whole lines, and then what is left of the last one,
 * so that no rule of it can run past the ending.
 */
function codeBefore(ending: string, name: string, grammar: string): Rule[] {
  const rest = re`(?:\$\{[^{}]*\}|(?!${ending}).)*+`;
  // VS Code chooses the comment for a line by its first column, so the indent is code too.
  const start = re`(?:^(?=\s*+(?!r#*"|${ending})\S)|(?=\S))`;
  const code = { name: `${name} ${HAS_HOLES}`, patterns: [{ include: grammar }] };
  return [
    { match: re`${start}(${rest})(?=${ending})`, captures: groups(code) },
    { begin: start, while: re`^(?!${rest}${ending})`, ...code },
  ];
}

/** The content of `style` or `script`, which may be in a raw string. */
export function elementCode(endTag: string, name: string, grammar: string): Rule[] {
  const rawStrings = Array.from({ length: MOST_HASHES + 1 }, (_, count): Rule => {
    const hashes = "#".repeat(count);
    return {
      begin: `r${hashes}"`,
      end: `"${hashes}`,
      captures: whole(QUOTE),
      patterns: codeBefore(`"${hashes}`, name, grammar),
    };
  });
  return [...rawStrings, ...codeBefore(endTag, name, grammar)];
}

const cssLiteral = (begin: string, close: string, rule: string): Rule => ({
  begin,
  beginCaptures: whole("punctuation.section.embedded.begin.frs"),
  end: `${close}|${END_TAG_AHEAD}`,
  endCaptures: whole("punctuation.section.embedded.end.frs"),
  ...cssWithHoles(rule),
});

export const embedded: Repository = {
  literal: {
    patterns: [
      use("template-string"),
      cssLiteral(re`@\{`, re`\}`, "declarations"),
      cssLiteral(re`@\(`, re`\)|(?=[;}])`, "selector"),
      cssLiteral(re`@\[`, re`\]|(?=[;}])`, "selector"),
    ],
  },

  declarations: {
    patterns: [
      { include: "source.css#comment-block" },
      { match: re`--[-\w]*`, name: "variable.css" },
      { match: re`[-\w]+`, name: "support.type.property-name.css" },
      {
        begin: ":",
        beginCaptures: whole("punctuation.separator.key-value.css"),
        end: re`;|(?=[})\]])|${END_TAG_AHEAD}`,
        endCaptures: whole("punctuation.terminator.rule.css"),
        contentName: "meta.property-value.css",
        patterns: [use("css-value")],
      },
      { begin: re`\{`, end: re`\}`, patterns: [use("declarations")] },
    ],
  },

  "css-value": {
    patterns: [
      { begin: re`\{`, end: re`\}`, patterns: [use("declarations")] },
      { begin: re`\[`, end: re`\]`, patterns: [use("css-value")] },
      { begin: re`\(`, end: re`\)|(?=\})`, patterns: [use("css-value")] },
      { include: "source.css#comment-block" },
      { include: "source.css#property-values" },
    ],
  },

  selector: {
    patterns: [{ begin: re`\(`, end: re`\)`, patterns: [use("selector")] }, { include: "source.css#selector-innards" }],
  },
};

export const injectedHoles: Rule[] = [
  use("injected-interpolation"),
  // The JavaScript grammar would take the `$` into a name, and start a regular expression after a hole.
  { match: re`\b\w+(?=\$\{)` },
  { match: re`(?<=\})\s+/(?![/*])`, name: "keyword.operator.arithmetic.js" },
  // Before a brace, the CSS grammar would take these properties for the names of elements.
  { match: re`(?<![-\w])(?:content|cursor|filter|font)(?=:\s[^;{]*\$\{)`, name: "support.type.property-name.css" },
  // It would take the hole for a part of the address.
  { match: re`(?<=url\()[^\s"')$]+(?=\$\{)|(?<=\})[^\s"'(){}$]*/[^\s"'(){}$]*(?=\$\{)`, name: "variable.parameter.url.css" },
];
