#include "ui/window/files.h"

#include "ui/common/text.h"
#include "ui/common/write_file.h"
#include "ui/compare/compare_pane.h"
#include "ui/figure/export_dialog.h"
#include "ui/lessons/lesson_bar.h"
#include "ui/suite/suite_pane.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>

namespace chartroom::ui {
namespace {
constexpr const char* grammarFilter =
    "Grammars and programs (*.grammar *.cfg *.fcfg *.pcfg *.gr *.grm *.bnf *.pl *.txt)";

bool isSuite(const QString& path) {
    return path.endsWith(".sentences") || path.endsWith(".sen") || path.endsWith("sentences.txt");
}

QMessageBox::StandardButton askToSave(QWidget* parent, const QString& what) {
    QMessageBox box(QMessageBox::Question, "Chartroom", "Save " + what + "?",
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Save);
    return static_cast<QMessageBox::StandardButton>(box.exec());
}
} // namespace

Files::Files(Session& session, Workbench& bench, QSettings* settings)
    : session_(session), document_(session.document()), bench_(bench), settings_(settings) {
    if (settings) {
        recovery_ =
            std::make_unique<Recovery>(document_, QFileInfo(settings->fileName()).dir().filePath("recovery"), [this] {
                const auto lesson = bench_.lesson->hasUnsavedSteps() ? bench_.lesson->recorded() : std::nullopt;
                return lesson ? writeLesson(*lesson) : "";
            });
        connect(bench.lesson, &LessonBar::changed, recovery_.get(), &Recovery::writeSoon);
    }
    connect(&document_, &Document::changedOnDisk, this, &Files::noticeDiskChange);
    connect(&document_, &Document::replaced, bench.notice, &QWidget::hide);
    connect(bench.lesson, &LessonBar::saveWanted, this, &Files::saveLesson);
    connect(bench.lesson, &LessonBar::lessonWanted, this, &Files::openLesson);
    bench.lesson->mayReplace = [this] { return mayDiscardText(); };
    connect(bench.compare, &ComparePane::fileWanted, this, &Files::askAndCompare);
}

bool Files::attempt(const QString& what, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const std::runtime_error& error) {
        bench_.notice->tell("Could not " + what + ": " + qt(error.what()) + ".");
        return false;
    }
}

bool Files::isSettled(bool unsaved, const QString& what, bool (Files::*keep)()) {
    const auto answer = unsaved ? askToSave(&bench_, what) : QMessageBox::Discard;
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && (this->*keep)());
}

bool Files::mayDiscardText() {
    return isSettled(document_.isModified(), "the changes to " + document_.saved().name, &Files::save);
}

bool Files::mayDiscard() {
    return isSettled(bench_.lesson->hasUnsavedSteps(), "your lesson", &Files::saveLesson) && mayDiscardText();
}

void Files::create(const Contents& contents) {
    if (mayDiscard()) document_.replace(contents);
}

void Files::open(const QString& path, const QStringList& others) {
    const QString suffix = QFileInfo(path).suffix();
    attempt("open " + QFileInfo(path).fileName(), [&] {
        if (suffix == "lesson") {
            openLesson(readTextFile(pathOf(path)).text);
        } else if (isSuite(path)) {
            bench_.suite->append(
                qt(readTextFile(pathOf(path), codePageOf(document_.saved().grammar.format)).text).trimmed());
            bench_.showView("suite");
            return;
        } else {
            Contents::ofFile(path); // fails before anybody is asked to discard anything
            if (!mayDiscard()) return;
            document_.replace(Contents::ofFile(path, others));
            if (!document_.saved().suiteError.isEmpty())
                bench_.notice->tell("Could not open the suite " + document_.saved().suiteError + ".");
        }
        remember(path);
    });
}

// A lexicon is never the first file, since it cannot say where a sentence starts.
void Files::openTogether(QStringList paths) {
    QStringList suites;
    std::ranges::copy_if(paths, std::back_inserter(suites), isSuite);
    paths.removeIf(isSuite);
    std::stable_partition(paths.begin(), paths.end(), [](const QString& path) {
        return !QFileInfo(path).fileName().contains(
            QRegularExpression("lex|vocab|words", QRegularExpression::CaseInsensitiveOption));
    });
    if (!paths.isEmpty()) open(paths.front(), paths.mid(1));
    for (const QString& suite : suites)
        if (paths.isEmpty() || (QFileInfo(paths.front()) == QFileInfo(document_.saved().path) &&
                                QFileInfo(suite) != QFileInfo(document_.saved().suitePath)))
            open(suite);
}

void Files::openSample(const QString& name) { create(Contents::ofSample(name)); }

void Files::openLesson(std::string_view text) {
    Lesson lesson = readLesson(text);
    const std::vector<CourseLesson> lessons = course();
    const auto own = std::ranges::find(lessons, text, &CourseLesson::text);
    if (mayDiscard()) bench_.lesson->start(std::move(lesson), lessons.end() - own > 1 ? own[1].text : "");
}

