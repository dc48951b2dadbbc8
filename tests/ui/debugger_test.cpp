#include "tests/ui/drawn_text.h"
#include "tests/ui/window_fixture.h"
#include "ui/chart/arc_figure.h"
#include "ui/chart/chart_pane.h"
#include "ui/chart/matrix_figure.h"
#include "ui/common/theme.h"
#include "ui/editor/editor_pane.h"
#include "ui/trees/trees_pane.h"

#include <QApplication>
#include <QClipboard>
#include <QListWidget>
#include <QScrollBar>
#include <QSlider>
#include <QTest>
#include <QXmlStreamReader>

namespace chartroom::test {
namespace {
using ui::Drawing;

class Debugger : public Window {
protected:
    const ui::ChartFigure& chart() const { return *bench().chart->chartFigure(); }
    EdgeId edge(const std::string& label, Span span) const {
        for (const EdgeId id : session().analysis()->chart().order)
            if (session().analysis()->label(id, Detail::Short) == label &&
                session().analysis()->chart().edges[id].span == span)
                return id;
        throw std::runtime_error("no edge " + label);
    }
    std::string current() const { return session().analysis()->label(session().scene().current(), Detail::Short); }
    std::string litText() const {
        const auto marks = bench().editor->editor().extraSelections();
        return marks.isEmpty() ? "" : marks.back().cursor.selectedText().toStdString();
    }
    void clickAgendaRow(int row) const {
        auto& list = widget<QListWidget>("Agenda");
        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.item(row)).center());
        settle();
    }
};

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

TEST_F(Debugger, OneSelectionIsSharedByAllViews) {
    press("End");
    const EdgeId object = edge("NP", {3, 5});
    click(view("Chart"), chart().placeOf(object).center());
    EXPECT_EQ(session().scene().selected, object);
    EXPECT_SHOWS("Inspector", "Goes on to build  #15 VP");
    EXPECT_SHOWS("Inspector", "In a parse  yes");
    clickLink("Inspector", "#15");
    EXPECT_EQ(litText(), "V NP");
    click("State sets");
    click(view("Chart"), chart().placeOf(edge("S", {0, 3})).center());
    EXPECT_SHOWS("Inspector", "In a parse  no");
    press("Ctrl+4");
    click(view("Tree"), bench().trees->treeFigure()->placeOf(Tree::root).center());
    EXPECT_EQ(session().scene().selected, edge("S", {0, 5}));
    press("D");
    EXPECT_EQ(session().scene().emphasis(edge("S", {0, 3})), ui::Emphasis::Dimmed);
}

TEST_F(Debugger, BreakpointsStopInBothDirections) {
    ui::Editor& editor = bench().editor->editor();
    QTest::mouseClick(&widget("Margin"), Qt::LeftButton, {},
                      {8, editor.cursorRect(editor.document()->find("S  ->")).center().y()});
    press("F5");
    EXPECT_EQ(current(), "S → NP • VP");
    press("End");
    press("Shift+F5");
    EXPECT_EQ(session().scene().current(), edge("S", {0, 3}));
    menu("break.clear");
    answerWith("VP");
    menu("break.category");
    press("F5");
    EXPECT_EQ(current(), "VP → V • NP");
    menu("break.clear");
    answerWith("0-2");
    menu("break.span");
    press("Shift+F5", 2);
    EXPECT_EQ(current(), "NP");
    menu("break.clear");
    menu("break.top-down-filter");
    press("F5");
    EXPECT_SHOWS("Narration", "Top-down filter");
}

TEST_F(Debugger, FiltersZoomsAndFollows) {
    press("End");
    click("Filter");
    widget("Category").setFocus();
    type("VP");
    EXPECT_TRUE(chart().placeOf(edge("NP", {0, 2})).isNull());
    choose("Kind of edge", "Active");
    EXPECT_TRUE(chart().placeOf(edge("VP", {2, 5})).isNull());
    EXPECT_FALSE(chart().placeOf(edge("VP → V • NP", {2, 3})).isNull());
    click("Filter");
    view("Chart").setFocus();
    const double fitted = view("Chart").zoom();
    press("Ctrl+=", 6);
    EXPECT_GT(view("Chart").zoom(), 3 * fitted);
    press("Left", 3);
    EXPECT_TRUE(view("Chart").viewport()->rect().contains(
        view("Chart").toViewport(chart().placeOf(session().scene().current()).center())));
    press("End");
    press("Ctrl+0");
    EXPECT_NEAR(view("Chart").zoom(), fitted, 0.01);
}

