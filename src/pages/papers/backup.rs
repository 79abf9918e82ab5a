//! The figures and tables of Bernard and Le Fessant.

use super::entry::{Entry, Paper, Verdict};
use super::keys::Subject;

pub const PAPER: Paper = Paper {
    subject: Subject::Backup,
    title: "Optimizing peer-to-peer backup using lifetime estimations",
    authors: "Bernard and Le Fessant, DaMaP 2009",
    entries: &[
        Entry {
            name: "Figure 1",
            subject: "Repairs against the threshold",
            verdict: Verdict::Reproduced,
            remark: "In shape: repairs rise with the paper’s threshold, which is 257 minus this \
             one, from 132 to 180. The link has 1,000 peers with Churnlab’s own kinds.",
            links: &[(
                "",
                "#/backup?v=1&data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&sweep=repair_at:125|117|109|101|93|85|77&\
                 plot=categories.newcomer.repairs_per_peer_year|\
                 categories.young.repairs_per_peer_year|categories.old.repairs_per_peer_year|\
                 categories.elder.repairs_per_peer_year",
            )],
        },
        Entry {
            name: "Figure 2",
            subject: "Losses against the threshold",
            verdict: Verdict::Differs,
            remark: "Losses fall on newcomers, as printed. But they show no turn at 148, which \
             is 109 here, to make it the good compromise that the paper finds.",
            links: &[(
                "",
                "#/backup?v=1&data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&sweep=repair_at:125|117|109|101|93|85|77&\
                 plot=categories.newcomer.losses_per_peer_year|\
                 categories.young.losses_per_peer_year|categories.old.losses_per_peer_year|\
                 categories.elder.losses_per_peer_year",
            )],
        },
        Entry {
            name: "Figure 3",
            subject: "The observers’ repairs",
            verdict: Verdict::Differs,
            remark: "The youngest observer repairs far more often than the oldest, as printed. \
             The paper has 900 and under 10. The counts here hang on the size of the network and \
             on how long presence lasts, which the paper does not say.",
            links: &[(
                "",
                "#/backup?v=1&data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&simulate=50000h&show=observers",
            )],
        },
        Entry {
            name: "Figure 4",
            subject: "Blocks lost by the average peer",
            verdict: Verdict::Differs,
            remark: "Nearly all losses fall on newcomers, as printed. The paper has about 18 in \
             2,000 days, most of them while the network settles. Here they are fewer.",
            links: &[(
                "",
                "#/backup?v=1&data=128&parity=128&repair_at=109&quota=384&peers=1000&seeds=1&\
                 presence=1d&hosts=saved&simulate=50000h&show=lost_each",
            )],
        },
    ],
};
