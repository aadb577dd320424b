//! The language server of `fusionc`.
