#include "setup/dialogue.h"

#include <algorithm>
#include <charconv>
#include <poll.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <fmt/core.h>

#include "config/file.h"
#include "config/text.h"

namespace ssdfb::setup
{

Dialogue::Dialogue(bool mayAsk) : interactive_(mayAsk && isatty(STDIN_FILENO))
{
    sigset_t endings;
    sigemptyset(&endings);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE})
        sigaddset(&endings, signal);
    signals_ = ssd::UniqueFd(signalfd(-1, &endings, SFD_CLOEXEC | SFD_NONBLOCK));
    if (!signals_)
        throw ssd::SystemError("cannot watch for Ctrl-C");
    pthread_sigmask(SIG_BLOCK, &endings, &maskBefore_);
}

Dialogue::~Dialogue()
{
    // A Ctrl-C that came too late to cancel anything must not hide the result.
    for (signalfd_siginfo signal{}; read(signals_.get(), &signal, sizeof signal) > 0;)
        continue;
    pthread_sigmask(SIG_SETMASK, &maskBefore_, nullptr);
}

void Dialogue::throwIfCancelled()
{
    if (pollfd signals{signals_.get(), POLLIN}; poll(&signals, 1, 0) > 0)
        throw Cancelled();
}

std::string Dialogue::readLine()
{
    std::fflush(stdout);
    pollfd watched[] = {{STDIN_FILENO, POLLIN}, {signals_.get(), POLLIN}};
    poll(watched, std::size(watched), -1);
    throwIfCancelled();

    char line[4096]; // a terminal gives one line at a time, and none longer
    const ssize_t length = read(STDIN_FILENO, line, sizeof line);
    if (length < 0)
        throw Cancelled();
    return {line, static_cast<std::size_t>(length)};
}

std::string Dialogue::askText(const std::string &question)
{
    if (!interactive_)
        return {};
    fmt::print("{} ", question);
    const std::string line = readLine();
    if (line.empty())
        throw Cancelled();
    return std::string(config::trim(line.substr(0, line.find_first_of("\r\n"))));
}

std::string Dialogue::askLongText(const std::string &question)
{
    fmt::print("{}\n", question);
    std::string text;
    for (std::string line; !(line = readLine()).empty();) {
        text += line;
        if (text.size() > config::largestFile)
            throw ssd::Error("that is more than 1 MiB; paste only the part that sets the chip up");
    }
    return text;
}

bool Dialogue::askYesNo(const std::string &question, bool byDefault)
{
    for (;;) {
        const std::string answer =
            config::lower(askText(question + (byDefault ? " [Y/n]" : " [y/N]")));
        if (answer.empty())
            return byDefault;
        if (answer == "y" || answer == "yes" || answer == "n" || answer == "no")
            return answer.starts_with('y');
        fmt::print("Please answer y or n.\n");
    }
}

int Dialogue::askChoice(const std::string &question, const std::vector<Choice> &choices)
{
    if (!interactive_)
        return 0;
    fmt::print("{}\n", question);
    for (int number = 1; const auto &[name, meaning] : choices)
        fmt::print("  {}  {:<{}}{}\n", number++, name, meaning.empty() ? 1 : 14, meaning);

    for (;;) {
        const std::string answer = config::lower(askText("Number or word [1]:"));
        if (const auto index = listIndex(answer, choices.size()))
            return *index;
        const auto named = std::ranges::find_if(
            choices, [&](const Choice &choice) { return choice.name.starts_with(answer); });
        if (named != choices.end())
            return static_cast<int>(named - choices.begin());
        fmt::print("Please give a number from 1 to {}.\n", choices.size());
    }
}

std::optional<int> listIndex(const std::string &answer, std::size_t count)
{
    unsigned number = 0;
    const char *end = answer.data() + answer.size();
    if (std::from_chars(answer.data(), end, number).ptr != end || number < 1 || number > count)
        return {};
    return number - 1;
}

} // namespace ssdfb::setup
