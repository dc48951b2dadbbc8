#include "ui/common/job.h"

#include <QFutureWatcher>
#include <QThreadPool>
#include <QtConcurrentRun>

namespace chartroom::ui {
namespace {
int& pending() {
    static int count = 0;
    return count;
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
    ++number_;
    if (!std::exchange(running_, false)) return;
    --pending();
    Q_EMIT runningChanged();
}

void Job::launch(std::function<void(const Cancellation&)> work, std::function<void()> done) {
    // More threads than cores, so that a long comparison never keeps a parse waiting, with room for deep terms.
    QThreadPool* pool = QThreadPool::globalInstance();
    pool->setMaxThreadCount(std::max(8, QThread::idealThreadCount()));
    pool->setStackSize(16U << 20U);

    drop();
    running_ = true;
    ++pending();
    auto* watcher = new QFutureWatcher<QString>(this);
    connect(watcher, &QFutureWatcherBase::finished, this, [this, watcher, number = number_, done = std::move(done)] {
        watcher->deleteLater();
        if (number != number_) return;
        running_ = false;
        --pending();
        if (watcher->result().isEmpty()) done();
        else Q_EMIT failed(watcher->result());
        Q_EMIT runningChanged();
    });
    watcher->setFuture(QtConcurrent::run([work = std::move(work), cancellation = cancellation_]() -> QString {
        try {
            work(cancellation);
            return {};
        } catch (const std::bad_alloc&) {
            return "out of memory";
        } catch (const std::exception& error) {
            return QString::fromUtf8(error.what());
        }
    }));
    Q_EMIT runningChanged();
}

} // namespace chartroom::ui
