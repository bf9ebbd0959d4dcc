//! Where the states and edges of a picture go. dagre places them in layers from left to right.

use super::{Diagram, Node, shortened};
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use std::collections::BTreeMap;

/// The advance and the line height of the picture's monospaced font.
const CHAR_WIDTH: f64 = 7.9;
pub const LINE_HEIGHT: f64 = 16.0;
pub const LOOP_HEIGHT: f64 = 26.0;
pub const START_ARROW: f64 = 28.0;
/// Between a label and the edge of its patch.
pub const PADDING: f64 = 4.0;
const MARGIN: f64 = 12.0;

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub struct Circle {
    pub centre: Point,
    pub radius: f64,
    /// Half the width of the state with its loop and its note.
    pub reach: f64,
}

/// All the edges from one state to another.
pub struct Route {
    pub label: String,
    /// The points between the two circles, and the middle of the label. A loop has neither.
    pub bends: Vec<Point>,
    pub label_at: Point,
}

pub struct Layout {
    pub circles: Vec<Circle>,
    pub routes: BTreeMap<(usize, usize), Route>,
}

pub fn text_width(text: &str) -> f64 {
    // Most characters past the alphabets of Europe and the Near East are twice as wide.
    let columns = |c: char| if c >= '\u{2E80}' { 2.0 } else { 1.0 };
    shortened(text).chars().map(columns).sum::<f64>() * CHAR_WIDTH
}

impl Layout {
    pub fn of(diagram: &Diagram) -> Self {
        let mut routes: BTreeMap<(usize, usize), Route> = BTreeMap::new();
        for (source, node) in diagram.nodes.iter().enumerate() {
            for edge in &node.edges {
                let fresh = || Route {
                    label: edge.text().into(),
                    bends: Vec::new(),
                    label_at: Point::default(),
                };
                let extend = |route: &mut Route| route.label += &format!(", {}", edge.text());
                routes.entry((source, edge.target)).and_modify(extend).or_insert_with(fresh);
            }
        }
        let circle = |node: &Node| Circle {
            centre: Point::default(),
            reach: 0.0,
            radius: (text_width(&node.name) / 2.0 + 9.0).max(17.0),
        };
        let mut layout = Self { circles: diagram.nodes.iter().map(circle).collect(), routes };
        layout.place(diagram);
        layout
    }

    fn place(&mut self, diagram: &Diagram) {
        let options = GraphOptions { directed: true, multigraph: true, compound: true };
        let mut graph = Graph::with_options(options);
        for (state, node) in diagram.nodes.iter().enumerate() {
            graph.set_node(state.to_string(), Some(self.room_for(state, node)));
        }
        // dagre would break cycles anywhere, and could leave the start in the middle.
        let order = places(diagram);
        let key = |(source, target): (usize, usize)| {
            let (from, to) =
                if order[source] < order[target] { (source, target) } else { (target, source) };
            (from.to_string(), to.to_string(), source.to_string())
        };
        for (&ends, route) in self.routes.iter().filter(|(ends, _)| ends.0 != ends.1) {
            let (width, height) = (text_width(&route.label) + 2.0 * PADDING, LINE_HEIGHT);
            let label =
                EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
            let (from, to, name) = key(ends);
            graph.set_edge(from, to, Some(label), Some(&name));
        }
        let spacing = LayoutOptions {
            nodesep: 10.0,
            edgesep: 12.0,
            ranksep: 76.0,
            ..LayoutOptions::default()
        };
        dagre::layout(&mut graph, Some(LayoutOptions { rankdir: RankDir::LR, ..spacing }));

        // dagre stacks a layer from the bottom up.
        let point =
            |x: Option<f64>, y: Option<f64>| Point { x: x.unwrap_or(0.0), y: -y.unwrap_or(0.0) };
        for (state, circle) in self.circles.iter_mut().enumerate() {
            let Some(node) = graph.node(&state.to_string()) else { continue };
            (circle.centre, circle.reach) = (point(node.x, node.y), node.width / 2.0);
        }
        for (&ends, route) in &mut self.routes {
            let (from, to, name) = key(ends);
            let Some(edge) = graph.edge(&from, &to, Some(&name)) else { continue };
            let inner = edge.points.iter().skip(1).take(edge.points.len().saturating_sub(2));
            route.bends = inner.map(|bend| point(Some(bend.x), Some(bend.y))).collect();
            if from != name {
                route.bends.reverse();
            }
            route.label_at = point(edge.x, edge.y);
        }
    }

    /// A box centred on the state that also holds its loop above and its note below.
    fn room_for(&self, state: usize, node: &Node) -> NodeLabel {
        let radius = self.circles[state].radius;
        let own_loop = self.routes.get(&(state, state));
        let above = own_loop.map_or(0.0, |_| LOOP_HEIGHT + LINE_HEIGHT + 2.0);
        let below = if node.note.is_empty() { 0.0 } else { LINE_HEIGHT + 2.0 };
        let text =
            text_width(&node.note).max(own_loop.map_or(0.0, |route| text_width(&route.label)));
        NodeLabel {
            width: text.max(2.0 * radius),
            height: 2.0 * (radius + above.max(below)),
            ..NodeLabel::default()
        }
    }

    /// The corners of a box around everything that is drawn.
    pub fn bounds(&self, diagram: &Diagram) -> (Point, Point) {
        let mut boxes = Vec::new();
        for (state, (node, Circle { centre, radius, .. })) in
            diagram.nodes.iter().zip(&self.circles).enumerate()
        {
            let room = self.room_for(state, node);
            boxes.push((*centre, room.width, room.height));
            if !node.starts.is_empty() {
                let reach = radius + START_ARROW + text_width(&node.starts.join(", ")) + 4.0;
                boxes.push((Point { x: centre.x - reach, ..*centre }, 0.0, 0.0));
            }
        }
        for route in self.routes.values().filter(|route| !route.bends.is_empty()) {
            boxes.push((route.label_at, text_width(&route.label), LINE_HEIGHT));
            boxes.extend(route.bends.iter().map(|&bend| (bend, 0.0, 0.0)));
        }
        let corner = |side: f64, outermost: fn(f64, f64) -> f64| {
            let corners = boxes.iter().map(|&(centre, width, height)| Point {
                x: centre.x + side * (width / 2.0 + MARGIN),
                y: centre.y + side * (height / 2.0 + MARGIN),
            });
            corners
                .reduce(|a, b| Point { x: outermost(a.x, b.x), y: outermost(a.y, b.y) })
                .unwrap_or_default()
        };
        (corner(-1.0, f64::min), corner(1.0, f64::max))
    }
}

/// For each state, its place in the reverse postorder from the starts. Only an edge that closes a
/// cycle leads to an earlier place.
fn places(diagram: &Diagram) -> Vec<usize> {
    let count = diagram.nodes.len();
    let (mut places, mut next) = (vec![None; count], count);
    let starts = (0..count).filter(|&state| !diagram.nodes[state].starts.is_empty());
    for root in starts.chain(0..count) {
        let mut path = Vec::from_iter(places[root].is_none().then_some(root));
        while let Some(&state) = path.last() {
            places[state] = Some(next);
            match diagram.nodes[state].edges.iter().find(|edge| places[edge.target].is_none()) {
                Some(edge) => path.push(edge.target),
                None => {
                    path.pop();
                    next -= 1;
                }
            }
        }
    }
    places.into_iter().flatten().collect()
}
