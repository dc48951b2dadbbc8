// The grammar being edited, with its suite. It owns the text, and reads it again off the window's thread after each
// edit.
#pragma once

#include "core/analysis/analyser.h"
#include "core/text/encoding.h"
#include "core/text/suite.h"
#include "ui/common/job.h"

#include <QFileSystemWatcher>
#include <QTextCursor>
#include <QTextDocument>
#include <QTimer>

namespace chartroom::ui {

/// All that a document is made from.
struct Contents {
    QString name = "Untitled";
    QString path{}; ///< empty if it has no file yet
    Language language = Language::Grammar;
    DecodedText grammar{};
    QString suitePath{};
    DecodedText suite{};
    QString suiteError{}; ///< why the suite beside the grammar could not be read

    /// These throw InputError.
    static Contents ofFile(const QString& path);
    static Contents ofSample(const QString& name);
};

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
    bool isModified() const { return text_.isModified() || suiteText_.isModified(); }
    /// One undoable step to these texts.
    void takeTexts(const Contents& contents);

    QTextDocument& text() { return text_; }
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
    void watch();
    void checkDisk();

    Contents saved_;
    QTextDocument text_, suiteText_;
    std::shared_ptr<const Loaded> loaded_;
    Diagnostics diagnostics_;
    bool stale_ = true, restyling_ = false;
    QTimer pause_, diskPause_;
    QFileSystemWatcher watcher_;
    Job reading_, linting_;
};

} // namespace chartroom::ui
