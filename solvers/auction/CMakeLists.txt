weft_library(auction
  SOURCES
    src/amendments.cpp src/auctioneer.cpp src/awarded_model.cpp src/board.cpp src/caller.cpp src/clearing.cpp src/clustering.cpp
    src/coordination.cpp src/exchange.cpp src/explorer.cpp src/goal_values.cpp src/negotiator.cpp src/soundness.cpp
    src/stage_solver.cpp src/floor.cpp src/ground_tree.cpp src/grounding.cpp src/htn_round.cpp src/lots.cpp src/merger.cpp src/mission.cpp
    src/proceedings.cpp src/reckoner.cpp src/resale.cpp src/roles.cpp src/sales.cpp src/scheduler_pricer.cpp
    src/shared_facts.cpp src/survey.cpp src/team.cpp src/toy_domain.cpp src/trader.cpp src/valuation.cpp
    src/waits.cpp src/winner_problem.cpp
  PUBLIC weft::core weft::messaging weft::scheduler
  PRIVATE weft::htn weft::stn weft::validate Boost::headers Eigen3::Eigen fmt::fmt)
