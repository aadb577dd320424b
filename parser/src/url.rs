//! Attributes as the rules see them, and URLs that no value can make good.
