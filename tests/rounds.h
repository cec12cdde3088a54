#pragma once

namespace ssd::test
{

/// How many rounds a long property test runs. A sanitizer makes each one many times slower, and
/// needs only the same paths, not the rare seeds.
constexpr int rounds(int count)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    return count / 5;
#else
    return count;
#endif
}

} // namespace ssd::test
