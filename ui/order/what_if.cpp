#include "ui/order/what_if.h"

#include "core/analysis/comparison.h"
#include "core/notation/edits.h"
#include "core/order/what_if.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QLineEdit>
#include <QListWidget>
#include <QRegularExpression>
#include <QSplitter>

namespace chartroom::ui {

struct WhatIf::Result {
    std::string error;
    OrderChanges orders{};
    Suite suite{};
    std::vector<Measurement> before{}, after{};
};

WhatIf::WhatIf(Session& session)
    : session_(session), rules_(named(new QListWidget, "LP rules")), added_(named(new QLineEdit, "New LP rule")),
      page_(new Page("What if")) {
    rules_->setFrameShape(QFrame::NoFrame);
    rules_->setSelectionMode(QAbstractItemView::NoSelection);
    added_->setPlaceholderText("try a rule, such as A < B");
    stack(this, {row({plainLabel("What if"), added_}, 3),
                 split("Rules and effects", Qt::Horizontal, {{rules_, 38}, {page_, 62}})});
    connect(rules_, &QListWidget::itemChanged, this, &WhatIf::evaluate);
    connect(added_, &QLineEdit::textEdited, this, &WhatIf::evaluate);
}

void WhatIf::reset() {
    const QSignalBlocker blocker(rules_);
    loaded_ = session_.document().tables() ? session_.document().loaded() : nullptr;
    rules_->clear();
    added_->clear();
    for (const LpRuleId rule : IdRange<LpRuleId>(loaded_ ? loaded_->tables->grammar().lpRules.size() : 0))
        (new QListWidgetItem(qt(loaded_->tables->grammar().text(rule)), rules_))->setCheckState(Qt::Checked);
    evaluate();
}

std::vector<TextEdit> WhatIf::edits() const {
    if (!loaded_) return {};
    const Grammar& grammar = loaded_->tables->grammar();
    std::vector<LpRuleId> lifted;
    for (int index = 0; index < rules_->count(); ++index)
        if (rules_->item(index)->checkState() == Qt::Unchecked) lifted.emplace_back(static_cast<std::size_t>(index));
    std::vector<TextEdit> all = removeLpRules(grammar, lifted);
    const QString before = added_->text().section('<', 0, 0).trimmed(),
                  after = added_->text().section('<', 1).trimmed();
    if (!before.isEmpty() && !after.isEmpty())
        all.push_back(addLpRule(grammar, before.toStdString(), after.toStdString()));
    return all;
}

void WhatIf::evaluate() {
    job_.drop();
    const std::vector<TextEdit> changes = edits();
    page_->show(
        coloured(changes.empty() ? "Untick an LP rule, or type a new one, to see what it gains and loses." : "Working…",
                 theme().faint));
    if (changes.empty()) return;
    job_.start(
        [before = loaded_, changes, suite = session_.document().suite(),
         request = session_.request()](const Cancellation& cancellation) {
            const Loaded after = load(applyEdits(before->source().text(), changes));
            if (!after.usable())
                return Result{std::ranges::find(after.diagnostics, Severity::Error, &Diagnostic::severity)->message};
            if (after.tables->grammar().rules.size() != before->tables->grammar().rules.size())
                return Result{"that is not an LP rule"};
            const Grammar &was = before->tables->grammar(), &is = after.tables->grammar();
            for (const Pattern& side : is.sides)
                if (side.symbol && !was.symbols.find(is.symbols[side.symbol]))
                    return Result{"the new rule orders nothing: the grammar has no " + is.symbols[side.symbol]};
            const BatchOptions options{request.settings(cancellation)};
            return Result{{},
                          compareOrders(*before->tables, *after.tables),
                          suite,
                          runSuite(*before, suite, options),
                          runSuite(after, suite, options)};
        },
        [this](const Result& result) { present(result); });
}

void WhatIf::present(const Result& result) {
    constexpr std::size_t mostListed = 20;
    if (!result.error.empty()) {
        // The lines are those of a text that the user has not seen.
        page_->show(coloured("Then " + html(qt(result.error).remove(QRegularExpression(R"( \(line \d+\))"))) + ".",
                             theme().bad));
        return;
    }
    QString sentences, orders;
    for (std::size_t index = 0; index < result.suite.size(); ++index) {
        const Measurement &before = result.before[index], &after = result.after[index];
        if (!before.finished() || !after.finished() || before.readings == after.readings) continue;
        sentences += "<br>" +
                     (before.readings < after.readings ? coloured("+ ", theme().good) : coloured("− ", theme().bad)) +
                     "<i>" + html(result.suite[index].sentence) + "</i> " +
                     coloured(qt(readingsText(after.readings)) +
                                  (result.suite[index].accepts(after.readings) ? ", as expected" : ", not as expected"),
                              theme().faint);
    }
    for (const bool gained : {true, false}) {
        const auto& texts = gained ? result.orders.gained : result.orders.lost;
        for (std::size_t index = 0; index < std::min(texts.size(), mostListed + 1); ++index)
            orders += "<br>" + (gained ? coloured("+ ", theme().good) : coloured("− ", theme().bad)) +
                      (index == mostListed ? "…" : html(texts[index]));
    }
    page_->show(page_->action("<b>Make it so</b>", [this] { session_.document().apply(loaded_->source(), edits()); }) +
                "<br><b>Suite:</b>" + (sentences.isEmpty() ? " no change" : sentences) +
                QString("<br><b>Orders:</b> %1%2 gained, %3 lost")
                    .arg(result.orders.complete ? "" : "at least ")
                    .arg(result.orders.gained.size())
                    .arg(result.orders.lost.size()) +
                orders);
}

} // namespace chartroom::ui
