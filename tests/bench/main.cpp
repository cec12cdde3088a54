#include "bench.h"

int main()
try {
    using namespace ssd::test;
    for (const auto print :
         {printWorkloads, printWorstCases, printFrameRates, printConsole, printInterlacing}) {
        print();
        std::puts("");
    }
} catch (const std::exception &error) {
    std::fprintf(stderr, "bench: %s\n", error.what());
    return 1;
}
