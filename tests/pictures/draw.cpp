// draw-pictures LESSON FOLDER: saves the window at each step of the lesson, under the name in its caption.
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/lessons/lesson_bar.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QApplication>
#include <QDir>

#include <iostream>

int main(int argc, char** argv) try {
    using namespace chartroom;
    if (argc != 3) throw InputError("usage: draw-pictures LESSON FOLDER");
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const Lesson lesson = readLesson(readTextFile(argv[1]).text);
    const QDir folder(argv[2]);
    const QApplication application(argc, argv);
    ui::applyTheme(false, 1);
    for (const LessonStep& step : lesson.steps) {
        ui::MainWindow window;
        window.action("view.editor")->setChecked(!step.text.starts_with("textbook"));
        window.show();
        window.bench().lesson->start({"", {lesson.grammars}, {step}});
        window.bench().lesson->hide();
        ui::waitUntilIdle(window.document());
        if (!window.grab().save(folder.filePath(ui::qt(step.text)))) throw InputError("cannot write " + step.text);
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
