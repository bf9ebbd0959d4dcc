//! Where a token ends after its opener.

pub fn balance(input: &[u8], mut at: usize, opener: &[u8], closer: &[u8]) -> Option<usize> {
    let mut depth = 1;
    while depth > 0 {
        (depth, at) = match &input[at..] {
            [] => return None,
            rest if rest.starts_with(closer) => (depth - 1, at + closer.len()),
            rest if rest.starts_with(opener) => (depth + 1, at + opener.len()),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

pub fn through(input: &[u8], at: usize, fence: &[u8]) -> Option<usize> {
    (at..=input.len()).find(|&end| input[at..end].ends_with(fence))
}
