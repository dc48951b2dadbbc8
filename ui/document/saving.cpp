// The document and its files on disk: writing them, and noticing when another program does.
#include "ui/common/text.h"
#include "ui/common/write_file.h"
#include "ui/document/document.h"

#include <QDir>

namespace chartroom::ui {
namespace {
QString suitePathFor(const QString& grammar) {
    const QFileInfo file(grammar);
    return file.dir().filePath(file.completeBaseName() + ".sentences");
}

// The watcher can miss a change, as on a network drive, so only the file's contents are trusted.
void expectUnchanged(const QString& path, const DecodedText& known) {
    if (!QFileInfo::exists(path)) return;
    try {
        // A guessed code page may be guessed otherwise after an edit, so our own bytes count as unchanged too.
        if (readTextFile(pathOf(path)).text == known.text ||
            readTextFile(pathOf(path), known.format.encoding).text == known.text)
            return;
    } catch (const InputError&) { // NOLINT(bugprone-empty-catch): what cannot be read is not what we wrote
    }
    throw DiskConflict(QFileInfo(path).fileName().toStdString() + " has been changed by another program");
}

} // namespace

void Document::useUtf8() {
    for (TextFormat* format : {&saved_.grammar.format, &saved_.suite.format}) *format = {.lineEnd = format->lineEnd};
    for (auto& [name, saved] : saved_.companions)
        if (text(name).isModified()) saved.format = {.lineEnd = saved.format.lineEnd};
}

bool Document::fitsEncoding() const {
    try {
        const Contents now = contents();
        for (const DecodedText& file : {now.grammar, now.suite}) encode(file.text, file.format);
        for (const auto& [name, file] : now.companions) encode(file.text, file.format);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

// A grammar that moves takes along the files that it names from its own folder downwards.
std::map<QString, std::string> Document::companionsToWrite(const Contents& now, const QFileInfo& target,
                                                           Overwrite overwrite) {
    std::map<QString, std::string> bytes;
    for (const std::string& name : files()) {
        if (name.empty()) continue;
        const QString home = now.path.isEmpty() ? QString() : now.pathOfCompanion(name);
        const bool isLexicon =
            qt(name).compare(QFileInfo(now.name).completeBaseName() + ".lex", Qt::CaseInsensitive) == 0;
        const bool isOutside = QDir::cleanPath(qt(name)).startsWith("..") || QDir::isAbsolutePath(qt(name));
        const QString path = isOutside ? home
                                       : target.dir().absoluteFilePath(isLexicon && target.fileName() != now.name
                                                                           ? target.completeBaseName() + ".lex"
                                                                           : qt(name));
        const DecodedText& text = now.companions.at(name);
        if (path == home && !companions_.at(name)->isModified() && (!path.isEmpty() && QFileInfo::exists(path)))
            continue;
        if (path.isEmpty()) throw InputError(name + " would be outside the grammar's folder");
        if (path == home && overwrite == Overwrite::OnlyOurOwn) expectUnchanged(path, saved_.companions.at(name));
        if (path != home && QFileInfo::exists(path) &&
            readTextFile(pathOf(path), codePageOf(text.format)).text != text.text)
            throw InputError("another " + QFileInfo(path).fileName().toStdString() +
                             " is in the way; move it or choose another folder");
        bytes[path] = encode(text.text, text.format);
    }
    return bytes;
}

void Document::save(const QString& path, Overwrite overwrite) {
    Contents now = contents();
    const QFileInfo file(path);
    const bool moved = file.absoluteFilePath() != now.path;
    if (moved || now.suitePath.isEmpty()) now.suitePath = suitePathFor(file.absoluteFilePath());
    const bool writesSuite = suiteText_.isModified() || (moved && !now.suite.text.empty());
    // A suite that was never opened here is somebody's work.
    const bool foreign = now.suitePath != saved_.suitePath || !now.suiteError.isEmpty();
    if (writesSuite && foreign && QFileInfo::exists(now.suitePath) &&
        readTextFile(pathOf(now.suitePath)).text != now.suite.text)
        throw InputError("another suite, " + QFileInfo(now.suitePath).fileName().toStdString() +
                         ", is in the way; move it or choose another name");

    if (overwrite == Overwrite::OnlyOurOwn) {
        if (file == QFileInfo(saved_.path)) expectUnchanged(path, saved_.grammar);
        if (writesSuite && !foreign) expectUnchanged(now.suitePath, saved_.suite);
    }

    const std::string grammarBytes = encode(now.grammar.text, now.grammar.format),
                      suiteBytes = encode(now.suite.text, now.suite.format);
    for (const auto& [companion, bytes] : companionsToWrite(now, file, overwrite)) {
        QDir().mkpath(QFileInfo(companion).absolutePath());
        writeFile(companion, bytes);
    }
    writeFile(path, grammarBytes);
    if (writesSuite) writeFile(now.suitePath, suiteBytes);
    else if (foreign) now.suitePath = moved ? QString() : saved_.suitePath;
    now.name = file.fileName();
    now.path = file.absoluteFilePath();
    if (moved) now.language = languageOf(pathOf(path));
    const bool reread = moved; // its language, and the files that it finds, may differ
    saved_ = std::move(now);
    text_.setModified(false);
    suiteText_.setModified(false);
    for (const auto& [name, text] : companions_) text->setModified(false);
    watch();
    if (reread) noteEdit();
    Q_EMIT stateChanged();
    Q_EMIT wasSaved();
}

void Document::watch() {
    if (const QStringList old = watcher_.files() + watcher_.directories(); !old.isEmpty()) watcher_.removePaths(old);
    // A file that is gone may be written anew.
    if (const QFileInfo file(saved_.path); !saved_.path.isEmpty() && !file.exists() && file.dir().exists())
        watcher_.addPath(file.absolutePath());
    QStringList paths{saved_.path, saved_.suitePath};
    for (const std::string& name : filesInUse())
        if (!name.empty() && !saved_.path.isEmpty()) paths << saved_.pathOfCompanion(name);
    for (const QString& path : paths)
        if (!path.isEmpty() && QFileInfo::exists(path)) watcher_.addPath(path);
}

void Document::checkDisk() {
    watch(); // an editor that saves by renaming leaves the old watch on a file that is gone
    if (saved_.path.isEmpty()) return;
    try {
        const Contents disk = Contents::ofFile(saved_.path);
        for (const std::string& name : filesInUse())
            if (!name.empty()) expectUnchanged(saved_.pathOfCompanion(name), saved_.companions.at(name));
        if (disk.grammar.text == saved_.grammar.text && disk.suite.text == saved_.suite.text) return;
    } catch (const DiskConflict&) { // NOLINT(bugprone-empty-catch): told below
    } catch (const InputError&) {
        text_.setModified(true); // the only copy is now this one
    }
    Q_EMIT changedOnDisk();
}

} // namespace chartroom::ui
