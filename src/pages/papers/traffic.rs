//! The figures and tables of Dalle and others.

use super::entry::{Entry, Paper, Verdict};
use super::keys::Subject;

pub const PAPER: Paper = Paper {
    subject: Subject::Traffic,
    title: "Analysis of Failure Correlation Impact on Peer-to-Peer Storage Systems",
    authors: "Dalle, Giroire, Monteiro and Pérennes, IEEE P2P 2009",
    entries: &[
        Entry {
            name: "Table II",
            subject: "Simulation against the one-block model, by threshold",
            verdict: Verdict::Differs,
            remark: "The two agree, as printed, but not at the stated values. Part (a) fits half \
             the blocks, if every repair moves 15 fragments. Part (b) is within a factor of 2.2 \
             with a 12-hour rebuild, not the stated 24. The paper’s r₀ is 6 minus the threshold.",
            links: &[
                (
                    "(a)",
                    "#/traffic?v=1&blocks=250000&simulate=2y&sweep=repair_at:1..5&\
                 plot=chain.mean_mbit|simulation.mean_mbit",
                ),
                (
                    "(b)",
                    "#/traffic?v=1&blocks=100000&mttf=90d&simulate=2y&sweep=repair_at:1..5&\
                 plot=chain.loss_per_year|simulation.loss_per_year",
                ),
            ],
        },
        Entry {
            name: "Figure 2",
            subject: "How often each bandwidth is needed",
            verdict: Verdict::Differs,
            remark: "The shapes are reproduced: real failures spread the traffic some twenty times \
             wider than independent ones. The printed mean is about twice the 2.82 Mbit/s of the \
             stated values.",
            links: &[("", "#/traffic?v=1&simulate=10y&show=histogram")],
        },
        Entry {
            name: "Figure 3",
            subject: "Deviation against the number of peers",
            verdict: Verdict::Reproduced,
            remark: "The simulated deviation falls towards that of independent blocks as peers \
             are added. The printed rates are higher, as in Figure 2.",
            links: &[(
                "",
                "#/traffic?v=1&blocks=250000&peers=10000&simulate=2y&sweep=peers:25|100|1000|\
                 10000|50000|1000000&plot=simulation.sd_mbit|chain.sd_mbit",
            )],
        },
        Entry {
            name: "Figure 4",
            subject: "Blocks lost under a cap on bandwidth",
            verdict: Verdict::Reproduced,
            remark: "Caps just above the mean lose many times more blocks than no cap. The \
             counts are smaller here, since each point simulates only part of the blocks.",
            links: &[("", "#/traffic?v=1&simulate=10y&show=cap")],
        },
        Entry {
            name: "Figure 5",
            subject: "Traffic over five years",
            verdict: Verdict::Reproduced,
            remark: "The fluid model and the simulation vary alike. Each draws its own failures.",
            links: &[("", "#/traffic?v=1&simulate=5y&show=bandwidth")],
        },
        Entry {
            name: "Figure 6",
            subject: "Deviation by simulation and by both fluid models",
            verdict: Verdict::Reproduced,
            remark: "The fluid model follows the simulation, and the simple one falls short. On \
             the largest networks single blocks add what both models leave out.",
            links: &[(
                "",
                "#/traffic?v=1&blocks=250000&peers=1000&simulate=2y&sweep=peers:100|300|1000|\
                 3000|10000|30000&plot=simulation.sd_mbit|fluid.sd_mbit|simple_fluid.sd_mbit",
            )],
        },
        Entry {
            name: "Table III",
            subject: "Deviation over mean",
            verdict: Verdict::Differs,
            remark: "The rows for the rebuild time and the disk lifetime are met within about \
             10%, except at ten years. The row for the threshold (0.31) is about what a one-hour \
             step would give. The estimate 1/√(αNθ) stands beside each.",
            links: &[
                (
                    "by threshold",
                    "#/traffic?v=1&blocks=100000&simulate=5y&sweep=repair_at:1..5&\
                 plot=simulation.sd_over_mean|fluid.sd_over_mean|closed_form.sd_over_mean",
                ),
                (
                    "by rebuild",
                    "#/traffic?v=1&blocks=100000&simulate=5y&sweep=rebuild:6h|12h|24h|36h&\
                 plot=simulation.sd_over_mean|fluid.sd_over_mean|closed_form.sd_over_mean",
                ),
                (
                    "by lifetime",
                    "#/traffic?v=1&blocks=100000&simulate=10y&sweep=mttf:1y|2y|3y|4y|5y|6y|8y|\
                 10y&plot=simulation.sd_over_mean|fluid.sd_over_mean|closed_form.sd_over_mean",
                ),
            ],
        },
    ],
};
