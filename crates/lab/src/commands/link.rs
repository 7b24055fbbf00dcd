//! `link`: the text that shares a level.

use std::path::PathBuf;

use serde_json::json;
use upbeat_import::Reading;

use crate::report::{Failure, Report};

#[derive(clap::Args)]
pub struct Arguments {
    /// Levels, or folders of them
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// The address of a site that serves the game, so that the link opens in a browser
    #[arg(long, value_name = "ADDRESS")]
    site: Option<String>,
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    if arguments
        .site
        .as_ref()
        .is_some_and(|site| site.contains(|it: char| it == '#' || it.is_whitespace() || it.is_control()))
    {
        return Err(Failure::BadInput("--site takes an address with no # and no spaces".to_owned()));
    }
    report.each_level(&arguments.files, |source, Reading { document, .. }| {
        let document = if source.path.is_file() { document.or_named_after(&source.path) } else { document };
        let link = document.link().map_err(|cause| Failure::BadInput(format!("{}: {cause}", source.name())))?;
        let text = arguments.site.as_ref().map_or_else(|| link.to_string(), |site| site.clone() + &link.fragment());
        report.result(source.described(json!({ "link": text })), &text);
        Ok(())
    });
    Ok(())
}
