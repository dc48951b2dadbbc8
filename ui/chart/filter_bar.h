// Narrows the chart by kind, category, span and rule.
#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QComboBox;
class QLineEdit;

namespace chartroom::ui {

class FilterBar : public QWidget {
public:
    explicit FilterBar(Session& session);

private:
    void apply();
    void reflect();

    Session& session_;
    QComboBox* kind_;
    QLineEdit *category_, *span_, *line_;
    bool applying_ = false;
};

/// Two numbers with anything between them.
std::optional<Span> readSpan(const QString& text);

} // namespace chartroom::ui
