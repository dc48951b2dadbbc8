// Unsaved text is copied aside every second or so. A copy whose lock has no living owner was left by a crash.
#pragma once

#include "ui/document/document.h"

#include <QLockFile>

namespace chartroom::ui {

class Recovery : public QObject {
public:
    Recovery(Document& document, const QString& folder);
    /// A clean end leaves no copy.
    ~Recovery() override;

    /// Puts one crashed window's text into the document, as unsaved edits. Given a path, only if it is of that file.
    bool restore(const QString& path);

private:
    void write();

    Document& document_;
    QString folder_, file_;
    QLockFile lock_;
    QTimer timer_;
};

} // namespace chartroom::ui
