//! A report's results as JSON.

use super::{Datum, Report};
use crate::link::Link;
use serde_json::{Map, Value};

pub fn results(link: &Link, report: &Report) -> Value {
    let mut object = Map::new();
    object.insert("link".into(), link.to_string().into());
    object.insert("summary".into(), report.sentence.clone().into());
    report
        .results
        .iter()
        .for_each(|(key, datum)| insert(&mut object, key, datum));
    if link.sweep.is_set() {
        let answers = report
            .sweep
            .iter()
            .map(|(link, report)| results(link, report));
        object.insert("sweep".into(), answers.collect());
    }
    // The page says this beside each field.
    let notes = [report.caveats(), link.unused()].concat();
    object.insert("notes".into(), notes.into());
    Value::Object(object)
}

fn insert(object: &mut Map<String, Value>, key: &str, datum: &Datum) {
    if let Some((outer, inner)) = key.split_once('.') {
        if let Value::Object(nested) = object.entry(outer).or_insert_with(|| Map::new().into()) {
            insert(nested, inner, datum);
        }
        return;
    }
    object.insert(key.into(), value(datum));
    if let Datum::Wide(number) = datum {
        object.insert(format!("log10_{key}"), number.log10().into());
    }
}

fn value(datum: &Datum) -> Value {
    match datum {
        Datum::Null => Value::Null,
        Datum::Flag(flag) => (*flag).into(),
        Datum::Count(count) => (*count).into(),
        Datum::Number(number) => (*number).into(),
        Datum::Wide(number) => number.in_range().into(),
        Datum::Text(text) => text.clone().into(),
        Datum::List(items) => items.iter().map(value).collect(),
        Datum::Record(fields) => {
            let mut object = Map::new();
            fields
                .iter()
                .for_each(|(key, datum)| insert(&mut object, key, datum));
            Value::Object(object)
        }
    }
}
