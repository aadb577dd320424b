//! Converts askama's templates. Each type stays, and gets methods in place of its derive.

mod components;
mod config;
mod conversion;
mod derives;
mod expand;
mod helpers;
mod hosts;
mod impls;
mod library;
mod marks;
mod props;
mod questions;
mod rust;
mod slots;
mod upgrade;

use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;

use self::config::{Config, Version};
use self::derives::{Derive, Subject};
use self::expand::{Environment, Expander, Record};
use self::helpers::Helpers;
use self::impls::Header;
use self::marks::Mark;
pub(crate) use self::marks::unmarked;
use crate::choices::TemplateId;
use crate::edit::Edit;
use crate::node::{Branch, Control, Head, Node, for_each_code};
use crate::note::{Converted, Location};
use crate::project::imports::EngineNames;
use crate::project::{Project, range_of};
use crate::types::Answers;

/// askama, and the adapters that export all of it.
pub(crate) const PACKAGES: [&str; 5] = [
    "askama",
    "askama_axum",
    "askama_actix",
    "askama_rocket",
    "askama_warp",
];
const ITEMS: [&str; 4] = ["Template", "Error", "Result", "Values"];

pub(crate) struct Askama<'p> {
    project: &'p Project,
    names: Vec<EngineNames>,
    /// That of each package.
    versions: Vec<Version>,
    templates: Vec<Template>,
    helpers: Helpers,
    overridden: HashSet<(PathBuf, String)>,
}

/// A type that derives `Template`.
struct Template {
    id: TemplateId,
    place: Location,
    derive: Derive,
    /// `None` if it is not HTML or XML, or the user did not name it.
    subjects: Option<Converted<Vec<Subject>>>,
    /// Every template file that it may need, and its configuration.
    files: BTreeSet<PathBuf>,
}

impl Template {
    fn new(project: &Project, index: usize, derive: Derive, version: Version) -> Self {
        let file = &project.files[index];
        let package = &project.packages[file.package].folder;
        let place = file.place(range_of(&derive.item.ident).start);
        let all = derive.all_arguments();
        let (mut files, mut is_selected) = (BTreeSet::new(), project.is_selected(&file.text.path));
        for (_, arguments) in &all {
            let get = |name| arguments.get(name).map(|it| it.0.as_str());
            if let Ok(config) = Config::read(package, get("config")) {
                is_selected |= get("path")
                    .and_then(|it| config.find(it, None))
                    .is_some_and(|it| project.is_selected(&it));
                let docs = get("in_doc").map(|_| &file.source()[derive.range.clone()]);
                library::files_named_in(
                    get("path").or(get("source")).or(docs).unwrap_or_default(),
                    None,
                    &config,
                    &mut files,
                );
            }
        }
        let is_markup = all.iter().any(|it| derives::dialect(&it.1).is_some());
        let subjects =
            (is_selected && is_markup).then(|| match file.module {
                Some(_) => all
                    .iter()
                    .map(|(variant, arguments)| {
                        Subject::load(arguments, *variant, &place, package, version)
                    })
                    .collect(),
                None => Err(place
                    .unconverted("its file is no module of a target, so rustc cannot check it")),
            });
        Self {
            id: TemplateId {
                file: index,
                offset: derive.range.start,
            },
            subjects,
            place,
            files,
            derive,
        }
    }

    fn loaded(&self) -> &[Subject] {
        self.subjects
            .as_ref()
            .and_then(|it| it.as_deref().ok())
            .unwrap_or_default()
    }

    /// What it writes. `record` gets what is learnt on the way.
    fn expand(&self, environment: &Environment, record: &mut Record) -> Converted<Vec<Node>> {
        let mut arms = Vec::new();
        for subject in self.loaded() {
            let fields = subject
                .variant
                .as_ref()
                .map_or(&self.derive.item.fields, |it| &it.fields);
            let name_of = |(index, field): (usize, &syn::Field)| {
                field.ident.as_ref().map_or(index.to_string(), |it| {
                    syn::ext::IdentExt::unraw(it).to_string()
                })
            };
            let fields = Vec::from_iter(fields.iter().enumerate().map(name_of));
            let (test, body) = Expander::new(environment, subject, &fields, record).expand()?;
            arms.push(Branch {
                test: test.or(Some("_".to_owned())),
                body,
            });
        }
        let mut nodes = match self.loaded() {
            [Subject { variant: None, .. }] => arms.remove(0).body,
            _ => vec![Node::Control(Control {
                head: Head::Match("self".to_owned()),
                branches: arms,
            })],
        };
        for_each_code(&mut nodes, &mut |code| *code = without_unused(code, record));
        Ok(nodes)
    }
}

