#include "ui/document/contents.h"

#include "core/text/builtin.h"
#include "core/text/suite.h"
#include "ui/common/text.h"

#include <QDir>

namespace chartroom::ui {

Contents Contents::ofFile(const QString& path, const QStringList& others) {
    const QFileInfo file(path);
    Contents contents{file.fileName(), file.absoluteFilePath(), languageOf(pathOf(path)), readTextFile(pathOf(path))};
    for (const QString& other : others) contents.with.push_back(nameFrom(pathOf(contents.path), pathOf(other)));
    const auto beside = suiteBeside(pathOf(contents.path));
    if (!beside || *beside == pathOf(contents.path)) return contents;
    contents.suitePath = QString::fromStdU16String(beside->u16string());
    try {
        contents.suite = readTextFile(*beside, codePageOf(contents.grammar.format));
    } catch (const InputError& error) {
        contents.suiteError = QFileInfo(contents.suitePath).fileName() + ": " + qt(error.what());
    }
    return contents;
}

Contents Contents::ofSample(const QString& name) {
    const auto text = builtinFile("grammars/" + name.toStdString());
    if (!text) throw InputError("there is no such sample");
    const auto suite = builtinFile("grammars/" + QFileInfo(name).completeBaseName().toStdString() + ".sentences");
    return {name, {}, languageOf(pathOf(name)), {std::string(*text), {}}, {}, {std::string(suite.value_or("")), {}}};
}

Loaded Contents::read() const {
    return load(grammar.text, language,
                {.files = {pathOf(path), grammar.format, {}, with, companions, name.toStdString()}});
}

QString Contents::pathOfCompanion(const std::string& file) const {
    return QFileInfo(path).dir().absoluteFilePath(qt(file));
}

} // namespace chartroom::ui
