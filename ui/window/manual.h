// The pages of docs/, which are compiled in.
#pragma once

#include <QWidget>

namespace chartroom::ui {

void showManual(QWidget* parent, const QString& page);
void showAbout(QWidget* parent);

} // namespace chartroom::ui
