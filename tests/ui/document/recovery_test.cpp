#include "tests/support/window/workbench_fixture.h"

namespace chartroom::test {
namespace {

TEST_F(Workbench, RecoversAGrammarThatHitALimit) {
    file("endless.sen", "a\n");
    window->files().open(file("endless.fcfg", "S[F=[G=?x]] -> S[F=?x]\nS[F=b] -> 'a'\n"));
    settle();
    ASSERT_FALSE(session().analysis()->readings());
    putCursorAfter("'a'");
    type(" | 'c'");
    crashAfterKeeping("'c'");
    EXPECT_TRUE(window->files().recover());
    settle();
    EXPECT_PRED2(contains, grammar(), "'c'");
    EXPECT_FALSE(session().analysis()->record().limitMessage.empty());
}

TEST_F(Workbench, RecoversAnUnsavedLesson) {
    press("Right", 3);
    press("Ctrl+M");
    type("Look here");
    crashAfterKeeping("Look here");
    EXPECT_TRUE(window->files().recover());
    settle();
    EXPECT_EQ(widget<QPlainTextEdit>("Remark").toPlainText(), "Look here");
    EXPECT_EQ(session().cycle(), 3U);
    EXPECT_FALSE(window->document().isModified());
}

} // namespace
} // namespace chartroom::test
