#include "ui/common/job.h"

#include "ui/common/threads.h"

#include <QPointer>

namespace chartroom::ui {
namespace {
int& pending() {
    static int count = 0;
    return count;
}

/// What went wrong, if anything did.
std::optional<std::string> attempt(const std::function<void(const Cancellation&)>& work,
                                   const Cancellation& cancellation) {
    try {
        work(cancellation);
        return {};
    } catch (const std::bad_alloc&) {
        return "out of memory";
    } catch (const std::exception& error) {
        return error.what();
    }
}
} // namespace

bool jobsPending() { return pending() > 0; }

Job::~Job() {
    blockSignals(true);
    drop();
}

void Job::drop() {
    cancellation_.request();
    cancellation_ = {};
    done_ = nullptr;
    ++number_;
    if (!std::exchange(running_, false)) return;
    --pending();
    Q_EMIT runningChanged();
}

void Job::launch(std::function<void(const Cancellation&)> work, std::function<void()> done) {
    drop();
    running_ = true;
    ++pending();
    done_ = std::move(done);
    postToWorker([work = std::move(work), cancellation = cancellation_, self = QPointer(this), number = number_] {
        postToWindow([self, number, failure = attempt(work, cancellation)] {
            if (self && self->number_ == number) self->finish(failure);
        });
    });
    Q_EMIT runningChanged();
}

void Job::finish(const std::optional<std::string>& failure) {
    running_ = false;
    --pending();
    const std::function<void()> done = std::exchange(done_, nullptr); // it may start the job again
    if (failure) Q_EMIT failed(QString::fromStdString(*failure));
    else done();
    Q_EMIT runningChanged();
}

} // namespace chartroom::ui
