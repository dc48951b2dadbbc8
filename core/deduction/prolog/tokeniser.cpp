#include "core/deduction/prolog/syntax.h"
#include "core/text/decimal.h"
#include "core/text/unicode.h"

#include <charconv>

namespace chartroom::logic {
namespace {
using Kind = PrologToken::Kind;

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isAlphanumeric(char32_t code) {
    return code < 128 ? code == '_' || std::isalnum(static_cast<int>(code)) != 0
                      : !isSpace(code) && !isSingleQuote(code) && !isDoubleQuote(code);
}
} // namespace

void Tokeniser::fail(std::size_t begin, std::string message) {
    throw SyntaxError{SourceRange::of(text_.substr(begin, at_ - begin), text_), std::move(message)};
}

void Tokeniser::skipLayout() {
    while (at_ < text_.size()) {
        const std::size_t begin = at_;
        if (peek() == '%') at_ = std::min(text_.find('\n', at_), text_.size());
        else if (peek() == '/' && peek(1) == '*') {
            const std::size_t end = text_.find("*/", at_ + 2);
            at_ = end == std::string_view::npos ? text_.size() : end + 2;
            if (end == std::string_view::npos) fail(begin, "this comment has no closing */");
        } else if (peek() == '\x1A') at_ = text_.size(); // the end-of-file mark of DOS
        else if (const Character next = characterAt(text_, at_); isSpace(next.code)) at_ += next.bytes;
        else return;
    }
}

void Tokeniser::readNumber(PrologToken& token) {
    const std::size_t begin = at_;
    token.kind = Kind::Number;
    if (peek() == '0' && peek(1) == '\'' && peek(2) != '\0') {
        const Character character = characterAt(text_, at_ + 2);
        at_ += 2 + character.bytes + (character.code == '\'' && peek(3) == '\'' ? 1 : 0);
        token.number =
            Node::of(std::int64_t{character.code == '\\' ? characterAt(readEscape(), 0).code : character.code});
        return;
    }
    if (const int base = peek() != '0'    ? 0
                         : peek(1) == 'x' ? 16
                         : peek(1) == 'o' ? 8
                         : peek(1) == 'b' ? 2
                                          : 0;
        base > 0 && peek(2) != '-') {
        std::int64_t value = 0;
        const auto [end, error] = std::from_chars(text_.data() + at_ + 2, text_.data() + text_.size(), value, base);
        if (error == std::errc()) {
            at_ = static_cast<std::size_t>(end - text_.data());
            token.number = Node::of(value);
            return;
        }
    }
    while (isDigit(peek())) ++at_;
    const bool isReal = (peek() == '.' && isDigit(peek(1))) ||
                        ((peek() == 'e' || peek() == 'E') &&
                         (isDigit(peek(1)) || ((peek(1) == '-' || peek(1) == '+') && isDigit(peek(2)))));
    if (isReal) {
        const Decimal real = readDecimal(text_.substr(begin));
        at_ = begin + real.length;
        if (!real.value) fail(begin, "this number is too large");
        token.number = Node::of(real.value.value_or(0));
        return;
    }
    std::int64_t integer = 0;
    if (std::from_chars(text_.data() + begin, text_.data() + at_, integer).ec != std::errc())
        fail(begin, "this number is too large");
    token.number = Node::of(integer);
}

std::string Tokeniser::readEscape() {
    constexpr std::string_view letters = "abefnrstv", meanings = "\a\b\x1B\f\n\r \t\v";
    const std::size_t begin = at_ - 1;
    const Character sign = characterAt(text_, at_);
    const bool octal = peek() >= '0' && peek() <= '7';
    at_ += octal ? 0 : sign.bytes;
    if (sign.code == '\n') return "";
    if (sign.code == 'c') {
        while (at_ < text_.size() && isSpace(characterAt(text_, at_).code)) at_ += characterAt(text_, at_).bytes;
        return "";
    }
    if (const std::size_t letter = sign.code < 128 ? letters.find(static_cast<char>(sign.code)) : letters.npos;
        letter != letters.npos)
        return {meanings[letter]};
    if (!octal && sign.code != 'x' && sign.code != 'u' && sign.code != 'U') return utf8(sign.code);
    const std::string_view digits = text_.substr(at_, sign.code == 'u' ? 4 : 8);
    std::uint32_t code = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), code, octal ? 8 : 16);
    at_ = static_cast<std::size_t>(end - text_.data());
    if (error != std::errc() || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        fail(begin, "this escape names no character");
    if ((octal || sign.code == 'x') && peek() == '\\') ++at_;
    return utf8(code);
}

