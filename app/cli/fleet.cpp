#include "fleet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include <weft/auction/team.hpp>
#include <weft/core/source.hpp>

#include "output.hpp"

namespace weft::cli {
namespace {

using messaging::Millis;

constexpr Millis longest_outage{30'000};
/// For closing the board, once the time limit has ended the sales.
constexpr std::chrono::seconds overtime{30};

std::uint64_t mission_number() {
  return static_cast<std::uint64_t>(
      std::chrono::duration_cast<Millis>(std::chrono::system_clock::now().time_since_epoch()).count());
}

}  // namespace

std::unique_ptr<messaging::Link> connect(const BrokerFlags& flags, const std::string& name,
                                         mqtt::Options options) {
  mqtt::Broker broker = flags.broker;
  broker.set_address(*flags.address);
  for (const std::filesystem::path& file : {broker.ca_file, broker.cert_file, broker.key_file}) {
    if (!file.empty()) {
      read_source(file);  // The library would not say which file it cannot read, or why.
    }
  }
  if (!flags.password_file.empty()) {
    const std::string text = read_source(flags.password_file)->text;
    broker.password = text.substr(0, text.find('\n'));
  }
  options.log = [](std::string_view line) { report(fmt::format("weft: {}", line)); };
  try {
    return mqtt::connect(broker, name, options);
  } catch (const messaging::Closed&) {
    return nullptr;
  }
}

std::optional<auction::Outcome> share_on_broker(const BrokerFlags& flags,
                                                const std::vector<std::string>& robots,
                                                const auction::Mission& mission, const auction::Rules& rules,
                                                const Stop& stop) {
  const std::unique_ptr<messaging::Link> link =
      connect(flags, auction::Team::chair,
              {.stop = {stop.deadline + overtime, stop.interrupt}, .longest_outage = longest_outage});
  if (!link) {
    report("weft: error: stopped before the broker had answered");
    return std::nullopt;
  }
  auction::Auctioneer auctioneer(*link, flags.patience(), stop);
  const auto is_named = [&](const std::string& robot) { return std::ranges::count(robots, robot) > 0; };
  auctioneer.admit_only(is_named);
  try {
    std::vector<std::string> team = auctioneer.call_the_roll(as_millis(flags.wait), robots);
    if (const auto strangers = std::ranges::stable_partition(team, is_named); !strangers.empty()) {
      report(fmt::format("weft: warning: not in the problem, and left out: {}", fmt::join(strangers, ", ")));
      team.erase(strangers.begin(), strangers.end());
    }
    if (team.empty()) {
      report(fmt::format("weft: error: none of {} has answered within {} s; start them with 'weft robot'",
                         fmt::join(robots, ", "), flags.wait));
      return std::nullopt;
    }
    report(fmt::format("weft: putting the mission to {}", fmt::join(team, ", ")));
    auction::Outcome outcome = auctioneer.share(mission, rules, team, mission_number());
    if (!outcome.lost.empty()) {
      report(fmt::format("weft: warning: lost on the way: {}", fmt::join(outcome.lost, ", ")));
    }
    return outcome;
  } catch (const messaging::Closed&) {
    report(
        fmt::format("weft: error: {}; robots that have heard of the mission share it without an auctioneer",
                    stop.reached() ? "the auction was cut short" : "the broker has not come back"));
    return std::nullopt;
  }
}

}  // namespace weft::cli
