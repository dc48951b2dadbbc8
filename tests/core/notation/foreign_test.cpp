#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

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

} // namespace
} // namespace chartroom::test
