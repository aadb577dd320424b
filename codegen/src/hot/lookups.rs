//! The code that looks a form's constants up as the program runs.

use fusion_analysis::form::Form;

use crate::output::{Slot, SlotKind};

/// What to insert in the code, and where, to have it look the constant of each slot up under `key`.
pub(crate) fn lookups(slots: &[Slot], key: u64, runtime: &str) -> Vec<(usize, String)> {
    let mut insertions = Vec::new();
    for Slot {
        constant,
        kind,
        code,
    } in slots
    {
        let call = |name: &str| format!("{runtime}::__private::hot::{name}({key}, {constant}, ");
        let (start, end) = match kind {
            SlotKind::String => (call("constant"), ")"),
            SlotKind::Number => (call("number"), ")"),
            SlotKind::Derived(make) => (format!("{}{runtime}::{make}, ", call("derived")), ")"),
            SlotKind::Gap(writer) => (
                format!(
                    " #[allow(unreachable_code)] {writer}.literal({}",
                    call("constant")
                ),
                "\"\"));",
            ),
        };
        insertions.extend([(code.start, start), (code.end, end.to_owned())]);
    }
    insertions
}

/// Names a template by all that the compiler and the watcher must agree on. `line` is its last.
pub(crate) fn key(file: &str, line: usize, source: &str, form: &Form) -> u64 {
    // FNV-1a, since the two may have been built with different versions of the standard library.
    let mut hash = 0xcbf2_9ce4_8422_2325 ^ line as u64;
    let constants = form.constants.texts();
    for text in [file, source].into_iter().chain(constants) {
        for byte in text.bytes().chain([0xff]) {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    hash
}
