#include "core/transform/generator.h"

#include <algorithm>

namespace chartroom {

Generator::Generator(std::shared_ptr<const Tables> tables, Cancellation cancellation)
    : machines_(std::move(tables), Direction::Rightwards), cancellation_(std::move(cancellation)) {}

void Generator::add(CategoryId category, StateId state, Way way) {
    Layer& layer = layers_.back();
    const auto [known, fresh] = layer.known.try_emplace({category, state}, phrases_.size());
    if (fresh) layer.all.push_back(phrases_.add({category, state, {}}));
    phrases_[known->second].ways.push_back(way);
    work_ += fresh ? 100 : 5;
}

void Generator::extend(PhraseId rest, ArcId arc, PhraseId daughter) {
    constexpr std::size_t mostWork = 80'000'000;
    if (++work_ > mostWork || cancellation_.requested()) throw LimitError("too many phrases");
    const StateId target = machines_.advance(arc, phrases_[daughter].category).target;
    if (!target) return;
    if (machines_[target].completes) add(machines_[target].completes, {}, {rest, daughter, {}});
    if (machines_[target].isOpen()) add({}, target, {rest, daughter, {}});
}

// Over the complete phrases of a layer, or over just one.
void Generator::extendOver(PhraseId rest, const Layer& layer, SymbolId onlySymbol, PhraseId onlyDaughter) {
    const State state = machines_[phrases_[rest].state];
    for (std::size_t index = 0; index < state.arcCount; ++index) {
        const SymbolId symbol = machines_[state.arc(index)].symbol;
        if (onlyDaughter) {
            if (symbol == onlySymbol) extend(rest, state.arc(index), onlyDaughter);
        } else if (const auto found = layer.complete.find(symbol); found != layer.complete.end()) {
            for (const PhraseId daughter : found->second) extend(rest, state.arc(index), daughter);
        }
    }
}

void Generator::fillLayer() {
    const Tables& tables = machines_.tables();
    const std::size_t length = layers_.size() - 1;
    if (length == 0)
        for (const RuleId rule : tables.emptyRules())
            if (const CategoryId mother = machines_[machines_.start(rule)].completes) add(mother, {}, {});
    if (length == 1)
        for (const WordId word : tables.grammar().words.ids()) {
            for (const RuleId rule : tables.entries(word))
                add(machines_[machines_.start(rule)].completes, {}, {{}, {}, word});
            if (tables.symbolOf(word)) add(Categories::plain(tables.symbolOf(word)), {}, {{}, {}, word});
        }
    for (std::size_t before = 1; before < length; ++before)
        for (const PhraseId rest : layers_[before].partial) extendOver(rest, layers_[length - before]);

    // What is new at this length can start a rule, or combine with something empty.
    Layer& layer = layers_.back();
    for (std::size_t next = 0; next < layer.all.size(); ++next) {
        const PhraseId phrase = layer.all[next];
        const CategoryId category = phrases_[phrase].category;
        if (!category) {
            layer.partial.push_back(phrase);
            extendOver(phrase, layers_.front());
            continue;
        }
        const SymbolId symbol = machines_.categories().symbol(category);
        layer.complete[symbol].push_back(phrase);
        if (machines_.isStart(category, tables.grammar().start)) layer.sentences.push_back(phrase);
        for (const Opening& opening : machines_.openings(symbol)) extend({}, opening.arc, phrase);
        for (const PhraseId rest : layers_.front().partial) extendOver(rest, layer, symbol, phrase);
    }
}

bool Generator::reach(std::size_t length) {
    while (layers_.size() <= length && !stopped_) {
        layers_.emplace_back();
        try {
            fillLayer();
        } catch (const LimitError&) {
            layers_.pop_back();
            stopped_ = true;
        }
    }
    return length < layers_.size();
}

// Keeping `most` strings of each part is enough for `most` of the whole.
void Generator::collectYields(const Layer& layer, std::size_t most) {
    const std::set<Words> nothing{{}};
    for (bool changed = true; std::exchange(changed, false);)
        for (const PhraseId id : layer.all) {
            std::set<Words>& yields = phrases_[id].yields;
            for (const Way& way : phrases_[id].ways)
                for (const Words& first : way.rest ? phrases_[way.rest].yields : nothing)
                    for (const Words& second : way.daughter ? phrases_[way.daughter].yields : nothing) {
                        if (yields.size() >= most) break;
                        Words words = first;
                        words.insert(words.end(), second.begin(), second.end());
                        if (way.word) words.push_back(way.word);
                        changed = yields.insert(std::move(words)).second || changed;
                    }
        }
}

std::string Generator::text(const Words& words) const {
    std::string sentence;
    for (const WordId word : words) sentence += (sentence.empty() ? "" : " ") + machines_.grammar().words[word];
    return sentence;
}

std::vector<std::string> Generator::shortest(std::size_t count, std::size_t maxLength) {
    std::vector<std::string> sentences;
    for (std::size_t length = 0; length <= maxLength && sentences.size() < count && reach(length); ++length) {
        collectYields(layers_[length], count);
        std::set<Words> found;
        for (const PhraseId root : layers_[length].sentences)
            found.insert(phrases_[root].yields.begin(), phrases_[root].yields.end());
        for (const Words& words : found)
            if (sentences.size() < count) sentences.push_back(text(words));
    }
    return sentences;
}

std::vector<std::string> Generator::random(std::size_t count, std::size_t minLength, std::size_t maxLength,
                                           std::uint64_t seed) {
    constexpr std::size_t freeSteps = 2000; // after these, first ways lead out of any cycle
    std::vector<std::size_t> lengths;
    for (std::size_t length = minLength; length <= maxLength && reach(length); ++length)
        if (!layers_[length].sentences.empty()) lengths.push_back(length);
    std::mt19937_64 dice(seed);
    const auto anyOf = [&](const auto& choices) {
        return choices[dice() % choices.size()];
    }; // distributions differ between libraries

    std::vector<std::string> sentences;
    std::set<Words> seen;
    for (std::size_t misses = 0; !lengths.empty() && sentences.size() < count && misses < 1000;) {
        Words words;
        std::vector<PhraseId> open{anyOf(layers_[anyOf(lengths)].sentences)};
        for (std::size_t step = 0; !open.empty(); ++step) {
            const Way way = step < freeSteps ? anyOf(phrases_[open.back()].ways) : phrases_[open.back()].ways.front();
            open.pop_back();
            if (way.word) words.push_back(way.word);
            if (way.daughter) open.push_back(way.daughter);
            if (way.rest) open.push_back(way.rest);
        }
        misses = seen.insert(words).second ? 0 : misses + 1;
        if (misses == 0) sentences.push_back(text(words));
    }
    return sentences;
}

} // namespace chartroom
