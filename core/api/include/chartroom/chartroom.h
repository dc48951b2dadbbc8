// Chartroom as a library. This header is all that is installed, and later releases keep what it declares.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace chartroom {
inline namespace v1 {

/// Something that the checks found in a grammar.
struct Problem {
    std::string severity; ///< "error", "warning" or "note"
    std::string code;     ///< such as "undefined"
    int line = 0;
    int column = 0;
    std::string message;
};

/// What is left at its default is as on the command line.
struct Choices {
    std::string strategy{};
    std::string agenda{};
    std::optional<std::size_t> maxEdges{};
};

/// The parse of one sentence. It and its copies belong to one thread at a time.
class Result {
public:
    /// "finished", "limit" or "error"
    std::string outcome() const;
    /// Decimal digits or "infinite"; none unless the parse finished.
    std::optional<std::string> readings() const;
    std::size_t activeEdges() const;
    std::size_t inactiveEdges() const;
    /// In brackets, best first if there are weights; none past the last.
    std::optional<std::string> tree(std::uint64_t index) const;
    /// What `chartroom-cli parse --json` prints.
    std::string json(std::size_t trees = 0) const;

private:
    friend class Workbook;
    struct Body;
    explicit Result(std::shared_ptr<const Body> body) : body_(std::move(body)) {}
    std::shared_ptr<const Body> body_;
};

/// A grammar or a Prolog program. It never changes, so threads may share it.
/// Input that cannot be used throws std::runtime_error, with a message for the user.
class Workbook {
public:
    /// A name that ends in .pl is a program's.
    static Workbook open(const std::filesystem::path& file);
    static Workbook ofGrammar(std::string text);
    static Workbook ofProgram(std::string text);

    std::vector<Problem> problems() const;
    std::vector<std::string> strategies() const;
    /// Throws if one of the problems is an error.
    Result parse(std::string sentence, const Choices& choices = {}) const;

private:
    struct Body;
    explicit Workbook(std::shared_ptr<const Body> body) : body_(std::move(body)) {}
    std::shared_ptr<const Body> body_;
};

} // namespace v1
} // namespace chartroom
