#pragma once

#include <csignal>
#include <optional>
#include <string>
#include <vector>

#include "base/system.h"

namespace ssdfb::setup
{

/// The user has pressed Ctrl-C or Ctrl-D, or the terminal has gone.
class Cancelled : public ssd::Error
{
public:
    Cancelled() : Error("cancelled; nothing was changed") {}
};

/// Questions on the terminal. While it exists, Ctrl-C takes effect only in its functions, which
/// throw Cancelled, so it never cuts another step short.
class Dialogue final
{
public:
    struct Choice {
        std::string name;
        std::string meaning;
    };

    /// Without a terminal, or unless `mayAsk`, each question takes its default at once.
    explicit Dialogue(bool mayAsk);
    Dialogue(const Dialogue &) = delete;
    ~Dialogue();

    bool interactive() const { return interactive_; }

    /// Empty unless interactive.
    std::string askText(const std::string &question);
    /// Whatever is typed or pasted up to Ctrl-D.
    std::string askLongText(const std::string &question);
    bool askYesNo(const std::string &question, bool byDefault);
    /// Takes a choice's number, its name or the start of that. Returns its index; the default is 0.
    int askChoice(const std::string &question, const std::vector<Choice> &choices);

    void throwIfCancelled();

private:
    /// Empty at Ctrl-D.
    std::string readLine();

    bool interactive_;
    sigset_t maskBefore_{};
    ssd::UniqueFd signals_;
};

/// The index that an answer such as "3" picks from a list numbered from 1.
std::optional<int> listIndex(const std::string &answer, std::size_t count);

} // namespace ssdfb::setup
