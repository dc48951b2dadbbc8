#include "core/analysis/contrast.h"
#include "core/report/why_report.h"
#include "core/text/bidi.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace chartroom::test {
namespace {

Strings labelsOf(const std::string& grammar, const std::string& sentence, Detail detail,
                 std::string_view strategy = "lck") {
    const auto analysis = analyse(usable(grammar), sentence, strategy);
    Strings labels;
    for (const EdgeId edge : analysis->chart().order) labels.push_back(analysis->label(edge, detail));
    std::ranges::sort(labels);
    return labels;
}

TEST(Labels, ShowTheFeaturesThatTellEdgesApart) {
    const std::string grammar =
        "S -> N[NUM=?n] V[NUM=?n]\n"
        "N[A=longvalue, B=longer, NUM=sg] -> 'sheep'\nN[A=longvalue, B=longer, NUM=pl] -> 'sheep'";
    EXPECT_EQ(labelsOf("S -> N\nN[A=abcdef, B=ghijklm, Z=[+pl]] -> 'x'\nN[A=abcdef, B=ghijklm, Z=[-pl]] -> 'x'", "x",
                       Detail::Short),
              (Strings{"N[+pl]", "N[-pl]", "S"}));
    EXPECT_EQ(labelsOf(grammar, "sheep", Detail::Brief),
              (Strings{"N[NUM=pl]", "N[NUM=sg]", "S → N • V[NUM=pl]", "S → N • V[NUM=sg]"}));
}

TEST(Labels, TellHelperEdgesOfTwoRulesApart) {
    const Strings labels = labelsOf("S -> A B C | A B A\nA -> 'a'\nB -> 'b'\nC -> 'c'", "a b", Detail::Short, "cky");
    EXPECT_EQ(labels, (Strings{"A", "B", "S → A B • A", "S → A B • C"}));
}

TEST(Labels, CutOnlyNamesWhoseStemsAreUnmistakable) {
    EXPECT_EQ(stems({"Preposition", "Nominal", "Noun", "Adjective", "Adj", "Determiner", "Detail", "NP_NNS"}),
              (Strings{"Prep", "Nom", "Noun", "Adjective", "Adj", "Determiner", "Detail", "NP_NNS"}));
}

TEST(Labels, SetFormulasAsLogic) {
    const auto analysis = analyse(usable(R"(S[SEM=<\P Q.all x.((P(x) & -Q(x)) -> exists y.(x = y))>] -> 'a')"), "a");
    const Tree tree = analysis->tree(0);
    EXPECT_EQ(categoryMatrix(analysis->atoms(), "S", tree.nodes[Tree::root].features).rows.at(0).text,
              "λP.λQ.∀x.((P(x) ∧ ¬Q(x)) → ∃y.(x = y))");
    EXPECT_PRED2(contains, tree.bracketed(analysis->atoms()), "<\\P Q.all x.");
}

TEST(Labels, IsolateEachRightToLeftNameButAQuotationAsAWhole) {
    const std::string a = "\u05E9\u05DD", b = "\u05EA\u05D5\u05D0\u05E8";
    const auto alone = [](const std::string& text) { return "\u200E\u2068" + text + "\u2069"; };
    const std::string plain = a + " < " + b + "_2 in “" + a + " " + b + "”.", shown = isolated(plain);
    EXPECT_EQ(shown, alone(a) + " < " + alone(b + "_2") + " in “" + alone(a + " " + b) + "”.");
    EXPECT_EQ(isolated(shown), shown);
    EXPECT_EQ(withoutIsolates(shown), plain);
    EXPECT_EQ(isolated("Bär < “猫”"), "Bär < “猫”");

    const Loaded loaded =
        usable("S -> " + a + ", " + b + "\n" + a + " < " + b + "\n" + a + " -> 'a'\n" + b + " -> 'b'");
    const Sentence sentence = SentenceReader(loaded.tables->grammar()).read("b a");
    const Explanation why = whyNot(loaded.tables, {sentence});
    EXPECT_PRED2(contains, whyReport(loaded.source(), sentence, why, Form::Text), alone(a) + " < " + alone(b));
    EXPECT_PRED2(contains, whyReport(loaded.source(), sentence, why, Form::Json), a + " < " + b);
    EXPECT_FALSE(needsShaping("Bär < “猫”"));
    EXPECT_TRUE(needsShaping("S -> '\u0643\u062A\u0628'"));
}

} // namespace
} // namespace chartroom::test
