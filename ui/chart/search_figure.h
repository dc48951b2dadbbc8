// One step of a backtracking parser: the tree with its frontier, or the stack, over the words that are used up and
// those that remain.
#pragma once

#include "ui/chart/chart_figure.h"
#include "ui/trees/tree_figure.h"

namespace chartroom::ui {

class SearchFigure : public ChartFigure {
public:
    SearchFigure(ChartSubject subject, const Room& room);

private:
    struct Text {
        QString text;
        QColor colour;
        QRectF box{};
    };
    void paintBehind(QPainter& painter, const Places& places, const QRectF& exposed) const override;
    /// In lines that are centred and wrap. Gives their height.
    double addRow(const std::vector<Text>& texts, double top, double width);
    std::vector<Text> status(EdgeId step) const;
    std::vector<Text> words(Vertex position) const;

    std::unique_ptr<TreeFigure> tree_;
    QRectF treeBox_;
    std::vector<Text> rows_;
    QFont font_;
};

} // namespace chartroom::ui
