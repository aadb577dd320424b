// Holes, and the template strings that have them.

import { END_TAG_AHEAD, type Repository, type Rule, groups, re, use, whole } from "./rule.ts";

const OPEN = "punctuation.section.embedded.begin.frs";
const CLOSE = "punctuation.section.embedded.end.frs";

const FORMAT_SPEC: Rule = {
  match: re`(?<![\s:{]):(?!:<[A-Za-z_])(?:[^{}][<^>])?[\w.,#+\-<^>$?%*]*(?=\})`,
  name: "storage.type.format.frs",
};
const ESCAPE: Rule = { match: re`\\(?:u\{\h+\}|x\h{2}|.)`, name: "constant.character.escape.frs" };

const hole = (begin: string, patterns = [FORMAT_SPEC, use("rust")]): Rule => ({
  name: "meta.embedded.expression.frs",
  begin,
  beginCaptures: groups(OPEN),
  end: re`\}|${END_TAG_AHEAD}`,
  endCaptures: whole(CLOSE),
  patterns,
});

const templateString = (begin: string, end: string, patterns: Rule[]): Rule => ({
  name: "string.template.frs",
  begin,
  beginCaptures: whole("punctuation.definition.string.template.begin.frs"),
  end,
  endCaptures: whole("punctuation.definition.string.template.end.frs"),
  patterns,
});

const quotedString = (begin: string): Rule =>
  templateString(begin, '"', [
    ESCAPE,
    // @"${names.join(\", \")}"
    hole(re`(\$\{)(?=[^"}\x60]*\\")`, [FORMAT_SPEC, use("escaped-code")]),
    use("interpolation"),
  ]);

export const holes: Repository = {
  hole: hole(re`(\{)`),
  spread: hole(re`(\{\s*\.\.)`),
  interpolation: hole(re`(\$\{)`),
  /** Starts before the rules of CSS and JavaScript that begin with white space. */
  "injected-interpolation": hole(re`\s*(\$\{)`),

  "template-string": {
    patterns: [
      templateString(re`\x60`, re`\x60`, [ESCAPE, use("interpolation")]),
      quotedString('@"'),
      templateString('@r(#*)"', re`"\1`, [use("interpolation")]),
    ],
  },

  /** That of `url!` has no `@`. */
  "url-string": quotedString('"'),

  /** Rust with flat parentheses, so that a `\"` inside them is still seen. */
  "escaped-code": {
    patterns: [
      { begin: re`\\"`, end: re`\\"`, name: "string.quoted.double.rust", patterns: [{ match: re`\\\\\\?.` }] },
      { begin: re`\{`, end: re`\}`, patterns: [use("escaped-code")] },
      use("rust-token"),
    ],
  },
};
