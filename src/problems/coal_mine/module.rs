//! The problems that solve linear programs, as a WebAssembly module.

fn main() {
    solver::serve(&[optiscope_coal_mine::WITH_PROGRAMS]);
}
