#include "core/teaching/quiz.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Quiz, ChoicesAreRightExactlyIfProposed) {
    const auto analysis = analyse(usable(sample("english.grammar")), "the dog barked");
    const auto choices = quizChoices(*analysis, 1);
    EXPECT_GE(choices.size(), 4U);
    for (const QuizChoice& choice : choices)
        EXPECT_EQ(choice.proposed, choice.text == "NP → Det • N   0–1") << choice.text;
}

} // namespace
} // namespace chartroom::test
