#include "core/base/graph.h"

#include <algorithm>

namespace chartroom {
namespace {
constexpr std::uint32_t unset = UINT32_MAX;
}

// Tarjan's algorithm, with a stack of our own.
std::vector<std::uint32_t> components(const Graph& graph) {
    std::vector<std::uint32_t> component(graph.size(), unset), number(graph.size(), unset), low(graph.size());
    std::vector<std::uint32_t> open;
    std::vector<std::pair<std::uint32_t, std::size_t>> path;
    std::uint32_t numbered = 0, closed = 0;
    const auto enter = [&](std::uint32_t node) {
        number[node] = low[node] = numbered++;
        open.push_back(node);
        path.emplace_back(node, 0);
    };
    for (std::uint32_t root = 0; root < graph.size(); ++root) {
        if (number[root] == unset) enter(root);
        while (!path.empty()) {
            const std::uint32_t node = path.back().first;
            if (path.back().second < graph[node].size()) {
                const std::uint32_t next = graph[node][path.back().second++];
                if (number[next] == unset) enter(next);
                else if (component[next] == unset) low[node] = std::min(low[node], number[next]);
                continue;
            }
            path.pop_back();
            if (!path.empty()) low[path.back().first] = std::min(low[path.back().first], low[node]);
            if (low[node] != number[node]) continue;
            for (; component[node] == unset; open.pop_back()) component[open.back()] = closed;
            ++closed;
        }
    }
    return component;
}

std::vector<std::uint32_t> shortestPath(const Graph& graph, const std::vector<std::uint32_t>& sources,
                                        const std::vector<bool>& targets) {
    std::vector<std::uint32_t> previous(graph.size(), unset), queue = sources;
    for (const std::uint32_t source : sources) previous[source] = source;
    for (std::size_t at = 0; at < queue.size(); ++at) {
        const std::uint32_t node = queue[at];
        if (targets[node]) {
            std::vector<std::uint32_t> path{node};
            while (previous[path.back()] != path.back()) path.push_back(previous[path.back()]);
            std::ranges::reverse(path);
            return path;
        }
        for (const std::uint32_t next : graph[node]) {
            if (previous[next] != unset) continue;
            previous[next] = node;
            queue.push_back(next);
        }
    }
    return {};
}

std::vector<std::uint32_t> shortestLoop(const Graph& graph, std::uint32_t node) {
    std::vector<bool> target(graph.size());
    target[node] = true;
    auto loop = shortestPath(graph, graph[node], target);
    if (!loop.empty()) std::ranges::rotate(loop, loop.end() - 1);
    return loop;
}

std::vector<bool> reachable(const Graph& graph, std::vector<std::uint32_t> sources) {
    std::vector<bool> seen(graph.size());
    while (!sources.empty()) {
        const std::uint32_t node = sources.back();
        sources.pop_back();
        if (seen[node]) continue;
        seen[node] = true;
        sources.insert(sources.end(), graph[node].begin(), graph[node].end());
    }
    return seen;
}

} // namespace chartroom
