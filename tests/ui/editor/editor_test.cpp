#include "tests/support/window/workbench_fixture.h"

#include <QScrollBar>
#include <QTextBlock>

namespace chartroom::test {
namespace {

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

TEST_F(Workbench, TheLineBeingTypedStaysInSightWhenProblemsOpen) {
    std::string rules;
    for (int word = 0; word < 200; ++word) rules += "S -> 'w" + std::to_string(word) + "'\n";
    window->files().open(file("long.cfg", rules));
    settle();
    editor().setFocus();
    press("Ctrl+End");
    const int before = editor().height();
    type("S -> 'open");
    ASSERT_TRUE(eventually([&] { return editor().height() < before; }));
    EXPECT_TRUE(editor().viewport()->rect().contains(editor().cursorRect()));
}

} // namespace
} // namespace chartroom::test
