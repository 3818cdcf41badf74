weft_library(generator SOURCES src/rail_problem.cpp src/text_template.cpp PRIVATE weft::core fmt::fmt)
weft_embed(weft_generator templates/rail_domain.hddl)
weft_embed(weft_generator templates/rail_problem.hddl.in)
