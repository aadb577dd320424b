//! What the tests of whole pages share.
