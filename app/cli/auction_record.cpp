#include "auction_record.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <weft/formats/details.hpp>

namespace weft::cli {
namespace {

using auction::Label;
using auction::Offer;
using formats::Format;
using formats::json_string;

std::string json_price(double price) {
  constexpr double thousandths = 1000;
  return std::isfinite(price) ? fmt::format("{}", std::round(price * thousandths) / thousandths) : "null";
}

std::string json_robot(const std::string& name) {
  return name.empty() ? "null" : json_string(name);
}

std::string json_task(const auction::Task& task) {
  std::vector<std::string> words{json_string(task.name)};
  std::ranges::transform(task.args, std::back_inserter(words), json_string);
  return task.name.empty() ? "null" : fmt::format("[{}]", fmt::join(words, ", "));
}

std::string json_tasks(std::span<const auction::Task> tasks) {
  std::vector<std::string> items;
  std::ranges::transform(tasks, std::back_inserter(items), json_task);
  return fmt::format("[{}]", fmt::join(items, ", "));
}

void add_section(std::string& file, std::string_view key, const std::vector<std::string>& records) {
  file += records.empty() ? fmt::format(",\n\"{}\": []", key)
                          : fmt::format(",\n\"{}\": [\n  {}\n]", key, fmt::join(records, ",\n  "));
}

std::vector<std::string> offers_of(const auction::Outcome& outcome,
                                   std::vector<Offer> auction::Round::*list) {
  std::vector<std::string> records;
  for (std::size_t round = 0; round < outcome.rounds.size(); ++round) {
    for (const auto& [bidder, label, price] : outcome.rounds[round].*list) {
      const auto task = outcome.tasks.find(label);
      records.push_back(fmt::format(R"({{"round": {}, "robot": {}, "node": {}, "task": {}, "price": {}}})",
                                    round + 1, json_robot(bidder), label.index(),
                                    task == outcome.tasks.end() ? "null" : json_task(task->second),
                                    json_price(price)));
    }
  }
  return records;
}

double cost_of(const auction::Outcome& outcome, const std::string& robot) {
  const auto cost = outcome.costs.find(robot);
  return cost == outcome.costs.end() ? auction::unaffordable : cost->second;
}

void add_as_json(std::string& file, const Model& model, const auction::Outcome& outcome,
                 std::span<const RequestId> reassigned) {
  file.erase(file.rfind("\n}"));
  std::vector<std::string> records;
  for (const auto& [robot, agenda] : outcome.board.agendas) {
    records.push_back(fmt::format(R"({{"name": {}, "cost": {}, "tasks": {}}})", json_string(robot),
                                  json_price(cost_of(outcome, robot)),
                                  json_tasks(outcome.board.tasks_of(robot))));
  }
  add_section(file, "robots", std::exchange(records, {}));
  for (const auction::Round& round : outcome.rounds) {
    records.push_back(fmt::format(R"({{"round": {}, "seller": {}, "bids": {}, "awards": {}}})",
                                  records.size() + 1, json_robot(round.seller), round.bids.size(),
                                  round.awards.size()));
  }
  add_section(file, "rounds", std::exchange(records, {}));
  add_section(file, "bids", offers_of(outcome, &auction::Round::bids));
  add_section(file, "awards", offers_of(outcome, &auction::Round::awards));
  add_section(file, "refused", offers_of(outcome, &auction::Round::refused));
  for (const RequestId request : reassigned) {
    records.push_back(json_string(model.problem().requests[request].name));
  }
  add_section(file, "reassigned", records);
  file += "\n}\n";
}

}  // namespace

std::string add_auction_record(std::string file, Format format, const Model& model,
                               const auction::Outcome& outcome, std::span<const RequestId> reassigned) {
  if (format == Format::json) {
    add_as_json(file, model, outcome, reassigned);
  } else if (format == Format::text) {
    for (const auto& [robot, agenda] : outcome.board.agendas) {
      file += fmt::format("; {} at {}:", robot, json_price(cost_of(outcome, robot)));
      for (const auction::Task& task : outcome.board.tasks_of(robot)) {
        file += " " + describe(task);
      }
      file += "\n";
    }
    for (const RequestId request : reassigned) {
      file += fmt::format("; the scheduler has chosen the robots for {}\n",
                          model.problem().requests[request].name);
    }
  }
  return file;
}

std::string write_share(const auction::Board& board, const std::string& robot) {
  std::vector<auction::Task> unassigned;
  for (const Label label : board.unassigned()) {
    unassigned.push_back(board.find(label)->task);
  }
  return fmt::format(
      R"({{"mission": {}, "term": {}, "version": {}, "robot": {}, "tasks": {}, "unassigned": {}}}{})",
      board.edition.mission, board.edition.term, board.edition.version, json_string(robot),
      json_tasks(board.tasks_of(robot)), json_tasks(unassigned), '\n');
}

}  // namespace weft::cli
