#include "tests/ui/window_fixture.h"
#include "ui/compare/compare_pane.h"
#include "ui/compare/plot.h"
#include "ui/compare/table_view.h"
#include "ui/editor/editor_pane.h"

#include <QAbstractItemModelTester>
#include <QAbstractSlider>
#include <QApplication>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QMimeData>
#include <QScrollBar>
#include <QTableWidget>
#include <QTest>
#include <QTextBlock>

#include <csignal>
#include <random>
#include <set>
#ifdef Q_OS_UNIX
#include <sys/resource.h>
#endif

namespace chartroom::test {
namespace {

class Workbench : public Window {
protected:
    ui::Editor& editor() const { return bench().editor->editor(); }
    void putCursorAfter(const QString& text) const {
        QTextCursor cursor = editor().document()->find(text, 0, QTextDocument::FindCaseSensitively);
        cursor.clearSelection();
        editor().setTextCursor(cursor);
        editor().setFocus();
    }
    std::string cursorLine() const { return editor().textCursor().block().text().toStdString(); }
    void clickSuiteRow(int row) const {
        auto& table = widget<QTableWidget>("Suite");
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualItemRect(table.item(row, 3)).center());
        settle();
    }
    const Table& results() const { return bench().compare->table(); }
    /// Waits for a recovery copy that holds `text`. A crash leaves it behind, with nobody holding its lock.
    void crashAfterKeeping(const std::string& text) {
        const QDir copies(folder.filePath("config/recovery"));
        QString copy;
        ASSERT_TRUE(eventually(
            [&] { return contains(bytesOf(copy = copies.filePath(copies.entryList({"*.json"}).value(0))), text); }));
        QFile::copy(copy, copies.filePath("crashed.json"));
        reopen();
    }
};

TEST_F(Workbench, TheParseAndTheSuiteFollowEdits) {
    press("Ctrl+8");
    putCursorAfter("'man'");
    press("Backspace", 2);
    type("t'");
    EXPECT_SHOWS("Status", "no parse");
    EXPECT_EQ(widget<QTableWidget>("Suite").item(0, 4)->text(), "▼ broken, was 1");
}

TEST_F(Workbench, EditorCommandsWorkAndUndo) {
    const std::string original = grammar();
    putCursorAfter("S  -> NP V");
    press("F12");
    EXPECT_EQ(cursorLine(), "VP -> V | V NP | VP PP");
    press("F2");
    type("Pred");
    press("Return");
    EXPECT_EQ(cursorLine(), "Pred -> V | V NP | Pred PP");
    press("Shift+F12", 2);
    EXPECT_EQ(cursorLine(), "S  -> NP Pred");
    press("Ctrl+/");
    EXPECT_EQ(cursorLine(), "# S  -> NP Pred");
    press("Ctrl+F");
    type("Det");
    widget("Replace with").setFocus();
    type("D");
    click("All");
    EXPECT_PRED2(contains, grammar(), "NP -> D N | D Adj N");
    editor().setFocus();
    press("Ctrl+Z", 3);
    EXPECT_EQ(grammar(), original);

    putCursorAfter("PP -> P NP");
    type(" | Na");
    press("Tab");
    EXPECT_EQ(cursorLine(), "PP -> P NP | Name");
    type("e");
    EXPECT_EQ(editor().extraSelections().at(0).cursor.selectedText(), "Namee");
    clickLink("Problems", "Change to Name");
    EXPECT_EQ(cursorLine(), "PP -> P NP | Name");
    editor().setFocus();
    press("End");
    type(" D");
    press("Ctrl+Space");
    press("Return");
    EXPECT_EQ(cursorLine(), "PP -> P NP | Name Det");
}

TEST_F(Workbench, ColoursRuleKindsApartAndShowsOrdersOnHover) {
    openSample("german.grammar");
    const auto colourOf = [&](const QString& text) {
        return editor().document()->find(text).block().layout()->formats().value(0).format.foreground().color().rgb();
    };
    EXPECT_TRUE(eventually([&] {
        return std::set{colourOf("S -> Aux"), colourOf("Aux < Nom"), colourOf("Nom -> "), colourOf("Aux  ->")}.size() ==
               4;
    }));
    EXPECT_TRUE(editor().tipAt(editor().document()->find("S -> Aux")).contains("Allows 23 orders"));
    EXPECT_FALSE(window->document().isModified());
}

TEST_F(Workbench, SavingKeepsTheEncodingOrSaysWhyNot) {
    const QString path = file("old.cfg", "S -> 'B\xE4r' # \xA0\r\n");
    window->files().open(path);
    putCursorAfter("r'");
    type(" | 'x'");
    press("Ctrl+S");
    EXPECT_EQ(bytesOf(path), "S -> 'B\xE4r' | 'x' # \xA0\r\n");
    editor().insertPlainText(" | '猫'");
    press("Ctrl+S");
    EXPECT_SHOWS("Notice text", "'猫' on line 1 does not fit");
    EXPECT_EQ(bytesOf(path), "S -> 'B\xE4r' | 'x' # \xA0\r\n");
    click("Save as UTF-8");
    EXPECT_EQ(bytesOf(path), "S -> 'Bär' | 'x' | '猫' # \u00A0\r\n");
    EXPECT_EQ(window->files().recent(), QStringList{path});
}

TEST_F(Workbench, NeverLosesText) {
    putCursorAfter("'with'");
    type(" | 'near'");
    answerWith("Cancel");
    press("Ctrl+N");
    EXPECT_PRED2(contains, grammar(), "'near'");
    EXPECT_THROW(window->document().save(folder.filePath("no/such/folder.grammar")), InputError);
    EXPECT_TRUE(window->document().isModified());

    crashAfterKeeping("'near'");
    EXPECT_TRUE(window->files().recover());
    EXPECT_PRED2(contains, grammar(), "'near'");
    EXPECT_TRUE(window->document().isModified());
    EXPECT_FALSE(window->files().recover());
}

#ifdef Q_OS_UNIX
TEST_F(Workbench, ASaveThatBreaksOffLeavesTheOldFileWhole) {
    const std::string old = "S -> 'old'\n";
    const QString path = file("g.cfg", old);
    window->files().open(path);
    settle();
    putCursorAfter("'old'");
    type(" | 'new'");

    // As on a disk that fills up, writing fails after four bytes.
    rlimit usual{};
    ASSERT_EQ(getrlimit(RLIMIT_FSIZE, &usual), 0);
    const rlimit tight{4, usual.rlim_max};
    ASSERT_NE(std::signal(SIGXFSZ, SIG_IGN), SIG_ERR);
    ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &tight), 0);
    EXPECT_THROW(window->document().save(path), InputError);
    ASSERT_EQ(setrlimit(RLIMIT_FSIZE, &usual), 0);

    EXPECT_EQ(bytesOf(path), old);
    EXPECT_TRUE(window->document().isModified());
    press("Ctrl+S");
    EXPECT_EQ(bytesOf(path), "S -> 'old' | 'new'\n");
}
#endif

