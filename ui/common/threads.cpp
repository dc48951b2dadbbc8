#include "ui/common/threads.h"

#include <QCoreApplication>
#include <QThreadPool>

#include <mutex>
#include <queue>

namespace chartroom::ui {
namespace {

// Tasks pass under this lock, and Qt only wakes the other side, once for each. The thread sanitizer cannot see the
// locks inside the system's Qt, so it would take all that a task carried through them for a race.
class TaskQueue {
public:
    void push(std::function<void()> task) {
        const std::scoped_lock lock(mutex_);
        tasks_.push(std::move(task));
    }
    std::function<void()> pop() {
        const std::scoped_lock lock(mutex_);
        std::function<void()> task = std::move(tasks_.front());
        tasks_.pop();
        return task;
    }

private:
    std::mutex mutex_;
    std::queue<std::function<void()>> tasks_;
};

class Exchange : public QObject {
public:
    /// The application owns it, and waits for the workers before it deletes it.
    static Exchange& instance() {
        static auto* const exchange = new Exchange(QCoreApplication::instance());
        return *exchange;
    }

    TaskQueue forWorkers, forWindow;

private:
    explicit Exchange(QObject* parent) : QObject(parent) {
        // More threads than cores, so that a long comparison never keeps a parse waiting, with room for deep terms.
        QThreadPool::globalInstance()->setMaxThreadCount(std::max(8, QThread::idealThreadCount()));
        QThreadPool::globalInstance()->setStackSize(16U << 20U);
    }

    void customEvent(QEvent* /*event*/) override { forWindow.pop()(); }
};

} // namespace

void postToWorker(std::function<void()> task) {
    Exchange::instance().forWorkers.push(std::move(task));
    QThreadPool::globalInstance()->start([] { Exchange::instance().forWorkers.pop()(); });
}

void postToWindow(std::function<void()> task) {
    Exchange& exchange = Exchange::instance();
    exchange.forWindow.push(std::move(task));
    QCoreApplication::postEvent(&exchange, new QEvent(QEvent::User));
}

} // namespace chartroom::ui
