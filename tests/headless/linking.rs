//! Links that carry their level.

use bevy::prelude::*;

use super::Game;
use super::formats::sample;
use crate::input::Controls;
use crate::states::Screen;
use crate::store::vault::Vault;

fn sample_link() -> String {
    std::fs::read_to_string(sample("link-1.txt")).unwrap().trim().to_owned()
}

#[test]
fn a_hand_made_level_of_either_mode_goes_by_link_to_another_browser_and_to_a_desktop() {
    for name in ["level-2.ron", "dungeon-1.ron"] {
        let vault = Vault::new(String::new());
        let (mut sender, page) = Game::in_a_page(&vault, &[]);
        sender.drop_file(vault.receive(name, &std::fs::read(sample(name)).unwrap())).reach(Screen::Playing);
        sender.tap(KeyCode::Escape).choose("Share and keep").choose("Copy link").until(|game| game.shows("Copied"));
        let (link, level) = (page.copied_link(), sender.session().document.clone());

        let value = link.split_once("#level=").unwrap().1;
        let (mut friend, _) = Game::in_a_page(&Vault::new(String::new()), &[("level", value)]);
        assert_eq!(friend.reach(Screen::Playing).session().document, level);
        friend.win();
        assert_eq!(Game::new(&link).reach(Screen::Playing).session().document, level);
    }
}

#[test]
fn a_link_is_pasted_with_its_sentence_and_one_that_is_cut_off_says_so() {
    let (mut game, _) = Game::in_a_page(&Vault::new(String::new()), &[]);
    let paste_and_play = |game: &mut Game, text: String| {
        game.app.world_mut().resource_mut::<Controls>().pasted = Some(text);
        game.frames(1).app.world_mut().resource_mut::<Controls>().pasted = None;
        game.choose("Play");
    };
    let link = sample_link();
    game.choose("Levels and codes").choose("Enter a code");
    paste_and_play(&mut game, link[..link.len() / 2].to_owned());
    game.until(|game| game.screen() == Screen::Code && game.shows("cut off"));
    paste_and_play(&mut game, link[link.len() / 2..].to_owned());
    game.reach(Screen::Playing).tap(KeyCode::Escape).choose("Quit to title");
    assert!(game.choose("Levels and codes").choose("Enter a code").frames(2).shows("A link to a level: First steps"));
    paste_and_play(&mut game, link[20..].to_owned());
    game.until(|game| game.shows("whose start is"));
    let (first_line, second_line) = link.split_at(72);
    paste_and_play(&mut game, format!("Try this ({first_line}\n> {second_line}), it's fun?"));
    assert!(game.reach(Screen::Playing).session().proven.is_some());
}
