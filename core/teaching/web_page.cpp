#include "core/teaching/web_page.h"

#include "core/report/json.h"
#include "core/teaching/glossary.h"
#include "core/text/bidi.h"
#include "core/text/builtin.h"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

namespace chartroom {
namespace {
using Indexes = std::vector<std::size_t>;

/// A number stands for itself, and [from, count] for a stretch of the list before.
Json difference(const Indexes& before, const Indexes& now) {
    std::unordered_map<std::size_t, std::size_t> places;
    for (std::size_t at = 0; at < before.size(); ++at) places.try_emplace(before[at], at);
    Json changes = Json::array();
    for (std::size_t at = 0, count = 0; at < now.size(); at += std::max<std::size_t>(count, 1)) {
        const auto place = places.find(now[at]);
        const std::size_t from = place == places.end() ? before.size() : place->second;
        for (count = 0;
             at + count < now.size() && from + count < before.size() && now[at + count] == before[from + count];)
            ++count;
        changes.push_back(count > 1 ? Json{from, count} : Json(now[at]));
    }
    return changes;
}

std::string htmlText(std::string_view text) {
    std::string escaped;
    for (const char c : isolated(text))
        escaped += c == '<' ? "&lt;" : c == '&' ? "&amp;" : c == '\n' ? " " : std::string(1, c);
    return escaped;
}

std::string withTermButtons(std::string_view markup) {
    return withTerms(markup, [](std::string_view mention, std::size_t entry) {
        return fmt::format("<button data-term={}>{}</button>", entry, mention);
    });
}

long halves(double number) { return std::lround(2 * number); }
} // namespace

struct WebPage::Data {
    class Pool {
    public:
        std::size_t operator()(Json value) {
            const auto [known, added] = indexes_.try_emplace(dump(value), values.size());
            if (added) values.push_back(std::move(value));
            return known->second;
        }
        Json values = Json::array();

    private:
        std::unordered_map<std::string, std::size_t> indexes_;
    };

    std::string title;
    Pool colours{}, styles{}, shapes{}, elements{}, texts{}, grammars{};
    Json runs = Json::array(), steps = Json::array(), lists = Json::array();
    std::map<std::size_t, std::pair<std::size_t, Indexes>> lastLists{}; // by the part of a frame that they are for
    std::vector<std::string> grammarTexts{};

    /// A list is [the list that it differs from, or -1; its changes]. Every so often one is whole, to bound a jump.
    std::size_t list(std::size_t part, const Indexes& now) {
        constexpr std::size_t chain = 256;
        const auto last = lastLists.find(part);
        const bool whole = last == lastLists.end() || last->second.first / chain != lists.size() / chain;
        if (!whole && last->second.second == now) return last->second.first;
        lists.push_back(whole ? Json{-1, difference({}, now)}
                              : Json{last->second.first, difference(last->second.second, now)});
        lastLists[part] = {lists.size() - 1, now};
        return lists.size() - 1;
    }

    Json picture(std::size_t part, const Picture& drawn) {
        Indexes indexes;
        for (const Picture::Element& one : drawn.elements) {
            const std::size_t shape =
                shapes(one.path.empty() ? Json{styles(one.style), one.text, halves(one.width), std::lround(one.turn)}
                                        : Json{styles(one.style), one.path});
            indexes.push_back(elements({shape, halves(one.x), halves(one.y)}));
        }
        return {list(part, indexes), std::floor(drawn.left), std::floor(drawn.top), std::ceil(drawn.width),
                std::ceil(drawn.height)};
    }

    Json frame(const PageFrame& shown, const std::string& grammar) {
        Json panels = Json::array();
        for (const PageFrame::Panel& panel : shown.panels) {
            const std::size_t part = 2 * (panels.size() + 1);
            panels.push_back({texts(panel.title), picture(part, panel.wide), picture(part + 1, panel.narrow),
                              texts(panel.description)});
        }
        Indexes agenda;
        for (const PageFrame::Item& item : shown.agenda)
            agenda.push_back(texts({item.number, isolated(item.label), item.extent, item.role}));
        // The player's strings count in UTF-16 units.
        const auto units = [&](std::size_t bytes) {
            std::size_t count = 0;
            for (const char c : std::string_view(grammar).substr(0, bytes))
                count += static_cast<unsigned char>(c) >= 0xF0             ? 2
                         : (static_cast<unsigned char>(c) & 0xC0U) == 0x80 ? 0
                                                                           : 1;
            return count;
        };
        return {panels,
                list(0, agenda),
                shown.unlisted,
                texts(withTermButtons(shown.narration)),
                units(shown.rule.begin),
                units(shown.rule.end)};
    }

