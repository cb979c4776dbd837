//! This family as a WebAssembly module.

fn main() {
    solver::serve(&[optiscope_monotropic::FAMILY]);
}
