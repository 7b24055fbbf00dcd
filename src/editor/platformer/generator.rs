//! Regenerating a part of a platformer level, and showing the alternatives.

use std::collections::BTreeMap;
use std::ops::Range;

use bevy_egui::egui::{Rect, Ui, vec2};
use upbeat_editor::Area;
use upbeat_pixels::palette::DUSK;
use upbeat_platformer::{Danger, Level, Method, Request, Survey, Tile};
use upbeat_work::Revise;

use super::PlatformerEditor;
use super::pictures::miniature;
use crate::background::Job;
use crate::editor::commands::button;
use crate::editor::pictures::Pictures;
use crate::editor::style::shade;
use crate::editor::view::Placing;
use crate::editor::words::counted;
use crate::editor::workspace::Workspace;
use crate::seeds::fresh_seed;

const METHODS: [(Method, &str, &str); 4] = [
    (Method::Expedition, "expedition", "Evolves set pieces along the way, wherever that runs"),
    (Method::Adventure, "adventure", "Evolves scenes with devices, as the journey has"),
    (Method::Rhythm, "rhythm", "Evolves gaps, hills and enemies, with no devices"),
    (Method::Chunks, "chunks", "Joins the chunks of the library"),
];
/// An alternative is drawn in strips of at most so many columns, and with more strips than this, as a diagram.
const STRIP: usize = 48;
const MOST_STRIPS: usize = 4;
/// The tallest that a strip is, in points.
const TALLEST: f32 = 130.0;
/// Rows of sky that are shown over the highest thing.
const HEADROOM: i32 = 2;
/// Kinds of device that an alternative's name tells of.
const NAMED_KINDS: usize = 3;

/// What some columns hold, in a few words.
fn describe(level: &Level, columns: Range<i32>) -> String {
    let mut kinds = BTreeMap::<&str, usize>::new();
    level.devices_in(columns.clone()).iter().for_each(|device| *kinds.entry(device.facts().name).or_default() += 1);
    let mut kinds = Vec::from_iter(kinds);
    kinds.sort_by_key(|kind| std::cmp::Reverse(kind.1));
    let survey = Survey::new(level);
    let gaps =
        survey.hazards().iter().filter(|it| matches!(it.danger, Danger::Gap(_)) && columns.contains(&it.at.x)).count();
    let enemies = level.enemies_in(columns.clone()).len();
    let devices = kinds.into_iter().take(NAMED_KINDS).map(|(name, count)| format!("{name} ×{count}"));
    let others = [(gaps, "gap", "gaps"), (enemies, "enemy", "enemies")].into_iter().filter(|it| it.0 > 0);
    let parts: Vec<_> = devices.chain(others.map(|(count, one, many)| counted(count, one, many))).collect();
    if parts.is_empty() { "a stroll".to_owned() } else { parts.join(", ") }
}

/// The rows at the top that a picture of some columns can leave out.
fn rows_of_sky(level: &Level, columns: Range<i32>) -> i32 {
    let tiles = (0..level.height()).find(|&y| columns.clone().any(|x| level.tile(x, y) != Tile::Air));
    let enemies = level.enemies_in(columns.clone()).iter().map(|enemy| enemy.at.y).min();
    let devices = level.devices_in(columns).iter().map(|device| device.extent().0.y).min();
    let highest = [tiles, enemies, devices].into_iter().flatten().min();
    highest.map_or(0, |row| (row - HEADROOM).max(0))
}

impl PlatformerEditor {
    pub(super) fn regenerate(&mut self, area: Area, workspace: &mut Workspace) {
        let (draft, mut request) = (self.history.draft(), Request::new(fresh_seed(), workspace.aim.m));
        (request.method, request.curve) = (self.method, workspace.aim.curve.clone());
        request.library = (self.method == Method::Chunks).then(|| workspace.shelf.everything());
        let free = draft.level().cells().map(|(at, _)| at).filter(|&at| area.contains(at) && !draft.is_locked(at));
        self.alternatives.start(
            Job::compute(Revise(draft.level().clone(), free.collect(), request)),
            &self.history,
            workspace,
        );
        self.regenerated = area.columns();
    }

    pub(super) fn collect_alternatives(&mut self, workspace: &mut Workspace) {
        self.alternatives.collect(&mut self.history, workspace, |proven, old| {
            let mut draft = old.clone();
            draft.replace(proven.level().clone());
            (describe(proven.level(), self.regenerated.clone()), draft)
        });
    }

    pub(super) fn generator_panel(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        ui.horizontal_wrapped(|ui| {
            for (method, name, help) in METHODS {
                workspace.mark(name, &ui.selectable_value(&mut self.method, method, name).on_hover_text(help));
            }
        });
        workspace.aim.show(ui, &mut workspace.marks);
        ui.horizontal_wrapped(|ui| {
            ["Regenerate selection", "Lock", "Unlock", "Fill in the unlocked"]
                .map(|name| button(ui, workspace, name, false))
        });
        let columns = self.regenerated.clone();
        let sky =
            self.alternatives.drafts().map(|draft| rows_of_sky(draft.level(), columns.clone())).min().unwrap_or(0);
        let rows = (self.level().height() - sky).max(1) as f32;
        let strips = columns.len().div_ceil(STRIP).max(1);
        let across = columns.len().div_ceil(strips).max(1) as f32;
        let side = (ui.available_width() / across).min(TALLEST / rows);
        let height = if strips > MOST_STRIPS { TALLEST / 2.0 } else { strips as f32 * (rows * side + 2.0) };
        let tick = workspace.beat.tick(self.level().tempo);
        self.alternatives.show(ui, (&mut self.history, workspace), height, |onto, rect, draft| {
            if strips > MOST_STRIPS {
                return miniature(onto, rect, draft.level(), columns.clone());
            }
            for strip in (0..strips).map(|strip| strip as f32) {
                let corner = rect.min + vec2((rect.width() - across * side) / 2.0, strip * (rows * side + 2.0));
                let placing = Placing {
                    corner: corner - vec2((columns.start as f32 + strip * across) * side, sky as f32 * side),
                    side,
                };
                let onto = onto.with_clip_rect(Rect::from_min_size(corner, vec2(across, rows) * side));
                onto.rect_filled(onto.clip_rect(), 0.0, shade(DUSK));
                pictures.contents(&onto, placing, draft.level(), draft.level().theme, tick);
            }
        });
    }
}
