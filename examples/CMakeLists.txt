add_executable(paint_shop paint_shop/main.cpp paint_shop/ramp_plugin.cpp)
target_link_libraries(paint_shop PRIVATE weft::formats weft::hddl_ext weft::scheduler)
weft_strict(paint_shop)

add_executable(live_cell live_cell/main.cpp)
target_link_libraries(live_cell PRIVATE weft::hddl_ext weft::rail weft::scheduler)
weft_strict(live_cell)

add_library(field_model STATIC field/picture.cpp field/scout.cpp field/sentry.cpp field/terrain.cpp)
target_include_directories(field_model INTERFACE .)
target_link_libraries(field_model PUBLIC weft::auction fmt::fmt)
weft_strict(field_model)
add_executable(field field/main.cpp)
target_link_libraries(field PRIVATE field_model)
weft_strict(field)

add_executable(errand errand/main.cpp)
target_link_libraries(errand PRIVATE weft::acting)
weft_strict(errand)

add_library(weft_sample STATIC common/sample.cpp)
target_include_directories(weft_sample INTERFACE .)
target_link_libraries(weft_sample PRIVATE fmt::fmt)
weft_strict(weft_sample)

add_library(acting_models STATIC acting/dirt.cpp acting/presentation.cpp acting/rail_arms.cpp acting/roomba.cpp
  acting/spring_door.cpp acting/studies.cpp)
target_link_libraries(acting_models PUBLIC weft::acting weft_sample PRIVATE weft::rail fmt::fmt)
weft_strict(acting_models)
add_executable(acting acting/main.cpp)
target_link_libraries(acting PRIVATE acting_models weft::hddl_ext)
weft_strict(acting)

# It has a project of its own. This only brings it under the warnings and the linter.
add_library(embedding OBJECT embedding/main.cpp)
target_link_libraries(embedding PRIVATE weft::hddl_ext weft::rail weft::scheduler)
weft_strict(embedding)
