#include <algorithm>
#include <future>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "line.hpp"
#include "trials.hpp"

namespace weft::trials {
namespace {

using Counts = std::map<std::string, std::size_t>;

struct Receipt {
  std::string id;
  bool created = false;
};

std::vector<Receipt> send_all(std::uint16_t port, const std::vector<Submission>& submissions) {
  HttpLine line{port};
  std::vector<Receipt> receipts;
  for (const Submission& submission : submissions) {
    const Reply reply = line.offer(submission);
    if (reply.status == 409) {
      throw std::runtime_error("a request was refused: " + reply.body);
    }
    receipts.push_back({nlohmann::json::parse(reply.body).at("id"), reply.status == 201});
  }
  return receipts;
}

std::vector<std::vector<Submission>> deal(std::size_t clients, std::size_t rounds, Workload workload) {
  std::vector<std::vector<Submission>> hands(clients);
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t client = 0; client < clients; ++client) {
      const Submission shared = workload.with_new_item(fmt::format("r{}_{}", round, client));
      hands[client].push_back(shared);
      hands[(client + 1) % clients].push_back(shared);
      hands[client].push_back(workload.with_new_item(fmt::format("a{}_{}", round, client)));
      hands[client].back().name.clear();
    }
  }
  return hands;
}

}  // namespace

Crowd crowd_in(std::size_t clients, std::size_t rounds, const Setting& setting) {
  const Rail rail{.blocks = 20, .arms = 4};
  Server server{setting, rail};
  std::vector<std::future<std::vector<Receipt>>> sending;
  for (const std::vector<Submission>& hand : deal(clients, rounds, {rail, setting.seed})) {
    sending.push_back(std::async(std::launch::async, send_all, server.port(), hand));
  }
  Counts created;
  for (auto& client : sending) {
    for (const Receipt& receipt : client.get()) {
      created[receipt.id] += receipt.created ? 1 : 0;
    }
  }

  server.kill();
  server.start();
  HttpLine line{server.port()};
  const auto listed = line.statuses();
  Counts deliveries;
  for (const PlanEntry& action : line.whole_plan()) {
    deliveries[action.request] += action.name == "release" ? 1U : 0U;
  }
  Crowd crowd{.clients = clients, .requests = 2 * clients * rounds};
  crowd.lost = crowd.requests - std::min(crowd.requests, created.size());
  for (const auto& [id, times] : created) {
    const auto [least, most] = std::minmax({times, listed.count(id), deliveries[id]});
    crowd.lost += least == 0 ? 1 : 0;
    crowd.duplicated += most > 1 ? 1 : 0;
  }
  for (const auto& [id, status] : listed) {
    crowd.duplicated += created.contains(id) ? 0U : 1U;
  }
  return crowd;
}

}  // namespace weft::trials
