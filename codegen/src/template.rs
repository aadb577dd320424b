//! The interface between the generator and `#[component]`.
//!
//! A component's last template can write to its caller's builder, which saves a buffer and a copy.
//! `#[component]` asks for that by putting `PARENT[]` first in the macro that declares the
//! template's builder. It needs to know two shapes, and nothing else of generated code:
//!
//! | form | a template | in place |
//! |---|---|---|
//! | macro | `html!(…)` | `html!(PARENT[] …)` |
//! | file | `FINISH({ … BEGIN!(__html); … })` | `FINISH({ … BEGIN!(PARENT[] __html); … })` |
//!
//! If the template is all of the body, the brackets may hold the parameter `children`, which is then
//! the runtime's `Content`. `BEGIN!` makes it `Html` again, unless the generator has listed all that
//! the template reads before its one `{children}`: `BEGIN!(__html, children_after(title, attrs))`.

/// The macro that does nothing, and states each `{..variable}` of a file's template:
/// `spread_site!("attrs", "Inner", "type")` has the variable, any component, and the overridden names.
pub(crate) const SPREAD: &str = "spread_site";

/// The variable that holds the builder of a component's caller.
pub(crate) const PARENT: &str = "__fusion_parent";

/// The runtime's module of hidden items.
pub(crate) const HIDDEN: &str = "__private";

/// What a file calls that module inside a template's block.
pub(crate) const ALIAS: &str = "__";

/// The function that a template's block is the argument of, in the runtime crate.
pub(crate) const FINISH: &str = "__private::finish";

/// The macro that declares the builder, among the statements of that block.
pub(crate) const BEGIN: &str = "__private::begin";

/// The variable that each component's tag declares.
pub(crate) const TAG_PROPS: &str = "__props";

/// What starts the variable that a tag declares for each of its names.
pub(crate) const PROP_PREFIX: &str = "__prop_";
