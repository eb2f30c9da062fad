//! Memory for trees that are read once and thrown away.
//!
//! tree-sitter allocates each token and node by itself, and walks the whole tree to free them.
//! Here they come from one block that is emptied at once, which saves a tenth of a fast batch.

#![allow(unsafe_code)]

use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::sync::Once;
use std::{mem, ptr};

use tree_sitter::{Allocator, Tree};

/// Several times what the tree of one piece takes. What does not fit comes from `malloc`.
const CAPACITY: usize = 1 << 20;

/// As `malloc` aligns.
#[repr(align(16))]
struct Unit(#[expect(dead_code)] [u8; 16]);

#[derive(Clone, Copy)]
struct Region {
    /// Null, with no capacity, outside [`within`].
    start: *mut u8,
    capacity: usize,
    used: usize,
    has_overflowed: bool,
}

const CLOSED: Region =
    Region { start: ptr::null_mut(), capacity: 0, used: 0, has_overflowed: false };

thread_local! {
    static REGION: Cell<Region> = const { Cell::new(CLOSED) };
    static BLOCK: RefCell<Vec<Unit>> = RefCell::new(Vec::with_capacity(CAPACITY / size_of::<Unit>()));
}

/// Must precede each thread's first use of tree-sitter.
pub(super) fn install() {
    static INSTALLED: Once = Once::new();
    // SAFETY: no other thread is in tree-sitter, as each waits here first. The four functions
    // are one family, align as `malloc` does, and abort rather than give null.
    INSTALLED.call_once(|| unsafe {
        tree_sitter::set_allocator(Some(Allocator { malloc, calloc, realloc, free }));
    });
}

/// Runs `job` with tree-sitter's memory in the region, and disposes of the tree that it gives.
///
/// # Safety
///
/// `job` must use no object of tree-sitter from outside, and let none of its own out but that tree.
pub(super) unsafe fn within(job: impl FnOnce() -> Option<Tree>) {
    struct Closer;
    impl Drop for Closer {
        fn drop(&mut self) {
            REGION.set(CLOSED);
        }
    }
    install();
    BLOCK.with_borrow_mut(|block| {
        REGION.set(Region { start: block.as_mut_ptr().cast(), capacity: CAPACITY, ..CLOSED });
        let _closer = Closer;
        let tree = job();
        if !REGION.get().has_overflowed {
            mem::forget(tree);
        }
    });
}

/// The bytes from `block` to the end of what is used, if it is in the region.
fn bytes_from(block: *mut c_void) -> Option<usize> {
    let Region { start, used, .. } = REGION.get();
    let offset = block.addr().wrapping_sub(start.addr());
    (offset < used).then(|| used - offset)
}

fn take(size: usize) -> Option<*mut c_void> {
    let region = REGION.get();
    if size >= region.capacity - region.used {
        REGION.set(Region { has_overflowed: true, ..region });
        return None;
    }
    let used = region.used + size.max(1).next_multiple_of(size_of::<Unit>());
    REGION.set(Region { used, ..region });
    Some(region.start.wrapping_add(region.used).cast())
}

fn or_abort(block: *mut c_void) -> *mut c_void {
    if block.is_null() { std::process::abort() } else { block }
}

extern "C" fn malloc(size: usize) -> *mut c_void {
    // SAFETY: any size may be asked for.
    take(size).unwrap_or_else(|| or_abort(unsafe { libc::malloc(size.max(1)) }))
}

extern "C" fn calloc(count: usize, size: usize) -> *mut c_void {
    let size = count.saturating_mul(size);
    let block = malloc(size);
    // SAFETY: the block has that size.
    unsafe { block.cast::<u8>().write_bytes(0, size) };
    block
}

unsafe extern "C" fn realloc(old: *mut c_void, size: usize) -> *mut c_void {
    match bytes_from(old) {
        // The old size is not recorded, so this may copy later blocks too, which does no harm.
        Some(readable) => {
            let new = malloc(size);
            // SAFETY: `new` has `size` bytes, and lies beyond the readable ones or elsewhere.
            unsafe { ptr::copy_nonoverlapping(old.cast::<u8>(), new.cast(), readable.min(size)) };
            new
        }
        None if old.is_null() => malloc(size),
        // SAFETY: what is not in the region came from `libc`.
        None => or_abort(unsafe { libc::realloc(old, size.max(1)) }),
    }
}

unsafe extern "C" fn free(block: *mut c_void) {
    if bytes_from(block).is_none() {
        // SAFETY: what is not in the region came from `libc`, or is null.
        unsafe { libc::free(block) }
    }
}
