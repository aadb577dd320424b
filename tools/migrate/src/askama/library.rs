//! The files that one template is made of.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::rc::Rc;

use askama_parser::node::{BlockDef, Macro};
use askama_parser::{LetValueOrBlock, Node, Parsed, Span, Syntax};

use super::config::{Config, Version};
use super::{marks, upgrade};
use crate::edit::apply;
use crate::note::{Converted, Location, Text};
use crate::project::read;

pub(super) type Nodes<'a> = &'a [Box<Node<'a>>];

pub(super) struct File {
    /// Where it starts: at the start of its file, or at its string in Rust.
    pub start: Location,
    pub is_inline: bool,
    parsed: Parsed,
    /// Where the parsed text grew, and by how much.
    growth: Vec<(usize, usize)>,
    /// The file that each name in it leads to.
    links: HashMap<String, usize>,
}

/// The first file is the template itself.
pub(super) struct Library {
    pub files: Vec<File>,
}

/// `nodes`, and all the nodes in them.
fn descendants<'a>(nodes: Nodes<'a>) -> Vec<&'a Node<'a>> {
    let bodies = |node: &'a Node<'a>| match node {
        Node::If(it) => it.branches.iter().map(|it| &it.nodes).collect(),
        Node::Match(it) => it.arms.iter().map(|it| &it.nodes).collect(),
        Node::Loop(it) => vec![&it.body, &it.else_nodes],
        Node::BlockDef(it) => vec![&it.nodes],
        Node::Macro(it) => vec![&it.nodes],
        Node::Call(it) => vec![&it.nodes],
        Node::FilterBlock(it) => vec![&it.nodes],
        Node::Let(it) if let LetValueOrBlock::Block { nodes, .. } = &it.val => vec![nodes],
        _ => Vec::new(),
    };
    nodes
        .iter()
        .flat_map(|node| {
            [&**node]
                .into_iter()
                .chain(bodies(node).into_iter().flat_map(|it| descendants(it)))
        })
        .collect()
}

impl File {
    fn new(
        start: Location,
        inline: Option<&str>,
        syntax: &Syntax,
        version: Version,
    ) -> Converted<Self> {
        let content = &start.file.content;
        let source = inline.unwrap_or(content.strip_suffix('\n').unwrap_or(content));
        if source.contains(marks::RESERVED) {
            return Err(start.unconverted("it has a control character"));
        }
        let edits = upgrade::edits(source, syntax, version);
        let growth: Vec<_> = edits
            .iter()
            .map(|it| (it.range.start, it.text.len() - it.range.len()))
            .collect();
        let parsed = Parsed::new(
            apply(source, 0..source.len(), edits).text.into(),
            None,
            syntax,
        );
        let parsed = parsed.map_err(|error| {
            let reason = error
                .message
                .as_deref()
                .unwrap_or("this is not askama's syntax");
            place_in(&start, inline.is_some(), &growth, error.offset)
                .unconverted(format!("it cannot be read: {reason}"))
        })?;
        Ok(Self {
            start,
            is_inline: inline.is_some(),
            parsed,
            growth,
            links: HashMap::new(),
        })
    }

    pub fn nodes(&self) -> Nodes<'_> {
        self.parsed.nodes()
    }

    pub fn place(&self, span: Span) -> Location {
        place_in(
            &self.start,
            self.is_inline,
            &self.growth,
            span.byte_range().map_or(0, |it| it.start),
        )
    }

    /// Its name with no folder or extension.
    pub fn stem(&self) -> &str {
        let name = self
            .start
            .file
            .path
            .file_name()
            .and_then(|it| it.to_str())
            .unwrap_or_default();
        name.trim_start_matches('.')
            .split('.')
            .next()
            .unwrap_or(name)
    }

    pub fn link(&self, name: &str) -> usize {
        self.links[name]
    }

    pub fn parent(&self) -> Option<usize> {
        self.nodes().iter().find_map(|node| match &**node {
            Node::Extends(it) => Some(self.link(it.path)),
            _ => None,
        })
    }

    pub fn import(&self, scope: &str) -> Option<usize> {
        self.nodes().iter().rev().find_map(|node| match &**node {
            Node::Import(it) if it.scope == scope => Some(self.link(it.path)),
            _ => None,
        })
    }

    pub fn macro_named(&self, name: &str) -> Option<&Macro<'_>> {
        self.nodes().iter().rev().find_map(|node| match &**node {
            Node::Macro(it) if *it.name == name => Some(&**it),
            _ => None,
        })
    }

    pub fn blocks(&self) -> impl Iterator<Item = &BlockDef<'_>> {
        descendants(self.nodes())
            .into_iter()
            .filter_map(|node| match node {
                Node::BlockDef(it) => Some(&**it),
                _ => None,
            })
    }
}

fn place_in(
    start: &Location,
    is_inline: bool,
    growth: &[(usize, usize)],
    mut offset: usize,
) -> Location {
    for &(at, length) in growth {
        offset -= length.min(offset.saturating_sub(at));
    }
    // A string's escapes make offsets in it inexact.
    Location::new(&start.file, if is_inline { start.offset } else { offset })
}

impl Library {
    /// The template in the file of `start`, or else `inline`, and all that it names.
    pub fn load(
        start: Location,
        inline: Option<&str>,
        config: &Config,
        syntax: &Syntax,
        version: Version,
    ) -> Converted<Self> {
        let mut files = vec![File::new(start, inline, syntax, version)?];
        let mut index = 0;
        while let Some(file) = files.get(index) {
            let named = descendants(file.nodes())
                .into_iter()
                .filter_map(|node| match node {
                    Node::Extends(it) => Some((it.path.to_owned(), file.place(it.span()))),
                    Node::Include(it) => Some((it.path.to_owned(), file.place(it.span()))),
                    Node::Import(it) => Some((it.path.to_owned(), file.place(it.span()))),
                    _ => None,
                });
            let from = (!file.is_inline).then(|| file.start.file.path.clone());
            for (name, place) in Vec::from_iter(named) {
                let path = config
                    .find(&name, from.as_deref())
                    .ok_or_else(|| place.unconverted(format!("there is no template `{name}`")))?;
                let known = files.iter().position(|it| it.start.file.path == path);
                let target = known.unwrap_or(files.len());
                files[index].links.insert(name, target);
                if known.is_none() {
                    let text = read(&path).map_err(|error| place.unconverted(error.to_string()))?;
                    files.push(File::new(Location::new(&text, 0), None, syntax, version)?);
                }
            }
            index += 1;
        }
        Ok(Self { files })
    }

    /// `file` and the layouts above it, from the topmost down. A cycle ends the list.
    pub fn ancestry(&self, file: usize) -> Vec<usize> {
        let chain = std::iter::successors(Some(file), |&it| self.files[it].parent());
        let mut chain = Vec::from_iter(chain.take(self.files.len()));
        chain.reverse();
        chain
    }
}

/// Every file that `source` may need, by the strings in it. This works where it cannot be parsed too.
pub(super) fn files_named_in(
    source: &str,
    from: Option<&Rc<Text>>,
    config: &Config,
    found: &mut BTreeSet<PathBuf>,
) {
    for name in source
        .split('"')
        .filter(|it| !it.is_empty() && !it.contains(['\n', '<', '{']))
    {
        if let Some(path) = config.find(name, from.map(|it| &*it.path))
            && found.insert(path.clone())
            && let Ok(text) = read(&path)
        {
            files_named_in(&text.content, Some(&text), config, found);
        }
    }
}
