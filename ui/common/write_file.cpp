#include "ui/common/write_file.h"

#include "core/base/limits.h"

#include <QSaveFile>

namespace chartroom::ui {

void writeFile(const QString& path, std::string_view bytes) {
    QSaveFile file(path);
    const auto size = static_cast<qint64>(bytes.size());
    // In Qt 6.4, commit() overlooks a failure of its own flush, and puts the cut-off file in place of the old one.
    if (!file.open(QIODevice::WriteOnly) || file.write(std::data(bytes), size) != size || !file.flush() ||
        !file.commit())
        throw InputError(file.errorString().toStdString());
}

} // namespace chartroom::ui
