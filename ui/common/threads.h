// The one way that work passes between the window's thread and the workers.
#pragma once

#include <functional>

namespace chartroom::ui {

/// Call from the window's thread. `task` must not throw.
void postToWorker(std::function<void()> task);
/// Call from a worker. Tasks run from the event loop, in the order of posting; at exit, those left are dropped.
void postToWindow(std::function<void()> task);

} // namespace chartroom::ui
