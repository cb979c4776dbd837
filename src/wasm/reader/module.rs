//! The reader as a WebAssembly module.

use optiscope_reader as _;

fn main() {
    console_error_panic_hook::set_once();
}
