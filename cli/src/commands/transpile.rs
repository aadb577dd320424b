//! `fusionc transpile`.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use fusion_codegen::{Options, transpile, transpile_unmapped};
use fusion_files::{Format, Staged, destination, find_files};

use crate::failure::{self, Failure, Outcome};
use crate::ownership::Ownership;
use crate::progress::for_each_file;
use crate::report;
use crate::streams::{self, is_same_file, is_standard};

/// Turn .frs files into Rust
///
/// Rust code comes out as it went in, on the same lines. If any file has an error, nothing is
/// written.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc transpile page.frs
  fusionc transpile templates -o src/generated --source-map
  fusionc transpile page.frs --create tree::element --html children")]
pub struct Args {
    /// A file, a folder, or - for standard input
    #[arg(value_name = "FILE|DIR|-", default_value = "-")]
    input: PathBuf,
    /// The file to write, or the folder that mirrors DIR [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Write x.rs.map beside each x.rs; on standard output, end with the map as a comment
    #[arg(long)]
    source_map: bool,
    /// Replace .rs files that fusionc did not write
    #[arg(long)]
    force: bool,
    /// The name of the fusion dependency, if Cargo.toml renames it
    #[arg(long, value_name = "NAME", value_parser = crate_name)]
    crate_name: Option<String>,
    /// Make each outermost element PATH("a").attr("href", value).html(content)
    #[arg(long, value_name = "PATH", value_parser = rust_path, help_heading = OWN_TARGET)]
    create: Option<String>,
    /// Make `@(selector)` call PATH with the selector's text
    #[arg(long, value_name = "PATH", value_parser = rust_path, help_heading = OWN_TARGET)]
    find: Option<String>,
    /// Make `@[selector]` call PATH with the selector's text
    #[arg(long, value_name = "PATH", value_parser = rust_path, help_heading = OWN_TARGET)]
    query: Option<String>,
    /// The method that sets an attribute [default: attr]
    #[arg(long, value_name = "NAME", value_parser = rust_name, requires = "create", help_heading = OWN_TARGET)]
    attr: Option<String>,
    /// The method that sets the content [default: html]
    #[arg(long, value_name = "NAME", value_parser = rust_name, requires = "create", help_heading = OWN_TARGET)]
    html: Option<String>,
}

const OWN_TARGET: &str = "A target of your own";

fn rust_name(name: &str) -> Result<String, &'static str> {
    let word = name.trim_start_matches("r#");
    let is_name = word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_name {
        Ok(name.to_owned())
    } else {
        Err("expected a Rust name, such as `set_attr`")
    }
}

fn crate_name(name: &str) -> Result<String, &'static str> {
    rust_name(&name.replace('-', "_"))
}

fn rust_path(path: &str) -> Result<String, &'static str> {
    let mut names = path
        .split([':', '.', '<', '>', ',', ' '])
        .filter(|name| !name.is_empty())
        .peekable();
    let is_path = names.peek().is_some()
        && names.all(|name| rust_name(name).is_ok())
        && !path.ends_with([':', '.']);
    if is_path {
        Ok(path.to_owned())
    } else {
        Err("expected a Rust path, such as `tree::element` or `document.create`")
    }
}

impl Args {
    fn options(&self) -> Options {
        let options = self
            .crate_name
            .iter()
            .fold(Options::new(), |options, name| options.crate_name(name));
        let options = self.create.iter().fold(options, Options::create);
        let options = self.find.iter().fold(options, Options::find);
        let options = self.query.iter().fold(options, Options::query);
        let options = self.attr.iter().fold(options, Options::attr);
        self.html.iter().fold(options, Options::html)
    }
}

/// One file to transpile. Without a target, it goes to standard output.
struct Job {
    input: PathBuf,
    target: Option<PathBuf>,
}

struct Product<'a> {
    job: &'a Job,
    code: String,
    source_map: Option<String>,
}

pub fn run(args: Args) -> Outcome {
    let jobs = jobs(&args)?;
    let options = args.options();
    let results = for_each_file("Transpiling", &jobs, |job| {
        let mut messages = String::new();
        (
            transpile_one(job, &options, args.source_map, &mut messages),
            messages,
        )
    });
    let products = failure::all(results.into_iter().map(|(product, messages)| {
        streams::print_to_stderr(&messages);
        product
    }))?;
    match &products[..] {
        [product] if product.job.target.is_none() => print(product),
        _ => write(&products, args.force),
    }
}

