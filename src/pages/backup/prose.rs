//! The backup page's presets and fixed words.

use crate::engine::{Passage, Preset, Prose};
use crate::report::outline::Outline;

const OUTLINE: Outline = Outline {
    numbers: &[
        "newcomer.repairs_per_peer_year",
        "elder.repairs_per_peer_year",
        "newcomer.losses_per_peer_year",
        "affordable_repairs_per_year",
    ],
    compared: &[],
    main: &["selection"],
    sections: &[
        ("What does each age pay?", &["selection", "observers"]),
        (
            "Who loses blocks?",
            &["selection_losses", "lost_each", "lost"],
        ),
        ("When should repair start?", &["repairs", "losses"]),
    ],
};

pub const PROSE: Prose = Prose {
    question: "Should a backup prefer old partners?",
    name: "Partner age",
    outline: OUTLINE,
    introduction: "Peers that have stayed long tend to stay longer. What does a peer-to-peer backup \
     gain by preferring old partners, and who pays for it?",
    leaves_out: Some("daily rhythms, and repairs that share an uplink"),
    example: "presence=1d",
    presets: &[
        Preset {
            group: "Presets",
            name: "Small network",
            values: "data=32&parity=32&repair_at=28&quota=96&peers=500&simulate=2y&seeds=3",
            source: "The paper’s proportions on a network small enough to finish in seconds.",
        },
        Preset {
            group: "Presets",
            name: "The paper’s scale",
            values: "data=128&parity=128&repair_at=109&quota=384&peers=25000&simulate=50000h&\
                     seeds=1",
            source: "Section 4.1 of Bernard and Le Fessant. It takes about a minute, and its \
                     threshold charts several.",
        },
    ],
    method: &[
        Passage::Text(
            "Each hour every online peer counts its online partners. Under the threshold it \
             downloads its block, drops the missing partners and looks for new ones. A peer of age \
             s₁ accepts one of age s₂ with chance:",
        ),
        Passage::Formula("min(1, (L − (min(s₁, L) − min(s₂, L)) + 1) / L)"),
        Passage::Text(
            "Both sides must accept, and the oldest candidates are taken. The first upload counts \
             as a repair. Peers are newcomers for 3 months, young until 6, old until 18, and elders \
             after that. Five observers keep a fixed age and take up no quota.",
        ),
        Passage::Text(
            "It assumes that peers are independent, and that repairs take no time. The paper does \
             not say how long presence lasts or who replaces a leaver, and its conclusions hang on \
             both. The number of candidates, the fate of offline partners and the moment of loss \
             are under More settings. The paper says “archive” for a block, “block” for a fragment, \
             “profile” for a kind of peer and “grace period” for the time-out.",
        ),
        Passage::Source(
            "Bernard and Le Fessant, “Optimizing peer-to-peer backup using lifetime estimations”, \
             DaMaP 2009, doi:10.1145/1698790.1698797.",
        ),
    ],
};
