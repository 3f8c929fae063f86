//! The JSON lexer and nothing else, so that any static in the program is lexloom's. It is never run.

#![no_std]
#![no_main]

use core::hint::black_box;

lexloom::lexer! { enum Token from "../../../grammars/json.loom"; }

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        for (item, span) in Token::lexer(black_box("")).spanned() {
            black_box((item.ok(), span));
        }
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

#[cfg(feature = "alloc")]
mod allocator {
    use core::alloc::{GlobalAlloc, Layout};

    /// An allocator with no memory. The optimiser cannot see that, so the code that allocates stays
    /// in the program.
    struct Empty;

    #[global_allocator]
    static ALLOCATOR: Empty = Empty;

    // SAFETY: It refuses every request.
    unsafe impl GlobalAlloc for Empty {
        unsafe fn alloc(&self, _: Layout) -> *mut u8 {
            core::hint::black_box(core::ptr::null_mut())
        }

        unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
    }
}
