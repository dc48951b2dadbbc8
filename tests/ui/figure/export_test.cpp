#include "tests/support/window/debugger_fixture.h"
#include "ui/common/theme.h"

#include <QXmlStreamReader>

namespace chartroom::test {
namespace {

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

} // namespace
} // namespace chartroom::test
