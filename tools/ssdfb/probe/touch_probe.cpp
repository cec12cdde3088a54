#include "probe/touch_probe.h"

namespace ssdfb::diagnosis
{
namespace
{

void judgeTouchAnswer(const ssd::TouchSelfTest &test, ProbeReport &report)
{
    using enum ssd::Signal;
    if (test.doutRestsLow)
        report.add(Verdict::Faulty,
                   "{} is low while the touch controller is not selected: it touches ground, or "
                   "{} is stuck low or on the wrong pin",
                   report.wire(TouchDout), report.wire(TouchCs));
    else if (test.answer == ssd::TouchAnswer::AllOnes)
        report.add(Verdict::Faulty,
                   "no touch controller answers: check {} and {}, and that the module has the chip",
                   report.wire(TouchCs), report.wire(TouchDout));
    else if (test.answer == ssd::TouchAnswer::AllZeros)
        report.add(Verdict::Faulty,
                   "the touch controller answers only zeros: {} or {} is loose, or they are "
                   "exchanged",
                   report.wire(TouchClk), report.wire(TouchDin));
    else if (test.answer == ssd::TouchAnswer::Garbled && !test.showsNoContact)
        report.add(Verdict::Faulty,
                   "the touch controller's answers are garbled: check {} and {}, shorten them, or "
                   "set speed = 200 kHz in [touch]",
                   report.wire(TouchClk), report.wire(TouchDout));
    else if (test.showsNoContact)
        report.add(Verdict::Passed, "the touch controller answers, and nothing presses the screen");
    else if (test.penIrq && !test.penIrq->restsLow)
        report.add(Verdict::Passed,
                   "the touch controller answers, without pressure, as an ADS7843");
    else
        report.add(Verdict::Unknown,
                   "the touch controller answers as if the screen were pressed: take your finger "
                   "off, and loosen a frame that presses on it. An ADS7843 needs touch_irq");
}

void judgePenIrq(const ssd::TouchSelfTest::PenIrq &penIrq, ProbeReport &report)
{
    const std::string wire = report.wire(ssd::Signal::TouchIrq);
    if (penIrq.restsLow)
        report.add(Verdict::Faulty,
                   "{} is low without a touch: it touches ground, or is on the "
                   "wrong pin",
                   wire);
    else if (!penIrq.fellInConversion)
        report.add(Verdict::Faulty,
                   "{} never falls: it is loose or on the wrong pin. Mend it, or "
                   "remove that key",
                   wire);
    else
        report.add(Verdict::Passed, "{} follows the touch controller", wire);
}

} // namespace

void probeTouch(ssd::RawModule &module, ProbeReport &report)
{
    if (module.settings().touch.controller != ssd::TouchController::Xpt2046)
        return;
    try {
        const ssd::TouchSelfTest test = module.testTouch();
        judgeTouchAnswer(test, report);
        if (!report.faulty() && test.showsNoContact && test.penIrq)
            judgePenIrq(*test.penIrq, report);
    } catch (const ssd::Error &error) {
        report.add(Verdict::Faulty, "the touch controller cannot be reached: {}", error.what());
    }
}

} // namespace ssdfb::diagnosis
