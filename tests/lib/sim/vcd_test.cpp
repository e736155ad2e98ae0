// A decoder that this project didn't write reads the simulator's trace.
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "tests/lib/sim/page/manual_host.hpp"

namespace lcdfb::sim::vcd_test {

using test::Bytes;
using test::ManualPageHost;

std::string output_of(const std::string& command) {
    std::string output;
    if (FILE* pipe = popen(command.c_str(), "r")) {
        std::array<char, 256> line{};
        while (std::fgets(line.data(), line.size(), pipe) != nullptr) {
            output += line.data();
        }
        pclose(pipe);
    }
    return output;
}

class VcdInSigrok : public testing::Test {
protected:
    void SetUp() override {
        if (output_of("command -v sigrok-cli").empty()) {
            GTEST_SKIP() << "sigrok-cli is not installed";
        }
    }

    void TearDown() override { std::filesystem::remove(path_); }

    template <typename Send>
    void expect_decoded(PageInterface bus, const std::string& options, Send send) {
        const Bytes bytes{0xA2, 0x81, 0x20, 0x2F, 0xB0, 0x10, 0x01, 0x55, 0xAF};
        ManualPageHost host{test::wired_module("nt7502", bus)};
        std::ofstream file{path_};
        host.board.trace(&file);
        send(host, bytes);
        host.board.trace(nullptr);

        std::string expected;
        for (const std::uint8_t byte : bytes) {
            expected += fmt::format("spi-1: {:02X}\n", byte);
        }
        EXPECT_EQ(
            output_of(fmt::format("sigrok-cli -I vcd -i '{}' -P spi:{} -A spi=mosi-data", path_, options)),
            expected);
    }

private:
    std::string path_ = fmt::format("{}lcdfb-trace-{}.vcd", testing::TempDir(), getpid());
};

TEST_F(VcdInSigrok, ShowsSpidevMessagesInEveryMode) {
    for (int mode = 0; mode < 4; ++mode) {
        expect_decoded(
            PageInterface::spi,
            fmt::format("clk=spidev0_sclk:mosi=spidev0_mosi:cs=spidev0_cs0:cpol={}:cpha={}", mode / 2,
                        mode % 2),
            [=](ManualPageHost& host, const Bytes& bytes) {
                host.board.open_spi({.path = "/dev/spidev0.0", .hz = 4'000'000, .mode = mode})->write(bytes);
            });
    }
}

TEST_F(VcdInSigrok, ShowsBitBangedLines) {
    expect_decoded(PageInterface::serial, "clk=GPIO14_scl:mosi=GPIO13_si:cs=GPIO12_cs",
                   [](ManualPageHost& host, const Bytes& bytes) { host.commands(bytes); });
}

}  // namespace lcdfb::sim::vcd_test
