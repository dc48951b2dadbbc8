#include "core/analysis/absence.h"
#include "core/analysis/repair_analysis.h"
#include "core/analysis/stepping.h"
#include "core/explain/why.h"
#include "core/report/compare_report.h"
#include "core/report/latex.h"
#include "core/teaching/experiments.h"
#include "core/text/builtin.h"
#include "core/text/prose.h"
#include "core/transform/convert.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace chartroom::test {
namespace {
std::string remarks(const std::string& grammar, const std::string& sentence, std::string_view strategyId,
                    AgendaOrder agenda = AgendaOrder::Depth) {
    const auto analysis = analyse(usable(grammar), sentence, strategyId, agenda);
    std::string all;
    for (Cycle cycle = 0; cycle <= analysis->chart().cycles(); ++cycle)
        for (const Event& event : analysis->events(cycle))
            all += analysis->remark(event).subject + ": " + analysis->remark(event).reason + "\n";
    return all;
}

#define EXPECT_SAYS(text, part) EXPECT_PRED2(contains, text, part)

TEST(Remarks, GiveEachEventItsReason) {
    const std::string english = sample("english.grammar");
    EXPECT_SAYS(remarks(english, "Kim barked", "td"), "NP was needed at 0 before, so its rules have been tried.");
    EXPECT_SAYS(remarks(english, "the dog barked", "lck-st"),
                "NP → Det • Adj N: Selectivity: it would need Adj, which cannot begin with “dog”.");
    EXPECT_SAYS(remarks(english, "Kim saw Kim", "lck-t"),
                "Top-down filter: nothing that is needed at 2 can begin with S.");
    EXPECT_SAYS(remarks(english, "Kim saw Kim", "lck-t", AgendaOrder::Breadth), "now that the need has arrived");
    EXPECT_SAYS(remarks(english, "Kim saw Kim with Kim", "lck"), "so this derivation is packed");
    EXPECT_SAYS(remarks(sample("agreement.grammar"), "she run", "lck"), "agr.num should be sg, but is pl");
    const std::string free = "S -> A, B, C\nA < X\nX < C\nA -> 'a'\nB -> 'b'\nC -> 'c'";
    EXPECT_SAYS(remarks(free, "b c a", "lck"),
                "S → B C • {A}: LP rule: A must precede C, by A < X (line 2) and X < C (line 3).");
    EXPECT_SAYS(remarks(free, "b a c", "dom"), "Fails, as A cannot come last.");
    EXPECT_SAYS(remarks(free, "b a c", "dom"), "Fails: no C ends at 0.");
    EXPECT_SAYS(remarks(sample("german-case.grammar"), "sieht der Vater ihn", "td"), "NP[+pro] must precede NP[-pro]");
}

TEST(Stepping, TheAgendaAtAnyCycleIsAFilter) {
    const auto analysis = analyse(usable(sample("english.grammar")), "the man saw the dog", "cky");
    const Chart& chart = analysis->chart();
    for (Cycle cycle = 0; cycle < chart.cycles(); ++cycle) {
        const auto agenda = chart.agendaAt(cycle, 1000);
        ASSERT_EQ(agenda.size(), chart.agendaSize(cycle));
        EXPECT_EQ(agenda.at(0), chart.takenIn(cycle + 1));
    }
    EXPECT_EQ(chart.agendaSize(chart.cycles()), 0U);
}

TEST(Stepping, PicksChangeTheOrderButNotTheChart) {
    const Loaded loaded = usable(sample("english.grammar"));
    const auto plain = analyse(loaded, "the man saw the dog");
    const EdgeId last = plain->chart().agendaAt(0, 100).back();
    const auto picked = loaded.analyser()->analyse("the man saw the dog", {.picks = {last}});
    EXPECT_EQ(picked->chart().takenIn(1), last);
    EXPECT_EQ(picked->chart().cycles(), plain->chart().cycles());
    EXPECT_EQ(trees(*picked), trees(*plain));
}

TEST(Stepping, NamesTheFilterThatSavedAnEdge) {
    const Loaded loaded = usable(sample("wang.grammar"));
    const auto reasons = missingFrom(*analyse(loaded, "a a b c", "lck"), *analyse(loaded, "a a b c", "lck-t"));
    EXPECT_EQ(
        std::ranges::count_if(reasons, [](const std::string& reason) { return reason.starts_with("Top-down filter"); }),
        4);
    EXPECT_EQ(std::ranges::count(reasons, ""), std::ssize(reasons) - 4);
}

std::string why(const std::string& grammar, const std::string& sentence, const char* category = nullptr,
                std::optional<Span> span = {}) {
    const Loaded loaded = usable(grammar);
    Question question{SentenceReader(loaded.tables->grammar()).read(sentence), {}, span};
    if (category) question.category = loaded.tables->grammar().symbols.find(category);
    const Explanation explanation = whyNot(loaded.tables, question);
    Strings parts;
    for (const Obstacle& obstacle : explanation.obstacles)
        parts.push_back(std::string(kindId(obstacle.kind)) + " " +
                        (obstacle.lines.empty() ? "" : loaded.source().linesText(obstacle.lines)) + " " +
                        obstacle.path + ": " + obstacle.message);
    return joined(parts, "\n") + "\n" + explanation.fragmentsText;
}

TEST(Why, FindsTheFewestObstacles) {
    EXPECT_SAYS(why("S -> A, B, C\nX < C\nA < X\nA -> 'a'\nB -> 'b'\nC -> 'c'", "c b a"),
                "lp lines 2 and 3 : A “a” comes too late");
    EXPECT_SAYS(why(sample("agreement.grammar"), "these dog bark"), "agr.num: N “dog” does not fit");
    EXPECT_EQ(std::ranges::count(why(sample("agreement.grammar"), "these dog bark"), '\n'), 1);
    EXPECT_EQ(std::ranges::count(why(sample("agreement.grammar"), "these dog barks"), '\n'), 1);
    EXPECT_EQ(std::ranges::count(why(sample("agreement.grammar"), "these dog see a cats"), '\n'), 2);
    EXPECT_SAYS(why(sample("german-case.grammar"), "sieht der Vater ihn"),
                "NP “ihn” comes too late, after NP “der Vater”: NP[+pro] must precede NP[-pro], by");
    EXPECT_SAYS(why("%start S[+fin]\nS[-fin] -> 'go'", "go"), "fin should be +, but is -");
}

TEST(Why, OtherwiseSaysHowFarItGot) {
    const std::string english = sample("english.grammar");
    EXPECT_SAYS(why(english, "the old barked"),
                "After “the old” the grammar expects N, but finds “barked”.\n[Det the] [Adj old] [VP barked]");
    EXPECT_SAYS(why(english, "the dog"), "The words form NP, but not S.");
    EXPECT_SAYS(why(english, "the cat barked"), "unknown-word");
    EXPECT_SAYS(why(english, "Kim saw the dog", "PP", Span{1, 4}), "The words form VP, but not PP.");
}

RepairRun repaired(const std::string& grammar, const std::string& sentence, const RepairOptions& options = {}) {
    Parser parser(usable(grammar).tables);
    return repair(parseBottomUp(parser, SentenceReader(parser.grammar()).read(sentence), {}), options);
}

Strings texts(const RepairRun& run) {
    Strings all(run.repairs.size());
    std::ranges::transform(run.repairs, all.begin(),
                           [&](const Repair& one) { return repairedText(run.sentence, one); });
    return all;
}

TEST(Repair, ChoosesWordsThatAgreeAndAreCloseInSpelling) {
    EXPECT_EQ(texts(repaired(sample("agreement.grammar"), "she run")), (Strings{"they run", "she runs"}));
    EXPECT_EQ(texts(repaired(sample("english.grammar"), "the yuong dog barked", {.preferences = true})),
              (Strings{"the young dog barked", "the dog barked"}));
}

TEST(Repair, CostsAGrammaticalSentenceNothing) {
    const RepairRun run = repaired(sample("english.grammar"), "the dog barked");
    EXPECT_EQ(run.penalty, 0U);
    EXPECT_TRUE(run.chart.edges.empty());
}

TEST(Repair, ReportsTheFirstBeforeTheSearchEndsAndStopsAtThePenalty) {
    Cycle first = never;
    const RepairRun run = repaired(sample("mellish.grammar"), "the gardener collects manure if the autumn",
                                   {.onFirst = [&](const Repair& one) { first = one.found; }});
    EXPECT_LT(first, run.chart.cycles());
    EXPECT_FALSE(repaired(sample("english.grammar"), "in in in in", {.maxPenalty = 1}).penalty);
}

TEST(Repair, IsToldLikeAParse) {
    const RepairAnalysis analysis(
        repaired(sample("english.grammar"), "the dog barked xyz the park", {.search = {.record = true}}));
    std::string all;
    for (Cycle cycle = 1; cycle <= analysis.chart().cycles(); ++cycle)
        for (const Event& event : analysis.events(cycle - 1))
            all += analysis.label(event.edge, Detail::Full) + analysis.remark(event).reason;
    for (const char* part : {"<GOAL from 0 to 6 needs [S!] from 0 to 6>", "<PP from 3 to 6 needs [P!] from 3 to 4>",
                             "Unknown word rule", "Garbage rule"})
        EXPECT_SAYS(all, part);
    EXPECT_EQ(trees(analysis).size(), analysis.run().repairs.size());
}

TEST(Convert, WritesReadableGrammarsAndRefusesHugeOnes) {
    EXPECT_EQ(toHybrid(*usable("# c\nS -> B, A [0.5] | C, D\nA < B\nC < E\n").tables), "# c\nS -> A B [0.5] | C, D\n");
    EXPECT_EQ(toPs(*usable("S -> (N'), 'x'\nN' -> \"o'\"").tables),
              "# N' is called N_bar here, because NLTK cannot read its name.\n%start S\nS -> N_bar 'x'\nS -> 'x'\nS -> "
              "'x' N_bar\nN_bar -> \"o'\"\n");
    EXPECT_THROW(toPs(*usable("S -> a, b, c, d, e, f, g, h, i, j").tables), LimitError);
}

TEST(Tables, KeepUserTextAsTextAndShowLimitsAsSuch) {
    const Table table{"",
                      {{"a", "A"}, {"n", "N"}},
                      {{"=1+1", std::size_t{7}}, {"say \"x\", y", Count::infinite()}, {"3/4", TableCell::absent("–")}}};
    EXPECT_EQ(table.render(Form::Csv), "a,n\n\"'=1+1\",7\n\"say \"\"x\"\", y\",infinite\n\"'3/4\",\n");
    EXPECT_EQ(latexText("$_<猫"), "\\$\\_\\textless{}\\cjk{732B}{猫}");
    const Comparison stopped = compare({{usable("S -> S S | 'a'"), &strategy("td")}}, readSuite("a\na a a a a a"),
                                       {.settings = {{.maxEdges = 12}, {}}});
    EXPECT_SAYS(totalsTable(stopped, Packing::Packed).render(Form::Json),
                R"("outcome":"limit","readings":null,"active":null)");
}

TEST(Experiments, RunOnTheSamples) {
    EXPECT_SAYS(experiments()[0].run({}).render(Form::Text), "618 more inactive edges in every row");
    EXPECT_SAYS(experiments()[1].run({}).render(Form::Csv), "td,16,16,12,12,28\nlck,9,9,16,16,25");
    const Table volk = experiments()[2].run({});
    EXPECT_LT(volk.rows.at(1).at(2).value, volk.rows.at(0).at(2).value);
    EXPECT_EQ(experiments()[3].run({}).rows.size(), 20U);
}

} // namespace
} // namespace chartroom::test
