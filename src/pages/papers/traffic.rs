//! The figures and tables of Dalle and others.

use super::entry::{Entry, Paper, Part, Verdict, Words};
use super::keys::Subject;
use super::traffic_numbers as numbers;

pub const PAPER: Paper = Paper {
    subject: Subject::Traffic,
    title: "Analysis of Failure Correlation Impact on Peer-to-Peer Storage Systems",
    authors: "Dalle, Giroire, Monteiro and Pérennes, IEEE P2P 2009",
    free_keys: &["seed"],
    words: &[
        ("repair_at=", "threshold "),
        ("rebuild=", "rebuilds of "),
        ("mttf=", "disks that last "),
        ("peers=", "peers: "),
    ],
    entries: &[
        Entry {
            name: "Table II",
            subject: "Simulation against the one-block model, by threshold",
            verdict: Verdict::Differs,
            remark: "The two agree, as printed, but not at the stated values. Part (a) fits \
             half the blocks, if every repair moves 15 fragments. Part (b) is within a \
             factor of 2.2 with a 12-hour rebuild, not the stated 24. The paper’s r₀ \
             is 6 minus the threshold.",
            source: "Table II",
            parts: &[
                Part {
                    name: "(a)",
                    id: "table-2a",
                    pairs: "simulate=2y&sweep=repair_at:1..5&plot=chain.mean_mbit|simulation.mean_mbit",
                    words: &[
                        ("Mean repair traffic and Simulated mean", "Mean traffic"),
                        ("Mean repair traffic", "One-block model"),
                        ("Simulated mean", "Simulation"),
                    ],
                    printed: numbers::TABLE_2A,
                    ..Part::WHOLE
                },
                Part {
                    name: "(b)",
                    id: "table-2b",
                    pairs: "blocks=100000&mttf=90d&rebuild=24h&simulate=2y&sweep=repair_at:1..5&\
                 by=rebuild:24h|12h&plot=chain.loss_per_year,simulation.loss_per_year",
                    words: &[
                        ("rebuild=24h", "stated 24-hour rebuild"),
                        ("rebuild=12h", "12-hour rebuild"),
                        (
                            "Losses per block and year, simulated",
                            "Yearly loss in the simulation",
                        ),
                        (
                            "Losses per block and year",
                            "Yearly loss in the one-block model",
                        ),
                    ],
                    printed: numbers::TABLE_2B,
                    ..Part::WHOLE
                },
            ],
        },
        Entry {
            name: "Figure 2",
            subject: "How often each bandwidth is needed",
            verdict: Verdict::Differs,
            remark: "The shapes are reproduced: the simulation spreads the traffic some twenty \
             times wider than independent blocks do. The printed means and deviations \
             are about twice those of the stated values, whose mean is 2.82 Mbit/s.",
            source: "Section IV-C",
            parts: &[Part {
                id: "figure-2",
                pairs: "simulate=10y&show=histogram",
                printed: numbers::FIGURE_2,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 3",
            subject: "Deviation against the number of peers",
            verdict: Verdict::Differs,
            remark: "The shape is reproduced: the simulation’s deviation falls towards that of \
             independent blocks as peers are added. The two printed deviations are \
             higher than those of the stated values, as in Figure 2.",
            source: "Section IV-D",
            parts: &[Part {
                id: "figure-3",
                pairs: "blocks=250000&peers=10000&simulate=2y&sweep=peers:25|100|1000|10000|50000|\
                 1000000&plot=simulation.sd_mbit|chain.sd_mbit",
                words: DEVIATIONS,
                printed: numbers::FIGURE_3,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 4",
            subject: "Blocks lost under a cap on bandwidth",
            verdict: Verdict::Differs,
            remark: "It holds that a cap just above the mean loses many times more blocks than \
             no cap. The printed counts are far higher than those of the stated \
             values. The caps are the one-block model’s mean μ, and μ plus five of its deviations σ.",
            source: "Section IV-E",
            parts: &[Part {
                id: "figure-4",
                pairs: "simulate=10y&sweep=cap:2.82Mbit/s|3.07Mbit/s|&\
                 plot=simulation.lost_blocks",
                words: &[
                    ("2.82Mbit/s", "μ"),
                    ("3.07Mbit/s", "μ + 5σ"),
                    ("not set", "no cap"),
                    ("cap=μ", "a cap of μ"),
                    ("cap=", "no cap"),
                    ("Simulated blocks lost", "Blocks lost"),
                ],
                printed: numbers::FIGURE_4,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 5",
            subject: "Traffic over five years",
            verdict: Verdict::Differs,
            remark: "It holds that the fluid model and the simulation vary alike. Each draws \
             its own failures. The two printed deviations are about twice those of the \
             stated values, as in Figure 2.",
            source: "Section V-C",
            parts: &[Part {
                id: "figure-5",
                pairs: "simulate=5y&show=bandwidth",
                printed: numbers::FIGURE_5,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Figure 6",
            subject: "Deviation by simulation and by both fluid models",
            verdict: Verdict::Reproduced,
            remark: "The fluid model follows the simulation, and the simple fluid model falls \
             short. On the largest networks single blocks add what both models leave \
             out. The link has the 250,000 blocks of Figure 3, which give the printed \
             mean.",
            source: "Section V-C",
            parts: &[Part {
                id: "figure-6",
                pairs: "blocks=250000&peers=1000&simulate=2y&sweep=peers:100|300|1000|3000|10000|\
                 30000&plot=simulation.sd_mbit|fluid.sd_mbit|\
                 simple_fluid.sd_mbit,simulation.mean_mbit",
                words: DEVIATIONS,
                printed: numbers::FIGURE_6,
                ..Part::WHOLE
            }],
        },
        Entry {
            name: "Table III",
            subject: "Deviation over mean",
            verdict: Verdict::Differs,
            remark: "The rows for the rebuild time and the disk lifetime are met within about \
             10%, except at ten years. The row for the threshold (0.31) is about what \
             a one-hour step would give. The paper’s rough estimate 1/√(αNθ) stands \
             beside each. The links simulate a fifth of the blocks, which the ratio \
             hardly depends on.",
            source: "Table III",
            parts: &[
                Part {
                    name: "by threshold",
                    id: "table-3-threshold",
                    pairs: "blocks=100000&simulate=5y&sweep=repair_at:1..5&\
                 plot=simulation.sd_over_mean|fluid.sd_over_mean|closed_form.sd_over_mean",
                    words: RATIOS,
                    printed: numbers::TABLE_3_THRESHOLD,
                    ..Part::WHOLE
                },
                Part {
                    name: "by rebuild",
                    id: "table-3-rebuild",
                    pairs: "blocks=100000&simulate=5y&sweep=rebuild:6h|12h|24h|36h&\
                 plot=simulation.sd_over_mean|fluid.sd_over_mean|closed_form.sd_over_mean",
                    words: RATIOS,
                    printed: numbers::TABLE_3_REBUILD,
                    ..Part::WHOLE
                },
                Part {
                    name: "by lifetime",
                    id: "table-3-lifetime",
                    pairs: "blocks=100000&simulate=10y&sweep=mttf:1y|2y|3y|4y|5y|6y|8y|10y&\
                 plot=simulation.sd_over_mean|fluid.sd_over_mean|closed_form.sd_over_mean",
                    words: RATIOS,
                    printed: numbers::TABLE_3_LIFETIME,
                    ..Part::WHOLE
                },
            ],
        },
    ],
};

const DEVIATIONS: Words = &[
    (
        "Simulated deviation and Deviation if independent",
        "Deviation",
    ),
    ("Results", "Deviation"),
    ("Bandwidth (", "Deviation ("),
    ("Simulated deviation", "Simulation"),
    ("Deviation if independent", "Independent blocks"),
    ("Standard deviation", "Fluid model"),
    ("Deviation, even disks", "Simple fluid model"),
];

const RATIOS: Words = &[
    ("Deviation over mean, simulated", "Simulation"),
    ("Deviation over mean, closed form", "Rough estimate"),
    ("Deviation over mean", "Fluid model"),
    ("Results", "Deviation over mean"),
    ("As named in the legend", "Deviation over mean"),
];