    const std::string& grammarOf(std::size_t run) const {
        return grammarTexts.at(runs[run]["grammar"].get<std::size_t>());
    }
};

WebPage::WebPage(const std::string& title) : data_(std::make_unique<Data>()) { data_->title = title; }
WebPage::~WebPage() = default;

std::string WebPage::colour(const std::string& light, const std::string& dark) {
    return fmt::format("var(--c{})", data_->colours(Json::array({light, dark})));
}

std::size_t WebPage::addGrammar(const Source& source) {
    const std::size_t index = data_->grammars(source.text());
    if (index == data_->grammarTexts.size()) data_->grammarTexts.push_back(source.text());
    return index;
}

std::size_t WebPage::addRun(const PageRun& run) {
    data_->runs.push_back({{"heading", isolated(run.heading)},
                           {"agenda", run.agendaTitle},
                           {"grammar", run.grammar},
                           {"first", run.first},
                           {"cycles", run.cycles},
                           {"frames", Json::array()}});
    return data_->runs.size() - 1;
}

void WebPage::addCycle(const PageFrame& frame, const PageFrame* asking, const std::vector<QuizChoice>& choices) {
    const std::string& grammar = data_->grammarOf(data_->runs.size() - 1);
    const Json question = asking ? data_->frame(*asking, grammar) : Json();
    Json offered = Json::array();
    for (const QuizChoice& choice : choices)
        offered.push_back(data_->texts({isolated(choice.text), choice.proposed, data_->texts(isolated(choice.why))}));
    data_->runs.back()["frames"].push_back({data_->frame(frame, grammar), question, offered});
}

void WebPage::addStep(const LessonStep& step, std::size_t run, Cycle cycle, const PageFrame* still,
                      const Table* table) {
    const Screen screen = step.screen.value_or(Screen());
    Json json{{"caption", withTermButtons(htmlText(step.text))},
              {"run", run},
              {"cycle", cycle},
              {"quiz", screen.has("mode", "quiz")}};
    if (still) json["still"] = data_->frame(*still, data_->grammarOf(run));
    if (screen.flag("answered") || screen.flag("ticked"))
        json["given"] = {{"ticked", screen.all("ticked")}, {"answered", screen.flag("answered")}};
    if (!step.question.empty()) json["question"] = step.question;
    for (const LessonAnswer& answer : step.answers) json["answers"].push_back({answer.text, answer.right, answer.why});
    if (table) {
        Json& headings = json["table"].emplace_back(Json::array());
        for (const TableColumn& column : table->columns) headings.push_back(column.title);
        for (const auto& row : table->rows) {
            Json& cells = json["table"].emplace_back(Json::array());
            for (const TableCell& cell : row) cells.push_back(cell.shown());
        }
    }
    data_->steps.push_back(std::move(json));
}

std::string WebPage::html() const {
    Json terms = Json::array();
    for (const GlossaryEntry& entry : glossary()) terms.push_back(Json::array({entry.names.front(), entry.definition}));
    const Json all{{"title", data_->title},
                   {"colours", data_->colours.values},
                   {"styles", data_->styles.values},
                   {"shapes", data_->shapes.values},
                   {"elements", data_->elements.values},
                   {"lists", data_->lists},
                   {"texts", data_->texts.values},
                   {"grammars", data_->grammars.values},
                   {"terms", terms},
                   {"runs", data_->runs},
                   {"steps", data_->steps}};
    // Inside a script element, only "</script" and "<!--" mean anything to a browser.
    std::string data;
    for (const char c : dump(all)) {
        if (!data.empty() && data.back() == '<' && (c == '/' || c == '!')) data += c == '/' ? "\\/" : "\\u0021";
        else data += c;
    }
    const auto part = [](const char* name) {
        return builtinFile(std::string("resources/player/") + name).value_or("");
    };
    return fmt::format(fmt::runtime(part("page.html")), fmt::arg("title", htmlText(data_->title)),
                       fmt::arg("style", part("player.css")), fmt::arg("data", data),
                       fmt::arg("script", part("player.js")));
}

} // namespace chartroom
