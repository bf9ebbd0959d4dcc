//! The match back end: the fast scan as direct code, a `match` for each state.

use super::control::Layout;
use super::literal::{byte, byte_pattern, bytes, number};
use super::tables;
use crate::automata::{ClassId, DEAD, StateId};
use crate::collections::CollectVec;
use crate::plan::{ByteSet, GUARDED, KEYWORD, Loop, Machine, NOTHING, Plan, Run};
use crate::syntax::Lifetime;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

/// rustc tests byte ranges one after another. Past this many, one jump on the class is quicker.
const MOST_RANGES: usize = 3;
/// rustc also tests ranges before single bytes, which delays these if there are many.
const MOST_EDGES_BESIDE_A_RANGE: usize = 4;

/// The functions for the runs, and the method that scans.
pub(super) fn scan(plan: &Plan) -> (TokenStream, TokenStream) {
    let machine = &plan.machine;
    let exits = (0..machine.first_guard).map(|state| Exits::of(plan, state)).collect_vec();
    let mut starts = machine.dfa.starts.clone();
    starts.retain(|&start| start != DEAD);
    starts.sort_unstable();
    starts.dedup();
    let successors = exits.iter().map(Exits::targets).collect_vec();
    let layout = Layout::of(&starts, &successors);
    let mut writer = Writer { plan, exits: &exits, layout: &layout, runs: Vec::new(), group: None };

    let mut code = writer.entry(&starts);
    for index in 0..layout.groups.len() {
        let (label, group) = (writer.label("to", index), writer.group(index));
        code = quote!(#label: { #code } #group);
    }
    let selector =
        layout.groups.iter().any(|group| group.heads.len() > 1).then(|| quote!(let mut state = 0;));
    let runs = writer.runs.iter().enumerate().map(|(index, run)| {
        let (name, set) = (format_ident!("run_{index}"), tables::run(run));
        let (parameter, call) = match stride(plan, run) {
            Stride::Near => (quote!(), quote!(skip::<V>(input, at))),
            Stride::Far => (quote!(), quote!(skip_far::<V>(input, at, &mut { rt::Seen::NOTHING }))),
            Stride::Recurring => {
                (quote!(, seen: &mut rt::Seen), quote!(skip_far::<V>(input, at, seen)))
            }
        };
        quote! {
            #[inline]
            fn #name<V: rt::Vector>(input: &[u8], at: usize #parameter) -> usize {
                const { &#set }.#call
            }
        }
    });
    let recurring = (0..writer.runs.len())
        .filter(|&index| stride(plan, writer.runs[index]) == Stride::Recurring);
    let seen = recurring.map(|index| format_ident!("seen_{index}"));
    let scan = quote! {
        #[inline(always)]
        fn scan<V: rt::Vector>(&self, input: &[u8], start: usize, mode: u8) -> rt::Match {
            let (mut at, mut last) = (start, rt::UNSURE);
            #selector
            #(let mut #seen = rt::Seen::NOTHING;)*
            'stuck: { #code }
            rt::unlikely();
            rt::fall_back::<V>(input, start, at, last)
        }
    };
    (quote!(#(#runs)*), scan)
}

#[derive(PartialEq)]
enum Stride {
    Near,
    /// The run takes most bytes, as a string's body does, so it is often long.
    Far,
    /// Several states loop on the same few bytes, as around a decimal point.
    Recurring,
}

fn stride(plan: &Plan, run: &Run) -> Stride {
    let is_same = |quick: &&Option<Loop>| matches!(quick, Some(Loop::Run(other)) if other == run);
    if run.negated {
        Stride::Far
    } else if run.ranges.len() <= 2 && plan.loops.iter().filter(is_same).nth(1).is_some() {
        Stride::Recurring
    } else {
        Stride::Near
    }
}

/// The ways out of a state, once its run has taken what it can.
enum Exits {
    Bytes(Vec<(ByteSet, StateId)>),
    /// By the class of one byte, or with `wide` of one character.
    Classes {
        edges: Vec<(Vec<ClassId>, StateId)>,
        wide: bool,
    },
    /// Only this text leads on, and nothing is accepted within it.
    Text(Vec<u8>, StateId),
}

impl Exits {
    fn of(plan: &Plan, state: StateId) -> Self {
        let machine = &plan.machine;
        let taken = match &plan.loops[state as usize] {
            Some(Loop::Run(run) | Loop::AsciiRun(run)) => run.bytes(),
            Some(Loop::Until(first, _)) => ByteSet::from_iter([*first]).complement(),
            None => ByteSet::default(),
        };
        let mut edges = machine.dfa.edges(state);
        let wide =
            !taken.contains(0xFF) && machine.wide_targets(state).any(|target| target != DEAD);
        if wide {
            return Exits::Classes { edges, wide };
        }
        let mut by_byte = edges
            .iter()
            .map(|edge| (machine.bytes_of(&edge.0).without(&taken), edge.1))
            .collect_vec();
        by_byte.retain(|edge| !edge.0.is_empty());
        let is_range = |range: &&(u8, u8)| range.0 < range.1;
        let ranges: usize =
            by_byte.iter().map(|edge| edge.0.ranges().iter().filter(is_range).count()).sum();
        if ranges > MOST_RANGES || ranges > 0 && by_byte.len() > MOST_EDGES_BESIDE_A_RANGE {
            edges.retain(|edge| by_byte.iter().any(|kept| kept.1 == edge.1));
            return Exits::Classes { edges, wide };
        }
        match chain(machine, state) {
            (text, end) if text.len() > 1 => Exits::Text(text, end),
            _ => Exits::Bytes(by_byte),
        }
    }

    fn targets(&self) -> Vec<StateId> {
        match self {
            Exits::Bytes(edges) => edges.iter().map(|edge| edge.1).collect_vec(),
            Exits::Classes { edges, .. } => edges.iter().map(|edge| edge.1).collect_vec(),
            Exits::Text(_, end) => vec![*end],
        }
    }
}

/// The bytes that must follow in a state that accepts nothing, and the state after them.
fn chain(machine: &Machine, mut state: StateId) -> (Vec<u8>, StateId) {
    let mut text = Vec::new();
    while machine.accepts[state as usize] == NOTHING && text.len() < 16 {
        let live = machine.live_bytes(state);
        let Some(byte) = live.iter().next().filter(|_| live.len() == 1) else { break };
        text.push(byte);
        state = machine.next(state, byte);
    }
    (text, state)
}

struct Writer<'a> {
    plan: &'a Plan,
    exits: &'a [Exits],
    layout: &'a Layout,
    runs: Vec<&'a Run>,
    /// The group whose code is being written.
    group: Option<usize>,
}

impl<'a> Writer<'a> {
    /// A label named after the group's first state.
    fn label(&self, purpose: &str, group: usize) -> Lifetime {
        let state = self.layout.heads[self.layout.groups[group].heads.start];
        Lifetime::new(&format!("'{purpose}_state_{state}"), Span::call_site())
    }

    fn entry(&mut self, starts: &[StateId]) -> TokenStream {
        if let [only] = self.plan.machine.dfa.starts[..]
            && only != DEAD
        {
            return self.jump(only);
        }
        let arms = starts.iter().map(|&start| (number(start), self.jump(start))).collect_vec();
        let arms = arms.iter().map(|(start, code)| quote!(#start => { #code }));
        quote!(match TABLES.start(input, start, mode) { #(#arms)* _ => break 'stuck })
    }

    fn group(&mut self, index: usize) -> TokenStream {
        self.group = Some(index);
        let (group, label) = (&self.layout.groups[index], self.label("in", index));
        let heads = &self.layout.heads[group.heads.clone()];
        let mut bodies = heads.iter().map(|&head| self.state(head)).collect_vec();
        let last = bodies.pop();
        let numbers = heads.iter().map(|&head| number(head));
        match (heads.len(), group.loops) {
            (1, false) => quote!(#last),
            (1, true) => quote!(#label: loop { #last }),
            _ => {
                quote!(#label: loop { match state { #(#numbers => { #bodies })* _ => { #last } } })
            }
        }
    }

    fn jump(&mut self, target: StateId) -> TokenStream {
        let Some(group) = self.layout.group_of(target) else { return self.state(target) };
        let head = number(target);
        let select = (self.layout.groups[group].heads.len() > 1).then(|| quote!(state = #head;));
        let (inside, before) = (self.label("in", group), self.label("to", group));
        if self.group == Some(group) {
            quote!(#select continue #inside;)
        } else {
            quote!(#select break #before;)
        }
    }

    /// The code for having just entered `state`. It never falls through.
    fn state(&mut self, state: StateId) -> TokenStream {
        let machine = &self.plan.machine;
        let accept = machine.accepts[state as usize];
        let mut code = self.quick_loop(state);
        let mut stop = quote!(break 'stuck);
        if accept >= GUARDED {
            code = self.guarded(accept, code);
        } else if accept != NOTHING {
            let action = number(accept & !KEYWORD);
            let found = if accept & KEYWORD == 0 {
                quote!((#action, at))
            } else {
                quote!((rt::or_keyword(#action), at))
            };
            if self.exits[state as usize]
                .targets()
                .iter()
                .any(|&target| machine.sure_action(target).is_none())
            {
                code.extend(quote!(last = #found;));
            }
            stop = quote!(return #found);
        }
        if machine.folds.contains(&state) {
            code.extend(quote!(if rt::folds_at(input, at) {
                return rt::give_up::<V>(start, at);
            }));
        }
        code.extend(self.branch(state, &stop));
        code
    }

    fn quick_loop(&mut self, state: StateId) -> TokenStream {
        let plan = self.plan;
        let mut call = |run: &'a Run| {
            let index = self.runs.iter().position(|&other| other == run).unwrap_or_else(|| {
                self.runs.push(run);
                self.runs.len() - 1
            });
            let name = format_ident!("run_{index}");
            let seen = format_ident!("seen_{index}");
            let seen = (stride(plan, run) == Stride::Recurring).then(|| quote!(, &mut #seen));
            quote!(at = #name::<V>(input, at #seen);)
        };
        match &self.plan.loops[state as usize] {
            None => TokenStream::new(),
            Some(Loop::Run(run)) => call(run),
            Some(Loop::AsciiRun(run)) => {
                let call = call(run);
                quote!(if !rt::is_wide(input, at) { #call })
            }
            Some(Loop::Until(first, second)) => {
                let (first, second) = (byte(*first), byte(*second));
                quote!(at = rt::find_pair::<V>(#first, #second, input, at);)
            }
        }
    }

    fn guarded(&self, accept: u32, run: TokenStream) -> TokenStream {
        let accept = number(accept);
        // The run may pass over a match, which then only the exact engine can find.
        let run = (!run.is_empty())
            .then(|| quote!(let entered = at; #run if at != entered { last = rt::UNSURE; }));
        quote! {
            #run
            match rt::resolve(&TABLES, #accept, input, at, last) {
                Some(resolved) => last = resolved,
                None => return rt::give_up::<V>(start, at),
            }
        }
    }

    fn branch(&mut self, state: StateId, stop: &TokenStream) -> TokenStream {
        let exits = self.exits;
        let (subject, arms): (TokenStream, Vec<_>) = match &exits[state as usize] {
            Exits::Bytes(edges) if edges.is_empty() => return quote!(#stop;),
            Exits::Text(text, end) => {
                let (length, text, next) = (number(text.len()), bytes(text), self.jump(*end));
                return quote! {
                    if !input[at..].starts_with(#text) {
                        at = input.len().min(at + #length);
                        #stop;
                    }
                    at += #length;
                    #next
                };
            }
            Exits::Bytes(edges) => {
                let arms = edges
                    .iter()
                    .map(|(set, target)| (byte_pattern(&set.ranges()), quote!(1), *target));
                (quote!(input.get(at)), arms.collect_vec())
            }
            Exits::Classes { edges, wide } => {
                let arms = edges.iter().map(|(classes, target)| {
                    let classes = classes.iter().map(|&class| number(class));
                    if *wide {
                        (quote!((#(#classes)|*, length)), quote!(length), *target)
                    } else {
                        (quote!(#(#classes)|*), quote!(1), *target)
                    }
                });
                let subject = if *wide {
                    quote!(CLASSES.at(input, at))
                } else {
                    quote!(CLASSES.of_byte_at(input, at))
                };
                (subject, arms.collect_vec())
            }
        };
        let arms: Vec<_> = arms
            .into_iter()
            .map(|(pattern, length, target)| {
                let next = self.jump(target);
                quote!(Some(#pattern) => { at += #length; #next })
            })
            .collect_vec();
        quote!(match #subject { #(#arms)* _ => #stop })
    }
}
