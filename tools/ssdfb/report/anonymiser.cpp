#include "report/anonymiser.h"

#include <algorithm>
#include <fnmatch.h>
#include <pwd.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <fmt/core.h>

#include "config/keys.h"
#include "config/syntax.h"
#include "config/text.h"

namespace ssdfb::report
{
namespace
{

constexpr std::string_view hidden = Anonymiser::hidden;

bool isKernelName(const std::string &text)
{
    const auto matches = [&](const char *pattern) {
        return fnmatch(pattern, text.c_str(), FNM_EXTMATCH) == 0;
    };
    return matches("/dev/@(fb|dri/card|spidev|gpiochip|gpiomem|mem|uio|uinput)*([0-9.*])") ||
           matches("@(gpiochip|pinctrl-bcm|pinctrl-rp)+([0-9])") ||
           matches("@(pwmchip+([0-9])|+([0-9a-f]).pwm)/pwm+([0-9])") ||
           matches("?(GPIO|gpio)?( )+([0-9])");
}

std::vector<std::string> hostAndUserNames()
{
    utsname system{};
    uname(&system);
    std::vector<std::string> names{system.nodename};
    names.push_back(names.front().substr(0, names.front().find('.')));
    if (const passwd *user = getuid() != 0 ? getpwuid(getuid()) : nullptr)
        names.emplace_back(user->pw_name);
    for (const char *variable : {"SUDO_USER", "USER", "LOGNAME"})
        if (const char *name = std::getenv(variable); name && name != std::string_view("root"))
            names.emplace_back(name);
    return names;
}

void hideWord(std::string &text, const std::string &word)
{
    const auto inWord = [&](std::size_t at) {
        return at < text.size() && std::isalnum(static_cast<unsigned char>(text[at]));
    };
    for (std::size_t at = 0; (at = text.find(word, at)) != std::string::npos; ++at) {
        if (!inWord(at - 1) && !inWord(at + word.size())) {
            text.replace(at, word.size(), hidden);
            at += hidden.size() - 1;
        }
    }
}

/// Those that start at the root; relative ones come from the config, and are known.
void hidePaths(std::string &text)
{
    constexpr std::string_view around = " \n'\"(),;:";
    for (std::size_t at = 0; (at = text.find('/', at)) != std::string::npos; ++at) {
        const std::string path = text.substr(at, text.find_first_of(around, at) - at);
        if ((at == 0 || around.find(text[at - 1]) != around.npos) && !isKernelName(path))
            text.replace(at, path.size(), hidden);
    }
}

} // namespace

Anonymiser::Anonymiser(const Config &config) : secrets_(hostAndUserNames())
{
    secrets_.insert(secrets_.end(), {config.path, config.presetPath});
    const std::string described = describe(config);
    const config::Section *section = nullptr;
    for (const std::string_view line : config::split(described, "\n")) {
        const config::Statement statement = config::parseLine(line);
        if (statement.kind == config::Statement::Kind::Header)
            section = config::findSection(statement.name);
        const bool isPrivate = statement.kind == config::Statement::Kind::Assignment &&
                               section->find(statement.name)->verbatim &&
                               !isKernelName(statement.value);
        if (isPrivate)
            secrets_.push_back(statement.value);
        configText_ += isPrivate ? fmt::format("{0} = {1}-{0}\n", statement.name, hidden)
                                 : fmt::format("{}\n", line);
    }
    configText_.pop_back();

    std::erase(secrets_, "");
    std::ranges::sort(secrets_, std::greater(), &std::string::size);
}

std::string Anonymiser::hideIn(std::string text) const
{
    for (const std::string &secret : secrets_)
        hideWord(text, secret);
    hidePaths(text);
    return text;
}

} // namespace ssdfb::report