TEST_F(Workbench, ASaveNeverReplacesAnotherProgramsTextUnasked) {
    const QString path = file("g.cfg", "S -> 'old'\n");
    window->files().open(path);
    settle();
    QFile::remove(path);
    file("g.cfg", "S -> 'theirs'\n");
    press("Ctrl+S");
    EXPECT_EQ(bytesOf(path), "S -> 'theirs'\n");
    click("Reload");
    EXPECT_EQ(grammar(), "S -> 'theirs'\n");

    putCursorAfter("'theirs'");
    type(" | 'mine'");
    file("g.cfg", "S -> 'again'\n");
    ASSERT_TRUE(eventually([&] { return widget("Notice").isVisible(); }));
    press("Ctrl+S");
    EXPECT_SHOWS("Notice text", "g.cfg has been changed by another program");
    answerWith(folder.filePath("copy.cfg"));
    click("Save a copy…");
    EXPECT_EQ(bytesOf(path), "S -> 'again'\n");
    EXPECT_EQ(bytesOf(folder.filePath("copy.cfg")), "S -> 'theirs' | 'mine'\n");

    file("copy.cfg", "%PDF-1.4");
    ASSERT_TRUE(eventually([&] { return widget("Notice").isVisible(); }));
    press("Ctrl+S");
    click("Overwrite");
    EXPECT_EQ(bytesOf(folder.filePath("copy.cfg")), "S -> 'theirs' | 'mine'\n");
}

