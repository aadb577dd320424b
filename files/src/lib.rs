//! Reads, finds and writes source files for fusionc and fusion-build.
