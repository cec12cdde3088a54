#include <algorithm>
#include <fcntl.h>
#include <fstream>
#include <linux/spi/spidev.h>
#include <sys/file.h>
#include <sys/ioctl.h>

#include "base/system.h"
#include "base/text.h"
#include "port/spi.h"

namespace ssd
{
namespace
{

std::size_t spidevBufferSize()
{
    std::size_t bytes = 0;
    if (!(std::ifstream("/sys/module/spidev/parameters/bufsiz") >> bytes))
        bytes = 4096;
    // spidev rounds each transfer up to the DMA alignment before it compares. The BCM2835's
    // controller counts a transfer's bytes in 16 bits.
    constexpr std::size_t alignment = 128;
    return std::clamp<std::size_t>(bytes, alignment, 0xffff) / alignment * alignment;
}

class Spidev final : public Spi
{
public:
    explicit Spidev(const std::string &path)
        : name_(inQuotes(path)), device_(open(path.c_str(), O_RDWR | O_CLOEXEC))
    {
        if (const int code = errno; !device_)
            throw SystemError("cannot open " + name_,
                              code == EACCES ? "run as root or as a member of the spi group"
                                             : "on a Pi, put dtparam=spi=on in config.txt",
                              code);
        if (flock(device_.get(), LOCK_EX | LOCK_NB) < 0)
            throw Error(name_ + " is in use by another program; stop that one first");

        // The other mode bits come from the device tree, and some describe the chip select.
        std::uint8_t mode = 0;
        const bool isSpi = ioctl(device_.get(), SPI_IOC_RD_MODE, &mode) == 0;
        mode &= static_cast<std::uint8_t>(~(SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST));
        if (!isSpi || ioctl(device_.get(), SPI_IOC_WR_MODE, &mode) < 0)
            throw SystemError("cannot put " + name_ + " in SPI mode 0",
                              "device must name a /dev/spidevB.C");

        nineBits_ = setWordLength(9);
        setWordLength(8);
    }

    std::size_t messageLimit() const override { return limit_; }
    bool hasNineBitWords() const override { return nineBits_; }

    void send(std::span<const std::uint8_t> message, int bitsPerWord, Frequency clock) override
    {
        transfer(message, nullptr, bitsPerWord, clock);
    }

    void exchange(std::span<std::uint8_t> message, Frequency clock) override
    {
        transfer(message, message.data(), 8, clock);
    }

private:
    void transfer(std::span<const std::uint8_t> message, void *reply, int bitsPerWord,
                  Frequency clock)
    {
        spi_ioc_transfer transfer{};
        transfer.rx_buf = reinterpret_cast<std::uintptr_t>(reply);
        transfer.tx_buf = reinterpret_cast<std::uintptr_t>(message.data());
        transfer.len = static_cast<std::uint32_t>(message.size());
        transfer.speed_hz = static_cast<std::uint32_t>(clock.hertz);
        transfer.bits_per_word = static_cast<std::uint8_t>(bitsPerWord);
        if (ioctl(device_.get(), SPI_IOC_MESSAGE(1), &transfer) < 0)
            throw SystemError("an SPI transfer on " + name_ + " failed");
    }

    bool setWordLength(std::uint8_t bits)
    {
        return ioctl(device_.get(), SPI_IOC_WR_BITS_PER_WORD, &bits) == 0;
    }

    std::size_t limit_ = spidevBufferSize();
    std::string name_;
    UniqueFd device_;
    bool nineBits_ = false;
};

} // namespace

std::unique_ptr<Spi> openSpidev(const std::string &path)
{
    return std::make_unique<Spidev>(path);
}

} // namespace ssd
