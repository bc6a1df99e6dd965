//! TOML to typed keys, and their schema. It knows no solver.
