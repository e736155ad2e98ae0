#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arguments.hpp"

namespace CLI {
class App;
}

// CLI11 behind a few verbs, so that one file compiles it and every value is checked in this program's words.
namespace lcdfb::lcdctl {

using Take = std::function<void(const std::string&)>;

/// Declares what one command takes. Its functions are called while parsing, and may throw UsageError.
class Command {
public:
    Command(CLI::App& app, Invocation& invocation) : app_{&app}, invocation_{&invocation} {}

    Command& flag(const std::string& name, const std::string& help, const std::function<void()>& set);
    /// `value` names it in the help.
    Command& option(const std::string& name, const std::string& value, const std::string& help,
                    const Take& take);
    Command& argument(const std::string& name, const std::string& help, std::optional<std::string>& value);
    Command& required(const std::string& name, const std::string& help, std::string& value);
    Command& rest(const std::string& name, const std::string& help, std::vector<std::string>& values);
    /// At most one of these may be given.
    Command& one_of(const std::vector<std::string>& names);
    Command& examples(const std::string& lines);

    void runs(const std::function<void(Context&)>& work);
    void runs_for_status(const std::function<int(Context&)>& work);

private:
    CLI::App* app_;
    Invocation* invocation_;
};

class CommandLine {
public:
    /// `footer` ends the program's help.
    CommandLine(const std::string& description, const std::string& footer);
    ~CommandLine();

    Command add(const std::string& group, const std::string& name, const std::string& description);
    Invocation parse(int count, const char* const* arguments);

private:
    [[noreturn]] void refuse(const std::string& cause) const;

    Invocation invocation_;
    std::unique_ptr<CLI::App> app_;
};

}  // namespace lcdfb::lcdctl