QString Files::folder() const {
    return QFileInfo(document_.saved().path.isEmpty() ? recent().value(0, "./x") : document_.saved().path)
               .absolutePath() +
           "/";
}

void Files::askAndOpen() {
    const QStringList paths = QFileDialog::getOpenFileNames(
        &bench_, "Open", folder(),
        QString(grammarFilter).replace("*.txt", "*.txt *.lex *.lesson *.sentences *.sen") + ";;All files (*)");
    openTogether(paths);
}

void Files::askAndCompare() {
    const QString path = QFileDialog::getOpenFileName(&bench_, "Compare with", folder(), grammarFilter);
    if (!path.isEmpty() &&
        attempt("compare with " + QFileInfo(path).fileName(), [&] { bench_.compare->compareWith(path); }))
        bench_.showView("compare");
}

bool Files::saveTo(const QString& path, Overwrite overwrite) {
    try {
        document_.save(path, overwrite);
        bench_.notice->hide();
        remember(path);
        return true;
    } catch (const DiskConflict& conflict) {
        const QFileInfo file(path);
        const QString copy = file.completeBaseName() + " copy" + (file.suffix().isEmpty() ? "" : "." + file.suffix());
        bench_.notice->tell("Not saved: " + qt(conflict.what()) + ".",
                            {reloadChoice(),
                             {"Overwrite", [this, path] { saveTo(path, Overwrite::Anything); }},
                             {"Save a copy…", [this, copy] { askAndSave(copy); }}});
        return false;
    } catch (const InputError& error) {
        Notice::Choice choice{"Save elsewhere…", [this] { saveAs(); }};
        if (!document_.fitsEncoding())
            choice = {"Save as UTF-8", [this, path, overwrite] {
                          document_.useUtf8();
                          saveTo(path, overwrite);
                      }};
        bench_.notice->tell("Could not save " + QFileInfo(path).fileName() + ": " + qt(error.what()) + ".", {choice});
        return false;
    }
}

bool Files::save() { return document_.saved().path.isEmpty() ? saveAs() : saveTo(document_.saved().path); }

bool Files::saveAs() { return askAndSave(document_.saved().name); }

bool Files::askAndSave(const QString& suggestedName) {
    const QString path =
        askSavePath(&bench_, "Save as", folder() + suggestedName,
                    {document_.language() == Language::Prolog ? "Programs (*.pl)" : grammarFilter, "All files (*)"});
    return !path.isEmpty() && saveTo(path);
}

bool Files::saveLesson() {
    std::optional<Lesson> lesson = bench_.lesson->recorded();
    if (!lesson) {
        bench_.notice->tell("There is no lesson to save yet. Go to a cycle that matters, and choose Class > Add this "
                            "moment to a lesson.");
        return false;
    }
    const QString path = askSavePath(&bench_, "Save lesson", folder(), {"Lessons (*.lesson)"});
    if (lesson->title.empty()) lesson->title = QFileInfo(path).completeBaseName().toStdString();
    if (path.isEmpty() || !attempt("save the lesson", [&] { writeFile(path, writeLesson(*lesson)); })) return false;
    bench_.lesson->markSaved();
    remember(path);
    return true;
}

void Files::noticeDiskChange() {
    const Contents& saved = document_.saved();
    if (!QFileInfo::exists(saved.path)) {
        bench_.notice->tell(saved.name + " is no longer on disk.", {{"Save", [this] { save(); }}});
        return;
    }
    bench_.notice->tell(saved.name + (document_.filesInUse().size() > 1 ? " or one of its files" : " or its suite") +
                            " has changed on disk.",
                        {reloadChoice()});
}

Notice::Choice Files::reloadChoice() {
    return {document_.isModified() ? "Reload, and lose my edits" : "Reload", [this] {
                const Request request = session_.request();
                if (attempt("reload", [this] {
                        Contents fresh = Contents::ofFile(document_.saved().path);
                        fresh.with = document_.saved().with;
                        document_.replace(fresh);
                    }))
                    session_.setRequest(request, never);
            }};
}

bool Files::recover(const QString& path) {
    const auto lesson =
        recovery_ ? recovery_->restore(path.isEmpty() ? path : QFileInfo(path).absoluteFilePath()) : std::nullopt;
    if (!lesson) return false;
    bench_.notice->tell("Chartroom did not close properly. " +
                        (lesson->empty() ? "Your unsaved changes to " + document_.saved().name +
                                               " have been recovered; Undo takes them back."
                                         : "Your unsaved lesson has been recovered, with its grammar."));
    if (!lesson->empty()) attempt("recover the lesson", [&] { bench_.lesson->resume(readLesson(*lesson)); });
    return true;
}

QStringList Files::recent() const { return settings_ ? settings_->value("recent").toStringList() : QStringList(); }

void Files::remember(const QString& path) {
    QStringList paths = recent();
    paths.prepend(QFileInfo(path).absoluteFilePath());
    paths.removeDuplicates();
    if (settings_) settings_->setValue("recent", paths.mid(0, 10));
}

} // namespace chartroom::ui
