// Between core's UTF-8 and Qt's strings.
#pragma once

#include "core/text/bidi.h"

#include <QString>

#include <algorithm>
#include <filesystem>
#include <string_view>

namespace chartroom::ui {

inline QString qt(std::string_view text) { return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size())); }
inline std::filesystem::path pathOf(const QString& file) { return file.toStdU16String(); }

/// User text as it is to be shown: right-to-left names keep their places.
inline QString displayed(const QString& text) {
    const bool plain = std::all_of(text.begin(), text.end(), [](QChar letter) { return letter.unicode() < 0x590; });
    return plain ? text : qt(isolated(text.toStdString()));
}
inline QString displayed(std::string_view text) { return qt(isolated(text)); }
/// User text for a place that reads markup.
inline QString html(const QString& text) { return displayed(text).toHtmlEscaped().replace('\n', "<br>"); }
inline QString html(std::string_view text) { return html(qt(text)); }
inline QString html(const std::string& text) { return html(qt(text)); }
inline QString unbroken(const std::string& text) { return html(text).replace(' ', "&nbsp;"); }
inline QString paragraph(const QString& markup) { return "<p style='margin:0 0 3px 0'>" + markup + "</p>"; }
inline QString plainTip(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + html(text) + "</p>";
}
/// For a menu entry or a button, where '&' would mark a key.
inline QString literal(const QString& text) { return displayed(text).replace('&', "&&"); }

} // namespace chartroom::ui
