//! A function that starts each element of HTML. [`el`](crate::el) starts any other.
//!
//! ```
//! use fusion::tags::{li, ul};
//!
//! let list = ul().children(["a", "<b>"].map(|item| li().child(item)));
//! assert_eq!(list.finish(), "<ul><li>a</li><li>&lt;b&gt;</li></ul>");
//! ```

use super::ElementBuilder;

macro_rules! tags {
    ($($tag:ident)*) => {$(
        #[doc = concat!("Starts `<", stringify!($tag), ">`.")]
        #[inline]
        pub fn $tag() -> ElementBuilder {
            ElementBuilder::new(stringify!($tag))
        }
    )*};
}

tags! {
    a abbr address area article aside audio b base bdi bdo blockquote body br button canvas caption
    cite code col colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input
    ins kbd label legend li link main map mark math menu meta meter nav noscript object ol optgroup
    option output p picture pre progress q rp rt ruby s samp script search section select
    selectedcontent slot small source span strong style sub summary sup svg table tbody td template
    textarea tfoot th thead time title tr track u ul var video wbr
}
