//! The document tree and selector engine behind Fusion's DOM library.
