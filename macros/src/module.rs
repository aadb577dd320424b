//! `frs!`, which declares a module whose file is a `.frs`.

use proc_macro::TokenStream;

pub(crate) fn expand(_declaration: TokenStream) -> TokenStream {
    TokenStream::new()
}
