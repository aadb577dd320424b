//! `fusionc highlight`.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use fusion_files::{destination, find_files, write_atomically};
use fusion_highlight::{
    COMMON_EXTENSIONS, CustomTheme, HighlightOptions, InvalidOption, Language, Pattern, Theme,
    highlight, highlight_ansi, parse_lines,
};

use super::theme;
use super::tokenize::read_as;
use crate::failure::{Failure, Outcome, all};
use crate::progress::for_each_file;
use crate::streams::{is_standard, print, print_to_stderr, read};

/// Highlight code in Fusion, Rust, TOML and many other languages, as HTML or for a terminal
///
/// HTML has classes by default, for the style sheet that `fusionc theme` prints.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc highlight page.frs --standalone -o page.html
  fusionc highlight src/main.rs --format ansi --mark 3,7-9
  fusionc highlight Cargo.toml --title Cargo.toml --ins 7 --mark-words fusion
  fusionc highlight src --standalone -o site")]
pub struct Args {
    /// A file, a folder, or `-` for standard input
    #[arg(default_value = "-")]
    path: PathBuf,
    /// A name or an extension, such as frs, rust, toml, sh or py [default: by the file, else frs]
    #[arg(long, value_parser = HighlightOptions::from_name)]
    lang: Option<HighlightOptions>,
    /// The language and options as after a Markdown fence, such as 'rust {2} title="main.rs"'
    #[arg(long, value_name = "INFO", conflicts_with = "lang", value_parser = HighlightOptions::from_fence)]
    fence: Option<HighlightOptions>,
    /// Follow no transition into another language, such as that of `<script>`
    #[arg(long)]
    strict: bool,
    /// Write a whole page, with its theme and with line numbers that link to their lines
    #[arg(long)]
    standalone: bool,
    /// light, dark, auto to follow the reader's setting, or a VS Code theme's JSON file
    /// [default: auto; light for inline styles]
    #[arg(long, value_name = "NAME")]
    theme: Option<String>,
    /// Another theme, for readers whose setting is dark
    #[arg(long, value_name = "NAME")]
    dark_theme: Option<String>,
    /// What those two stand for, unless it is a built-in theme
    #[arg(skip)]
    custom_theme: Option<CustomTheme>,
    /// Show this above the code
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// Show line numbers
    #[arg(long)]
    line_numbers: bool,
    /// Show line numbers that start here
    #[arg(long, value_name = "NUMBER")]
    start_line: Option<usize>,
    /// Show line numbers that link to ids with this prefix
    #[arg(long, value_name = "PREFIX")]
    line_links: Option<String>,
    /// Make these lines stand out, such as 3,7-9
    #[arg(long, value_name = "LINES", value_delimiter = ',', value_parser = parse_lines)]
    mark: Vec<RangeInclusive<usize>>,
    /// Show these lines as inserted
    #[arg(long, value_name = "LINES", value_delimiter = ',', value_parser = parse_lines)]
    ins: Vec<RangeInclusive<usize>>,
    /// Show these lines as deleted
    #[arg(long, value_name = "LINES", value_delimiter = ',', value_parser = parse_lines)]
    del: Vec<RangeInclusive<usize>>,
    /// Make this text, or each match of a /regex/, stand out
    #[arg(long, value_name = "WORDS", value_parser = pattern)]
    mark_words: Vec<Pattern>,
    /// Show this text, or each match of a /regex/, as inserted
    #[arg(long, value_name = "WORDS", value_parser = pattern)]
    ins_words: Vec<Pattern>,
    /// Show this text, or each match of a /regex/, as deleted
    #[arg(long, value_name = "WORDS", value_parser = pattern)]
    del_words: Vec<Pattern>,
    /// Read the source as a diff of code in the language
    #[arg(long)]
    diff: bool,
    /// Show the errors and warnings of `fusionc check` in place
    #[arg(long)]
    diagnostics: bool,
    /// Write `style` attributes in place of classes
    #[arg(long)]
    inline_styles: bool,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Html)]
    format: Format,
    /// The file to write; for a folder, the folder to write in, where a.rs becomes a.rs.html
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Html,
    Ansi,
}

/// Reads `text` or `/regex/`.
fn pattern(text: &str) -> Result<Pattern, InvalidOption> {
    match text.strip_prefix('/').and_then(|it| it.strip_suffix('/')) {
        Some(regex) if !regex.is_empty() => Pattern::regex(regex),
        _ => Ok(text.into()),
    }
}

