#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <fmt/core.h>

#include <ssd/settings.h>

#include "internal/bus_cycle.h"

namespace ssdfb::diagnosis
{

using ssd::Word;

/// From best to worst.
enum class Verdict { Passed, Unknown, Faulty };

struct Finding {
    Verdict verdict;
    std::string text;
};

/// What a probe has found, in words that lead to the pins.
class ProbeReport
{
public:
    explicit ProbeReport(ssd::PinSettings pins) : pins_(std::move(pins)) {}

    template <typename... Args>
    void add(Verdict verdict, fmt::format_string<Args...> text, Args &&...args)
    {
        findings_.push_back({verdict, fmt::format(text, std::forward<Args>(args)...)});
    }

    /// Errors that went away when a read or a test was repeated.
    void countTransientErrors(int count) { transientErrors_ += count; }
    int transientErrors() const { return transientErrors_; }

    const std::vector<Finding> &findings() const { return findings_; }
    /// The worst finding's.
    Verdict verdict() const;
    bool faulty() const { return verdict() == Verdict::Faulty; }

    /// Such as "D3 (GPIO 11, header pin 23)". `name` is one of ssd::wiresOf().
    std::string wire(const std::string &name) const;
    std::string wire(ssd::Signal signal) const;
    /// Those of the signals that are wired.
    std::string wires(const std::vector<ssd::Signal> &signals) const;
    /// One bit for each line.
    std::string dataLines(Word lines) const;

private:
    ssd::PinSettings pins_;
    std::vector<Finding> findings_;
    int transientErrors_ = 0;
};

/// Such as "a, b and c".
std::string allOf(const std::vector<std::string> &items);

constexpr Word lowBits(int count)
{
    return (Word{1} << count) - 1;
}

} // namespace ssdfb::diagnosis
