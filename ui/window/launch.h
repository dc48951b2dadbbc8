// The window's command line.
#pragma once

#include <string>

namespace chartroom::ui {

// Opens the window or exports a view, as the arguments ask, and returns the exit status. Bad arguments throw.
int launch(int& argc, char** argv, const std::string& version);

} // namespace chartroom::ui
