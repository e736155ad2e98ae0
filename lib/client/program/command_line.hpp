#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "client/program/common_options.hpp"
#include "client/program/exit_status.hpp"

namespace CLI {
class App;
}

// A thin layer over CLI11, which is slow to compile: only command_line.cpp includes it.
namespace lcdfb::client {

/// Stores an option's value while parsing. It may throw UsageError.
using ValueHandler = std::function<void(const std::string&)>;
/// Says what is wrong with a value, or returns an empty text.
using ValueCheck = std::function<std::string(const std::string&)>;
/// What the program is to do. It returns the exit status.
using ProgramAction = std::function<int()>;

/// Declares what a program or one of its commands takes. In each function, `value` names the option's value
/// in the help.
class OptionSet {
public:
    OptionSet& flag(const char* name, const char* help, const std::function<void()>& set);
    OptionSet& option(const char* name, const char* value, const char* help, const ValueHandler& handle,
                      const ValueCheck& check = {});
    OptionSet& text(const char* name, const char* value, const char* help, std::string& target);
    OptionSet& integer(const char* name, const char* value, const char* help, int& target, int least,
                       int most);
    /// One of some words, in any letter case.
    template <typename Target>
    OptionSet& choice(const char* name, const char* value, const char* help, Target& target,
                      const std::vector<std::pair<const char*, Target>>& choices) {
        std::vector<std::string> words;
        words.reserve(choices.size());
        for (const auto& entry : choices) {
            words.emplace_back(entry.first);
        }
        return choice_by_index(name, value, help, words,
                               [&target, choices](std::size_t index) { target = choices[index].second; });
    }

    OptionSet& argument(const char* name, const char* help, std::optional<std::string>& target);
    OptionSet& required_argument(const char* name, const char* help, std::string& target);
    OptionSet& remaining_arguments(const char* name, const char* help, std::vector<std::string>& target);

    /// At most one of these may be given.
    OptionSet& one_of(std::initializer_list<const char*> names);
    OptionSet& examples(const char* lines);

    /// What happens if it is chosen.
    void runs(const std::function<void()>& work);
    void runs_for_status(const ProgramAction& work);

private:
    friend class CommandLine;
    OptionSet(CLI::App* app, ProgramAction& chosen) : app_{app}, chosen_{&chosen} {}

    OptionSet& choice_by_index(const char* name, const char* value, const char* help,
                               const std::vector<std::string>& words,
                               const std::function<void(std::size_t)>& choose);

    /// Null for a command that no argument names. Declaring them all to CLI11 would slow each start.
    CLI::App* app_;
    ProgramAction* chosen_;
};

/// A program's arguments. It has --help, --version, --socket and --display from the start.
class CommandLine {
public:
    /// `arguments` are main()'s. `common` is filled in by run().
    CommandLine(const char* program, const char* description, int count, const char* const* arguments,
                CommonOptions& common);
    ~CommandLine();

    /// The program's own options. They may also follow a command.
    OptionSet options();
    /// `group` is its heading in the help.
    OptionSet add_command(const char* group, const char* name, const char* description);
    /// If this is the command, takes away the words after "--", as they are. Nothing where there is no "--".
    std::optional<std::vector<std::string>> take_words_after_dashes(const char* command);
    /// Ends the program's help with this text.
    void set_footer(const char* text);

    /// Parses the arguments, does what they ask, and returns the exit status. Throws UsageError.
    int run();

private:
    struct CommandSummary {
        const char* group;
        const char* name;
        const char* description;
    };

    CLI::App* declare(const CommandSummary& command);
    std::string help();
    bool has_commands() const { return !commands_.empty(); }
    [[noreturn]] void throw_usage_error(const std::string& cause) const;
    std::string describe_surplus() const;

    std::vector<std::string> arguments_;
    std::unique_ptr<CLI::App> app_;
    ProgramAction chosen_;
    std::vector<CommandSummary> commands_;
};

}  // namespace lcdfb::client
