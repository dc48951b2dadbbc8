#include "core/transform/generator.h"
#include "tests/support/helpers.h"
#include "tests/support/random_grammars.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace chartroom::test {
namespace {

TEST(Generator, GeneratorListsExactlyTheShortSentences) {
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

TEST(RandomSentences, AreDrawnByTheWeights) {
    Generator generator(usable("S -> 'a' [0.9] | 'b' T [0.1]\nT -> 'c' [0.5] | 'd' [0.5]").tables);
    int common = 0;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) common += generator.random(1, 0, 5, seed).front() == "a" ? 1 : 0;
    EXPECT_NEAR(common, 900, 30);
}

TEST(RandomSentences, HoldToFeaturesThatTheirDrawingLeavesOut) {
    const Loaded loaded = usable("S -> A[m=?x] A[m=?x]\nA[m=<one>] -> 'a'\nA[m=<two>] -> 'b'");
    Strings sentences = Generator(loaded.tables).random(9, 0, 4, 1);
    std::ranges::sort(sentences);
    EXPECT_EQ(sentences, (Strings{"a a", "b b"}));
}

} // namespace
} // namespace chartroom::test
