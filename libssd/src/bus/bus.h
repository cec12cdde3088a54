#pragma once

#include <functional>

#include "port/platform.h"

namespace ssd
{

/// The least cycles that the wires are given. Zero leaves only the chip's own limits.
struct Pace {
    Picoseconds pixels{};
    Picoseconds commands{};
    Picoseconds reads{};
};

/// What every bus has: the control lines, and a sense of time.
class Bus
{
public:
    /// Claims the pins, and leaves them at rest.
    Bus(const Settings &settings, Platform &platform);
    virtual ~Bus() = default;

    /// Sends what waits in a buffer. Writes may wait until then.
    virtual void flush() = 0;

    /// It starts as the settings' writeCycle. SPI and a memory window ignore it.
    void setPace(const Pace &pace);
    const Pace &pace() const { return pace_; }
    /// What a word of pixels takes at the least.
    virtual Picoseconds wordTime() const { return {}; }
    /// The longest pace of pixels that would be no slower than the present one.
    virtual Picoseconds writeCycle() const { return wordTime(); }
    virtual bool canRead() const { return false; }

    bool has(Signal signal) const { return port_->pins()[signal] != 0; }
    void set(Signal signal, bool high);
    bool get(Signal signal) { return port_->read(port_->pins()[signal]) != 0; }

    /// Leaves the bus idle, counting from when the last write has reached the chip.
    void wait(std::chrono::nanoseconds time);
    /// Lets time pass with every pin as it is, and with the CPU as busy as in a write.
    void hold(Picoseconds time);
    /// Returns false if RESET# is not wired.
    bool pulseReset(std::chrono::nanoseconds low, std::chrono::nanoseconds recovery);

    /// Makes the host drive the data lines, for another device that shares them.
    virtual Port &lendDataLines() { return *port_; }
    /// Calls `callback` about every 2 ms of a long write or wait, between two words and with the
    /// data lines driven. It may move those, but no control line of the panel.
    void setPeriodicCallback(std::function<void()> callback) { callback_ = std::move(callback); }

    std::chrono::nanoseconds now() const { return clock_.now(); }
    /// The write cycles so far.
    std::uint64_t cycles() const { return cycles_; }

protected:
    Port &port() const { return *port_; }
    void count(std::size_t cycles) { cycles_ += cycles; }
    void runCallbackIfDue();
    /// The most words to send in one piece, so that the callback is not late. A multiple of 8.
    std::size_t wordsPerCallback(Picoseconds wordTime) const;

private:
    /// The pace has changed.
    virtual void retime() {}

    Clock &clock_;
    std::unique_ptr<Port> port_;
    Pace pace_;
    std::uint64_t cycles_ = 0;
    std::function<void()> callback_;
    std::chrono::nanoseconds callbackDue_{};
};

} // namespace ssd
