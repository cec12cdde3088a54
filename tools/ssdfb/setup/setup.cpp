#include "setup/setup.h"

#include <unistd.h>

#include <fmt/core.h>

#include "base/text.h"
#include "config/syntax.h"
#include "config/text.h"
#include "installed_configs.h"
#include "internal/settings.h"
#include "probe/run.h"
#include "setup/busy_pins.h"
#include "setup/module_choice.h"
#include "setup/panel_service.h"
#include "setup/save_file.h"
#include "setup/standard_wiring.h"

namespace ssdfb::setup
{
namespace
{

/// Nothing lasting happens before save(), so that a failure or Ctrl-C leaves no trace.
class Setup
{
public:
    Setup(const SetupOptions &options, const ssd::Log &log)
        : options_(options), log_(log), forService_(!options.output),
          path_(options.output.value_or(installedConfig(options.name))), dialogue_(!options.yes),
          service_(options.name)
    {
    }

    SetupResult run(const std::optional<config::File> &toImport)
    {
        confirmOverwrite();
        ModuleChoice module = toImport          ? moduleByImport(*toImport)
                              : options_.preset ? moduleByName(*options_.preset)
                                                : askForModule(dialogue_);
        ConfigText &text = module.config;
        complete(text, module.hasPins);
        const Config config = text.load();
        printWiring(config);

        const bool pinsFree = checkPins(config);
        const bool test = confirm(options_.test, pinsFree && dialogue_.interactive(),
                                  "Is it wired like this, and may it be tested now?");
        if (test && !pinsFree)
            throw ssd::Error("free those pins, then run setup again; --no-test only writes the "
                             "config");
        if (test && !testModule(text)) {
            fmt::print("Nothing was changed. To ask for help, write the config with --no-test, and "
                       "paste what ssdfb report then prints.\n");
            return SetupResult::Fault;
        }

        const bool enable = forService_ && confirm(options_.enable, test,
                                                   "Start the screen now, and at every boot?");
        const bool calibrate = enable && wantsCalibration(config);
        dialogue_.throwIfCancelled();
        save(text, test);
        if (enable)
            startService(config);
        if (hasResistiveTouch(config) && !calibrate)
            fmt::print("While the screen runs, make touch exact with: ssdfb calibrate\n");
        return calibrate ? SetupResult::CalibrateNext : SetupResult::Done;
    }

private:
    /// For a step that moves pins or changes the system. Unasked, it needs its flag or --yes.
    bool confirm(std::optional<bool> flag, bool byDefault, const std::string &question)
    {
        if (flag)
            return *flag;
        return dialogue_.interactive() ? dialogue_.askYesNo(question, byDefault)
                                       : options_.yes && forService_;
    }

    void confirmOverwrite()
    {
        const std::string file = ssd::inQuotes(path_);
        const auto agreed = [&] {
            if (options_.overwrite)
                return *options_.overwrite;
            return dialogue_.askYesNo(file + " exists. Replace it, and keep a copy?", options_.yes);
        };
        if (checkSavable(path_) && !agreed())
            throw ssd::Error(file + " exists, and stays as it is; give --overwrite to replace it, "
                                    "or choose another name");
    }

    /// Adds the wiring, and what the flags and the user say.
    void complete(ConfigText &text, bool hasPins)
    {
        if (options_.simulatedPng) {
            text.set("bus.port", "sim", "no hardware: the screen is the PNG below");
            text.set("sim.png", config::withQuotesIfNeeded(*options_.simulatedPng));
        }
        options_.picture.writeTo(text);

        // The bus decides which pins there are, and the user's own pins win over the standard ones.
        for (const std::string &assignment : options_.assignments)
            if (!config::lower(assignment).starts_with("pins."))
                text.assign(assignment);
        if (!hasPins)
            addStandardPins(text);
        const auto assignAll = [&] {
            for (const std::string &assignment : options_.assignments)
                text.assign(assignment);
        };
        assignAll();

        const Config config = text.load();
        if (config.settings.touch.controller == ssd::TouchController::None && wantsTouch())
            addStandardTouch(text);
        if (config.source->type == SourceType::Display)
            text.set("source.owner", options_.owner ? *options_.owner : askOwner(),
                     "console, desktop, desktop-only or program");
        assignAll();
    }

    bool wantsTouch()
    {
        if (options_.touch)
            return *options_.touch;
        return dialogue_.askYesNo("Will you wire its touch pins (T_CLK, T_CS and so on)?", false);
    }

