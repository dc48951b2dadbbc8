// A guided lesson: a grammar, and the moments of its runs that are worth a remark. docs/teaching.md has the format.
#pragma once

#include "core/analysis/analyser.h"

namespace chartroom {

struct LessonStep {
    std::string sentence;
    std::string strategy = "lck-st";
    std::string agenda = "depth";
    std::string view = "chart";
    Cycle cycle = 0; ///< `never` for the last
    std::string text;
    std::vector<EdgeId> picks{}; ///< the edges taken first, where the agenda's order was overruled by hand
    friend bool operator==(const LessonStep&, const LessonStep&) = default;
};

struct Lesson {
    std::string title;
    std::string sample;  ///< the name of a sample grammar, or else
    std::string grammar; ///< the text of the lesson's own
    Language language = Language::Grammar;
    std::vector<LessonStep> steps;
    std::vector<std::pair<std::string, std::string>> files{}; ///< the names and texts of those that go with the grammar
    friend bool operator==(const Lesson&, const Lesson&) = default;
};

/// Throws InputError with the line and the cause.
Lesson readLesson(std::string_view text);
std::string writeLesson(const Lesson& lesson);

} // namespace chartroom
