//! Integer programming as a WebAssembly module of its own, so that the explorer of linear programs need not load it.

fn main() {
    solver::serve(&[optiscope_lp::INTEGER_FAMILY]);
}