    std::string askOwner()
    {
        if (!forService_ && !dialogue_.interactive())
            return {};
        const std::vector<Dialogue::Choice> owners{
            {"console", "the text console"},
            {"desktop", "the desktop, beside any other monitor"},
            {"desktop-only", "the desktop, as its only screen"},
            {"program", "one program of yours, as in a kiosk"}};
        return owners[dialogue_.askChoice("What should the screen show?", owners)].name;
    }

    static void printWiring(const Config &config)
    {
        fmt::print("\nWire it like this, with the power off and wires under 20 cm:\n\n{}\n"
                   "The Pi's pins take 3.3 V only. Feed the backlight as the module's maker says, "
                   "never from a GPIO.\n",
                   wiringTable(ssd::resolve(config.settings)));
        for (const std::string &warning : config.warnings)
            fmt::print("{}\n", warning);
        fmt::print("\n");
    }

    /// Says how to free the pins that are in use, and returns whether there are none.
    bool checkPins(const Config &config)
    {
        if (config.settings.bus.port == ssd::PortType::Sim)
            return true;
        ssd::LineOwners busy = busyPins(config.settings.pins);
        if (forService_ && service_.running()) {
            std::erase_if(busy, [](const auto &pin) { return pin.second == "ssdfb"; });
            fmt::print("{} is running. A test stops it for a while.\n", service_.unit());
        }
        fmt::print("{}", howToFree(busy));
        return busy.empty();
    }

    bool testModule(ConfigText &text)
    {
        const Config config = text.load();
        for (const std::string &file : {path_, options_.import.value_or(""), config.presetPath})
            if (config.simPng && ssd::isSameFile(*config.simPng, file))
                throw ssd::Error(ssd::inQuotes(file) +
                                 " cannot also be the PNG; name another file");

        dialogue_.throwIfCancelled();
        if (forService_)
            service_.pause();
        const diagnosis::ProbeReport report = diagnosis::probeModule(config, log_);
        fmt::print("{}", diagnosis::describe(report));
        dialogue_.throwIfCancelled();
        if (report.faulty()) {
            fmt::print("Switch the power off, fix that, and run setup again.\n");
            return false;
        }
        return !dialogue_.interactive() || checkPicture(text, options_.picture, dialogue_, log_);
    }

    static bool hasResistiveTouch(const Config &config)
    {
        return config.settings.touch.controller == ssd::TouchController::Xpt2046;
    }

    bool wantsCalibration(const Config &config)
    {
        return hasResistiveTouch(config) &&
               (options_.calibrate
                    ? *options_.calibrate
                    : dialogue_.askYesNo("Calibrate touch after that?", dialogue_.interactive()));
    }

    void save(const ConfigText &text, bool tested)
    {
        const std::optional<std::string> copy = saveFile(path_, text.text());
        fmt::print("Wrote {}.\n", ssd::inQuotes(path_));
        if (copy)
            fmt::print("The old config is now {}.\n", ssd::inQuotes(*copy));
        if (!tested)
            fmt::print("The module has not been tested. Once it is wired, run setup again, or "
                       "ssdfb probe on that file.\n");
    }

    void startService(const Config &config)
    {
        service_.enable();
        fmt::print("{} runs, now and at every boot.\n", service_.unit());
        if (config.source->type != SourceType::Display)
            return;
        const std::string fb = fmt::format("/dev/ssdfb/{}/fb", options_.name);
        if (access(fb.c_str(), F_OK) != 0)
            fmt::print("{} is not there yet. 'ssdfb status {}' says why.\n", fb, options_.name);
        else
            fmt::print("The screen is {}. If it does not show what you chose, reboot.\n", fb);
    }

    const SetupOptions &options_;
    const ssd::Log &log_;
    const bool forService_;
    const std::string path_;
    Dialogue dialogue_;
    PanelService service_; // after the dialogue, so that Ctrl-C cannot keep it paused
};

} // namespace

SetupResult runSetup(const SetupOptions &options, const ssd::Log &log)
{
    // Read first, while Ctrl-C can still end the wait for a pipe.
    std::optional<config::File> toImport;
    if (options.import)
        toImport = options.import == "-" ? config::readFile(STDIN_FILENO, "standard input")
                                         : config::readFile(*options.import);
    return Setup(options, log).run(toImport);
}

} // namespace ssdfb::setup
