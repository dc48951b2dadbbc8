#include "tests/ui/window_fixture.h"
#include "ui/trees/trees_pane.h"

namespace chartroom::test {
namespace {
using ProgramWindow = Window;

TEST_F(ProgramWindow, ExplainsRepairsAndGenerates) {
    openSample("dcg.pl");
    typeSentence("a dogs see");
    EXPECT_SHOWS("Why not", "argument 1 is sg in the goal, and pl in the phrase");
    clickLink("Repairs", "Step through the search");
    press("Right", 3);
    EXPECT_SHOWS("Inspector", "PBG");
    clickLink("Repairs", "apply");
    EXPECT_EQ(shown("Sentence"), "the dogs see");
    const std::size_t before = window->document().suite().size();
    menu("generate.shortest");
    EXPECT_EQ(window->document().suite().size(), before + 20);
}

TEST_F(ProgramWindow, ADiscontinuousTreeFitsASlideWithItsWordsInOrder) {
    openSample("hpsg.pl");
    press("Ctrl+4");
    const auto figure = std::dynamic_pointer_cast<const ui::TreeFigure>(bench().trees->figure());
    EXPECT_TRUE(ui::Room{ui::slideSize}.holds(figure->size()));
    std::map<double, std::string> words;
    for (const ui::PlacedNode& node : figure->plan(0).nodes) {
        const TreeNode& own = figure->tree(0).nodes[node.id];
        if (own.kind == TreeNode::Kind::Word) words[node.box.left()] = own.name;
        else EXPECT_GE(node.form, ui::NodeForm::Narrow);
        for (const ui::PlacedNode& other : figure->plan(0).nodes)
            EXPECT_TRUE(&other == &node || !other.box.intersects(node.box));
    }
    std::string sentence;
    for (const auto& [x, word] : words) sentence += word + " ";
    EXPECT_EQ(sentence, "es jemand zu_lesen versucht ");
}

} // namespace
} // namespace chartroom::test
