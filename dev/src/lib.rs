//! The development loop of fusionc: cargo with mapped errors, watch, serve and new.
