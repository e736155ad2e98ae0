#include "job_queue.hpp"

#include <gtest/gtest.h>
#include <sys/eventfd.h>

#include <numeric>
#include <string>
#include <thread>

namespace lcdfb::daemon::job_queue_test {

using namespace std::chrono_literals;

constexpr int no_descriptor = -1;

class JobQueueOrder : public testing::Test {
protected:
    void post(std::string_view letters, JobClass job_class) {
        for (const char letter : letters) {
            queue_.post([this, letter] { ran_ += letter; }, job_class);
        }
    }

    std::string run_all() {
        while (const auto job = queue_.wait(no_descriptor, {})) {
            job();
        }
        return std::exchange(ran_, {});
    }

    JobQueue queue_;
    std::string ran_;
};

TEST_F(JobQueueOrder, IsThatOfPostingWithinAClass) {
    post("abc", JobClass::interactive);
    EXPECT_EQ(run_all(), "abc");
    post("123", JobClass::bulk);
    EXPECT_EQ(run_all(), "123");
    EXPECT_EQ(run_all(), "");
}

TEST_F(JobQueueOrder, AlternatesBetweenTheClasses) {
    post("12345", JobClass::bulk);
    post("ab", JobClass::interactive);
    EXPECT_EQ(run_all(), "1a2b345");
}

TEST_F(JobQueueOrder, PutsAJobThatAJobPostsLast) {
    queue_.post([&] { post("z", JobClass::interactive); }, JobClass::interactive);
    post("ab", JobClass::interactive);
    EXPECT_EQ(run_all(), "abz");
}

TEST(JobQueue, SleepsForTheWholeTimeoutButNotForOneThatHasPassed) {
    JobQueue queue;
    const auto start = std::chrono::steady_clock::now();
    EXPECT_FALSE(queue.wait(no_descriptor, 5ms));
    EXPECT_GE(std::chrono::steady_clock::now() - start, 5ms);
    EXPECT_FALSE(queue.wait(no_descriptor, -1h));
}

TEST(JobQueue, WakesWithoutAJobWhenTheOtherDescriptorCanBeRead) {
    JobQueue queue;
    const io::Descriptor readable{::eventfd(1, EFD_CLOEXEC)};
    EXPECT_FALSE(queue.wait(readable.get(), io::Duration::max()));
    queue.post([] {}, JobClass::bulk);
    EXPECT_TRUE(queue.wait(readable.get(), io::Duration::max()));
}

TEST(JobQueue, LosesNoJobThatOtherThreadsPost) {
    constexpr int jobs_each = 500;
    JobQueue queue;
    std::array<std::vector<int>, 2> ran;
    const auto post_all = [&](JobClass job_class) {
        for (int number = 0; number < jobs_each; ++number) {
            queue.post([&, job_class, number] { ran.at(static_cast<int>(job_class)).push_back(number); },
                       job_class);
        }
    };
    const std::jthread interactive{post_all, JobClass::interactive};
    const std::jthread bulk{post_all, JobClass::bulk};
    for (int count = 0; count < 2 * jobs_each; ++count) {
        const auto job = queue.wait(no_descriptor, 30s);
        ASSERT_TRUE(job);
        job();
    }
    std::vector<int> in_order(jobs_each);
    std::iota(in_order.begin(), in_order.end(), 0);
    EXPECT_EQ(ran, (std::array{in_order, in_order}));
}

}  // namespace lcdfb::daemon::job_queue_test
