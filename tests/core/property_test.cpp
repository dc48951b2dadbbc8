// Seeded random grammars, against the naive parser.
#include "core/analysis/lp_advice.h"
#include "core/explain/reorder.h"
#include "core/explain/repair.h"
#include "core/explain/why.h"
#include "core/text/prose.h"
#include "core/text/unicode.h"
#include "core/transform/convert.h"
#include "core/transform/generator.h"
#include "tests/support/random_grammars.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace chartroom::test {
namespace {
using reference::Flavour;

std::multiset<std::string> shapesOf(const Analysis& analysis) {
    std::multiset<std::string> shapes;
    for (std::uint64_t index = 0; index < analysis.listed().atMost(3000); ++index) {
        Tree tree = analysis.tree(index);
        for (TreeNode& node : tree.nodes) node.features.clear();
        shapes.insert(tree.bracketed(analysis.atoms()));
    }
    return shapes;
}

void expectWeights(const Analysis& analysis, reference::Readings wanted) {
    std::ranges::sort(wanted.trees, std::greater{}, &reference::Tree::weight);
    double total = 0;
    for (std::size_t index = 0; index < wanted.trees.size(); ++index) {
        ASSERT_NEAR(analysis.tree(index).weight.toDouble() / wanted.trees[index].weight, 1, 1e-9);
        total += wanted.trees[index].weight;
    }
    if (!wanted.cyclic) {
        EXPECT_NEAR(analysis.totalWeight().value_or(-1).toDouble(), total, 1e-9 * total);
    }
    if (analysis.options().agenda == AgendaOrder::Best && !wanted.trees.empty()) {
        EXPECT_NEAR(analysis.partialTree(analysis.record().roots.front()).weight.toDouble() /
                        wanted.trees.front().weight,
                    1, 1e-9);
    }
}

void expectTold(const Analysis& analysis) {
    for (Cycle cycle = 0; cycle <= analysis.chart().cycles(); ++cycle)
        for (const Event& event : analysis.events(cycle)) ASSERT_TRUE(analysis.remark(event).reason.ends_with('.'));
}

void expectAllStrategiesAgree(unsigned count, Flavour flavour) {
    std::size_t parsed = 0, ambiguous = 0;
    forRandomGrammars(count, flavour, [&](const reference::Grammar& grammar, const Loaded& loaded, std::mt19937& dice) {
        const auto analyser = loaded.analyser();
        for (int round = 0; round < 6; ++round) {
            const Strings words = reference::randomWords(dice, 4);
            const auto wanted = reference::parse(grammar, words);
            if (!wanted) continue;
            // An LP rule that is decided higher up can cut a cycle that the naive parser still sees.
            const bool murky = wanted->cyclic && flavour.features && !grammar.lpRules.empty();
            if (murky) continue;
            std::multiset<std::string> shapes;
            for (const reference::Tree& tree : wanted->trees) shapes.insert(tree.text);
            parsed += shapes.empty() ? 0 : 1;
            ambiguous += shapes.size() > 1 ? 1 : 0;
            for (const Strategy& strategy : strategies()) {
                std::set<std::string> counts;
                for (const AgendaOrderInfo& agenda : agendaOrders) {
                    SCOPED_TRACE(joined(words, " ") + " under " + std::string(strategy.id) + ", " +
                                 std::string(agenda.id));
                    const auto analysis =
                        analyser->analyse(joined(words, " "), {.strategy = &strategy,
                                                               .agenda = agenda.order,
                                                               .record = agenda.order == AgendaOrder::Breadth});
                    ASSERT_EQ(analysis->readings().value_or(0).text(),
                              wanted->cyclic ? "infinite" : std::to_string(shapes.size()));
                    if (shapes.size() < 60) {
                        ASSERT_EQ(shapesOf(*analysis), shapes);
                        if (flavour.weights) expectWeights(*analysis, *wanted);
                    }
                    expectTold(*analysis);
                    const auto unpacked = unpackedCounts(analysis->chart());
                    counts.insert(std::to_string(analysis->chart().cycles()) + " " + unpacked.active.text() + " " +
                                  unpacked.inactive.text());
                }
                ASSERT_EQ(counts.size(), 1U) << "the edges of " << strategy.id << " depend on the agenda order";
            }
        }
    });
    EXPECT_GT(parsed, count / 3);
    EXPECT_GT(ambiguous, count / 10);
}

// Wherever they end.
TEST(Property, BacktrackingFindsTheSameTrees) {
    std::map<std::string_view, int> ended;
    for (const Flavour flavour : {Flavour{.weights = true}, Flavour{.features = true}, Flavour{.literature = true}})
        forRandomGrammars(
            250, flavour, [&](const reference::Grammar& grammar, const Loaded& loaded, std::mt19937& dice) {
                for (int round = 0; round < 6; ++round) {
                    const Strings words = reference::randomWords(dice, 4);
                    const auto wanted = reference::parse(grammar, words);
                    if (!wanted || wanted->cyclic || wanted->trees.size() > 60) continue;
                    std::multiset<std::string> shapes;
                    for (const reference::Tree& tree : wanted->trees) shapes.insert(tree.text);
                    for (const Strategy& strategy : backtrackingStrategies()) {
                        const auto search = loaded.analyser()->analyse(
                            joined(words, " "), {.strategy = &strategy,
                                                 .agenda = agendaOrders.at(static_cast<std::size_t>(round % 2)).order,
                                                 .maxEdges = 3000,
                                                 .record = true});
                        for (Cycle cycle = 0; cycle <= std::min<Cycle>(search->chart().cycles(), 30); ++cycle) {
                            ASSERT_TRUE(search->headline(cycle).ends_with('.'));
                            ASSERT_FALSE(search->partialTree(search->chart().takenIn(cycle)).nodes.empty());
                        }
                        if (!search->readings()) continue;
                        ASSERT_EQ(shapesOf(*search), shapes) << strategy.id << ": " << joined(words, " ");
                        if (flavour.weights) expectWeights(*search, *wanted);
                        ended[strategy.id] += shapes.empty() ? 0 : 1;
                    }
                }
            });
    EXPECT_GT(std::min(ended["rd"], ended["sr"]), 20);
}

// The reference parser gives the trees of any category over any words, and the readings that have such a phrase.
TEST(Property, CellWeightsAreThoseOfTheTrees) {
    int checked = 0;
    forRandomGrammars(
        150, {.weights = true}, [&](const reference::Grammar& grammar, const Loaded& loaded, std::mt19937& dice) {
            const Strings words = reference::randomWords(dice, 4);
            for (const char* id : {"cky", "earley", "lck-st", "dom"}) {
                const auto run = analyse(loaded, joined(words, " "), id);
                if (!run->edgeWeights() || !(run->readings().value_or(99) < Count(60))) continue;
                for (const EdgeId edge : run->chart().order) {
                    const Span span = run->chart().edges[edge].span;
                    if (!run->chart().edges[edge].isInactive() || run->name(edge).starts_with('\'')) continue;
                    const auto own = reference::parse(grammar, {words.begin() + span.from, words.begin() + span.to},
                                                      run->name(edge));
                    if (!own || own->cyclic) continue;
                    double best = 0, inside = 0, with = 0, total = 0;
                    for (const reference::Tree& tree : own->trees)
                        std::tie(best, inside) = std::pair(std::max(best, tree.weight), inside + tree.weight);
                    for (std::size_t index = 0; index < run->listed().atMost(60); ++index) {
                        const Tree tree = run->tree(index);
                        total += tree.weight.toDouble();
                        if (std::ranges::any_of(tree.nodes, [&](const TreeNode& node) {
                                return node.rule && node.span == span && node.name == run->name(edge);
                            }))
                            with += tree.weight.toDouble();
                    }
                    const EdgeWeight& weight = (*run->edgeWeights())[edge];
                    ASSERT_LE(weight.inside.value_or(2).toDouble(), inside * (1 + 1e-9)) << id;
                    // A filter may withhold derivations from an edge that no reading has.
                    if (with > 0 || id == std::string_view("cky")) {
                        ASSERT_NEAR(weight.best.value_or(-1).toDouble(), best, 1e-9 * best) << id;
                        ASSERT_NEAR(weight.inside.value_or(-1).toDouble(), inside, 1e-9 * inside) << id;
                    }
                    if (total > 0 && span.length() > 0) {
                        ASSERT_NEAR(weight.posterior.value_or(-1), with / total, 1e-9) << id;
                    }
                    checked += with > 0 ? 1 : 0;
                }
            }
        });
    EXPECT_GT(checked, 100);
}

TEST(Property, AtomicGrammars) { expectAllStrategiesAgree(200, {}); }
TEST(Property, WeightedGrammars) { expectAllStrategiesAgree(120, {.weights = true}); }
TEST(Property, FeatureGrammarsWithLpRules) { expectAllStrategiesAgree(300, {.features = true}); }

TEST(Property, RepetitionGroupsAndNegatedSides) {
    expectAllStrategiesAgree(150, {.weights = true, .literature = true});
}
TEST(Property, RepetitionAndLpVariablesWithFeatures) {
    expectAllStrategiesAgree(300, {.features = true, .literature = true});
}

TEST(Property, ConversionsOfRepetitionKeepTheLanguage) {
    int converted = 0;
    for (const bool features : {false, true})
        forRandomGrammars(
            180, {.features = features, .literature = true},
            [&](const reference::Grammar&, const Loaded& loaded, std::mt19937& dice) {
                std::vector<Loaded> forms{usable(toHybrid(*loaded.tables))};
                try {
                    forms.push_back(usable(toPs(*loaded.tables)));
                    EXPECT_TRUE(forms.back().tables->grammar().expressions.empty());
                    ++converted;
                } catch (const InputError& error) {
                    ASSERT_TRUE(contains(error.what(), "leaves open")) << error.what();
                }
                for (int round = 0; round < 10; ++round) {
                    const std::string sentence = joined(reference::randomWords(dice, 4), " ");
                    for (const Loaded& form : forms)
                        ASSERT_EQ(analyse(form, sentence)->succeeded(), analyse(loaded, sentence)->succeeded())
                            << sentence << "\n"
                            << form.source().text();
                }
            });
    EXPECT_GT(converted, 150);
}

TEST(Property, PsAndHybridFormsKeepTheTrees) {
    for (const Flavour flavour : {Flavour{.weights = true}, Flavour{.features = true}})
        forRandomGrammars(150, flavour, [&](const reference::Grammar&, const Loaded& loaded, std::mt19937& dice) {
            std::vector<Loaded> forms{usable(toHybrid(*loaded.tables))};
            try {
                forms.push_back(usable(toPs(*loaded.tables)));
                EXPECT_EQ(std::ranges::count(forms.back().tables->grammar().rules, RuleKind::Id, &Rule::kind), 0);
            } catch (const InputError& error) {
                ASSERT_TRUE(flavour.features && contains(error.what(), "leaves open")) << error.what();
            }
            for (int round = 0; round < 8; ++round) {
                const std::string sentence = joined(reference::randomWords(dice, 4), " ");
                const auto original = analyse(loaded, sentence);
                for (const Loaded& form : forms) {
                    const auto converted = analyse(form, sentence);
                    ASSERT_EQ(converted->readings(), original->readings()) << sentence << "\n" << form.source().text();
                    if (original->readings() < Count(100)) {
                        ASSERT_EQ(shapesOf(*converted), shapesOf(*original));
                        ASSERT_NEAR(converted->totalWeight().value_or(0).toDouble(),
                                    original->totalWeight().value_or(0).toDouble(), 1e-9);
                    }
                }
            }
        });
}

TEST(Property, NormalFormKeepsLanguageAndTotalWeight) {
    for (const bool weights : {false, true})
        forRandomGrammars(
            150, {.weights = weights}, [&](const reference::Grammar&, const Loaded& loaded, std::mt19937& dice) {
                std::string text;
                try {
                    text = toCnf(*loaded.tables);
                } catch (const InputError& error) {
                    ASSERT_TRUE(weights || Generator(loaded.tables).shortest(1, 10).empty()) << error.what();
                    return;
                }
                const Loaded form = usable(text);
                const Grammar& grammar = form.tables->grammar();
                for (const Rule& rule : grammar.rules)
                    ASSERT_TRUE(rule.word || rule.size == 2 || (rule.size == 0 && rule.mother == grammar.start.symbol))
                        << text;
                for (int round = 0; round < 10; ++round) {
                    const std::string sentence = joined(reference::randomWords(dice, 4), " ");
                    const auto original = analyse(loaded, sentence), converted = analyse(form, sentence);
                    ASSERT_EQ(converted->succeeded(), original->succeeded()) << sentence << "\n" << text;
                    if (const auto total = weights ? original->totalWeight() : std::nullopt) {
                        ASSERT_NEAR(converted->totalWeight().value_or(0).toDouble(), total->toDouble(),
                                    1e-6 * total->toDouble())
                            << sentence;
                    }
                }
            });
}

TEST(Property, GeneratorListsExactlyTheShortSentences) {
    for (const bool literature : {false, true})
        forRandomGrammars(100, {.features = true, .literature = literature},
                          [](const reference::Grammar&, const Loaded& loaded, std::mt19937&) {
                              std::set<std::string> wanted;
                              Strings candidates{""};
                              for (std::size_t next = 0; next < candidates.size(); ++next) {
                                  const std::string sentence = candidates[next];
                                  if (analyse(loaded, sentence)->succeeded()) wanted.insert(sentence);
                                  for (const char* word : {"p", "q", "r"})
                                      if (sentence.size() < 5)
                                          candidates.push_back(sentence + (sentence.empty() ? "" : " ") + word);
                              }
                              Generator generator(loaded.tables);
                              const Strings shortest = generator.shortest(100, 3);
                              EXPECT_EQ(std::set(shortest.begin(), shortest.end()), wanted);
                              EXPECT_TRUE(std::ranges::is_sorted(shortest, {}, &std::string::size));
                              for (const std::string& sentence : generator.random(5, 0, 6, 1))
                                  EXPECT_TRUE(analyse(loaded, sentence)->succeeded()) << sentence;
                          });
}

TEST(Property, LiftingTheLpRulesThatWhyNamesGivesAParse) {
    int explained = 0;
    for (const bool literature : {false, true})
        forRandomGrammars(
            400, {.literature = literature}, [&](reference::Grammar grammar, const Loaded& loaded, std::mt19937& dice) {
                grammar.lpRules.clear();
                const Loaded unordered = usable(grammar.text());
                for (int round = 0; round < 8; ++round) {
                    const std::string sentence = joined(reference::randomWords(dice, 4), " ");
                    const Explanation why =
                        whyNot(loaded.tables, {SentenceReader(loaded.tables->grammar()).read(sentence)});
                    ASSERT_EQ(why.parses, why.obstacles.empty());
                    const bool blamesOrder = !why.parses && why.obstacles.front().kind == Obstacle::Kind::Lp;
                    ASSERT_EQ(blamesOrder, !why.parses && analyse(unordered, sentence)->succeeded()) << sentence;
                    explained += blamesOrder ? 1 : 0;
                    const std::vector<LpChange> changes = changesThatAdmit(loaded, sentence, {}, {});
                    ASSERT_EQ(changes.empty(), !blamesOrder) << sentence;
                    for (const LpChange& change : changes)
                        ASSERT_TRUE(
                            analyse(usable(applyEdits(loaded.source().text(), change.edits)), sentence)->succeeded());
                    for (const Reordering& moved :
                         reorderings(loaded.tables, SentenceReader(loaded.tables->grammar()).read(sentence)))
                        ASSERT_TRUE(!why.parses && std::ranges::is_permutation(moved.sentence, sentence) &&
                                    analyse(loaded, moved.sentence)->succeeded());
                }
            });
    EXPECT_GT(explained, 5);
}

// Tries every set of edits. A word to put in is a made-up one that has exactly one entry of the lexicon.
class BruteForceRepair {
public:
    explicit BruteForceRepair(reference::Grammar grammar) {
        for (const reference::Rule& rule : std::vector(grammar.rules)) {
            if (rule.daughters.size() != 1 || rule.daughters[0].optional || rule.daughters[0].repeats ||
                rule.daughters[0].category.name[0] != '\'')
                continue;
            fillers_.emplace_back("w" + std::to_string(fillers_.size()), rule.mother.name);
            grammar.rules.push_back({rule.mother, {{{"'" + fillers_.back().first + "'"}}}});
        }
        fillers_.emplace_back("inner", "'p'");
        // The word inside rules is "p" as well, but putting it in must not bring p's lexical entries along.
        for (reference::Rule& rule : grammar.rules)
            for (reference::Daughter& daughter : rule.daughters)
                if (daughter.category.name == "'p'" && (rule.daughters.size() > 1 || daughter.optional))
                    daughter.category.name = "Inner";
        grammar.rules.push_back({{"Inner"}, {{{"'p'"}}}});
        grammar.rules.push_back({{"Inner"}, {{{"'inner'"}}}});
        loaded_ = usable(grammar.text());
        analyser_ = loaded_.analyser();
    }

