#include "core/report/check_report.h"
#include "core/text/encoding.h"
#include "core/transform/convert.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>

namespace chartroom::test {
namespace {

double bestWeight(const Loaded& loaded, const std::string& sentence) {
    const auto analysis = analyse(loaded, sentence);
    return analysis->succeeded() ? std::stod(analysis->tree(0).weight.text()) : -1;
}

Diagnostic withCode(const std::string& text, std::string_view code) {
    const Diagnostics all = load(text).allDiagnostics();
    const auto found = std::ranges::find(all, code, &Diagnostic::code);
    return found == all.end() ? Diagnostic{"", Severity::Note, {}, "none"} : *found;
}

std::string mended(const std::string& text, std::string_view code) {
    return applyEdits(text, withCode(text, code).fix.value_or(QuickFix()).edits);
}

TEST(Layouts, OneGrammarReadsTheSameInEach) {
    const std::vector<std::pair<Layout, std::string>> forms{
        {Layout::Rules, "S -> N V [1]\nN -> 'owls' [3/4] | 'bats' [1/4]\nV -> 'hunt' [1]"},
        {Layout::Rules, "Grammar with 4 productions (start state = S)\n  N -> 'owls' [0.75]\n  N -> 'bats' [0.25]\n"
                        "  S -> N V [1.0]\n  V -> 'hunt' [1.0]"},
        {Layout::Rules, "%weights counts\nS -> N V [5]\nN -> owls [2] | bats [1] | owls [1]\nV -> hunt [9]"},
        {Layout::HashWeights, "S\nN -> owls # 0.75\nN -> bats #0.25\nS -> N V # 1\nV -> hunt # 1"},
        {Layout::ColonWeights, "S -> N V:1\nN -> owls: 0.75 | bats : 1/4 # rare\nV -> hunt :1.0"},
        {Layout::WeightFirst, "3 N owls\n1 N bats\n1 START N V\n1 V hunt"},
        {Layout::WeightFirst, "%weights costs\n0 ROOT N V\n0.41503749927884381 N owls\n2 N bats\n0 V hunt"},
        {Layout::WeightLast, "S\tN V\t1\nN\towls\t0.75\nN\tbats\t0.25 # rare\nV\thunt\t1"}};
    for (const auto& [layout, text] : forms) {
        const Loaded loaded = usable(text);
        EXPECT_EQ(loaded.readings.front().layout, layout) << text;
        EXPECT_NEAR(bestWeight(loaded, "owls hunt"), 0.75, 1e-6) << text;
        EXPECT_EQ(std::ranges::count(loaded.allDiagnostics(), Severity::Warning, &Diagnostic::severity), 0) << text;
    }
    EXPECT_EQ(readings("S N V\nN 1\nN 2\nN 3\nV hunt", "2 hunt"), "1");
    EXPECT_EQ(problems("S N V 1\nN owls n/a\nV hunt 1"), (Strings{"layout@1:1", "syntax@2:8"}));
}

TEST(Layouts, ADoubtfulOneOffersTheOther) {
    const std::string numbered = "S -> A # 1\nA -> a # 2\nA -> b # 3";
    EXPECT_FALSE(usable(numbered).tables->grammar().hasWeights);
    EXPECT_TRUE(usable(mended(numbered, "layout")).tables->grammar().hasWeights);
    const std::string weighted = "# mine\nS -> a # 0.5\nS -> b # 0.5";
    EXPECT_EQ(mended(weighted, "layout"), "# mine\n%layout rules\nS -> a # 0.5\nS -> b # 0.5");
    EXPECT_FALSE(usable(mended(weighted, "layout")).tables->grammar().hasWeights);
}

TEST(Layouts, CostsAreNoticedEvenWhereNoneIsZero) {
    const std::string costs = "1 ROOT a\n2 ROOT b\n2 ROOT c";
    EXPECT_PRED2(contains, withCode(costs, "weight-kind").message, "--weights costs");
    EXPECT_EQ(bestWeight(usable(mended(costs, "weight-kind")), "a"), 0.5);
    EXPECT_EQ(withCode("1 ROOT A\n1 A a\n2 A b\n2 A c", "weight-kind").message, "none");
    EXPECT_PRED2(contains, withCode("0.2 ROOT a\n0.3 ROOT b", "weight-kind").message, "--weights probabilities");
}

TEST(Layouts, BnfIsExtendedOnlyWhereWordsAreQuoted) {
    const std::string extended = "<word list> ::= <w> { \",\" <w> } [ \".\" ] ;\n<w> ::= \"a\"\n  | ( \"b\" | 'c' )+ ;";
    EXPECT_EQ(trees(extended, "a , b c ."), Strings{"(word-list (w a) , (w b c) .)"});
    EXPECT_EQ(readings("<e> ::= ( <e> ) | <e> * x | { } | <empty>", "( { } * x )"), "1");
    EXPECT_EQ(problems("<a> ::= <b> x"), (Strings{"layout@1:2", "undefined@1:10"}));
}

TEST(Layouts, SpellingsAreSettledByTheWholeFile) {
    EXPECT_EQ(readings("S -> NP , S|<,-NP>\nS|<,-NP> -> NP=2\nNP=2 -> 'b'\nNP -> 'a'\n, -> ','", "a , b"), "1");
    EXPECT_EQ(readings("S -> id = E ; | we 'll go\nE -> id", "id = id ;"), "1");
    EXPECT_EQ(readings("E -> '('E')' | 'x'", "( x )"), "1");
    EXPECT_EQ(readings("S -> 'rock'n'roll' N'\nN' -> 'x'", "rock'n'roll x"), "1");
    EXPECT_EQ(problems("S -> 'dog"), Strings{"syntax@1:6"});
    EXPECT_EQ(readings("S -> a S b | λ", ""), "1");
    EXPECT_EQ(readings("S -> 'a' | 'λ'", "λ"), "1");
}

TEST(Misreadings, EachFixGivesTheGrammarThatWasMeant) {
    const std::vector<std::pair<std::string, std::string>> cases{{"S -> aSb | ab", "a a b b"},
                                                                 {"S -> N V.\nN -> 'Ada'.\nV -> 'left' .", "Ada left"},
                                                                 {"E -> E + T | T\nT -> ( E ) | x", "( x + x )"},
                                                                 {"S -> NP VP\nNp -> we\nVP -> run", "we run"},
                                                                 {"N -> 'a'\nS -> N N", "a a"},
                                                                 {"S -> a S | epsilon", "a"}};
    for (const auto& [text, sentence] : cases) {
        EXPECT_EQ(readings(text, sentence), "0") << text;
        EXPECT_EQ(readings(mended(text, "misread"), sentence), "1") << text;
    }
    EXPECT_PRED2(contains, withCode("S -> NP VP\nVP -> V NP", "misread").message, "--with");
    EXPECT_EQ(problems("S -> NP left\nNP -> Papa | IBM | Mr. Name | the U.S.\nName -> Sir Robin").size(), 1U); // IBM
    EXPECT_EQ(problems("S -> N V\nN -> Nora | IBM | Mr. Sand\nV -> left"), Strings());
}

TEST(ForeignFormats, GetOneMessageThatNamesThem) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"#JSGF V1.0;\ngrammar hi;\npublic <a> = hello | hi;\n<b> = x;", "JSGF"},
        {"%token NUM\n%%\nexp: exp '+' NUM\n | NUM;\n", "Yacc"},
        {repeated("(S (NP (N we)) (VP (V go)))\n", 50), "treebank"},
        {"{\"S\": [[\"NP\", \"VP\"]],\n \"NP\": []}", "JSON"},
        {repeated("Now is the winter of our discontent\n", 2000), "no layout"}};
    for (const auto& [text, name] : cases) {
        const Diagnostics found = load(text).allDiagnostics();
        ASSERT_EQ(found.size(), 1U) << name;
        EXPECT_PRED2(contains, found.front().message, name);
    }
}

