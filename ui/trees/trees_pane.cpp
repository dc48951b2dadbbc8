#include "ui/trees/trees_pane.h"

#include "core/text/prose.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QLineEdit>
#include <QToolButton>

namespace chartroom::ui {

TreesPane::TreesPane(Session& session)
    : session_(session), view_(new FigureView("Tree")), number_(named(new QLineEdit, "Reading")),
      otherNumber_(named(new QLineEdit, "Other reading")), total_(named(plainLabel(), "Readings")),
      previous_(toolButton("‹ Previous", [this] { turn(-1); })), next_(toolButton("Next ›", [this] { turn(1); })),
      paired_(toolButton("Beside another", [this] { invalidate(); })), folded_(toolButton("Fold features", [this] {
          if (!figure_) return;
          figure_->foldAll(folded_->isChecked());
          view_->setFigure(figure_);
      })) {
    paired_->setCheckable(true);
    folded_->setCheckable(true);
    for (const auto& [field, index] : {std::pair(number_, &index_), std::pair(otherNumber_, &other_)}) {
        field->setMaximumWidth(64);
        field->setAlignment(Qt::AlignCenter);
        connect(field, &QLineEdit::returnPressed, this, [this, typed = field, target = index] {
            if (const auto number = Count::fromText(typed->text().trimmed().toStdString());
                number && !number->isZero() && !number->isInfinite())
                *target = *number - 1;
            invalidate();
        });
    }
    QWidget* tools = row({previous_, number_, total_, next_, nullptr, folded_, paired_, otherNumber_}, 2);
    tools->setProperty("role", "paper");
    stack(this, {tools, view_});
    setFocusProxy(view_);

    view_->clicked = [this](QPointF point) {
        const TreeNode* node = figure_->nodeAt(point);
        if (figure_->toggleAt(point)) view_->setFigure(figure_);
        else if (analysis_ == session_.parse() && analysis_ == session_.scene().analysis)
            session_.select(node ? node->edge : EdgeId());
    };
    connect(&session, &Session::runChanged, this, [this] { restart(session_.scene().analysis); });
    connect(&session, &Session::moved, this, [this] {
        if (figure_ && analysis_ == session_.parse() && analysis_ == session_.scene().analysis)
            figure_->light(session_.scene().selected);
        view_->viewport()->update();
    });
}

void TreesPane::restart(std::shared_ptr<const Analysis> analysis) {
    view_->setFigure(nullptr);
    figure_.reset();
    analysis_ = std::move(analysis);
    index_ = 0;
    other_ = 1;
    invalidate();
}

void TreesPane::showReading(const std::shared_ptr<const Analysis>& analysis, std::size_t index) {
    restart(analysis);
    index_ = index;
    invalidate();
}

void TreesPane::turn(int pages) {
    Count& turned = paired_->isChecked() ? other_ : index_;
    if (pages > 0) turned += 1;
    else if (!turned.isZero()) turned = turned - 1;
    invalidate();
}

void TreesPane::setPaired(bool paired) {
    paired_->setChecked(paired);
    invalidate();
}

void TreesPane::refresh() {
    const Count listed = analysis_ ? analysis_->listed() : 0;
    const bool paired = paired_->isChecked() && Count(1) < listed;
    for (Count* index : {&index_, &other_})
        if (!(*index < listed)) *index = listed.isZero() ? 0 : listed - 1;
    const auto ordinal = [](Count index) { return qt((index += 1).text()); };
    const Count& turned = paired ? other_ : index_;
    previous_->setEnabled(!turned.isZero());
    next_->setEnabled(!listed.isZero() && turned < listed - 1);
    paired_->setEnabled(Count(1) < listed);
    otherNumber_->setVisible(paired);
    number_->setText(listed.isZero() ? "" : ordinal(index_));
    otherNumber_->setText(ordinal(other_));
    const QString total = listed.text().size() > 18 ? qt(Weight(std::min(listed.approximate(), 1e308)).text(3))
                                                    : qt(withCommas(listed.text()));
    total_->setText("of " + total +
                    (analysis_ && analysis_->readings().value_or(0).isInfinite() ? " that repeat no edge" : ""));

    figure_.reset();
    folded_->hide();
    if (listed.isZero()) {
        if (!analysis_) view_->setMessage(session_.absence());
        else
            view_->setMessage(analysis_->readings() ? "There is no tree, because the sentence has no parse."
                                                    : "The run was stopped, so its trees are unknown.");
        return;
    }
    try {
        std::vector<Tree> trees;
        QStringList captions;
        for (const Count& index : paired ? std::vector{index_, other_} : std::vector{index_}) {
            trees.push_back(analysis_->tree(index));
            QStringList parts{paired ? "Reading " + ordinal(index) : "",
                              analysis_->hasWeights() ? "weight " + qt(trees.back().weight.text(4)) : "",
                              qt(analysis_->caption(index))};
            parts.removeAll("");
            if (!parts.isEmpty()) captions << parts.join(",  ").left(200);
        }
        folded_->setVisible(
            std::ranges::any_of(trees.front().nodes, [](const TreeNode& node) { return node.features.size() > 1; }));
        figure_ = std::make_shared<TreeFigure>(std::move(trees), analysis_->atoms(), captions);
        if (folded_->isChecked()) figure_->foldAll(true);
        if (analysis_ == session_.parse() && analysis_ == session_.scene().analysis)
            figure_->light(session_.scene().selected);
        view_->setFigure(figure_);
    } catch (const LimitError& error) {
        view_->setMessage("This tree cannot be shown: " + qt(error.what()) + ".");
    }
}

} // namespace chartroom::ui
