#include "ui/debugger/failure_pane.h"

#include "core/report/repair_report.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/common/threads.h"
#include "ui/common/widgets.h"

#include <QComboBox>
#include <QEvent>
#include <QPointer>
#include <QSplitter>
#include <QToolButton>

namespace chartroom::ui {
namespace {
constexpr std::size_t pageOfRepairs = 12, mostSearchEdges = 300'000;

QString paragraph(const QString& markup) { return "<p style='margin:0 0 3px 0'>" + markup + "</p>"; }
} // namespace

FailurePane::FailurePane(Session& session)
    : session_(session), questionText_(plainLabel()), category_(named(new QComboBox, "Wanted category")),
      why_(new Page("Why not")), repairPage_(new Page("Repairs")) {
    category_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    category_->setMinimumContentsLength(8);
    question_ = row({questionText_, category_, nullptr,
                     toolButton("Close",
                                [this] {
                                    session_.mark({});
                                    restart();
                                })},
                    2);
    repairColumn_ = repairPage_;
    stack(this, {split("Why and repairs", Qt::Horizontal, {{column({question_, why_}), 50}, {repairColumn_, 50}})});
    hide();
    connect(&session, &Session::parseChanged, this, &FailurePane::restart);
    connect(&session, &Session::runChanged, this, &FailurePane::showRepairs);
    connect(category_, &QComboBox::activated, this, &FailurePane::explain);
}

void FailurePane::changeEvent(QEvent* event) {
    if (event->type() != QEvent::StyleChange) return;
    showExplanation();
    showRepairs();
}

void FailurePane::setWanted(bool wanted) {
    wanted_ = wanted;
    updateVisibility();
}

void FailurePane::setPreferences(bool preferences) {
    preferences_ = preferences;
    restart();
}

void FailurePane::updateVisibility() {
    question_->setVisible(span_.has_value());
    repairColumn_->setVisible(!span_);
    setVisible(wanted_ && (failed_ || span_));
}

void FailurePane::restart() {
    const auto& parse = session_.parse();
    loaded_ = parse && !session_.isParsing() && session_.document().tables() ? session_.document().loaded() : nullptr;
    failed_ = loaded_ && parse->readings() && !parse->succeeded() && parse->record().sentence.size() > 0;
    span_.reset();
    explanation_.reset();
    repairs_.reset();
    first_.reset();
    explaining_.drop();
    repairing_.drop();
    updateVisibility();
    if (!failed_) return;
    explain();
    search();
}

void FailurePane::ask(Span span) {
    if (!loaded_ || !session_.parse() || !session_.parse()->record().wholeSpan().covers(span)) return;
    span_ = span;
    session_.mark({span});
    const Grammar& grammar = loaded_->tables->grammar();
    const QString previous = category_->currentText();
    QStringList names;
    for (const SymbolId symbol : grammar.symbols.ids())
        if (!grammar.isWord(symbol)) names << qt(grammar.symbols[symbol]);
    names.sort();
    category_->clear();
    category_->addItems(names);
    category_->setCurrentText(names.contains(previous) ? previous : qt(grammar.symbols[grammar.start.symbol]));
    questionText_->setText("Why is “" +
                           fontMetrics().elidedText(qt(session_.parse()->record().words(span)), Qt::ElideMiddle, 320) +
                           "” not");
    updateVisibility();
    explain();
}

void FailurePane::explain() {
    Question question{session_.parse()->record().sentence, {}, span_};
    if (span_) question.category = loaded_->tables->grammar().symbols.find(category_->currentText().toStdString());
    explanation_.reset();
    showExplanation();
    explaining_.start(
        [tables = loaded_->tables, question, request = session_.request()](const Cancellation& cancellation) {
            return whyNot(tables, question, request.settings(cancellation).parse);
        },
        [this](Explanation explanation) {
            explanation_ = std::move(explanation);
            showExplanation();
        });
}

void FailurePane::showExplanation() {
    if (!explanation_) {
        why_->show(coloured("Looking for the cause…", theme().faint));
        return;
    }
    QString markup, lead = span_ ? "" : coloured("<b>No parse.</b> ", theme().bad);
    if (explanation_->parses)
        markup = paragraph(coloured("<b>It is one.</b>", theme().good) +
                           " A strategy with a filter may still not build it, if nothing needs it there.");
    for (const Obstacle& obstacle :
         std::span(explanation_->obstacles).first(std::min<std::size_t>(explanation_->obstacles.size(), 20))) {
        QStringList links;
        for (const QuickFix& hint : obstacle.hints)
            links << why_->action(html(hint.title),
                                  [this, edits = hint.edits, text = session_.parse()->record().sentence.text] {
                                      session_.setSentence(qt(applyEdits(text, edits)).simplified());
                                  });
        QString message = html(obstacle.message);
        for (const int line : obstacle.lines) {
            const QString link = why_->action(QString("line&nbsp;%1").arg(line), [this, line, spans = obstacle.spans] {
                session_.mark(spans);
                Q_EMIT session_.lineWanted(line);
            });
            if (const QString named = QString("(line %1)").arg(line); message.contains(named))
                message.replace(named, "(" + link + ")");
            else links << "see " + link;
        }
        markup += paragraph(std::exchange(lead, {}) + message + " " + links.join(" · "));
    }
    if (!explanation_->limitMessage.empty())
        markup += paragraph(lead + "The search for a cause stopped: " + html(explanation_->limitMessage) + ".");
    if (!explanation_->fragments.empty())
        markup += paragraph(
            coloured("Largest fragments, found without filters: " + html(qt(explanation_->fragmentsText).left(1500)),
                     theme().faint));
    why_->show(markup);
    if (!span_ && !explanation_->obstacles.empty()) session_.mark(explanation_->obstacles.front().spans);
}

void FailurePane::search() {
    listed_ = pageOfRepairs;
    first_ = std::make_shared<Repair>();
    showRepairs();
    // The first repair is shown while the search goes on. A slot that is no longer `first_` belongs to an older search.
    const auto announce = [self = QPointer(this), slot = first_](const Repair& found) {
        postToWindow([self, slot, found] {
            *slot = found;
            if (self && self->first_ == slot) self->showRepairs();
        });
    };
    repairing_.start(
        [tables = loaded_->tables, sentence = session_.parse()->record().sentence, request = session_.request(),
         preferences = preferences_, announce](const Cancellation& cancellation) {
            Parser parser(tables);
            RepairOptions options{
                .preferences = preferences, .search = request.settings(cancellation).parse, .onFirst = announce};
            Run bottomUp = parseBottomUp(parser, sentence, options.search);
            options.search.record = true;
            options.search.maxEdges = std::min(options.search.maxEdges, mostSearchEdges);
            return std::make_shared<const RepairAnalysis>(repair(std::move(bottomUp), options));
        },
        [this](std::shared_ptr<const RepairAnalysis> found) {
            repairs_ = std::move(found);
            showRepairs();
        });
}

// A struck word goes; a word after a caret comes in. Each word that could come in applies the repair with itself.
QString FailurePane::proofread(const Repair& repair) {
    constexpr std::size_t mostWords = 3;
    const Sentence sentence = session_.parse()->record().sentence;
    const auto apply = [&](const QString& markup, const Repair& chosen) {
        return repairPage_->action(markup,
                                   [this, text = qt(repairedText(sentence, chosen))] { session_.setSentence(text); });
    };
    QStringList parts;
    Vertex next = 0;
    const auto copyUpTo = [&](Vertex end) {
        constexpr Vertex context = 3;
        for (const Vertex begin = next; next < end; ++next) {
            if ((begin > 0 && next < begin + context) || (end < sentence.size() && next + context >= end) ||
                end - begin <= context + 1)
                parts << html(sentence.tokens[next].text);
            else if (parts.isEmpty() || parts.back() != "…") parts << "…";
        }
    };
    for (std::size_t at = 0; at < repair.edits.size(); ++at) {
        copyUpTo(repair.edits[at].at);
        if (repair.edits[at].kind != Edit::Kind::Missing)
            parts << coloured("<s>" + html(sentence.tokens[next++].text) + "</s>", theme().bad);
        QStringList words;
        for (std::size_t word = 0; word < std::min(repair.words[at].size(), mostWords); ++word) {
            Repair chosen = repair;
            std::swap(chosen.words[at][0], chosen.words[at][word]);
            words << apply("<b>" + html(repair.words[at][word]) + "</b>", chosen);
        }
        if (!words.isEmpty()) parts << coloured("<sub>⋀</sub>", theme().bad) + words.join(coloured("/", theme().faint));
    }
    copyUpTo(static_cast<Vertex>(sentence.size()));
    return parts.join(' ') + "&nbsp;&nbsp; " + apply("apply", repair);
}

void FailurePane::showRepairs() {
    if (!failed_ || !session_.parse() || session_.parse()->succeeded()) return;
    if (!repairs_) {
        repairPage_->show(
            (first_ && !first_->edits.empty() &&
                     session_.parse()->record().sentence.size() >=
                         first_->edits.back().at + (first_->edits.back().kind == Edit::Kind::Missing ? 0 : 1)
                 ? paragraph(proofread(*first_))
                 : "") +
            coloured("Looking for repairs…", theme().faint));
        return;
    }
    const RepairRun& run = repairs_->run();
    if (run.sentence.text != session_.parse()->record().sentence.text) return;
    QString markup = paragraph(
        "<b>" + html(repairSummary(run, RepairOptions().maxPenalty)) + "</b> " +
        repairPage_->action(session_.scene().analysis == repairs_ ? "Back to the parse" : "Step through the search",
                            [this] { toggleSearch(); }));
    for (std::size_t index = 0; index < std::min(run.repairs.size(), listed_); ++index)
        markup += paragraph(proofread(run.repairs[index]) + " · " +
                            repairPage_->action("tree", [this, index] { Q_EMIT treeWanted(repairs_, index); }));
    if (run.repairs.size() > listed_)
        markup += repairPage_->action("More", [this] {
            listed_ *= 2;
            showRepairs();
        });
    repairPage_->show(markup);
}

void FailurePane::toggleSearch() {
    if (!repairs_) return;
    session_.stepThrough(session_.scene().analysis == repairs_ ? nullptr : repairs_);
    Q_EMIT session_.viewWanted("chart");
}

} // namespace chartroom::ui
