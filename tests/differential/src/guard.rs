//! Memory at whose edges a stray read is a crash.

use libc::{MAP_ANON, MAP_FAILED, MAP_PRIVATE, PROT_NONE, PROT_READ, PROT_WRITE};

/// At least `length` bytes between two pages that cannot be read. They are never freed.
pub fn between_guard_pages(length: usize) -> &'static mut [u8] {
    // SAFETY: the mapping is new, and the slice covers only the pages that are made accessible.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let (null, length) = (std::ptr::null_mut(), length.next_multiple_of(page));
        let mapping = libc::mmap(null, length + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
        assert_ne!(mapping, MAP_FAILED);
        let inside = mapping.byte_add(page);
        assert_eq!(libc::mprotect(inside, length, PROT_READ | PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(inside.cast(), length)
    }
}
