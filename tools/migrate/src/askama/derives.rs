//! The types that derive `Template`, and their attributes.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use askama_parser::node::Whitespace;
use syn::punctuated::Punctuated;
use syn::visit::Visit;

use super::config::{Config, Version, whitespace};
use super::library::Library;
use crate::edit::Edit;
use crate::html::Dialect;
use crate::note::{Converted, Location};
use crate::project::imports::EngineNames;
use crate::project::{RustFile, range_of, read};

const JINJA_EXTENSIONS: [&str; 5] = ["askama", "j2", "jinja", "jinja2", "rinja"];

/// The arguments of `#[template(…)]`, each with its offset.
pub(super) type Arguments = HashMap<String, (String, usize)>;

/// A struct or an enum.
pub(super) struct Definition {
    pub attrs: Vec<syn::Attribute>,
    pub ident: syn::Ident,
    pub generics: syn::Generics,
    pub fields: syn::Fields,
    pub variants: Vec<syn::Variant>,
}

impl Definition {
    fn of(item: syn::DeriveInput) -> Self {
        let (fields, variants) = match item.data {
            syn::Data::Struct(data) => (data.fields, Vec::new()),
            syn::Data::Enum(data) => (syn::Fields::Unit, data.variants.into_iter().collect()),
            syn::Data::Union(data) => (syn::Fields::Named(data.fields), Vec::new()),
        };
        Self {
            attrs: item.attrs,
            ident: item.ident,
            generics: item.generics,
            fields,
            variants,
        }
    }
}

pub(super) struct Derive {
    pub item: Definition,
    pub range: Range<usize>,
    /// The offset of the block or inline module that it is in, if it is in one.
    pub scope: Option<usize>,
    /// The edits that take askama's attributes away.
    pub removals: Vec<(Range<usize>, String)>,
    pub is_web_template: bool,
}

pub(super) fn find(file: &RustFile, names: &EngineNames) -> Vec<Derive> {
    let mut finder = Finder {
        source: file.source(),
        names,
        scope: None,
        found: Vec::new(),
    };
    file.syntax.iter().for_each(|it| finder.visit_file(it));
    finder.found
}

struct Finder<'a> {
    source: &'a str,
    names: &'a EngineNames,
    scope: Option<usize>,
    found: Vec<Derive>,
}

impl Finder<'_> {
    fn add(&mut self, item: Definition, range: Range<usize>) {
        let (mut removals, mut is_web_template) = (Vec::new(), false);
        for attribute in item.attrs.iter().filter(|it| it.path().is_ident("derive")) {
            let paths = attribute
                .parse_args_with(Punctuated::<syn::Path, syn::Token![,]>::parse_terminated)
                .unwrap_or_default();
            let is_last =
                |path: &syn::Path, name| path.segments.last().is_some_and(|it| it.ident == name);
            is_web_template |= paths.iter().any(|it| is_last(it, "WebTemplate"));
            let others = paths
                .iter()
                .filter(|it| self.names.resolve_path(it).as_deref() != Some("Template"));
            let others = Vec::from_iter(others.map(|it| &self.source[range_of(it)]));
            if others.len() < paths.len() {
                let rest = if others.is_empty() {
                    String::new()
                } else {
                    format!("#[derive({})]", others.join(", "))
                };
                removals.push((range_of(attribute), rest));
            }
        }
        if !removals.is_empty() {
            let attributes = item
                .attrs
                .iter()
                .chain(item.variants.iter().flat_map(|it| &it.attrs));
            removals.extend(
                attributes
                    .filter(|it| it.path().is_ident("template"))
                    .map(|it| (range_of(it), String::new())),
            );
            self.found.push(Derive {
                item,
                range,
                scope: self.scope,
                removals,
                is_web_template,
            });
        }
    }

    fn within(&mut self, offset: usize, visit: impl FnOnce(&mut Self)) {
        let outer = self.scope.replace(offset);
        visit(self);
        self.scope = outer;
    }
}

impl Visit<'_> for Finder<'_> {
    fn visit_item_struct(&mut self, item: &syn::ItemStruct) {
        self.add(Definition::of(item.clone().into()), range_of(item));
    }

    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        self.add(Definition::of(item.clone().into()), range_of(item));
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.within(block.brace_token.span.open().byte_range().start, |it| {
            syn::visit::visit_block(it, block)
        });
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.within(range_of(&item.ident).start, |it| {
            syn::visit::visit_item_mod(it, item)
        });
    }
}

