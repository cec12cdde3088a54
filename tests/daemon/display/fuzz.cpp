// Takes its input as bytes from the kernel. Beyond not crashing, the display must answer them and
// draw them in the same way however they are cut up.
#include <cstdlib>
#include <utility>

#include "host.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace ssdfb::display::test;

    const auto outcome = [&](std::size_t piece) {
        Host host(64, 32); // as when the seeds were recorded
        Wire replies;
        try {
            replies = host.exchange({data, size}, piece);
        } catch (const ssd::Error &) {
            // It is no USB/IP.
        }
        return std::pair(replies, host.picture());
    };
    // Each piece costs system calls, so a long input gets long pieces.
    if (outcome(4096) != outcome(7 + size % 100 + size / 16))
        std::abort();
    return 0;
}