TEST(Meanings, FollowNltk) {
    const auto meaning = [](const std::string& combined, const std::string& noun, const std::string& verb) {
        const std::string tree = trees("S[M=<" + combined + ">] -> N[M=?a] V[M=?v] N[M=?b]\nN[M=<" + noun +
                                           ">] -> 'n'\nV[M=<" + verb + ">] -> 'v'",
                                       "n v n")
                                     .at(0);
        return tree.substr(6, tree.find(">]") - 6);
    };
    EXPECT_EQ(meaning("app(app(?v,?b),?a)", "kim", "\\y x(see(x,y))"), "see(kim,kim)");
    EXPECT_EQ(meaning("?v(?b,?a)", "kim", "\\y x.app(x,y)"), "app(kim,kim)");
    EXPECT_EQ(meaning("?v(?b,?a)", "@x", "\\y x.see(x,y)"), "see(@x,@x2)");
    EXPECT_EQ(meaning("?v(?b,?a)", "z", "\\y x.exists z2.see(x,y,z2)"), "exists z1.see(z,z2,z1)");
    EXPECT_EQ(meaning("?v(?a,?b)", "two", "+"), "+(two,two)");
    EXPECT_EQ(readings("S -> N[M=<j>]\nN[M=<j>] -> 'j'\nN[M=<m>] -> 'm'", "m"), "0");
    EXPECT_EQ(problems("S[M=<?f(?a)>] -> N[M=?a]\nN[M=<?g>, G=?g] -> 'n'"), Strings{"unbound-variable@1:6"});
}