fn jobs(args: &Args) -> Outcome<Vec<Job>> {
    let output = args.output.as_deref().filter(|output| !is_standard(output));
    if is_standard(&args.input) || !args.input.is_dir() {
        let is_folder = |output: &Path| {
            output.is_dir() || output.to_string_lossy().ends_with(std::path::is_separator)
        };
        let target = output.map(|output| match args.input.file_name() {
            Some(name) if is_folder(output) && !is_standard(&args.input) => {
                output.join(name).with_extension("rs")
            }
            _ => output.to_owned(),
        });
        return Ok(vec![Job {
            input: args.input.clone(),
            target,
        }]);
    }
    let Some(output) = output else {
        return Err(Failure::Usage(format!(
            "{} is a folder; say where its Rust goes with `-o OUT`",
            args.input.display()
        )));
    };
    let mut targets = HashSet::new();
    let job = |input: PathBuf| {
        let target = output
            .join(input.strip_prefix(&args.input).unwrap_or(&input))
            .with_extension("rs");
        if !targets.insert(target.clone()) {
            return Err(Failure::Usage(format!(
                "{} and another file would both become {}",
                input.display(),
                target.display()
            )));
        }
        Ok(Job {
            input,
            target: Some(target),
        })
    };
    let jobs: Vec<Job> = find_files(&args.input, &["frs"])?
        .into_iter()
        .map(job)
        .collect::<Outcome<_>>()?;
    if jobs.is_empty() {
        streams::print_to_stderr(&format!(
            "warning: {} has no .frs files\n",
            args.input.display()
        ));
    }
    Ok(jobs)
}

fn transpile_one<'a>(
    job: &'a Job,
    options: &Options,
    wants_map: bool,
    messages: &mut String,
) -> Outcome<Product<'a>> {
    let source = streams::read(&job.input, Format::Code)?;
    let text = source.text_with_bom();
    let result = match wants_map {
        true => transpile(&text, options),
        false => transpile_unmapped(&text, options),
    };
    *messages = report::for_people(
        &source.path,
        &text,
        result
            .as_ref()
            .map_or_else(|errors| errors, |rust| &rust.warnings),
    );
    let rust = result.map_err(|_| Failure::REPORTED_INPUT)?;
    let source_map = wants_map.then(|| {
        let from_map = job
            .target
            .as_deref()
            .filter(|_| !is_standard(&job.input))
            .and_then(|map| path_between(map, &job.input));
        let source_name = from_map
            .as_ref()
            .unwrap_or(&source.path)
            .to_string_lossy()
            .replace(std::path::MAIN_SEPARATOR, "/");
        let code_name = job
            .target
            .as_deref()
            .and_then(Path::file_name)
            .unwrap_or_default()
            .to_string_lossy();
        rust.source_map
            .to_json(&text, &source_name, &rust.code, &code_name)
    });
    Ok(Product {
        job,
        code: rust.code,
        source_map,
    })
}

/// The path that leads to the file `to` from the folder of the file `from`.
fn path_between(from: &Path, to: &Path) -> Option<PathBuf> {
    let (from, to) = (destination(from), destination(to));
    let (ups, rest) = from
        .ancestors()
        .skip(1)
        .enumerate()
        .find_map(|(ups, folder)| Some((ups, to.strip_prefix(folder).ok()?)))?;
    Some(
        std::iter::repeat_n(Component::ParentDir, ups)
            .chain(rest.components())
            .collect(),
    )
}

fn print(product: &Product) -> Outcome {
    streams::print(&product.code)?;
    let Some(map) = &product.source_map else {
        return Ok(());
    };
    let line_break = if product.code.ends_with('\n') {
        ""
    } else {
        "\n"
    };
    streams::print(format!(
        "{line_break}//# sourceMappingURL=data:application/json;base64,{}\n",
        BASE64_STANDARD.encode(map)
    ))
}

/// Writes every product, or none.
fn write(products: &[Product], force: bool) -> Outcome {
    let targeted: Vec<(&Product, &Path)> = products
        .iter()
        .filter_map(|product| Some((product, product.job.target.as_deref()?)))
        .collect();
    let mut ownership = Ownership::default();
    failure::all(targeted.iter().map(|&(product, target)| {
        let refusal = if force {
            None
        } else if is_same_file(&product.job.input, target) {
            Some("is the input")
        } else {
            ownership
                .would_lose(target, &product.code)
                .then_some("was not written by fusionc")
        };
        ownership.claim(target, &product.code);
        refusal.map_or(Ok(()), |why| {
            Err(Failure::Usage(format!(
                "{} {why}; choose another place, or pass --force to overwrite it",
                target.display()
            )))
        })
    }))?;
    let staged = failure::all(for_each_file("Writing", &targeted, |&(product, target)| {
        let mut staged = vec![Staged::new(target, product.code.as_bytes())?];
        if let Some(map) = &product.source_map {
            staged.push(Staged::new(
                &target.with_added_extension("map"),
                map.as_bytes(),
            )?);
        }
        Ok(staged)
    }))?;
    for file in staged.into_iter().flatten().chain(ownership.stage_lists()?) {
        file.commit()?;
    }
    Ok(())
}
