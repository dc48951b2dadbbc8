// A tab for each of the grammar's files. It shows only if there are several.
#pragma once

#include "ui/editor/editor.h"

#include <QTabBar>

namespace chartroom::ui {

class FileBar : public QTabBar {
public:
    FileBar(Document& document, Editor& editor);

private:
    void refresh();

    Document& document_;
    Editor& editor_;
    std::vector<std::string> files_;
};

} // namespace chartroom::ui
