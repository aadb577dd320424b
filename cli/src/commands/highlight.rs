//! `fusionc highlight`.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use fusion_files::{destination, find_files, write_atomically};
use fusion_highlight::{HighlightOptions, Language, Theme, highlight, highlight_ansi};

use super::tokenize::Reading;
use crate::failure::{Failure, Outcome, all};
use crate::progress::for_each_file;
use crate::streams::{is_standard, print, print_to_stderr};

/// Highlight Fusion, Rust, HTML, CSS or JavaScript, as HTML or for a terminal
///
/// HTML has classes by default, for the style sheet that `fusionc theme` prints.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc highlight page.frs --standalone -o page.html
  fusionc highlight src/main.rs --format ansi --mark 3,7-9
  fusionc highlight src --standalone -o site")]
pub struct Args {
    /// A file, a folder, or `-` for standard input
    #[arg(default_value = "-")]
    path: PathBuf,
    #[command(flatten)]
    reading: Reading,
    /// Write a whole page, with its theme and with line numbers that link to their lines
    #[arg(long)]
    standalone: bool,
    /// light, dark, or auto to follow the reader's setting [default: auto; light for inline styles]
    #[arg(long, value_name = "NAME")]
    theme: Option<Theme>,
    /// Show line numbers
    #[arg(long)]
    line_numbers: bool,
    /// Make these lines stand out, such as 3,7-9
    #[arg(long, value_name = "LINES", value_delimiter = ',', value_parser = lines)]
    mark: Vec<RangeInclusive<usize>>,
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

/// Reads `3` or `7-9`.
fn lines(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(0), _) => Err("the first line is 1"),
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        (Ok(_), Ok(_)) => Err("this range ends before it starts"),
        _ => Err("expected a line or a range of lines, as in 3,7-9"),
    }
}

pub fn run(args: Args) -> Outcome {
    let has_colours = args.standalone || args.inline_styles;
    match (args.format, args.theme) {
        (Format::Ansi, _) if has_colours => {
            return usage("`--standalone` and `--inline-styles` are for `--format html`");
        }
        (Format::Html, Some(theme)) if !has_colours => print_to_stderr(&format!(
            "note: classes take their colours from a style sheet; `fusionc theme {theme}` prints it\n"
        )),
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
        let mut files = find_files(&self.path, Language::EXTENSIONS)?;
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
        let (source, syntax) = self.reading.read(file)?;
        let mut options = HighlightOptions::new(syntax)
            .line_numbers(self.line_numbers)
            .inline_styles(self.inline_styles);
        options = self
            .mark
            .iter()
            .cloned()
            .fold(options, HighlightOptions::mark);
        options = self
            .theme
            .into_iter()
            .fold(options, HighlightOptions::theme);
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
}
