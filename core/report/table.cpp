#include "core/report/table.h"

#include "core/report/json.h"
#include "core/report/latex.h"
#include "core/text/prose.h"
#include "core/text/unicode.h"

#include <fmt/format.h>

namespace chartroom {
namespace {
using Kind = TableCell::Kind;

bool isTextColumn(const Table& table, std::size_t column) {
    return std::ranges::any_of(table.rows, [&](const auto& row) { return row[column].kind == Kind::Text; });
}

std::string asText(const Table& table) {
    std::vector<std::vector<std::string>> lines(table.rows.size() + 1);
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        lines[0].push_back(table.columns[column].title);
        for (std::size_t row = 0; row < table.rows.size(); ++row)
            lines[row + 1].push_back(table.rows[row][column].shown());
        std::size_t width = 0;
        for (const auto& line : lines) width = std::max(width, displayWidth(line.back()));
        const bool left = isTextColumn(table, column);
        for (auto& line : lines)
            line.back().insert(left ? line.back().size() : 0, width - displayWidth(line.back()), ' ');
    }
    std::string text = table.title.empty() ? "" : table.title + "\n\n";
    for (const auto& line : lines) {
        const std::string whole = joined(line, "  ");
        text += whole.substr(0, whole.find_last_not_of(' ') + 1) + "\n";
    }
    return table.notes.empty() ? text : text + "\n" + joined(table.notes, "\n") + "\n";
}

// A spreadsheet runs text that starts like a formula and converts text that looks like a number or a date.
// A leading apostrophe is how spreadsheets themselves mark such text.
std::string csvField(const TableCell& cell) {
    if (cell.kind != Kind::Text) return cell.isNumeric() ? cell.text : "";
    const std::string_view start = trimmed(cell.text);
    const bool risky = !start.empty() && (std::string_view("=+-@").find(start[0]) != std::string_view::npos ||
                                          start.find_first_not_of("0123456789.,:/-%eE$ ") == std::string_view::npos);
    std::string field = risky ? "'" : "";
    for (const char c : cell.text) field += c == '"' ? "\"\"" : std::string(1, c);
    return risky || field.find_first_of(",\";\n\t") != std::string::npos ? '"' + field + '"' : field;
}

std::string asCsv(const Table& table) {
    std::vector<std::string> fields(table.columns.size());
    std::ranges::transform(table.columns, fields.begin(), &TableColumn::id);
    std::string text = joined(fields, ",") + "\n";
    for (const auto& row : table.rows) {
        std::ranges::transform(row, fields.begin(), csvField);
        text += joined(fields, ",") + "\n";
    }
    return text;
}

std::string asJson(const Table& table) {
    std::string text;
    for (const auto& row : table.rows) {
        Json object = Json::object();
        for (std::size_t column = 0; column < row.size(); ++column) {
            Json& value = object[table.columns[column].id];
            if (row[column].kind != Kind::Absent)
                value = row[column].kind == Kind::Number ? Json::parse(row[column].text) : Json(row[column].text);
        }
        text += dump(object) + "\n";
    }
    return text;
}

std::string asLatex(const Table& table) {
    std::string alignment;
    std::vector<std::string> fields;
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
        alignment += isTextColumn(table, column) ? 'l' : 'r';
        fields.push_back(latexText(table.columns[column].title));
    }
    std::string body =
        fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n", alignment, joined(fields, " & "));
    for (const auto& row : table.rows) {
        std::ranges::transform(row, fields.begin(), [](const TableCell& cell) { return latexText(cell.shown()); });
        body += joined(fields, " & ") + " \\\\\n";
    }
    body += "\\hline\n\\end{tabular}%\n";
    for (const std::string& note : table.notes) body += "% " + note + "\n";
    return latexDocument({}, body);
}
} // namespace

TableCell::TableCell(double number, int decimals)
    : kind(Kind::Number), text(fmt::format("{:.{}f}", number, decimals)), value(number) {}

TableCell TableCell::absent(std::string shown) {
    TableCell cell(std::move(shown));
    cell.kind = Kind::Absent;
    return cell;
}

std::string TableCell::shown() const { return isNumeric() ? withCommas(text) : text; }

std::string Table::render(Form form) const {
    switch (form) {
    case Form::Json: return asJson(*this);
    case Form::Csv: return asCsv(*this);
    case Form::Latex: return asLatex(*this);
    default: return asText(*this);
    }
}

} // namespace chartroom
