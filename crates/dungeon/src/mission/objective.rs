//! The paper's five objectives, each from 0 to 1, and the measures of its Table IV.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{References, balance};

use super::{Adjacency, Category, Mission};

/// Something to evolve a mission towards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Objective {
    /// Eq. 1: a shortest path of about 8 edges.
    Path,
    /// Eq. 2, as its prose has it: a flood covers three times the shortest path before it finds the end.
    Exploration,
    /// Eq. 3: edges join nodes of different categories. With no edge between two such nodes it is 0.
    Variation,
    /// Eq. 4: many nodes are safe for some reward. With fewer than two rewards it is 0.
    Dispersal,
    /// Eq. 5: rewards have equal safe areas. With fewer than two rewards it is 0.
    Balance,
}

impl Objective {
    /// Every objective, with its name.
    pub const NAMES: [(Self, &'static str); 5] = [
        (Self::Path, "path"),
        (Self::Exploration, "exploration"),
        (Self::Variation, "variation"),
        (Self::Dispersal, "dispersal"),
        (Self::Balance, "balance"),
    ];
}

impl Mission {
    /// The score on each objective, in the order of [`Objective::NAMES`].
    pub fn scores(&self) -> [f64; 5] {
        self.scores_with(&self.adjacency())
    }

    pub(crate) fn scores_with(&self, adjacency: &Adjacency) -> [f64; 5] {
        let depths = adjacency.flood(0, |_| true);
        let edges = f64::from(depths.to(self.end()).unwrap_or(0));
        let logistic = |x: f64| 1.0 / (1.0 + libm::exp(x));
        let path = logistic(3.0 - edges).min(1.0 - logistic(13.0 - edges));
        let exploration = (1.0 - (depths.coverage(self.end()) as f64 / (edges + 1.0) - 3.0).abs() / 3.0).max(0.0);
        let categories = self.edges.iter().map(|&(a, b)| [a, b].map(|node| self.nodes[node].category()));
        let inner = categories.filter(|pair| !pair.contains(&Category::Neutral));
        let variation = inner.clone().filter(|[a, b]| a != b).count() as f64 / inner.count().max(1) as f64;
        let rewards = (0..self.nodes.len()).filter(|&node| self.nodes[node].category() == Category::Reward).collect();
        let areas = References::new(rewards, |reward| adjacency.flood(reward, |_| true)).safe_areas();
        [
            path,
            exploration,
            variation,
            areas.iter().fold(0.0, |sum, area| sum + area) / self.nodes.len() as f64,
            balance(&areas),
        ]
    }

    /// Table IV's measures, by name. The ratios are of the nodes that are not neutral.
    pub fn measures(&self) -> [(&'static str, f64); 6] {
        let count = |category| self.nodes.iter().filter(|node| node.category() == category).count() as f64;
        let size = self.nodes.len() as f64;
        let ratio = |category| count(category) / (size - count(Category::Neutral)).max(1.0);
        [
            ("graph_size", size),
            ("shortest_path", self.depths().to(self.end()).map_or(0.0, |edges| f64::from(edges) + 1.0)),
            ("branching_factor", 2.0 * self.edges.len() as f64 / size),
            ("fights_ratio", ratio(Category::Fight)),
            ("puzzles_ratio", ratio(Category::Puzzle)),
            ("rewards_ratio", ratio(Category::Reward)),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Node::{self, *};

    fn line(nodes: &[Node]) -> Mission {
        Mission::new(nodes.to_vec(), (1..nodes.len()).map(|node| (node - 1, node)).collect()).unwrap()
    }

    #[test]
    fn a_line_scores_as_worked_out_by_hand() {
        let mission = line(&[Start, Treasure, Enemy, Enemy, Altar, End]);
        // Five edges. The flood covers 6 of 6 nodes. Two of three inner edges differ. Each reward has itself and the
        // end beside it (safety 3/5); the enemies' safety is 1/3, which is not enough.
        let expected = [1.0 / (1.0 + (-2.0_f64).exp()), 1.0 / 3.0, 2.0 / 3.0, 4.0 / 6.0, 1.0];
        assert!(
            mission.scores().iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 1e-12),
            "{:?}",
            mission.scores()
        );
        assert_eq!(mission.measures().map(|measure| measure.1), [6.0, 6.0, 10.0 / 6.0, 0.5, 0.0, 0.5]);
    }

    #[test]
    fn the_undefined_cases_score_nothing() {
        assert_eq!(line(&[Start, Treasure, End]).scores()[2..], [0.0; 3]);
    }

    #[test]
    fn the_path_objective_peaks_at_eight_edges() {
        let score = |edges: usize| line(&[&[Start][..], &vec![Enemy; edges - 1], &[End]].concat()).scores()[0];
        assert_eq!((2..15).max_by(|&a, &b| score(a).total_cmp(&score(b))), Some(8));
    }
}
