// The sample grammars, lessons and manual, compiled in so that the programs need no files beside them.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace chartroom {

struct BuiltinFile {
    std::string_view path; ///< as in the source tree, such as "grammars/english.grammar"
    std::string_view text;
};

/// Sorted by path.
std::span<const BuiltinFile> builtinFiles();

inline std::optional<std::string_view> builtinFile(std::string_view path) {
    for (const BuiltinFile& file : builtinFiles())
        if (file.path == path) return file.text;
    return std::nullopt;
}

} // namespace chartroom
