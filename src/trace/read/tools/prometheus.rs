//! The answer to a Prometheus range query of `up`, `probe_success` or the like.

use super::json;
use super::rewritten::Rewritten;
use super::series::Matrix;
use crate::trace::log::error::ReadError;
use serde::Deserialize;
use serde_json::value::RawValue;

const WHAT: &str = "an answer to a Prometheus range query";

#[derive(Deserialize)]
struct Series<'a> {
    #[serde(borrow)]
    metric: &'a RawValue,
    #[serde(borrow)]
    values: &'a RawValue,
}

#[derive(Deserialize)]
struct Data<'a> {
    #[serde(borrow)]
    result: &'a RawValue,
}

/// A whole answer, or only its `data`.
#[derive(Deserialize)]
struct Answer<'a> {
    #[serde(borrow)]
    data: Option<Data<'a>>,
    #[serde(borrow)]
    result: Option<&'a RawValue>,
    error: Option<String>,
}

fn read_series<'a>(list: &'a str, matrix: &mut Matrix<'a>) -> Result<(), ReadError> {
    json::each(list, WHAT, |series: Series<'a>| {
        matrix.start(series.metric.get(), |text| serde_json::from_str(text).ok())?;
        json::each(series.values.get(), WHAT, |sample| matrix.push(sample))
    })
}

/// Reads answers that follow one another, or the list of series that `promtool -o json` prints.
fn table(text: &str) -> Result<Rewritten, ReadError> {
    let mut matrix = Matrix::default();
    if text.starts_with('[') && !json::opens_with_keys(text, &["result"]) {
        read_series(text, &mut matrix)?;
        return matrix.table();
    }
    json::each(text, WHAT, |answer: Answer| {
        if let Some(message) = answer.error {
            return Err(json::refusal("Prometheus", &message));
        }
        let result = answer.data.map(|data| data.result).or(answer.result);
        read_series(json::list(result), &mut matrix)
    })?;
    matrix.table()
}

/// Writes the series as nodes' samples. None if the JSON does not look like an answer, and an error
/// if it is the server's refusal, is not a whole range query or has no series.
pub(super) fn rewrite(text: &str) -> Option<Result<Rewritten, ReadError>> {
    let has = |keys: &[&str]| json::opens_with_keys(text, keys);
    let is_refusal = || has(&["status", "errorType", "error"]) && text.len() < 4096;
    (has(&["resultType"]) || has(&["metric", "values"]) || is_refusal()).then(|| table(text))
}