/// `code`, with an underscore before each variable that nothing reads, as askama allows those.
fn without_unused(code: &str, record: &Record) -> String {
    marks::rewrite(code, &mut |found| match found.mark {
        Mark::Binding(number)
            if !record.variables[&number].is_used && !found.code.starts_with('_') =>
        {
            let opener = found
                .before
                .rfind(['{', '(', '['])
                .filter(|&at| !found.before[at..].contains([')', ']', '}']));
            let is_shorthand = opener.is_some_and(|at| found.before[at..].starts_with('{'))
                && !found.before.ends_with(": ");
            let name = found
                .mark
                .around(&format!("_{}", found.code.trim_start_matches("r#")));
            Some(if is_shorthand {
                format!("{}: _", found.code)
            } else {
                name
            })
        }
        _ => None,
    })
}

impl<'p> Askama<'p> {
    pub fn new(project: &'p Project) -> Self {
        let names = EngineNames::of_files(project, &PACKAGES, &ITEMS);
        let versions = Vec::from_iter(
            project
                .packages
                .iter()
                .map(|it| config::version(project, it)),
        );
        let mut templates = Vec::new();
        for (index, (file, names)) in project.files.iter().zip(&names).enumerate() {
            let derives = derives::find(file, names).into_iter();
            templates.extend(
                derives.map(|it| Template::new(project, index, it, versions[file.package])),
            );
        }
        let mut overridden = HashSet::new();
        for library in templates
            .iter()
            .flat_map(Template::loaded)
            .map(|it| &it.library)
        {
            for (index, file) in library.files.iter().enumerate() {
                for above in library
                    .ancestry(index)
                    .into_iter()
                    .filter(|&it| it != index)
                {
                    let path = &library.files[above].start.file.path;
                    overridden.extend(
                        file.blocks()
                            .map(|it| (path.clone(), (*it.name).to_owned())),
                    );
                }
            }
        }
        Self {
            project,
            names,
            versions,
            templates,
            helpers: Helpers::new(project),
            overridden,
        }
    }

    pub fn type_name(&self, id: TemplateId) -> Option<String> {
        self.templates
            .iter()
            .find(|it| it.id == id)
            .map(|it| it.derive.item.ident.to_string())
    }

    /// Whose questions those of the template `number` are. The lower numbers are the files'.
    fn owner(&self, number: usize) -> usize {
        self.project.files.len() + number
    }

    fn crate_name(&self, package: usize) -> String {
        let package = &self.project.packages[package];
        let names = package
            .crate_names(&["askama"])
            .into_iter()
            .chain(package.crate_names(&PACKAGES));
        names.into_iter().next().unwrap_or("askama".to_owned())
    }

    /// That of `package`, with none of its templates converted yet.
    fn environment<'a>(
        &'a self,
        package: usize,
        askama: &'a str,
        answers: &'a Answers,
    ) -> Environment<'a> {
        Environment {
            version: self.versions[package],
            askama,
            answers,
            asking: None,
            helpers: &self.helpers,
            plain_filters: &[],
            keeps_errors: false,
            converted: None,
            overridden: &self.overridden,
        }
    }

    /// The edits that ask about the types in the templates of `index`, unless they are known.
    pub fn questions(&self, index: usize, answers: &Answers) -> Vec<Edit> {
        let file = &self.project.files[index];
        let (askama, version) = (self.crate_name(file.package), self.versions[file.package]);
        let render = if self.project.packages[file.package].has_fusion() {
            "fusion::Render"
        } else {
            "fusion_probe::WillRender"
        };
        let about = format!(
            "askama, {render}, [{}], ",
            if version >= 13 { &askama } else { "" }
        );
        let environment = Environment {
            asking: Some(&about),
            ..self.environment(file.package, &askama, answers)
        };
        let mut edits = rust::uses(file, &self.names[index], "").render_marks;
        for (number, template) in self
            .templates
            .iter()
            .enumerate()
            .filter(|it| it.1.id.file == index && !it.1.loaded().is_empty())
        {
            let header = Header::new(&template.derive, file.source());
            let mut text = header.block(
                "fusion_probe::Template",
                &[format!("type Number = fusion_probe::Number<{number}>;")],
            );
            let mut record = Record {
                owner: self.owner(number),
                ..Record::default()
            };
            if !answers.has_any_for(record.owner)
                && let Ok(nodes) = template.expand(&environment, &mut record)
            {
                let code = unmarked(&questions::as_statements(&nodes));
                let helpers = self.helpers.called_in(&code, version).concat();
                let signature =
                    "fn fusion_probe(&self) -> std::result::Result<(), Box<dyn std::error::Error>>";
                text += &header.block(
                    "",
                    &[format!(
                        "#[allow(warnings)] {signature} {{ {helpers} {code} Ok(()) }}"
                    )],
                );
            }
            edits.push(Edit::insert(template.derive.range.end, format!("\n{text}")));
        }
        edits
    }
}