TEST_F(Debugger, ADenseChartOpensAsTheMatrixAndASpanAsArcs) {
    choose("Strategy", "lc ");
    typeSentence(QString("Kim saw Kim") + QString(" in the park").repeated(20));
    ASSERT_EQ(bench().chart->drawing(), Drawing::Matrix);
    session().select(edge("VP", {1, 6}));
    const QPointF cell = dynamic_cast<const ui::MatrixFigure&>(chart()).placeOf(Span{2, 6}).center();
    QTest::mouseDClick(view("Chart").viewport(), Qt::LeftButton, {}, view("Chart").toViewport(cell));
    EXPECT_EQ(bench().chart->drawing(), Drawing::Arcs);
    EXPECT_FALSE(chart().placeOf(edge("PP", {3, 6})).isNull());
    click("← Whole chart");
    EXPECT_EQ(bench().chart->drawing(), Drawing::Matrix);
}

TEST_F(Debugger, PagesThroughTreesAndFoldsFeatures) {
    typeSentence("Kim saw the man with a telescope");
    press("Ctrl+4");
    const auto shownTree = [&](std::size_t index) {
        return bench().trees->treeFigure()->tree(index).bracketed(session().analysis()->atoms());
    };
    const std::string first = shownTree(0);
    press("Right");
    EXPECT_NE(shownTree(0), first);
    press("Left");
    click("Beside another");
    EXPECT_NE(shownTree(0), shownTree(1));
    click("Beside another");
    openSample("agreement.grammar");
    const QRectF unfolded = bench().trees->treeFigure()->placeOf(TreeNodeId(1));
    click(view("Tree"), unfolded.bottomLeft() + QPointF(3, -8));
    EXPECT_LT(bench().trees->treeFigure()->placeOf(TreeNodeId(1)).height(), unfolded.height());
}

TEST_F(Debugger, HandsOnTakesTheItemThatIsClicked) {
    press("Ctrl+Alt+H");
    clickAgendaRow(5);
    EXPECT_EQ(session().scene().current(), edge("N", {4, 5}));
    clickAgendaRow(2);
    EXPECT_EQ(session().scene().current(), edge("N", {1, 2}));
    EXPECT_SHOWS("Cycle", "Cycle 2 of 16");
}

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

TEST_F(Debugger, PresentsInLargeTypeAndDark) {
    const double size = widget("Narration").font().pointSizeF();
    press("F11");
    press("Ctrl+Shift+D");
    EXPECT_TRUE(window->isFullScreen());
    EXPECT_GT(widget("Narration").font().pointSizeF(), 1.2 * size);
    EXPECT_EQ(view("Chart").grab().toImage().pixelColor(2, 2), ui::theme().paper);
    EXPECT_LT(ui::theme().paper.lightness(), 60);
    press("Esc");
    EXPECT_FALSE(window->isFullScreen());
}

TEST_F(Debugger, AClickerStepsWhenNoLessonIsOpen) {
    press("F11");
    press("PgDown", 3);
    press("Ctrl+L");
    press("PgUp");
    EXPECT_EQ(session().cycle(), 2U);
    click("State sets");
    EXPECT_EQ(bench().chart->drawing(), Drawing::StateSets);
}

TEST_F(Debugger, CopyAndPasteActOnWhatHasTheFocus) {
    const std::string before = grammar();
    QApplication::clipboard()->setText("Sandy");
    press("Ctrl+V");
    press("Ctrl+C");
    EXPECT_FALSE(QApplication::clipboard()->image().isNull());
    typeSentence("Kim Kim");
    widget("Why not").setFocus();
    press("Ctrl+C");
    EXPECT_TRUE(QApplication::clipboard()->text().startsWith("No parse."));
    QApplication::clipboard()->setText("Sandy barked");
    press("Ctrl+L");
    menu("edit.paste");
    EXPECT_EQ(session().request().sentence, "Sandy barked");
    EXPECT_EQ(grammar(), before);
}

