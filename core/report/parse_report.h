// The answer to "parse this sentence".
#pragma once

#include "core/chart/readings.h"
#include "core/parsers/parser.h"
#include "core/report/form.h"

namespace chartroom {

/// A run together with its readings. It does not move, because the readings point into the run.
class Parse {
public:
    explicit Parse(Run run);

    const Run& run() const { return run_; }
    /// Null unless the run finished.
    Readings* readings() const { return readings_.get(); }
    bool succeeded() const { return readings_ && !readings_->count().isZero(); }

private:
    Run run_;
    std::unique_ptr<Readings> readings_;
};

/// "2 readings", "no parse", "infinitely many readings"
std::string readingsText(const Count& count);
std::string_view outcomeId(Outcome outcome);

/// Short phrases stay on one line.
std::string indentedTree(const Tree& tree, const Atoms& atoms);

/// Text or JSON, with up to `trees` trees. Throws LimitError if one cannot be built.
std::string parseReport(const Parse& parse, std::size_t trees, Form form);

} // namespace chartroom
