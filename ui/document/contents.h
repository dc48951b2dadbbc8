// All that a document is made from, as values.
#pragma once

#include "core/analysis/analyser.h"

#include <QString>
#include <QStringList>

namespace chartroom::ui {

struct Contents {
    QString name = "Untitled";
    QString path{}; ///< empty if it has no file yet
    Language language = Language::Grammar;
    DecodedText grammar{};
    QString suitePath{};
    DecodedText suite{};
    QString suiteError{};                            ///< why the suite beside the grammar could not be read
    std::vector<std::string> with{};                 ///< files that were opened together with it
    std::map<std::string, DecodedText> companions{}; ///< its other files, once they have been read, by name

    /// Any other file that it needs comes from disk.
    Loaded read() const;
    QString pathOfCompanion(const std::string& file) const;

    /// These throw InputError.
    static Contents ofFile(const QString& path, const QStringList& others = {});
    static Contents ofSample(const QString& name);
};

} // namespace chartroom::ui
