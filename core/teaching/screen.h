// What is on screen in a lesson's step besides the run: the selection, the mode, and each view's own choices. A field
// that is not set has its default.
#pragma once

#include "core/chart/chart.h"

#include <map>

namespace chartroom {

class Screen {
public:
    /// Adds a value, as a line of a lesson does. Throws InputError for an unknown field, or a value that it cannot
    /// have.
    void add(std::string_view field, std::string value);
    /// These leave the default unsaid.
    void setText(std::string_view field, const std::string& value);
    void setFlag(std::string_view field, bool on) { setText(field, on ? "yes" : ""); }
    void setNumber(std::string_view field, std::size_t number, std::size_t usual = 0);
    void setSpan(std::string_view field, std::optional<Span> span);

    std::vector<std::string> all(std::string_view field) const;
    std::string text(std::string_view field) const;
    bool flag(std::string_view field) const { return !text(field).empty(); }
    bool has(std::string_view field, std::string_view value) const;
    std::size_t number(std::string_view field, std::size_t usual = 0) const;
    std::optional<Span> span(std::string_view field) const;
    std::vector<Span> spans(std::string_view field) const;

    const auto& fields() const { return fields_; }
    friend bool operator==(const Screen&, const Screen&) = default;

private:
    std::map<std::string, std::vector<std::string>, std::less<>> fields_;
};

} // namespace chartroom
