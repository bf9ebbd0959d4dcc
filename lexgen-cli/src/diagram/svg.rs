//! Draws a laid-out automaton. The report page finds states and edges by their `data-` attributes.

use super::layout::{
    Circle, LINE_HEIGHT, LOOP_HEIGHT, Layout, PADDING, Point, Route, START_ARROW, text_width,
};
use super::{Diagram, Node, shortened};
use crate::outcome::Failure;
use std::fmt;

/// Past these, a picture is too tangled to read and slow to lay out.
const MOST_STATES: usize = 150;
const MOST_EDGES: usize = 400;

const FEWEST_SHARED: usize = 4;
const PORT_GAP: f64 = 14.0;
const CORNER: f64 = 24.0;

const STYLE: &str = "\
.automaton text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;text-anchor:middle;fill:#1c2330}\
.automaton circle{fill:#fff;stroke:#1c2330;stroke-width:1.3}\
.automaton .accepting circle{fill:#e6f2ff}\
.automaton .patch{fill:#eef1f6;stroke:#fff;stroke-width:1.5}\
.automaton .note{fill:#0b57b0;font-weight:bold}\
.automaton .line{fill:none;stroke:#5b6575;stroke-width:1.2;marker-end:url(#arrow)}";

/// The size of an automaton that is not drawn.
pub struct TooBig {
    states: usize,
    edges: usize,
}

impl fmt::Display for TooBig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { states, edges } = self;
        write!(
            f,
            "the automaton has {states} states and {edges} edges, and a picture holds at most \
             {MOST_STATES} states and {MOST_EDGES} edges"
        )
    }
}

impl TooBig {
    pub fn failure(&self, remedy: &str) -> Failure {
        Failure::message(format!("{self}; {remedy}use `--format dot` with Graphviz"))
    }
}

impl Diagram {
    pub fn svg(&self) -> Result<String, TooBig> {
        self.clone().with_shared_starts().draw()
    }

    /// A lexer with `^` or `\b` has several starts that differ in an edge or two. Each keeps only
    /// the edges that it adds to another.
    fn with_shared_starts(mut self) -> Self {
        let is_start = |state: &usize| {
            !self.nodes[*state].starts.is_empty() && self.nodes[*state].note.is_empty()
        };
        let mut starts: Vec<usize> = (0..self.nodes.len()).filter(is_start).collect();
        starts.sort_by_key(|&state| self.nodes[state].edges.len());
        while let Some(state) = starts.pop() {
            let edges = &self.nodes[state].edges;
            let is_part = |other: &&Node| {
                other.edges.len() >= FEWEST_SHARED
                    && other.edges.iter().all(|edge| edges.contains(edge))
            };
            let Some(base) =
                starts.iter().rev().map(|&other| &self.nodes[other]).find(is_part).cloned()
            else {
                continue;
            };
            self.nodes[state].edges.retain(|edge| !base.edges.contains(edge));
            self.nodes[state].note = format!("else as {}", base.name);
        }
        self
    }

    fn draw(&self) -> Result<String, TooBig> {
        let (states, edges) =
            (self.nodes.len(), self.nodes.iter().map(|node| node.edges.len()).sum());
        if states > MOST_STATES || edges > MOST_EDGES {
            return Err(TooBig { states, edges });
        }
        let layout = Layout::of(self);
        let (low, high) = layout.bounds(self);
        let place = format!(r#"x="{:.0}" y="{:.0}""#, low.x, low.y);
        let (width, height) = (high.x - low.x, high.y - low.y);
        let size = format!(r#"width="{width:.0}" height="{height:.0}""#);
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" class="automaton" {size} viewBox="{:.0} {:.0} {width:.0} {height:.0}">"#,
                low.x, low.y
            ),
            format!("<style>{STYLE}</style>"),
            r#"<marker id="arrow" refX="9" refY="4" markerWidth="9" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto">"#.into(),
            r##"<path d="M0,0 L9,4 L0,8 z" fill="#5b6575"/></marker>"##.into(),
            format!(r##"<rect {place} {size} fill="#fff"/>"##),
        ];
        // Labels come after all lines, so that no line crosses out a label.
        let mut labels = Vec::new();
        for (&(source, target), route) in &layout.routes {
            let (path, at) = trace(route, &layout.circles[source], &layout.circles[target]);
            let (from, to) = (escape(&self.nodes[source].name), escape(&self.nodes[target].name));
            lines.push(format!(
                r#"<path class="line" data-from="{from}" data-to="{to}" d="{path}"/>"#
            ));
            labels.push(label(&route.label, at));
        }
        lines.extend(labels);
        lines.extend(
            self.nodes.iter().zip(&layout.circles).map(|(node, circle)| state(node, circle)),
        );
        lines.push("</svg>".into());
        Ok(lines.join("\n"))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

impl Point {
    fn moved(self, x: f64, y: f64) -> Self {
        Self { x: self.x + x, y: self.y + y }
    }

    fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y).max(1.0)
    }

    fn towards(self, other: Self, share: f64) -> Self {
        self.moved((other.x - self.x) * share, (other.y - self.y) * share)
    }
}

impl Circle {
    /// Where a line to `point` leaves the state's side, clear of its loop and its note.
    fn port_towards(&self, point: Point) -> Point {
        let across = (self.reach + PORT_GAP).copysign(point.x - self.centre.x);
        let slope = (point.y - self.centre.y) / (point.x - self.centre.x).abs().max(1.0);
        self.centre.moved(across, (slope * across.abs()).clamp(-self.radius, self.radius))
    }

