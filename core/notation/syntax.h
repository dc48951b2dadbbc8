// The syntax tree of a grammar file: places in the text, with nothing looked up yet. What a name means depends on the
// whole file (is there any quoted word? any feature?), so that waits until all of it is read.
#pragma once

#include "core/grammar/grammar.h"
#include "core/notation/lexer.h"
#include "core/text/diagnostic.h"

namespace chartroom {

struct DaughterSyntax {
    Lexeme lexeme; ///< a Category or a Word
    bool optional = false;
    bool fixed = false;
    bool repeats = false;
};

struct SideSyntax {
    Lexeme lexeme;
    SourceRange range; ///< with its '~'
    bool negated = false;
};

struct LpChainSyntax {
    std::vector<SideSyntax> sides;
    SourceRange statement;
};

/// One alternative.
struct RuleSyntax {
    Lexeme mother;
    std::uint32_t firstDaughter = 0;
    std::uint32_t size = 0;
    bool commas = false;
    std::optional<double> weight{};
    SourceRange weightRange{};
    SourceRange range{};
    SourceRange statement{};
    ExpressionId expression{};
};

struct Syntax {
    std::vector<RuleSyntax> rules;
    std::vector<DaughterSyntax> daughters;
    IdVector<ExpressionId, Expression> expressions;
    std::vector<LpChainSyntax> lpChains;
    std::optional<Lexeme> start;
    bool hasQuotedWord = false;
    bool hasFeatures = false;
    bool hasSlashes = false;
    bool inColumns = false;
    Diagnostics errors;
};

/// A statement with an error is reported and left out.
Syntax readRules(std::string_view text);

/// Whether the lines are "weight mother daughters..." with no arrows.
bool looksLikeColumns(std::string_view text);
Syntax readColumns(std::string_view text);

} // namespace chartroom
