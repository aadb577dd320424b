// The part of tree-sitter's grammar language that grammar.js uses. Its own declarations come only
// with the npm package of the command, which downloads a binary when it is installed.

type Rule = string | RegExp | { readonly type: string };
type Symbols = Readonly<Record<string, Rule>>;

interface Grammar {
  name: string;
  externals($: Symbols, inherited: Rule[]): Rule[];
  rules: Record<string, ($: Symbols, inherited: Rule) => Rule>;
}

declare function grammar(base: Grammar, extension: Grammar): Grammar;
declare function alias(rule: Rule, name: Rule): Rule;
declare function choice(...rules: Rule[]): Rule;
declare function field(name: string, rule: Rule): Rule;
declare function optional(rule: Rule): Rule;
declare function repeat(rule: Rule): Rule;
declare function repeat1(rule: Rule): Rule;
declare function seq(...rules: Rule[]): Rule;
declare const prec: { (level: number, rule: Rule): Rule; right(rule: Rule): Rule };
declare const token: { (rule: Rule): Rule; immediate(rule: Rule): Rule };

declare module "tree-sitter-rust/grammar.js" {
  const rust: Grammar;
  export default rust;
}
