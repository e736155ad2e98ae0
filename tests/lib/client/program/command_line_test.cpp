#include "client/program/command_line.hpp"

#include <gmock/gmock.h>

namespace lcdfb::client::command_line_test {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;

class CommandLineParser : public testing::Test {
protected:
    int run(std::vector<const char*> arguments, bool with_commands = true) {
        arguments.insert(arguments.begin(), "program");
        CommandLine line{"program", "Does things.", static_cast<int>(arguments.size()), arguments.data(),
                         common};
        OptionSet options = with_commands ? line.add_command("Commands", "draw", "Draws") : line.options();
        options.integer("--size", "N", "The size", size, 1, 8)
            .choice("--side", "WHICH", "The side", side, {{"left", 'l'}, {"right", 'r'}})
            .one_of({"--size", "--side"})
            .runs_for_status([] { return 7; });
        if (with_commands) {
            line.add_command("Commands", "clear", "Clears").required_argument("WHAT", "", what).runs([] {});
        }
        return line.run();
    }

    std::string printed(const std::vector<const char*>& arguments) {
        testing::internal::CaptureStdout();
        EXPECT_EQ(run(arguments), 0);
        return testing::internal::GetCapturedStdout();
    }

    std::string usage_error(const std::vector<const char*>& arguments, bool with_commands = true) {
        try {
            run(arguments, with_commands);
        } catch (const UsageError& error) {
            return error.what();
        }
        return "";
    }

    CommonOptions common;
    int size = 0;
    char side = 0;
    std::string what;
};

TEST_F(CommandLineParser, TakesTheCommonOptionsBeforeOrAfterACommand) {
    EXPECT_EQ(run({"--socket", "/path", "draw", "-d", "front", "--size", "3"}), 7);
    EXPECT_EQ(common.connection().socket, "/path");
    EXPECT_EQ(common.display, "front");
    EXPECT_EQ(size, 3);
}

TEST_F(CommandLineParser, RunsAProgramWithoutCommands) {
    EXPECT_EQ(run({"--side", "RIGHT"}, false), 7);
    EXPECT_EQ(side, 'r');
}

TEST_F(CommandLineParser, TakesACommandsNameAsAValue) {
    EXPECT_EQ(run({"-d", "draw", "clear", "draw"}), 0);
    EXPECT_EQ(common.display, "draw");
    EXPECT_EQ(what, "draw");
}

TEST_F(CommandLineParser, PrintsHelpForEveryCommandAndTheVersion) {
    EXPECT_THAT(printed({"--help"}),
                AllOf(HasSubstr("Draws"), HasSubstr("Clears"), HasSubstr("--socket PATH")));
    EXPECT_EQ(printed({"-d", "clear", "--help"}), printed({"--help"}));
    EXPECT_THAT(printed({"help", "draw"}), HasSubstr("--size N  "));
    EXPECT_THAT(printed({"--version"}), testing::MatchesRegex("program [0-9.]+\n"));
}

TEST_F(CommandLineParser, NamesWhatIsWrongAndWhereTheHelpIs) {
    EXPECT_EQ(usage_error({}), "no command was given; see \"program --help\"");
    EXPECT_THAT(usage_error({"paint"}), HasSubstr("no command \"paint\""));
    EXPECT_EQ(usage_error({"draw", "--bold"}), "there is no option --bold; see \"program draw --help\"");
    EXPECT_THAT(usage_error({"--size", "9"}, false),
                AllOf(HasSubstr("--size"), EndsWith("; see program --help")));
    EXPECT_THAT(usage_error({"draw", "--side", "up"}), HasSubstr("left,right"));
    EXPECT_THAT(usage_error({"draw", "--side", "left", "--size", "1"}), HasSubstr("excludes"));
}

}  // namespace lcdfb::client::command_line_test
