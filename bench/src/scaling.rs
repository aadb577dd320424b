//! The time and memory of each `fusionc` command that reads a file, on 1 MB and on ten times that.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use harness::inputs::{self, MEGABYTE};
use harness::{Table, Target, cargo, duration, output, ratio, root, scratch, templates};

use crate::usage::Usage;

const SCALES: [usize; 2] = [1, 10];
const SOURCES: [&str; 3] = ["many.frs", "huge.frs", "plain.frs"];

/// Each command, and the files that it is given on standard input.
const COMMANDS: [(&str, &[&str]); 8] = [
    ("transpile -", &SOURCES),
    ("check -", &SOURCES),
    ("fmt -", &SOURCES),
    ("highlight --lang frs -", &SOURCES),
    ("tokenize --lang frs -", &SOURCES),
    ("import -", &["page.html"]),
    ("query a[href] -", &["page.html"]),
    ("mdbook", &["book.json"]),
];

pub fn measure(filter: Option<&str>) -> Result<()> {
    let build = scratch("fusionc")?;
    let arguments = ["build", "--release", "--package", "fusionc", "--target-dir"];
    output(cargo(&root().join("..")).args(arguments).arg(&build))?;
    let folders = [scratch("scaling/1")?, scratch("scaling/10")?];
    for (folder, scale) in folders.iter().zip(SCALES) {
        write_inputs(folder, scale)?;
    }

    let columns = [
        "command",
        "input",
        "CPU time, 10 MB",
        "÷ 1 MB",
        "peak memory, 10 MB",
        "÷ 1 MB",
        "target",
        "peak ÷ input",
    ];
    let table = Table::new("Ten times the input", &columns);
    for (arguments, files) in COMMANDS {
        let name = arguments.split(' ').next().unwrap_or_default();
        for file in files
            .iter()
            .filter(|_| filter.is_none_or(|filter| name.contains(filter)))
        {
            let mut usages = [Usage::UNKNOWN; 2];
            for _ in 0..3 {
                for (folder, usage) in folders.iter().zip(&mut usages) {
                    let mut command = Command::new(build.join("release/fusionc"));
                    command.args(arguments.split(' ')).current_dir(folder);
                    usage.measure(command.stdin(File::open(folder.join(file))?))?;
                }
            }
            let [small, large] = usages;
            let growth = [
                large.cpu_seconds / small.cpu_seconds,
                large.peak_bytes / small.peak_bytes,
            ];
            let peak = large.peak_bytes / fs::metadata(folders[1].join(file))?.len() as f64;
            let mut peak_cell = ratio(peak);
            if name == "transpile" {
                peak_cell += &format!(" ({})", Target::AtMost(30.0).verdict(&[peak]));
            }
            let cells = [
                file.to_string(),
                duration(large.cpu_seconds),
                ratio(growth[0]),
                format!("{:.0} MB", large.peak_bytes / 1e6),
                ratio(growth[1]),
                Target::AtMost(12.0).verdict(&growth),
                peak_cell,
            ];
            table.row(&format!("`{name}`"), cells);
        }
    }
    Ok(())
}

/// Writes each input, at `scale` megabytes.
fn write_inputs(folder: &Path, scale: usize) -> Result<()> {
    // Piece by piece: on Linux, a child's peak memory is never below what its parent's has been.
    let write = |name: &str,
                 [start, end]: [&str; 2],
                 pieces: &mut dyn Iterator<Item = String>|
     -> Result<()> {
        let mut file = BufWriter::new(File::create(folder.join(name))?);
        file.write_all(start.as_bytes())?;
        for piece in pieces {
            file.write_all(piece.as_bytes())?;
        }
        file.write_all(end.as_bytes())?;
        Ok(file.flush()?)
    };
    let numbers = || 0..templates::count_for(MEGABYTE) * scale;
    let repeated = |files: Vec<String>| {
        (0..files.len() * scale).map(move |index| files[index % files.len()].clone())
    };

    write("many.frs", ["", ""], &mut numbers().map(templates::frs))?;
    let function = [
        "pub fn page(user: &User, items: &[Item]) -> fusion::Html {\n<main>\n",
        "</main>\n}\n",
    ];
    write("huge.frs", function, &mut numbers().map(templates::markup))?;
    let mut modules = repeated(inputs::rust()?)
        .enumerate()
        .map(|(index, file)| format!("mod file_{index} {{\n{file}}}\n"));
    write("plain.frs", ["", ""], &mut modules)?;
    write("page.html", ["", ""], &mut repeated(inputs::html()?))?;
    // Rust's debug form of this ASCII text is its JSON form too.
    let mut blocks = numbers().map(|number| {
        let quoted = format!("{:?}", format!("```frs\n{}```\n\n", templates::frs(number)));
        quoted[1..quoted.len() - 1].to_owned()
    });
    write("book.json", BOOK, &mut blocks)
}

/// What mdBook gives a preprocessor, around the text of its one chapter.
const BOOK: [&str; 2] = [
    r#"[{"root": ".", "config": {}, "renderer": "html", "mdbook_version": "0.5.0"},
        {"items": [{"Chapter": {"name": "Pages", "sub_items": [], "content": ""#,
    r#""}}]}]"#,
];
