// A suite: one sentence a line, each perhaps with the number of readings that it should have.
#pragma once

#include "core/base/count.h"

#include <filesystem>
#include <vector>

namespace chartroom {

struct SuiteEntry {
    std::string sentence;
    std::optional<Count> expected;
    int line = 0;

    /// Without a stated number, any parse will do.
    bool accepts(const Count& readings) const { return expected ? readings == *expected : !readings.isZero(); }
};

using Suite = std::vector<SuiteEntry>;

Suite readSuite(std::string_view text);

/// NAME.sentences or NAME.sen beside the grammar file, if one exists.
std::optional<std::filesystem::path> suiteBeside(std::filesystem::path grammar);

} // namespace chartroom
