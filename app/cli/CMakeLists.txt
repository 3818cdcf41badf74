add_executable(weft
  auction_record.cpp check_command.cpp command_line.cpp explore_command.cpp fleet.cpp generate_command.cpp inputs.cpp main.cpp mapf_command.cpp output.cpp
  plan_command.cpp plan_output.cpp progress_line.cpp robot_command.cpp
  serve_command.cpp signals.cpp team_command.cpp validate_command.cpp)
target_compile_definitions(weft PRIVATE WEFT_VERSION="${PROJECT_VERSION}")
target_link_libraries(weft PRIVATE
  weft::auction weft::expedition weft::mqtt weft::formats weft::generator weft::grid weft::hddl_ext weft::page weft::rail weft::scheduler weft::service
  weft::validate CLI11::CLI11 fmt::fmt)
weft_strict(weft)
