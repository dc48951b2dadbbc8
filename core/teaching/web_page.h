// A lesson as one HTML file. The page holds what was computed and drawn here, and its player only shows it again. All
// that recurs is kept once, and each picture is told as its difference from the one before.
#pragma once

#include "core/report/table.h"
#include "core/teaching/lesson.h"
#include "core/teaching/quiz.h"

namespace chartroom {

/// A drawing, as SVG elements in the order in which they are painted. Colours are the page's: see `WebPage::colour`.
struct Picture {
    struct Element {
        std::string style; ///< CSS
        std::string path;  ///< SVG path data from the element's place; empty for text
        std::string text{};
        double x = 0, y = 0, width = 0, turn = 0;
    };
    double left = 0, top = 0, width = 0, height = 0;
    std::vector<Element> elements{};
};

/// What is on the page at one moment.
struct PageFrame {
    struct Panel {
        std::string title;
        Picture wide, narrow;
        std::string description; ///< for a screen reader
    };
    struct Item {
        std::string number, label, extent, role;
    };
    std::vector<Panel> panels{};
    std::vector<Item> agenda{};
    std::size_t unlisted = 0;
    std::string narration{}; ///< markup
    SourceRange rule{};
};

struct PageRun {
    std::string heading, agendaTitle;
    std::size_t grammar = 0;
    Cycle first = 0, cycles = 0;
};

class WebPage {
public:
    explicit WebPage(const std::string& title);
    WebPage(const WebPage&) = delete;
    WebPage& operator=(const WebPage&) = delete;
    ~WebPage();

    /// CSS for a colour that is the first by day and the second in the dark.
    std::string colour(const std::string& light, const std::string& dark);
    std::size_t addGrammar(const Source& source);
    std::size_t addRun(const PageRun& run);
    /// To the last run. A quiz shows `asking` until one of the `choices` has been given.
    void addCycle(const PageFrame& frame, const PageFrame* asking, const std::vector<QuizChoice>& choices);
    /// A step shows its run at `cycle`; `still` stands in for that cycle, or for the run if it has no cycles.
    void addStep(const LessonStep& step, std::size_t run, Cycle cycle, const PageFrame* still, const Table* table);
    std::string html() const;

private:
    struct Data;
    std::unique_ptr<Data> data_;
};

} // namespace chartroom
