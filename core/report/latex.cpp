#include "core/report/latex.h"

#include "core/terms/print.h"
#include "core/text/unicode.h"

#include <fmt/format.h>

#include <map>

namespace chartroom {

std::string latexText(std::string_view text) {
    static const std::map<char32_t, std::string_view> commands{{'\\', "\\textbackslash{}"},
                                                               {'{', "\\{"},
                                                               {'}', "\\}"},
                                                               {'$', "\\$"},
                                                               {'&', "\\&"},
                                                               {'#', "\\#"},
                                                               {'%', "\\%"},
                                                               {'_', "\\_"},
                                                               {'^', "\\textasciicircum{}"},
                                                               {'~', "\\textasciitilde{}"},
                                                               {'<', "\\textless{}"},
                                                               {'>', "\\textgreater{}"},
                                                               {'|', "\\textbar{}"},
                                                               {'[', "{[}"},
                                                               {']', "{]}"},
                                                               {'*', "{*}"},
                                                               {'"', "\\textquotedbl{}"},
                                                               {'\'', "\\textquotesingle{}"},
                                                               {'`', "\\textasciigrave{}"},
                                                               {'-', "-{}"},
                                                               {',', ",{}"},
                                                               {U'→', "$\\rightarrow$"},
                                                               {U'←', "$\\leftarrow$"},
                                                               {U'•', "$\\bullet$"},
                                                               {U'ε', "$\\varepsilon$"},
                                                               {U'–', "--"},
                                                               {U'…', "\\dots{}"},
                                                               {U'“', "``"},
                                                               {U'”', "''"},
                                                               {U'‘', "`"},
                                                               {U'’', "'"},
                                                               {U'×', "$\\times$"},
                                                               {U'−', "$-$"},
                                                               {U'λ', "$\\lambda$"},
                                                               {U'∀', "$\\forall$"},
                                                               {U'∃', "$\\exists$"},
                                                               {U'ι', "$\\iota$"},
                                                               {U'¬', "$\\neg$"},
                                                               {U'∧', "$\\wedge$"},
                                                               {U'∨', "$\\vee$"},
                                                               {U'↔', "$\\leftrightarrow$"},
                                                               {U'·', "$\\cdot$"},
                                                               {0x2068, ""},
                                                               {0x2069, ""},
                                                               {0x200E, ""}};
    std::string result;
    for (std::size_t at = 0; at < text.size(); at += characterAt(text, at).bytes) {
        const auto [code, bytes] = characterAt(text, at);
        const bool latin = code < 0x7F || (code >= 0xC0 && code <= 0x125) ||
                           (code >= 0x141 && code <= 0x165 && code != 0x149) || (code >= 0x168 && code <= 0x17E);
        if (const auto command = commands.find(code); command != commands.end()) result += command->second;
        else if (code < ' ') result += ' ';
        else if (latin) result += text.substr(at, bytes);
        else
            result += fmt::format("\\{}{{{:04X}}}{{{}}}", code >= 0x2E80 && code < 0xD800 ? "cjk" : "glyph",
                                  static_cast<std::uint32_t>(code), code == 0x7F ? "" : text.substr(at, bytes));
    }
    return result;
}

std::string latexDocument(std::string_view packages, std::string_view body, std::string_view documentClass) {
    std::string text = "\\documentclass" + std::string(documentClass) +
                       "\n\\usepackage{iftex}\n\\ifPDFTeX\\usepackage[T1]{fontenc}\\fi\n";
    if (body.find("\\glyph{") != std::string_view::npos || body.find("\\cjk{") != std::string_view::npos)
        text +=
            R"(% pdfLaTeX has no glyphs for other scripts, and shows their code points. LuaLaTeX and XeLaTeX set them.
\ifPDFTeX
  \newcommand\glyph[2]{\mbox{\scriptsize U+#1}}\let\cjk\glyph
\else
  \usepackage{fontspec}
  \IfFontExistsTF{DejaVu Serif}{\newfontfamily\glyphfont{DejaVu Serif}}{\let\glyphfont\relax}
  \IfFontExistsTF{Noto Serif CJK SC}{\newfontfamily\cjkfont{Noto Serif CJK SC}}{\let\cjkfont\relax}
  \newcommand\glyph[2]{{\glyphfont #2}}\newcommand\cjk[2]{{\cjkfont #2}}
\fi
)";
    return fmt::format("{}{}\\begin{{document}}\n{}\\end{{document}}\n", text, packages, body);
}

std::string forestDocument(std::span<const Tree> trees, const Atoms& atoms) {
    std::string body;
    for (const Tree& tree : trees) {
        body += body.empty() ? "\\begin{forest}" : "\\qquad\n\\begin{forest}";
        tree.walk(
            [&](TreeNodeId id, std::size_t depth) {
                const TreeNode& node = tree.nodes[id];
                const std::string label =
                    latexText(node.kind == TreeNode::Kind::Word
                                  ? node.name
                                  : categoryText(atoms, node.name, node.features, Formulas::AsLogic));
                body += fmt::format("\n{}[{{{}}}", std::string(2 * std::min<std::size_t>(depth, 30), ' '),
                                    node.kind == TreeNode::Kind::Word ? "\\textit{" + label + "}" : label);
                if (node.kind == TreeNode::Kind::Phrase && node.daughters.empty()) body += " [{$\\varepsilon$}]";
            },
            [&](TreeNodeId) { body += ']'; });
        body += "\n\\end{forest}%\n";
    }
    return latexDocument("\\usepackage[linguistics]{forest}\n", body);
}

} // namespace chartroom
