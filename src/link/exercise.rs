//! The keys that make a link an exercise, and those that make it a student's hand-in.

use super::{AnyKey, Link};
use std::rc::Rc;

/// The most characters in an exercise's question. With the other texts at their limits, a link
/// stays within its own in any script.
pub const LONGEST_QUESTION: usize = 1000;
/// The most characters in a student's name.
pub const LONGEST_STUDENT: usize = 60;
/// The most characters in a student's explanation.
pub const LONGEST_EXPLANATION: usize = 400;

/// What a teacher is doing with an exercise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Teacher {
    Making,
    Marking,
}

impl Teacher {
    pub(super) const ALL: [Teacher; 2] = [Teacher::Making, Teacher::Marking];

    /// Its spelling in links.
    pub(super) fn word(self) -> &'static str {
        match self {
            Teacher::Making => "make",
            Teacher::Marking => "mark",
        }
    }
}

/// The keys of an exercise, as typed. Each is empty if it is not given.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExerciseText {
    /// The question.
    pub ask: String,
    /// The keys that a student may change.
    pub free: Vec<&'static AnyKey>,
    /// The ranges that results must lie in.
    pub goal: String,
    /// Who hands it in.
    pub student: String,
    /// Their explanation.
    pub why: String,
    /// None for the student's view.
    pub teacher: Option<Teacher>,
}

impl ExerciseText {
    /// Whether any of the exercise's keys is given.
    pub fn is_set(&self) -> bool {
        *self != ExerciseText::default()
    }

    /// Whether a student has signed or explained it.
    pub fn is_handed_in(&self) -> bool {
        !self.student.is_empty() || !self.why.is_empty()
    }
}

impl Link {
    /// Its exercise, to change in place.
    pub fn exercise_mut(&mut self) -> &mut ExerciseText {
        Rc::make_mut(&mut self.exercise)
    }

    /// A copy of the link with its exercise changed.
    pub fn with_exercise(&self, change: impl FnOnce(&mut ExerciseText)) -> Link {
        let mut link = self.clone();
        change(link.exercise_mut());
        link
    }

    /// The link as an ordinary one, which is no exercise.
    pub fn without_exercise(&self) -> Link {
        self.with_exercise(|exercise| *exercise = ExerciseText::default())
    }
}
