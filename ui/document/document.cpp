#include "ui/document/document.h"

#include "core/text/builtin.h"
#include "ui/common/text.h"
#include "ui/common/write_file.h"
#include "ui/document/token_wrap.h"

#include <QDir>
#include <QScopedValueRollback>
#include <QTextBlock>

namespace chartroom::ui {
namespace {
// toPlainText would turn no-break spaces into plain ones.
std::string exactText(const QTextDocument& document) {
    return document.toRawText().replace(QChar::ParagraphSeparator, '\n').toStdString();
}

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

void replaceText(QTextDocument& document, const std::string& text) {
    if (exactText(document) == text) return;
    QTextCursor cursor(&document);
    cursor.select(QTextCursor::Document);
    cursor.insertText(qt(text));
}
} // namespace

Contents Contents::ofFile(const QString& path) {
    const QFileInfo file(path);
    Contents contents{file.fileName(), file.absoluteFilePath(), languageOf(pathOf(path)), readTextFile(pathOf(path))};
    const auto beside = suiteBeside(pathOf(contents.path));
    if (!beside || *beside == pathOf(contents.path)) return contents;
    contents.suitePath = QString::fromStdU16String(beside->u16string());
    try {
        contents.suite = readTextFile(*beside);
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

Document::Document() {
    for (QTextDocument* document : {&text_, &suiteText_}) {
        document->setDocumentLayout(new TokenWrapLayout(document));
        connect(document, &QTextDocument::modificationChanged, this, &Document::stateChanged);
    }
    for (QTimer* timer : {&pause_, &diskPause_}) {
        timer->setSingleShot(true);
        timer->setInterval(150);
    }
    connect(&pause_, &QTimer::timeout, this, &Document::read);
    connect(&diskPause_, &QTimer::timeout, this, &Document::checkDisk);
    connect(&watcher_, &QFileSystemWatcher::fileChanged, &diskPause_, qOverload<>(&QTimer::start));
    connect(&watcher_, &QFileSystemWatcher::directoryChanged, this, [this] {
        if (QFileInfo::exists(saved_.path)) diskPause_.start();
    });
    connect(&text_, &QTextDocument::contentsChanged, this, &Document::noteEdit);
    connect(&suiteText_, &QTextDocument::contentsChanged, this, &Document::suiteChanged);
}

void Document::noteEdit() {
    if (restyling_) return;
    stale_ = true;
    reading_.drop();
    linting_.drop();
    pause_.start();
    Q_EMIT edited();
}

void Document::restyle(const std::function<void()>& work) {
    const QScopedValueRollback guard(restyling_, true);
    work();
}

void Document::replace(const Contents& contents) {
    saved_ = contents;
    loaded_.reset();
    diagnostics_.clear();
    stale_ = true;
    text_.setPlainText(qt(contents.grammar.text));
    suiteText_.setPlainText(qt(contents.suite.text));
    text_.setModified(false);
    suiteText_.setModified(false);
    watch();
    read();
    Q_EMIT loadedChanged();
    Q_EMIT diagnosticsChanged();
    Q_EMIT replaced();
    Q_EMIT stateChanged();
}

void Document::takeTexts(const Contents& contents) {
    replaceText(text_, contents.grammar.text);
    replaceText(suiteText_, contents.suite.text);
}

Contents Document::contents() const {
    Contents now = saved_;
    now.grammar.text = exactText(text_);
    now.suite.text = exactText(suiteText_);
    return now;
}

Suite Document::suite() const { return readSuite(exactText(suiteText_)); }

void Document::useUtf8() {
    for (TextFormat* format : {&saved_.grammar.format, &saved_.suite.format}) *format = {.lineEnd = format->lineEnd};
}

bool Document::fitsEncoding() const {
    try {
        encode(exactText(text_), saved_.grammar.format);
        encode(exactText(suiteText_), saved_.suite.format);
        return true;
    } catch (const InputError&) {
        return false;
    }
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
    writeFile(path, grammarBytes);
    if (writesSuite) writeFile(now.suitePath, suiteBytes);
    else if (foreign) now.suitePath = moved ? QString() : saved_.suitePath;
    now.name = file.fileName();
    now.path = file.absoluteFilePath();
    if (moved) now.language = languageOf(pathOf(path));
    const bool reread = now.language != saved_.language;
    saved_ = std::move(now);
    text_.setModified(false);
    suiteText_.setModified(false);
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
    for (const QString& path : {saved_.path, saved_.suitePath})
        if (!path.isEmpty() && QFileInfo::exists(path)) watcher_.addPath(path);
}

void Document::checkDisk() {
    watch(); // an editor that saves by renaming leaves the old watch on a file that is gone
    if (saved_.path.isEmpty()) return;
    try {
        const Contents disk = Contents::ofFile(saved_.path);
        if (disk.grammar.text == saved_.grammar.text && disk.suite.text == saved_.suite.text) return;
    } catch (const InputError&) {
        text_.setModified(true); // the only copy is now this one
    }
    Q_EMIT changedOnDisk();
}

void Document::read() {
    pause_.stop();
    reading_.start(
        [text = exactText(text_), language = language()](const Cancellation&) { return load(text, language); },
        [this](Loaded loaded) { take(std::move(loaded)); });
}

const Loaded& Document::current() {
    if (stale_) {
        pause_.stop();
        reading_.drop();
        take(load(exactText(text_), language()));
    }
    return *loaded_;
}

void Document::take(Loaded loaded) {
    if (const auto note = encodingNote(loaded.source(), saved_.grammar.format)) loaded.diagnostics.push_back(*note);
    loaded_ = std::make_shared<const Loaded>(std::move(loaded));
    stale_ = false;
    diagnostics_ = loaded_->diagnostics;
    linting_.start([read = loaded_](const Cancellation&) { return read->allDiagnostics(); },
                   [this](Diagnostics all) {
                       diagnostics_ = std::move(all);
                       Q_EMIT diagnosticsChanged();
                   });
    Q_EMIT loadedChanged();
}

QTextCursor Document::cursorFor(SourceRange range) {
    QTextCursor cursor(&text_);
    if (!loaded_ || range.end > loaded_->source().text().size()) return cursor;
    const Source& source = loaded_->source();
    const auto position = [&](std::uint32_t offset) {
        const int line = source.line(offset);
        const QTextBlock block = text_.findBlockByNumber(std::min(line, text_.blockCount()) - 1);
        return block.position() + std::min(static_cast<int>(qt(source[{source.lineRange(line).begin, offset}]).size()),
                                           block.length() - 1);
    };
    cursor.setPosition(position(range.begin));
    cursor.setPosition(position(range.end), QTextCursor::KeepAnchor);
    return cursor;
}

std::uint32_t Document::offsetOf(const QTextCursor& cursor) const {
    const auto bytes = static_cast<std::uint32_t>(cursor.block().text().left(cursor.positionInBlock()).toUtf8().size());
    return loaded_ ? loaded_->source().lineRange(cursor.blockNumber() + 1).begin + bytes : 0;
}

bool Document::apply(const Source& source, std::vector<TextEdit> edits) {
    if (stale_ || !loaded_ || (&source != &loaded_->source() && source.text() != loaded_->source().text()))
        return false;
    std::ranges::sort(edits, std::greater{}, &TextEdit::range); // back to front, so that the places ahead stay true
    std::vector<std::pair<int, int>> places;
    for (const TextEdit& edit : edits) {
        const QTextCursor place = cursorFor(edit.range);
        places.emplace_back(place.selectionStart(), place.selectionEnd());
    }
    QTextCursor cursor(&text_);
    cursor.setPosition(places.empty() ? 0 : places.back().first);
    cursor.beginEditBlock();
    for (std::size_t index = 0; index < edits.size(); ++index) {
        cursor.setPosition(places[index].first);
        cursor.setPosition(places[index].second, QTextCursor::KeepAnchor);
        cursor.insertText(qt(edits[index].replacement));
    }
    cursor.endEditBlock();
    read();
    return true;
}

} // namespace chartroom::ui
