// Unsaved text is copied aside every second or so. A copy whose lock has no living owner was left by a crash.
#pragma once

#include "ui/document/document.h"

#include <QLockFile>

namespace chartroom::ui {

class Recovery : public QObject {
public:
    /// `lesson` gives the text of an unsaved lesson, if there is one.
    Recovery(Document& document, const QString& folder, std::function<std::string()> lesson);
    /// A clean end leaves no copy.
    ~Recovery() override;

    /// Puts one crashed window's text into the document, as unsaved edits. Given a path, only if it is of that file.
    /// Gives the text of that window's unsaved lesson, which may be empty; none if there was nothing to restore.
    std::optional<std::string> restore(const QString& path);
    void writeSoon();

private:
    void write();

    Document& document_;
    std::function<std::string()> lesson_;
    QString folder_, file_;
    QLockFile lock_;
    QTimer timer_;
};

} // namespace chartroom::ui
