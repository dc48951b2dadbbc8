// Between core's UTF-8 and Qt's strings.
#pragma once

#include <QString>

#include <filesystem>
#include <string_view>

namespace chartroom::ui {

inline QString qt(std::string_view text) { return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size())); }
inline std::filesystem::path pathOf(const QString& file) { return file.toStdU16String(); }

/// User text for a place that reads markup.
inline QString html(const QString& text) { return text.toHtmlEscaped().replace('\n', "<br>"); }
inline QString html(std::string_view text) { return html(qt(text)); }
inline QString html(const std::string& text) { return html(qt(text)); }
inline QString plainTip(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + html(text) + "</p>";
}
/// For a menu entry or a button, where '&' would mark a key.
inline QString literal(QString text) { return text.replace('&', "&&"); }

} // namespace chartroom::ui
