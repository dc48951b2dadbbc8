#include "ui/common/job.h"
#include "ui/common/threads.h"

#include <QTest>
#include <QThread>
#include <QThreadPool>
#include <gtest/gtest.h>

#include <numeric>

namespace chartroom::test {
namespace {

/// Until every task has run, wanted or not, and the window's thread has seen what it left.
void drainWorkers() {
    QThreadPool::globalInstance()->waitForDone();
    QCoreApplication::processEvents();
}

std::string waitForCancellation(const Cancellation& cancellation) {
    while (!cancellation.requested()) QThread::msleep(1);
    return "cancelled";
}

TEST(Jobs, WorkOnAnotherThreadAndDeliverOnThisOne) {
    ui::Job job;
    std::vector<QThread*> threads;
    job.start([](const Cancellation&) { return QThread::currentThread(); },
              [&](QThread* worker) { threads = {worker, QThread::currentThread()}; });
    EXPECT_TRUE(job.isRunning());
    drainWorkers();
    ASSERT_EQ(threads.size(), 2U);
    EXPECT_NE(threads[0], QThread::currentThread());
    EXPECT_EQ(threads[1], QThread::currentThread());
    EXPECT_FALSE(ui::jobsPending());
}

TEST(Jobs, OnlyTheLatestOfManyStartsIsDelivered) {
    ui::Job job;
    std::vector<std::string> results;
    const auto keep = [&](std::string result) { results.push_back(std::move(result)); };
    for (int start = 0; start < 200; ++start) job.start(waitForCancellation, keep);
    job.start([](const Cancellation&) { return std::string("latest"); }, keep);
    drainWorkers();
    EXPECT_EQ(results, std::vector<std::string>{"latest"});
}

TEST(Jobs, AnInterruptedOneDeliversAndADeletedOneDoesNot) {
    ui::Job interrupted;
    auto deleted = std::make_unique<ui::Job>();
    std::string results;
    interrupted.start(waitForCancellation, [&](const std::string& result) { results += "interrupted: " + result; });
    deleted->start(waitForCancellation, [&](const std::string& result) { results += "deleted: " + result; });
    interrupted.interrupt();
    deleted.reset();
    drainWorkers();
    EXPECT_EQ(results, "interrupted: cancelled");
    EXPECT_FALSE(ui::jobsPending());
}

TEST(Jobs, AnExceptionIsAFailureEvenWithNoMessage) {
    ui::Job job;
    QStringList failures;
    QObject::connect(&job, &ui::Job::failed, &job, [&](const QString& message) { failures << message; });
    for (const char* message : {"too deep", ""}) {
        job.start([message](const Cancellation&) -> int { throw std::runtime_error(message); },
                  [](int) { ADD_FAILURE() << "there is no result"; });
        drainWorkers();
    }
    EXPECT_EQ(failures, (QStringList{"too deep", ""}));
}

TEST(Jobs, WhatTheWorkPostsArrivesInOrderBeforeItsResult) {
    ui::Job job;
    std::vector<int> arrived, expected(101);
    std::iota(expected.begin(), expected.end(), 0);
    job.start(
        [&arrived](const Cancellation&) {
            for (int step = 0; step < 100; ++step) ui::postToWindow([&arrived, step] { arrived.push_back(step); });
            return 100;
        },
        [&](int last) { arrived.push_back(last); });
    EXPECT_TRUE(QTest::qWaitFor([&] { return !job.isRunning(); }));
    EXPECT_EQ(arrived, expected);
}

} // namespace
} // namespace chartroom::test
