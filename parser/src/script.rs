//! What stands beside each hole of a script.
