#include "port/gpiod_port.h"

#include <algorithm>

namespace ssd
{

Ticks GpiodPort::ticks(Picoseconds time) const
{
    return static_cast<Ticks>(std::chrono::ceil<std::chrono::nanoseconds>(time).count());
}

void GpiodPort::play(std::span<const Step> steps)
{
    for (const Step &step : steps) {
        doubtful_ |= levels_ ^ step.levels;
        levels_ = step.levels;
        lines_.write(levels_, doubtful_);
        doubtful_ = 0;
        if (step.hold > 0)
            clock_.sleep(std::chrono::nanoseconds(step.hold));
    }
}

void GpiodPort::strobe(std::span<const Word> words, const Strobe &strobe)
{
    const Pins others = levels_ & ~pins().data.all();
    for (const Word word : words) {
        const Pins idle = others | pins().data.spread(word);
        const Step steps[] = {{idle ^ strobe.clock, std::max(strobe.active, strobe.setup)},
                              {idle, strobe.idle}};
        play(steps);
    }
}

} // namespace ssd
