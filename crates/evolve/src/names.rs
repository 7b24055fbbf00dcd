//! Reading the names that users type for themes, methods and the like.

/// A name that is none of those allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{given:?} is not one of: {allowed}")]
pub struct UnknownName {
    given: String,
    allowed: String,
}

/// Finds a name in a table, whatever its case, and with or without a plural s.
pub fn by_name<T: Copy>(text: &str, table: impl Iterator<Item = (T, &'static str)> + Clone) -> Result<T, UnknownName> {
    let wanted = text.trim().to_ascii_lowercase().replace('_', "-");
    let found = table.clone().find(|(_, name)| wanted == *name);
    let found = found.or_else(|| table.clone().find(|(_, name)| wanted.strip_suffix('s') == Some(name)));
    found.map(|entry| entry.0).ok_or_else(|| UnknownName {
        given: text.to_owned(),
        allowed: table.map(|entry| entry.1).collect::<Vec<_>>().join(", "),
    })
}

/// Reads a weighted list such as `path,variation=2,-balance`. A weight defaults to 1, and a minus sign negates it.
pub fn weighted<T: Copy>(
    text: &str,
    table: impl Iterator<Item = (T, &'static str)> + Clone,
) -> Result<Vec<(T, f64)>, String> {
    let term = |term: &str| {
        let (name, weight) = term.trim().split_once(['=', ':']).unwrap_or((term.trim(), "1"));
        let number = weight.trim().parse::<f64>().ok().filter(|weight| weight.abs() <= 1000.0);
        let weight = number.ok_or_else(|| format!("the weight {weight:?} is not a number from -1000 to 1000"))?;
        let (name, weight) = name.strip_prefix(['-', '!']).map_or((name, weight), |name| (name, -weight));
        Ok((by_name(name, table.clone()).map_err(|error| error.to_string())?, weight))
    };
    text.split([',', '+']).map(term).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_default_to_one_and_can_be_negated() {
        let table = [(1, "one"), (2, "two")].into_iter();
        assert_eq!(weighted("One, -two=0.5", table.clone()), Ok(vec![(1, 1.0), (2, -0.5)]));
        assert_eq!(weighted("three", table.clone()).unwrap_err(), "\"three\" is not one of: one, two");
        assert!(weighted("one=NaN", table).is_err());
    }
}
