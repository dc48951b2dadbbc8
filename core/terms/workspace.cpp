#include "core/terms/workspace.h"

#include "core/base/limits.h"

#include <fmt/format.h>

#include <algorithm>

namespace chartroom {

Workspace::Descent::Descent(Workspace& workspace) : depth_(workspace.depth_) {
    if (depth_ >= limits::termDepth)
        throw LimitError(fmt::format("a category grew more than {} levels deep", limits::termDepth));
    ++depth_;
}

void Workspace::clear() {
    nodes_.clear();
    arcs_.clear();
    path_.clear();
    clashes_ = nullptr;
    visit_ = 0;
}

NodeId Workspace::leaf(TermKind kind, std::uint32_t payload) { return nodes_.add({kind, payload}); }

NodeId Workspace::compound(TermKind kind, std::span<const NodeId> children) {
    const NodeId node =
        nodes_.add({kind, static_cast<std::uint32_t>(children.size()), static_cast<std::uint32_t>(arcs_.size())});
    for (const NodeId child : children) arcs_.push_back({{}, child});
    return node;
}

NodeId Workspace::structure(std::vector<Arc> arcs) {
    std::ranges::sort(arcs, {}, &Arc::feature);
    const NodeId node = nodes_.add(
        {TermKind::Structure, static_cast<std::uint32_t>(arcs.size()), static_cast<std::uint32_t>(arcs_.size())});
    arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
    return node;
}

std::vector<NodeId> Workspace::children(NodeId node) const {
    std::vector<NodeId> all(arity(node));
    for (std::size_t index = 0; index < all.size(); ++index) all[index] = child(node, index);
    return all;
}

NodeId Workspace::valueOf(NodeId structure, AtomId feature) const {
    const auto arcs = std::span(arcs_).subspan(nodes_[resolve(structure)].firstArc, arity(structure));
    const auto found = std::ranges::lower_bound(arcs, feature, {}, &Arc::feature);
    return found != arcs.end() && found->feature == feature ? resolve(found->value) : NodeId();
}

NodeId Workspace::load(TermView term) {
    shareable_.clear();
    const Cell* cell = term.data();
    return loadNext(cell);
}

NodeId Workspace::loadNext(const Cell*& cell) {
    const Cell head = *cell++;
    if (head.kind() == TermKind::Shared) return shareable_[head.payload()];
    const std::size_t first = arcs_.size();
    const NodeId node = nodes_.add({head.kind(), head.payload(), static_cast<std::uint32_t>(first)});
    if (head.kind() == TermKind::Variable || head.kind() == TermKind::Structure) shareable_.push_back(node);
    if (isLeaf(head.kind())) return node;
    arcs_.resize(first + head.payload());
    for (std::size_t index = 0; index < head.payload(); ++index) {
        const AtomId feature = head.kind() == TermKind::Structure ? AtomId((cell++)->payload()) : AtomId();
        const NodeId value =
            cell->kind() == TermKind::Atom ? leaf(TermKind::Atom, (cell++)->payload()) : loadNext(cell);
        arcs_[first + index] = {feature, value};
    }
    return node;
}

TermView Workspace::view(NodeId root) {
    buffer_.clear();
    ++visit_;
    numbered_ = 0;
    emit(root);
    return buffer_;
}

Term Workspace::store(NodeId root) {
    view(root);
    return buffer_;
}

void Workspace::emit(NodeId node) {
    node = resolve(node);
    if (nodes_[node].kind > TermKind::Sequence) node = evaluate(node);
    const Node here = nodes_[node];
    if (here.kind == TermKind::Variable || here.kind == TermKind::Structure) {
        if (here.visit == visit_) {
            buffer_.emplace_back(TermKind::Shared, here.number);
            return;
        }
        nodes_[node].visit = visit_;
        nodes_[node].number = numbered_++;
    }
    buffer_.emplace_back(here.kind, here.payload);
    if (isLeaf(here.kind)) return;
    if (buffer_.size() > limits::termCells)
        throw LimitError(fmt::format("a category grew past {} values", limits::termCells));
    const Descent descent(*this);
    for (std::size_t index = 0; index < here.payload; ++index) {
        const Arc next = arcs_[here.firstArc + index];
        if (here.kind == TermKind::Structure) buffer_.emplace_back(TermKind::Feature, next.feature.index());
        if (nodes_[next.value].kind == TermKind::Atom) buffer_.emplace_back(TermKind::Atom, nodes_[next.value].payload);
        else emit(next.value);
    }
}

std::vector<bool> Workspace::reachableFrom(NodeId root) const {
    std::vector<bool> seen(nodes_.size());
    for (std::vector<NodeId> open{resolve(root)}; !open.empty();) {
        const NodeId node = open.back();
        open.pop_back();
        if (seen[node.index()]) continue;
        seen[node.index()] = true;
        for (std::size_t index = 0; index < arity(node); ++index) open.push_back(child(node, index));
    }
    return seen;
}

} // namespace chartroom
