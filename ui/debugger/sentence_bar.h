// The sentence, the strategy and the agenda order.
#pragma once

#include "ui/session/session.h"

#include <QToolBar>

class QComboBox;

namespace chartroom::ui {

class SentenceBar : public QToolBar {
    Q_OBJECT

public:
    explicit SentenceBar(Session& session);
    void focusSentence();

Q_SIGNALS:
    void entered();

private:
    void reflect();
    void listSentences();
    void listStrategies();

    Session& session_;
    QComboBox *sentence_, *strategy_, *agenda_;
    std::vector<const Strategy*> strategies_;
};

} // namespace chartroom::ui
