//! Every family in one WebAssembly module, for the JavaScript API and the standalone script.

fn main() {
    solver::serve(optiscope_catalog::FAMILIES);
}
