//! Takes from a release's WebAssembly what a browser does not need.

use std::collections::HashMap;

use walrus::{ElementItems, FunctionBuilder, Module};

use crate::locals;
use crate::script::link::is_own;

/// How the exports start that only wasm-bindgen's own script calls.
const PRIVATE: [&str; 8] = [
    "wasm_bindgen_",
    "__externref_",
    "__wbindgen_ex",
    "__wbindgen_destroy",
    "__wbindgen_start",
    "__abort_handler",
    "__instance_terminated",
    "__fusion_",
];

/// Removes dead code, the list of features, which is for linkers, and the folders of the machine that built it.
pub fn strip(module: &mut Module) {
    module.customs.remove_raw("target_features");
    drop_unused_entries(module);
    locals::sort_by_use(module);
    let segments: Vec<_> = module.data.iter().map(walrus::Data::id).collect();
    for segment in segments {
        blank_folders(&mut module.data.get_mut(segment).value);
    }
}

/// Each type of closure that js-sys declares leaves an entry in the table of functions. That is there
/// only to name it to wasm-bindgen, which has by now exported the ones that the script calls.
/// Likewise the waker of its JSPI tasks stays there, though no function is left that makes such a task.
fn drop_unused_entries(module: &mut Module) {
    let mut trap = FunctionBuilder::new(&mut module.types, &[], &[]);
    trap.func_body().unreachable();
    let trap = trap.finish(Vec::new(), &mut module.funcs);
    let has_tasks = (module.exports.iter()).any(|export| export.name == "__wbg_jspi_task_poll");
    let is_entry = |name: &str| {
        name.starts_with("wasm_bindgen") && name.contains("::convert::closures::_::invoke")
            || !has_tasks && name.starts_with("js_sys::futures::jspi::task_waker::")
    };
    for element in module.elements.iter_mut() {
        if let ElementItems::Functions(functions) = &mut element.items {
            for function in functions {
                if (module.funcs.get(*function).name.as_deref()).is_some_and(is_entry) {
                    *function = trap;
                }
            }
        }
    }
    walrus::passes::gc::run(module);
}

/// The file of a panic ends in a NUL. Where it is a whole path, this puts slashes over all before its
/// crate's folder, so that nothing moves. The panic hook leaves those out.
fn blank_folders(data: &mut [u8]) {
    for text in data.split_mut(|&byte| byte == 0) {
        let is_whole = |path: &&str| path.starts_with('/') || path.get(1..3) == Some(":\\");
        let path = str::from_utf8(text).ok().filter(is_whole);
        let path = path.filter(|path| path.ends_with(".rs") && !path.contains(char::is_control));
        let start = path.and_then(|path| {
            let sources = path.rfind("/src/").max(path.rfind("\\src\\"))?;
            path[..sources].rfind(['/', '\\'])
        });
        if let Some(start) = start {
            text[..=start].fill(b'/');
        }
    }
}

/// Replaces the names that wasm-bindgen has made up, whose hashes do not compress. Gives each with
/// its new name, as they stand in the script.
pub fn shorten_names(module: &mut Module) -> HashMap<String, String> {
    let mut replaced = HashMap::new();
    let mut shorten = |name: &mut String, quote: &str| {
        let short = format!("${}", replaced.len());
        let short: &String = (replaced.entry([quote, name, quote].concat()))
            .or_insert_with(|| [quote, &short, quote].concat());
        short.trim_matches('"').clone_into(name);
    };
    for import in module.imports.iter_mut() {
        if is_own(&import.module) {
            shorten(&mut import.module, "\"");
        } else if import.module.ends_with("_bg.js") && import.name.starts_with("__wb") {
            shorten(&mut import.name, "");
        }
    }
    for export in module.exports.iter_mut() {
        if PRIVATE.iter().any(|start| export.name.starts_with(start)) {
            shorten(&mut export.name, "");
        }
    }
    replaced
}

#[test]
fn only_the_folders_above_a_crate_are_blanked() {
    let mut data =
        *b"/home/src/a-1.0/src/b/c.rs\0src/main.rs\0/api/v1/src/x\0C:\\me\\a\\src\\b.rs\0";
    blank_folders(&mut data);
    assert_eq!(
        &data,
        b"//////////a-1.0/src/b/c.rs\0src/main.rs\0/api/v1/src/x\0//////a\\src\\b.rs\0"
    );
}
