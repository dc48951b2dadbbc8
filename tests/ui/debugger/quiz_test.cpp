#include "tests/support/window/debugger_fixture.h"
#include "ui/editor/editor_pane.h"

#include <QListWidget>
#include <QScrollBar>

namespace chartroom::test {
namespace {

TEST_F(Debugger, QuizTellsRightWrongAndMissed) {
    press("Ctrl+Alt+Q");
    EXPECT_EQ(widget<QListWidget>("Agenda").count(), 6); // what the cycle proposes is not given away
    clickLink("Narration", "Det • Adj N");
    press("Right");
    EXPECT_SHOWS("Narration", "wrong");
    EXPECT_SHOWS("Narration", "cannot begin with “man”");
    EXPECT_SHOWS("Narration", "missed");
    press("Right", 3);
    clickLink("Narration", "NP   0‑2");
    press("Right");
    EXPECT_SHOWS("Narration", "2 of 3 cycles right");
}

TEST_F(Debugger, APresentedQuizShowsAllItsAnswers) {
    openSample("german.grammar");
    press("Home");
    press("Ctrl+Alt+Q");
    press("F11");
    EXPECT_SHOWS("Narration", "4.");
    EXPECT_EQ(widget<QAbstractScrollArea>("Narration").verticalScrollBar()->maximum(), 0);
}

TEST_F(Debugger, AQuizStartsAtAnUnseenCycle) {
    press("Right", 2);
    press("Ctrl+Alt+Q");
    EXPECT_EQ(session().cycle(), 3U);
    press("F11");
    EXPECT_TRUE(bench().editor->isVisible());
}

} // namespace
} // namespace chartroom::test
