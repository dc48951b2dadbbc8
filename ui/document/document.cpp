#include "ui/document/document.h"

#include "ui/common/text.h"
#include "ui/document/token_wrap.h"

#include <QScopedValueRollback>
#include <QTextBlock>

namespace chartroom::ui {
namespace {
// toPlainText would turn no-break spaces into plain ones.
std::string exactText(const QTextDocument& document) {
    return document.toRawText().replace(QChar::ParagraphSeparator, '\n').toStdString();
}

void replaceText(QTextDocument& document, const std::string& text) {
    if (exactText(document) == text) return;
    QTextCursor cursor(&document);
    cursor.select(QTextCursor::Document);
    cursor.insertText(qt(text));
}
} // namespace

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
    const auto gone = std::exchange(companions_, {});
    for (const auto& [name, saved] : contents.companions) adopt(name, saved);
    Q_EMIT filesChanged();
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

QTextDocument& Document::adopt(const std::string& name, const DecodedText& saved) {
    QTextDocument& text = *(companions_[name] = std::make_unique<QTextDocument>());
    saved_.companions[name] = saved;
    text.setDocumentLayout(new TokenWrapLayout(&text));
    text.setPlainText(qt(saved.text));
    text.setModified(false);
    connect(&text, &QTextDocument::modificationChanged, this, &Document::stateChanged);
    connect(&text, &QTextDocument::contentsChanged, this, &Document::noteEdit);
    return text;
}

bool Document::isModified() const {
    return text_.isModified() || suiteText_.isModified() ||
           std::ranges::any_of(companions_, [](const auto& file) { return file.second->isModified(); });
}

std::vector<std::string> Document::filesInUse() const {
    std::vector<std::string> names{""};
    for (const SourceFile& file :
         loaded_ ? std::span(loaded_->source().files()).subspan(1) : std::span<const SourceFile>())
        names.push_back(file.name);
    return names;
}

std::vector<std::string> Document::files() const {
    std::vector<std::string> names = filesInUse();
    for (const auto& [name, text] : companions_)
        if (text->isModified() && std::ranges::count(names, name) == 0) names.push_back(name);
    return names;
}

std::string Document::fileOf(const QTextDocument* text) const {
    const auto found = std::ranges::find(companions_, text, [](const auto& file) { return file.second.get(); });
    return found == companions_.end() ? "" : found->first;
}

int Document::lineOf(const QTextBlock& block) {
    int line = block.blockNumber() + 1;
    for (const std::string& name : files()) {
        if (&text(name) == block.document()) return line;
        line += text(name).blockCount();
    }
    return 0;
}

QTextBlock Document::blockOf(int line) {
    for (const std::string& name : files()) {
        if (line <= text(name).blockCount()) return text(name).findBlockByNumber(line - 1);
        line -= text(name).blockCount();
    }
    return text_.lastBlock();
}

void Document::takeTexts(const Contents& contents) {
    for (const auto& [name, now] : contents.companions)
        replaceText(companions_.contains(name) ? text(name) : adopt(name, {}), now.text);
    replaceText(text_, contents.grammar.text);
    replaceText(suiteText_, contents.suite.text);
}

Contents Document::contents() const {
    Contents now = saved_;
    now.grammar.text = exactText(text_);
    now.suite.text = exactText(suiteText_);
    for (const auto& [name, text] : companions_) now.companions[name].text = exactText(*text);
    return now;
}

Suite Document::suite() const { return readSuite(exactText(suiteText_)); }

void Document::read() {
    pause_.stop();
    reading_.start([now = contents()](const Cancellation&) { return now.read(); },
                   [this](Loaded loaded) { take(std::move(loaded)); });
}

const Loaded& Document::current() {
    if (stale_) {
        pause_.stop();
        reading_.drop();
        take(contents().read());
    }
    return *loaded_;
}

void Document::take(Loaded loaded) {
    // The line under the editor tells the layout, so only a doubt about it is a problem.
    std::erase_if(loaded.diagnostics, [](const Diagnostic& one) { return one.code == "layout" && !one.fix; });
    const std::vector<std::string> before = files();
    for (const SourceFile& file : loaded.source().files())
        if (!file.name.empty() && !companions_.contains(file.name))
            adopt(file.name, {std::string(loaded.source()[file.range]), file.format});
    loaded_ = std::make_shared<const Loaded>(std::move(loaded));
    if (files() != before) {
        watch();
        Q_EMIT filesChanged();
    }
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
    if (!loaded_ || range.end > loaded_->source().text().size()) return QTextCursor(&text_);
    const Source& source = loaded_->source();
    QTextDocument& file = text(source.fileAt(range.begin).name);
    QTextCursor cursor(&file);
    const auto position = [&](std::uint32_t offset) {
        const int line = source.line(offset);
        const QTextBlock block = file.findBlockByNumber(std::min(source.lineInFile(line), file.blockCount()) - 1);
        return block.position() + std::min(static_cast<int>(qt(source[{source.lineRange(line).begin, offset}]).size()),
                                           block.length() - 1);
    };
    cursor.setPosition(position(range.begin));
    cursor.setPosition(position(range.end), QTextCursor::KeepAnchor);
    return cursor;
}

std::uint32_t Document::offsetOf(const QTextCursor& cursor) const {
    const auto bytes = static_cast<std::uint32_t>(cursor.block().text().left(cursor.positionInBlock()).toUtf8().size());
    if (!loaded_) return 0;
    const Source& source = loaded_->source();
    const auto file = std::ranges::find(source.files(), fileOf(cursor.document()), &SourceFile::name);
    return file == source.files().end()
               ? 0
               : source.lineRange(source.line(file->range.begin) + cursor.blockNumber()).begin + bytes;
}

bool Document::apply(const Source& source, std::vector<TextEdit> edits) {
    if (stale_ || !loaded_ || (&source != &loaded_->source() && source.text() != loaded_->source().text()))
        return false;
    std::ranges::sort(edits, std::greater{}, &TextEdit::range); // back to front, so that the places ahead stay true
    std::vector<std::tuple<QTextDocument*, int, int>> places;
    for (const TextEdit& edit : edits) {
        const QTextCursor place = cursorFor(edit.range);
        places.emplace_back(place.document(), place.selectionStart(), place.selectionEnd());
    }
    for (std::size_t index = 0; index < edits.size();) { // one step for each file
        QTextCursor cursor(std::get<0>(places[index]));
        cursor.setPosition(std::get<1>(*std::find_if(places.rbegin(), places.rend(), [&](const auto& place) {
            return std::get<0>(place) == cursor.document();
        })));
        cursor.beginEditBlock();
        for (; index < edits.size() && std::get<0>(places[index]) == cursor.document(); ++index) {
            cursor.setPosition(std::get<1>(places[index]));
            cursor.setPosition(std::get<2>(places[index]), QTextCursor::KeepAnchor);
            cursor.insertText(qt(edits[index].replacement));
        }
        cursor.endEditBlock();
    }
    read();
    return true;
}

} // namespace chartroom::ui
