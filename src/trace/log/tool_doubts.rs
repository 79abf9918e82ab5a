//! The doubts that only one tool's logs raise, and their words.

use crate::units::print::quoted;
use serde::{Deserialize, Serialize};
use std::mem::discriminant;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ToolDoubt {
    /// No problem says that a host was out of reach, so every problem counts as an outage.
    EveryProblem,
    /// A problem says that something is out of reach, which may not be its host.
    UnsureProblem {
        example: String,
    },
    /// So many of a machine's outages followed no recorded shutdown.
    Crashes {
        crashes: usize,
        outages: usize,
    },
    OwnCommitMessages {
        example: String,
    },
    OtherMetrics {
        kept: String,
    },
    /// Series of one instance ran side by side, and were read as several nodes.
    SharedInstance {
        instance: String,
    },
    /// A problem was passed over although its name does not say what it is about.
    UnknownProblem {
        example: String,
    },
    MonitorsWithoutLogs,
    /// The server says that it has more monitors than the answer lists.
    MorePages,
    LesserIncidents,
    SeveralComponents,
}

impl ToolDoubt {
    /// Takes in another file's doubt if it is of the same kind, and says whether it was.
    pub fn absorb(&mut self, other: &ToolDoubt) -> bool {
        if let ToolDoubt::Crashes { crashes, outages } = self
            && let ToolDoubt::Crashes {
                crashes: more_crashes,
                outages: more_outages,
            } = other
        {
            *crashes += more_crashes;
            *outages += more_outages;
        }
        discriminant(self) == discriminant(other)
    }

    /// In a few words, for the headline.
    pub fn clause(&self) -> &'static str {
        match self {
            ToolDoubt::EveryProblem => "every problem counts as an outage",
            ToolDoubt::UnsureProblem { .. } => "some outages may be a service’s and not its host’s",
            ToolDoubt::Crashes { .. } => "some outages have no known length",
            ToolDoubt::OwnCommitMessages { .. } => "some commits were not understood",
            ToolDoubt::OtherMetrics { .. } => "only one of the metrics was read",
            ToolDoubt::SharedInstance { .. } => "one instance counts as several nodes",
            ToolDoubt::UnknownProblem { .. } => "some problems that were left out may be outages",
            ToolDoubt::MonitorsWithoutLogs => "monitors with no logs are left out",
            ToolDoubt::MorePages => "the file has only some of the monitors",
            ToolDoubt::LesserIncidents => "minor incidents and maintenance count as time online",
            ToolDoubt::SeveralComponents => {
                "an outage of any component counts for the whole service"
            }
        }
    }

    /// In full, with what to do about it.
    pub fn message(&self) -> String {
        match self {
            ToolDoubt::EveryProblem => {
                "No problem’s name says that a host was unavailable, so all \
                 count as outages. Export only those that are."
                    .into()
            }
            ToolDoubt::UnsureProblem { example } => format!(
                "Problems such as {} count as outages of their hosts. If they are about a \
                 service, export the list without them.",
                quoted(example)
            ),
            ToolDoubt::Crashes { crashes, outages } => format!(
                "Outages with no known length, since no shutdown is on record: {crashes} of \
                 {outages}. The time until the next boot counts as online, so the time offline is \
                 too low. Use journalctl --list-boots, or on macOS, last reboot shutdown."
            ),
            ToolDoubt::OwnCommitMessages { example } => format!(
                "The site or the state is not clear in commits such as {}, so outages may be \
                 missing. Reword them as “🟥 Site is down (500 in 90 ms)”.",
                quoted(example)
            ),
            ToolDoubt::OtherMetrics { kept } => format!(
                "The answer has several metrics, and only {} was read. Query only the one that \
                 says whether a node is up.",
                quoted(kept)
            ),
            ToolDoubt::SharedInstance { instance } => format!(
                "{} has several series at once, and each was read as a node. If they are one \
                 machine, query max by (instance) (up).",
                quoted(instance)
            ),
            ToolDoubt::UnknownProblem { example } => format!(
                "Problems such as {} do not count as outages. If the host was down in them, add \
                 “Host is unavailable:” before their names.",
                quoted(example)
            ),
            ToolDoubt::MonitorsWithoutLogs => {
                "Some monitors have no logs, perhaps because they never failed. Without them the \
                 log overstates churn. Ask for logs from an earlier date."
                    .into()
            }
            ToolDoubt::MorePages => {
                "UptimeRobot has more monitors than this answer lists. Ask for the others with \
                 offset, and open the files together."
                    .into()
            }
            ToolDoubt::LesserIncidents => {
                "Only incidents of major or critical impact count as outages. If the service was \
                 down in another, change its impact to major in the file."
                    .into()
            }
            ToolDoubt::SeveralComponents => {
                "The incidents strike different components, and all count as outages of one \
                 service. Keep only those of the component that holds your data."
                    .into()
            }
        }
    }
}
