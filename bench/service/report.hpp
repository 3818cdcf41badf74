#pragma once

// The trials' figures as Markdown tables, and the targets that they are held to.

#include <string>
#include <string_view>

#include "trials.hpp"

namespace weft::trials {

class Report {
 public:
  void add_library(const Load& load, const Latencies& times);
  void add_service(const Load& load, const Latencies& times);
  void add(Items items, const Endurance& run);
  void add(const Crowd& crowd);
  void add(const Kills& kills);
  void add(const Mishaps& mishaps);
  void add_breakdown(std::string_view trial, std::string_view cause);

  std::string text() const;
  bool missed() const { return missed_; }

 private:
  void add_latencies(std::string_view way, const Load& load, const Latencies& times,
                     double most_milliseconds);
  void add_window(std::string_view items, std::string_view requests, const Window& window);
  void add_target(const std::string& figure, bool met);

  std::string latency_rows_;
  std::string window_rows_;
  std::string notes_;
  std::string targets_;
  bool missed_ = false;
};

}  // namespace weft::trials
