// Directed graphs over dense numbers.
#pragma once

#include <cstdint>
#include <vector>

namespace chartroom {

using Graph = std::vector<std::vector<std::uint32_t>>;

/// Each node's strongly connected component. An arc never leads to a component with a higher number.
std::vector<std::uint32_t> components(const Graph& graph);

/// The nodes of a shortest path from one of `sources` to a node marked in `targets`; empty if there is none.
std::vector<std::uint32_t> shortestPath(const Graph& graph, const std::vector<std::uint32_t>& sources,
                                        const std::vector<bool>& targets);

/// The nodes on a shortest loop through `node`, starting with it; empty if there is none.
std::vector<std::uint32_t> shortestLoop(const Graph& graph, std::uint32_t node);

/// The nodes that can be reached from `sources`, these included.
std::vector<bool> reachable(const Graph& graph, std::vector<std::uint32_t> sources);

} // namespace chartroom
