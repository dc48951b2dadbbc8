// A lesson as a web page. A workbench that is not on screen plays the lesson, so the page shows what the window would.
#pragma once

#include "core/teaching/lesson.h"

#include <QString>

namespace chartroom::ui {

/// `cycles` narrows each run. Throws InputError.
void exportWebPage(const Lesson& lesson, const QString& path, std::optional<Span> cycles = {});

} // namespace chartroom::ui
