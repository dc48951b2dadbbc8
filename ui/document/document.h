// The grammar being edited, with its other files and its suite. It owns the text, and reads it again off the window's
// thread after each edit.
#pragma once

#include "core/text/suite.h"
#include "ui/common/job.h"
#include "ui/document/contents.h"

#include <QFileInfo>
#include <QFileSystemWatcher>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextDocument>
#include <QTimer>

namespace chartroom::ui {

/// A save that would replace what another program has written.
struct DiskConflict : InputError {
    using InputError::InputError;
};

enum class Overwrite : std::uint8_t { OnlyOurOwn, Anything };

class Document : public QObject {
    Q_OBJECT

public:
    Document();

    void replace(const Contents& contents);
    /// With the text as it is now.
    Contents contents() const;
    /// As it was opened or last saved.
    const Contents& saved() const { return saved_; }
    /// Writes the suite beside the grammar. Throws DiskConflict, before it writes anything, or another InputError; a
    /// file that could not be written stays as it was.
    void save(const QString& path, Overwrite overwrite = Overwrite::OnlyOurOwn);
    void useUtf8();
    /// Whether the text can be saved in the files' encodings.
    bool fitsEncoding() const;
    bool isModified() const;
    /// One undoable step to these texts.
    void takeTexts(const Contents& contents);

    /// Of one of the grammar's files; the first has the empty name.
    QTextDocument& text(const std::string& file = {}) { return file.empty() ? text_ : *companions_.at(file); }
    /// Those that the grammar was last read from, in order.
    std::vector<std::string> filesInUse() const;
    /// These, and any other with unsaved edits.
    std::vector<std::string> files() const;
    std::string fileOf(const QTextDocument* text) const;
    /// Lines count through all files, as in a Source.
    int lineOf(const QTextBlock& block);
    QTextBlock blockOf(int line);
    QTextDocument& suiteText() { return suiteText_; }
    Suite suite() const;
    Language language() const { return saved_.language; }

    /// What the text read as; null until the first reading. While `isStale`, its places are out of date.
    const std::shared_ptr<const Loaded>& loaded() const { return loaded_; }
    bool isStale() const { return stale_; }
    /// Null for a program.
    const Tables* tables() const { return loaded_ ? loaded_->tables.get() : nullptr; }
    /// Reads now if need be, for a command that must see the present text.
    const Loaded& current();
    const Diagnostics& diagnostics() const { return diagnostics_; }

    QTextCursor cursorFor(SourceRange range);
    std::uint32_t offsetOf(const QTextCursor& cursor) const;
    /// As one undoable step. Does nothing, and says false, if the text has changed since `source` was read.
    bool apply(const Source& source, std::vector<TextEdit> edits);
    /// Runs work that changes how the text looks, which Qt reports like an edit.
    void restyle(const std::function<void()>& work);

Q_SIGNALS:
    void replaced();
    void filesChanged(); ///< the text of a file that is gone lives until this returns
    void edited();
    void loadedChanged();
    void diagnosticsChanged();
    void suiteChanged();
    void stateChanged(); ///< its name, or whether it is modified
    void wasSaved();
    void changedOnDisk();

private:
    void noteEdit();
    void read();
    void take(Loaded loaded);
    QTextDocument& adopt(const std::string& name, const DecodedText& saved);
    std::map<QString, std::string> companionsToWrite(const Contents& now, const QFileInfo& target, Overwrite overwrite);
    void watch();
    void checkDisk();

    Contents saved_;
    QTextDocument text_, suiteText_;
    std::map<std::string, std::unique_ptr<QTextDocument>> companions_;
    std::shared_ptr<const Loaded> loaded_;
    Diagnostics diagnostics_;
    bool stale_ = true, restyling_ = false;
    QTimer pause_, diskPause_;
    QFileSystemWatcher watcher_;
    Job reading_, linting_;
};

} // namespace chartroom::ui
