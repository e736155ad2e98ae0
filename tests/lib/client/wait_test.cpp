#include "client/wait.hpp"

#include <gtest/gtest.h>
#include <sys/eventfd.h>

#include "io/descriptor.hpp"

namespace lcdfb::client::wait_test {

TEST(Wait, GivesTheFirstReadableDescriptorAndSkipsNegativeOnes) {
    const io::Descriptor quiet{::eventfd(0, 0)};
    const io::Descriptor first{::eventfd(1, 0)};
    const io::Descriptor second{::eventfd(1, 0)};
    EXPECT_EQ(wait_until_readable({-1, quiet.get(), first.get(), second.get()}, Deadline::max()),
              first.get());
}

TEST(Wait, GivesNothingAtTheDeadline) {
    const io::Descriptor quiet{::eventfd(0, 0)};
    const Deadline deadline = Deadline::clock::now() + std::chrono::milliseconds{2};
    EXPECT_EQ(wait_until_readable({quiet.get(), -1}, deadline), std::nullopt);
    EXPECT_GE(Deadline::clock::now(), deadline);
}

}  // namespace lcdfb::client::wait_test