std::string Tokeniser::readQuoted() {
    const std::size_t begin = at_;
    const Character open = characterAt(text_, at_);
    std::string content;
    for (at_ += open.bytes; at_ < text_.size() && peek() != '\n';) {
        const Character here = characterAt(text_, at_);
        const bool typographic =
            open.code > 127 && (isSingleQuote(open.code) ? isSingleQuote(here.code) : isDoubleQuote(here.code));
        if (here.code == '\\' && peek(1) != '\0') {
            ++at_;
            content += readEscape();
        } else if (here.code == open.code && characterAt(text_, at_ + here.bytes).code == open.code) { // doubled
            content += text_.substr(at_, here.bytes);
            at_ += 2 * here.bytes;
        } else {
            at_ += here.bytes;
            if (here.code == open.code || typographic) return normalised(content);
            content += text_.substr(at_ - here.bytes, here.bytes);
        }
    }
    fail(begin, "this quote is not closed on its line");
}

PrologToken Tokeniser::next() {
    skipLayout();
    const std::size_t begin = at_;
    const Character first = characterAt(text_, at_);
    const auto taken = [&] { return text_.substr(begin, at_ - begin); };
    PrologToken token{Kind::Name, {}};
    if (first.bytes == 0) token.kind = Kind::End;
    else if (isDigit(peek())) readNumber(token);
    else if (isSingleQuote(first.code) || isDoubleQuote(first.code) || first.code == '`')
        token = {isSingleQuote(first.code) ? Kind::Name
                 : first.code == '`'       ? Kind::Codes
                                           : Kind::String,
                 readQuoted(),
                 {},
                 {},
                 true};
    else if (first.code == U'→') {
        at_ += first.bytes;
        token.text = "-->";
    } else if (isAlphanumeric(first.code)) {
        while (at_ < text_.size() && isAlphanumeric(characterAt(text_, at_).code)) at_ += characterAt(text_, at_).bytes;
        token = {first.code == '_' || isUpperCase(first.code) ? Kind::Variable : Kind::Name, normalised(taken())};
    } else if (isSymbolCharacter(peek())) {
        while (isSymbolCharacter(peek())) ++at_;
        token.text = taken();
        if (token.text == "." &&
            (at_ == text_.size() || peek() == '%' || peek() == '\x1A' || isSpace(characterAt(text_, at_).code)))
            token.kind = Kind::Stop;
        if (token.text == "<<<<<<<" || token.text == "=======" || token.text == ">>>>>>>")
            fail(begin, "this is a merge-conflict marker; keep one of the two versions and delete the markers");
    } else {
        at_ += first.bytes;
        token = {first.code == '!' || first.code == ';' ? Kind::Name : Kind::Punctuation, std::string(taken())};
    }
    token.range = SourceRange::of(taken(), text_);
    return token;
}

bool usesFeatureTerms(std::string_view text) {
    Tokeniser tokens(text);
    bool used = false, declaring = false, own = false, indexed = false;
    for (int matched = 0;;) {
        try {
            const PrologToken token = tokens.next();
            if (token.kind == Kind::End) return used && (!own || indexed);
            used = used || (matched == 2 && token.text == ":");
            indexed = indexed || (token.text == "indexing" && tokens.opensArguments());
            declaring = (declaring && token.kind != Kind::Stop) || (token.text == "op" && tokens.opensArguments());
            own = own || (declaring && token.text == "&");
            if (token.text == "&") matched = 1;
            else if (matched != 1 || !token.is("(")) matched = matched == 1 && token.kind == Kind::Name ? 2 : 0;
        } catch (const SyntaxError&) {
            matched = 0;
        }
    }
}

} // namespace chartroom::logic
