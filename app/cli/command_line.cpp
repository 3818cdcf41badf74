// The only unit that includes CLI11, which is slow to compile.

#include <limits>

#include "commands.hpp"
#include "flags.hpp"
#include "output.hpp"

namespace weft::cli {
namespace {

constexpr const char* exit_codes = R"(Exit codes:
  0   done
  1   validate: the plan is invalid
  2   bad usage, bad input or an unsupported feature
  3   a request is proved impossible
  4   no plan was found, and there is no proof that none exists
  70  a fault in Weft

Try:
  weft generate rail --requests 10 --out cell
  weft plan cell/domain.hddl cell/problem.hddl)";

void add_seed(CLI::App& app, std::uint64_t& seed, const std::string& help) {
  add_number<std::uint64_t>(app, "--seed", seed, 0, std::numeric_limits<std::uint64_t>::max(), help);
}

void add_objective(CLI::App& app, Objective& objective) {
  add_choice(app, "--objective", objective,
             {{"makespan", Objective::makespan},
              {"total-finish", Objective::total_finish},
              {"earliest-finish", Objective::earliest_finish},
              {"least-disruption", Objective::least_disruption}},
             "What to minimise");
}

void add_plan_flags(CLI::App& app, PlanCommand& plan, std::size_t& memory_mib) {
  add_path(app, "DOMAIN", plan.domain, "The HDDL domain")->required();
  add_path(app, "PROBLEM", plan.problem, "The HDDL problem")->required();
  add_path(app, "-o,--output", plan.output, "Write the plan here, not to standard output");
  add_path(app, "--html", plan.html, "Also write the plan here, as a web page with charts");
  add_choice(app, "--format", plan.format,
             {{"text", formats::Format::text},
              {"json", formats::Format::json},
              {"ipc", formats::Format::ipc},
              {"popf", formats::Format::popf}},
             "The form of the plan");
  add_objective(app, plan.search.objective);
  app.add_flag("--partial", plan.partial, "Plan what can be planned, name the rest, and exit 0");
  add_number<std::size_t>(app, "--options", plan.search.option_cap, 1, 1'000'000,
                          "How many placements of each request to compare");
  add_number(app, "--effort", plan.search.effort, 0.0, 1e6,
             "How much to search for a better plan; 0 prints the first");
  add_number<std::size_t>(app, "--threads", plan.search.threads, 0, 1024,
                          "The most threads to use; 0 for one on each core");
  add_seed(app, plan.search.seed, "The same seed gives the same plan");
  add_number(app, "--time-limit", plan.time_limit, 0.001, 1e8, "Stop searching after this long")
      ->type_name("SECONDS");
  add_number<std::size_t>(app, "--memory-limit", memory_mib, 1, std::size_t{1} << 24U,
                          "The most memory that a search may take")
      ->type_name("MIB");
}

CLI::Option* add_broker_flags(CLI::App& app, BrokerFlags& flags) {
  CLI::Option* const address =
      app.add_option("--broker", flags.address, "The MQTT broker that the robots are on")
          ->type_name("HOST:PORT");
  mqtt::Broker& broker = flags.broker;
  CLI::Option* const user =
      app.add_option("--user", broker.user, "The user at the broker")->type_name("NAME");
  CLI::Option* const certificate =
      add_path(app, "--cert-file", broker.cert_file, "Use TLS, with this certificate of its own");
  for (CLI::Option* option :
       {app.add_option("--team", broker.team, "Keeps teams on one broker apart (default: 'default')")
            ->type_name("NAME"),
        user,
        add_path(app, "--password-file", flags.password_file, "Its first line is the password")->needs(user),
        app.add_flag("--tls", broker.tls, "Use TLS, and trust the system's certificate authorities"),
        add_path(app, "--ca-file", broker.ca_file, "Use TLS, and trust this authority"), certificate,
        add_path(app, "--key-file", broker.key_file, "The key of that certificate")->needs(certificate),
        add_number(app, "--silence", flags.silence, 0.5, 1e6,
                   "Take a robot for dead once it is silent this long")
            ->type_name("SECONDS")}) {
    option->needs(address);
  }
  certificate->needs("--key-file");
  return address;
}

/// For the commands that put a mission to robots.
CLI::Option* add_auctioneer_flags(CLI::App& app, BrokerFlags& flags, auction::Rules& rules) {
  add_number<std::size_t>(app, "--range", rules.range, 1, 3,
                          "ssac, d-ssac: how many tasks may change hands in one deal");
  CLI::Option* const address = add_broker_flags(app, flags);
  add_number(app, "--wait", flags.wait, 0.1, 1e6, "How long to wait for robots that have not answered")
      ->type_name("SECONDS")
      ->needs(address);
  return address;
}

class CommandLine {
 public:
  CommandLine() : app_("Weft plans and schedules work for teams of robots, from HDDL.", "weft") {
    app_.set_version_flag("--version", "weft " WEFT_VERSION, "Print the version");
    app_.require_subcommand(0, 1);
    add_plan();
    add_team();
    add_explore();
    add_robot();
    add_check();
    add_validate();
    add_generate();
    add_mapf();
    add_serve();
    app_.footer(exit_codes);
  }

