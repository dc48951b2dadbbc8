#include "ui/trees/best_tree_cover.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QEvent>
#include <QProgressBar>

namespace chartroom::ui {

TreeState bestTreeOf(const Answer& answer) {
    const Tree& tree = answer.trees.front();
    return {std::make_shared<const Tree>(tree),
            answer.hasWeights ? "The best tree,  weight " + qt(tree.weight.text(4)) : QString("One of the trees")};
}

BestTreeCover::BestTreeCover(Session& session, QWidget& covered)
    : QWidget(&covered), session_(session), view_(new TreeView("Best tree")) {
    auto* busy = named(new QProgressBar, "Chart progress");
    busy->setRange(0, 0);
    busy->setMaximumWidth(160);
    QWidget* top = row({plainLabel("The chart is still being built."), busy, nullptr});
    top->setProperty("role", "paper");
    stack(this, {top, view_});
    view_->setFocusPolicy(Qt::NoFocus);
    setAutoFillBackground(true);
    hide();
    covered.installEventFilter(this);
    connect(&session, &Session::previewChanged, this, &BestTreeCover::refresh);
}

bool BestTreeCover::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) setGeometry(parentWidget()->rect());
    return false;
}

void BestTreeCover::refresh() {
    const Answer* answer = session_.isSlow() ? session_.preview() : nullptr;
    if (session_.isSlow()) {
        setGeometry(parentWidget()->rect());
        raise();
    }
    setVisible(session_.isSlow());
    if (!answer || answer->trees.empty()) {
        view_->setMessage(answer ? "The sentence has no parse." : "Parsing…");
        atoms_.reset();
    } else if (!atoms_) {
        atoms_ = answer->atoms;
        view_->setTrees({bestTreeOf(*answer)}, *atoms_);
    }
}

} // namespace chartroom::ui
