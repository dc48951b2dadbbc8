// What the command line asks for.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace chartroom::cli {

/// Worse is higher.
enum class Exit : std::uint8_t { Done = 0, Failed = 1, Usage = 2, Limit = 3 };

struct Arguments {
    std::string command;
    std::string grammar;
    std::optional<std::string> sentence;
    std::string file;
    std::string encoding;
    std::string strategy;
    std::string agenda = "depth";
    std::string start;
    std::string weights;
    std::vector<std::string> with;
    std::optional<std::size_t> maxEdges;
    std::optional<std::size_t> trees;
    std::string format = "text";
    std::string span;
    std::string target;  ///< of convert
    std::string against; ///< a second grammar to compare
    std::string experiment;
    std::size_t maxPenalty = 3;
    std::size_t count = 20;
    std::size_t maxLength = 12;
    std::optional<std::size_t> seed;
    std::size_t threads = 0;
    bool json = false;
    bool unpacked = false;
    bool bySentence = false;
    bool preferences = false;
    bool repairTrace = false;
    bool cells = false;
    bool first = false;
    bool reorder = false;
    bool fixes = false;
    bool dominance = false;
    bool ignoreCase = false;
    bool splitPunctuation = false;
    bool dropPunctuation = false;
};

/// An Exit if there is nothing more to do: help or an error has been printed.
std::variant<Arguments, Exit> readArguments(int argc, char** argv);

} // namespace chartroom::cli
