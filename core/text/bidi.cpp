#include "core/text/bidi.h"

#include "core/text/unicode.h"

#include <unicode/uchar.h>

#include <algorithm>

namespace chartroom {
namespace {
constexpr std::string_view openIsolate = "\u2068", closeIsolate = "\u2069", leftToRightMark = "\u200E";

bool isRightToLeft(char32_t code) {
    const UCharDirection direction = u_charDirection(static_cast<UChar32>(code));
    return direction == U_RIGHT_TO_LEFT || direction == U_RIGHT_TO_LEFT_ARABIC;
}

bool isCombining(char32_t code) { return (U_GET_GC_MASK(static_cast<UChar32>(code)) & U_GC_M_MASK) != 0; }

bool continuesName(char32_t code) {
    constexpr std::u32string_view joiners = U"_-\u05BE\u05F3\u05F4\u200C\u200D";
    return u_isalnum(static_cast<UChar32>(code)) != 0 || isCombining(code) ||
           joiners.find(code) != std::u32string_view::npos;
}

bool hasRightToLeft(std::string_view text) {
    return !isAscii(text) && std::ranges::any_of(codePoints(text), isRightToLeft);
}

std::size_t nameLength(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size() && continuesName(characterAt(text, length).code))
        length += characterAt(text, length).bytes;
    return length;
}
} // namespace

// The mark is for displays that take a line's direction from its first letter, even an isolated one.
std::string isolatedPhrase(std::string_view words) {
    if (!hasRightToLeft(words) || words.find(openIsolate) != std::string_view::npos) return std::string(words);
    return std::string(leftToRightMark).append(openIsolate).append(words).append(closeIsolate);
}

std::string isolated(std::string_view text) {
    constexpr std::string_view openQuote = "“", closeQuote = "”";
    if (!hasRightToLeft(text)) return std::string(text);
    std::string result;
    while (!text.empty()) {
        std::size_t length = nameLength(text);
        if (length > 0) {
            result += isolatedPhrase(text.substr(0, length));
        } else if (text.starts_with(openQuote) && text.find(closeQuote) != std::string_view::npos) {
            length = text.find(closeQuote);
            result.append(openQuote).append(isolatedPhrase(text.substr(openQuote.size(), length - openQuote.size())));
        } else {
            length = text.starts_with(openIsolate) ? std::min(text.find(closeIsolate), text.size())
                                                   : characterAt(text, 0).bytes;
            result += text.substr(0, length);
        }
        text.remove_prefix(length);
    }
    return result;
}

std::string withoutIsolates(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); at += characterAt(text, at).bytes)
        if (const std::string_view one = text.substr(at, characterAt(text, at).bytes);
            one != openIsolate && one != closeIsolate && one != leftToRightMark)
            result += one;
    return result;
}

bool needsShaping(std::string_view text) {
    for (std::size_t at = asciiLength(text); at < text.size(); at += asciiLength(text.substr(at))) {
        const auto [code, bytes] = characterAt(text, at);
        if (isCombining(code) || isRightToLeft(code) ||
            u_getIntPropertyValue(static_cast<UChar32>(code), UCHAR_JOINING_TYPE) == U_JT_DUAL_JOINING)
            return true;
        at += bytes;
    }
    return false;
}

} // namespace chartroom
