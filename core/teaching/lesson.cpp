#include "core/report/lesson.h"

#include "core/text/builtin.h"
#include "core/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

namespace chartroom {
namespace {
constexpr std::string_view heading = "chartroom lesson ";

void setField(LessonStep& step, std::string_view key, const std::string& value) {
    if (key == "sentence") step.sentence = value;
    else if (key == "view") step.view = value;
    else if (key == "text") step.text += (step.text.empty() ? "" : "\n") + value;
    else if (key == "strategy") step.strategy = strategy(value).id;
    else if (key == "agenda") {
        if (std::ranges::count(agendaOrders, value, &AgendaOrderInfo::id) == 0)
            throw InputError("the agenda is depth, breadth or best");
        step.agenda = value;
    } else if (key == "cycle") {
        const auto number = Count::fromText(value == "end" ? "infinite" : value);
        if (!number) throw InputError("a cycle is a number, or 'end'");
        step.cycle = static_cast<Cycle>(number->atMost(never));
    } else if (key == "picks") {
        std::istringstream numbers(value);
        for (std::uint32_t edge = 0; numbers >> edge;) step.picks.emplace_back(edge);
        if (!numbers.eof()) throw InputError("picks are numbers, separated by spaces");
    } else throw InputError(fmt::format("a step has no field '{}'", key));
}

void readLine(Lesson& lesson, std::string_view line) {
    if (line == "[step]") { // a step keeps the settings of the one before
        lesson.steps.push_back(lesson.steps.empty() ? LessonStep() : lesson.steps.back());
        lesson.steps.back().text.clear();
        lesson.steps.back().picks.clear();
        return;
    }
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos) throw InputError("expected 'field: value' or '[step]'");
    const std::string key = caseFolded(trimmed(line.substr(0, colon))), value(trimmed(line.substr(colon + 1)));
    if (!lesson.steps.empty()) setField(lesson.steps.back(), key, value);
    else if (key == "title") lesson.title = value;
    else if (key != "sample")
        throw InputError(fmt::format("before the first [step] there is only 'title' and 'sample', not '{}'", key));
    else if (!builtinFile("grammars/" + value)) throw InputError(fmt::format("there is no sample '{}'", value));
    else lesson.sample = value;
}
} // namespace

Lesson readLesson(std::string_view text) {
    Lesson lesson;
    bool headed = false;
    int number = 0, fileLines = 0;
    for (const std::string_view whole : splitLines(text)) {
        ++number;
        const std::string_view line = trimmed(whole);
        if (line.empty() || line.starts_with('#')) continue;
        if (!std::exchange(headed, true)) {
            if (!line.starts_with(heading)) throw InputError("a lesson starts with the line 'chartroom lesson 1'");
            if (trimmed(line.substr(heading.size())) != "1")
                throw InputError("this lesson is in a newer format than this Chartroom reads");
        } else if (line == "[grammar]" || line == "[program]") {
            lesson.language = line == "[grammar]" ? Language::Grammar : Language::Prolog;
            lesson.grammar = text.substr(std::min<std::size_t>(SourceRange::of(whole, text).end + 1, text.size()));
            break;
        } else if (line.starts_with("[file ") && line.ends_with(']')) {
            lesson.files.emplace_back(line.substr(6, line.size() - 7), "");
            fileLines = 0;
        } else if (!lesson.files.empty() && whole.starts_with('|')) {
            lesson.files.back().second +=
                (fileLines++ > 0 ? "\n" : "") + std::string(whole.substr(whole.starts_with("| ") ? 2 : 1));
        } else {
            try {
                readLine(lesson, line);
            } catch (const InputError& error) {
                throw InputError(fmt::format("line {}: {}", number, error.what()));
            }
        }
    }
    if (lesson.steps.empty()) throw InputError("the lesson has no [step]");
    if (lesson.sample.empty() && lesson.grammar.empty())
        throw InputError("the lesson has neither a 'sample' nor a [grammar]");
    return lesson;
}

std::string writeLesson(const Lesson& lesson) {
    std::string text = fmt::format("{}1\ntitle: {}\n", heading, lesson.title);
    if (!lesson.sample.empty()) text += "sample: " + lesson.sample + "\n";
    for (const LessonStep& step : lesson.steps) {
        text += fmt::format("\n[step]\nsentence: {}\nstrategy: {}\nagenda: {}\nview: {}\ncycle: {}\n", step.sentence,
                            step.strategy, step.agenda, step.view,
                            step.cycle == never ? "end" : std::to_string(step.cycle));
        for (std::size_t index = 0; index < step.picks.size(); ++index)
            text += fmt::format("{} {}{}", index == 0 ? "picks:" : "", step.picks[index].index(),
                                index + 1 == step.picks.size() ? "\n" : "");
        for (const std::string_view line : splitLines(step.text)) text += fmt::format("text: {}\n", line);
    }
    for (const auto& [name, contents] : lesson.files) {
        text += fmt::format("\n[file {}]\n| ", name);
        for (const char c : contents) text += c == '\n' ? "\n| " : std::string(1, c);
        text += '\n';
    }
    return lesson.grammar.empty()
               ? text
               : text + (lesson.language == Language::Grammar ? "\n[grammar]\n" : "\n[program]\n") + lesson.grammar;
}

} // namespace chartroom
