//! The painter as a WebAssembly module.

use optiscope_painter as _;

fn main() {
    console_error_panic_hook::set_once();
}
