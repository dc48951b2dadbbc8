// The rules that CKY runs on, each under the one that was written.
#pragma once

#include "ui/common/widgets.h"
#include "ui/session/session.h"

namespace chartroom::ui {

class BinarisedPage : public Page {
public:
    explicit BinarisedPage(Session& session);
    void refresh();

private:
    Session& session_;
};

} // namespace chartroom::ui
