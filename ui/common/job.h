// Work off the window's thread. Starting again cancels what ran before, and its result is dropped.
#pragma once

#include "core/base/limits.h"

#include <QObject>

#include <functional>
#include <optional>

namespace chartroom::ui {

class Job : public QObject {
    Q_OBJECT

public:
    Job() = default;
    ~Job() override;

    /// `work(cancellation)` runs on another thread, so it must own all that it uses. `done(result)` runs on this one.
    template <class Work, class Done> void start(Work work, Done done) {
        const auto result = std::make_shared<std::optional<decltype(work(cancellation_))>>();
        launch(
            [work = std::move(work), result](const Cancellation& cancellation) { result->emplace(work(cancellation)); },
            [done = std::move(done), result] {
                if (*result) done(std::move(**result));
            });
    }
    /// Asks the work to stop early. Its result is still delivered.
    void interrupt() const { cancellation_.request(); }
    void drop();
    bool isRunning() const { return running_; }

Q_SIGNALS:
    void runningChanged();
    void failed(const QString& message);

private:
    void launch(std::function<void(const Cancellation&)> work, std::function<void()> done);
    void finish(const std::optional<std::string>& failure);

    Cancellation cancellation_;
    std::function<void()> done_;
    std::uint64_t number_ = 0;
    bool running_ = false;
};

/// Whether any job's result is still to be delivered.
bool jobsPending();

} // namespace chartroom::ui
