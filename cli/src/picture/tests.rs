//! Checks the geometry of pictures of random automata.

use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Builder, Kind};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Diagram;
use super::geometry::Rect;
use super::layout::{ARROW_LENGTH, Figure, Layout};

fn diagrams() -> impl Strategy<Value = Diagram> {
    let names = prop::collection::vec(("[a-z]{1,2}|[a-z,]{8,30}", any::<bool>()), 1..14);
    let moves = prop::collection::vec((0..99usize, "[a-z]{1,2}|[!-~]{5,30}", 0..99usize), 0..24);

    (names, moves).prop_map(|(names, moves)| {
        let mut builder = Builder::new(Kind::Acceptor, &[]);
        let states: Vec<_> = names
            .iter()
            .map(|(name, _)| builder.add_state(name))
            .collect();

        for (from, label, to) in moves {
            let class = CharSet::from_ranges(label.chars().map(|c| (c.into(), c.into())));
            builder.add_move(
                states[from % states.len()],
                &class,
                states[to % states.len()],
            );
        }

        let mut diagram = Diagram::from(&builder.finish(states[0]).unwrap());
        for (node, (name, has_caption)) in diagram.nodes.iter_mut().zip(names) {
            node.caption = has_caption.then(|| format!("rule-{name}"));
        }
        diagram
    })
}

fn overlap(a: Rect, b: Rect) -> bool {
    a.left() < b.right() && b.left() < a.right() && a.top() < b.bottom() && b.top() < a.bottom()
}

/// Everything that holds text.
fn boxes(layout: &Layout) -> Vec<Rect> {
    let bodies = layout.figures.iter().map(|figure| figure.body);
    let captions = layout.figures.iter().filter_map(Figure::caption);
    let labels = layout.routes.iter().filter_map(|route| route.label);

    bodies.chain(captions).chain(labels).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 100,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_text_is_covered_or_struck_through(diagram in diagrams()) {
        let layout = Layout::of(&diagram).unwrap();
        let boxes = boxes(&layout);

        for (index, &one) in boxes.iter().enumerate() {
            prop_assert!(boxes[..index].iter().all(|&other| !overlap(one, other)));
        }

        for (edge, route) in diagram.edges.iter().zip(&layout.routes) {
            let own_label = route.label.unwrap().centre;

            for other in boxes.iter().filter(|other| other.centre != own_label) {
                let inside = other.grown(-1.0);
                let is_struck = route.curve.samples().any(|at| inside.contains_when_rounded(at));
                prop_assert!(!is_struck, "{edge:?} runs through {other:?}");
            }
        }
    }

    #[test]
    fn arrows_touch_their_states(diagram in diagrams()) {
        let layout = Layout::of(&diagram).unwrap();

        for (edge, route) in diagram.edges.iter().zip(&layout.routes) {
            let (dx, dy) = route.curve.heading();
            let tip = route.curve.end().shifted(dx * ARROW_LENGTH, dy * ARROW_LENGTH);

            prop_assert!(layout.figures[edge.to].body.grown(2.5).contains_when_rounded(tip));
        }
    }

    #[test]
    fn the_same_diagram_gives_the_same_picture(diagram in diagrams()) {
        let svg = diagram.svg().unwrap().markup;

        prop_assert!(!svg.contains("NaN"));
        prop_assert_eq!(svg, diagram.svg().unwrap().markup);
    }
}
