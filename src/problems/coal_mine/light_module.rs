//! The problems that solve no linear program, as a WebAssembly module.

fn main() {
    solver::serve(&[optiscope_coal_mine::WITHOUT_PROGRAMS]);
}
