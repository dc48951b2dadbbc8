#include "app/cli/progress_line.h"

#include "core/text/prose.h"

#include <fmt/format.h>

#include <iostream>
#include <utility>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace chartroom::cli {

bool isTerminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

void ProgressLine::show(std::size_t done) {
    using namespace std::chrono_literals;
    if (!wanted_) return;
    const std::scoped_lock lock(mutex_);
    const Clock::time_point now = Clock::now();
    if (done >= total_ || now - began_ < 500ms || (width_ > 0 && now - shownAt_ < 100ms)) return;
    const std::string text =
        fmt::format("{} of {} done, {} s", withCommas(std::to_string(done)), counted(total_, noun_),
                    std::chrono::duration_cast<std::chrono::seconds>(now - began_).count());
    width_ = std::max(width_, text.size());
    shownAt_ = now;
    std::cerr << fmt::format("\r{:{}}", text, width_) << std::flush;
}

void ProgressLine::clear() {
    const std::scoped_lock lock(mutex_);
    if (width_ > 0) std::cerr << '\r' + std::string(std::exchange(width_, 0), ' ') + '\r' << std::flush;
}

} // namespace chartroom::cli