pub(super) fn arguments(attributes: &[syn::Attribute]) -> Arguments {
    let lists = attributes
        .iter()
        .filter(|it| it.path().is_ident("template"));
    let pairs = lists.flat_map(|it| {
        it.parse_args_with(Punctuated::<syn::MetaNameValue, syn::Token![,]>::parse_terminated)
            .unwrap_or_default()
    });
    let argument = |pair: syn::MetaNameValue| {
        let value = match &pair.value {
            syn::Expr::Lit(syn::ExprLit {
                lit: syn::Lit::Str(text),
                ..
            }) => text.value(),
            _ => String::new(),
        };
        Some((
            pair.path.get_ident()?.to_string(),
            (value, range_of(&pair.value).start),
        ))
    };
    pairs.filter_map(argument).collect()
}

impl Derive {
    pub fn removal_edits(&self, source: &str) -> impl Iterator<Item = Edit> {
        self.removals
            .iter()
            .map(|(range, rest)| match rest.is_empty() {
                true => Edit::remove(source, range.clone()),
                false => Edit::replace(range.clone(), rest),
            })
    }

    /// The arguments for the type, or for each variant that has a template of its own.
    pub fn all_arguments(&self) -> Vec<(Option<&syn::Variant>, Arguments)> {
        let own = arguments(&self.item.attrs);
        let has_source = |it: &Arguments| it.contains_key("path") || it.contains_key("source");
        let (mut all, mut uses_own) = (Vec::new(), self.item.variants.is_empty());
        for variant in &self.item.variants {
            let mut given = arguments(&variant.attrs);
            uses_own |= given.is_empty();
            if !given.is_empty() {
                let keeps_source = !has_source(&given);
                for (name, value) in &own {
                    if keeps_source || !matches!(&**name, "path" | "source" | "block") {
                        given.entry(name.clone()).or_insert(value.clone());
                    }
                }
                all.push((Some(variant), given));
            }
        }
        all.extend(uses_own.then_some((None, own)));
        all
    }
}

/// The language of a template, if that is HTML or XML.
pub(super) fn dialect(arguments: &Arguments) -> Option<Dialect> {
    let name = match (arguments.get("ext"), arguments.get("path")) {
        (Some(extension), _) => format!(".{}", extension.0),
        (None, path) => path?.0.clone(),
    };
    let mut extensions = name
        .rsplit('/')
        .next()?
        .rsplit('.')
        .skip_while(|it| JINJA_EXTENSIONS.contains(it));
    match extensions.next()? {
        "html" | "htm" => Some(Dialect::Html),
        "xml" | "svg" | "xhtml" | "rss" | "atom" => Some(Dialect::Xml),
        _ => None,
    }
}

/// One template, with what askama's settings mean for it.
pub(super) struct Subject {
    pub library: Library,
    pub config: Config,
    pub dialect: Dialect,
    pub escapes: bool,
    pub whitespace: Whitespace,
    /// The one block that it renders.
    pub block: Option<String>,
    pub variant: Option<syn::Variant>,
}

impl Subject {
    pub fn load(
        arguments: &Arguments,
        variant: Option<&syn::Variant>,
        place: &Location,
        package: &Path,
        version: Version,
    ) -> Converted<Self> {
        let get = |name: &str| arguments.get(name).map(|it| it.0.as_str());
        let unconverted = |reason: String| place.unconverted(reason);
        if let Some(name) = ["blocks", "in_doc"]
            .into_iter()
            .find(|it| get(it).is_some())
        {
            return Err(unconverted(format!(
                "`{name}` in `#[template]` has no counterpart"
            )));
        }
        let dialect = dialect(arguments)
            .ok_or_else(|| unconverted("one of its variants is not HTML or XML".to_owned()))?;
        let config = Config::read(package, get("config")).map_err(unconverted)?;
        let syntax = config.syntax(get("syntax")).map_err(unconverted)?;
        let library = match (arguments.get("source"), get("path")) {
            (Some((source, offset)), _) => Library::load(
                Location::new(&place.file, *offset),
                Some(source),
                &config,
                &syntax,
                version,
            )?,
            (None, name) => {
                let name = name.unwrap_or_default();
                let path = config
                    .find(name, None)
                    .ok_or_else(|| unconverted(format!("there is no template `{name}`")))?;
                let text = read(&path).map_err(|error| unconverted(error.to_string()))?;
                Library::load(Location::new(&text, 0), None, &config, &syntax, version)?
            }
        };
        let extension = get("escape")
            .or(get("ext"))
            .or_else(|| get("path")?.rsplit('.').next());
        Ok(Self {
            library,
            dialect,
            escapes: config
                .escapes(extension.unwrap_or_default())
                .map_err(unconverted)?,
            whitespace: get("whitespace").map_or(config.whitespace(), whitespace),
            block: get("block").map(str::to_owned),
            variant: variant.cloned(),
            config,
        })
    }
}
