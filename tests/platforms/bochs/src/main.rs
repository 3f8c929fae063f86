//! Prints the report through a port of the emulator Bochs, which has AVX-512 on any host.

#![no_std]
#![no_main]

use core::alloc::{GlobalAlloc, Layout};
use core::arch::asm;
use core::fmt::{self, Write};
use core::ptr;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const CONSOLE: Port = Port(0xE9);
const POWER: Port = Port(0x8900);

/// The memory that `boot.s` leaves free, and `run` gives the machine.
const HEAP: core::ops::Range<usize> = 32 << 20..1024 << 20;

#[unsafe(no_mangle)]
#[unsafe(link_section = ".text.start")]
extern "C" fn _start() -> ! {
    finish(format_args!("{}", differential::report()))
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    finish(format_args!("{info}\n"))
}

/// Prints `text` between two lines that tell it from the emulator's own output, and stops.
fn finish(text: fmt::Arguments) -> ! {
    let _ = write!({ CONSOLE }, "\nBEGIN\n{text}END\n");

    loop {
        let _ = { POWER }.write_str("Shutdown");
    }
}

struct Port(u16);

impl Write for Port {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            // SAFETY: The program runs in ring 0, and these ports touch no memory.
            unsafe { asm!("out dx, al", in("dx") self.0, in("al") byte) };
        }
        Ok(())
    }
}

/// Hands out the heap from its start, and never takes anything back.
struct Bump(AtomicUsize);

#[global_allocator]
static ALLOCATOR: Bump = Bump(AtomicUsize::new(HEAP.start));

// SAFETY: There is one thread, and each allocation is aligned and lies past the one before.
unsafe impl GlobalAlloc for Bump {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let start = self.0.load(Relaxed).next_multiple_of(layout.align());
        if start + layout.size() > HEAP.end {
            return ptr::null_mut();
        }

        self.0.store(start + layout.size(), Relaxed);
        ptr::with_exposed_provenance_mut(start)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}
