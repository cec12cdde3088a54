#include "fuzz.h"

int ssd::sim::test::modulesTaking(const std::string &bytes)
{
    return playOnEachModule(bytes, [](const Module &module, std::istream &input, const char *name) {
        return replayVcd(module, input, name, [](const std::string &) {});
    });
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    ssd::sim::test::modulesTaking({data, data + size});
    return 0;
}
