//! Start tags that have a spread, and attributes that are collected before they are written.
