//! A selector of a scoped sheet that nothing in its template matches.

mod facts;
mod matcher;

use self::facts::Facts;
use self::matcher::Matcher;
use super::scoped_hole::CUSTOM_PROPERTY;
use super::{Lint, Linter, foreign_syntax};
use crate::scoped::rules::{Rule, rules};
use crate::scoped::selectors::{Compound, selectors};
use crate::scoped::template::ScopedTemplates;
use fusion_syntax::css::{self, extent};
use fusion_syntax::excerpt;
use fusion_syntax::tree::{Embedded, Expression};
use fusion_syntax::{Interpolation, Span};

pub(super) const LINT: Lint = Lint {
    name: "unused_selector",
    explanation: "A scoped sheet styles only the elements of its own template.",
    warns: &["<p><style scoped>.gone { top: 0 }</style></p>"],
    asks: &[],
    quiet: &["<p><style scoped>p { top: 0 }</style></p>"],
};

const OF_VUE: [&str; 5] = ["deep", "ng-deep", "slotted", "v-deep", "v-slotted"];

impl Linter<'_> {
    pub(super) fn scoped_sheets(&mut self, expression: &Expression) {
        let outline = ScopedTemplates::of(self.source, expression);
        for template in &outline.templates {
            let facts = Facts::of(self.source, &outline, template);
            for sheet in &template.sheets {
                let css = Interpolation::of_code(self.source, sheet.text);
                self.scoped_holes(sheet.text);
                self.scoped_rules(
                    sheet.text,
                    &Matcher {
                        css: &css,
                        outline: &outline,
                        facts: &facts,
                    },
                );
            }
        }
    }

    fn scoped_rules(&mut self, sheet: &Embedded, matcher: &Matcher) {
        let css = matcher.css;
        for rule in rules(&css.text, &css::tokens(&css.text)) {
            match rule {
                Rule::Style(list, _) => {
                    for selector in selectors(&css.text, list) {
                        let mut parts = selector.iter().flat_map(|compound| &compound.parts);
                        if let Some(first) = parts.next() {
                            let range = extent(first.tokens).start
                                ..extent(parts.last().unwrap_or(first).tokens).end;
                            self.scoped_selector(&selector, css.source_span(sheet, range), matcher);
                        }
                    }
                }
                Rule::Declaration(declaration) => {
                    for token in declaration
                        .value
                        .iter()
                        .filter(|token| &css.text[token.range()] == "v-bind(")
                    {
                        let (span, message) = (
                            css.source_span(sheet, token.range()),
                            "`v-bind()` is Vue's, and browsers ignore it",
                        );
                        (self.warnings).push(
                            foreign_syntax::LINT
                                .warning(span, message)
                                .with_help(CUSTOM_PROPERTY),
                        );
                    }
                }
                Rule::Scope(_) | Rule::Keyframes(_) => {}
            }
        }
    }

    fn scoped_selector(&mut self, selector: &[Compound], span: Span, matcher: &Matcher) {
        let mut parts = selector.iter().flat_map(|compound| &compound.parts);
        // `::slotted` is the platform's own.
        let foreign = parts.clone().find(|part| {
            part.is_pseudo(&OF_VUE)
                && !(part.name == "slotted"
                    && matcher.css.text[extent(part.tokens)].starts_with("::"))
        });
        let warning = if let Some(part) = foreign {
            let message = format!(
                "`:{}` is another framework's, and browsers ignore a rule that has it",
                part.name
            );
            foreign_syntax::LINT.warning(span, message).with_help("write `:global(…)` around what this template does not write, as in `div :global(h2)`")
        } else {
            let help = match parts.any(|part| part.is_pseudo(&["global"]) && !part.is_global()) {
                true => "`:global` takes its selector in brackets: `:global(p)`",
                false if matcher.may_match(selector, 0) => return,
                false => {
                    "put `:global(…)` around what comes from a component, another template or a script"
                }
            };
            let message = format!(
                "`{}` can match nothing in this template",
                excerpt(span.of(self.source))
            );
            LINT.warning(span, message).with_help(help)
        };
        self.warnings.push(warning);
    }
}
