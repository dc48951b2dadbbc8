// What the window's views show, taken down for a web page.
#pragma once

#include "core/teaching/web_page.h"
#include "ui/chart/chart_view.h"

namespace chartroom::ui {

class PageFrames {
public:
    explicit PageFrames(WebPage& page) : page_(page) {}

    /// The view's chart at this moment, with the agenda, the narration and the rule.
    PageFrame chart(const ChartView& view, const Scene& scene, std::optional<Span> opened = {});
    /// Two charts at one cycle. Each keeps its own selection if `selected`.
    PageFrame pair(std::array<const ChartView*, 2> views, const QStringList& titles, Cycle cycle, bool selected);
    /// `figure` is asked for a wide and a narrow room.
    PageFrame::Panel panel(const std::function<std::shared_ptr<const Figure>(QSizeF)>& figure, QSizeF wide);
    /// With the page's colours, which follow the reader's theme.
    std::string markup(const QString& text);

    static constexpr QSizeF wideRoom{840, 400};

private:
    Picture trace(const Figure& figure);

    WebPage& page_;
};

} // namespace chartroom::ui
