#pragma once

namespace chartroom::ui {

class MainWindow;

/// Makes every command, each with its id, its menu entry and its keys.
void addMenus(MainWindow& window);

} // namespace chartroom::ui