pub fn run(mut args: Args) -> Outcome {
    let (name, dark) = (
        args.theme.as_deref().unwrap_or("auto"),
        args.dark_theme.as_deref(),
    );
    if dark.is_some() || name.parse::<Theme>().is_err() {
        args.custom_theme = Some(theme::find(name, dark)?);
    }
    let has_colours = args.standalone || args.inline_styles;
    match args.format {
        Format::Ansi if has_colours => {
            return usage("`--standalone` and `--inline-styles` are for `--format html`");
        }
        Format::Html if !has_colours && (args.theme.is_some() || dark.is_some()) => {
            let dark = dark
                .map(|dark| format!(" --dark-theme {dark}"))
                .unwrap_or_default();
            print_to_stderr(&format!(
                "note: classes take their colours from a style sheet; `fusionc theme {name}{dark}` prints it\n"
            ));
        }
        _ => {}
    }
    let is_folder = !is_standard(&args.path) && args.path.is_dir();
    match args.output.as_deref().filter(|out| !is_standard(out)) {
        None if is_folder => usage("to highlight a folder, name one to write in with `-o`"),
        None => print(args.render(&args.path, &args.path)?),
        Some(out) if is_folder => args.write_folder(out),
        Some(out) => {
            // This leads to the file that standard input comes from, if there is one.
            let input = if is_standard(&args.path) {
                Path::new("/dev/stdin")
            } else {
                &args.path
            };
            let inputs = input.canonicalize().into_iter().filter(|it| it.is_file());
            args.write_file(&args.path, &args.path, out, &inputs.collect())
        }
    }
}

fn refuse_to_replace(input: &Path) -> Outcome {
    usage(format!(
        "{} is the input; write somewhere else",
        input.display()
    ))
}

fn usage(message: impl Into<String>) -> Outcome {
    Err(Failure::Usage(message.into()))
}

impl Args {
    fn write_folder(&self, out: &Path) -> Outcome {
        let extensions = [Language::EXTENSIONS, COMMON_EXTENSIONS].concat();
        let mut files = find_files(&self.path, &extensions)?;
        // What an earlier run wrote is no source.
        if let Ok(inside) = destination(out).strip_prefix(destination(&self.path)) {
            if inside.as_os_str().is_empty() {
                return refuse_to_replace(out);
            }
            let written = self.path.join(inside);
            files.retain(|file| !file.starts_with(&written));
        }
        if files.is_empty() {
            return usage(format!("{} has no file to highlight", self.path.display()));
        }
        let inputs = files.iter().flat_map(|file| file.canonicalize()).collect();
        let outcomes = for_each_file("Highlighting", &files, |file| {
            let name = file.strip_prefix(&self.path).unwrap_or(file);
            let mut target = out.join(name).into_os_string();
            target.push(match self.format {
                Format::Html => ".html",
                Format::Ansi => ".ansi",
            });
            self.write_file(file, name, target.as_ref(), &inputs)
        });
        all(outcomes).map(drop)
    }

    fn write_file(
        &self,
        file: &Path,
        name: &Path,
        target: &Path,
        inputs: &HashSet<PathBuf>,
    ) -> Outcome {
        if inputs.contains(&destination(target)) {
            return refuse_to_replace(target);
        }
        Ok(write_atomically(
            target,
            self.render(file, name)?.as_bytes(),
        )?)
    }

    fn render(&self, file: &Path, name: &Path) -> Outcome<String> {
        let named = self.fence.as_ref().or(self.lang.as_ref()).cloned();
        let (source, options) = match named.or_else(|| HighlightOptions::from_path(file)) {
            Some(options) if options.language().is_none() => {
                (read(file, fusion_files::Format::Code)?, options)
            }
            options => {
                let known = options.as_ref().and_then(HighlightOptions::language);
                let (source, syntax) = read_as(file, known, self.strict)?;
                (source, options.unwrap_or_default().syntax(syntax))
            }
        };
        if self.diagnostics
            && !matches!(options.language(), Some(Language::Fusion | Language::Rust))
        {
            print_to_stderr(&format!(
                "note: {} is not Fusion or Rust, so it has no diagnostics\n",
                source.path.display()
            ));
        }
        let mut options = self.add_flags(options);
        if self.standalone {
            let title = if is_standard(name) {
                &source.path
            } else {
                name
            };
            options = options.standalone(title.to_string_lossy());
        }
        Ok(match self.format {
            Format::Html => highlight(&source.text, options),
            Format::Ansi => highlight_ansi(&source.text, options),
        })
    }

    /// `options`, with each flag that is given. Those of `--fence` stay.
    fn add_flags(&self, mut options: HighlightOptions) -> HighlightOptions {
        type Options = HighlightOptions;
        let if_on = |flag: bool| flag.then_some(true).into_iter();
        let built_in = self.theme.iter().flat_map(|name| name.parse());
        options = built_in.fold(options, Options::theme);
        options = self
            .custom_theme
            .iter()
            .fold(options, Options::custom_theme);
        options = self.title.iter().fold(options, Options::title);
        options = if_on(self.line_numbers).fold(options, Options::line_numbers);
        options = self
            .start_line
            .into_iter()
            .fold(options, Options::start_line);
        options = self.line_links.iter().fold(options, Options::line_links);
        options = self.mark.iter().cloned().fold(options, Options::mark);
        options = self.ins.iter().cloned().fold(options, Options::ins);
        options = self.del.iter().cloned().fold(options, Options::del);
        options = self
            .mark_words
            .iter()
            .cloned()
            .fold(options, Options::mark_words);
        options = self
            .ins_words
            .iter()
            .cloned()
            .fold(options, Options::ins_words);
        options = self
            .del_words
            .iter()
            .cloned()
            .fold(options, Options::del_words);
        options = if_on(self.diff).fold(options, Options::diff);
        options = if_on(self.diagnostics).fold(options, Options::diagnostics);
        options.inline_styles(self.inline_styles)
    }
}