    fn rim_towards(&self, point: Point) -> Point {
        self.centre.towards(point, self.radius / self.centre.distance(point))
    }
}

/// The path of an edge, and the middle of its label.
fn trace(route: &Route, source: &Circle, target: &Circle) -> (String, Point) {
    // The line runs level through its label.
    let half = (text_width(&route.label) / 2.0 + 2.0 * PADDING)
        .copysign(target.centre.x - source.centre.x);
    let level = |&bend: &Point| {
        let has_label = (bend.x - route.label_at.x).abs() < 1.0;
        if has_label { vec![bend.moved(-half, 0.0), bend.moved(half, 0.0)] } else { vec![bend] }
    };
    let bends: Vec<Point> = route.bends.iter().flat_map(level).collect();
    let [first, .., last] = bends[..] else { return trace_loop(source) };
    let (exit, entry) = (source.port_towards(first), target.port_towards(last));
    let ends = ([source.rim_towards(exit), exit], [entry, target.rim_towards(entry)]);
    let points = [&ends.0[..], &bends, &ends.1].concat();
    let corner = |three: &[Point]| {
        let cut =
            |other: Point| three[1].towards(other, (CORNER / three[1].distance(other)).min(0.5));
        format!(" L{} Q{} {}", cut(three[0]), three[1], cut(three[2]))
    };
    let corners: String = points.windows(3).map(corner).collect();
    (format!("M{}{corners} L{}", ends.0[0], ends.1[1]), route.label_at)
}

fn trace_loop(state: &Circle) -> (String, Point) {
    let top = state.centre.moved(0.0, -state.radius);
    let [left, right] = [-20.0, 20.0].map(|x| top.moved(x, -1.3 * LOOP_HEIGHT));
    let path = format!("M{} C{left} {right} {}", state.rim_towards(left), state.rim_towards(right));
    (path, top.moved(0.0, -LOOP_HEIGHT - LINE_HEIGHT / 2.0 - 1.0))
}

fn state(node: &Node, Circle { centre, radius, .. }: &Circle) -> String {
    let ring = |radius: f64| {
        format!(r#"<circle cx="{:.1}" cy="{:.1}" r="{radius:.1}"/>"#, centre.x, centre.y)
    };
    let class = if node.is_accepting { "state accepting" } else { "state" };
    let mut parts =
        vec![format!(r#"<g class="{class}" data-state="{}">"#, escape(&node.name)), ring(*radius)];
    parts.extend(node.is_accepting.then(|| ring(radius - 3.5)));
    parts.push(text("name", &node.name, *centre));
    if !node.note.is_empty() {
        parts.push(text("note", &node.note, centre.moved(0.0, radius + 2.0 + LINE_HEIGHT / 2.0)));
    }
    if !node.starts.is_empty() {
        let (tip, modes) = (centre.moved(-radius, 0.0), node.starts.join(", "));
        parts.push(format!(r#"<path class="line" d="M{} L{tip}"/>"#, tip.moved(-START_ARROW, 0.0)));
        let at = tip.moved(-START_ARROW - 4.0 - text_width(&modes) / 2.0, 0.0);
        parts.extend((!modes.is_empty()).then(|| text("mode", &modes, at)));
    }
    parts.concat() + "</g>"
}

/// Text on a patch, without which a lone `-` or `.` would pass for a piece of the line.
fn label(content: &str, at: Point) -> String {
    let (width, height) = (text_width(content) + 2.0 * PADDING, LINE_HEIGHT + 3.0);
    let Point { x, y } = at.moved(-width / 2.0, -height / 2.0);
    let patch = format!(
        r#"<rect class="patch" x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height}" rx="5"/>"#
    );
    patch + &text("label", content, at)
}

fn text(class: &str, content: &str, at: Point) -> String {
    let shown = shortened(content);
    let tooltip = if shown == content {
        String::new()
    } else {
        format!("<title>{}</title>", escape(content))
    };
    format!(
        r#"<text class="{class}" x="{:.1}" y="{:.1}">{}{tooltip}</text>"#,
        at.x,
        at.y + 4.5,
        escape(&shown)
    )
}

/// Text for an element or a quoted attribute, in XML or HTML.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\n' | '\t' => escaped.push(c),
            // XML has no way to write these.
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.extend(c.escape_unicode()),
            _ => escaped.push(c),
        }
    }
    escaped
}
