#include "core/terms/subsume.h"

#include <algorithm>
#include <array>
#include <map>

namespace chartroom {
namespace {
bool narrow(Workspace& space, NodeId pattern, NodeId target, std::vector<Demand>& open) {
    pattern = space.resolve(pattern);
    target = space.evaluate(target);
    if (space.kind(pattern) == TermKind::Variable || space.kind(target) == TermKind::Variable) {
        open.push_back({pattern, target});
        return true;
    }
    if (space.kind(pattern) == TermKind::Atom && AtomId(space.payload(pattern)) == Atoms::any) return true;
    if (space.kind(pattern) != TermKind::Structure) return space.compare(pattern, target) == 0;
    if (space.kind(target) != TermKind::Structure) return false;
    for (std::size_t index = 0; index < space.arity(pattern); ++index) {
        const Workspace::Arc arc = space.arc(pattern, index);
        const NodeId value = space.valueOf(target, arc.feature);
        if (!value) open.push_back({space.structure({arc}), target});
        else if (!narrow(space, arc.value, value, open)) return false;
    }
    return true;
}

void countVariables(const Workspace& space, NodeId node, std::map<NodeId, int>& uses) {
    if (++uses[node] > 1) return;
    for (const NodeId child : space.children(node)) countVariables(space, child, uses);
}

void prune(Workspace& space, NodeId& node, const std::map<NodeId, int>& uses) {
    if (space.kind(node) != TermKind::Structure || uses.at(node) > 1) return;
    std::vector<Workspace::Arc> kept;
    for (std::size_t index = 0; index < space.arity(node); ++index) {
        NodeId value = space.child(node, index);
        if (space.kind(value) == TermKind::Variable && uses.at(value) == 1) continue;
        prune(space, value, uses);
        kept.push_back({space.arc(node, index).feature, value});
    }
    node = space.structure(kept);
}
} // namespace

std::optional<std::vector<Demand>> openDemands(Workspace& space, std::span<const Demand> demands) {
    std::vector<Demand> open;
    for (const Demand& demand : demands)
        if (!narrow(space, demand.pattern, demand.target, open)) return std::nullopt;

    bool met = true;
    for (const Demand& demand : open) {
        met = met && space.kind(demand.pattern) == TermKind::Variable;
        for (const Demand& other : open) {
            if (other.pattern != demand.pattern || space.compare(demand.target, other.target) == 0) continue;
            if (space.kind(demand.target) == TermKind::Atom && space.kind(other.target) == TermKind::Atom)
                return std::nullopt;
            met = false;
        }
    }
    if (met) open.clear();
    return open;
}

Subsumption subsumption(Workspace& space, NodeId pattern, NodeId target) {
    const auto open = openDemands(space, std::array{Demand{pattern, target}});
    if (!open) return Subsumption::Never;
    return open->empty() ? Subsumption::Yes : Subsumption::NotYet;
}

bool canBeMet(const Workspace& space, std::span<const Demand> demands, const std::vector<bool>& live) {
    return std::ranges::all_of(demands, [&](const Demand& demand) {
        if (demand.target.index() < live.size() && live[demand.target.index()]) return true;
        if (space.kind(demand.pattern) != TermKind::Variable) return false;
        // A demand for one value in several places: an atom can still be matched, anything else only by itself.
        return space.kind(demand.target) == TermKind::Atom || std::ranges::all_of(demands, [&](const Demand& other) {
                   return other.pattern != demand.pattern || other.target == demand.target;
               });
    });
}

NodeId asPatterns(Workspace& space, NodeId first, NodeId second) {
    std::map<NodeId, int> uses;
    std::array both{space.resolve(first), space.resolve(second)};
    for (const NodeId structure : both) countVariables(space, structure, uses);
    for (NodeId& structure : both) prune(space, structure, uses);
    return space.compound(TermKind::Sequence, both);
}

NodeId asPattern(Workspace& space, NodeId structure) {
    std::map<NodeId, int> uses;
    structure = space.resolve(structure);
    countVariables(space, structure, uses);
    prune(space, structure, uses);
    return structure;
}

} // namespace chartroom
