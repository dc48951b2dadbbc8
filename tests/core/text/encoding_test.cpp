#include "core/text/encoding.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

using namespace std::string_literals;

template <class Work> std::string errorOf(Work work) {
    try {
        work();
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return "no error";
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

TEST(Encoding, FilesComeBackAsTheyWere) {
    const std::string text = "N -> 'Bär'\nN -> 'Maß'\n";
    for (const TextFormat& format : {TextFormat{},
                                     {"UTF-8", true, "\r\n"},
                                     {"UTF-16LE", true, "\r\n"},
                                     {"UTF-16BE", false, "\n"},
                                     {"UTF-32LE", true, "\n"},
                                     {"windows-1252", false, "\r"}}) {
        const std::string bytes = encode(text, format);
        const DecodedText decoded = decode(bytes);
        EXPECT_EQ(decoded.text, text) << format.encoding;
        EXPECT_EQ(encode(decoded.text, decoded.format), bytes) << format.encoding;
    }
}

TEST(Encoding, CodePagesAreNamedOrGuessedAloud) {
    const std::string polish = "# coding: windows-1250\nN -> 'żółw'\n",
                      russian = "N -> 'собака' | 'кошка' | 'человек' | 'который' | 'говорит' | 'сегодня'\n";
    EXPECT_EQ(decode(encode(polish, {"windows-1250"})).text, polish);
    EXPECT_EQ(decode(encode(russian, {"KOI8-R"}), "KOI8-R").text, russian);
    const DecodedText guessed = decode(encode(russian, {"windows-1251"}));
    EXPECT_EQ(guessed.text, russian);
    EXPECT_TRUE(
        contains(encodingNote(Source(guessed.text), {"", SourceRange::of(guessed.text, guessed.text), guessed.format})
                     .value_or(Diagnostic())
                     .message,
                 "windows-1251"));
}

TEST(Encoding, RefusalsNameTheCause) {
    EXPECT_EQ(errorOf([] { encode("a\nN -> '猫'", {"windows-1252"}); }),
              "'猫' on line 2 does not fit the file's encoding, windows-1252");
    EXPECT_TRUE(contains(errorOf([] { decode("%PDF-1.4"); }), "PDF"));
    EXPECT_TRUE(contains(errorOf([] { decode("\177ELF\2\1\1\0\0\0\0\0\0\0\0\0"s); }), "binary"));
    EXPECT_TRUE(contains(errorOf([] { decode("a", "klingon"); }), "unknown encoding"));
    EXPECT_TRUE(contains(load("<<<<<<< HEAD\nS -> 'a'\n=======\nS -> 'b'\n>>>>>>> other\n").diagnostics.at(0).message,
                         "merge-conflict"));
}

TEST(Encoding, ALongLegacyFileKeepsEveryAccent) {
    std::string bytes, wanted;
    for (std::size_t gap = 0; gap < 3000; gap += 1 + (gap / 8)) {
        bytes += std::string(gap, 'x') + " \xE9\x80";
        wanted += std::string(gap, 'x') + " é€";
    }
    EXPECT_EQ(decode(bytes).text, wanted);
}

} // namespace
} // namespace chartroom::test
