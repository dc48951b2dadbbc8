#include "ui/chart/filter_bar.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QComboBox>
#include <QLineEdit>
#include <QRegularExpression>
#include <QScopedValueRollback>

namespace chartroom::ui {

std::optional<Span> readSpan(const QString& text) {
    const auto match = QRegularExpression(R"(^\s*(\d{1,6})\D+(\d{1,6})\s*$)").match(text);
    const Span span{match.captured(1).toUInt(), match.captured(2).toUInt()};
    return match.hasMatch() && span.from <= span.to ? std::optional(span) : std::nullopt;
}

FilterBar::FilterBar(Session& session)
    : session_(session), kind_(named(new QComboBox, "Kind of edge")), category_(named(new QLineEdit, "Category")),
      span_(named(new QLineEdit, "Span")), line_(named(new QLineEdit, "Rule's line")) {
    kind_->addItems({"All edges", "Inactive", "Active"});
    category_->setPlaceholderText("Category");
    span_->setPlaceholderText("Within span, as 2-5");
    line_->setPlaceholderText("Rule on line");
    stack(this, {row({kind_, category_, span_, line_})});
    connect(kind_, &QComboBox::activated, this, &FilterBar::apply);
    for (QLineEdit* field : {category_, span_, line_}) {
        field->setClearButtonEnabled(true);
        connect(field, &QLineEdit::textEdited, this, &FilterBar::apply);
    }
    connect(&session, &Session::displayChanged, this, &FilterBar::reflect);
}

void FilterBar::apply() {
    const QScopedValueRollback guard(applying_, true);
    Display display = session_.display();
    display.filter = {kind_->currentIndex() != 1, kind_->currentIndex() != 2, category_->text().trimmed().toStdString(),
                      readSpan(span_->text()), line_->text().toInt()};
    session_.setDisplay(display);
}

void FilterBar::reflect() {
    if (applying_) return;
    const EdgeFilter& filter = session_.display().filter;
    kind_->setCurrentIndex((filter.active ? 0 : 1) + (filter.inactive ? 0 : 2));
    category_->setText(qt(filter.category));
    span_->setText(filter.within ? qt(spanText(*filter.within)) : "");
    line_->setText(filter.line > 0 ? QString::number(filter.line) : "");
}

} // namespace chartroom::ui