  Command parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
      if (app_.get_subcommands().empty()) {
        report(app_.help());
        return Exit::bad_input;
      }
    } catch (const CLI::CallForVersion& version) {
      print(fmt::format("{}\n", version.what()));
      return Exit::done;
    } catch (const CLI::Success&) {
      print(app_.help());
      return Exit::done;
    } catch (const CLI::ParseError& error) {
      const std::vector<CLI::App*> used = app_.get_subcommands();
      report(fmt::format("weft: error: {}\nRun 'weft {}--help' for the usage.", error.what(),
                         used.empty() ? "" : used.front()->get_name() + " "));
      return Exit::bad_input;
    }
    return chosen_;
  }

 private:
  template <class Arguments>
  CLI::App& add_command(CLI::App& parent, const std::string& name, const std::string& help,
                        Arguments& arguments) {
    return *parent.add_subcommand(name, help)->callback([this, &arguments] { chosen_ = arguments; });
  }

  void add_plan() {
    CLI::App& app = add_command(app_, "plan", "Plan the requests of a problem", plan_);
    add_plan_flags(app, plan_, memory_mib_);
    app.callback([this] {
      plan_.search.memory_bytes = memory_mib_ << 20U;
      chosen_ = plan_;
    });
  }

  void add_team() {
    using auction::BidRule;
    using auction::Protocol;
    CLI::App& app = *app_.add_subcommand("team", "Share the requests among robots by auction, and plan them");
    add_plan_flags(app, team_.plan, memory_mib_);
    app.add_option("--agents", team_.agents, "Each object of this type is a bidder")
        ->type_name("TYPE")
        ->required();
    auction::Rules& rules = team_.rules;
    add_choice(app, "--protocol", rules.protocol,
               {{"task-tree", Protocol::task_tree},
                {"ssi", Protocol::ssi},
                {"htn", Protocol::htn},
                {"ssac", Protocol::ssac},
                {"d-ssac", Protocol::d_ssac}},
               "The auction");
    app.add_option_function<std::vector<std::array<std::string, 3>>>(
           "--private",
           [this](const auto& given) {
             for (const auto& [robot, domain, problem] : given) {
               team_.private_models.push_back({robot, domain, problem});
             }
           },
           "The model by which one robot prices work; repeatable")
        ->type_name("ROBOT DOMAIN PROBLEM")
        ->allow_extra_args(false);
    add_choice(app, "--bid-rule", rules.bid_rule,
               {{"inflated", BidRule::inflated}, {"total", BidRule::total}, {"marginal", BidRule::marginal}},
               "The first two aim at the makespan, the last at the sum of costs");
    add_choice(app, "--resale", rules.resale,
               {{"optimistic", auction::Resale::optimistic}, {"pessimistic", auction::Resale::pessimistic}},
               "htn: what a later round is taken to bring");
    add_number<std::size_t>(app, "--resale-prices", rules.resale_prices, 0, 1'000'000'000,
                            "task-tree: the most prices that robots ask of each other in resales");
    add_number<std::size_t>(app, "--lot-size", rules.lot_size, 1, 1'000'000,
                            "How many requests are on offer at a time");
    add_number<std::size_t>(app, "--depth", team_.depth, 0, 64, "How deep tasks are split");
    add_number(app, "--opportunity-cost", rules.opportunity_cost, 0.0, 1e12,
               "ssac, d-ssac: the cost of a share that is one task off the mean");
    add_auctioneer_flags(app, team_.broker, rules)->excludes("--private");
    app.callback([this] {
      team_.plan.search.memory_bytes = memory_mib_ << 20U;
      chosen_ = team_;
    });
  }

  void add_explore() {
    using auction::Protocol;
    CLI::App& app =
        add_command(app_, "explore", "Share goals among robots on a map with uncertain moves", explore_);
    add_path(app, "MAP", explore_.map, "The map, robots and goals, as JSON")->required();
    add_choice(app, "--protocol", explore_.rules.protocol,
               {{"d-ssac", Protocol::d_ssac}, {"ssac", Protocol::ssac}, {"ssi", Protocol::ssi}},
               "The auction");
    add_choice(app, "--format", explore_.as_json, {{"text", false}, {"json", true}},
               "Only json has the policies");
    add_path(app, "--picture", explore_.picture, "Also draw the shares here, as SVG");
    app.add_flag("--partial", explore_.partial, "Share what can be shared, name the rest, and exit 0");
    add_number(app, "--time-limit", explore_.time_limit, 0.001, 1e8, "Stop dealing after this long")
        ->type_name("SECONDS");
    add_auctioneer_flags(app, explore_.broker, explore_.rules);
  }

  void add_robot() {
    CLI::App& app = add_command(app_, "robot", "Be one bidder on a broker, until stopped", robot_);
    add_path(app, "DOMAIN", robot_.model, "Its HDDL domain or, with no problem, its map")->required();
    add_path(app, "PROBLEM", robot_.problem, "Its HDDL problem");
    app.add_option("--name", robot_.name, "Which robot it is")->type_name("NAME")->required();
    app.add_option("--agents", robot_.agents, "The type of all robots (default: its own)")->type_name("TYPE");
    add_broker_flags(app, robot_.broker)->required();
  }

  void add_check() {
    CLI::App& app =
        add_command(app_, "check", "Read a domain, or a domain and a problem, for errors", check_);
    add_path(app, "DOMAIN", check_.domain, "The HDDL domain")->required();
    add_path(app, "PROBLEM", check_.problem, "The HDDL problem");
  }

  void add_validate() {
    CLI::App& app = add_command(app_, "validate", "Check a plan against its domain and problem", validate_);
    add_path(app, "DOMAIN", validate_.domain, "The HDDL domain")->required();
    add_path(app, "PROBLEM", validate_.problem, "The HDDL problem")->required();
    add_path(app, "PLAN", validate_.plan, "A plan as text, json, ipc or popf; - for standard input")
        ->required();
  }

  void add_generate_map(CLI::App& kinds) {
    using expedition::Landscape;
    CLI::App& app =
        add_command(kinds, "map", "Robots and goals for 'weft explore', to standard output", map_);
    add_choice(app, "--landscape", map_.landscape,
               {{"labyrinth", Landscape::labyrinth}, {"few-obstacles", Landscape::few_obstacles}},
               "The kind of map");
    add_number<std::size_t>(app, "--robots", map_.robots, 1, 50, "How many robots");
    add_number<std::size_t>(app, "--goals", map_.goals, 0, 63, "How many goals");
    add_seed(app, map_.seed, "The same seed gives the same map");
  }

  void add_generate() {
    CLI::App& kinds = *app_.add_subcommand("generate", "Write a random problem and its domain");
    kinds.require_subcommand(1);
    add_generate_map(kinds);
    CLI::App& app = add_command(kinds, "rail", "Arms that move items along a straight rail", generate_);
    add_number<std::size_t>(app, "--blocks", generate_.size.blocks, 1, 10'000, "The length of the rail");
    add_number<std::size_t>(app, "--arms", generate_.size.arms, 1, 10'000, "How many arms share it");
    add_number<std::size_t>(app, "--requests", generate_.size.requests, 0, 100'000, "How many items to move");
    add_seed(app, generate_.seed, "The same seed gives the same problem");
    add_path(app, "--out", generate_.folder, "The folder for domain.hddl and problem.hddl")
        ->type_name("DIR")
        ->required();
  }

  void add_mapf() {
    CLI::App& app = add_command(app_, "mapf", "Find collision-free paths on a MovingAI grid", mapf_);
    add_path(app, "MAP", mapf_.map, "The .map file")->required();
    add_path(app, "SCENARIO", mapf_.scenario, "The .scen file")->required();
    add_number<std::size_t>(app, "--agents", mapf_.agents, 1, 10'000, "")
        ->description("How many agents to take, from the top of the scenario")
        ->required();
    add_number(app, "--suboptimality", mapf_.suboptimality, 1.0, 1000.0,
               "Accept paths that cost up to this many times the least")
        ->type_name("W");
    add_number(app, "--time-limit", mapf_.time_limit, 0.001, 1e8, "Stop searching after this long")
        ->type_name("SECONDS");
    add_number<std::size_t>(app, "--memory-limit", mapf_.memory_mib, 1, std::size_t{1} << 24U,
                            "The most memory that the search may take")
        ->type_name("MIB");
    add_choice(app, "--format", mapf_.format, {{"text", grid::Format::text}, {"json", grid::Format::json}},
               "The form of the paths");
  }

  void add_serve() {
    CLI::App& app = *app_.add_subcommand("serve", "Keep a live plan, and take requests and events over HTTP");
    service::Options& options = serve_.options;
    add_path(app, "DOMAIN", serve_.domain, "The HDDL domain")->required();
    add_path(app, "PROBLEM", serve_.problem, "The HDDL problem")->required();
    add_path(app, "--store", options.store, "Keep everything in this file, and take it up after a restart");
    add_number<std::uint16_t>(app, "--port", options.port, 0, 65'535, "The port; 0 picks a free one");
    app.add_option("--host", options.host, "The address; any but loopback needs a token (default 127.0.0.1)")
        ->type_name("ADDRESS");
    add_path(app, "--token-file", serve_.token_file, "Callers must send this file's text as a bearer token");
    app.add_option("--allow-host", options.allowed_hosts, "A further name that callers may use; repeatable")
        ->type_name("NAME")
        ->allow_extra_args(false);
    add_objective(app, options.search.objective);
    add_number(app, "--effort", options.search.effort, 0.0, 1e6,
               "How much to search for a better plan in the background; 0 for not at all");
    add_seed(app, options.search.seed, "For the searches and the simulation");
    add_number(app, "--search-limit", serve_.search_limit, 0.001, 1e6, "The longest search for one call")
        ->type_name("SECONDS");
    CLI::Option* const simulate =
        app.add_flag("--simulate", options.simulate,
                     "Carry out the plan in a simulated cell, with mishaps and made-up requests");
    const CLI::Option* const speed =
        add_number(app, "--speed", speed_, 0.001, 1e9, "")
            ->description("Simulated time units a second (default: half a second for a typical action)")
            ->needs(simulate);
    app.callback([this, speed] {
      serve_.options.speed = speed->count() > 0 ? std::optional{speed_} : std::nullopt;
      chosen_ = serve_;
    });
  }

  CLI::App app_;
  PlanCommand plan_;
  std::size_t memory_mib_ = plan_.search.memory_bytes >> 20U;
  TeamCommand team_;
  ExploreCommand explore_;
  RobotCommand robot_;
  GenerateMapCommand map_;
  CheckCommand check_;
  ValidateCommand validate_;
  GenerateCommand generate_;
  MapfCommand mapf_;
  ServeCommand serve_;
  double speed_ = 0;
  Command chosen_;
};

}  // namespace

Command parse_command_line(int argc, const char* const* argv) {
  return CommandLine().parse(argc, argv);
}

}  // namespace weft::cli
