add_executable(draw-pictures draw.cpp)
target_link_libraries(draw-pictures PRIVATE chartroom_ui)