TEST_F(Debugger, TheWindowsShortcutsWorkFromTheSentenceField) {
    press("Ctrl+L");
    type("Sandy walked");
    press("Ctrl+D");
    EXPECT_EQ(window->document().suite().back().sentence, "Sandy walked");
    for (const Qt::Key key : {Qt::Key_E, Qt::Key_K, Qt::Key_C, Qt::Key_A, Qt::Key_Z}) {
        QKeyEvent offer(QEvent::ShortcutOverride, key, Qt::ControlModifier);
        offer.ignore();
        QApplication::sendEvent(QApplication::focusWidget(), &offer);
        EXPECT_EQ(offer.isAccepted(), key == Qt::Key_A || key == Qt::Key_Z);
    }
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

TEST_F(Debugger, AFoldOpensOnAClickAndEdgesGlide) {
    choose("Strategy", "td ");
    typeSentence("Kim saw the dog in the park with a telescope");
    const auto labelled = [&](Vertex at) {
        return std::ranges::count_if(session().analysis()->chart().order, [&](EdgeId id) {
            return session().analysis()->chart().edges[id].span == Span{at, at} && !chart().placeOf(id).isNull();
        });
    };
    ASSERT_EQ(labelled(2), 0);
    QPointF chip(dynamic_cast<const ui::ArcFigure&>(chart()).placeOf(Span{2, 2}).center() + QPointF(12, 0));
    while (chip.y() < chart().size().height() && chart().foldAt(chip) != Span{2, 2}) chip.ry() += 4;
    click(view("Chart"), chip + QPointF(0, 3));
    EXPECT_EQ(labelled(2), 5); // four rules of NP, and one of PP

    press("Left", 12);
    const auto wordsAt = [&](double phase) {
        bench().chart->view()->setPhase(phase);
        return textsOf(view("Chart"));
    };
    const auto placeOfKim = [](const std::vector<DrawnText>& texts) {
        return std::ranges::find(texts, "Kim", &DrawnText::text)->box.center();
    };
    const QPointF before = placeOfKim(wordsAt(1));
    QTest::keyClick(window.get(), Qt::Key_Right);
    EXPECT_LT((placeOfKim(wordsAt(0)) - before).manhattanLength(), 1);
    EXPECT_GT((placeOfKim(wordsAt(1)) - before).manhattanLength(), 1);
}

TEST_F(Debugger, SvgIsWellFormedAndNamesAFallbackFont) {
    window->files().open(file("odd.grammar", "S -> 'a\x01&' '<-+'"));
    session().setSentence("a\x01& <-+");
    settle();
    answerWith(folder.filePath("chart.svg"));
    press("Ctrl+E");
    const std::string svg = bytesOf(folder.filePath("chart.svg"));
    QXmlStreamReader reader(QByteArray::fromStdString(svg));
    while (!reader.atEnd()) reader.readNext();
    EXPECT_FALSE(reader.hasError()) << reader.errorString().toStdString();
    EXPECT_PRED2(contains, svg, "sans-serif\"");
    const QFont font = ui::figureFont(20);
    EXPECT_NEAR(ui::widthOf("<-", font), ui::widthOf("<", font) + ui::widthOf("-", font), 0.05);
}

TEST_F(Debugger, PlaysALessonAndSavesATeachersOwn) {
    menu("lesson.04-left-corner");
    press("PgDown", 3);
    EXPECT_EQ(session().request().strategy->id, "lck");
    EXPECT_EQ(session().scene().current(), edge("S → NP • VP", {3, 4}));
    press("Ctrl+M");
    type("Look <here>");
    answerWith(folder.filePath("mine.lesson"));
    click("Save lesson…");
    openSample("wang.grammar");
    window->files().open(folder.filePath("mine.lesson"));
    settle();
    EXPECT_SHOWS("Lesson text", "1 of 5.");
    press("PgDown", 4);
    EXPECT_SHOWS("Lesson text", "shortcut, 5 of 5. Look <here>");
    EXPECT_EQ(session().scene().current(), edge("S → NP • VP", {3, 4}));
}

TEST_F(Debugger, ALessonKeepsPicksAndCanBeEdited) {
    press("Ctrl+M");
    press("Ctrl+Alt+H");
    session().pick(edge("V", {2, 3}));
    settle();
    press("Ctrl+M");
    answerWith(folder.filePath("mine.lesson"));
    click("Save lesson…");
    window->files().open(folder.filePath("mine.lesson"));
    settle();
    EXPECT_SHOWS("Lesson text", "mine, 1 of 2");
    click("Edit");
    click("Remove step");
    EXPECT_EQ(current(), "V");
    EXPECT_EQ(session().cycle(), 1U);
}

TEST_F(Debugger, AQuizStartsAtAnUnseenCycle) {
    press("Right", 2);
    press("Ctrl+Alt+Q");
    EXPECT_EQ(session().cycle(), 3U);
    press("F11");
    EXPECT_TRUE(bench().editor->isVisible());
}

TEST_F(Debugger, AsksWhatAFailingSentenceShouldDoAndAddsItOnce) {
    const std::size_t before = window->document().suite().size();
    typeSentence("Sandy Sandy");
    press("Ctrl+D");
    press("P");
    press("Ctrl+D");
    ASSERT_EQ(window->document().suite().size(), before + 1);
    EXPECT_FALSE(window->document().suite().back().accepts(0));
}

TEST_F(Debugger, KeepsTheWordsInSightWhenTheArcsScroll) {
    typeSentence(QString("Kim saw Kim") + QString(" in the park").repeated(7));
    press("U");
    QScrollBar& bar = *view("Chart").verticalScrollBar();

    bar.triggerAction(QScrollBar::SliderToMinimum);
    const QImage picture = view("Chart").viewport()->grab().toImage();
    EXPECT_EQ(picture.pixelColor(2, picture.height() - 2), ui::theme().panel);
    EXPECT_EQ(picture.pixelColor(2, 2), ui::theme().paper);
}

TEST_F(Debugger, ExportsWordsAsText) {
    window->files().open(file("odd.grammar", "S -> '$' '_' '<' '(' '猫'"));
    session().setSentence("$ _ < ( 猫");
    settle();
    for (const char* name : {"chart.svg", "chart.tex", "chart.png"}) {
        answerWith(folder.filePath(name));
        press("Ctrl+E");
    }
    EXPECT_PRED2(contains, bytesOf(folder.filePath("chart.svg")), ">&lt;</text>");
    EXPECT_PRED2(contains, bytesOf(folder.filePath("chart.tex")), "{\\$};");
    EXPECT_PRED2(contains, bytesOf(folder.filePath("chart.tex")), "猫");
    EXPECT_FALSE(QImage(folder.filePath("chart.png")).isNull());
    window->exportCycles(1, 3, folder.filePath("steps.pdf"));
    EXPECT_PRED2(contains, bytesOf(folder.filePath("steps.pdf")), "/Count 3");
}

TEST_F(Debugger, StopsAtTheLimitOrWhenCancelledWithThePartialChart) {
    answerWith("9");
    menu("parse.limit");
    EXPECT_SHOWS("Notice text", "limit of 9 edges");
    EXPECT_GT(session().cycles(), 0U);
    answerWith("5000000");
    menu("parse.limit");
    EXPECT_FALSE(widget("Notice").isVisible());
    session().setSentence("Kim saw Kim" + QString(" with Kim").repeated(3000));
    press("Ctrl+K");
    EXPECT_SHOWS("Status", "Cancelled");
}

TEST_F(Debugger, RepairsApplyWithOneClickAndTheirSearchSteps) {
    typeSentence("The dog barked");
    clickLink("Why not", "case matters");
    EXPECT_EQ(shown("Sentence"), "the dog barked");
    openSample("agreement.grammar");
    typeSentence("she run");
    clickLink("Repairs", "Step through");
    press("Right", 2);
    EXPECT_SHOWS("Narration", "Top-down rule");
    EXPECT_SHOWS("Inspector", "PBG");
    clickLink("Repairs", "tree");
    EXPECT_PRED2(contains, bench().trees->treeFigure()->tree(0).bracketed(session().analysis()->atoms()), " runs)");
    clickLink("Repairs", "runs");
    EXPECT_EQ(shown("Sentence"), "she runs");
    EXPECT_SHOWS("Status", "1 reading");
    EXPECT_FALSE(widget("Repairs").isVisible());
}

TEST_F(Debugger, ExplainsASpanThatIsDraggedOver) {
    const auto& arcs = dynamic_cast<const ui::ArcFigure&>(chart());
    drag(*view("Chart").viewport(), view("Chart").toViewport(arcs.placeOf(Span{2, 3}).center()),
         view("Chart").toViewport(arcs.placeOf(Span{4, 5}).center()));
    EXPECT_SHOWS("Why not", "The words form VP, but not S.");
    choose("Wanted category", "VP");
    EXPECT_SHOWS("Why not", "It is one.");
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

TEST_F(Debugger, DeducesIncrementallyAsTheUserTypes) {
    openSample("dcg.pl");
    typeSentence("the dogs s");
    press("Ctrl+L");
    press("End");
    type("ee");
    press("Return");
    EXPECT_SHOWS("Status", "1 reading");
    EXPECT_SHOWS("Status", "kept from the earlier words");
    click(view("Chart"), chart().placeOf(edge("s ← vp(pl)", {0, 2})).center());
    for (const char* part : {"Selected goal  vp(pl)", "Unifier  N = pl", "Index  0–2 (directional)", "Priority  1"})
        EXPECT_SHOWS("Inspector", part);
}

} // namespace
} // namespace chartroom::test
