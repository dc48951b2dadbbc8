#include "core/teaching/worksheet.h"
#include "tests/support/helpers.h"

#include <gtest/gtest.h>

namespace chartroom::test {
namespace {

TEST(Worksheets, ShowOnlyTheGivenCyclesAndTheKeyShowsAll) {
    const std::shared_ptr<const Analysis> run = analyse(usable(sample("english.grammar")), "the dog saw Kim", "lck");
    const auto labels = [&](const SheetOptions& options, bool answers) {
        std::size_t count = 0;
        for (const SheetTable& table : worksheetOf(run, options).tables)
            for (const SheetTable::Row& row : table.rows)
                for (std::size_t column = 1; column < (options.form == SheetForm::Matrix ? row.cells.size() : 2);
                     ++column)
                    for (const SheetText& text : row.cells[column].value_or(std::vector<SheetText>()))
                        count += text.answer == answers ? 1 : 0;
        return count;
    };
    for (const SheetForm form : {SheetForm::Edges, SheetForm::Matrix, SheetForm::StateSets}) {
        EXPECT_EQ(labels({form, 5}, false), 5U);
        EXPECT_EQ(labels({form, 5}, true), 0U);
        EXPECT_EQ(labels({form, 5, true}, true), 15U);
    }
    EXPECT_EQ(
        worksheetOf(run, {.answers = true}).tables[0].rows[4].cells[3].value_or(std::vector<SheetText>()).at(0).text,
        "fundamental 2 + 4");
}

TEST(Worksheets, VariantsAreAboutAsLargeAndFollowTheSeed) {
    const Loaded loaded = usable(sample("english.grammar"));
    const std::string like = "the dog saw a man";
    const std::vector<std::string> variants = variantsOf(loaded, like, {}, 8, 3);
    EXPECT_EQ(std::set(variants.begin(), variants.end()).size(), 8U);
    for (const std::string& sentence : variants)
        EXPECT_NEAR(analyse(loaded, sentence)->chart().cycles(), analyse(loaded, like)->chart().cycles(), 2)
            << sentence;
    EXPECT_EQ(variantsOf(loaded, like, {}, 8, 3), variants);
    EXPECT_NE(variantsOf(loaded, like, {}, 8, 4), variants);
    EXPECT_THROW(variantsOf(usable("S -> 'a'"), "a", {}, 2, 1), InputError);
}

} // namespace
} // namespace chartroom::test
