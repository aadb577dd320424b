// Rust, and the places where it gives way to markup.
//
// The editor's own Rust grammar colours the tokens. Its rules that span brackets would not come
// back here, so each is forestalled by a rule that starts at the same place.

import { cssWithHoles } from "./embedded.ts";
import { BRACKETS, END_TAG_AHEAD, type Repository, type Rule, anyOf, groups, re, use, whole } from "./rule.ts";

const RUST: Rule = { include: "source.rust" };
const MACRO = "entity.name.function.macro.rust";

const EXPRESSION_MACROS = anyOf(`
  vec format format_args print println eprint eprintln write writeln assert assert_eq assert_ne
  debug_assert debug_assert_eq debug_assert_ne panic todo unimplemented unreachable dbg matches pin ready`);
/** These have an `html!` or a `css!` of their own. */
const NOT_OTHER_CRATE = "(?<!maud::|yew::|hypertext::|markup::|stylist::|leptos::)";
const NOT_KEYWORD = re`(?!${anyOf("as break else fn for if impl in let match move mut pub return while yield")}\b)`;

const EXPRESSION_START =
  re`(?:^|(?<=[-+*/%^!&|=,;(\[{]|=>|[^:]:|\.\.)|` +
  re`(?<=\breturn|\bbreak|\bin|\bif|\bmatch|\bwhile|\byield|\bmut))\s*`;
const TYPE_TOKEN = re`[\w\s&*+!?$',]|::|->|\[[^\]]*\]|\([^)]*\)`;
const QUALIFIED_PATH =
  re`<(?<type>\w++)(?:${TYPE_TOKEN}|(?<arguments><(?:->|[^<>/]|\g<arguments>)*+>))*+>\s*::` +
  re`(?![^"!/]*</\k<type>\b)`;
/** A tag whose name is followed by `as` and a space is the first line of a long qualified path. */
const TAG = re`(?!${QUALIFIED_PATH}|<\w+\s+as\s+\w)<[A-Za-z\p{Lu}>]`;
const PROLOGUE = re`<!--|<!(?i:doctype)|<\?xml`;
/** What no comparison looks like, as in `match x { … } <y`. */
const NO_COMPARISON = re`<[\w:.-]*+(?:<\w|\s*(?:>(?!>)|/>|@|\{\.\.|\{\s*\w+\s*\}\s*[/>{\w]|$|(?!as\b|else\b)[A-Za-z]))`;

const macroCall = (name: string, inside: (bracket: (typeof BRACKETS)[number]) => Rule): Rule[] =>
  BRACKETS.map((bracket) => ({
    begin: re`(${name}\s*!)\s*(${bracket.open})`,
    beginCaptures: groups(MACRO, bracket.scope),
    end: bracket.close,
    endCaptures: whole(bracket.scope),
    ...inside(bracket),
  }));

/** A stray `}` or an end tag closes a bracket that was left open. */
const bracketed = (content: Rule): Rule[] =>
  BRACKETS.map(({ open, close, scope }) => ({
    begin: open,
    beginCaptures: whole(scope),
    end: re`${close}|(?=\})|${END_TAG_AHEAD}`,
    endCaptures: whole(scope),
    patterns: [content],
  }));

const markup = (begin: string): Rule => ({
  begin,
  end: re`(?=\S)`,
  applyEndPatternLast: true,
  patterns: [use("xml-document"), use("html-root")],
});

const balancedText = (open: string, close: string, name: string): Rule => ({
  begin: open,
  end: close,
  patterns: [use("html-content"), use(name)],
});

const htmlMacro = macroCall(re`${NOT_OTHER_CRATE}\bhtml`, ({ open }) => ({
  contentName: "meta.markup.frs",
  patterns: [
    {
      begin: re`(?:\G|^)\s*(r(#*)")`,
      beginCaptures: groups("string.quoted.raw.frs"),
      end: re`"\2`,
      endCaptures: whole("string.quoted.raw.frs"),
      patterns: [use("xml-document"), use("html-body")],
    },
    use("xml-document"),
    use("html-body"),
    ...(open === re`\(` ? [use("text-in-parentheses")] : open === re`\[` ? [use("text-in-brackets")] : []),
  ],
}));

export const rust: Repository = {
  rust: {
    patterns: [
      use("fusion-macro"),
      { match: re`(?:(?<!::)|(?<=std::|core::|alloc::|pin::|task::))\b${EXPRESSION_MACROS}!`, name: MACRO },
      use("other-macro"),
      markup(re`${EXPRESSION_START}(?=${PROLOGUE}|${TAG})`),
      markup(re`(?<=\})\s*(?=${PROLOGUE}|(?=${NO_COMPARISON})${TAG})`),
      {
        begin: re`(?:${EXPRESSION_START}|(?<=\})\s*)(?=\x60|@[{(\["]|@r#*")`,
        end: re`(?!\G)`,
        patterns: [use("literal")],
      },
      ...bracketed(use("rust")),
      use("rust-token"),
    ],
  },

  /** The body of an attribute or of another macro, which holds no markup but in `html!`. */
  "token-tree": {
    patterns: [
      use("fusion-macro"),
      ...BRACKETS.map(({ open, close, scope }) => ({
        begin: open,
        end: close,
        captures: whole(scope),
        patterns: [use("token-tree")],
      })),
      use("rust-token"),
    ],
  },

  "rust-token": {
    patterns: [
      {
        name: "meta.attribute.rust",
        begin: re`#!?\[`,
        end: re`\]`,
        captures: whole("punctuation.brackets.attribute.rust"),
        patterns: [use("token-tree")],
      },
      { match: re`\A#!(?!\s*\[).*`, name: "comment.line.shebang.rust" },
      { match: re`\b(fn)\s+((?:r#)?\w+)`, captures: groups("keyword.other.fn.rust", "entity.name.function.rust") },
      { match: re`\b${NOT_KEYWORD}(?:r#)?[[:lower:]_]\w*(?=\(|::<)`, name: "entity.name.function.rust" },
      { match: re`\b\w+(?=[(<]|::<)`, captures: { 0: { patterns: [RUST] } } },
      { match: re`[ \t]+[<>](?=[ \t])|<(?=\[)`, name: "keyword.operator.comparison.rust" },
      { match: re`\b(?:use\b|macro_rules!)`, name: "keyword.other.rust" },
      { begin: re`\bcr(#*)"`, end: re`"\1`, name: "string.quoted.double.rust" },
      { match: re`\bc(?=")`, name: "string.quoted.double.rust" },
      RUST,
    ],
  },

  "fusion-macro": {
    patterns: [
      ...htmlMacro,
      ...macroCall(re`${NOT_OTHER_CRATE}\bcss`, () => cssWithHoles("declarations")),
      ...macroCall(re`\bselector`, () => cssWithHoles("selector")),
      ...macroCall(re`\burl`, () => ({ patterns: [use("url-string"), use("token-tree")] })),
    ],
  },

  "other-macro": {
    patterns: [
      ...macroCall(re`\b${NOT_KEYWORD}\w+`, () => ({ patterns: [use("token-tree")] })),
      ...BRACKETS.map(({ open, close, scope }) => ({
        begin: re`\b(macro_rules!)\s*(\w+)\s*(${open})`,
        beginCaptures: groups("entity.name.function.macro.rules.rust", MACRO, scope),
        end: close,
        endCaptures: whole(scope),
        patterns: [use("token-tree")],
      })),
    ],
  },

  "text-in-parentheses": balancedText(re`\(`, re`\)`, "text-in-parentheses"),
  "text-in-brackets": balancedText(re`\[`, re`\]`, "text-in-brackets"),
};
