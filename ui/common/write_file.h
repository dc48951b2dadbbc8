#pragma once

#include <QString>

#include <string_view>

namespace chartroom::ui {

/// Atomically: a file that cannot be written whole stays as it was. Throws InputError.
void writeFile(const QString& path, std::string_view bytes);

} // namespace chartroom::ui
