#include "core/terms/workspace.h"

namespace chartroom {

bool Workspace::unify(NodeId wanted, NodeId found) {
    if (!merge(wanted, found)) return false;
    ++visit_;
    return acyclic(wanted);
}

std::vector<Clash> Workspace::unifyLeniently(NodeId wanted, NodeId found) {
    std::vector<Clash> clashes;
    clashes_ = &clashes;
    if (!unify(wanted, found)) clashes.emplace_back();
    clashes_ = nullptr;
    return clashes;
}

bool Workspace::clash(NodeId a, NodeId b) {
    if (clashes_) clashes_->push_back({path_, a, b});
    return clashes_ != nullptr;
}

bool Workspace::merge(NodeId a, NodeId b) {
    a = resolve(a);
    b = resolve(b);
    if (a == b) return true;
    if (nodes_[b].kind == TermKind::Variable) {
        nodes_[b].forward = a;
        return true;
    }
    if (nodes_[a].kind == TermKind::Variable) {
        nodes_[a].forward = b;
        return true;
    }
    if (nodes_[a].kind > TermKind::Sequence || nodes_[b].kind > TermKind::Sequence) {
        a = evaluate(a);
        b = evaluate(b);
    }
    const Node left = nodes_[a], right = nodes_[b];
    if (left.kind != right.kind) return clash(a, b);
    if (left.kind == TermKind::Structure) return mergeStructures(a, b);
    if (left.kind == TermKind::Hint) return true;
    if (left.payload != right.payload) return clash(a, b);
    if (isLeaf(left.kind)) return true;

    // Parts of a value have no path of their own: a clash inside is one clash of the whole.
    const Descent descent(*this);
    auto* const clashes = std::exchange(clashes_, nullptr);
    bool merged = true;
    for (std::size_t index = 0; merged && index < left.payload; ++index)
        merged = merge(arcs_[left.firstArc + index].value, arcs_[right.firstArc + index].value);
    clashes_ = clashes;
    return merged || clash(a, b);
}

bool Workspace::mergeStructures(NodeId a, NodeId b) {
    const Descent descent(*this);
    const Node left = nodes_[a], right = nodes_[b];
    const std::size_t leftEnd = left.firstArc + left.payload, rightEnd = right.firstArc + right.payload;

    // The two become one node before their values do, because a value may lead back to either.
    const std::size_t first = arcs_.size();
    arcs_.resize(first + left.payload + right.payload);
    std::size_t end = first;
    for (std::size_t i = left.firstArc, j = right.firstArc; i < leftEnd || j < rightEnd;) {
        const bool fromLeft = j == rightEnd || (i < leftEnd && arcs_[i].feature <= arcs_[j].feature);
        if (fromLeft && j < rightEnd && arcs_[i].feature == arcs_[j].feature) ++j;
        arcs_[end++] = arcs_[fromLeft ? i++ : j++];
    }
    arcs_.resize(end);
    nodes_[a].firstArc = static_cast<std::uint32_t>(first);
    nodes_[a].payload = static_cast<std::uint32_t>(end - first);
    nodes_[b].forward = a;

    for (std::size_t i = left.firstArc, j = right.firstArc; i < leftEnd && j < rightEnd;) {
        const Arc mine = arcs_[i], theirs = arcs_[j];
        i += mine.feature <= theirs.feature ? 1 : 0;
        j += theirs.feature <= mine.feature ? 1 : 0;
        if (mine.feature != theirs.feature) continue;
        if (clashes_) path_.push_back(mine.feature);
        if (!merge(mine.value, theirs.value)) return false;
        if (clashes_) path_.pop_back();
    }
    return true;
}

bool Workspace::acyclic(NodeId node) {
    constexpr std::uint32_t onPath = 0, finished = 1;
    Node& here = nodes_[resolve(node)];
    if (isLeaf(here.kind)) return true;
    if (here.visit == visit_) return here.number == finished;
    here.visit = visit_;
    here.number = onPath;
    const Descent descent(*this);
    for (const Arc& next : std::span(arcs_).subspan(here.firstArc, here.payload))
        if (nodes_[next.value].kind != TermKind::Atom && !acyclic(next.value)) return false;
    here.number = finished;
    return true;
}

} // namespace chartroom
