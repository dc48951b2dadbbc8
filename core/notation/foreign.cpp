#include "core/notation/foreign.h"

#include "core/text/unicode.h"

#include <algorithm>
#include <array>

namespace chartroom {

namespace {
struct Telltale {
    std::string_view atLineStart, anywhere; // both must be there
    std::string_view format;
    std::string_view advice = "Chartroom does not read it";
};

constexpr std::string_view keepTheRules = "keep only the rules between the triple quotes";
constexpr std::string_view needsExtension = "if it is a DCG or a program, the file needs the extension .pl";
constexpr std::string_view ofTrees = "it holds analyses, not rules";
constexpr std::array<Telltale, 29> telltales{
    {{"{", "\"nbformat\"", "a Jupyter notebook", keepTheRules},
     {"", ".fromstring(", "Python", keepTheRules},
     {"import ", "\"\"\"", "Python", keepTheRules},
     {"<?xml", "<production>", "a JFLAP grammar"},
     {"<?xml", "", "XML"},
     {"<grammar", "<rule", "an SRGS grammar"},
     {"<!DOCTYPE", "", "a web page", "save the raw file instead"},
     {"<html", "", "a web page", "save the raw file instead"},
     {"version https://git-lfs", "", "a Git LFS pointer", "fetch the file that it stands for"},
     {"#JSGF", "", "a JSGF grammar"},
     {"#ABNF", "", "an SRGS grammar"},
     {"%%", ":", "a Yacc or Bison grammar"},
     {"grammar ", ";", "an ANTLR grammar"},
     {"%import ", ":", "a Lark grammar"},
     {"abstract ", "{", "a Grammatical Framework module"},
     {"concrete ", "{", "a Grammatical Framework module"},
     {"----", "(1.0)", "an XLE grammar"},
     {"", ":= *top*", "a TDL grammar"},
     {":-", "=>", "a CCG lexicon"},
     {"\\documentclass", "", "LaTeX"},
     {"(def", "", "Lisp"},
     {"(setq", "", "Lisp"},
     {"(setf", "", "Lisp"},
     {"(ROOT", "))", "a treebank", ofTrees},
     {"(TOP", "))", "a treebank", ofTrees},
     {"( (", "))", "a treebank", ofTrees},
     {"(S", "))", "a treebank", ofTrees},
     {"# sent_id", "\t", "a CoNLL-U treebank", ofTrees},
     {"", "].\n", "Prolog", needsExtension}}};
} // namespace

std::optional<std::string> foreignFormat(std::string_view text) {
    const std::string sample = "\n" + std::string(trimmed(text.substr(0, 1U << 18U))) + "\n";
    const auto has = [&](std::string_view part) { return sample.find(part) != std::string::npos; };
    for (const Telltale& sign : telltales)
        if (has("\n" + std::string(sign.atLineStart)) && has(sign.anywhere) &&
            (sign.format != "Prolog" || has("-->") || has(":-")))
            return "this looks like " + std::string(sign.format) + "; " + std::string(sign.advice);
    if ((sample.starts_with("\n{") || sample.starts_with("\n[")) && has("\":"))
        return "this looks like JSON; Chartroom does not read it";
    return std::nullopt;
}

} // namespace chartroom
