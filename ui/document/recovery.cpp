#include "ui/document/recovery.h"

#include "ui/common/text.h"
#include "ui/common/write_file.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QUuid>

namespace chartroom::ui {

namespace {
DecodedText savedCompanion(const Contents& of, const QString& name) {
    try {
        const QString path = of.pathOfCompanion(name.toStdString());
        return of.path.isEmpty() || !QFileInfo(path).isFile()
                   ? DecodedText()
                   : readTextFile(pathOf(path), codePageOf(of.grammar.format));
    } catch (const InputError&) {
        return {};
    }
}
} // namespace

Recovery::Recovery(Document& document, const QString& folder, std::function<std::string()> lesson)
    : document_(document), lesson_(std::move(lesson)), folder_(folder),
      file_(folder + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".json"), lock_(file_ + ".lock") {
    QDir().mkpath(folder);
    lock_.tryLock();
    timer_.setSingleShot(true);
    timer_.setInterval(1000);
    connect(&timer_, &QTimer::timeout, this, &Recovery::write);
    for (const auto change : {&Document::edited, &Document::suiteChanged, &Document::stateChanged})
        connect(&document, change, this, &Recovery::writeSoon);
}

void Recovery::writeSoon() {
    if (!timer_.isActive()) timer_.start();
}

Recovery::~Recovery() { QFile::remove(file_); }

void Recovery::write() {
    const std::string lesson = lesson_();
    if (!document_.isModified() && lesson.empty()) {
        QFile::remove(file_);
        return;
    }
    const Contents now = document_.contents();
    QJsonObject files;
    QJsonArray with;
    for (const std::string& name : document_.files()) // what is on disk unchanged is read from there again
        if (!name.empty() && (now.path.isEmpty() || document_.text(name).isModified()))
            files[qt(name)] = qt(now.companions.at(name).text);
    for (const std::string& name : now.with) with << qt(name);
    const QJsonObject copy{{"version", 1},
                           {"name", now.name},
                           {"path", now.path},
                           {"prolog", now.language == Language::Prolog},
                           {"grammar", qt(now.grammar.text)},
                           {"suite", qt(now.suite.text)},
                           {"lesson", qt(lesson)},
                           {"files", files},
                           {"with", with}};
    try {
        writeFile(file_, QJsonDocument(copy).toJson(QJsonDocument::Compact).toStdString());
    } catch (const InputError& error) {
        qWarning("chartroom: the recovery copy could not be renewed: %s", error.what());
    }
}

std::optional<std::string> Recovery::restore(const QString& path) {
    for (const QFileInfo& entry : QDir(folder_).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        QLockFile owner(entry.filePath() + ".lock");
        owner.setStaleLockTime(0); // stale only if its process is gone
        QFile file(entry.filePath());
        if (!owner.tryLock() || !file.open(QIODevice::ReadOnly)) continue;
        const QJsonObject copy = QJsonDocument::fromJson(file.readAll()).object();
        if (copy["version"].toInt() != 1 || (!path.isEmpty() && copy["path"] != path)) continue;
        Contents base;
        try {
            base = copy["path"].toString().isEmpty() ? Contents::ofSample(copy["name"].toString())
                                                     : Contents::ofFile(copy["path"].toString());
        } catch (const InputError&) {
            base = {copy["name"].toString(), {}, copy["prolog"].toBool() ? Language::Prolog : Language::Grammar};
        }
        for (const auto& name : copy["with"].toArray()) base.with.push_back(name.toString().toStdString());
        const QJsonObject files = copy["files"].toObject();
        for (const QString& name : files.keys()) base.companions[name.toStdString()] = savedCompanion(base, name);
        Contents unsaved = base;
        for (const QString& name : files.keys())
            unsaved.companions[name.toStdString()].text = files[name].toString().toStdString();
        unsaved.grammar.text = copy["grammar"].toString().toStdString();
        unsaved.suite.text = copy["suite"].toString().toStdString();
        document_.replace(base);
        document_.takeTexts(unsaved);
        write();
        if (!document_.isModified() || QFile::exists(file_)) file.remove();
        return copy["lesson"].toString().toStdString();
    }
    return std::nullopt;
}

} // namespace chartroom::ui
