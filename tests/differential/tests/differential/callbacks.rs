//! What the generated enums' callbacks call.

pub trait Rest: AsRef<[u8]> {
    fn first_length(&self) -> usize;
}

impl Rest for str {
    fn first_length(&self) -> usize {
        self.chars().next().map_or(0, char::len_utf8)
    }
}

impl Rest for [u8] {
    fn first_length(&self) -> usize {
        self.len().min(1)
    }
}

pub fn one_symbol(rest: &(impl Rest + ?Sized)) -> usize {
    rest.first_length()
}

pub fn rest_of_line(rest: &(impl Rest + ?Sized)) -> usize {
    rest.as_ref().iter().take_while(|&&byte| byte != b'\n').count()
}
