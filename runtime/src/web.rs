//! `Html` as a response of the web frameworks.
