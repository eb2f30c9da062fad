//! The rules as named data. Their ids are public.

/// A named step that keeps the meaning of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub(crate) kind: Kind,
    /// Both sides are negated.
    pub(crate) dual: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    SplitWeak,
    GuessRecurrence,
    LiftGf,
    LiftFg,
    FlattenGf,
    FlattenFg,
    SplitAlways,
    LastOccurrence,
    PullYesterday,
    UnrollSince,
    PullSinceRight,
    PullSinceLeft,
    ClosedForm,
    Simplify,
    Prune,
}

struct Entry {
    kind: Kind,
    /// The id and the title, then those of the dual, if there is one.
    names: &'static [(&'static str, &'static str)],
}

const TABLE: &[Entry] = &[
    Entry {
        kind: Kind::SplitWeak,
        names: &[
            ("split-weak", "Split {site} into “ends” or “goes on for ever”"),
            ("split-weak-dual", "Split {site} into “waits” and “ends”"),
        ],
    },
    Entry {
        kind: Kind::GuessRecurrence,
        names: &[
            ("guess-recurrence", "Guess whether {focus} recurs, in {site}"),
            ("guess-recurrence-dual", "Guess whether {focus} holds for ever, in {site}"),
        ],
    },
    Entry {
        kind: Kind::LiftGf,
        names: &[
            ("lift-gf", "Lift {focus} out of {site}"),
            ("lift-gf-dual", "Lift {focus} out of {site}, as a conjunction"),
        ],
    },
    Entry {
        kind: Kind::LiftFg,
        names: &[
            ("lift-fg", "Lift {focus} out of {site}"),
            ("lift-fg-dual", "Lift {focus} out of {site}, as a conjunction"),
        ],
    },
    Entry {
        kind: Kind::FlattenGf,
        names: &[
            ("flatten-gf", "Flatten {focus} in {site}"),
            ("flatten-gf-dual", "Flatten {focus} in {site}, as a conjunction"),
        ],
    },
    Entry {
        kind: Kind::FlattenFg,
        names: &[
            ("flatten-fg", "Flatten {focus} in {site}"),
            ("flatten-fg-dual", "Flatten {focus} in {site}, as a conjunction"),
        ],
    },
    Entry {
        kind: Kind::SplitAlways,
        names: &[
            ("split-always", "Split {site} into one G for each clause"),
            ("split-always-dual", "Split {site} into one F for each case"),
        ],
    },
    Entry {
        kind: Kind::LastOccurrence,
        names: &[
            ("last-occurrence", "Split {site} on the last time that {focus} holds"),
            ("last-occurrence-dual", "Split {site} on the last time that {focus} fails"),
        ],
    },
    Entry {
        kind: Kind::PullYesterday,
        names: &[
            ("pull-yesterday", "Pull {focus} out of {site}"),
            ("pull-yesterday-dual", "Pull {focus} out of {site}"),
        ],
    },
    Entry {
        kind: Kind::UnrollSince,
        names: &[
            ("unroll-since", "Unroll {site} by one step, to cancel the X of {focus}"),
            ("unroll-since-dual", "Unroll {site} by one step, to cancel the X of {focus}"),
        ],
    },
    Entry {
        kind: Kind::PullSinceRight,
        names: &[
            ("pull-since-right", "Pull {focus} out of the right of {site}"),
            ("pull-since-right-dual", "Pull {focus} out of the right of {site}"),
        ],
    },
    Entry {
        kind: Kind::PullSinceLeft,
        names: &[
            ("pull-since-left", "Pull {focus} out of the left of {site}"),
            ("pull-since-left-dual", "Pull {focus} out of the left of {site}"),
        ],
    },
    Entry {
        kind: Kind::ClosedForm,
        names: &[("closed-form", "Write {site} as one case for each context")],
    },
    Entry { kind: Kind::Simplify, names: &[("simplify", "Simplify {site}")] },
    Entry { kind: Kind::Prune, names: &[("prune", "Drop what {site} does not need")] },
];

impl Rule {
    /// Identities that need no guess: constants, absorption and the like.
    pub const SIMPLIFY: Rule = Rule::primal(Kind::Simplify);
    /// Contextual normalization: see [`closed_form`](crate::closed_form).
    pub const CLOSED_FORM: Rule = Rule::primal(Kind::ClosedForm);
    /// Small edits whose result automata proved equivalent.
    pub const PRUNE: Rule = Rule::primal(Kind::Prune);

    pub(crate) const fn primal(kind: Kind) -> Rule {
        Rule { kind, dual: false }
    }

    pub fn all() -> impl Iterator<Item = Rule> {
        TABLE.iter().flat_map(|entry| {
            (0..entry.names.len()).map(|side| Rule { kind: entry.kind, dual: side == 1 })
        })
    }

    pub fn from_id(id: &str) -> Option<Rule> {
        Rule::all().find(|rule| rule.id() == id)
    }

    pub fn id(self) -> &'static str {
        self.names().0
    }

    /// One line on what the rule does to `focus`, a part of `site`.
    pub fn describe(self, site: &str, focus: &str) -> String {
        let parts = self.names().1.split(['{', '}']);
        parts
            .map(|part| match part {
                "site" => site,
                "focus" => focus,
                words => words,
            })
            .collect()
    }

    /// The rule with both sides negated.
    pub(crate) fn negated(self) -> Rule {
        Rule { dual: !self.dual && self.entry().names.len() > 1, ..self }
    }

    fn names(self) -> (&'static str, &'static str) {
        self.entry().names[usize::from(self.dual)]
    }

    fn entry(self) -> &'static Entry {
        TABLE.iter().find(|entry| entry.kind == self.kind).expect("each kind is in the table")
    }
}
