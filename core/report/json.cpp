#include "core/report/json.h"

#include "core/terms/print.h"

#include <algorithm>

namespace chartroom {

// The library has no numbers beyond double, so such a number travels as a binary value that holds its digits.
Json toJson(Weight weight) {
    if (weight == Weight(0) || std::isnormal(weight.toDouble())) return weight.toDouble();
    const std::string digits = weight.text(10);
    return Json::binary({digits.begin(), digits.end()});
}

Json toJson(const Fragment& fragment) {
    return {{"from", fragment.span.from},
            {"to", fragment.span.to},
            {"category", fragment.category.empty() ? Json() : Json(fragment.category)}};
}

void addLines(Json& json, const Source& source, const std::vector<int>& lines) {
    json["lines"] = Json::array();
    for (const int line : lines) json["lines"].push_back(source.lineInFile(line));
    if (source.files().size() > 1)
        for (const int line : lines) json["files"].push_back(source.fileAt(source.lineRange(line).begin).name);
}

namespace {
constexpr std::size_t deepestJson = 150;

// A structure that is shared is written out at each place.
Json featuresJson(const Atoms& atoms, Workspace& space, TermPrinter& printer, NodeId node, std::size_t depth,
                  std::size_t& room) {
    if (space.kind(node) != TermKind::Structure || depth > deepestJson || room == 0) {
        const std::string text = printer.value(node);
        return text == "True" || text == "False" ? Json(text == "True") : Json(text);
    }
    --room;
    Json json = Json::object();
    for (std::size_t index = 0; index < space.arity(node); ++index) {
        const AtomId feature = space.arc(node, index).feature;
        if (feature == Atoms::slash && space.kind(space.child(node, index)) != TermKind::Structure) continue;
        json[atoms[feature]] = featuresJson(atoms, space, printer, space.child(node, index), depth + 1, room);
    }
    return json;
}

Json nodeJson(const Tree& tree, TreeNodeId id, const Atoms& atoms) {
    const TreeNode& node = tree.nodes[id];
    if (node.kind == TreeNode::Kind::Word) return {{"word", node.name}};
    Json json{{"category", node.name},
              {"features", Json::object()},
              {"from", node.span.from},
              {"to", node.span.to},
              {"children", Json::array()}};
    if (!node.features.empty()) {
        Workspace space;
        const NodeId root = space.load(node.features);
        TermPrinter printer(atoms, space, root);
        std::size_t room = 10 * node.features.size();
        json["features"] = featuresJson(atoms, space, printer, root, 0, room);
    }
    for (const TreeNodeId daughter : node.daughters) json["children"].push_back(nodeJson(tree, daughter, atoms));
    return json;
}
} // namespace

Json toJson(const Tree& tree, const Atoms& atoms) {
    std::size_t deepest = 0;
    tree.walk([&](TreeNodeId, std::size_t depth) { deepest = std::max(deepest, depth); }, [](TreeNodeId) {});
    return deepest > deepestJson ? Json() : nodeJson(tree, Tree::root, atoms);
}

std::string dump(const Json& json) {
    if (json.is_binary()) return {json.get_binary().begin(), json.get_binary().end()};
    if (!json.is_structured()) return json.dump(-1, ' ', false, Json::error_handler_t::replace);
    std::string text;
    for (auto member = json.begin(); member != json.end(); ++member)
        text += (text.empty() ? "" : ",") + (json.is_object() ? dump(member.key()) + ":" : "") + dump(*member);
    return json.is_object() ? "{" + text + "}" : "[" + text + "]";
}

} // namespace chartroom
