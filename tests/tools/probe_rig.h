#pragma once

#include <gmock/gmock.h>

#include "base/names.h"
#include "internal/simulation.h"
#include "probe/probe.h"

namespace ssdfb::diagnosis
{

/// What a probe said, and what the chip's model made of it.
struct Probed {
    Verdict verdict;
    std::string text; ///< of the findings that have that verdict
    std::vector<std::string> brokenRules;
};

inline Probed probeOn(ssd::sim::Board &board, const ssd::Settings &settings)
{
    const std::shared_ptr<ssd::sim::Board> borrowed(std::shared_ptr<void>(), &board);
    ssd::RawModule module(settings, {}, borrowed);
    const ProbeReport report = probe(module);
    Probed probed{report.verdict()};
    for (const auto &[verdict, text] : report.findings())
        if (verdict == probed.verdict)
            probed.text += text + "\n";
    for (const ssd::sim::Violation &broken : board.violations())
        probed.brokenRules.push_back(broken.rule);
    EXPECT_THAT(probed.brokenRules, testing::Not(testing::Contains("otp-write"))) << probed.text;
    return probed;
}

inline Probed probeWith(const ssd::Settings &settings, const ssd::sim::Faults &faults)
{
    ssd::sim::Board board(ssd::simulatedModule(settings), ssd::simulatedWiring(settings));
    board.inject(faults);
    Probed probed = probeOn(board, settings);
    EXPECT_THAT(probed.brokenRules, testing::Not(testing::Contains("bus-contention")))
        << probed.text;
    return probed;
}

inline void expectFault(const Probed &probed, const std::string &start)
{
    EXPECT_EQ(probed.verdict, Verdict::Faulty) << start;
    EXPECT_THAT(probed.text, testing::StartsWith(start));
}

constexpr ssd::sim::Lines gpio(int number)
{
    return ssd::sim::Lines{1} << number;
}

/// A wire as a user must find it.
inline std::string onHeader(const std::string &name, int gpio)
{
    // The GPIO at each position of the header, from pin 1, as `pinout` draws it.
    constexpr int no = -1;
    constexpr std::array header{no, no, 2,  no, 3,  no, 4,  14, no, 15, 17, 18, 27, no,
                                22, 23, no, 24, 10, no, 9,  25, 11, 8,  no, 7,  0,  1,
                                5,  no, 6,  12, 13, no, 19, 16, 26, 20, no, 21};
    const auto position = std::ranges::find(header, gpio) - header.begin() + 1;
    return fmt::format("{} (GPIO {}, header pin {})", name, gpio, position);
}

} // namespace ssdfb::diagnosis
