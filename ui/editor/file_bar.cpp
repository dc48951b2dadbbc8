#include "ui/editor/file_bar.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

namespace chartroom::ui {

FileBar::FileBar(Document& document, Editor& editor) : document_(document), editor_(editor) {
    named(this, "Files");
    setDocumentMode(true);
    setExpanding(false);
    setElideMode(Qt::ElideMiddle);
    setFocusPolicy(Qt::TabFocus);
    connect(&document, &Document::filesChanged, this, &FileBar::refresh);
    connect(&document, &Document::stateChanged, this, &FileBar::refresh);
    connect(&editor, &Editor::fileShown, this, &FileBar::refresh);
    connect(this, &QTabBar::currentChanged, this,
            [this](int index) { editor_.showFile(files_.at(static_cast<std::size_t>(index))); });
    refresh();
}

void FileBar::refresh() {
    const QSignalBlocker blocker(this);
    files_ = document_.files();
    while (std::cmp_greater(count(), files_.size())) removeTab(count() - 1);
    for (int index = 0; const std::string& name : files_) {
        if (index == count()) addTab({});
        setTabText(index, literal(name.empty() ? document_.saved().name : qt(name)) +
                              (document_.text(name).isModified() ? "*" : ""));
        if (name == editor_.file()) setCurrentIndex(index);
        ++index;
    }
    setVisible(count() > 1);
}

} // namespace chartroom::ui
