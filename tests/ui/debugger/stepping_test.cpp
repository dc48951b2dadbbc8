#include "tests/support/window/debugger_fixture.h"

#include <QScrollBar>
#include <QSlider>
#include <QTest>
#include <QTextBrowser>

namespace chartroom::test {
namespace {

TEST_F(Debugger, OpensReadyToStepAndMovesByKeyboard) {
    EXPECT_SHOWS("Cycle", "Cycle 0 of 16");
    press("Right", 4);
    EXPECT_SHOWS("Narration", "Fundamental rule: #7 needs N at 1; #2 is N from 1 to 2.");
    EXPECT_EQ(litText(), "NP -> Det N");
    EXPECT_EQ(session().scene().parents, (std::vector{edge("NP → Det • N", {0, 1}), edge("N", {1, 2})}));
    press("Left");
    EXPECT_EQ(session().cycle(), 3U);
    press("W");
    EXPECT_EQ(session().analysis()->chart().edges[session().scene().current()].span, (Span{2, 3}));
    press("I", 2);
    EXPECT_EQ(current(), "VP");
    press("P");
    EXPECT_EQ(session().scene().current(), edge("S", {0, 5}));
    press("Home");
    EXPECT_EQ(session().cycle(), 0U);
    auto& timeline = widget<QSlider>("Timeline");
    drag(timeline, {8, timeline.height() / 2}, timeline.rect().center());
    EXPECT_EQ(session().cycle(), 8U);
}

TEST_F(Debugger, TheInspectorScrollsOnlyOnceItsTreeHasGivenWay) {
    ui::Request request = session().request();
    request.strategy = &strategy("lc");
    session().setRequest(request, 0);
    settle();
    while (!session().isAtEnd()) {
        press("Right");
        if (widget<QTextBrowser>("Inspector").verticalScrollBar()->maximum() == 0) continue;
        EXPECT_LE(widget("Partial tree").height(), 124) << "in cycle " << session().cycle();
    }
}

TEST_F(Debugger, AnimationNeverHoldsUpAKeyAndCanBeTurnedOff) {
    QTest::keyClick(window.get(), Qt::Key_Right);
    QTest::keyClick(window.get(), Qt::Key_Right);
    EXPECT_EQ(session().cycle(), 2U);
    EXPECT_LT(session().scene().phase, 1);
    EXPECT_TRUE(eventually([&] { return session().scene().phase == 1; }));
    menu("view.animate");
    QTest::keyClick(window.get(), Qt::Key_Right);
    EXPECT_EQ(session().scene().phase, 1);
    press("]", 8);
    press("Space");
    EXPECT_TRUE(eventually([&] { return !session().isPlaying(); }));
    EXPECT_TRUE(session().isAtEnd());
}

TEST_F(Debugger, EachKindOfRemarkCanBeSwitchedOff) {
    for (const auto& [name, sentence, cycle, id, words] :
         std::vector<std::tuple<const char*, const char*, int, const char*, const char*>>{
             {"english.grammar", "the dog barked", 1, "tell.filtered", "Selectivity"},
             {"pp-attachment.grammar", "I saw the man in the park", 25, "tell.packed", "packed into"},
             {"agreement.grammar", "she run", 5, "tell.clashes", "agr.num should be sg"},
             {"german.grammar", "hat der Vater geschenkt den Ball", 8, "tell.ordered", "must precede"}}) {
        openSample(name);
        typeSentence(sentence);
        press("Home");
        press("Right", cycle);
        EXPECT_SHOWS("Narration", words);
        menu(id);
        EXPECT_FALSE(contains(shown("Narration"), words));
    }
}

TEST_F(Debugger, HandsOnTakesTheItemThatIsClicked) {
    press("Ctrl+Alt+H");
    clickAgendaRow(5);
    EXPECT_EQ(session().scene().current(), edge("N", {4, 5}));
    clickAgendaRow(2);
    EXPECT_EQ(session().scene().current(), edge("N", {1, 2}));
    EXPECT_SHOWS("Cycle", "Cycle 2 of 16");
}

TEST_F(Debugger, TellsOfAPostponedPredictionAndACompletedParse) {
    press("Ctrl+Alt+H");
    session().pick(edge("V", {2, 3}));
    settle();
    EXPECT_SHOWS("Narration", "postpones");
    EXPECT_FALSE(contains(shown("Narration"), "refuses"));
    press("P");
    EXPECT_SHOWS("Narration", "This completes a parse");
}

TEST_F(Debugger, ShowsDominanceSetsAndAttempts) {
    openSample("german.grammar");
    choose("Strategy", "dom ");
    view("Chart").setFocus();
    press("Right");
    EXPECT_SHOWS("Narration", "Fails, as Aux cannot come last");
    choose("Strategy", "dom-lp");
    view("Chart").setFocus();
    press("Right");
    EXPECT_SHOWS("Inspector", "Removed by LP  S → Aux");
}

} // namespace
} // namespace chartroom::test
