// busy-display NAME WIDTH HEIGHT: stands in for ssdfb-display, with no kernel behind it.
// For each number on standard input it draws that many frames, as fast as ssdfbd takes them, and
// then prints the number back.

#include <cstdlib>
#include <iostream>
#include <poll.h>
#include <random>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sysexits.h>
#include <unistd.h>

#include "control/display_protocol.h"

namespace
{

using namespace ssdfb::display;

class BusyDisplay
{
public:
    BusyDisplay(const std::string &name, ssd::Size size)
        : update_{.layout = {size}, .damage = {0, 0, size.width, size.height}, .power = Power::On},
          listener_(ssdfb::displaySocket.listen(name).socket)
    {
        if (ftruncate(file_.get(), static_cast<off_t>(update_.layout.bytes())) != 0)
            throw ssd::SystemError("cannot make the picture");
        picture_ =
            ssd::Mapping(file_, "the picture", update_.layout.bytes(), PROT_READ | PROT_WRITE);

        pollfd arrival{listener_.get(), POLLIN};
        poll(&arrival, 1, -1);
        daemon_ = ssd::UniqueFd(accept(listener_.get(), nullptr, nullptr));
        present(file_.get());
    }

    /// Inverts a short run of pixels.
    void drawFrame()
    {
        const ssd::Size size = update_.layout.size;
        const int x = below(size.width);
        update_.damage = {x, below(size.height), 1 + below(std::min(8, size.width - x)), 1};
        const std::size_t start = update_.layout.bytes(update_.damage.y * size.width + x);
        for (std::byte &byte :
             picture_.bytes().subspan(start, update_.layout.bytes(update_.damage.width)))
            byte = ~byte;
        present();
    }

private:
    int below(int limit) { return std::uniform_int_distribution(0, limit - 1)(random_); }

    void present(int pictureFd = -1)
    {
        ++update_.serial;
        std::uint32_t taken = 0;
        if (!sendUpdate(daemon_, update_, pictureFd) ||
            recv(daemon_.get(), &taken, sizeof taken, 0) <= 0 || taken != update_.serial)
            throw ssd::Error("ssdfbd did not take the frame");
    }

    DisplayUpdate update_;
    ssd::UniqueFd listener_;
    ssd::UniqueFd daemon_;
    ssd::UniqueFd file_{memfd_create("picture", MFD_CLOEXEC)};
    ssd::Mapping picture_;
    std::minstd_rand random_;
};

} // namespace

int main(int argc, char **argv)
{
    if (argc != 4) {
        std::cerr << "Usage: busy-display NAME WIDTH HEIGHT\n";
        return EX_USAGE;
    }
    try {
        BusyDisplay display(argv[1], {std::stoi(argv[2]), std::stoi(argv[3])});
        for (int frames = 0; std::cin >> frames; std::cout << frames << std::endl)
            for (int frame = 0; frame < frames; ++frame)
                display.drawFrame();
        return EXIT_SUCCESS;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