TEST(Encoding, ADeclaredOneIsHeldAgainstTheBytes) {
    for (const std::string name : {"utf8", "UTF_8", "utf-8-unix", "ascii", "utf-16", "klingon"}) {
        const std::string bytes = "# coding: " + name + "\nS -> 'caf\xE9'\n";
        const DecodedText decoded = decode(bytes);
        EXPECT_PRED2(contains, decoded.text, "café") << name;
        EXPECT_EQ(decoded.format.belied, name);
        EXPECT_EQ(encode(decoded.text, decoded.format), bytes) << name;
    }
    const std::string vietnamese = "# coding: windows-1258\nS -> 'a\xCC'\n"; // a combining accent
    EXPECT_EQ(encode(decode(vietnamese).text, decode(vietnamese).format), vietnamese);
}

TEST(Conversions, KeepAPcfgProperAndItsDigits) {
    const Loaded normal = usable(toCnf(*usable("S -> 'a' B B [1.0]\nB -> 'b' [0.7] | [0.3]").tables));
    EXPECT_EQ(std::ranges::count(normal.allDiagnostics(), "weight-sum", &Diagnostic::code), 0);
    EXPECT_NEAR(bestWeight(normal, "a b b"), 0.49, 1e-6);
    EXPECT_PRED2(contains, toPs(*usable("S -> 'a' [1e-7] | 'b' [0.9999999]").tables), "[0.0000001]");
}

class SeveralFiles : public testing::Test {
protected:
    SeveralFiles() { std::filesystem::create_directories(folder_ / "more"); }
    ~SeveralFiles() override {
        std::error_code ignored;
        std::filesystem::remove_all(folder_, ignored);
    }
    std::filesystem::path write(const std::string& name, const std::string& bytes) const {
        std::ofstream(folder_ / name, std::ios::binary) << bytes;
        return folder_ / name;
    }

private:
    std::filesystem::path folder_ =
        std::filesystem::path(testing::TempDir()) / testing::UnitTest::GetInstance()->current_test_info()->name();
};

TEST_F(SeveralFiles, EachIsReadOnceInItsOwnLayout) {
    write("more/nouns.gr", "%include ../main.grammar\n%include verbs.txt\n1 N owls\n3 N bats");
    write("more/verbs.txt", "V -> 'hunt'\nV -> 'hunt'");
    const Loaded loaded =
        loadFile(write("main.grammar", "%include 'more/nouns.gr'\n%include \"./more/../more/nouns.gr\"\nS -> N V"));
    EXPECT_EQ(loaded.source().files().size(), 3U);
    EXPECT_EQ(bestWeight(loaded, "bats hunt"), 0.75);
    EXPECT_PRED2(contains, checkReport(loaded, "x/main.grammar", Form::Text),
                 "x/more/verbs.txt:2:6: note: V → 'hunt' repeats the rule on line 1 of more/verbs.txt");
    EXPECT_EQ(readings(toHybrid(*loaded.tables), "owls hunt"), "1");
}

TEST_F(SeveralFiles, WhatCannotBeIncludedIsAnErrorAtItsLine) {
    const Loaded loaded = loadFile(write("main.grammar", "S -> N\n%include gone\n%include more"));
    const std::string report = checkReport(loaded, "main.grammar", Form::Text);
    EXPECT_PRED2(contains, report, ":2:10: error: cannot read gone: no such file");
    EXPECT_PRED2(contains, report, ":3:10: error: cannot read more: it is not a plain file");
    EXPECT_EQ(problems("%include 'a'\nS -> 'a'"), Strings{"include@1:11"});
}

TEST_F(SeveralFiles, AnIncludedFileTakesTheGrammarsCodePage) {
    write("words", "N -> 'b\xEC\x9E\xED'");
    EXPECT_TRUE(
        analyse(loadFile(write("main", "# coding: windows-1250\n%include words\nS -> N")), "běží")->succeeded());
}

} // namespace
} // namespace chartroom::test
