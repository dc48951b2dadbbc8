#include "ui/debugger/agenda_list.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/figure/figure.h"

#include <QListWidget>
#include <QStyledItemDelegate>

namespace chartroom::ui {
namespace {
// Labels are found while painting, so a long agenda costs only its visible rows.
class AgendaDelegate : public QStyledItemDelegate {
public:
    AgendaDelegate(const Scene& scene, const std::vector<EdgeId>& edges, QObject* parent)
        : QStyledItemDelegate(parent), scene_(scene), edges_(edges) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        const bool scored = scene_.analysis && !edges_.empty() && scene_.analysis->priority(edges_.front()).size() > 9;
        return {40, ((scored ? 2 : 1) * option.fontMetrics.height()) + 10};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        if (!scene_.analysis || std::cmp_greater_equal(index.row(), edges_.size())) return;
        const Analysis& analysis = *scene_.analysis;
        const EdgeId id = edges_[static_cast<std::size_t>(index.row())];
        const Edge& edge = analysis.chart().edges[id];
        const bool leaving = id == scene_.current(),
                   fresh = !leaving && edge.proposed == scene_.cycle && scene_.cycle > 0;
        const QColor own = edge.isInactive() ? theme().inactive : theme().active,
                     colour = leaving ? theme().current : own;
        QRectF box = QRectF(option.rect).adjusted(6, 1.5, -6, -1.5);

        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        if (leaving) box.translate(-18 * std::sin(M_PI * scene_.progress(0, 0.4)), 0);
        if (fresh) {
            painter->setOpacity(scene_.progress(0.7, 1));
            box.translate(-30 * (1 - scene_.progress(0.7, 1)), 0);
        }
        const bool hot =
            option.state.testFlag(QStyle::State_MouseOver) ||
            (option.state.testFlag(QStyle::State_HasFocus) && option.state.testFlag(QStyle::State_KeyboardFocusChange));
        if (leaving || fresh || hot || id == scene_.selected)
            drawBox(*painter, box, id == scene_.selected ? theme().marker : tint(colour, hot ? 0.2 : 0.1),
                    leaving ? QPen(colour, 1.2) : QPen(Qt::NoPen));

        const QFont font = option.font;
        QFont small = font, bold = font;
        small.setPointSizeF(font.pointSizeF() * 0.85);
        bold.setWeight(edge.isInactive() ? QFont::DemiBold : QFont::Normal);
        QRectF line = box.adjusted(5, 0, -5, 0);
        QString priority = qt(analysis.priority(id));
        const double indent = widthOf("#000", small) + 4;
        if (priority.size() > 9) { // too long to share the line
            line.setHeight(line.height() * 0.58);
            drawLabel(*painter, line.translated(indent, line.height() * 0.78), std::exchange(priority, {}), small,
                      theme().faint, Qt::AlignLeft);
        }
        const QString tail = QStringList{leaving ? "taken"
                                         : fresh ? "new"
                                                 : "",
                                         priority, qt(analysis.extent(id))}
                                 .join("  ")
                                 .simplified(),
                      number = qt(analysis.reference(id));
        drawLabel(*painter, line, number, small, theme().faint, Qt::AlignLeft);
        drawLabel(*painter, line, tail, small, theme().faint, Qt::AlignRight);
        line.adjust(std::max(indent, widthOf(number, small) + 5), 0, -widthOf(tail, small) - 4, 0);
        drawLabel(*painter, line, elided(qt(analysis.label(id, Detail::Short)), bold, line.width()), bold, colour,
                  Qt::AlignLeft);
        painter->restore();
    }

private:
    const Scene& scene_;
    const std::vector<EdgeId>& edges_;
};
} // namespace

AgendaList::AgendaList(Session& session)
    : session_(session), title_(named(heading("Agenda"), "Agenda title")), list_(named(new QListWidget, "Agenda")) {
    list_->setFrameShape(QFrame::NoFrame);
    list_->setMouseTracking(true);
    list_->setUniformItemSizes(true);
    list_->setSelectionMode(QAbstractItemView::NoSelection);
    list_->setItemDelegate(new AgendaDelegate(session.scene(), edges_, list_));
    stack(this, {title_, list_});
    connect(list_, &QListWidget::clicked, this, [this](const QModelIndex& index) { choose(index.row()); });
    list_->addAction("Take", Qt::Key_Return, this, [this] { choose(list_->currentRow()); })
        ->setShortcutContext(Qt::WidgetShortcut);
    connect(list_, &QListWidget::itemEntered, this, [this](QListWidgetItem* item) {
        if (const auto row = static_cast<std::size_t>(list_->row(item)); row < edges_.size())
            item->setToolTip(plainTip(qt(session_.analysis()->label(edges_[row], Detail::Full)).left(600)));
    });
    for (const auto change : {&Session::moved, &Session::modeChanged, &Session::answered})
        connect(&session, change, this, &AgendaList::refresh);
    connect(&session, &Session::repaintNeeded, list_->viewport(), qOverload<>(&QWidget::update));
}

void AgendaList::choose(int row) {
    if (row < 0 || std::cmp_greater_equal(row, edges_.size())) return;
    const EdgeId edge = edges_[static_cast<std::size_t>(row)];
    if (session_.mode() == Mode::HandsOn) session_.pick(edge);
    else session_.select(edge);
}

void AgendaList::refresh() {
    constexpr std::size_t mostRows = 200, mostNamed = 12;
    const std::vector<EdgeId> before = std::exchange(edges_, {});
    QString title = "Agenda";
    if (const Analysis* analysis = session_.analysis()) {
        const Chart& chart = analysis->chart();
        const std::size_t waiting = chart.agendaSize(session_.cycle());
        edges_ = chart.agendaAt(session_.cycle(), std::min(mostRows, waiting));
        if (session_.isAsking())
            std::erase_if(edges_, [&](EdgeId edge) { return chart.edges[edge].proposed == session_.cycle(); });
        else if (waiting == 0) title += ": empty";
        else if (session_.mode() == Mode::HandsOn) title += ": click what goes next";
        else
            title += ": " + qt(withCommas(std::to_string(waiting))) +
                     (waiting > mostRows ? ", the next 200" : ", next first");
        if (const EdgeId current = session_.scene().current()) edges_.insert(edges_.begin(), current);
    }
    title_->setText(title);
    while (std::cmp_greater(list_->count(), edges_.size())) delete list_->takeItem(list_->count() - 1);
    while (std::cmp_less(list_->count(), edges_.size())) list_->addItem("");
    for (std::size_t row = 0; row < std::min(edges_.size(), mostNamed); ++row) // for screen readers
        list_->item(static_cast<int>(row))
            ->setData(Qt::AccessibleTextRole, qt(session_.analysis()->label(edges_[row], Detail::Short)));
    if (edges_ != before) list_->scrollToTop();
    list_->doItemsLayout();
}

} // namespace chartroom::ui
