#include "ui/compare/plot.h"

#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QBarCategoryAxis>
#include <QBarSeries>
#include <QBarSet>
#include <QGraphicsLayout>
#include <QLineSeries>
#include <QLocale>
#include <QLogValueAxis>
#include <QStackedBarSeries>
#include <QToolTip>
#include <QValueAxis>

#include <cmath>

namespace chartroom::ui {
namespace {
using PlotKind = PlotData::Kind;

QColor seriesColour(std::size_t index) {
    // The theme's amber is dark enough for text, and as a bar it would look brown.
    const QColor amber = theme().dark ? theme().active : QColor(0xDB8A00);
    const std::array colours{theme().inactive, amber, theme().good, theme().current, theme().bad, theme().faint};
    return colours[index % colours.size()];
}

void showValue(bool entering, const QString& what, double value) {
    if (entering)
        QToolTip::showText(QCursor::pos(), plainTip(what + ": " + QLocale(QLocale::English).toString(value, 'g', 10)));
    else QToolTip::hideText();
}

void addAxis(QChart& chart, QAbstractAxis* axis, const QString& title, Qt::Alignment side) {
    const int size = qRound(std::max(13.0, smallestPixels() + 1));
    axis->setTitleText(html(title));
    axis->setTitleFont(figureFont(size, QFont::DemiBold));
    axis->setLabelsFont(figureFont(size));
    axis->setTitleBrush(theme().faint);
    axis->setLabelsBrush(theme().ink);
    axis->setLinePen(QPen(theme().line));
    axis->setGridLinePen(QPen(tint(theme().line, 0.6)));
    axis->setGridLineVisible(side == Qt::AlignLeft);
    axis->setTruncateLabels(false);
    chart.addAxis(axis, side);
    for (QAbstractSeries* series : chart.series()) series->attachAxis(axis);
}

void addValueAxis(QChart& chart, const QString& title, Qt::Alignment side, double least, double most,
                  bool logarithmic) {
    if (logarithmic && most > 0) {
        auto* axis = new QLogValueAxis;
        addAxis(chart, axis, title, side);
        axis->setLabelFormat("%g");
        axis->setRange(std::pow(10, std::ceil(std::log10(least)) - 1), std::pow(10, std::floor(std::log10(most)) + 1));
        return;
    }
    auto* axis = new QValueAxis;
    addAxis(chart, axis, title, side);
    axis->setLabelFormat("%.8g");
    axis->setRange(0, most > 0 ? most * 1.02 : 1);
    axis->applyNiceNumbers();
}

void addLines(QChart& chart, const PlotData& plotted) {
    for (std::size_t index = 0; index < plotted.series.size(); ++index) {
        auto* line = new QLineSeries;
        line->setName(html(plotted.series[index].name));
        for (const QPointF point : plotted.series[index].points)
            if (!plotted.logarithmic || point.y() > 0) line->append(point);
        constexpr std::array styles{Qt::SolidLine, Qt::DashLine, Qt::DotLine, Qt::DashDotLine, Qt::DashDotDotLine};
        line->setPen(QPen(seriesColour(index), 2.2, styles[index % styles.size()], Qt::RoundCap));
        line->setPointsVisible(line->count() < 25);
        line->setMarkerSize(3);
        QObject::connect(line, &QLineSeries::hovered, line,
                         [series = plotted.series[index], x = plotted.xTitle](QPointF at, bool entering) {
                             const QPointF nearest = *std::ranges::min_element(
                                 series.points, {}, [&](QPointF point) { return std::abs(point.x() - at.x()); });
                             showValue(entering, QString("%1, %2 %3").arg(series.name, x.toLower()).arg(nearest.x()),
                                       nearest.y());
                         });
        chart.addSeries(line);
    }
    chart.legend()->setMarkerShape(QLegend::MarkerShapeFromSeries);
}

// A stack has no meaning on a log scale, so there the bars stand side by side.
QAbstractBarSeries* addBars(QChart& chart, const PlotData& plotted, bool stacked) {
    QAbstractBarSeries* bars = stacked ? static_cast<QAbstractBarSeries*>(new QStackedBarSeries) : new QBarSeries;
    for (std::size_t index = 0; index < plotted.series.size(); ++index) {
        auto* set = new QBarSet(html(plotted.series[index].name));
        for (const QPointF point : plotted.series[index].points) set->append(point.y());
        set->setColor(seriesColour(index));
        set->setBorderColor(theme().paper);
        bars->append(set);
    }
    bars->setBarWidth(0.68);
    QObject::connect(bars, &QAbstractBarSeries::hovered, bars,
                     [names = plotted.categories](bool entering, int category, const QBarSet* set) {
                         showValue(entering, names.value(category) + ", " + set->label(), set->at(category));
                     });
    chart.addSeries(bars);
    return bars;
}

QChart* emptyChart() {
    auto* chart = new QChart;
    chart->setBackgroundBrush(theme().paper);
    chart->setBackgroundRoundness(0);
    chart->layout()->setContentsMargins(0, 0, 0, 0);
    chart->setMargins({10, 4, 16, 6});
    chart->setTitleBrush(theme().faint);
    chart->legend()->setLabelColor(theme().ink);
    chart->legend()->setFont(figureFont(qRound(std::max(13.0, smallestPixels() + 1))));
    return chart;
}

QChart* chartOf(const PlotData& plotted, const std::function<void(int)>& barClicked) {
    QChart* chart = emptyChart();
    const bool stacked = plotted.kind == PlotKind::StackedBars && !plotted.logarithmic;
    double least = HUGE_VAL, most = 0, widest = 0;
    std::map<double, double> sums;
    for (const PlotData::Series& series : plotted.series)
        for (const QPointF point : series.points) {
            least = std::min(least, point.y() > 0 ? point.y() : least);
            most = std::max(most, stacked ? sums[point.x()] += point.y() : point.y());
            widest = std::max(widest, point.x());
        }
    if (plotted.kind == PlotKind::Lines) {
        addLines(*chart, plotted);
        addValueAxis(*chart, plotted.xTitle, Qt::AlignBottom, 0, widest, false);
    } else {
        QAbstractBarSeries* bars = addBars(*chart, plotted, stacked);
        if (barClicked) QObject::connect(bars, &QAbstractBarSeries::clicked, bars, barClicked, Qt::QueuedConnection);
        auto* axis = new QBarCategoryAxis;
        for (const QString& name : plotted.categories) axis->append(html(name));
        addAxis(*chart, axis, plotted.xTitle, Qt::AlignBottom);
        if (plotted.categories.join("").size() > 90) axis->setLabelsAngle(-40);
    }
    addValueAxis(*chart, plotted.yTitle, Qt::AlignLeft, least, most, plotted.logarithmic);
    chart->legend()->setVisible(plotted.series.size() > 1);
    return chart;
}

class PlotFigure : public Figure {
public:
    PlotFigure(PlotData plotted, Table table, QSizeF size)
        : data_(std::move(plotted)), table_(std::move(table)), size_(size) {}
    QSizeF size() const override { return size_; }
    std::string latex() const override { return table_.render(Form::Latex); }
    void paint(QPainter& painter, const QRectF& /*exposed*/) const override {
        QGraphicsScene scene;
        QChart* chart = chartOf(data_, {});
        scene.addItem(chart);
        chart->resize(size());
        chart->layout()->activate();
        scene.render(&painter, QRectF({}, size()), QRectF({}, size()));
    }

private:
    PlotData data_;
    Table table_;
    QSizeF size_;
};
} // namespace

Plot::Plot(const QString& name) {
    named(this, name);
    setFrameShape(QFrame::NoFrame);
    setRenderHint(QPainter::Antialiasing);
    setMinimumHeight(160);
}

void Plot::take(QChart* chart) {
    QChart* old = this->chart();
    setChart(chart);
    delete old;
}

void Plot::setData(const PlotData& plotted) {
    data_ = plotted;
    for (PlotData::Series& series : data_.series)
        for (QPointF& point : series.points) point.setY(std::isfinite(point.y()) && point.y() < 1e300 ? point.y() : 0);
    take(chartOf(data_, barClicked));
}

void Plot::setMessage(const QString& message) {
    data_ = {};
    QChart* chart = emptyChart();
    chart->setTitle("<br><br><br>" + html(message));
    take(chart);
}

std::shared_ptr<const Figure> Plot::figure(const Table& table, QSizeF size) const {
    return data_.series.empty() ? nullptr : std::make_shared<PlotFigure>(data_, table, size);
}

QPoint Plot::placeOf(int category) const {
    return mapFromScene(
        chart()->mapToPosition({static_cast<double>(category), data_.series.front().points[category].y() / 2}));
}

} // namespace chartroom::ui
