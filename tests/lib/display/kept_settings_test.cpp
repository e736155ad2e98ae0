#include "display/kept_settings.hpp"

#include <gmock/gmock.h>

#include "sim/board.hpp"
#include "tests/support/scratch.hpp"

namespace lcdfb::display::kept_settings_test {

using namespace std::chrono_literals;
using testing::HasSubstr;

class KeptSettingsOnDisk : public testing::Test {
protected:
    KeptSettings open(const std::string& keys) {
        config_ = config::parse_config("[display.main]\nbackend='sim'\nchip='nt7502'\n" + keys, "test")
                      .displays.at(0);
        return {config_, scratch_ / ".", board_.clock()};
    }

    void run_and_set(const std::string& keys, const char* name, int value) {
        KeptSettings kept = open(keys);
        kept.load();
        kept.keep(*find_setting(name), value);
        kept.save_now();
    }

    chip::Settings restart(const std::string& keys) {
        KeptSettings kept = open(keys);
        const chip::Settings settings = kept.load();
        kept.save_if_due();
        return settings;
    }

    test::Scratch scratch_;
    std::string path_ = scratch_ / "./main.json";
    sim::Board board_;
    config::DisplayConfig config_;
};

TEST_F(KeptSettingsOnDisk, OpenAFileOfFormatOne) {
    test::write_file(
        path_, R"({"version": 1, "chip": "nt7502", "settings": {"contrast": {"value": 41, "configured": 20},
        "invert": {"value": 1, "configured": null}, "indicator": {"value": 2, "configured": null}}})");
    EXPECT_EQ(restart("contrast = 20"),
              (chip::Settings{.contrast = 41, .invert = true, .indicator = chip::Indicator::blink_slow}));
}

TEST_F(KeptSettingsOnDisk, LeavePowerOut) {
    run_and_set("", "power", static_cast<int>(chip::Power::save));
    EXPECT_EQ(restart("").power, chip::Power::on);
}

TEST_F(KeptSettingsOnDisk, AreDroppedForGoodWhenTheirConfiguredValueChanges) {
    run_and_set("contrast = 20", "contrast", 41);
    run_and_set("contrast = 20", "invert", 1);
    EXPECT_EQ(restart("contrast = 20").contrast, 41);
    EXPECT_EQ(restart("contrast = 25"), (chip::Settings{.contrast = 25, .invert = true}));
    EXPECT_EQ(restart("contrast = 20").contrast, 20);
}

TEST_F(KeptSettingsOnDisk, NeverPassANewLimit) {
    run_and_set("contrast = 20", "contrast", 60);
    EXPECT_EQ(restart("contrast = 20\nresistor_ratio = 7").contrast, 20);
}

TEST_F(KeptSettingsOnDisk, AreWrittenSoonAtFirstAndSeldomInTheLongRun) {
    KeptSettings kept = open("");
    int writes = 0;
    std::string stored;
    for (int second = 0; second < 3600; ++second) {
        kept.keep(*find_setting("contrast"), second % 61);
        board_.clock().wait(1s);
        kept.save_if_due();
        kept.finish_write();
        const std::string now_stored = test::read_file(path_);
        writes += std::exchange(stored, now_stored) != now_stored ? 1 : 0;
        ASSERT_GT(writes, 0);
    }
    EXPECT_LE(writes, 18);
    kept.save_now();
    EXPECT_EQ(restart("").contrast, 3599 % 61);
}

TEST_F(KeptSettingsOnDisk, GiveWayToTheConfigurationWhenDamaged) {
    for (const char* damage :
         {"", R"({"version": 1, "sett)", "[1]", R"({"version":1,"settings":{"contrast":7}})"}) {
        test::write_file(path_, damage);
        testing::internal::CaptureStderr();
        EXPECT_EQ(restart("contrast = 20").contrast, 20);
        EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("is damaged"));
    }
}

TEST_F(KeptSettingsOnDisk, LeaveANewerFormatAlone) {
    test::write_file(path_, R"({"version": 2})");
    run_and_set("", "contrast", 5);
    EXPECT_EQ(test::read_file(path_), R"({"version": 2})");
}

TEST_F(KeptSettingsOnDisk, WarnWhereTheyCannotBeWritten) {
    std::filesystem::create_directories(path_ + ".new/in-the-way");
    testing::internal::CaptureStderr();
    run_and_set("", "contrast", 5);
    EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("can't write " + path_));
}

}  // namespace lcdfb::display::kept_settings_test
