#include "tests/support/window/debugger_fixture.h"
#include "tests/support/window/workbench_fixture.h"

#include <QTableWidget>

namespace chartroom::test {
namespace {

TEST_F(Debugger, AsksWhatAFailingSentenceShouldDoAndAddsItOnce) {
    const std::size_t before = window->document().suite().size();
    typeSentence("Sandy Sandy");
    press("Ctrl+D");
    press("P");
    press("Ctrl+D");
    ASSERT_EQ(window->document().suite().size(), before + 1);
    EXPECT_FALSE(window->document().suite().back().accepts(0));
}

TEST_F(Workbench, TheParseAndTheSuiteFollowEdits) {
    press("Ctrl+8");
    putCursorAfter("'man'");
    press("Backspace", 2);
    type("t'");
    EXPECT_SHOWS("Status", "no parse");
    EXPECT_EQ(widget<QTableWidget>("Suite").item(0, 4)->text(), "▼ broken, was 1");
}

} // namespace
} // namespace chartroom::test