TEST_F(Workbench, AChangedSuiteHoldsUpTheWholeSave) {
    const QString suite = file("g.sentences", "a\n"), path = file("g.cfg", "S -> 'a'\n");
    window->files().open(path);
    putCursorAfter("'a'");
    type(" | 'b'");
    QTextCursor(&window->document().suiteText()).insertText("b\n");
    file("g.sentences", "a\na a\n");
    EXPECT_FALSE(window->files().save());
    EXPECT_SHOWS("Notice text", "g.sentences has been changed");
    EXPECT_EQ(bytesOf(path), "S -> 'a'\n");
    EXPECT_EQ(bytesOf(suite), "a\na a\n");
}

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

TEST_F(Workbench, OpensDroppedFilesAndNoticesChangesOnDisk) {
    file("d.sen", "1: b\n");
    QMimeData dropped;
    dropped.setUrls({QUrl::fromLocalFile(file("d.cfg", "S -> 'a'"))});
    QDragEnterEvent enter({600, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QDropEvent drop({600, 300}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
    QApplication::sendEvent(window.get(), &enter);
    QApplication::sendEvent(window.get(), &drop);
    ASSERT_TRUE(eventually([&] { return shown("Sentence") == "b"; }));
    file("d.cfg", "S -> 'b'");
    ASSERT_TRUE(eventually([&] { return widget("Notice").isVisible(); }));
    click("Reload");
    EXPECT_SHOWS("Status", "1 reading");
    window->files().open(file("paper.pdf", "%PDF-1.4"));
    EXPECT_SHOWS("Notice text", "a PDF document");
}

TEST_F(Workbench, RemembersItsLayoutAndOptions) {
    window->resize(790, 560);
    menu("view.dim");
    ASSERT_TRUE(window->close());
    reopen();
    EXPECT_EQ(window->height(), 560);
    EXPECT_TRUE(session().display().dimUnused);
}

TEST_F(Workbench, ComparesStrategiesAndOpensARunFromItsBar) {
    openSample("pp-attachment.grammar");
    auto& table = dynamic_cast<ui::TableView&>(widget("Results"));
    const QAbstractItemModelTester tester(table.model(), QAbstractItemModelTester::FailureReportingMode::Warning);
    press("Ctrl+6");
    choose("Scope", "The suite");
    click("Unpacked");
    ASSERT_EQ(results().rows.size(), 8U);
    EXPECT_EQ(results().rows[0][3].text, "1628");
    QTest::mouseClick(table.horizontalHeader()->viewport(), Qt::LeftButton, {},
                      {table.columnViewportPosition(3) + 20, 8});
    EXPECT_EQ(table.model()->index(0, 0).data(), "lck-st");
    for (const char* measure : {"Growth by length", "Growth by cycle", "Time", "Used"}) {
        choose("Measure", measure);
        click("Log scale");
        EXPECT_TRUE(bench().compare->figure());
    }
    auto& plot = dynamic_cast<ui::Plot&>(widget("Plot"));
    QTest::mouseClick(plot.viewport(), Qt::LeftButton, {}, plot.placeOf(2));
    settle();
    EXPECT_EQ(session().request().strategy->id, "lc");
    EXPECT_EQ(bench().viewId(), "chart");
}

TEST_F(Workbench, ComparesTwoGrammarsAndTwoCharts) {
    openSample("volk.grammar");
    menu("compare.hybrid");
    choose("Measure", "Attempts");
    ASSERT_EQ(results().rows.size(), 6U);
    EXPECT_EQ(results().rows[1][0].text, "hybrid");
    openSample("wang.grammar");
    press("Ctrl+7");
    EXPECT_SHOWS("Right title", "lck: 25 edges, 8 only here");
    press("Left");
    EXPECT_SHOWS("Right narration", "Top-down filter: nothing that is needed at 3 can begin with S.");
    for (const char* restyle : {"view.dark", "class.present"}) {
        menu(restyle);
        EXPECT_EQ(widget<QAbstractSlider>("Shared timeline").value(), 24);
    }
}

TEST_F(Workbench, TwoWideChartsGoOneAboveTheOther) {
    const auto offset = [this] {
        return view("Right chart").mapToGlobal(QPoint()) - view("Left chart").mapToGlobal(QPoint());
    };
    typeSentence("Kim saw the dog in the park with a telescope");
    press("Ctrl+7");
    EXPECT_EQ(offset().x(), 0);
    EXPECT_EQ(view("Right chart").horizontalScrollBar()->maximum(), 0);
    window->resize(3000, 700);
    EXPECT_TRUE(eventually([&] { return offset().y() == 0; }));
}

TEST_F(Workbench, CompareHasTheCurrentStrategyAndWholeHeadings) {
    choose("Strategy", "dom-lp");
    press("Ctrl+6");
    EXPECT_EQ(results().rows.back()[0].text, "dom-lp");
    const auto& table = widget<QTableView>("Results");
    for (int column = 0; column < table.model()->columnCount(); ++column)
        EXPECT_GE(table.columnWidth(column),
                  table.fontMetrics().size(0, table.model()->headerData(column, Qt::Horizontal).toString()).width() +
                      12);
    EXPECT_EQ(table.horizontalScrollBar()->maximum(), 0);
}

TEST_F(Workbench, TheEditorFitsItsRulesAndWrapsBetweenTokens) {
    const int narrow = editor().width();
    EXPECT_FALSE(widget("Problems").isVisible());
    EXPECT_SHOWS("Grammar summary", "No problems in 9 PS rules");
    window->files().open(
        file("long.cfg", "S ->" + repeated(" Long-name/NP | A-B", 30) + "\n" + repeated("A-B -> 'a'\n", 3)));
    settle();
    EXPECT_GT(editor().width(), narrow);
    EXPECT_LT(editor().width(), window->width() * 0.35);
    for (int width = 900; width < 1300; width += 37) {
        window->resize(width, 720);
        settle();
        const QTextBlock line = editor().document()->begin();
        ASSERT_GT(line.layout()->lineCount(), 5);
        for (int row = 1; row < line.layout()->lineCount(); ++row)
            EXPECT_EQ(line.text()[line.layout()->lineAt(row).textStart() - 1], ' ');
    }
}

TEST_F(Workbench, ParsingLeavesTheCaretAndTheEditedLineAlone) {
    file("far.sen", "a\n");
    window->files().open(file("far.cfg", "S -> A\n" + repeated("#\n", 200) + "A -> 'a' | Ab\nAbc -> 'b'"));
    settle();
    press("End");
    putCursorAfter("| Ab");
    const int caret = editor().textCursor().position(), top = editor().verticalScrollBar()->value();
    ASSERT_GT(top, 100);
    type("cc");
    press("Alt+Return");
    EXPECT_PRED2(contains, grammar(), "| Abc\n");
    const int fixed = editor().textCursor().position();
    EXPECT_NEAR(fixed, caret, 2);
    view("Chart").setFocus();
    QTextCursor(editor().document()->lastBlock()).insertText(" ");
    settle();
    EXPECT_TRUE(editor().viewport()->rect().contains(editor().cursorRect()));
    press("Left");
    press("Right");
    EXPECT_EQ(editor().verticalScrollBar()->value(), 0);
    EXPECT_EQ(editor().textCursor().position(), fixed);
}

TEST_F(Workbench, RunsExperimentsConversionsAndTheManualFromMenus) {
    menu("experiment.wiren");
    EXPECT_SHOWS("Notes", "618 more inactive edges");
    widget("Experiment").close();
    menu("convert.cnf");
    EXPECT_PRED2(contains, grammar(), "NP -> 'Kim'");
    menu("generate.shortest");
    EXPECT_SHOWS("Suite summary", "29 of 29");
    menu("help.notation");
    EXPECT_SHOWS("Manual page", "LP rule");
    EXPECT_GT(widget<QTextBrowser>("Manual page")
                  .loadResource(QTextDocument::ImageResource, QUrl("chart.png"))
                  .value<QImage>()
                  .width(),
              1000);
}

TEST_F(Workbench, EveryControlHasAnAccessibleName) {
    for (const QWidget* control : window->findChildren<QWidget*>()) {
        const bool inner = qobject_cast<const QComboBox*>(control->parent()) || control->inherits("QHeaderView") ||
                           control->inherits("QScrollBar") || control->window() != window.get();
        const bool needsName = control->inherits("QLineEdit") || control->inherits("QComboBox") ||
                               control->inherits("QSlider") || control->inherits("QAbstractScrollArea");
        EXPECT_TRUE(inner || !needsName || !control->accessibleName().isEmpty()) << control->metaObject()->className();
    }
}

TEST_F(Workbench, DrawsATreeTenThousandDeep) {
    window->files().open(file("list.cfg", "L -> L 'a' | 'a'"));
    session().setSentence(QString("a ").repeated(10'000));
    settle();
    press("Ctrl+4");
    EXPECT_EQ(view("Tree").verticalScrollBar()->maximum(), 0);
    press("U");
    EXPECT_GT(view("Tree").figure()->size().height(), 400'000);
    EXPECT_FALSE(window->grab().isNull());
}

// Actions follow each other without waiting, so that they meet jobs that are still running.
TEST_F(Workbench, SurvivesThousandsOfRandomActions) {
    const char* seed = std::getenv("CHARTROOM_SEED");
    std::mt19937 dice(seed ? std::stoul(seed) : 1987);
    const auto anyOf = [&](const auto& all) {
        return all[static_cast<qsizetype>(dice() % static_cast<std::size_t>(all.size()))];
    };
    QList<QAction*> actions;
    QStringList samples;
    for (QAction* action : window->findChildren<QAction*>(
             QRegularExpression(R"(^(run|view|tell|break|edit|parse|class|order|compare|suite)\.)")))
        if (!action->text().contains("…") && action->objectName() != "view.dark" &&
            action->objectName() != "class.present")
            actions << action;
    for (const QAction* action : window->findChildren<QAction*>(QRegularExpression("^sample")))
        samples << action->objectName().mid(7);
    answerWith("Discard|Close without Saving|Don't Save"); // for the end

    for (int count = 0; count < 3000 && !HasFailure(); ++count) {
        const auto roll = dice() % 100;
        if (roll < 45) anyOf(actions)->trigger();
        else if (roll < 47) window->document().replace(ui::Contents::ofSample(anyOf(samples)));
        else if (roll < 52) {
            QTextCursor cursor(editor().document());
            cursor.setPosition(static_cast<int>(dice() % static_cast<unsigned>(editor().document()->characterCount())));
            cursor.insertText(anyOf(QStringList{" ", " ", "\n", ",", "x", "\nNP < VP\n"}));
        } else if (roll < 58) {
            QStringList words = widget<QComboBox>("Sentences").itemText(static_cast<int>(dice() % 4)).split(' ');
            if (dice() % 2 == 0)
                words.removeAt(static_cast<qsizetype>(dice() % static_cast<std::size_t>(words.size())));
            session().setSentence(words.join(' '));
        } else if (roll < 68) {
            if (auto* box = anyOf(window->findChildren<QComboBox*>());
                box->isVisible() && box->objectName() != "Second grammar")
                QTest::keyClick(box, dice() % 2 == 0 ? Qt::Key_Down : Qt::Key_Up);
        } else if (roll < 88) {
            QWidget* target = window->childAt(static_cast<int>(dice() % 1280), 100 + static_cast<int>(dice() % 600));
            if (target && target->objectName() == "qt_scrollarea_viewport")
                QTest::mouseClick(target, Qt::LeftButton, {},
                                  {1 + static_cast<int>(dice() % static_cast<unsigned>(target->width())),
                                   1 + static_cast<int>(dice() % static_cast<unsigned>(target->height()))});
        } else if (roll < 96) window->document().current();
        else {
            settle();
            const Loaded& loaded = *window->document().loaded();
            ASSERT_EQ(loaded.source().text(), grammar());
            ASSERT_EQ(session().request().sentence.toStdString(), shown("Sentence"));
            if (const auto& parse = session().parse()) {
                ASSERT_EQ(&parse->source(), &loaded.source());
                ASSERT_EQ(parse->record().sentence.text, shown("Sentence"));
                ASSERT_EQ(parse->options().strategy, session().request().strategy);
            }
        }
        while (QWidget* popup = QApplication::activePopupWidget()) popup->close();
        if (dice() % 3 == 0) QApplication::processEvents();
    }
    openSample("volk.grammar");
    bench().showView("compare");
    editor().insertPlainText(" ");
    window->document().current();
    EXPECT_TRUE(ui::jobsPending());
    EXPECT_TRUE(window->close());
    window.reset();
    EXPECT_FALSE(ui::jobsPending());
}

} // namespace
} // namespace chartroom::test
