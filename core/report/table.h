// A table of results, in any of the output forms.
#pragma once

#include "core/base/count.h"
#include "core/report/form.h"

#include <vector>

namespace chartroom {

struct TableCell {
    enum class Kind : std::uint8_t { Text, Number, Count, Absent };
    Kind kind = Kind::Absent;
    std::string text; ///< for an absent value, what people see instead
    double value = 0; ///< for sorting and plotting

    TableCell(std::string words) : kind(Kind::Text), text(std::move(words)) {}
    TableCell(const char* words) : TableCell(std::string(words)) {}
    TableCell(std::size_t number)
        : kind(Kind::Number), text(std::to_string(number)), value(static_cast<double>(number)) {}
    TableCell(double number, int decimals);
    /// A string in JSON, because it can outgrow 64 bits.
    TableCell(const Count& count) : kind(Kind::Count), text(count.text()), value(count.approximate()) {}
    static TableCell absent(std::string shown);

    bool isNumeric() const { return kind == Kind::Number || kind == Kind::Count; }
    std::string shown() const;
};

struct TableColumn {
    std::string id; ///< in CSV and JSON
    std::string title;
    bool plotted = false;
};

struct Table {
    std::string title;
    std::vector<TableColumn> columns;
    std::vector<std::vector<TableCell>> rows{};
    std::vector<std::string> notes{};
    std::string plotAxis{}; ///< what the plotted columns measure

    /// JSON is one object a row. LaTeX is a whole document.
    std::string render(Form form) const;
};

} // namespace chartroom
