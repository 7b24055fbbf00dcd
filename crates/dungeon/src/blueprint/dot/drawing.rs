//! Graphviz's own attributes, which say how a graph is drawn and nothing of its dungeon.

/// Colours are not here, since they may name keys.
const WHOLE: [&str; 46] = [
    "area",
    "bb",
    "center",
    "class",
    "comment",
    "compound",
    "concentrate",
    "constraint",
    "decorate",
    "distortion",
    "dpi",
    "fixedsize",
    "group",
    "height",
    "id",
    "layer",
    "layout",
    "len",
    "lhead",
    "lp",
    "ltail",
    "margin",
    "minlen",
    "newrank",
    "nodesep",
    "nojustify",
    "ordering",
    "orientation",
    "overlap",
    "pad",
    "peripheries",
    "pin",
    "pos",
    "ratio",
    "rects",
    "regular",
    "root",
    "shape",
    "sides",
    "size",
    "skew",
    "splines",
    "style",
    "weight",
    "width",
    "xlp",
];
const BEGINNINGS: [&str; 14] = [
    "_",
    "arrow",
    "bgcolor",
    "colorscheme",
    "font",
    "gradient",
    "head",
    "image",
    "label",
    "pen",
    "rank",
    "same",
    "tail",
    "tex",
];
const ENDINGS: [&str; 4] = ["URL", "href", "target", "tooltip"];

pub(super) fn is_for_drawing(attribute: &str) -> bool {
    let is_a_label = ["label", "headlabel", "taillabel"].contains(&attribute);
    !is_a_label
        && (WHOLE.contains(&attribute)
            || BEGINNINGS.iter().any(|beginning| attribute.starts_with(beginning))
            || ENDINGS.iter().any(|ending| attribute.ends_with(ending)))
}
