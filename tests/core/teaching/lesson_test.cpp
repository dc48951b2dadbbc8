#include "core/teaching/lesson.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

std::string lessonError(const std::string& text) {
    try {
        readLesson(text);
    } catch (const InputError& error) {
        return error.what();
    }
    return "";
}

TEST(Lessons, SurviveWriting) {
    Screen screen;
    screen.add("mode", "quiz");
    screen.add("order-focus", "");
    const Lesson lesson{"T",
                        {{"a.grammar", "S -> 'a'\n\n[step]\n  | 'b' \n# c", "1: a\n", {{"w x.lex", "[suite]"}}},
                         {"b.pl", "s --> [a]."}},
                        {{"a",
                          "td",
                          "best",
                          "trees",
                          3,
                          "Two\nlines",
                          {{2, "S @ 0–1"}},
                          0,
                          screen,
                          "Why?",
                          {{"So", true, "As: is"}, {"No"}}},
                         {"", "cky", "depth", "chart", never, "", {}, 1, std::nullopt}}};
    EXPECT_EQ(readLesson(writeLesson(lesson)), lesson);
}

TEST(Lessons, NameTheirErrors) {
    const std::string start = "chartroom lesson 2\nsample: wang.grammar\n[step]\n";
    EXPECT_SAYS(lessonError("chartroom lesson 3\n"), "newer format");
    EXPECT_SAYS(lessonError(start + "cycle: soon\n"), "line 4: a cycle is a number");
    EXPECT_SAYS(lessonError(start + "mode: exam\n"), "line 4: 'mode' is hands-on or quiz");
    EXPECT_SAYS(lessonError(start + "colour: red\n"), "no field 'colour'");
    EXPECT_SAYS(lessonError(start + "grammar: 2\n"), "the step at line 3: there is no grammar 2");
    EXPECT_SAYS(lessonError(start + "edit: NP => Y\n"), "no 'NP' to edit");
    EXPECT_SAYS(lessonError(start + "ask: Why?\nwrong: So\n"), "needs an 'ask' and a 'right'");
}

TEST(Lessons, NumberedPicksOfFormatOneGetNames) {
    const Lesson lesson = readLesson("chartroom lesson 1\nsample: english.grammar\n[step]\nsentence: the dog saw Kim\n"
                                     "cycle: 2\npicks: 0 3\n");
    EXPECT_EQ(lesson.steps[0].picks, (std::vector<Pick>{{2, "V @ 2–3"}}));
    EXPECT_EQ(readLesson(writeLesson(lesson)), lesson);
}

TEST(Lessons, EachOfTheCourseAsksSomethingAndPointsAtWhatExists) {
    ASSERT_EQ(course().size(), 13U);
    for (const auto& [id, text] : course()) {
        SCOPED_TRACE(id);
        const Lesson lesson = readLesson(text);
        bool asks = false;
        for (const LessonStep& step : lesson.steps) {
            const auto run = analyse(lesson.grammars[step.grammar].read(), step.sentence, step.strategy);
            const Screen screen = step.screen.value_or(Screen());
            EXPECT_TRUE(step.cycle == never || step.cycle <= run->chart().cycles());
            EXPECT_EQ(screen.flag("selected"), static_cast<bool>(edgeNamed(*run, screen.text("selected"))));
            asks = asks || !step.question.empty() || screen.has("mode", "quiz");
        }
        EXPECT_TRUE(asks);
    }
}

} // namespace
} // namespace chartroom::test
