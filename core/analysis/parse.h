// The analysis of a sentence under a grammar.
#pragma once

#include "core/analysis/analysis.h"
#include "core/chart/readings.h"

namespace chartroom {

class Parse : public Analysis {
public:
    explicit Parse(Run run);

    const Run& run() const { return run_; }
    const Record& record() const override { return run_; }
    const ParseOptions& options() const override { return run_.options; }
    const Source& source() const override { return grammar().source; }
    const Atoms& atoms() const override { return grammar().atoms; }

    std::optional<Count> readings() const override {
        return readings_ ? std::optional(readings_->count()) : std::nullopt;
    }
    Count listed() const override { return readings_ ? readings_->listed() : 0; }
    Tree tree(const Count& index) const override { return readings_->tree(index); }
    bool hasWeights() const override { return grammar().hasWeights; }
    std::optional<Weight> totalWeight() const override { return readings_ ? readings_->totalWeight() : std::nullopt; }

    std::string label(EdgeId edge, Detail detail) const override;
    std::string name(EdgeId edge) const override;
    Remark remark(const Event& event) const override;
    SourceRange place(RuleId rule) const override;
    Tree partialTree(EdgeId edge) const override;
    std::vector<Fact> facts(EdgeId edge) const override;
    std::vector<QuickFix> hints(const Token& unknown) const override {
        return SentenceReader(grammar()).hints(unknown);
    }

private:
    const Grammar& grammar() const { return run_.grammar(); }
    std::vector<Derivation> steps(Derivation last) const;
    std::string dotted(const Derivation& last, Slots remaining, TermView bindings, Detail detail) const;
    std::string refusedLabel(const Event& event) const;
    std::string cite(EdgeId inactive) const;
    std::string inferenceText(const Event& event) const;
    std::string refusalText(const Event& event, std::vector<SourceRange>& places) const;
    std::string orderText(const Event& event, std::vector<SourceRange>& places) const;
    std::string attemptText(const Event& event) const;
    std::vector<std::string> neededNames(RuleId rule, Slots slots) const;

    Run run_;
    std::unique_ptr<Readings> readings_; // points into the run
};

} // namespace chartroom
