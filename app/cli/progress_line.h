// How far a long suite has got, on the last line of a terminal. Quick work, and work whose errors go to a file or a
// pipe, shows nothing.
#pragma once

#include <chrono>
#include <cstdio>
#include <mutex>

namespace chartroom::cli {

bool isTerminal(std::FILE* stream);

/// Any thread may call it.
class ProgressLine {
public:
    explicit ProgressLine(std::size_t total, const char* noun = "sentence") : total_(total), noun_(noun) {}
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ~ProgressLine() { clear(); }

    void show(std::size_t done);
    /// Before anything else is printed.
    void clear();

private:
    using Clock = std::chrono::steady_clock;
    std::size_t total_;
    const char* noun_;
    bool wanted_ = isTerminal(stderr);
    Clock::time_point began_ = Clock::now(), shownAt_;
    std::size_t width_ = 0;
    std::mutex mutex_;
};

} // namespace chartroom::cli
