//! Seeded sentences and translations, beside a plain walk of each translation's tree.

use fusion_rules::message::Sign;
use fusion_rules::message::site::{Number, Part, Site};

use super::{Progress, Writer};
use crate::Builder;
use crate::i18n::plan::{Move, Plan};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Hole,
    ConstantTag,
    Tag,
    Component,
}

#[derive(Clone)]
struct Node {
    kind: Kind,
    name: &'static str,
    children: Vec<Node>,
}

fn leaked(text: String) -> &'static str {
    text.leak()
}

fn sentence(random: &mut fastrand::Rng, count: &mut usize, depth: usize) -> Vec<Node> {
    let kinds = [
        Kind::Text,
        Kind::Hole,
        Kind::Hole,
        Kind::ConstantTag,
        Kind::Tag,
        Kind::Component,
    ];
    let mut nodes = Vec::new();
    for _ in 0..random.usize(..4) {
        *count += 1;
        let (kind, name) = (
            kinds[random.usize(..if depth == 0 { 3 } else { 6 })],
            leaked(format!(
                "n{count}{}",
                "x".repeat([0, 0, 0, 14, 30, 70][random.usize(..6)])
            )),
        );
        let is_leaf = matches!(kind, Kind::Text | Kind::Hole);
        let children = if is_leaf {
            Vec::new()
        } else {
            sentence(random, count, depth - 1)
        };
        nodes.push(Node {
            kind,
            name,
            children,
        });
    }
    nodes
}

fn all(nodes: &[Node]) -> Vec<Node> {
    let with_children = |node: &Node| {
        [
            vec![Node {
                children: Vec::new(),
                ..node.clone()
            }],
            all(&node.children),
        ]
        .concat()
    };
    nodes.iter().flat_map(with_children).collect()
}

/// Some of `pool` in any order and nesting, with a hole repeated now and then.
fn translation(random: &mut fastrand::Rng, pool: &mut Vec<Node>) -> Vec<Node> {
    let mut nodes = Vec::new();
    while !pool.is_empty() && random.u8(..5) > 0 {
        let mut node = pool.remove(if random.bool() {
            0
        } else {
            random.usize(..pool.len())
        });
        match node.kind {
            Kind::Hole if random.u8(..6) == 0 => pool.push(node.clone()),
            Kind::Text | Kind::Hole => {}
            _ => node.children = translation(random, pool),
        }
        nodes.push(node);
    }
    nodes
}

fn parts(nodes: &[Node], out: &mut Vec<Part<'static>>) {
    for Node {
        kind,
        name,
        children,
    } in nodes
    {
        let part = |sign, output: Option<String>| Part {
            number: Number::Any,
            sign,
            name,
            output: output.map(leaked),
        };
        match kind {
            Kind::Text => out.push(part(None, Some(format!("{name} ")))),
            Kind::Hole => out.push(part(Some(Sign::Hole), None)),
            _ => {
                out.push(part(
                    Some(Sign::Start),
                    (*kind == Kind::ConstantTag).then(|| format!("<{name}>")),
                ));
                parts(children, out);
                out.push(part(
                    Some(Sign::End),
                    (*kind != Kind::Component).then(|| format!("</{name}>")),
                ));
            }
        }
    }
}

/// As a message, or else as what a page shows.
fn text(nodes: &[Node], is_message: bool) -> String {
    let of_node = |Node {
                       kind,
                       name,
                       children,
                   }: &Node| match (kind, text(children, is_message)) {
        (Kind::Text, _) => format!("{name} "),
        (Kind::Hole, _) => format!("{{{name}}}"),
        (Kind::Component, content) if !is_message => format!("[{}:{content}]", content.len()),
        (_, content) => format!("<{name}>{content}</{name}>"),
    };
    nodes.iter().map(of_node).collect()
}

/// What generated code does.
fn run(nodes: &[Node], out: &mut Builder, progress: &mut Progress) {
    for Node {
        kind,
        name,
        children,
    } in nodes
    {
        match kind {
            Kind::Text => continue,
            Kind::ConstantTag => {
                run(children, out, progress);
                continue;
            }
            Kind::Hole if name.len() % 4 != 0 => {
                out.text_piece(format!("{{{name}}}"), progress);
                continue;
            }
            Kind::Hole => out.literal(leaked(format!("{{{name}}}"))),
            Kind::Tag => {
                out.literal(leaked(format!("<{name}>")));
                out.next_piece(progress);
                run(children, out, progress);
                continue;
            }
            Kind::Component => {
                let mut content = Builder::new();
                content.next_piece(progress);
                run(children, &mut content, progress);
                out.literal(leaked(format!(
                    "[{}:{}]",
                    content.position(),
                    content.finish()
                )));
            }
        }
        out.next_piece(progress);
    }
}

/// Whether a component has something that the code writes only after that component.
fn is_too_early(translated: &[Node], parts: &[Part]) -> bool {
    let written_at = |node: &Node| {
        parts
            .iter()
            .rposition(|it| it.name == node.name && it.output.is_none())
    };
    translated.iter().any(|node| {
        node.kind == Kind::Component
            && all(&node.children)
                .iter()
                .any(|inner| written_at(inner) > written_at(node))
            || is_too_early(&node.children, parts)
    })
}

#[test]
fn any_order_is_written_right_or_refused() {
    let mut counts = [0; 3];
    for seed in 0..6000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let source = sentence(&mut random, &mut 0, 2);
        let mut site = Site {
            package: "",
            key: "",
            is_markup: true,
            before: "(",
            parts: Vec::new(),
            after: ")",
        };
        parts(&source, &mut site.parts);
        let write = |plan: Plan| {
            let mut out = Builder::new();
            out.buffer.reserve([0, 100, 4000][seed as usize % 3]);
            let mut progress = out.start(Box::leak(plan.into()));
            run(&source, &mut out, &mut progress);
            out.finish().into_string()
        };
        assert_eq!(
            write(Plan::source(&site, Number::Singular)),
            format!("({})", text(&source, false)),
            "{seed}"
        );

        let translated = translation(&mut random, &mut all(&source));
        let plan = Plan::translated(&site, Number::Singular, &text(&translated, true));
        let first = plan.as_ref().map(|it| it.later);
        for turn in std::iter::successors(first, |it| Some(it.next)).take(site.parts.len()) {
            counts[0] += usize::from(turn.may_take_tail);
            counts[1] += usize::from(matches!(turn.moves, [Move::Join]));
            counts[2] += usize::from(turn.moves.len() > 2);
        }
        let expected = (!is_too_early(&translated, &site.parts))
            .then(|| format!("({})", text(&translated, false)));
        assert_eq!(plan.map(write), expected, "{seed}");
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}
