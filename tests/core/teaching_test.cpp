#include "core/teaching/glossary.h"
#include "core/teaching/lesson.h"
#include "core/teaching/quiz.h"
#include "core/teaching/worksheet.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

#include <random>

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

TEST(Quiz, ChoicesAreRightExactlyIfProposed) {
    const auto analysis = analyse(usable(sample("english.grammar")), "the dog barked");
    const auto choices = quizChoices(*analysis, 1);
    EXPECT_GE(choices.size(), 4U);
    for (const QuizChoice& choice : choices)
        EXPECT_EQ(choice.proposed, choice.text == "NP → Det • N   0–1") << choice.text;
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

TEST(Picks, NamedOnesRepeatRandomRunsByHand) {
    std::mt19937 dice(17);
    for (const auto& [name, sentence] : {std::pair("backtracking.grammar", "the cat saw a mouse in a box"),
                                         {"agreement.grammar", "the sheep see the sheep"},
                                         {"dcg.pl", "the sheep see"}}) {
        const Loaded loaded = usable(sample(name), languageOf(name));
        for (const Strategy* strategy : loaded.choices()) {
            SCOPED_TRACE(std::string(name) + " " + std::string(strategy->id));
            ParseOptions options{.strategy = strategy, .record = true};
            auto run = loaded.analyser()->analyse(sentence, options);
            for (Cycle cycle = 0; cycle < std::min<Cycle>(run->chart().cycles(), 12); ++cycle) {
                const std::vector<EdgeId> waiting = run->chart().agendaAt(cycle, run->chart().agendaSize(cycle));
                options.picks.push_back(waiting[dice() % waiting.size()]);
                run = loaded.analyser()->analyse(sentence, options);
            }
            const std::vector<Pick> picks = namedPicks(*loaded.analyser(), sentence, options);
            options.picks.clear();
            EXPECT_EQ(replay(*loaded.analyser(), sentence, options, picks)->chart().order, run->chart().order);
        }
    }
    EXPECT_THROW(
        replay(*usable(sample("english.grammar")).analyser(), "Kim barked", {}, std::vector<Pick>{{1, "S @ 0–2"}}),
        InputError);
}

TEST(Glossary, MarksFirstMentionsOutsideTagsAndQuotations) {
    const auto mark = [](std::string_view mention, std::size_t entry) {
        return "{" + std::string(mention) + "=" + glossary()[entry].names.front() + "}";
    };
    EXPECT_EQ(
        withTerms("<span>Top-down filter: “chart” has active edges, <a x>an edge</a>, an active edge, a wedge", mark),
        "<span>{Top-down filter=top-down filter}: “chart” has {active edges=active edge}, <a x>an edge</a>, an active "
        "edge, a wedge");
}

TEST(Worksheets, ShowOnlyTheGivenCyclesAndTheKeyShowsAll) {
    const std::shared_ptr<const Analysis> run = analyse(usable(sample("english.grammar")), "the dog saw Kim", "lck");
    const auto labels = [&](const SheetOptions& options, bool answers) {
        std::size_t count = 0;
        for (const SheetTable& table : worksheetOf(run, options).tables)
            for (const SheetTable::Row& row : table.rows)
                for (std::size_t column = 1; column < (options.form == SheetForm::Matrix ? row.cells.size() : 2);
                     ++column)
                    for (const SheetText& text : row.cells[column].value_or(std::vector<SheetText>()))
                        count += text.answer == answers ? 1 : 0;
        return count;
    };
    for (const SheetForm form : {SheetForm::Edges, SheetForm::Matrix, SheetForm::StateSets}) {
        EXPECT_EQ(labels({form, 5}, false), 5U);
        EXPECT_EQ(labels({form, 5}, true), 0U);
        EXPECT_EQ(labels({form, 5, true}, true), 15U);
    }
    EXPECT_EQ(
        worksheetOf(run, {.answers = true}).tables[0].rows[4].cells[3].value_or(std::vector<SheetText>()).at(0).text,
        "fundamental 2 + 4");
}

TEST(Worksheets, VariantsAreAboutAsLargeAndFollowTheSeed) {
    const Loaded loaded = usable(sample("english.grammar"));
    const std::string like = "the dog saw a man";
    const std::vector<std::string> variants = variantsOf(loaded, like, {}, 8, 3);
    EXPECT_EQ(std::set(variants.begin(), variants.end()).size(), 8U);
    for (const std::string& sentence : variants)
        EXPECT_NEAR(analyse(loaded, sentence)->chart().cycles(), analyse(loaded, like)->chart().cycles(), 2)
            << sentence;
    EXPECT_EQ(variantsOf(loaded, like, {}, 8, 3), variants);
    EXPECT_NE(variantsOf(loaded, like, {}, 8, 4), variants);
    EXPECT_THROW(variantsOf(usable("S -> 'a'"), "a", {}, 2, 1), InputError);
}

} // namespace
} // namespace chartroom::test
