// Every vendor has other names for "send a command" and "send a parameter". So the functions are
// told by what goes through them: one gets B0h, and another the size of a screen right after.
#include "import/vendor_code.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "base/names.h"
#include "config/text.h"
#include "import/c_calls.h"
#include "import/init_sequence.h"

namespace ssdfb::config
{

namespace
{

/// What goes through a function in one call.
struct Transfer {
    std::string channel; ///< the function's name, and the arguments that only choose a role
    std::vector<Constant> values;
    const Call *call;
};

/// Which of a call's arguments are values.
struct Signature {
    std::size_t leading = 0;  ///< a handle, or a flag that tells a command from data
    std::size_t trailing = 0; ///< such a flag
    bool twoBytes = false;    ///< the halves of one word
};

constexpr Signature signatures[] = {
    {}, {.leading = 1}, {.leading = 2}, {.trailing = 1}, {.twoBytes = true}};

/// Beside an array, the first number is a command and the next how much of the array is sent. In a
/// table's row that may be a pause instead, and the array has the right length.
std::vector<Constant> flatten(std::span<const Argument> arguments, bool inTable)
{
    const auto array = std::ranges::find_if(arguments, &Argument::isArray);
    std::vector<Constant> values;
    for (auto each = arguments.begin(); each != array; ++each)
        values.push_back(each->values.front());
    if (array == arguments.end())
        return values;

    std::int64_t length = std::ssize(array->values);
    if (!inTable && values.size() > 1)
        length = values[1].number.value_or(length);
    else if (!inTable && array + 1 != arguments.end() && !array[1].isArray)
        length = array[1].values.front().number.value_or(length);
    values.resize(std::min<std::size_t>(values.size(), 1));
    length = std::clamp<std::int64_t>(length, 0, std::ssize(array->values));
    values.insert(values.end(), array->values.begin(),
                  array->values.begin() + static_cast<std::ptrdiff_t>(length));
    return values;
}

/// As far as they are known.
std::vector<int> numbersOf(std::span<const Constant> values)
{
    std::vector<int> numbers;
    for (; !values.empty() && values[0].number; values = values.subspan(1))
        numbers.push_back(static_cast<int>(*values[0].number & 0xffff));
    return numbers;
}

bool isPause(const Call &call)
{
    const std::string name = lower(call.name);
    return name.find("delay") != std::string::npos || name.starts_with("wait") ||
           name.ends_with("sleep");
}

std::vector<Transfer> transfersOf(const std::vector<Call> &calls, const Signature &signature)
{
    std::vector<Transfer> transfers;
    std::set<std::string> counted; // as in send(0xb0, 7, ...)
    std::set<std::string> wide;    // one that only ever gets 0 or 1 moves a pin
    for (const Call &call : calls) {
        const std::span all(call.arguments);
        if (all.size() <= signature.leading + signature.trailing || isPause(call))
            continue;
        Transfer transfer{
            call.name,
            flatten(all.first(all.size() - signature.trailing).subspan(signature.leading),
                    call.inTable),
            &call};
        for (const auto &flags : {all.first(signature.leading), all.last(signature.trailing)}) {
            for (const Argument &flag : flags)
                transfer.channel += " " + flag.text;
        }
        auto &values = transfer.values;
        if (const auto bytes = numbersOf(values); signature.twoBytes && bytes.size() == 2)
            values = {{bytes[0] << 8 | bytes[1]}};
        if (values.size() >= 8 && values[0].number == 0xb0 &&
            values[1].number == std::ssize(values) - 2)
            counted.insert(transfer.channel);
        if (std::ranges::any_of(values, [](auto &value) { return value.number.value_or(2) > 1; }))
            wide.insert(transfer.channel);
        if (!values.empty())
            transfers.push_back(std::move(transfer));
    }
    std::erase_if(transfers, [&](const Transfer &each) { return !wide.contains(each.channel); });
    for (Transfer &transfer : transfers) {
        if (counted.contains(transfer.channel) && transfer.values.size() > 1)
            transfer.values.erase(transfer.values.begin() + 1);
    }
    return transfers;
}

struct Family {
    ssd::Chip chip;
    /// Whether this write is typical of the chip.
    bool (*isTypical)(int command, const std::vector<Constant> &values);
    std::vector<int> marks;            ///< a sequence has the first of these that any has, once
    std::map<int, std::size_t> needed; ///< how many values of these commands must be known
    std::vector<int> borrowed;         ///< these may stand in another function
};

bool isTypicalOfSsd196x(int command, const std::vector<Constant> &values)
{
    return (command == 0xb0 || command == 0xb4 || command == 0xb6 || command == 0xe2 ||
            command == 0xe6) &&
           values.size() >= 3;
}

/// On 8 lines a register's value goes as two bytes.
std::vector<int> wordOf(std::vector<int> values)
{
    if (values.size() == 2 && values[0] <= 0xff)
        return {values[0] << 8 | (values[1] & 0xff)};
    values.resize(std::min<std::size_t>(values.size(), 1));
    return values;
}

bool isTypicalOfSsd1289(int command, const std::vector<Constant> &values)
{
    const auto word = wordOf(numbersOf(values));
    return (command == 0x01 && describesScreen(command, word)) ||
           (command == 0x44 && word == std::vector{0xef00}) ||
           (command == 0x16 && word == std::vector{0xef1c});
}

enum class Channel { Commands, Data, DataWords };
using Channels = std::map<std::string, Channel>;

/// The first function after `transfers[0]` whose values suit that command. It is "" if the command
/// has its values with it.
std::optional<std::string> typicalPartner(std::span<const Transfer> transfers, const Family &family)
{
    constexpr std::size_t reach = 24;
    const auto &[channel, values, call] = transfers.front();
    const auto command = static_cast<int>(values[0].number.value_or(-1));
    if (!family.needed.contains(command))
        return std::nullopt;
    if (values.size() > 1)
        return family.isTypical(command, {values.begin() + 1, values.end()}) ? std::optional("")
                                                                             : std::nullopt;

    std::map<std::string, std::vector<Constant>> following;
    for (const Transfer &next : transfers.first(std::min(reach, transfers.size())).subspan(1)) {
        if (next.channel == channel)
            break;
        if (next.values.size() > reach || (next.values.size() > 1 && !next.values[0].number))
            continue;
        auto &parameters = following[next.channel];
        parameters.insert(parameters.end(), next.values.begin(), next.values.end());
        if (family.isTypical(command, parameters))
            return next.channel;
    }
    return std::nullopt;
}

/// Each typical write is a vote for the function with its command and the one with its values.
Channels electChannels(std::span<const Transfer> transfers, const Family &family)
{
    std::map<std::pair<std::string, std::string>, int> votes;
    for (; !transfers.empty(); transfers = transfers.subspan(1)) {
        const std::string &commands = transfers.front().channel;
        if (const auto data = typicalPartner(transfers, family))
            ++votes[{commands, *data}];
    }

    std::vector<std::pair<std::pair<std::string, std::string>, int>> ranked(votes.begin(),
                                                                            votes.end());
    std::ranges::stable_sort(ranked, std::greater(), [](const auto &row) { return row.second; });
    Channels channels;
    for (const auto &[pair, count] : ranked) {
        if (channels.emplace(pair.first, Channel::Commands).first->second == Channel::Commands)
            channels.emplace(pair.second, Channel::Data);
    }
    return channels;
}

/// The helpers beside those: one for a command with its one parameter, and one for 16-bit values.
void addSsd196xHelpers(const std::vector<Transfer> &transfers, Channels &channels)
{
    for (const auto &[channel, values, call] : transfers) {
        const std::string name = lower(call->name);
        const std::int64_t command = values[0].number.value_or(0);
        if (call->inTable)
            continue;
        if (values.size() == 2 && (command == 0xe0 || command == 0xf0 || command == 0x36))
            channels.emplace(channel, Channel::Commands);
        else if (name.find("dat") != name.npos && (name.ends_with("16") || name.ends_with("word")))
            channels.emplace(channel, Channel::DataWords);
    }
}

struct CodedWrite {
    Constant command;
    std::vector<Constant> values;
    const Call *call;
    bool conditional = false;
};

std::vector<CodedWrite> writesOf(const std::vector<Transfer> &transfers, const Channels &channels)
{
    constexpr std::size_t mostValues = 16;
    std::vector<CodedWrite> writes;
    for (const auto &[name, values, call] : transfers) {
        const auto channel = channels.find(name);
        if (channel == channels.end())
            continue;
        if (channel->second == Channel::Commands) {
            writes.push_back({values[0], {values.begin() + 1, values.end()}, call});
            continue;
        }
        if (writes.empty() || !writes.back().call->block.contains(call->position) ||
            writes.back().values.size() > mostValues)
            continue;
        CodedWrite &write = writes.back();
        if (call->block.alternative && !call->block.contains(write.call->position)) {
            write.conditional = true;
            continue;
        }
        for (const Constant &value : values) {
            if (channel->second == Channel::DataWords)
                write.values.push_back(value.number ? Constant{*value.number >> 8} : value);
            write.values.push_back(value);
        }
    }
    return writes;
}

struct Sequence {
    ssd::Chip chip;
    int line;
    InitSequence init;
    std::set<std::string> doubts;
    std::optional<std::string> lacking; ///< a constant without which it is of no use
};

void addWrite(const CodedWrite &write, const Family &family, Sequence &sequence)
{
    if (!write.command.number) {
        sequence.doubts.insert(
            fmt::format("not carried over: the command {}, which has no value here",
                        excerpt(write.command.unknown)));
        return;
    }
    const auto command = static_cast<int>(*write.command.number & 0xffff);
    if (marksPause(command))
        return;
    auto numbers = numbersOf(write.values);
    const auto needed = family.needed.find(command);
    const bool essential = needed != family.needed.end() && needed->second > 0;
    if (numbers.size() < std::min(write.values.size(), essential ? needed->second : 1)) {
        const std::string &name = write.values[numbers.size()].unknown;
        if (essential) {
            sequence.lacking = sequence.lacking.value_or(name);
        } else if (command != 0x2a && command != 0x2b && command != 0x2c && command != 0x22) {
            sequence.doubts.insert(
                fmt::format("not carried over: a write to {:02X}h, since {} has no value here",
                            command, excerpt(name)));
        }
        return;
    }
    if (family.chip == ssd::Chip::Ssd1289)
        numbers = wordOf(numbers);
    for (int &number : numbers)
        number &= family.chip == ssd::Chip::Ssd1289 ? 0xffff : 0xff;

    const auto [entry, isNew] = sequence.init.emplace(command, numbers);
    if (write.conditional && (isNew || entry->second != numbers))
        sequence.doubts.insert(fmt::format(
            "the write to {:02X}h depends on a condition; its first branch is taken", command));
    else
        entry->second = numbers;
}

/// The writes in the block of `mark`, in the blocks around it and in those inside it.
Sequence sequenceAround(const CodedWrite &mark, const std::vector<CodedWrite> &writes,
                        const Family &family)
{
    Sequence sequence{family.chip, mark.call->line};
    std::map<int, std::map<std::vector<int>, const CodedWrite *>> elsewhere;
    for (CodedWrite write : writes) {
        const Block &block = write.call->block;
        const bool around = block.contains(mark.call->position);
        const bool rivalMark =
            write.command.number == mark.command.number && write.call != mark.call;
        if ((around || mark.call->block.contains(write.call->position)) && !rivalMark) {
            write.conditional |= !around && block.alternative;
            addWrite(write, family, sequence);
        }
    }
    for (const CodedWrite &write : writes) {
        const auto command = static_cast<int>(write.command.number.value_or(-1));
        if (std::ranges::count(family.borrowed, command) > 0 && !sequence.init.contains(command))
            elsewhere[command][numbersOf(write.values)] = &write;
    }
    for (const auto &[command, versions] : elsewhere) {
        if (versions.size() == 1)
            addWrite(*versions.begin()->second, family, sequence);
        else
            sequence.doubts.insert(fmt::format(
                "not carried over: the writes to {:02X}h outside the start-up function", command));
    }
    return sequence;
}

std::vector<Sequence> sequencesOf(const std::vector<Transfer> &transfers, const Family &family)
{
    constexpr int mostMarks = 32;
    constexpr int leastWrites = 3;
    Channels channels = electChannels(transfers, family);
    if (family.chip != ssd::Chip::Ssd1289 && !channels.empty())
        addSsd196xHelpers(transfers, channels);
    const auto writes = writesOf(transfers, channels);

    std::vector<Sequence> sequences;
    for (const int mark : family.marks) {
        int tried = 0;
        for (const CodedWrite &write : writes) {
            if (write.command.number != mark || ++tried > mostMarks)
                continue;
            Sequence sequence = sequenceAround(write, writes, family);
            const bool ours = chipOf(sequence.init) == family.chip ||
                              (sequence.lacking && std::ssize(sequence.init) >= leastWrites &&
                               mark == family.marks[0]);
            if (ours && std::ranges::count(sequences, sequence.init, &Sequence::init) == 0)
                sequences.push_back(std::move(sequence));
        }
        if (!sequences.empty())
            break;
    }
    return sequences;
}

std::vector<Sequence> sequencesOf(const Code &code)
{
    static const Family families[] = {
        {ssd::Chip::Ssd1963,
         isTypicalOfSsd196x,
         {0xb0},
         {{0xb0, 6}, {0xb4, 5}, {0xb6, 5}, {0xe2, 2}, {0xe6, 3}},
         {0xb4, 0xb6, 0xe0, 0xe2, 0xe6, 0xb8, 0xba, 0xf0, 0x36}},
        {ssd::Chip::Ssd1289,
         isTypicalOfSsd1289,
         {0x1e, 0x01},
         {{0x01, 1}, {0x16, 0}, {0x44, 0}},
         {0x01, 0x11}},
    };
    std::vector<Sequence> sequences;
    for (const Signature &signature : signatures) {
        const auto transfers = transfersOf(code.calls, signature);
        for (const Family &family : families)
            std::ranges::move(sequencesOf(transfers, family), std::back_inserter(sequences));
        if (!sequences.empty())
            break;
    }
    return sequences;
}

void requireOne(const std::vector<Sequence> &sequences)
{
    std::vector<std::string> places;
    for (const auto &[chip, line, init, doubts, lacking] : sequences) {
        const bool sized = chip != ssd::Chip::Ssd1289 && !lacking;
        const Written mode{sized ? init.at(0xb0) : std::vector<int>()};
        places.push_back(fmt::format("line {} ({})", line,
                                     sized
                                         ? fmt::format("{}x{}", mode.word(2) + 1, mode.word(4) + 1)
                                         : std::string(ssd::nameOf(chip))));
    }
    if (sequences.size() > 1) {
        throw ssd::Error(
            fmt::format("this code starts {} different screens, around {}; import only "
                        "the part for yours",
                        sequences.size(), fmt::join(places, ", ")));
    }
    if (const auto &name = sequences.front().lacking) {
        throw ssd::Error(fmt::format("the code needs the value of {}, and gives none or several; "
                                     "import it together with its header, or add a line "
                                     "'#define NAME VALUE' for it",
                                     excerpt(*name)));
    }
}

} // namespace

bool importVendorCode(const Lines &lines, Draft &draft)
{
    for (const Branches branches : {Branches::Taken, Branches::All}) {
        const Code code = readCode(lines, branches);
        auto sequences = sequencesOf(code);
        if (sequences.empty())
            continue;
        requireOne(sequences);

        auto &[chip, line, init, doubts, lacking] = sequences.front();
        for (const auto &doubt : doubts)
            draft.note("{}", doubt);
        if (!code.undefined.empty())
            draft.note("an #if asks for {}, which is not defined here; if your build defines it, "
                       "add its #define and import again",
                       excerpt(code.undefined));
        draft.set("panel.chip", ssd::nameOf(chip));
        draft.set("bus.type", "8080");
        if (chip == ssd::Chip::Ssd1289) {
            importEntryMode(init, draft);
            importSsd1289Init(init, draft);
        } else {
            importPixelInterface(init, draft);
            importSsd196xInit(init, draft);
        }
        return true;
    }
    return false;
}

} // namespace ssdfb::config