    std::set<std::string> repairs(const Strings& words, int penalty) {
        found_.clear();
        search(words, 0, penalty, "", "");
        return found_;
    }

private:
    void search(const Strings& words, std::size_t at, int left, const std::string& sentence, const std::string& edits) {
        if (at == words.size() && left == 0 && analyser_->analyse(sentence, {})->succeeded()) found_.insert(edits);
        if (at < words.size()) search(words, at + 1, left, sentence + " " + words[at], edits);
        if (left == 0) return;
        const auto edit = [&](const char* kind, const std::string& category) {
            return edits + kind + std::to_string(at) + category + ";";
        };
        if (at < words.size()) search(words, at + 1, left - 1, sentence, edit("extra", ""));
        for (const auto& [word, category] : fillers_) {
            const std::string longer = joined({sentence, word}, " ");
            search(words, at, left - 1, longer, edit("missing", category));
            if (at < words.size()) search(words, at + 1, left - 1, longer, edit("replace", category));
        }
    }

    std::vector<std::pair<std::string, std::string>> fillers_;
    Loaded loaded_;
    std::unique_ptr<Analyser> analyser_;
    std::set<std::string> found_;
};

void expectRepairsAgree(unsigned count, Flavour flavour) {
    int twice = 0;
    forRandomGrammars(count, flavour, [&](const reference::Grammar& grammar, const Loaded& loaded, std::mt19937& dice) {
        BruteForceRepair oracle(grammar);
        Parser parser(loaded.tables);
        for (int round = 0; round < 5; ++round) {
            Strings words = reference::randomWords(dice, 5);
            if (!words.empty() && dice() % 3 == 0) words[dice() % words.size()] = "unknown";
            SCOPED_TRACE(joined(words, " "));
            const RepairRun run =
                repair(parseBottomUp(parser, SentenceReader(parser.grammar()).read(joined(words, " ")), {}),
                       {.maxPenalty = 2});
            int penalty = 0;
            std::set<std::string> wanted = oracle.repairs(words, 0), found;
            while (wanted.empty() && penalty < 2) wanted = oracle.repairs(words, ++penalty);
            ASSERT_EQ(run.penalty, wanted.empty() ? std::nullopt : std::optional<std::size_t>(penalty));
            for (const Repair& one : run.repairs) {
                std::string edits;
                for (const Edit& edit : one.edits)
                    edits += std::string(kindId(edit.kind)) + std::to_string(edit.at) +
                             (edit.symbol ? parser.grammar().symbols[edit.symbol] : "") + ";";
                EXPECT_TRUE(found.insert(edits).second);
                EXPECT_TRUE(analyse(loaded, repairedText(run.sentence, one))->succeeded()) << edits;
            }
            wanted.erase("");
            ASSERT_EQ(found, wanted);
            twice += run.penalty == 2U ? 1 : 0;
        }
    });
    EXPECT_GT(twice, 20);
}

TEST(Property, RepairsEqualBruteForce) { expectRepairsAgree(150, {}); }
TEST(Property, RepairsWithRepetitionEqualBruteForce) {
    for (const bool features : {false, true}) expectRepairsAgree(100, {.features = features, .literature = true});
}
TEST(Property, RepairsWithFeaturesEqualBruteForce) { expectRepairsAgree(150, {.features = true}); }

} // namespace
} // namespace chartroom::test
